//! An element that counts its comparisons. The generator's tests use this file too.

use std::cell::Cell;

/// It cannot be cloned.
pub struct Counted<'a>(pub u8, pub &'a Cell<usize>);

impl PartialEq for Counted<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.1.set(self.1.get() + 1);
        self.0 == other.0
    }
}
