//! Builds the hash table that finds needles with classes.

use alloc::collections::TryReserveError;
use alloc::vec;
use alloc::vec::Vec;

use super::run::Run;
use crate::prefilter::set::{Anchors, Entry};
use crate::set::plan::class::Class;
use crate::set::plan::needle::{Needle, sort_keys};
use crate::table::Table;

/// So many needles are simply tried in turn.
const FEW: usize = 8;

/// The table of those `needles` whose indices are `order`. Also gives the anchor of each that has
/// one, by its index.
pub(super) fn build(
    needles: &[Needle],
    order: &[usize],
    fold: bool,
    mask: u8,
) -> Result<(Anchors, Vec<Option<Run>>), TryReserveError> {
    if order.is_empty() {
        return Ok((Anchors::NONE, Vec::new()));
    }
    let runs = Vec::from_iter(
        order.iter().map(|&index| Run::rarest(&needles[index].classes(fold), mask, 64)),
    );
    // The longest key that all but a few of the needles have.
    let lacking = |len: usize| runs.iter().filter(|run| run.len < len).count();
    let key_len = (2..=8).rev().find(|&len| lacking(len) <= lacking(1) + FEW / 2).unwrap_or(1);
    let bits = if runs.len() <= FEW { 1 } else { (8 * runs.len()).ilog2() };
    let key_mask = u64::from_le_bytes([mask; 8]) >> (64 - 8 * key_len);
    let mut table = Anchors { key_mask, shift: 64 - bits, ..Anchors::NONE };

    let (mut keys, mut buckets, mut anchors) =
        (Vec::new(), vec![[0]; (1 << bits) + 1], vec![None; needles.len()]);
    for (row, run) in runs.iter().enumerate() {
        let mut place = 0;
        if runs.len() > FEW && run.len >= key_len {
            (place, anchors[order[row]]) =
                (table.bucket_of(run.word(0)) + 1, Some(Run { is_anchor: true, ..*run }));
            table.offsets |= 1 << run.offset;
        }
        keys.push((place as u64) << 32 | row as u64);
        buckets[place][0] += 1;
    }
    sort_keys(&mut keys);
    (1..buckets.len()).for_each(|place| buckets[place][0] += buckets[place - 1][0]);
    let mut entries = Vec::new();
    for row in keys.into_iter().map(|key| key as u32) {
        let index = order[row as usize];
        entry(&needles[index].classes(fold), anchors[index], row).write(&mut entries);
    }
    (table.buckets, table.entries) = (Table::of_rows(&buckets)?, entries.into());
    Ok((table, anchors))
}

/// It checks the eight bytes that fix the most bits. Those of the anchor count for less, since the
/// prefilter has seen them.
fn entry(classes: &[Class], anchor: Option<Run>, row: u32) -> Entry {
    let seen = anchor.map_or(0..0, |run| run.offset..run.offset + run.len.min(8));
    // The last eight classes: their fixed bits, and how much each tells that the anchor has not.
    let ([mut value, mut mask, mut news], mut best) = ([0_u64; 3], (0, [0; 2], 0));
    for at in 0..classes.len().max(8) {
        let (bits, fixed) = classes.get(at).map_or((0, 0), |class| class.shared_bits());
        let tells = fixed.count_ones() * if seen.contains(&at) { 1 } else { 4 };
        (value, mask) = (value >> 8 | u64::from(bits) << 56, mask >> 8 | u64::from(fixed) << 56);
        news = news << 8 | u64::from(tells);
        let total: u32 = news.to_le_bytes().into_iter().map(u32::from).sum();
        if at == 7 || (at > 7 && total > best.0) {
            best = (total, [value, mask], at as u8 - 7);
        }
    }
    let (_, [value, mask], check_at) = best;
    let anchor_at = anchor.map_or(0, |run| run.offset as u8);
    Entry { value, mask, check_at, anchor_at, row }
}
