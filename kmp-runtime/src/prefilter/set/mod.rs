//! The scan for a set of needles: lists the positions where a match may start.
//!
//! A `Filter` has a ladder of rungs, each dearer and more telling than the one below. A search
//! climbs it when false candidates cost more than the next rung would. The kinds of rung:
//!
//! | Kind | Tests at each of its offsets | Suits |
//! |---|---|---|
//! | `Equal` | that the byte is one byte | a signature, or needles that share a byte |
//! | `OneOf` | that it is one of two or three, at one offset | delimiters that `Member` cannot take |
//! | `Range` | that it lies in one range | digits, letters, or half a byte of a signature |
//! | `Member` | that it is one of a few ASCII bytes | delimiters |
//! | `Low` | for eight groups of needles, its low nibble | up to a dozen words, in any case |
//! | `Nibbles` | the same, for both nibbles | dozens of needles, and any class |
//! | `AsciiLow`, `AsciiNibbles` | the same, with an instruction less | the same, in ASCII |
//! | `Grams` | a hash of several bytes, without vectors | hundreds and more |
//!
//! Where there is no shuffle, and inline at the start of a text, a few ranges stand in for them.

mod candidates;
mod filter;
mod grams;
mod kernels;
mod labels;
mod ladder;
mod list;
mod loops;
mod pace;
mod probes;
mod row;
mod scan;
mod sieve;

pub(crate) use candidates::Candidates;
pub use filter::Filter;
pub(crate) use grams::{hash, word_at};
pub(crate) use labels::{LABELS, first_equal};
pub(crate) use scan::Scan;
#[cfg(feature = "alloc")]
pub(crate) use {
    filter::MOST_RUNGS, grams::SIFT_BITS, kernels::PROBE_COUNTS, labels::MOST_LABELS, row::Kind,
    row::MOST_PROBES,
};
