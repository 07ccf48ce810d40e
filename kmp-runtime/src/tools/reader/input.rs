//! How every reader reads.

use std::io::{self, ErrorKind};

/// The bytes asked for in one read: what a pipe holds on Linux, and well inside a level 2 cache.
pub(super) const CHUNK: usize = 64 * 1024;

/// Calls `operation` again for as long as a signal interrupts it.
pub(super) fn uninterrupted<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match operation() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
