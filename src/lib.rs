//! Fast search for a needle that you know at compile time.
//!
//! [`kmp!`] builds the Knuth-Morris-Pratt failure table while your crate compiles, and expands into
//! a state machine behind a vector scan. Every search takes time linear in the text.
//!
//! ```
//! use const_kmp::kmp;
//!
//! assert_eq!(kmp!("]]>").find("a[b]]]>c"), Some(4));
//!
//! // A stream finds the same matches however the text is cut.
//! let mut head_end = kmp!("\r\n\r\n").stream();
//! assert_eq!(head_end.advance("GET / HTTP/1.1\r\n\r"), None);
//! assert_eq!(head_end.advance("\nbody"), Some(1));
//! ```
//!
//! | To | See |
//! |---|---|
//! | Learn each task from a sample | the [guide] |
//! | Translate a call of memchr or aho-corasick | the tables for [memchr](guide#from-memchr-or-str) and [aho-corasick](guide#from-aho-corasick) |
//! | Write a needle, with its options | [`kmp!`] |
//! | Find, count, split and replace | [`Matcher`] |
//! | Take a needle at run time | [`Finder`], or [`find`] for one search |
//! | Search for several needles, classes of bytes or signatures | [`kmp_any!`], [`any`] |
//! | Search or split what arrives in chunks | [`Stream`], [`Splitter`] |
//! | Search other elements than bytes | [`SeqMatcher`] |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | `kmp!` and `kmp_any!` with their searches, streams and splitters, on bare metal too |
//! | `alloc` | `Finder::new`, `find` and its kin, `any::Finder`, `SeqFinder` and `replace` |
//! | `std` (default) | the readers, and the choice of instruction set at run time |
//! | `tokio` | `Matcher::codec`, for tokio-util |
//! | `unicode` | `ignore_case`, for `kmp_any!` and, with `alloc`, for `any::Finder` |
//! | `pushdown` | the module `pushdown`: two-way pushdown automata in linear time |
//! | `specialize` | `specialize!`, a partial evaluator for your own functions |

#![no_std]

mod kmp;
mod kmp_any;
#[cfg(feature = "specialize")]
mod specialize;

pub use kmp_runtime::*;
#[cfg(feature = "specialize")]
pub use specialize::*;

/// What expansions and the tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use kmp_macro::{kmp_any_with_root, kmp_with_root};
    pub use kmp_runtime::__private::*;
}

// Only a page of the reference: no program can name it. `manual` runs its code.
#[cfg(all(doc, not(doctest)))]
#[doc = include_str!("../docs/guide.md")]
pub mod guide {}

/// Runs the code in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/algorithms.md")]
    struct Algorithms;
    #[cfg(feature = "tokio")]
    #[doc = include_str!("../docs/guide.md")]
    struct Guide;
    #[cfg(feature = "pushdown")]
    #[doc = include_str!("../docs/pushdown.md")]
    struct Pushdown;
    #[cfg(feature = "specialize")]
    #[doc = include_str!("../docs/specializer.md")]
    struct Specializer;
}
