//! The pattern of a set that is known only at run time.

use core::fmt;

use super::compile_time::Several;
use super::parts::Parts;
use super::scratch::HeapScratch;
use crate::machine::Shared;
use crate::set::tables::Tables;

/// The pattern of an [`any::Finder`](crate::any::Finder): tables that its clones share.
///
/// ```
/// use const_kmp::any;
///
/// let methods: any::Matcher<any::Dynamic> = any::Finder::new(["GET", "PUT"])?;
/// assert!(methods.is_match("PUT /"));
/// # Ok::<(), any::Error>(())
/// ```
#[derive(Clone)]
pub struct Dynamic(Source);

#[derive(Clone)]
enum Source {
    /// The tables of a macro.
    Compiled(&'static Tables),
    Built(Shared<Tables>),
}

impl Dynamic {
    pub(in crate::set) fn new(tables: Tables) -> Self {
        Self(Source::Built(Shared::new(tables)))
    }

    pub(in crate::set) const fn of_macro(tables: &'static Tables) -> Self {
        Self(Source::Compiled(tables))
    }
}

impl Parts for Dynamic {
    const IS_CONSTANT: bool = false;
    type Scratch = HeapScratch;
    type Only = Several;

    #[inline(always)]
    fn tables(&self) -> &Tables {
        match &self.0 {
            Source::Compiled(tables) => tables,
            Source::Built(tables) => tables,
        }
    }
}

impl fmt::Debug for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dynamic").field("needles", &self.tables().needles).finish_non_exhaustive()
    }
}
