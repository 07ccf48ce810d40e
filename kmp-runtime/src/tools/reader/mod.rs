//! Searching what `std::io` reads, in memory that does not grow with the input.

mod find;
mod replace;
mod rfind;
mod until;

use std::io::{self, ErrorKind};

pub use find::FindInReader;

/// The bytes asked for in one read: what a pipe holds on Linux, and well inside a level 2 cache.
const CHUNK: usize = 64 * 1024;

/// Calls `operation` again for as long as a signal interrupts it.
fn uninterrupted<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match operation() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Refuses the empty needle, at which a reader of frames would never move on.
pub(crate) fn check_delimiter(needle: &[u8]) -> io::Result<()> {
    if needle.is_empty() {
        return Err(io::Error::new(ErrorKind::InvalidInput, "the delimiter is empty"));
    }
    Ok(())
}
