//! Shares the needles out between Teddy and the q-grams.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::buckets::BUCKETS;
use super::columns::{Columns, MOST_APART};
use super::qgrams::{Census, Choice, MOST_LEFT};
use super::run::{LONGEST_RUN, Run};
use super::shapes::for_each_shape;
use super::{anchors, gate, ranges, teddy};
use crate::prefilter::set::{Anchors, NearTeddy, Prefilter, QGrams, Ranges, Teddy, Test};
use crate::set::plan::needle::{MAX_POSITIONS, Needle};

/// Cycles for each position. The q-grams never take fewer than `FAST`, and are not worth their table
/// if they take `SLOW`.
const FAST: f32 = 0.4;
const SLOW: f32 = 8.0;
/// Teddy has less to set up, and learns from the text, so it must be guessed to take this many times
/// as long before the q-grams replace it.
const TEDDY_FAVOUR: f32 = 4.0;
/// The same, where they could be its rival instead.
const HOPELESS: f32 = 16.0;

/// With more needles, Teddy's buckets pass too much for it to be worth planning beside the q-grams.
const MOST_FOR_TEDDY: usize = 128;

/// Twice the cycles of a gate, and the most that the odds of its bytes may be.
const GATE: f32 = 0.12;
const GATE_BEFORE_QGRAMS: f32 = 0.008;
const GATE_BEFORE_TEDDY: f32 = 0.002;

/// The bits of a byte in which the cases of a letter seldom differ.
fn fixed_bits(needles: &[Needle], fold: bool) -> u8 {
    let is_foreign = |cases: &Vec<char>| cases.len() > 1 && !cases.iter().any(char::is_ascii);
    match needles.first() {
        Some(Needle::Chars(_)) => {
            // In Cyrillic and Greek, the first bytes of the cases are neighbours.
            let has_foreign = needles
                .iter()
                .any(|it| matches!(it, Needle::Chars(chars) if chars.iter().any(is_foreign)));
            if has_foreign { 0xDE } else { 0xDF }
        }
        _ if fold => 0xDF,
        _ => 0xFF,
    }
}

/// `order` has the indices of the needles with classes, by their rows.
pub(in crate::set::plan) fn plan(
    needles: &[Needle],
    order: &[usize],
    fold: bool,
    max_len: usize,
) -> Result<Prefilter, TryReserveError> {
    let mask = fixed_bits(needles, fold);
    let (anchors, anchored) = anchors::build(needles, order, fold, mask)?;
    let by_teddy = |needles: &[&Needle]| of_teddy(needles, fold, max_len);
    let all = || Vec::from_iter(needles);
    let few = (needles.len() <= MOST_FOR_TEDDY).then(|| by_teddy(&all()));
    let teddy_cycles = few.as_ref().map_or(f32::MAX, |it| it.1);
    let is_crowded = needles.len() > MOST_APART;
    if is_crowded || (needles.len() > BUCKETS && teddy_cycles > FAST) {
        let (runs, ends, census) = runs(needles, &anchored, mask);
        // If the q-grams can take every needle, a long search can choose between the two.
        let rival = few.as_ref().and_then(|_| census.choose(0));
        let rival = rival.filter(|it| teddy_cycles < HOPELESS * it.cycles);
        let limit = if is_crowded { SLOW } else { teddy_cycles / TEDDY_FAVOUR };
        let sharer = || census.choose(MOST_LEFT).filter(|it| it.cycles < limit);
        if let Some(choice) = rival.or_else(|| (limit > FAST).then(sharer).flatten()) {
            let (runs, left) = share_out(needles, runs, &ends, &choice);
            let teddy = match few.filter(|_| rival.is_some()) {
                Some((teddy, _)) => with_rival(teddy, choice.cost(), is_crowded),
                None => Prefilter { peek: 0, is_exact: false, ..by_teddy(&left).0 },
            };
            let reach = if anchors.offsets == 0 { choice.reach() } else { MAX_POSITIONS };
            let (reach, qgrams) = (reach.max(teddy.reach).min(max_len), choice.build(&runs, mask));
            let gate = gate::plan(needles, fold, GATE_BEFORE_QGRAMS);
            return Ok(Prefilter { gate, qgrams, anchors, reach, ..teddy });
        }
    }
    let (teddy, cycles) = few.unwrap_or_else(|| by_teddy(&all()));
    let is_worth_a_gate = cycles > GATE && max_len > 1;
    let gate = is_worth_a_gate.then(|| gate::plan(needles, fold, GATE_BEFORE_TEDDY)).flatten();
    Ok(Prefilter { gate, anchors, ..teddy })
}

fn with_rival(teddy: Prefilter, cost: usize, is_crowded: bool) -> Prefilter {
    let levels = teddy.levels.map(|levels| levels.with_rival(cost));
    Prefilter { levels, is_crowded, peek: if is_crowded { 0 } else { teddy.peek }, ..teddy }
}

/// The runs of all the needles, and where those of each end.
fn runs(needles: &[Needle], anchored: &[Option<Run>], mask: u8) -> (Vec<Run>, Vec<usize>, Census) {
    let (mut runs, mut ends, mut census) =
        (Vec::with_capacity(needles.len()), Vec::with_capacity(needles.len()), Census::new());
    for (index, needle) in needles.iter().enumerate() {
        let first = runs.len();
        match needle {
            Needle::Plain(bytes) => runs.push(Run::of(bytes, mask)),
            Needle::Classes(classes) => {
                runs.push(anchored[index].unwrap_or_else(|| Run::rarest(classes, mask, 1)))
            }
            Needle::Chars(_) => {
                for_each_shape(needle, false, LONGEST_RUN * 3 / 4, mask, &mut |shape| {
                    runs.push(Run::of(&Vec::from_iter(shape.iter().map(|it| it.ends().0)), mask));
                })
            }
        }
        runs[first..].iter().for_each(|run| census.add(run));
        census.needles[runs[first..].iter().map(|run| run.len).min().unwrap_or(0)] += 1;
        ends.push(runs.len());
    }
    (runs, ends, census)
}

/// The runs that are long enough for the q-grams, and the needles that have one which is not.
fn share_out<'a>(
    needles: &'a [Needle],
    mut runs: Vec<Run>,
    ends: &[usize],
    choice: &Choice,
) -> (Vec<Run>, Vec<&'a Needle>) {
    let (mut left, mut first) = (Vec::new(), 0);
    for (needle, &end) in needles.iter().zip(ends) {
        if runs[first..end].iter().any(|run| run.len < choice.least_len) {
            left.push(needle);
        }
        first = end;
    }
    runs.retain(|run| run.len >= choice.least_len);
    (runs, left)
}

/// A prefilter with no q-grams, and its cycles for each position.
fn of_teddy(needles: &[&Needle], fold: bool, max_len: usize) -> (Prefilter, f32) {
    let none = Prefilter {
        gate: None,
        levels: None,
        near: NearTeddy::new(Test::Nibbles, &[0], &[0; 32], false),
        ranges: Ranges::new(&[]),
        peek: 0,
        qgrams: QGrams::NONE,
        anchors: Anchors::NONE,
        is_crowded: false,
        is_exact: false,
        reach: 1,
    };
    if needles.is_empty() {
        return (none, 0.0);
    }
    let columns = Columns::new(needles, fold);
    let shortest = needles.iter().map(|needle| needle.lengths().0).min().unwrap_or(1);
    let (teddy, ranges) = (teddy::plan(&columns, shortest), ranges::plan(&columns));
    let is_inline =
        ranges.is_exact || (ranges.ranges.len() <= 4 && ranges.rate <= teddy.near_rate.max(1e-3));
    let reach =
        teddy.levels.parts().0.iter().map(Teddy::reach).fold(teddy.near.reach(), usize::max);
    let mut prefilter = Prefilter {
        levels: Some(teddy.levels),
        near: teddy.near,
        ranges: Ranges::new(&ranges.ranges),
        peek: if is_inline { ranges.peek() } else { 0 },
        is_exact: max_len == 1 && columns.is_exact && ranges.is_exact,
        ..none
    };
    prefilter.reach = reach.max(prefilter.ranges.reach());
    (prefilter, teddy.cycles)
}
