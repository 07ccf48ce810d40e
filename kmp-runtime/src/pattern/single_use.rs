//! A needle that is known only at the call, with nothing built beforehand.

use alloc::vec;
use core::cell::OnceCell;
use core::mem::ManuallyDrop;
use core::ops::Deref;

use super::query::Query;
use crate::machine::{Borders, fill_byte_borders, resume_bytes};
use crate::prefilter::one::{Needle, NeedleSource};

#[derive(Clone, Copy)]
pub(crate) struct SingleUse<'n>(pub(crate) &'n [u8]);

impl NeedleSource for SingleUse<'_> {
    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        // It owns nothing, and with no destructor it can stay in registers.
        ManuallyDrop::new(Needle::unstudied(self.0))
    }
}

impl<const BACKWARD: bool> Query<BACKWARD> for SingleUse<'_> {
    /// A machine that builds its table when it first runs. An iterator makes a machine for each
    /// batch, but a batch in which it runs passes more text than the needle has, or is the last.
    #[inline(always)]
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        let (needle, table) = (self.0, OnceCell::new());
        move |state, text| {
            let table = table.get_or_init(|| {
                let mut table = vec![0; needle.len()].into_boxed_slice();
                fill_byte_borders(&mut table, needle, false, BACKWARD);
                table
            });
            resume_bytes::<BACKWARD>(needle, Borders::Words(table), false, state, text)
        }
    }
}

/// Most such needles are one byte, and a search that knows so makes a third of the tests.
#[derive(Clone, Copy)]
pub(crate) struct OneByte(pub(crate) [u8; 1]);

impl NeedleSource for OneByte {
    const LEN: Option<usize> = Some(1);

    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        ManuallyDrop::new(Needle::unstudied(&self.0))
    }
}

impl<const BACKWARD: bool> Query<BACKWARD> for OneByte {
    #[inline(always)]
    fn machine(self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        move |state, text| {
            resume_bytes::<BACKWARD>(&self.0, Borders::Bytes(&[0]), false, state, text)
        }
    }
}
