//! Unicode's simple case folding, from the tables behind regex's `(?i)`.

use alloc::vec;
use alloc::vec::Vec;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::error::{Cause, Error};
use super::needle::{MAX_POSITIONS, Needle};
use super::set::Plan;

impl Plan {
    /// A plan for needles of UTF-8, in which each character matches all that fold as it does.
    ///
    /// # Errors
    /// As for `new`, and if a needle is not UTF-8.
    pub fn ignoring_case(needles: Vec<Vec<u8>>) -> Result<Self, Error> {
        let folded = needles.iter().enumerate().map(|(index, needle)| {
            fold(needle).map_err(|cause| Error { needle: Some(index), cause })
        });
        let folded: Vec<_> = folded.collect::<Result<_, _>>()?;
        // Then the needles are plain, and have the faster machine.
        let is_ascii_enough = |choices: &Vec<char>| {
            choices.len() == 1 || choices.iter().all(char::is_ascii_alphabetic)
        };
        if folded.iter().flatten().all(is_ascii_enough) {
            Self::new(needles.into_iter().map(Needle::Plain).collect(), true)
        } else {
            Self::new(folded.into_iter().map(Needle::Chars).collect(), false)
        }
    }
}

fn fold(needle: &[u8]) -> Result<Vec<Vec<char>>, Cause> {
    let text = core::str::from_utf8(needle)
        .map_err(|error| Cause::NotUtf8 { offset: error.valid_up_to() })?;
    match text.chars().count() {
        ..=MAX_POSITIONS => Ok(text.chars().map(cases).collect()),
        positions => Err(Cause::TooManyPositions { positions, limit: MAX_POSITIONS }),
    }
}

/// `character`, and then the others that fold as it does.
fn cases(character: char) -> Vec<char> {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    let all = class.iter().flat_map(|range| range.start()..=range.end());
    let mut cases = vec![character];
    cases.extend(all.filter(|&other| other != character));
    cases
}
