//! Takes the table's machine through a long needle many bytes at a time.
//!
//! A stream runs it over a needle's length at each end of a chunk, and it stays out of state 0 for
//! that long only where the text agrees with the needle, or repeats itself.

use super::borders::{Borders, same_byte};
use super::table::resume_bytes;

/// Bytes that are compared at once, and that the table takes between two strides.
const STRIDE: usize = 16;
/// A shorter needle has too few states for a stride to pay.
const SHORTEST_NEEDLE: usize = 65;

/// What `resume_bytes` gives forwards.
#[inline(always)]
pub(crate) fn resume_forward(
    needle: &[u8],
    borders: Borders<'_>,
    ignore_case: bool,
    state: usize,
    text: &[u8],
) -> (usize, usize) {
    if needle.len() < SHORTEST_NEEDLE {
        resume_bytes::<false>(needle, borders, ignore_case, state, text)
    } else {
        resume_in_strides(needle, borders, ignore_case, state, text)
    }
}

fn resume_in_strides(
    needle: &[u8],
    borders: Borders<'_>,
    ignore_case: bool,
    mut state: usize,
    text: &[u8],
) -> (usize, usize) {
    let (mut taken, mut last_stop) = (0, None);
    loop {
        let piece = &text[taken..text.len().min(taken + STRIDE)];
        if let Some(&byte) = piece.first() {
            state = past_hopeless_borders(needle, borders, ignore_case, state, byte);
        }
        let more;
        (state, more) = resume_bytes::<false>(needle, borders, ignore_case, state, piece);
        taken += more;
        if state == 0 || state >= needle.len() || taken == text.len() {
            return (state, taken);
        }
        let agreed = common_prefix(&needle[state..], &text[taken..]);
        (state, taken) = (state + agreed, taken + agreed);
        if let Some((_, at)) = last_stop.filter(|&(before, _)| before == state) {
            // These bytes led from this state back to it, and so will each copy of them.
            let period = taken - at;
            taken += common_prefix(&text[at..], &text[taken..]) / period * period;
        }
        last_stop = Some((state, taken));
    }
}

/// A state that does with `byte` what `state` would. Where the bytes matched so far repeat, their
/// long borders lie a period apart and all go on with the same byte. If that is not `byte`, the
/// machine need not try each of them.
fn past_hopeless_borders(
    needle: &[u8],
    borders: Borders<'_>,
    ignore_case: bool,
    state: usize,
    byte: u8,
) -> usize {
    let border = borders.of_prefix(state);
    let fails = |state: usize| {
        needle.get(state).is_some_and(|&wanted| !same_byte(wanted, byte, ignore_case))
    };
    match state.checked_sub(border) {
        Some(period @ 1..) if period <= border && fails(state) && fails(border) => {
            period + state % period
        }
        _ => state,
    }
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut agreed = 0;
    // The widest pieces go to `memcmp`, which has the processor's widest vectors.
    for width in [STRIDE * STRIDE, STRIDE, 1] {
        let pieces = a[agreed..].chunks_exact(width).zip(b[agreed..].chunks_exact(width));
        agreed += width * pieces.take_while(|(a, b)| a == b).count();
    }
    agreed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::fill_byte_borders;

    #[test]
    fn strides_stop_where_the_table_does() {
        let repeat = |unit: &[u8], at: usize| unit[at % unit.len()];
        for unit in [&b"a"[..], b"ab", b"aA", b"aab", b"abaab", b"abcdefghijklmnopqrs"] {
            for (flaw, fold) in [(0, false), (40, true), (79, false), (79, true), (80, false)] {
                let needle: [u8; 80] =
                    core::array::from_fn(|at| if at == flaw { b'B' } else { repeat(unit, at) });
                let mut table = [0; 80];
                fill_byte_borders(&mut table, &needle, fold, false);
                for (end, state) in (0..300).flat_map(|end| [0, 1, 38, 79].map(|at| (end, at))) {
                    let text: [u8; 260] = core::array::from_fn(|at| {
                        if at == end { b'B' } else { repeat(unit, state + at) }
                    });
                    let borders = Borders::Words(&table);
                    assert_eq!(
                        resume_forward(&needle, borders, fold, state, &text),
                        resume_bytes::<false>(&needle, borders, fold, state, &text),
                        "{unit:?} with a flaw at {flaw}, from {state}, broken at {end}"
                    );
                }
            }
        }
    }
}
