//! The start of a search: all of a short text, or the way to the first match of a longer one.
//!
//! It sets nothing up, and its cost is bounded. It is compiled into its caller, where a literal's
//! probes and words are constants; only the loop `seek` is shared.

use core::ops::Deref;

use super::needle::Needle;
use super::probes::Probes;
use super::search::{Search, Stop};
use super::seek::{Level, Prefilter};
use super::short::{by_masked_load, by_pieces, reach};
use crate::prefilter::INLINES;
use crate::simd::block::{BLOCK, Block};
use crate::simd::tiers::{Simulated, Widest};
use crate::simd::{Baseline, Tier, Vector, enter};

/// Probes that are tested on pieces. With 3, lines lose 4 to 8%.
const PIECE_PROBES: usize = 2;
/// Probes that are tested on a masked load. Each costs one comparison and no load.
const MASKED_PROBES: usize = 3;
/// Pieces from each end of a line. With 2, lines of source code, logs and prose lose 21%, since many
/// of them end on either side of 64 bytes; with 4, 14%.
const LINE_HALF: usize = 3;
/// Positions that are tested for a byte before anything is called.
const PEEK: usize = 32;
const PEEK_LEN: usize = 1;
/// Positions after which a search is worth tuning to its text.
const UNTUNED_REACH: usize = 16 << 10;
/// The same, in pieces that may be compared in vain.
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

#[inline(always)]
fn is_inlined<S: NeedleSource>(needle: &Needle<'_>) -> bool {
    INLINES && (S::FOLDS || !needle.ignores_case())
}

/// Looks for the first match, and pauses if that is far or hard to find. The empty needle has none.
/// `PEEKS` says that the caller's next loads will wait for the answer.
#[inline(always)]
pub(crate) fn find_near<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    let needle = &*source.prepared();
    let search = Search { needle, text, backward: BACKWARD, may_fold: S::FOLDS };
    if !is_inlined::<S>(needle) {
        return find_out_of_line(&Prefilter::new(needle, text, BACKWARD));
    }
    match find_in_line(source, search) {
        Some(stop) => stop,
        None => seek_near::<S, BACKWARD, PEEKS>(source, text),
    }
}

/// `find_near`, for a text of more than `BLOCK` positions.
#[inline(always)]
pub(crate) fn seek_near<S: NeedleSource, const BACKWARD: bool, const PEEKS: bool>(
    source: S,
    text: &[u8],
) -> Stop {
    // Only this copy of a needle that is made on the spot has to be stored.
    let needle = &*source.prepared();
    let mut prefilter = Prefilter::new(needle, text, BACKWARD);
    if !is_inlined::<S>(needle) {
        return find_out_of_line(&{ prefilter });
    }
    prefilter.search.may_fold = S::FOLDS;
    seek_untuned(prefilter, PEEKS)
}

#[inline(never)]
fn find_out_of_line(prefilter: &Prefilter<'_>) -> Stop {
    let search = prefilter.search;
    find_in_line(AnyNeedle(search.needle), search)
        .unwrap_or_else(|| seek_untuned(*prefilter, false))
}

#[cfg_attr(not(unoptimised), inline(always))]
fn find_in_line(source: impl NeedleSource, search: Search<'_>) -> Option<Stop> {
    let mask = short_candidates::<_, LINE_HALF>(source, search)?;
    // SAFETY: the candidates are positions.
    let first = unsafe { search.first_among(0, mask, PIECE_PROBES, |_| false) };
    Some(match first {
        Some(at) => Stop::Match(at),
        None => Stop::End,
    })
}

#[cfg_attr(not(unoptimised), inline(always))]
fn seek_untuned(prefilter: Prefilter<'_>, peeks: bool) -> Stop {
    let (search, needle, positions) = (prefilter.search, prefilter.needle(), prefilter.positions());
    assert!(positions > BLOCK);
    let (mut from, mut pieces) = (0, 0);
    // SAFETY: there are enough positions, the probes are the needle's own, and they pass only at
    // positions. The whole target supports `Baseline`.
    unsafe {
        if peeks && needle.len() <= PEEK_LEN {
            let (span, start) = (search.span(), search.offset(0, PEEK));
            let mask = Probes::<Baseline, PEEK_LEN>::new(span, needle.probes())
                .mask::<PEEK_LEN, PEEK>(start);
            match search.first_among(start, mask as u128, PEEK_LEN, |_| false) {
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
    if is_inlined::<S>(needle) {
        all_in_block(
            source,
            Search { needle, text, backward: BACKWARD, may_fold: S::FOLDS },
            stride,
        )
    } else {
        all_out_of_line(needle, text, BACKWARD, stride)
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
/// not cover the text.
#[cfg_attr(not(unoptimised), inline(always))]
fn short_candidates<S: NeedleSource, const HALF: usize>(
    source: S,
    search: Search<'_>,
) -> Option<u128> {
    let text = search.text;
    macro_rules! masked {
        ($vector:ty) => {
            enter!($vector, |text, source, ()| {
                let needle = &*source.prepared();
                let search = Search { needle, text, backward: false, may_fold: S::FOLDS };
                by_masked_load::<$vector, MASKED_PROBES>(search)
            })
        };
    }
    // SAFETY: `loads_whole` says that the current tier has 64 lanes, and that the text fits them.
    // The pieces cover the positions that are tested for.
    unsafe {
        if const { Widest::LANES == 64 || Simulated::LANES == 64 } && Tier::loads_whole(text.len())
        {
            let is_simulated = const { Simulated::LANES == 64 } && Tier::is_simulated();
            let mask = if is_simulated { masked!(Simulated) } else { masked!(Widest) };
            // The lanes past the text hold zeros, which a needle may match.
            Some(if mask == 0 {
                0
            } else {
                mask & !crate::simd::block::bits_from(search.positions())
            } as u128)
        } else if search.positions() <= reach(HALF) {
            Some(by_pieces::<PIECE_PROBES, HALF>(search))
        } else {
            None
        }
    }
}

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[inline(always)]
pub(crate) fn first_bytes<S: NeedleSource>(source: S, text: &[u8]) -> u64 {
    let (needle, text) = (&*source.prepared(), &text[..text.len().min(BLOCK)]);
    if !is_inlined::<S>(needle) {
        return partial_starts(needle, text);
    }
    let needle = &*core::mem::ManuallyDrop::new(needle.prefix(1, S::FOLDS));
    // SAFETY: the text has at most a block of positions.
    (unsafe { by_pieces::<1, 2>(Search { needle, text, backward: false, may_fold: S::FOLDS }) })
        as u64
}

/// Of the first `BLOCK` bytes of a tail that is shorter than the needle, at least those from which
/// it agrees with the needle to its end.
#[inline(never)]
pub(crate) fn partial_starts(needle: &Needle<'_>, tail: &[u8]) -> u64 {
    /// With one byte, the machine would start at each space or `e` of a long tail.
    const PREFIX: usize = 4;
    let is_long = tail.len() >= BLOCK + PREFIX - 1;
    let needle = &needle.prefix(if is_long { PREFIX } else { 1 }, true);
    let text = &tail[..tail.len().min(BLOCK + needle.len().saturating_sub(1))];
    let search = Search { needle, text, backward: false, may_fold: true };
    // SAFETY: the text has at most a block of positions.
    (unsafe { if is_long { by_pieces::<PREFIX, 2>(search) } else { by_pieces::<1, 2>(search) } })
        as u64
}
