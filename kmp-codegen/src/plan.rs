//! A machine as plain data. Every algorithm is planned in time linear in the needle.

use std::iter;

use kmp_runtime::__private::fill_borders;

use crate::Algorithm;

/// A machine with one state for each element of the needle.
///
/// State `i` compares `needle[i]` with the element under a cursor in the text. If they are equal,
/// state and cursor both move one on in the plan's direction, and to leave the needle is a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The order in which the needle is compared.
    pub direction: Direction,
    /// The states, in the needle's order.
    pub states: Vec<State>,
}

/// The order in which a needle is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From its first element.
    Forward,
    /// From its last element.
    Backward,
}

/// What one state does after a mismatch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// Earlier states whose comparisons it makes itself, in order, until one succeeds.
    pub retries: Vec<usize>,
    /// Where it goes when all have failed. This is never a state that it has yet to reach.
    pub jump: Jump,
}

/// A move to another state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    /// The state to go to.
    pub state: usize,
    /// How far the cursor moves in the text.
    pub step: isize,
}

impl Jump {
    /// Gives up on the element under the cursor.
    pub const SKIP: Self = Self { state: 0, step: 1 };

    /// Where a forward machine goes when the comparison of `state` succeeds.
    pub fn past(state: usize) -> Self {
        Self { state: state + 1, step: 1 }
    }

    /// How far the needle slides along the text when this jump is taken from state `from`.
    pub fn shift(self, from: usize) -> usize {
        from.wrapping_add_signed(self.step) - self.state
    }
}

impl From<Jump> for State {
    fn from(jump: Jump) -> Self {
        Self { retries: Vec::new(), jump }
    }
}

impl Plan {
    /// Plans the search for `needle`.
    pub fn new<T: PartialEq>(needle: &[T], algorithm: Algorithm) -> Self {
        let (direction, states) = match algorithm {
            Algorithm::Naive => (Direction::Forward, naive(needle.len())),
            Algorithm::MorrisPratt => (Direction::Forward, by_border(needle, morris_pratt)),
            Algorithm::Kmp => (Direction::Forward, by_border(needle, kmp)),
            Algorithm::NoRepeats => (Direction::Forward, by_border(needle, no_repeats)),
            Algorithm::RightToLeft => (Direction::Backward, right_to_left(needle)),
        };
        Self { direction, states }
    }

    /// The states, in the order in which a match passes through them.
    pub fn order(&self) -> Vec<usize> {
        let states = 0..self.states.len();
        match self.direction {
            Direction::Forward => states.collect(),
            Direction::Backward => states.rev().collect(),
        }
    }

    /// Where a successful comparison in `state` leads, unless it completes a match.
    pub fn after(&self, state: usize) -> Option<Jump> {
        match self.direction {
            Direction::Forward => (state + 1 < self.states.len()).then(|| Jump::past(state)),
            Direction::Backward => state.checked_sub(1).map(|state| Jump { state, step: -1 }),
        }
    }

    /// Follows the plan over a text of `len` elements, and gives the offset of the first match.
    /// `same(at, state)` compares `text[at]` with `needle[state]`.
    pub fn follow(&self, len: usize, mut same: impl FnMut(usize, usize) -> bool) -> Option<usize> {
        let Some(&start) = self.order().first() else { return Some(0) };
        let (mut state, mut at) = (start, start);
        while at < len {
            let State { retries, jump } = &self.states[state];
            let jump = match iter::once(&state).chain(retries).find(|&&tried| same(at, tried)) {
                Some(&matched) => match self.after(matched) {
                    Some(next) => next,
                    None => return Some(at - matched),
                },
                None => *jump,
            };
            (state, at) = (jump.state, at.wrapping_add_signed(jump.step));
        }
        None
    }

    /// Sharpens a plan of [`Algorithm::Kmp`] for a type with two values. Such a plan falls back
    /// only to a state that expects another value, so that state's comparison must succeed.
    pub(crate) fn for_two_values(mut self) -> Self {
        for State { jump, .. } in &mut self.states {
            if *jump != Jump::SKIP {
                *jump = Jump::past(jump.state);
            }
        }
        self
    }
}

/// The longest border of each prefix of `needle`, by the prefix's length less one.
pub fn borders<T: PartialEq>(needle: &[T]) -> Vec<usize> {
    let mut table = vec![0; needle.len()];
    fill_borders(&mut table, |a, b| needle[a] == needle[b]);
    table
}

fn naive(len: usize) -> Vec<State> {
    (0..len).map(|matched| Jump { state: 0, step: 1 - matched as isize }.into()).collect()
}

/// What a state is planned from.
struct Mismatch<'a, T> {
    needle: &'a [T],
    /// The element that the text did not have.
    expected: &'a T,
    /// The longest border of what had matched.
    border: usize,
    /// The border's own state. To reuse it, and not walk the chain of borders again, is the
    /// sharing by which Ager, Danvy and Rohde plan in linear time.
    at_border: &'a State,
}

fn by_border<T: PartialEq>(needle: &[T], plan: fn(Mismatch<'_, T>) -> State) -> Vec<State> {
    let mut states: Vec<State> = Vec::with_capacity(needle.len());
    states.extend(needle.first().map(|_| Jump::SKIP.into()));
    for (expected, border) in needle.iter().skip(1).zip(borders(needle)) {
        states.push(plan(Mismatch { needle, expected, border, at_border: &states[border] }));
    }
    states
}

fn morris_pratt<T>(mismatch: Mismatch<'_, T>) -> State {
    Jump { state: mismatch.border, step: 0 }.into()
}

fn kmp<T: PartialEq>(mismatch: Mismatch<'_, T>) -> State {
    let fails_again = mismatch.needle[mismatch.border] == *mismatch.expected;
    if fails_again { mismatch.at_border.jump.into() } else { morris_pratt(mismatch) }
}

/// No two retries of a needle slide it by the same distance, so there are fewer than its length.
fn no_repeats<T: PartialEq>(mismatch: Mismatch<'_, T>) -> State {
    let Mismatch { needle, expected, border, at_border } = mismatch;
    let chain = iter::once(border).chain(at_border.retries.iter().copied());
    State { retries: chain.filter(|&retry| needle[retry] != *expected).collect(), jump: Jump::SKIP }
}

fn right_to_left<T: PartialEq>(needle: &[T]) -> Vec<State> {
    let len = needle.len();
    let borders = borders(&needle.iter().rev().collect::<Vec<_>>());

    // In the reversed needle a suffix is a prefix, and it first recurs where it is first a border.
    let mut shifts = vec![1];
    for (end, &border) in (1..).zip(&borders) {
        if border == shifts.len() {
            shifts.push(end - border);
        }
    }
    // A suffix that never recurs whole fits only where it hangs over the needle's start.
    shifts.resize(len, len - borders.last().unwrap_or(&0));

    let jump = |(matched, shift): (usize, usize)| {
        Jump { state: len - 1, step: (matched + shift) as isize }.into()
    };
    shifts.into_iter().enumerate().rev().map(jump).collect()
}
