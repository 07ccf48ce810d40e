//! A needle that is known only at the call, with nothing built beforehand.

use alloc::vec;
use core::cell::OnceCell;
use core::mem::ManuallyDrop;

use crate::machine::{Borders, fill_byte_borders, resume_bytes};
use crate::prefilter::{Needle, Query};

#[derive(Clone)]
pub(crate) struct SingleUse<'n> {
    bytes: &'n [u8],
    /// It owns nothing, and with no destructor it can stay in registers.
    needle: ManuallyDrop<Needle<'n>>,
}

impl<'n> SingleUse<'n> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'n [u8]) -> Self {
        Self { bytes, needle: ManuallyDrop::new(Needle::unstudied(bytes)) }
    }

    /// A machine that builds its table when it first runs. An iterator makes a machine for each
    /// batch, but a batch in which it runs passes more text than the needle has, or is the last.
    #[inline(always)]
    fn machine<const BACKWARD: bool>(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        let table = OnceCell::new();
        move |state, text| {
            let needle = self.bytes;
            let table = table.get_or_init(|| {
                let mut table = vec![0; needle.len()].into_boxed_slice();
                fill_byte_borders(&mut table, needle, false, BACKWARD);
                table
            });
            resume_bytes::<BACKWARD>(needle, Borders::Words(table), false, state, text)
        }
    }
}

impl Query for SingleUse<'_> {
    const FOLDS: Option<bool> = Some(false);

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        &self.needle
    }

    #[inline(always)]
    fn lend<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        work(&Self::new(self.bytes))
    }

    #[inline(always)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.machine::<false>()
    }

    #[inline(always)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.machine::<true>()
    }
}
