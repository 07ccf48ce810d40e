//! The runtime of const-kmp: the scan, the matchers and the streams.
//!
//! Most programs depend on `const-kmp`, which re-exports all of this beside the `kmp!` macro.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod borders;
#[cfg(feature = "tokio")]
mod codec;
mod constant;
mod finder;
mod fixed;
mod held;
mod instrument;
mod iter;
mod literal;
mod machine;
mod matcher;
mod pattern;
#[cfg(feature = "pushdown")]
pub mod pushdown;
#[cfg(feature = "std")]
mod reader;
mod scan;
mod seq;
mod split;
mod splitter;
mod state;
mod stream;
mod text;

#[cfg(feature = "tokio")]
pub use codec::Codec;
#[cfg(feature = "alloc")]
pub use finder::FinderBuilder;
pub use finder::{Dynamic, Finder};
pub use iter::{FindIter, RFindIter};
pub use matcher::Matcher;
pub use pattern::Pattern;
#[cfg(feature = "std")]
pub use reader::FindInReader;
#[cfg(feature = "alloc")]
pub use seq::{SeqDynamic, SeqFinder};
pub use seq::{SeqFeed, SeqFindIter, SeqMatcher, SeqPattern, SeqStream};
pub use split::Split;
pub use splitter::{Piece, Pieces, Splitter};
pub use stream::{Feed, Stream};
pub use text::Text;

/// What expansions, the generator and the tests need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__kmp_constant_needle as constant_needle;
    pub use crate::borders::{Borders, fill_borders};
    pub use crate::constant::with_reader;
    pub use crate::fixed::matcher;
    #[cfg(all(debug_assertions, feature = "std"))]
    pub use crate::instrument::{count_steps, with_instruction_set};
    pub use crate::literal::{Evaluated, Literal, SeqLiteral, Tables};
    pub use crate::machine::resume_by_table;
    pub use crate::scan::InstructionSet;
    pub use crate::seq::seq_matcher;
    pub use crate::splitter::InlineRoom;
}
