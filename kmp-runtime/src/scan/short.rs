//! A text of at most one block. A literal has its own copy of this, with its probes as constants.
//!
//! There is no loop whose length the processor would have to guess, and no load leaves the text.
//! Where a load cannot stop short, four overlapping pieces of one width cover the positions.

use super::block::{BLOCK, Block};
use super::isa::{Baseline, Vector};
use super::needle::{Needle, Probe};
use super::search::Search;
use super::sieve::Sieve;
use crate::instrument::record_steps;

const PIECES: usize = 4;
const _: () = assert!(PIECES * Baseline::LANES == BLOCK);

/// The mask of the matches, where one masked load holds the text: each probe is compared with it, and the
/// answers are shifted into line.
///
/// # Safety
/// The processor supports `V`, and the text has at most `V::LANES` bytes.
#[cfg(avx512)]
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
        settle(search, mask & !super::block::bits_from(search.positions()), PROBES, stride)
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
    let hits = sieve.test(
        #[inline(always)]
        // SAFETY: each piece lies inside the positions, and `lanes` has at least 16 bytes.
        |offset| unsafe {
            let piece = |start: usize| *(text.wrapping_add(offset + start) as *const [u8; WIDTH]);
            let lanes = [
                [piece(a), piece(b), piece(c), piece(d)],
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
    (piece(0) << a) | (piece(1) << b) | (piece(2) << c) | (piece(3) << d)
}
