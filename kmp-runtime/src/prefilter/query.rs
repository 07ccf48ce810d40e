//! What a caller gives the scan: a needle as data, and a machine as a callback.

use super::mode::{Mode, ModeOf};
use super::needle::Needle;
use crate::instrument;

/// A machine for the direction of the search; see [`crate::machine`].
pub(crate) type Machine<'m> = &'m dyn Fn(usize, &[u8]) -> (usize, usize);

/// A needle that never changes, and its machines.
pub trait Query {
    /// Whether the compiler can see the needle.
    #[doc(hidden)]
    const IS_CONSTANT: bool = false;

    /// Whether every needle of this type ignores case, if that is known.
    #[doc(hidden)]
    const FOLDS: Option<bool> = None;

    #[doc(hidden)]
    fn needle(&self) -> &Needle<'_>;

    /// Runs `work`, which is not inlined, on this query or on an equal one. A query that lives in
    /// registers makes a second, so that the other routes store nothing.
    #[doc(hidden)]
    #[inline(always)]
    fn lend<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        work(self)
    }

    #[doc(hidden)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize);

    /// It reads the needle and the text from their ends.
    #[doc(hidden)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize);
}

/// Whether a search's first steps are compiled into its caller. With debug assertions the caller's
/// crate may be unoptimised while this one is not, so the sooner it is left the better.
pub(crate) const INLINES: bool =
    (!cfg!(debug_assertions) || instrument::IS_ACTIVE) && !cfg!(unoptimised);

/// Evaluates `$body` with `$mode` as the mode of a query's search in a direction. Where the type
/// decides it, only one copy is compiled.
macro_rules! with_mode {
    ($query:ident: $Q:ident, $D:ident, |$mode:ident| $body:expr) => {
        if const { matches!($Q::FOLDS, Some(true)) }
            || (const { $Q::FOLDS.is_none() } && $query.needle().ignores_case())
        {
            let $mode =
                <<$D as $crate::prefilter::query::Direction>::Folded as $crate::prefilter::mode::Mode>::VALUE;
            $body
        } else {
            let $mode =
                <<$D as $crate::prefilter::query::Direction>::Exact as $crate::prefilter::mode::Mode>::VALUE;
            $body
        }
    };
}
pub(crate) use with_mode;

/// The end of the text where a search begins. As a type, it names only the machine that it needs,
/// so the other's table is never evaluated.
pub(crate) trait Direction: Copy + 'static {
    const BACKWARD: bool;
    type Exact: Mode;
    type Folded: Mode;

    fn machine<Q: Query>(query: &Q) -> impl Fn(usize, &[u8]) -> (usize, usize);
}

macro_rules! direction {
    ($name:ident, $backward:literal, $machine:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name;

        impl Direction for $name {
            const BACKWARD: bool = $backward;
            type Exact = ModeOf<$backward, false>;
            type Folded = ModeOf<$backward, true>;

            #[inline(always)]
            fn machine<Q: Query>(query: &Q) -> impl Fn(usize, &[u8]) -> (usize, usize) {
                query.$machine()
            }
        }
    };
}

direction!(Forward, false, forward_machine);
direction!(Backward, true, backward_machine);

/// A query that is borrowed.
pub(crate) struct Lent<'q, Q>(pub(crate) &'q Q);

impl<Q> Clone for Lent<'_, Q> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<Q: Query> Query for Lent<'_, Q> {
    const IS_CONSTANT: bool = Q::IS_CONSTANT;
    const FOLDS: Option<bool> = Q::FOLDS;

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        self.0.needle()
    }

    #[inline(always)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.0.forward_machine()
    }

    #[inline(always)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.0.backward_machine()
    }
}

/// A query with its type and direction forgotten, for code that is compiled once.
#[derive(Clone, Copy)]
pub(crate) struct Erased<'q> {
    pub(crate) needle: &'q Needle<'q>,
    pub(crate) machine: Machine<'q>,
}

impl Query for Erased<'_> {
    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        self.needle
    }

    #[inline(always)]
    fn forward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.machine
    }

    #[inline(always)]
    fn backward_machine(&self) -> impl Fn(usize, &[u8]) -> (usize, usize) {
        self.machine
    }
}
