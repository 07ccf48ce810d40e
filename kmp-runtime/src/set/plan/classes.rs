//! Builds the tables of the needles with classes.

use alloc::collections::TryReserveError;
use alloc::vec;
use alloc::vec::Vec;

use super::class::Class;
use super::needle::{Needle, sort_keys};
use crate::set::tables::Classes;
use crate::table::{Table, grow};

/// The tables of those `needles` whose indices are `order`.
pub(super) fn build(
    needles: &[Needle],
    order: &[usize],
    fold: bool,
) -> Result<Classes, TryReserveError> {
    if order.is_empty() {
        return Ok(Classes::NONE);
    }
    let words = order.iter().map(|&it| needles[it].positions()).sum::<usize>().div_ceil(64);
    let (mut masks, mut bounds, mut wildcards) =
        (Vec::new(), vec![0; 16 * words], vec![0; 8 * words]);
    grow(&mut masks, 256 * 8 * words, 0)?;
    let set = |bytes: &mut [u8], row: usize, bit: usize| {
        bytes[8 * row * words + bit / 8] |= 1 << (bit % 8)
    };
    let (mut rows, mut owners) = (Vec::new(), Vec::new());
    for (row, &index) in order.iter().enumerate() {
        let (classes, first) = (needles[index].classes(fold), owners.len());
        for (bit, &class) in (first..).zip(classes.iter()) {
            match class {
                Class::ALL => set(&mut wildcards, 0, bit),
                _ => class.bytes().for_each(|byte| set(&mut masks, byte.into(), bit)),
            }
        }
        set(&mut bounds, 0, first);
        set(&mut bounds, 1, first + classes.len() - 1);
        owners.resize(first + classes.len(), [row as u32]);
        rows.push([index, first, classes.len()].map(|it| it as u32));
    }

    let mut started_words = vec![0; 256 * 8 * words.div_ceil(64)];
    for (row, started) in
        masks.chunks_mut(8 * words).zip(started_words.chunks_mut(8 * words.div_ceil(64)))
    {
        for (at, bits) in row.iter_mut().enumerate() {
            *bits |= wildcards[at];
            started[at / 64] |= u8::from(*bits & bounds[at] != 0) << (at / 8 % 8);
        }
    }
    Ok(Classes {
        words,
        masks: masks.into(),
        bounds: bounds.into(),
        started_words: started_words.into(),
        needles: Table::of_rows(&rows)?,
        owners: Table::of_rows(&owners)?,
    })
}

/// Needles that fit one word lie longest first, which reads well in an expansion. Others lie by their
/// first byte, so that a byte starts few words.
pub(super) fn bit_order(needles: &[Needle], members: &[u64], fold: bool) -> Vec<usize> {
    let positions: usize = members.iter().map(|&it| needles[it as usize].positions()).sum();
    let mut keys = Vec::from_iter(members.iter().map(|&index| {
        let (needle, first) = (&needles[index as usize], needles[index as usize].class(0, fold));
        let byte = first.bytes().next().filter(|_| first.len() <= 2).map_or(256, u64::from);
        (if positions <= 64 { 64 - needle.positions() as u64 } else { byte }) << 32 | index
    }));
    sort_keys(&mut keys);
    keys.into_iter().map(|key| key as u32 as usize).collect()
}
