//! The start of a search: all of a short text, or the first stretch of a longer one.
//!
//! It sets nothing up, and it compares a bounded number of candidates. It is compiled into its
//! caller, where a literal's probes and words are constants.

use super::near::near_candidate;
use super::needle::Needle;
use super::probes::Probes;
use super::search::{Search, Stop};
#[cfg(feature = "alloc")]
use super::short::masked_candidates;
use super::short::{SHORT_PROBES, short_candidates};
use super::source::{AnyNeedle, NeedleSource, inlined};
use crate::instrument::precondition;
use crate::prefilter::rarity::FIRST_PROBES;
use crate::simd::{BLOCK, Baseline, Block};

/// Pieces from each end of a line. With 2, lines of source code, logs and prose lose 21%, since many
/// of them end on either side of 64 bytes; with 4, 14%.
const LINE_HALF: usize = 3;
/// Positions that are tested for a lone byte before anything is called. With none, `find` of the
/// next space loses a third; with 32, of the next tag's end a tenth.
const PEEK: usize = 48;

/// Looks for the first match, and pauses if that is not near. It pauses only in a text of more than
/// `BLOCK` positions. `PEEKS` says that the caller's next loads will wait for the answer.
#[inline(always)]
pub(crate) fn find_near<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    let needle = &*source.prepared();
    let Some(search) = inlined::<S>(needle, text, BACKWARD) else {
        return find_out_of_line(needle, text, BACKWARD);
    };
    match short_candidates::<S, LINE_HALF>(source, search) {
        // SAFETY: the candidates are this search's.
        Some(mask) => unsafe { first_in_line(search, mask) },
        None => first_in_stretch::<S, BACKWARD, PEEKS>(source, search),
    }
}

#[inline(never)]
fn find_out_of_line(needle: &Needle<'_>, text: &[u8], backward: bool) -> Stop {
    let search = Search { needle, text, backward, may_fold: true };
    match short_candidates::<_, LINE_HALF>(AnyNeedle(needle), search) {
        // SAFETY: the candidates are this search's.
        Some(mask) => unsafe { first_in_line(search, mask) },
        // Few loops go backwards, which is not worth another copy of `near`.
        None if backward => Stop::Pause(0),
        None => first_in_stretch::<_, false, true>(
            AnyNeedle(needle),
            Search { backward: false, ..search },
        ),
    }
}

/// `find_near`, if one masked load holds the text. That is little enough code for any call site.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn find_in_one_vector<S: NeedleSource, const BACKWARD: bool>(
    source: S,
    text: &[u8],
) -> Option<Stop> {
    let needle = &*source.prepared();
    let search = inlined::<S>(needle, text, BACKWARD)?;
    // SAFETY: the candidates are this search's.
    Some(unsafe { first_in_line(search, masked_candidates(source, search)? as u128) })
}

/// # Safety
/// The mask is what `short_candidates` gives for the search.
#[inline(always)]
unsafe fn first_in_line(search: Search<'_>, mask: u128) -> Stop {
    precondition!(mask == 0 || (mask.ilog2() as usize) < search.positions());
    // SAFETY: such candidates are positions.
    match unsafe { search.first_among(0, mask, SHORT_PROBES, |_| false) } {
        Some(at) => Stop::Match(at),
        None => Stop::End,
    }
}

/// `find_near`, for a text of more than `BLOCK` positions.
#[inline(always)]
pub(crate) fn find_in_first_stretch<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    let needle = &*source.prepared();
    match inlined::<S>(needle, text, BACKWARD) {
        Some(search) => first_in_stretch::<S, BACKWARD, PEEKS>(source, search),
        None => find_out_of_line(needle, text, BACKWARD),
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn first_in_stretch<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    search: Search<'_>,
) -> Stop {
    let Search { needle, text, .. } = search;
    // A rare byte is seldom near, unless a parser is looking for it.
    if !PEEKS && needle.has_rare_byte() {
        return Stop::Pause(0);
    }
    let (mut from, mut rest) = (0, text);
    if const { PEEKS && matches!(S::LEN, None | Some(1)) } && needle.len() == 1 && text.len() > PEEK
    {
        let start = search.offset(0, PEEK);
        // SAFETY: the whole target supports `Baseline`, the probe is the needle's, and each byte of
        // the text is a position.
        let found = unsafe {
            let probe = Probes::<Baseline, 1>::new(search.span(), needle.probes());
            search.first_among(start, probe.mask::<1, PEEK>(start) as u128, 1, |_| false)
        };
        if let Some(at) = found {
            return Stop::Match(at);
        }
        (from, rest) = (PEEK, if BACKWARD { &text[..start] } else { &text[PEEK..] });
    }
    let next = match near_candidate::<S, BACKWARD>(source, rest) {
        Ok(at) if needle.len() <= FIRST_PROBES => return Stop::Match(from + at),
        Ok(at) if at >= search.positions() => at,
        // SAFETY: `at` is a position, and the needle is longer than one probe.
        Ok(at) if unsafe { search.mismatch(search.offset(at, 1)) }.is_none() => {
            return Stop::Match(at);
        }
        Ok(at) => at + 1,
        Err(tested) => from + tested,
    };
    if next < search.positions() { Stop::Pause(next) } else { Stop::End }
}

/// The positions of all matches, each at least `stride` after the one before, as the bits of a
/// mask. It gives `None` if the text has more than `BLOCK` positions.
#[inline(always)]
pub(crate) fn short_matches<S: NeedleSource, const BACKWARD: bool>(
    source: S,
    text: &[u8],
    stride: usize,
) -> Option<u64> {
    let needle = &*source.prepared();
    match inlined::<S>(needle, text, BACKWARD) {
        Some(search) => all_in_block(source, search, stride),
        None => all_out_of_line(needle, text, BACKWARD, stride),
    }
}

#[inline(never)]
fn all_out_of_line(needle: &Needle<'_>, text: &[u8], backward: bool, stride: usize) -> Option<u64> {
    all_in_block(AnyNeedle(needle), Search { needle, text, backward, may_fold: true }, stride)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn all_in_block(source: impl NeedleSource, search: Search<'_>, stride: usize) -> Option<u64> {
    let mut mask = short_candidates::<_, 2>(source, search)? as u64;
    if mask == 0 {
        return Some(0);
    }
    if search.backward {
        mask = mask.reverse_bits() >> (BLOCK - search.positions());
    }
    let candidates = Block { start: 0, mask };
    if search.needle.len() <= SHORT_PROBES {
        return Some(candidates.space_out(stride).mask);
    }
    let matches = candidates.keep(
        stride,
        #[inline(always)]
        // SAFETY: `keep` asks only about candidates, and the needle is longer than one probe.
        |at| unsafe { search.mismatch(search.offset(at, 1)) }.is_none(),
    );
    Some(matches.mask)
}
