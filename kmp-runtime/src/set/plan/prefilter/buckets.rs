//! Deals needles into Teddy's eight buckets, by merging the two that together pass the fewest more
//! positions than apart.

use alloc::vec;
use alloc::vec::Vec;

use super::odds::Odds;
use crate::set::plan::class::Class;

pub(super) const BUCKETS: usize = 8;
/// The first columns, by which needles are judged alike. Teddy seldom has more probes.
const LIKENESS: usize = 5;

/// The nibbles that a bucket's bytes have at one offset, a bit for each.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Nibbles {
    pub(super) lows: u16,
    pub(super) highs: u16,
}

impl Nibbles {
    pub(super) fn of(class: Class) -> Self {
        let mut nibbles = Self::default();
        match class.len() {
            ..=4 => class
                .bytes()
                .for_each(|it| nibbles.add(Self { lows: 1 << (it % 16), highs: 1 << (it / 16) })),
            256 => nibbles = Self { lows: u16::MAX, highs: u16::MAX },
            _ => (0..16).for_each(|high| nibbles.add(Self::of_row(class, high))),
        }
        nibbles
    }

    fn of_row(class: Class, high: usize) -> Self {
        Self { lows: class.row(high), highs: u16::from(class.row(high) != 0) << high }
    }

    #[inline]
    pub(super) fn add(&mut self, other: Self) {
        (self.lows, self.highs) = (self.lows | other.lows, self.highs | other.highs);
    }
}

/// The nibbles of each column.
pub(super) type Bucket = Vec<Nibbles>;

/// Merges `buckets` until there are eight.
pub(super) fn merge(buckets: &mut Vec<Bucket>, odds: &Odds) {
    let count = buckets.len();
    if count <= BUCKETS {
        return;
    }
    let rate = |one: &Bucket, other: &Bucket| -> f32 {
        let columns = one.iter().zip(other).take(LIKENESS);
        columns.map(|(a, b)| odds.of_nibbles(a.lows | b.lows, a.highs | b.highs)).product()
    };
    // The rate of each pair together. A bucket that is merged away is left empty.
    let mut rates = vec![0.0; count * count];
    for high in 0..count {
        (0..=high).for_each(|low| rates[high * count + low] = rate(&buckets[high], &buckets[low]));
    }
    let mut left = Vec::from_iter(0..count);
    while left.len() > BUCKETS {
        let mut best = (f32::MAX, 0, 0);
        for (place, &high) in left.iter().enumerate() {
            for &low in &left[..place] {
                let added = rates[high * count + low]
                    - rates[high * count + high]
                    - rates[low * count + low];
                if added < best.0 {
                    best = (added, place, low);
                }
            }
        }
        let (gone, kept) = (core::mem::take(&mut buckets[left.remove(best.1)]), best.2);
        buckets[kept].iter_mut().zip(gone).for_each(|(it, more)| it.add(more));
        for &other in &left {
            rates[other.max(kept) * count + other.min(kept)] =
                rate(&buckets[kept], &buckets[other]);
        }
    }
    buckets.retain(|bucket| !bucket.is_empty());
}

/// The buckets of a single column, and whether they take no byte but those of `class`. High nibbles
/// that go with the same low ones share a bucket.
pub(super) fn of_class(class: Class) -> (Vec<Bucket>, bool) {
    let (mut buckets, mut is_exact) = (Vec::<Bucket>::new(), true);
    for row in (0..16).map(|high| Nibbles::of_row(class, high)).filter(|it| it.lows != 0) {
        match buckets.iter().position(|bucket| bucket[0].lows == row.lows) {
            Some(index) => buckets[index][0].add(row),
            None if buckets.len() < BUCKETS => buckets.push(vec![row]),
            None => {
                buckets[0][0].add(row);
                is_exact = false;
            }
        }
    }
    (buckets, is_exact)
}

/// Teddy's mask: for each nibble, a bit for each bucket of which `nibbles` has it.
pub(super) fn mask(buckets: &[Bucket], nibbles: impl Fn(&Bucket) -> u16) -> [u8; 16] {
    let mut mask = [0; 16];
    for (index, nibbles) in buckets.iter().map(nibbles).enumerate() {
        (0..16).for_each(|nibble| mask[nibble] |= ((nibbles >> nibble) as u8 & 1) << index);
    }
    mask
}
