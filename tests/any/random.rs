//! Seeded random sets, on each instruction set.

use const_kmp::__private::any::{Class, Needle};
use fastrand::Rng;

use crate::naive::NaiveSet;
use crate::support::{on_each_instruction_set, random_cut, random_len};

#[test]
fn random_sets_in_random_texts() {
    let mut rng = Rng::with_seed(1);
    on_each_instruction_set(|| {
        for _ in 0..400 {
            let set = NaiveSet::random(&mut rng).under_any_rule(&mut rng);
            let finder = set.finder();
            for longest in [40, 200, 200, 40_000 / set.needles.len()] {
                let len = random_len(&mut rng, longest);
                set.check(&finder, &set.random_text(&mut rng, len));
            }
        }
    });
}

#[test]
fn random_lists_in_random_texts() {
    let rng = &mut Rng::with_seed(5);
    on_each_instruction_set(|| {
        for _ in 0..60 {
            let set = NaiveSet::random_list(rng).under_any_rule(rng);
            let finder = set.finder();
            for longest in [40, 200, 600_000 / set.needles.len()] {
                let len = random_len(rng, longest);
                set.check(&finder, &set.random_text(rng, len));
            }
            let text = set.random_text(rng, 1000);
            set.check_chunks(&finder, &random_cut(rng, &text));
        }
    });
}

#[test]
fn random_classes_of_one_byte() {
    let mut rng = Rng::with_seed(2);
    let text: Vec<u8> = (0..=255).chain((0..300).map(|_| rng.u8(..))).collect();
    on_each_instruction_set(|| {
        for _ in 0..200 {
            let highest = if rng.bool() { 0x7F } else { 0xFF };
            let needles = (0..=random_len(&mut rng, 40)).map(|_| {
                let low = rng.u8(..=highest);
                Needle::Classes(vec![Class::range(
                    low,
                    low.saturating_add(rng.u8(..9).saturating_sub(5)),
                )])
            });
            let set = NaiveSet::of(needles.collect());
            set.check(&set.finder(), &text);
        }
    });
}

#[test]
fn one_match_is_found_at_every_distance_from_each_end() {
    let words = (0..200).map(|index| format!("{:08x}", 0x9E37_79B9_u32.wrapping_mul(index + 1)));
    let sets =
        [NaiveSet::plain(["<", "&"]), NaiveSet::plain(["GET", "POST"]), NaiveSet::plain(words)];
    on_each_instruction_set(|| {
        for set in &sets {
            let (finder, needle) =
                (set.finder(), set.sample(&mut Rng::with_seed(3), &set.needles[1]));
            for (before, after) in
                (0..400).chain(4080..4110).flat_map(|it| [(it, 0), (it, 9000), (0, it), (9000, it)])
            {
                let text = [&vec![b'.'; before][..], &needle, &vec![b'.'; after]].concat();
                let want = Some(before..before + needle.len());
                assert_eq!(finder.find(&text).map(|it| it.range()), want);
                assert_eq!(finder.rfind(&text).map(|it| it.range()), want);
                assert!(finder.find_iter(&text).map(|it| it.range()).eq(want));
            }
        }
    });
}

#[test]
fn a_dictionary() {
    let mut rng = Rng::with_seed(4);
    let words =
        (0..17_000).map(|_| (0..rng.usize(4..9)).map(|_| rng.u8(b'a'..=b'p')).collect::<Vec<_>>());
    let set = NaiveSet { fold: true, ..NaiveSet::plain(words) };
    set.check(&set.finder(), &set.random_text(&mut rng, 600));
}
