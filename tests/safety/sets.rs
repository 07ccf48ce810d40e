//! Sets of needles, on texts that touch an unreadable page, and with tables that are all wrong.

use const_kmp::__private::any::{
    Anchors, Bytes, Classes, Gate, InlineScratch, Levels, MatchKind, NearTeddy, Positions,
    Prefilter, QGrams, Ranges, Set, Several, Table, Tables, Teddy, Test, Trie, matcher,
};
use const_kmp::any::{Matcher, Pattern};
use const_kmp::kmp_any;
use fastrand::Rng;

use crate::fence::{EDGES, Fence};
use crate::naive_set::NaiveSet;
use crate::support::{on_each_instruction_set, random_len};

const LONGEST: usize = 420;

/// Each length has a text in which `sample` is cut short by each edge, so that every search runs to
/// the end, and one in which it touches each edge.
fn check_lengths<P: Pattern>(set: &NaiveSet, matcher: &Matcher<P>, sample: &[u8]) {
    let mut fence = Fence::new(LONGEST);
    for len in 0..=LONGEST {
        for (first, last) in [(&sample[1..], &sample[..sample.len() - 1]), (sample, sample)] {
            let mut text = vec![b'.'; len];
            text.iter_mut().zip(first).for_each(|(to, from)| *to = *from);
            text.iter_mut().rev().zip(last.iter().rev()).for_each(|(to, from)| *to = *from);
            for edge in EDGES {
                let text = fence.place(&text, edge);
                on_each_instruction_set(|| set.check(matcher, text));
            }
        }
    }
}

#[test]
fn macros_on_every_length() {
    check_lengths(&NaiveSet::plain(["\0", "&"]), &kmp_any!("\0" | "&"), b"&");
    let set = NaiveSet::plain(["<!--", "</", "<?"]);
    check_lengths(&set, &kmp_any!("<!--" | "</" | "<?"), b"<!--");
    let set = NaiveSet::plain(["aaaaaaaaaaaZ", "Qaaaaaaaaaaa"]);
    check_lengths(&set, &kmp_any!("aaaaaaaaaaaZ" | "Qaaaaaaaaaaa"), b"aaaaaaaaaaaZ");
}

#[test]
fn hashed_sets_on_every_length() {
    for len in [3, 6, 11] {
        let word = |index: u64| format!("{:016x}", index.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let set = NaiveSet::plain((1..=60).map(|index| word(index)[..len].to_owned()));
        check_lengths(&set, &set.finder(), &word(1).as_bytes()[..len]);
    }
}

#[test]
fn random_sets_at_each_edge() {
    let (rng, mut fence) = (&mut Rng::with_seed(6), Fence::new(1 << 15));
    for _ in 0..120 {
        let draw = if rng.u8(..4) == 0 { NaiveSet::random_list } else { NaiveSet::random };
        let set = draw(rng).under_any_rule(rng);
        let finder = set.finder();
        for longest in [80, 300, 20_000 / set.needles.len()] {
            let len = random_len(rng, longest);
            let text = set.random_text(rng, len);
            let text = fence.place(&text, EDGES[rng.usize(..2)]);
            on_each_instruction_set(|| set.check(&finder, text));
        }
    }
}

/// A set whose probes are noise, and whose comparisons claim a match that is far too long.
#[derive(Clone, Copy)]
struct Liar<const SEED: u32>;

const fn noise(mut seed: u32) -> [u8; 1500] {
    let (mut bytes, mut index) = ([0; 1500], 0);
    while index < bytes.len() {
        seed = seed.wrapping_mul(0x2C92_77B5).wrapping_add(0x9E37_79B9);
        (bytes[index], index) = ((seed >> 24) as u8, index + 1);
    }
    bytes
}

impl<const SEED: u32> Liar<SEED> {
    const NOISE: &'static [u8] = &noise(SEED);
    const TEDDY: Teddy =
        Teddy::new(Test::Nibbles, Self::NOISE.split_at(SEED as usize).0, Self::NOISE);
}

impl<const SEED: u32> Set for Liar<SEED> {
    const TABLES: &'static Tables = &Tables {
        needles: 1,
        min_len: 0,
        max_len: 0,
        kind: MatchKind::LeftmostLongest,
        positions: Positions::Bytes,
        first_needle: Bytes::new(&[]),
        trie: Trie {
            codes: Bytes::new(&[]),
            units: Bytes::new(&[]),
            high_bases: Bytes::new(&[]),
            states: Table::EMPTY,
            exits: Table::EMPTY,
            reports: Table::EMPTY,
            needles: Table::EMPTY,
        },
        classes: Classes::NONE,
        prefilter: Prefilter {
            gate: Some(Gate::new(
                Test::Member,
                Self::NOISE,
                [0, 0, 70, usize::MAX][SEED as usize],
                true,
            )),
            levels: Some(Levels::new(&[Self::TEDDY], 0, if SEED == 3 { Some(0) } else { None })),
            near: NearTeddy::new(Test::Nibbles, Self::NOISE.split_at(2).0, Self::NOISE, SEED == 1),
            ranges: Ranges::new(&[[Self::NOISE[0], 0, 200]]),
            is_crowded: SEED == 3,
            peek: 16 * SEED as usize,
            qgrams: QGrams {
                scan: QGrams::SCAN,
                stride: SEED as usize,
                mask: u64::MAX,
                entries: Bytes::new(Self::NOISE.split_at([0, 0, 1499, 17][SEED as usize]).0),
                start_mask: u64::MAX,
                starts: Bytes::new(Self::NOISE.split_at(9).0),
            },
            anchors: Anchors {
                offsets: u64::MAX,
                key_mask: 3,
                shift: 62,
                buckets: Table::new([1], Bytes::new(&[0, 1, 2, 60, 200, 0, 0, 0])),
                entries: Bytes::new(Self::NOISE),
            },
            is_exact: false,
            reach: 0,
        },
    };
    const COMPARES_IN_CODE: bool = true;
    type Scratch = InlineScratch<0, 0, 0>;
    type Only = Several;

    fn match_at(text: &[u8]) -> Option<(usize, usize)> {
        (text.first()? % 4 == 0).then_some((7, 100))
    }
}

#[test]
fn probes_that_lie_stay_inside_the_text() {
    fn lies<const SEED: u32>(text: &[u8]) -> usize {
        let set = matcher(Liar::<SEED>);
        set.count(text) + usize::from(set.is_match(text)) + set.find(text).iter().count()
    }
    let (text, mut fence, mut heard) = (noise(9), Fence::new(1500), 0);
    for (len, edge) in (0..600).flat_map(|len| EDGES.map(|edge| (len, edge))) {
        let text = fence.place(&text[..len], edge);
        on_each_instruction_set(|| heard += lies::<1>(text) + lies::<2>(text) + lies::<3>(text));
    }
    assert!(heard > 0, "the probes passed nothing, so no lie was told");
}
