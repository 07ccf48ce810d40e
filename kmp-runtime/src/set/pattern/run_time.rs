//! The pattern of a set that is known only at run time.

use core::fmt;

use super::parts::Parts;
use super::scratch::HeapScratch;
use crate::machine::Shared;
use crate::one::Finder;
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
    Built(Shared<Built>),
}

#[derive(Clone)]
struct Built {
    tables: Tables,
    only: Option<Finder<'static>>,
}

impl Dynamic {
    /// `only` searches whole texts, if the set is one plain needle.
    pub(in crate::set) fn new(tables: Tables, only: Option<Finder<'static>>) -> Self {
        Self(Source::Built(Shared::new(Built { tables, only })))
    }

    pub(in crate::set) const fn of_macro(tables: &'static Tables) -> Self {
        Self(Source::Compiled(tables))
    }
}

impl Parts for Dynamic {
    const IS_CONSTANT: bool = false;
    const MAY_BE_ONE: bool = true;
    type Scratch = HeapScratch;
    type Only = crate::pattern::Dynamic<'static>;

    #[inline(always)]
    fn only(&self) -> Option<&Finder<'static>> {
        match &self.0 {
            Source::Compiled(_) => None,
            Source::Built(built) => built.only.as_ref(),
        }
    }

    #[inline(always)]
    fn tables(&self) -> &Tables {
        match &self.0 {
            Source::Compiled(tables) => tables,
            Source::Built(built) => &built.tables,
        }
    }
}

impl fmt::Debug for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dynamic").field("needles", &self.tables().needles).finish_non_exhaustive()
    }
}
