//! The scan for a set of needles: lists the positions where a match may start.
//!
//! A `Filter` has a ladder of rungs, each dearer and more telling than the one below. A search
//! climbs it when false candidates cost more than the next rung would. The kinds of rung:
//!
//! | Kind | Tests at each of its offsets | Suits |
//! |---|---|---|
//! | `Equal` | that the byte is one byte | a signature, or needles that share a byte |
//! | `Range` | that it lies in one range | digits, letters, or half a byte of a signature |
//! | `Member` | that it is one of a few ASCII bytes | delimiters |
//! | `Ascii` | for eight groups of needles, that it is ASCII with their low nibble | up to a dozen words, in any case |
//! | `Low` | the same, for any byte | words that are not ASCII |
//! | `Nibbles` | the same, for both nibbles | dozens of needles, and any class |
//! | `Grams` | a hash of several bytes, without vectors | hundreds and more |
//!
//! Where there is no shuffle, and inline at the start of a text, a few ranges stand in for them.

mod candidates;
mod filter;
mod grams;
mod kernels;
mod ladder;
mod list;
mod loops;
mod pace;
mod probes;
mod row;
mod scan;

pub(crate) use candidates::Candidates;
pub use filter::Filter;
pub(crate) use grams::{hash, word_at};
pub(crate) use scan::Scan;
#[cfg(feature = "alloc")]
pub(crate) use {
    filter::MOST_RUNGS, grams::SIFT_BITS, kernels::PROBE_COUNTS, row::Kind, row::MOST_PROBES,
};
