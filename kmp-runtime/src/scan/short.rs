//! A text of at most one block, on any processor.
//!
//! Four overlapping pieces of one width cover the positions, whatever their number: there is no
//! loop whose length the processor would have to guess, and no load leaves the text.

use super::block::BLOCK;
use super::isa::{Baseline, Vector};
use super::mode::Mode;
use super::needle::{Needle, Probe};
use super::search::Search;
use super::sieve::Sieve;
use crate::instrument::record_steps;

const PIECES: usize = 4;
const _: () = assert!(PIECES * Baseline::LANES == BLOCK);

/// The matches, as the mask of a block that starts at 0.
///
/// # Safety
/// The needle has at most `BLOCK` positions in the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn matches<M: Mode>(needle: &Needle<'_>, text: &[u8], stride: usize) -> u64 {
    const PROBES: usize = 2;
    let search = Search::<M>::new(needle, text);
    // SAFETY: the whole target supports `Baseline`, the probes are the needle's own, and the
    // pieces lie inside the positions.
    unsafe {
        let offsets = pieces(search, Sieve::<_, PROBES, M>::new(search, needle.probes()));
        search.settle_offsets(offsets, PROBES, stride)
    }
}

/// Of the first `BLOCK` bytes of `text`, those that are the needle's first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_bytes<M: Mode>(needle: &Needle<'_>, text: &[u8]) -> u64 {
    // Any needle of one byte has a position for each byte of the text, and takes offset 0.
    const ONE_BYTE: &Needle<'_> = &Needle::new(&[0], false, 0);
    let search = Search::<M>::new(ONE_BYTE, &text[..text.len().min(BLOCK)]);
    // SAFETY: the whole target supports `Baseline`, and the probe's offset is 0.
    pieces(search, unsafe {
        Sieve::<_, 1, M>::new(search, &[Probe::new(needle.bytes(), 0, M::FOLD)])
    })
}

/// Bit `i` is set when the text passes the sieve at offset `i`, whatever the direction.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pieces<const N: usize, M: Mode>(search: Search<'_, M>, sieve: Sieve<'_, Baseline, N, M>) -> u64 {
    record_steps(N * PIECES);
    let positions = search.positions();
    let text = search.address(0, positions);
    // SAFETY: each width is at most the number of positions, which `text` is the address of.
    unsafe {
        match positions {
            16.. => wide_pieces(&sieve, text, positions),
            4.. => packed_pieces::<4, N, M>(&sieve, text, positions),
            1.. => packed_pieces::<1, N, M>(&sieve, text, positions),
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
unsafe fn wide_pieces<const N: usize, M: Mode>(
    sieve: &Sieve<'_, Baseline, N, M>,
    text: *const u8,
    positions: usize,
) -> u64 {
    let [_, b, c, d] = piece_starts(16, positions);
    // SAFETY: each piece lies inside the positions.
    let hits = unsafe {
        (
            sieve.hits(text),
            sieve.hits(text.add(b)),
            sieve.hits(text.add(c)),
            sieve.hits(text.add(d)),
        )
    };
    if !hits.0.either(hits.1).either(hits.2.either(hits.3)).any() {
        return 0;
    }
    hits.0.bits() | (hits.1.bits() << b) | (hits.2.bits() << c) | (hits.3.bits() << d)
}

/// Pieces narrower than a vector are packed side by side.
///
/// # Safety
/// `text` is the address of `positions` positions of the sieve's search, `WIDTH` or more.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn packed_pieces<const WIDTH: usize, const N: usize, M: Mode>(
    sieve: &Sieve<'_, Baseline, N, M>,
    text: *const u8,
    positions: usize,
) -> u64 {
    let [_, b, c, d] = piece_starts(WIDTH, positions);
    let hits = sieve.test(
        #[inline(always)]
        // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
        |offset| unsafe {
            let piece = |start: usize| *(text.wrapping_add(offset + start) as *const [u8; WIDTH]);
            let lanes = [
                [piece(0), piece(b), piece(c), piece(d)],
                [[0; WIDTH]; 4],
                [[0; WIDTH]; 4],
                [[0; WIDTH]; 4],
            ];
            Baseline::load(&raw const lanes as *const u8)
        },
    );
    // Lanes past the four pieces hold zeros, which a needle may match.
    let packed = hits.bits() & ((1 << (PIECES * WIDTH)) - 1);
    if packed == 0 {
        return 0;
    }
    let piece = |index: usize| (packed >> (index * WIDTH)) & ((1 << WIDTH) - 1);
    piece(0) | (piece(1) << b) | (piece(2) << c) | (piece(3) << d)
}
