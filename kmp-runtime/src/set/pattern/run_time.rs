//! The pattern of a set that is known only at run time.

use alloc::boxed::Box;
use core::fmt;

use super::parts::Parts;
use super::room::HeapRoom;
use crate::machine::Shared;
use crate::one::Finder;
use crate::prefilter::set::Filter;
use crate::set::plan::Tables;
use crate::set::tables::Layout;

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
pub struct Dynamic(Shared<Built>);

#[derive(Clone)]
struct Built {
    layout: Layout,
    filter: Filter,
    machine: Box<[u8]>,
    comparisons: Box<[u8]>,
    grams: Box<[u8]>,
    first_needle: Box<[u8]>,
    only: Option<Finder<'static>>,
}

impl Dynamic {
    #[inline]
    pub(in crate::set) fn new(tables: Tables) -> Self {
        let layout = Layout::read(&tables.layout);
        let only = (layout.shape.needles == 1 && !layout.shape.has_classes).then(|| {
            let builder = Finder::builder().ignore_ascii_case(layout.shape.ignores_case);
            builder.build(&tables.first_needle).into_owned()
        });
        Self(Shared::new(Built {
            layout,
            filter: Filter::read(&tables.probes),
            machine: tables.machine.into(),
            comparisons: tables.comparisons.into(),
            grams: tables.grams.into(),
            first_needle: tables.first_needle.into(),
            only,
        }))
    }
}

impl Parts for Dynamic {
    const IS_CONSTANT: bool = false;
    const IS_CODE: bool = false;
    const MAY_BE_ONE: bool = true;
    type Room = HeapRoom;
    type Only = crate::pattern::Dynamic<'static>;

    #[inline(always)]
    fn only(&self) -> Option<&Finder<'static>> {
        self.0.only.as_ref()
    }

    #[inline]
    fn first_needle(&self) -> Option<&[u8]> {
        (!self.0.first_needle.is_empty()).then_some(&self.0.first_needle)
    }

    #[inline(always)]
    fn layout(&self) -> &Layout {
        &self.0.layout
    }

    #[inline(always)]
    fn machine_tables(&self) -> &[u8] {
        &self.0.machine
    }

    #[inline(always)]
    fn comparison_tables(&self) -> &[u8] {
        &self.0.comparisons
    }

    #[inline(always)]
    fn filter(&self) -> &Filter {
        &self.0.filter
    }

    #[inline(always)]
    fn grams(&self) -> &[u8] {
        &self.0.grams
    }
}

impl fmt::Debug for Dynamic {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dynamic").field("needles", &self.shape().needles).finish_non_exhaustive()
    }
}
