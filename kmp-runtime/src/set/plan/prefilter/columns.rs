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

pub(super) struct Columns {
    pub(super) offsets: Vec<usize>,
    /// For each, the bytes that any needle has there. Past its end a needle has every byte.
    pub(super) unions: Vec<Class>,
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
        for needle in needles.iter().take(MOST_APART + 1) {
            let len = if let Needle::Classes(_) = needle { MAX_POSITIONS } else { depth };
            for_each_shape(needle, fold, len, 0, &mut |shape| shapes.push(shape.to_vec()));
        }
        let is_crowd = shapes.len() > MOST_APART;
        let offsets = telling_offsets(&shapes, if is_crowd { 4 } else { depth });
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
        buckets::merge(&mut buckets, &odds);
        Self { offsets, unions, buckets, is_exact, odds }
    }
}

/// The first `depth` offsets of each shape that are no wildcard: each one's first, then each one's
/// second, and so on.
fn telling_offsets(shapes: &[Vec<Class>], depth: usize) -> Vec<usize> {
    let (mut offsets, mut next) = (Vec::new(), vec![0; shapes.len()]);
    for _ in 0..depth {
        for (shape, at) in shapes.iter().zip(&mut next) {
            *at += shape.iter().skip(*at).take_while(|&&class| class == Class::ALL).count();
            if *at < shape.len() && offsets.len() < MOST_COLUMNS && !offsets.contains(at) {
                offsets.push(*at);
            }
            *at += 1;
        }
    }
    if offsets.is_empty() { vec![0] } else { offsets }
}
