//! For each of Teddy's tests, chooses the offsets that tell most, and keeps the levels that are worth
//! their cost.

use alloc::vec::Vec;

use super::buckets::{self, BUCKETS};
use super::columns::Columns;
use crate::prefilter::set::{FALSE_CANDIDATE_COST, Levels, NearTeddy, Ranges, Teddy, Test};
use crate::set::plan::class::Class;

/// What a level costs more if every position is a false candidate, in the units of `Teddy::cost`.
const ALL_FALSE: f32 = 32.0 * FALSE_CANDIDATE_COST as f32;
/// A level is kept if it is guessed to pass under this share of what the one below does.
const WORTHWHILE: f32 = 0.85;
/// The guesses may be out by this factor, either way.
const DOUBT: f32 = 8.0;
/// What probes past the shortest needle add to the cost of a short text, beside doubling it.
const OVERHANG: usize = 40;

/// A level that Teddy could have.
#[derive(Clone, Copy)]
struct Level {
    test: Test,
    columns: [u8; 8],
    probes: usize,
    cost: usize,
    /// The share of positions that it is guessed to pass.
    rate: f32,
}

pub(super) struct Planned {
    pub(super) levels: Levels,
    pub(super) near: NearTeddy,
    /// The share of positions that `near` is guessed to pass.
    pub(super) near_rate: f32,
    /// The cycles for each position of a long text.
    pub(super) cycles: f32,
}

/// The levels that probe only offsets below `end`.
fn levels_before(columns: &Columns, end: usize) -> Vec<Level> {
    let mut all = Vec::new();
    for kernels in Teddy::KERNELS.chunk_by(|a, b| a.0 == b.0) {
        add_levels(columns, end, kernels, &mut all);
    }
    if columns.offsets.len() == 1 {
        // The buckets pass no more than the column's bytes, and nor may any level.
        let is_range = columns.unions[0].ranges().count() == 1;
        all.retain(|it| {
            !matches!(it.test, Test::AsciiLowNibble | Test::LowNibble)
                && (is_range || it.test != Test::Range)
        });
    }
    all
}

/// The level for short distances, and whether it has probes past the `shortest` needle.
fn near(columns: &Columns, all: &[Level], shortest: usize) -> (Level, bool) {
    let mut inside = if columns.offsets.iter().all(|&it| it < shortest) {
        all.to_vec()
    } else {
        levels_before(columns, shortest)
    };
    inside.retain(|it| NearTeddy::has_kernel(it.test, it.probes));
    // A few needles are so quickly verified that their false candidates matter less.
    if !inside.is_empty() && columns.buckets.len() < BUCKETS {
        return (inside[cheapest(&inside, DOUBT / 4.0)], false);
    }
    let mut nibbles = Vec::new();
    add_levels(
        columns,
        usize::MAX,
        &[2, 3, 4, 6].map(|probes| (Test::Nibbles, probes)),
        &mut nibbles,
    );
    let mut choices =
        Vec::from_iter(nibbles.iter().map(|it| Level { cost: 2 * it.cost + OVERHANG, ..*it }));
    let overhanging = choices.len();
    choices.extend(inside);
    let best = cheapest(&choices, DOUBT / 2.0);
    (choices[best], best < overhanging)
}

pub(super) fn plan(columns: &Columns, shortest: usize) -> Planned {
    let all = levels_before(columns, usize::MAX);
    let (near, overhangs) = near(columns, &all, shortest);
    let mut levels: Vec<Level> = Vec::new();
    while let Some(next) = least(
        all.iter().filter(|it| levels.last().is_none_or(|last| it.rate < WORTHWHILE * last.rate)),
    ) {
        levels.push(next);
    }
    levels.drain(..cheapest(&levels, 1.0 / (DOUBT * DOUBT)));
    while levels.len() > Levels::MOST {
        let gap = |index: &usize| 256 * levels[index + 1].cost / levels[index - 1].cost;
        levels.remove((1..levels.len() - 1).min_by_key(gap).unwrap_or(1));
    }
    let likely = levels[cheapest(&levels, 1.0)];
    Planned {
        levels: Levels::owning(
            Vec::from_iter(levels.iter().map(|it| it.write(columns, Teddy::new))),
            cheapest(&levels, 1.0 / DOUBT),
        ),
        near: near
            .write(columns, |test, offsets, masks| NearTeddy::new(test, offsets, masks, overhangs)),
        near_rate: near.rate,
        cycles: (likely.cost as f32 + likely.rate * ALL_FALSE) / 128.0,
    }
}

/// The one that costs least in itself, and of those passes least.
fn least<'a>(levels: impl Iterator<Item = &'a Level>) -> Option<Level> {
    levels.min_by_key(|it| (it.cost, it.rate.to_bits())).copied()
}

/// The one that costs least if false candidates come `factor` times as often as guessed.
#[inline(never)]
fn cheapest(levels: &[Level], factor: f32) -> usize {
    let cost = |&index: &usize| {
        (levels[index].cost as f32 + levels[index].rate * factor * ALL_FALSE).to_bits()
    };
    (0..levels.len()).min_by_key(cost).unwrap_or(0)
}

/// Adds a level for each of `kernels`, which share a test. Each probe is the one that tells most
/// beside those before it.
fn add_levels(columns: &Columns, end: usize, kernels: &[(Test, usize)], levels: &mut Vec<Level>) {
    let test = kernels[0].0;
    let mut left = Vec::from_iter(
        (0..columns.offsets.len())
            .filter(|&it| columns.offsets[it] < end)
            .filter_map(|it| Some((it, rates(columns, test, it)?))),
    );
    let (mut level, mut passing) =
        (Level { test, columns: [0; 8], probes: 0, cost: 0, rate: 1.0 }, [1.0; BUCKETS]);
    let (is_shared, mut shared_rate) = (|column: usize| columns.shared >> column & 1 == 1, 1.0);
    for &(_, probes) in kernels {
        if left.is_empty() {
            break;
        }
        while level.probes < probes && !left.is_empty() {
            for (_, rates) in left.iter_mut().filter(|it| is_shared(it.0)) {
                let least = (columns.shared_odds / shared_rate).min(1.0);
                *rates = rates.map(|rate| if rate > 0.0 { rate.max(least) } else { 0.0 });
            }
            let rate =
                |rates: &[f32; BUCKETS]| rates.iter().zip(passing).map(|(a, b)| a * b).sum::<f32>();
            let best = (0..left.len()).min_by_key(|&it| rate(&left[it].1).to_bits()).unwrap_or(0);
            let (column, rates) = left.remove(best);
            (level.columns[level.probes], level.rate) = (column as u8, rate(&rates).min(1.0));
            level.probes += 1;
            shared_rate *= if is_shared(column) { rates[0] } else { 1.0 };
            passing = core::array::from_fn(|bucket| passing[bucket] * rates[bucket]);
            for (other, rates) in &mut left {
                if columns.offsets[*other].abs_diff(columns.offsets[column]) == 1 {
                    *rates = rates.map(beside_a_hit);
                }
            }
        }
        levels.push(Level { cost: Teddy::cost_of(test, probes), ..level });
    }
}

/// How often a probe passes next to one that has. Neighbours predict each other, and rare ones most.
fn beside_a_hit(rate: f32) -> f32 {
    (2.0 * rate + 0.01).min(0.5 + rate / 2.0)
}

/// How often a probe of `column` passes, for each bucket that it tells apart, if there can be one.
fn rates(columns: &Columns, test: Test, column: usize) -> Option<[f32; BUCKETS]> {
    let (union, odds, mut rates) = (columns.unions[column], &columns.odds, [0.0; BUCKETS]);
    let (low, high) = union.ends();
    match test {
        Test::Equal => rates[0] = union.only().map(|_| odds.of(union))?,
        Test::Range if (low, high) == (0, 255) => return None,
        Test::Range => rates[0] = odds.of(Class::range(low, high)),
        Test::Member => rates[0] = members(union).map(|_| odds.of(union))?,
        Test::AsciiLowNibble | Test::AsciiNibbles if !high.is_ascii() => return None,
        _ => {
            for (rate, nibbles) in rates.iter_mut().zip(columns.buckets.iter().map(|it| it[column]))
            {
                *rate = odds.of_nibbles(
                    nibbles.lows,
                    match test {
                        Test::AsciiLowNibble => 0xFF,
                        Test::LowNibble => 0xFFFF,
                        _ => nibbles.highs,
                    },
                );
            }
        }
    }
    Some(rates)
}

impl Level {
    fn write<T>(&self, columns: &Columns, new: impl Fn(Test, &[u8], &[u8]) -> T) -> T {
        let (mut offsets, mut masks) = ([0; 8], [[[0; 16]; 2]; 8]);
        for (probe, column) in
            self.columns[..self.probes].iter().map(|&it| usize::from(it)).enumerate()
        {
            let (union, (low, high)) = (columns.unions[column], columns.unions[column].ends());
            offsets[probe] = columns.offsets[column] as u8;
            masks[probe] = match self.test {
                Test::Equal => [[low; 16]; 2],
                Test::Range => Ranges::bounds(low, high).map(|bound| [bound; 16]),
                Test::Member => [members(union).unwrap_or_default(); 2],
                _ => [
                    buckets::mask(&columns.buckets, |it| it[column].lows),
                    buckets::mask(&columns.buckets, |it| it[column].highs),
                ],
            };
        }
        new(self.test, &offsets[..self.probes], masks.as_flattened().as_flattened())
    }
}

/// The test and the masks of one probe that passes the bytes of `class`, and few others.
pub(super) fn probe_of(class: Class) -> (Test, [[u8; 16]; 2]) {
    let buckets = buckets::of_class(class).0;
    let nibbles =
        [buckets::mask(&buckets, |it| it[0].lows), buckets::mask(&buckets, |it| it[0].highs)];
    members(class).map_or((Test::Nibbles, nibbles), |it| (Test::Member, [it; 2]))
}

/// Each byte of `class` at its low nibble, if they are ASCII and those differ. No byte is equal to
/// the entry of a nibble that is not used.
fn members(class: Class) -> Option<[u8; 16]> {
    let (mut table, mut used) = ([0; 16], 0_u16);
    table[0] = 1;
    for byte in class.bytes() {
        if !byte.is_ascii() || (used >> (byte % 16)) & 1 == 1 {
            return None;
        }
        (table[usize::from(byte % 16)], used) = (byte, used | (1 << (byte % 16)));
    }
    Some(table)
}
