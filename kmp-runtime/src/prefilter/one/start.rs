//! The start of a search: all of a short text, or the way to the first match of a longer one.
//!
//! It sets nothing up, and it compares a bounded number of candidates. It is compiled into its
//! caller, where a literal's probes and words are constants; only the loop `seek` is shared.

use core::mem::ManuallyDrop;
use core::ops::Deref;

use super::needle::Needle;
use super::probes::Probes;
use super::search::Search;
use super::seek::{Level, Prefilter};
use super::short::{by_masked_load, by_pieces, reach};
use crate::instrument::precondition;
use crate::prefilter::INLINES;
use crate::simd::block::{BLOCK, Block, bits_from};
use crate::simd::tiers::{Simulated, Widest};
use crate::simd::{Baseline, Tier, Vector, enter};

/// Probes that are tested on pieces. With 3, lines lose 4 to 8%.
const PIECE_PROBES: usize = 2;
/// Probes that are tested on a masked load. Each costs one comparison and no load.
const MASKED_PROBES: usize = 3;
/// Pieces from each end of a line. With 2, lines of source code, logs and prose lose 21%, since many
/// of them end on either side of 64 bytes; with 4, 14%.
const LINE_HALF: usize = 3;
/// Positions that are tested for a lone byte before anything is called. With none, `find` of the
/// next space loses a third.
const PEEK: usize = 32;
/// Positions after which a search is worth tuning to its text. An estimate.
const UNTUNED_REACH: usize = 16 << 10;
/// The same, in pieces that are compared in vain.
const UNTUNED_PIECES: usize = 4;

/// What gives a search its needle. It is small enough to be passed in registers, so code that is
/// not inlined can still see a literal's constants, or make its own probes.
pub(crate) trait NeedleSource: Copy {
    /// Whether the search is compiled to ignore case. If not, a needle that does is searched for
    /// out of line: a `Finder` that inlined both would run out of registers.
    const FOLDS: bool = false;

    fn prepared(&self) -> impl Deref<Target = Needle<'_>>;
}

/// The source of a search that is compiled once, for all needles.
#[derive(Clone, Copy)]
struct AnyNeedle<'a>(&'a Needle<'a>);

impl NeedleSource for AnyNeedle<'_> {
    const FOLDS: bool = true;

    #[inline(always)]
    fn prepared(&self) -> impl Deref<Target = Needle<'_>> {
        self.0
    }
}

/// Where the start of a search ended.
#[derive(Clone, Copy)]
pub(crate) enum Stop {
    /// At the position of the first match.
    Match(usize),
    /// At a position before which there is none, from where a `Scan` should go on.
    Pause(usize),
    /// At the end of the text.
    End,
}

/// The search, if it is to be compiled into its caller.
#[inline(always)]
fn inlined<'a, S: NeedleSource>(
    needle: &'a Needle<'a>,
    text: &'a [u8],
    backward: bool,
) -> Option<Search<'a>> {
    let search = Search { needle, text, backward, may_fold: S::FOLDS };
    if INLINES && (S::FOLDS || !needle.ignores_case()) { Some(search) } else { None }
}

/// Looks for the first match, and pauses if that is far or hard to find. The empty needle has none.
/// `PEEKS` says that the caller's next loads will wait for the answer.
#[inline(always)]
pub(crate) fn find_near<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    let needle = &*source.prepared();
    let Some(search) = inlined::<S>(needle, text, BACKWARD) else {
        return find_out_of_line(&Prefilter::new(needle, text, BACKWARD));
    };
    match short_candidates::<S, LINE_HALF>(source, search) {
        // SAFETY: the candidates are this search's.
        Some(mask) => unsafe { first_in_line(search, mask) },
        None => {
            // Only this copy of a needle that is made on the spot has to be stored.
            let needle = &*source.prepared();
            seek_untuned(Prefilter::of(Search { needle, ..search }), PEEKS)
        }
    }
}

/// `find_near`, if one masked load holds the text. That is little enough code for any call site.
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

/// `find_near`, for a text of more than `BLOCK` positions.
#[inline(always)]
pub(crate) fn seek_near<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    let needle = &*source.prepared();
    match inlined::<S>(needle, text, BACKWARD) {
        Some(search) => seek_untuned(Prefilter::of(search), PEEKS),
        None => find_out_of_line(&Prefilter::new(needle, text, BACKWARD)),
    }
}

#[inline(never)]
fn find_out_of_line(prefilter: &Prefilter<'_>) -> Stop {
    let search = prefilter.search;
    match short_candidates::<_, LINE_HALF>(AnyNeedle(search.needle), search) {
        // SAFETY: the candidates are this search's.
        Some(mask) => unsafe { first_in_line(search, mask) },
        None => seek_untuned(*prefilter, false),
    }
}

/// # Safety
/// The mask is what `short_candidates` gives for the search.
#[inline(always)]
unsafe fn first_in_line(search: Search<'_>, mask: u128) -> Stop {
    precondition!(mask == 0 || (mask.ilog2() as usize) < search.positions());
    // SAFETY: such candidates are positions.
    match unsafe { search.first_among(0, mask, PIECE_PROBES, |_| false) } {
        Some(at) => Stop::Match(at),
        None => Stop::End,
    }
}

/// Seeks with the needle's own probes, in a text of more than `BLOCK` positions.
#[cfg_attr(not(unoptimised), inline(always))]
fn seek_untuned(prefilter: Prefilter<'_>, peeks: bool) -> Stop {
    let (search, needle, positions) = (prefilter.search, prefilter.needle(), prefilter.positions());
    assert!(positions > BLOCK);
    let (mut from, mut pieces) = (0, 0);
    // SAFETY: there are enough positions, the probes are the needle's own, and they pass only at
    // positions. The whole target supports `Baseline`.
    unsafe {
        if peeks && needle.len() == 1 {
            let (probe, start) = (
                Probes::<Baseline, 1>::new(search.span(), needle.probes()),
                search.offset(0, PEEK),
            );
            match search.first_among(start, probe.mask::<1, PEEK>(start) as u128, 1, |_| false) {
                Some(at) => return Stop::Match(at),
                None => from = PEEK,
            }
        }
        // A delimiter often has a byte that the text lacks, and most needles have two that seldom
        // meet.
        let level = Level::rising_from(if needle.has_rare_byte() { 1 } else { 2 });
        let until = if needle.len() == 1 { usize::MAX } else { UNTUNED_REACH };
        while from < positions {
            let Block { start, mask } = prefilter.seek(from, until, needle.probes(), level);
            let offset = search.offset(start, BLOCK);
            let found =
                search.first_among(offset, mask as u128, prefilter.examined(), |mismatch| {
                    pieces += 1 + mismatch.pieces;
                    pieces >= UNTUNED_PIECES
                });
            match found {
                Some(at) => return Stop::Match(at),
                None if start >= positions => break,
                None if mask == 0 || pieces >= UNTUNED_PIECES => return Stop::Pause(start),
                None => from = start + BLOCK,
            }
        }
    }
    Stop::End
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
    if search.needle.len() <= PIECE_PROBES {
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

/// The offsets that pass `PIECE_PROBES` probes or more, unless `HALF` pieces from each end would
/// not cover the text. They are below `positions()`.
#[cfg_attr(not(unoptimised), inline(always))]
fn short_candidates<S: NeedleSource, const HALF: usize>(
    source: S,
    search: Search<'_>,
) -> Option<u128> {
    if let Some(mask) = masked_candidates(source, search) {
        Some(mask as u128)
    } else if search.positions() <= reach(HALF) {
        // SAFETY: the test above.
        Some(unsafe { by_pieces::<PIECE_PROBES, HALF>(search) })
    } else {
        None
    }
}

/// The same, if one masked load holds the text.
#[inline(always)]
fn masked_candidates<S: NeedleSource>(source: S, search: Search<'_>) -> Option<u64> {
    let text = search.text;
    macro_rules! on {
        ($vector:ty) => {
            enter!($vector, |text, source, ()| {
                let needle = &*source.prepared();
                let search = Search { needle, text, backward: false, may_fold: S::FOLDS };
                by_masked_load::<$vector, MASKED_PROBES>(search)
            })
        };
    }
    if const { Widest::LANES == 64 || Simulated::LANES == 64 } && Tier::loads_whole(text.len()) {
        // SAFETY: `loads_whole` says that the current tier has 64 lanes, and the text fits them.
        let mask = unsafe {
            if const { Simulated::LANES == 64 } && Tier::is_simulated() {
                on!(Simulated)
            } else {
                on!(Widest)
            }
        };
        Some(if mask == 0 { 0 } else { mask & !bits_from(search.positions()) })
    } else {
        None
    }
}

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[inline(always)]
pub(crate) fn first_bytes<S: NeedleSource>(source: S, text: &[u8]) -> u64 {
    let (needle, text) = (&*source.prepared(), &text[..text.len().min(BLOCK)]);
    let Some(search) = inlined::<S>(needle, text, false) else {
        return partial_starts(needle, text);
    };
    let needle = &*ManuallyDrop::new(needle.prefix(1, S::FOLDS));
    // SAFETY: the text has at most a block of positions.
    (unsafe { by_pieces::<1, 2>(Search { needle, ..search }) }) as u64
}

/// Of the first `BLOCK` bytes of a tail that is shorter than the needle, at least those from which
/// it agrees with the needle to its end.
#[inline(never)]
pub(crate) fn partial_starts(needle: &Needle<'_>, tail: &[u8]) -> u64 {
    /// With one byte, the machine would start at each space or `e` of a long tail.
    const PREFIX: usize = 4;
    let len = if tail.len() >= BLOCK + PREFIX { PREFIX } else { 1 };
    let needle = &*ManuallyDrop::new(needle.prefix(len, true));
    let text = &tail[..tail.len().min(BLOCK + needle.len().saturating_sub(1))];
    let search = Search { needle, text, backward: false, may_fold: true };
    // SAFETY: the text has at most a block of positions.
    (unsafe { if len > 1 { by_pieces::<PREFIX, 2>(search) } else { by_pieces::<1, 2>(search) } })
        as u64
}
