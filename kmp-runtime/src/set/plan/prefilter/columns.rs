//! The offsets that Teddy might probe, and what its needles have there.

use alloc::vec;
use alloc::vec::Vec;

use super::buckets::{self, BUCKETS, Bucket, Nibbles};
use super::odds::Odds;
use super::shapes::for_each_shape;
use crate::set::plan::class::Class;
use crate::set::plan::needle::{MAX_POSITIONS, Needle};

/// Up to this many shapes start in a bucket each. More are first grouped by length and first byte.
pub(super) const MOST_APART: usize = 48;
const MOST_COLUMNS: usize = 24;
/// What all the needles share, such as `https://`, is likely to be in the text too. What they share at
/// several offsets, such as the zeros of UTF-16, is likely to be all over it.
const SHARED: f32 = 1.0 / 256.0;
const SHARED_AND_REPEATED: f32 = 1.0 / 8.0;

pub(super) struct Columns {
    pub(super) offsets: Vec<usize>,
    /// For each, the bytes that any needle has there. Past its end a needle has every byte.
    pub(super) unions: Vec<Class>,
    /// A bit for each in which all the needles agree, if those are several, but not all.
    pub(super) shared: u32,
    /// The least share of the positions that probes of those are taken to pass, however many they are.
    pub(super) shared_odds: f32,
    pub(super) buckets: Vec<Bucket>,
    /// Whether there is one column, and the buckets pass just its bytes.
    pub(super) is_exact: bool,
    pub(super) odds: Odds,
}

impl Columns {
    /// For at least one needle.
    pub(super) fn new(needles: &[&Needle], fold: bool) -> Self {
        let (depth, mut shapes) =
            (if needles.len() <= BUCKETS { MOST_COLUMNS } else { 8 }, Vec::new());
        let prefix = shared_prefix(needles);
        for needle in needles.iter().take(MOST_APART + 1) {
            let len = if let Needle::Classes(_) = needle { MAX_POSITIONS } else { prefix + depth };
            for_each_shape(needle, fold, len, 0, &mut |shape| shapes.push(shape.to_vec()));
        }
        let is_crowd = shapes.len() > MOST_APART;
        let offsets = telling_offsets(&shapes, prefix, if is_crowd { 4 } else { depth });
        let class = |shape: &[Class], at: usize| shape.get(at).copied().unwrap_or(Class::ALL);

        let mut unions = vec![Class::EMPTY; offsets.len()];
        let mut buckets = vec![Bucket::new(); if is_crowd { 32 } else { shapes.len() }];
        let mut add = |bucket: usize, class_at: &dyn Fn(usize) -> Class| {
            buckets[bucket].resize(offsets.len(), Nibbles::default());
            for (column, &at) in offsets.iter().enumerate() {
                unions[column] = unions[column] | class_at(at);
                buckets[bucket][column].add(Nibbles::of(class_at(at)));
            }
        };
        if is_crowd {
            let group = |len: usize, first: Class| {
                8 * (len.min(4) - 1) + first.bytes().next().map_or(0, usize::from) % 8
            };
            let len = offsets.iter().max().map_or(1, |last| last + 1);
            for needle in needles {
                if let Needle::Chars(_) = needle {
                    for_each_shape(needle, fold, len, 0, &mut |it| {
                        add(group(it.len(), it[0]), &|at| class(it, at))
                    });
                } else {
                    let class = |at| {
                        if at < needle.positions() { needle.class(at, fold) } else { Class::ALL }
                    };
                    add(group(needle.positions(), class(0)), &class);
                }
            }
            buckets.retain(|bucket| !bucket.is_empty());
        } else {
            shapes.iter().enumerate().for_each(|(index, shape)| add(index, &|at| class(shape, at)));
        }

        // What all the needles have at one offset is no commoner for that.
        let classes = shapes.iter().enumerate().flat_map(|(index, shape)| {
            let columns =
                offsets.iter().zip(&unions).map(|(&at, &union)| (class(shape, at), union));
            columns.filter(move |(class, union)| index == 0 || class != union).map(|it| it.0)
        });
        let (odds, mut is_exact) = (Odds::new(classes), false);
        if let [union] = unions[..] {
            (buckets, is_exact) = buckets::of_class(union);
        }
        let is_shared =
            |&column: &usize| shapes.iter().all(|it| class(it, offsets[column]) == unions[column]);
        let shared =
            (0..offsets.len()).filter(is_shared).fold(0_u32, |bits, column| bits | 1 << column);
        let shared =
            if (2..offsets.len() as u32).contains(&shared.count_ones()) { shared } else { 0 };
        let shared_classes =
            || (0..offsets.len()).filter(|it| shared >> it & 1 == 1).map(|it| unions[it]);
        let distinct = shared_classes().fold(Class::EMPTY, |all, class| all | class).len();
        let is_repeated = 2 * distinct <= shared_classes().map(Class::len).sum();
        let shared_odds = if is_repeated { SHARED_AND_REPEATED } else { SHARED };
        buckets::merge(&mut buckets, &odds);
        Self { offsets, unions, shared, shared_odds, buckets, is_exact, odds }
    }
}

/// The bytes with which all the needles start, if they are several and plain.
fn shared_prefix(needles: &[&Needle]) -> usize {
    let first = needles[0].plain_bytes();
    let shared = |needle: &&Needle| {
        first.iter().zip(needle.plain_bytes()).take_while(|(a, b)| a == b).count()
    };
    needles[1..].iter().map(shared).min().unwrap_or(0).min(MAX_POSITIONS - MOST_COLUMNS)
}

/// The first `depth` offsets of each shape that are no wildcard, and are past the `prefix` that they
/// share: each one's first, then each one's second, and so on. Then some of that prefix.
fn telling_offsets(shapes: &[Vec<Class>], prefix: usize, depth: usize) -> Vec<usize> {
    let (mut offsets, mut next) = (Vec::new(), vec![prefix; shapes.len()]);
    let in_prefix = prefix.min(MOST_COLUMNS / 2);
    for _ in 0..depth {
        for (shape, at) in shapes.iter().zip(&mut next) {
            *at += shape.iter().skip(*at).take_while(|&&class| class == Class::ALL).count();
            if *at < shape.len()
                && offsets.len() + in_prefix < MOST_COLUMNS
                && !offsets.contains(at)
            {
                offsets.push(*at);
            }
            *at += 1;
        }
    }
    offsets.extend(0..in_prefix);
    if offsets.is_empty() { vec![0] } else { offsets }
}
