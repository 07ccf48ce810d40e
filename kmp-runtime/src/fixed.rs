//! A [`Literal`] as a pattern, and what only the matcher of a literal can do.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::borders::Borders;
use crate::finder::Finder;
use crate::literal::{Literal, Tables};
use crate::machine::resume_bytes;
use crate::matcher::Matcher;
use crate::pattern::Parts;
use crate::scan::Needle;

/// The value of an expansion.
#[must_use]
pub const fn matcher<L: Literal>(literal: L) -> Matcher<L> {
    Matcher { pattern: literal }
}

/// Constants that are derived here, where no implementation of `Literal` can override them.
struct Derived<L>(PhantomData<L>);

impl<L: Literal> Derived<L> {
    const PREPARED: &'static Needle<'static> = &Self::needle();
    const FIND: &'static fn(&[u8]) -> Option<usize> = &(Self::find as _);

    const fn needle() -> Needle<'static> {
        Needle::new(L::NEEDLE, L::IGNORE_ASCII_CASE, L::BORDER)
    }

    fn find(text: &[u8]) -> Option<usize> {
        matcher(L::VALUE).find(text)
    }
}

impl<L: Literal> Parts for L {
    const IS_CONSTANT: bool = true;
    const FOLDS: bool = L::IGNORE_ASCII_CASE;
    type Room = <L::Tables as Tables>::Room;

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        Derived::<L>::PREPARED
    }

    #[inline(always)]
    fn resume_forward(&self, state: usize, text: &[u8]) -> (usize, usize) {
        L::resume(state, text)
    }

    #[inline(always)]
    fn backward_borders(&self) -> Borders<'_> {
        L::Tables::BACKWARD
    }
}

impl<L: Literal> Matcher<L> {
    /// [`find`](Self::find) for constants. It runs the fallback with no scan, so at run time
    /// `find` is the faster.
    ///
    /// ```
    /// const AT: Option<usize> = const_kmp::kmp!("abac").const_find(b"ababac");
    /// assert_eq!(AT, Some(2));
    /// ```
    #[must_use]
    pub const fn const_find(&self, text: &[u8]) -> Option<usize> {
        let (mut state, mut rest, borders) = (0, text, L::Tables::FORWARD);
        while state < L::NEEDLE.len() {
            if rest.is_empty() {
                return None;
            }
            let taken;
            (state, taken) =
                resume_bytes::<false>(L::NEEDLE, borders, L::IGNORE_ASCII_CASE, state, rest);
            rest = rest.split_at(taken).1;
        }
        Some(text.len() - rest.len() - state)
    }

    /// The same search as a [`Finder`], so that different needles have one type. Its tables are
    /// constants: nothing is allocated.
    ///
    /// ```
    /// use const_kmp::{Finder, kmp};
    ///
    /// static MARKS: [Finder<'static>; 2] = [kmp!("-->").to_finder(), kmp!("]]>").to_finder()];
    /// assert!(MARKS.iter().any(|mark| mark.is_match("a]]>")));
    /// ```
    #[must_use]
    pub const fn to_finder(&self) -> Finder<'static> {
        const { Finder::from_constants(Derived::<L>::needle(), L::Tables::FORWARD, L::Tables::BACKWARD) }
    }
}

/// Makes the matcher callable: `*matcher` is [`find`](Matcher::find) as a function pointer.
///
/// ```
/// let abac = const_kmp::kmp!("abac");
/// assert_eq!(abac(b"ababac"), Some(2));
/// ```
impl<L: Literal> Deref for Matcher<L> {
    type Target = fn(&[u8]) -> Option<usize>;

    fn deref(&self) -> &Self::Target {
        Derived::<L>::FIND
    }
}
