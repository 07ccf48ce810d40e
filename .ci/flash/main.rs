//! Firmware that takes chunks from a port for ever. Each feature searches them in one way.
//!
//! Unless a finder needs a heap, it has no allocator, and it links only if nothing in it can panic.

#![no_std]
#![no_main]

#[cfg(feature = "heap")]
mod heap;

use core::hint::black_box;

#[unsafe(no_mangle)]
extern "C" fn reset() -> ! {
    #[cfg(not(feature = "finder"))]
    let mut stream = const_kmp::kmp!("\r\n\r\n").stream();
    #[cfg(feature = "finder")]
    let mut stream = const_kmp::Finder::new(black_box("\r\n\r\n")).stream();
    #[cfg(not(feature = "set-finder"))]
    let mut replies = const_kmp::kmp_any!("OK\r\n" | "ERROR\r\n").stream();
    #[cfg(feature = "set-finder")]
    let mut replies =
        const_kmp::any::Finder::new(black_box(["OK\r\n", "ERROR\r\n"])).unwrap().stream();
    loop {
        let chunk: &[u8] = black_box(&[]);
        // Hidden from the optimiser, as a stream is that an interrupt handler keeps between calls.
        if cfg!(feature = "advance") {
            black_box(black_box(&mut stream).advance(chunk));
        }
        if cfg!(any(feature = "feed", feature = "finder")) {
            for start in black_box(&mut stream).feed(chunk) {
                black_box(start);
            }
        }
        if cfg!(any(feature = "set", feature = "set-finder")) {
            for found in black_box(&mut replies).feed(chunk) {
                black_box(found);
            }
        }
        if cfg!(feature = "set") && black_box(false) {
            for found in black_box(&mut replies).finish() {
                black_box(found);
            }
        }
        if cfg!(feature = "find") {
            black_box(const_kmp::kmp!("\r\n\r\n").find(chunk));
        }
        if cfg!(feature = "set-find") {
            black_box(const_kmp::kmp_any!("OK\r\n" | "ERROR\r\n").find(chunk));
        }
        if cfg!(feature = "panics") {
            black_box(chunk[0]);
        }
    }
}

#[cfg(not(feature = "heap"))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Defined nowhere.
        safe fn a_panic_path_remains() -> !;
    }
    a_panic_path_remains()
}
