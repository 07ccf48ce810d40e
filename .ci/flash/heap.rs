//! The least that a finder needs: an allocator that never frees, and somewhere for a panic to go.

use core::alloc::{GlobalAlloc, Layout};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const RAM: core::ops::Range<usize> = 0x2000_1000..0x2000_8000;

/// The bytes in use.
struct Bump(AtomicUsize);

#[global_allocator]
static HEAP: Bump = Bump(AtomicUsize::new(0));

// SAFETY: the firmware has one thread and no interrupts, and each block lies in `RAM` after the last.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = (RAM.start + self.0.load(Relaxed)).next_multiple_of(layout.align());
        if layout.size() > RAM.end.saturating_sub(start) {
            return core::ptr::null_mut();
        }
        self.0.store(start + layout.size() - RAM.start, Relaxed);
        start as *mut u8
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
