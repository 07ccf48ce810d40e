//! A text of at most one block. A literal has its own copy of this, with its probes as constants.
//!
//! There is no loop whose length the processor would have to guess, and no load leaves the text.
//! Where a load cannot stop short, four overlapping pieces of one width cover the positions.

use super::block::{BLOCK, Block, bits_from};
use super::isa::{Baseline, Vector};
use super::needle::{Needle, Probe};
use super::search::Search;
use super::sieve::Sieve;
use crate::instrument::record_steps;

const PIECES: usize = 4;

/// The mask of the matches, where one masked load holds the text: each probe is compared with it, and the
/// answers are shifted into line.
///
/// # Safety
/// The processor supports `V`, and the text has at most `V::LANES` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn by_one_load<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    stride: usize,
) -> u64 {
    const PROBES: usize = 3;
    record_steps(PROBES);
    let (text, probes) = (search.text(), search.needle().probes());
    // SAFETY: the caller vouches for `V` and the length, and the probes are the needle's own.
    unsafe {
        let lanes = V::load_first(text.as_ptr(), text.len());
        let mask = Sieve::<V, PROBES, BACKWARD, FOLD>::new(search, probes).mask_within(lanes);
        if mask == 0 {
            return 0;
        }
        // The lanes past the text hold zeros, which a needle may match.
        settle(search, mask & !bits_from(search.positions()), PROBES, stride)
    }
}

/// As `by_one_load`, on any processor.
///
/// # Safety
/// The search has at most `BLOCK` positions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn by_pieces<const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    stride: usize,
) -> u64 {
    const PROBES: usize = 2;
    // SAFETY: the whole target supports `Baseline`, the probes are the needle's own, and the
    // pieces lie inside the positions.
    unsafe {
        let sieve =
            Sieve::<Baseline, PROBES, BACKWARD, FOLD>::new(search, search.needle().probes());
        settle(search, pieces(search, sieve), PROBES, stride)
    }
}

/// # Safety
/// The search has at most `BLOCK` positions, and `offsets` has no bit at or above their number.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn settle<const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    offsets: u64,
    probes: usize,
    stride: usize,
) -> u64 {
    if offsets == 0 {
        return 0;
    }
    let mask =
        if BACKWARD { offsets.reverse_bits() >> (BLOCK - search.positions()) } else { offsets };
    // SAFETY: the caller's promise.
    unsafe { search.settle(Block { start: 0, mask }, probes, stride).mask }
}

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_bytes<const FOLD: bool>(needle: &Needle<'_>, text: &[u8]) -> u64 {
    // Any needle of one byte has a position for each byte of the text, and takes offset 0.
    const ONE_BYTE: &Needle<'_> = &Needle::new(&[0], false, 0);
    let search = Search::<false, FOLD>::new(ONE_BYTE, &text[..text.len().min(BLOCK)]);
    // SAFETY: the whole target supports `Baseline`, and the probe's offset is 0.
    pieces(search, unsafe {
        Sieve::<_, 1, false, FOLD>::new(search, &[Probe::new(needle.bytes(), 0, FOLD)])
    })
}

/// Bit `i` is set when the text passes the sieve at offset `i`, whatever the direction.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pieces<const N: usize, const BACKWARD: bool, const FOLD: bool>(
    search: Search<'_, BACKWARD, FOLD>,
    sieve: Sieve<'_, Baseline, N, BACKWARD, FOLD>,
) -> u64 {
    record_steps(N * PIECES);
    let positions = search.positions();
    let text = search.address(0, positions);
    // SAFETY: each width is at most the number of positions, which `text` is the address of.
    unsafe {
        match positions {
            16.. => wide_pieces(&sieve, text, positions),
            4.. => packed_pieces::<4, N, BACKWARD, FOLD>(&sieve, text, positions),
            1.. => packed_pieces::<1, N, BACKWARD, FOLD>(&sieve, text, positions),
            0 => 0,
        }
    }
}

/// Two pieces from each end.
#[inline(always)]
fn piece_starts(width: usize, positions: usize) -> [usize; PIECES] {
    let last = positions - width;
    let second = if last < width { last } else { width };
    [0, second, last - second, last]
}

/// # Safety
/// `text` is the address of `positions` positions of the sieve's search, 16 or more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn wide_pieces<const N: usize, const BACKWARD: bool, const FOLD: bool>(
    sieve: &Sieve<'_, Baseline, N, BACKWARD, FOLD>,
    text: *const u8,
    positions: usize,
) -> u64 {
    const VECTORS: usize = BLOCK / Baseline::LANES;
    let starts = piece_starts(16, positions);
    let start =
        |vector: usize| starts[vector * Baseline::LANES / 16] + vector * Baseline::LANES % 16;
    // SAFETY: each vector lies inside a piece, and each piece inside the positions.
    let mut hits = [unsafe { sieve.hits(text) }; VECTORS];
    let (mut all, mut i) = (hits[0], 1);
    while i < VECTORS {
        // SAFETY: as above.
        hits[i] = unsafe { sieve.hits(text.add(start(i))) };
        all = all.either(hits[i]);
        i += 1;
    }
    let mut mask = 0;
    if all.any() {
        while i > 0 {
            i -= 1;
            mask |= hits[i].bits() << start(i);
        }
    }
    mask
}

/// Pieces narrower than a vector are packed side by side.
///
/// # Safety
/// `text` is the address of `positions` positions of the sieve's search, `WIDTH` or more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn packed_pieces<
    const WIDTH: usize,
    const N: usize,
    const BACKWARD: bool,
    const FOLD: bool,
>(
    sieve: &Sieve<'_, Baseline, N, BACKWARD, FOLD>,
    text: *const u8,
    positions: usize,
) -> u64 {
    let [a, b, c, d] = piece_starts(WIDTH, positions);
    let (mut packed, mut lane) = (0, 0);
    while lane < PIECES * WIDTH {
        let hits = sieve.test(
            #[inline(always)]
            // SAFETY: each piece lies inside the positions. `lanes` has at least 16 bytes, and
            // `lane` is a multiple of `LANES` below 16.
            |offset| unsafe {
                let text = text.add(offset);
                let mut lanes = [[0u8; WIDTH]; 16];
                (lanes[0], lanes[1]) = (*text.add(a).cast(), *text.add(b).cast());
                (lanes[2], lanes[3]) = (*text.add(c).cast(), *text.add(d).cast());
                Baseline::load(lanes.as_ptr().cast::<u8>().add(lane))
            },
        );
        packed |= hits.bits() << lane;
        lane += Baseline::LANES;
    }
    // Lanes past the four pieces hold zeros, which a needle may match.
    packed &= (1 << (PIECES * WIDTH)) - 1;
    if packed == 0 {
        return 0;
    }
    let piece = |index: usize| (packed >> (index * WIDTH)) & ((1 << WIDTH) - 1);
    (piece(0) << a) | (piece(1) << b) | (piece(2) << c) | (piece(3) << d)
}
