//! What only the matcher of a literal can do.

use core::ops::Deref;

use super::finder::Finder;
use super::matcher::Matcher;
use crate::machine::resume_bytes;
use crate::pattern::{Dynamic, Literal, Tables};

/// The value of an expansion.
#[must_use]
pub const fn matcher<L: Literal>(literal: L) -> Matcher<L> {
    Matcher { pattern: literal }
}

impl<L: Literal> Matcher<L> {
    /// The value of an expression of `kmp!`, which costs less to compile than a `const` block.
    #[doc(hidden)]
    pub const __CONSTANT: Self = matcher(L::VALUE);

    /// [`find`](Self::find) for constants. It runs the fallback with no prefilter, so at run time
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
        Matcher { pattern: const { Dynamic::of_literal::<L>() } }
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
        const { &((|text| matcher(L::VALUE).find(text)) as Self::Target) }
    }
}
