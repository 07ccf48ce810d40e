//! A slice that is borrowed or shared, and so cheap to clone.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub(crate) use alloc::sync::Arc as Shared;
// Without atomics there is no `Arc`, and an `Rc` would cost `Finder` its `Sync`: clones copy there.
#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
pub(crate) use alloc::boxed::Box as Shared;

#[derive(Clone, Debug)]
pub(crate) enum Held<'a, T> {
    Borrowed(&'a [T]),
    #[cfg(feature = "alloc")]
    Shared(Shared<[T]>),
}

impl<T> Held<'_, T> {
    #[inline(always)]
    pub(crate) fn get(&self) -> &[T] {
        match self {
            Self::Borrowed(slice) => slice,
            #[cfg(feature = "alloc")]
            Self::Shared(slice) => slice,
        }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_owned<'any>(self) -> Held<'any, T>
    where
        T: Clone,
    {
        Held::Shared(match self {
            Self::Borrowed(slice) => slice.into(),
            Self::Shared(slice) => slice,
        })
    }
}

/// A shared slice of `len` zeros that `fill` has worked on, in one allocation.
#[cfg(feature = "alloc")]
pub(crate) fn shared_table(len: usize, fill: impl FnOnce(&mut [usize])) -> Shared<[usize]> {
    let mut table: Shared<[usize]> = core::iter::repeat_n(0, len).collect();
    #[cfg(target_has_atomic = "ptr")]
    fill(Shared::make_mut(&mut table));
    #[cfg(not(target_has_atomic = "ptr"))]
    fill(&mut table);
    table
}
