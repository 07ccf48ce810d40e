//! Keeps the rungs that are worth their cost, and writes the filter as `Filter::read` takes it.

use alloc::vec;
use alloc::vec::Vec;

use super::groups::Groups;
use super::hashes::Hashes;
use super::odds::Odds;
use super::rungs::{Columns, Rung};
use super::spans::Spans;
use crate::prefilter::set::{MOST_RUNGS, PROBE_COUNTS};
use crate::set::plan::class::Class;
use crate::set::plan::outline::Outlines;

/// More needles than this fill the eight groups so that they pass almost anything.
const MOST_GROUPED: usize = 96;
/// What a rung costs more if every position is a false candidate, in the units of `Rung::cost`.
const ALL_FALSE: f32 = 32.0 * 140.0;
/// A rung is kept if it is guessed to pass under this share of what the one below does.
const WORTHWHILE: f32 = 0.85;
/// The guesses may be out by this factor, either way.
const DOUBT: f32 = 8.0;

/// The probes, and the tables of hashes.
#[inline]
pub(in crate::set::plan) fn plan(outlines: Outlines<'_>, max_len: usize) -> (Vec<u8>, Vec<u8>) {
    let hashes = Hashes::new(outlines);
    let is_grouped = outlines.needle_count() <= MOST_GROUPED || hashes.is_none();
    let window = if outlines.needle_count() <= MOST_GROUPED {
        outlines.window
    } else {
        outlines.window.min(8)
    };
    let (mut unions, mut classes) = (vec![Class::EMPTY; window], Vec::new());
    outlines.cut_to(window).for_each(&mut |_, outline| {
        unions.iter_mut().zip(outline).for_each(|(union, &class)| *union = *union | class);
        if is_grouped {
            classes.extend_from_slice(outline);
        }
    });
    // What all the needles have at one offset is no commoner for that.
    let telling =
        classes.iter().enumerate().filter(|&(at, it)| at < window || *it != unions[at % window]);
    let odds = Odds::new(telling.map(|(_, &class)| class));
    let spans = Spans::new(&unions, &odds);

    let (mut rungs, mut is_exact) = (Vec::new(), false);
    if let [union] = unions[..] {
        let (groups, are_exact) = Groups::of_class(union);
        rungs = Columns { unions: &unions, groups: &groups, odds: &odds }.lone_rung();
        is_exact = max_len == 1 && are_exact && spans.is_exact;
    } else if is_grouped {
        let groups = Groups::new(classes.chunks(window), &odds);
        let columns = Columns { unions: &unions, groups: &groups, odds: &odds };
        for loops in PROBE_COUNTS.chunk_by(|a, b| a.0 == b.0) {
            rungs.extend(columns.rungs(loops[0].0));
        }
    }
    rungs.extend(hashes.as_ref().and_then(|hashes| gram_rung(hashes, &rungs)));
    let rungs = ladder(rungs);
    let (first, steady) = (cheapest(&rungs, 1.0 / DOUBT), cheapest(&rungs, DOUBT));
    let is_inline =
        spans.is_exact || (spans.spans.len() <= 4 && spans.rate <= rungs[steady].rate.max(1e-4));
    let peek = if is_inline { spans.peek() } else { 0 };

    // The grams may look further than the probes.
    let mut bytes = vec![outlines.window as u8 - 1, is_exact.into(), peek];
    bytes.push(spans.spans.len() as u8 - 1);
    bytes.extend(spans.spans.as_flattened());
    bytes.push(hashes.as_ref().map_or(0, |hashes| hashes.stride as u8));
    if let Some(hashes) = &hashes {
        bytes.push(hashes.bits as u8 - 1);
        bytes.extend([hashes.gram_mask, hashes.start_mask].map(u64::to_le_bytes).as_flattened());
    }
    bytes.extend([rungs.len() as u8 - 1, first as u8, steady as u8]);
    for rung in rungs {
        bytes.extend([rung.kernel as u8, rung.cost]);
        bytes.extend(rung.probes);
    }
    (bytes, hashes.map(|hashes| hashes.tables).unwrap_or_default())
}

/// The grams as a rung, unless cheaper probes are guessed to do much better than their collisions.
#[inline]
fn gram_rung(hashes: &Hashes, others: &[Rung]) -> Option<Rung> {
    let table = &hashes.tables[..1 << hashes.bits];
    let set_bits: u32 = table.iter().map(|entry| entry.count_ones()).sum();
    let rate = set_bits as f32 / (hashes.stride * table.len()) as f32;
    let rung = Rung {
        kernel: PROBE_COUNTS.len() - 1,
        cost: (200 / hashes.stride) as u8,
        rate,
        probes: Vec::new(),
    };
    others.iter().all(|other| other.rate > rate).then_some(rung)
}

/// From cheap to telling.
#[inline]
fn ladder(mut rungs: Vec<Rung>) -> Vec<Rung> {
    rungs.sort_by(|a, b| a.cost.cmp(&b.cost).then(a.rate.total_cmp(&b.rate)));
    rungs.dedup_by(|higher, lower| higher.rate > WORTHWHILE * lower.rate);
    rungs.drain(..cheapest(&rungs, 1.0 / (DOUBT * DOUBT)));
    while rungs.len() > MOST_RUNGS {
        let gap =
            |&index: &usize| f32::from(rungs[index + 1].cost) / f32::from(rungs[index - 1].cost);
        let least = (1..rungs.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        rungs.remove(least.unwrap_or(1));
    }
    rungs
}

/// The rung that costs least if false candidates come `factor` times as often as guessed.
#[inline]
fn cheapest(rungs: &[Rung], factor: f32) -> usize {
    let cost =
        |&index: &usize| f32::from(rungs[index].cost) + rungs[index].rate * factor * ALL_FALSE;
    (0..rungs.len()).min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0)
}
