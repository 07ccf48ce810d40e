//! The vectors of x86-64.

mod avx2;
#[cfg(avx512)]
mod avx512;
mod features;
mod sse2;

pub(crate) use avx2::Avx2 as Wide;
#[cfg(not(avx512))]
pub(crate) use avx2::Avx2 as Widest;
#[cfg(avx512)]
pub(crate) use avx512::Avx512 as Widest;
pub(crate) use sse2::Sse2 as Baseline;
