//! A text of at most one block. A literal inlines this, so that a short line costs no call.
//!
//! Four overlapping pieces of one width cover the positions, whatever their number: there is no
//! loop whose length the processor would have to guess, and no load leaves the text.

use super::block::{BLOCK, Block};
use super::isa::{Baseline, Vector};
use super::needle::{Needle, Probe};
use super::search::Search;
use super::sieve::Sieve;
use crate::instrument::record_steps;

const PROBES: usize = 3;
const PIECES: usize = 4;

/// The matches of a search that has at most `BLOCK` positions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn matches(search: &Search<'_>, stride: usize) -> Block {
    // SAFETY: the whole target supports `Baseline`, and the probes are the needle's own.
    let sieve = unsafe { Sieve::<Baseline, PROBES>::new(search, search.needle.probes()) };
    let mask = candidates(search, &sieve);
    if mask == 0 {
        return Block::empty(BLOCK);
    }
    let unused = BLOCK - search.positions();
    let mask = if search.backward { mask.reverse_bits() >> unused } else { mask };
    search.settle(Block { start: 0, mask }, PROBES, stride)
}

/// The offsets in `text`, of at most `BLOCK` bytes, that hold the needle's first byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first_byte_mask(needle: &Needle<'_>, text: &[u8]) -> u64 {
    // Any needle of one byte has a position for each byte of the text, and takes offset 0.
    const ONE_BYTE: &Needle<'_> = &Needle::new(&[0], false, 0);
    let fold = needle.ignores_case();
    let search = Search::new(ONE_BYTE, text, false, fold);
    // SAFETY: the whole target supports `Baseline`, and the probe's offset is 0.
    let sieve =
        unsafe { Sieve::<Baseline, 1>::new(&search, &[Probe::new(needle.bytes(), 0, fold)]) };
    candidates(&search, &sieve)
}

/// Bit `i` is set when the text passes the sieve at offset `i`, whatever the direction.
#[cfg_attr(not(debug_assertions), inline(always))]
fn candidates<const N: usize>(search: &Search<'_>, sieve: &Sieve<'_, Baseline, N>) -> u64 {
    record_steps(N * PIECES);
    let positions = search.positions();
    let text = search.address(0, positions);
    // SAFETY: each width is at most the number of positions, which `text` is the address of.
    unsafe {
        if positions >= 16 {
            wide_pieces(sieve, text, positions)
        } else if positions >= 4 {
            packed_pieces::<N, 4>(sieve, text, positions)
        } else if positions >= 1 {
            packed_pieces::<N, 1>(sieve, text, positions)
        } else {
            0
        }
    }
}

#[inline(always)]
fn piece_starts(width: usize, positions: usize) -> [usize; PIECES] {
    let last = positions - width;
    [0, last.min(width), last.min(2 * width), last.min(3 * width)]
}

/// # Safety
/// `text` is the address of `positions` positions of the sieve's search, 16 or more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn wide_pieces<const N: usize>(
    sieve: &Sieve<'_, Baseline, N>,
    text: *const u8,
    positions: usize,
) -> u64 {
    let starts = piece_starts(16, positions);
    let (mut mask, mut lane) = (0, 0);
    while lane < BLOCK {
        let start = starts[lane / 16] + lane % 16;
        // SAFETY: the vector lies inside a piece, and each piece inside the positions.
        mask |= unsafe { sieve.hits(text.add(start)) }.bits() << start;
        lane += Baseline::LANES;
    }
    mask
}

/// Pieces narrower than a vector are packed side by side.
///
/// # Safety
/// `text` is the address of `positions` positions of the sieve's search, `WIDTH` or more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn packed_pieces<const N: usize, const WIDTH: usize>(
    sieve: &Sieve<'_, Baseline, N>,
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
