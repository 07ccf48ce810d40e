//! The three parts of a chunk.
//!
//! The machine runs over the *head*, for as long as a match could have started in an earlier chunk.
//! The prefilter finds the matches in the *body*. The machine runs again over the *tail*, which is too
//! short for a match, to find the state for the next chunk.

use crate::instrument::record_steps;
use crate::machine::State;
use crate::one::search::first_position;
use crate::pattern::Pattern;
use crate::prefilter::SCANS;
use crate::prefilter::one::{first_bytes, partial_starts};
use crate::simd::{BLOCK, Block};

/// A chunk of at most this many bytes is quicker through the machine alone. An estimate.
const TINY_CHUNK: usize = 4;

/// How the head of a chunk ended.
pub(super) enum Head {
    /// A match ends after this many bytes of the chunk.
    Match(usize),
    /// The body starts at this offset, in state 0.
    Body(usize),
    /// The chunk is used up.
    End,
}

/// Whether `run_head` would hand the whole chunk to the prefilter, as it mostly does.
#[inline(always)]
pub(super) fn has_no_head<P: Pattern>(pattern: &P, saved: State, chunk: &[u8]) -> bool {
    SCANS && saved.get() == 0 && chunk.len() > TINY_CHUNK && pattern.needle().len() > 0
}

/// Runs the machine from `taken` bytes into the chunk.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run_head<P: Pattern>(
    pattern: &P,
    saved: &mut State,
    chunk: &[u8],
    mut taken: usize,
) -> Head {
    let (len, mut state) = (pattern.needle().len(), saved.get());
    if len == 0 {
        return saved
            .advance_empty_needle(chunk.len() - taken)
            .map_or(Head::End, |more| Head::Match(taken + more));
    }
    let scans = SCANS && chunk.len() > TINY_CHUNK;
    // A match that started in an earlier chunk ends within `len - 1` bytes.
    let head = if scans && chunk.len() >= len { &chunk[..len - 1] } else { chunk };
    loop {
        if scans && (state == 0 || (state <= taken && head.len() < chunk.len())) {
            return Head::Body(taken - state);
        }
        let Some(rest @ [_, ..]) = head.get(taken..) else {
            saved.set(state);
            return Head::End;
        };
        let more;
        (state, more) = resume(pattern, state, rest);
        taken += more;
        if state == len {
            saved.set(pattern.needle().state_after_match(saved.is_overlapping()));
            return Head::Match(taken);
        }
    }
}

/// Where the first match in `body` ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn advance_body<P: Pattern>(
    pattern: &P,
    saved: &mut State,
    body: &[u8],
) -> Option<usize> {
    let (needle, start) = (pattern.needle(), first_position::<_, false, true>(pattern, body));
    saved.set(match start {
        Some(_) => needle.state_after_match(saved.is_overlapping()),
        None => tail_state(pattern, body, 0),
    });
    Some(start? + needle.len())
}

/// The length of the longest start of the needle that ends `body` and begins at or after `floor`.
/// The machine runs only if vectors see the needle's first byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn tail_state<P: Pattern>(pattern: &P, body: &[u8], floor: usize) -> usize {
    let tail_len = pattern.needle().len() - 1;
    // Whole vectors are quicker to test than a tail of any other length.
    let width = tail_len.next_multiple_of(16);
    if let (Some(start), 0..=BLOCK) = (body.len().checked_sub(width), width) {
        if first_bytes(pattern, &body[start..]) >> (width - tail_len) == 0 {
            return 0;
        }
    }
    run_tail(pattern, &body[floor.max(body.len().saturating_sub(tail_len)).min(body.len())..])
}

#[inline(never)]
fn run_tail<P: Pattern>(pattern: &P, tail: &[u8]) -> usize {
    let (mut state, mut floor) = (0, 0);
    while let Some(rest @ [_, ..]) = tail.get(floor..) {
        let mask = if rest.len() <= TINY_CHUNK {
            (1 << rest.len()) - 1
        } else {
            partial_starts(pattern.needle(), rest)
        };
        let starts = Block { start: floor, mask };
        while let Some(at) = starts.from(floor).first() {
            let taken;
            (state, taken) = resume(pattern, 0, &tail[at..]);
            floor = at + taken.max(1);
        }
        floor = floor.max(starts.start + BLOCK);
    }
    state
}

#[inline(always)]
fn resume<P: Pattern>(pattern: &P, state: usize, text: &[u8]) -> (usize, usize) {
    let (state, taken) = pattern.forward_machine()(state, text);
    record_steps(taken);
    (state, taken)
}
