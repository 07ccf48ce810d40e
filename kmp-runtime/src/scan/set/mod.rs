//! The scan for a set of needles: lists the positions where a match may start.
//!
//! A `Filter` has a ladder of rungs, each dearer and more telling than the one below. A search
//! climbs it when false candidates cost more than the next rung would. The kinds of rung:
//!
//! | Kind | Tests at each of its offsets | Suits |
//! |---|---|---|
//! | `Range` | that the byte lies in one range | a signature, or needles that share a byte |
//! | `Member` | that it is one of a few ASCII bytes | delimiters |
//! | `Low` | for eight groups of needles, its low nibble | up to a dozen needles, in any case |
//! | `Nibbles` | the same, for both nibbles | dozens of needles, and any class |
//! | `Grams` | a hash of several bytes, without vectors | hundreds and more |
//!
//! Where there is no shuffle, and inline at the start of a text, a few ranges stand in for them.

#![allow(dead_code, reason = "only vectors read the tables of the rungs")]

mod candidates;
mod filter;
mod grams;
mod kernels;
mod ladder;
mod list;
mod scan;

pub(crate) use candidates::Candidates;
pub use filter::Filter;
#[cfg(feature = "alloc")]
pub(crate) use filter::{Kind, MOST_RUNGS, MOST_SPANS, PROBE_COUNTS};
#[cfg(feature = "alloc")]
pub(crate) use grams::SIFT_BITS;
pub(crate) use grams::{hash, word_at};
pub(crate) use scan::Scan;
