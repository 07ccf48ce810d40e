//! Firmware that takes chunks from a port for ever. Each feature searches them in one way.
//!
//! It has no allocator, and it links only if nothing in it can panic.

#![no_std]
#![no_main]

use core::hint::black_box;

#[unsafe(no_mangle)]
extern "C" fn reset() -> ! {
    let mut stream = const_kmp::kmp!("\r\n\r\n").stream();
    loop {
        let chunk: &[u8] = black_box(&[]);
        // Hidden from the optimiser, as a stream is that an interrupt handler keeps between calls.
        if cfg!(feature = "advance") {
            black_box(black_box(&mut stream).advance(chunk));
        }
        if cfg!(feature = "feed") {
            for start in black_box(&mut stream).feed(chunk) {
                black_box(start);
            }
        }
        if cfg!(feature = "panics") {
            black_box(chunk[0]);
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Defined nowhere.
        safe fn a_panic_path_remains() -> !;
    }
    a_panic_path_remains()
}
