//! The way to the end of the next match, from any state.

use super::pattern::SeqPattern;
use super::starts::Starts;
use crate::instrument::record_steps;
use crate::machine::State;

/// Fewer elements than this beyond the needle's length are quicker through the machine alone. An
/// estimate.
const FEW: usize = 8;

/// Gives the number of elements taken. The machine finishes a partial match, and takes the end of
/// the text, where the next may begin; the prefilter takes what lies between.
#[inline]
pub(super) fn advance<P: SeqPattern>(
    pattern: &P,
    saved: &mut State,
    text: &[P::Element],
) -> Option<usize> {
    let len = pattern.elements().len();
    if len == 0 {
        return saved.advance_empty_needle(text.len());
    }
    let (mut state, mut taken) = (saved.get(), 0);
    while let Some(rest @ [_, ..]) = text.get(taken..) {
        let more;
        (state, more) = if Starts::<P>::are_available() && state == 0 && rest.len() >= len + FEW {
            let start = Starts::new(pattern, rest).next_from(0);
            start.map_or((0, rest.len() - (len - 1)), |start| (len, start + len))
        } else {
            let (state, taken) = pattern.run_machine(state, rest);
            record_steps(taken);
            (state, taken)
        };
        taken += more;
        if state == len {
            saved.set(if saved.is_overlapping() { pattern.longest_border() } else { 0 });
            return Some(taken);
        }
    }
    saved.set(state);
    None
}
