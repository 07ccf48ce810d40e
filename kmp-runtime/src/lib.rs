//! The runtime of const-kmp: the scan, the matchers and the streams.
//!
//! Most programs depend on `const-kmp`, which re-exports all of this beside the `kmp!` macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod any;
mod budget;
mod instrument;
mod machine;
mod one;
mod pattern;
mod prefilter;
#[cfg(feature = "pushdown")]
pub mod pushdown;
mod seq;
mod set;
mod simd;
mod table;
mod tools;

pub use one::{Feed, FindIter, Finder, Matcher, RFindIter, Stream};
#[cfg(feature = "alloc")]
pub use one::{FinderBuilder, Occurrences, ROccurrences, find, find_iter, rfind, rfind_iter};
pub use pattern::{Dynamic, Pattern};
#[cfg(feature = "alloc")]
pub use seq::{SeqDynamic, SeqFinder};
pub use seq::{SeqFeed, SeqFindIter, SeqMatcher, SeqPattern, SeqStream};
#[cfg(feature = "tokio")]
pub use tools::Codec;
#[cfg(feature = "std")]
pub use tools::{FindInReader, ReplacingReader};
pub use tools::{Piece, Pieces, Split, Splitter, Text};

/// What expansions, the generator and the tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    /// The same, for sets.
    pub mod any {
        pub use crate::set::private::*;
    }
    pub use crate::__kmp_constant_needle as constant_needle;
    pub use crate::machine::{Borders, fill_borders, resume_by_table};
    pub use crate::one::matcher;
    pub use crate::pattern::{
        Evaluated, InlineTextScratch, Literal, SeqLiteral, Tables, with_reader,
    };
    pub use crate::seq::seq_matcher;
    pub use crate::simd::InstructionSet;
    #[cfg(all(feature = "__instruments", debug_assertions))]
    pub use crate::{instrument::count_steps, simd::with_instruction_set};

    /// The short names in an expansion, which imports these to hide any that its caller has. A
    /// variable's name is given to a function, which a binding may shadow.
    pub mod reclaimed {
        pub use core::convert::{
            identity as at, identity as byte, identity as end, identity as rest, identity as state,
            identity as text,
        };
        pub use core::primitive::{u8, usize};
    }
}
