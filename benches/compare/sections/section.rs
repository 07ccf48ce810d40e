//! An entry in a family's list of sections.

use crate::board::Board;
use crate::corpus::Corpus;

pub type Run = fn(&mut Board, &Corpus);
/// A topic's name, what it is about, and its cases.
pub type Section = (&'static str, &'static str, Run);
