//! Long texts, which take a `Finder` down every route of the scan.

use fastrand::Rng;

use crate::support::stretches::{Stretch, fibonacci, noise, route_texts};
use crate::support::*;

/// The lengths at which a comparison changes its width, a route ends, and skips begin and
/// reach their longest.
const LENGTHS: [usize; 14] = [1, 2, 3, 4, 7, 8, 12, 16, 17, 33, 64, 65, 120, 300];

fn check_routes(seed: u64, mut needle_of: impl FnMut(&mut Rng, usize) -> Vec<u8>) {
    let rng = &mut Rng::with_seed(seed);
    for (index, len) in LENGTHS.into_iter().enumerate() {
        // Callers alternate odd and even seeds, so each length is searched both ways.
        let naive = Naive { needle: &needle_of(rng, len), fold: (index as u64 + seed) % 2 == 1 };
        let finder = naive.finder();
        for text in route_texts(rng, naive) {
            on_each_instruction_set(|| naive.check(&finder, &text));
            naive.check_stream(&finder, &random_cut(rng, &text));
        }
    }
}

#[test]
fn needles_of_many_values() {
    check_routes(0, |rng, len| noise(rng, b"etaoinSHRDLU @[`{\0\x80\xff", len));
}

#[test]
fn needles_of_two_values() {
    check_routes(1, |rng, len| noise(rng, b"ab", len));
}

#[test]
fn needles_with_a_short_period() {
    check_routes(2, |_, len| b"aab".iter().copied().cycle().take(len).collect());
}

#[test]
fn needles_with_many_borders() {
    check_routes(3, |_, len| fibonacci(len));
}

/// Candidates go unchecked once the probes seem to cover the needle, so no probe may count twice.
#[test]
fn near_misses_of_a_needle_that_probes_can_cover() {
    for seed in 0..240 {
        let rng = &mut Rng::with_seed(seed);
        let needle = noise(rng, b"ab", [7, 8, 9, 11, 12, 12][seed as usize % 6]);
        let naive = Naive::exact(&needle);
        let text = Stretch::NearMisses.text(rng, naive, 20_000);
        let starts: Vec<_> = naive.finder().find_overlapping_iter(&text).collect();
        assert_eq!(starts, naive.overlapping(&text), "{}", naive.describe(&text));
    }
}

/// A skip that is one position too long, or a batch that ends one too late, misses just one offset.
#[test]
fn one_far_match_at_every_offset_of_a_leap() {
    let rng = &mut Rng::with_seed(7);
    for (alphabet, len) in [(&b"abcdefghijklmnop"[..], 90), (b"ab", 100), (b"abcdefgh", 280)] {
        let needle = noise(rng, alphabet, len);
        let (finder, background) = (Naive::exact(&needle).finder(), noise(rng, alphabet, 30_000));
        let last = background.len() - len;
        for at in (0..300).flat_map(|step| [step, last / 2 + step, last - step]) {
            let mut text = background.clone();
            text[at..][..len].copy_from_slice(&needle);
            assert_eq!((finder.find(&text), finder.rfind(&text)), (Some(at), Some(at)));
        }
    }
}

#[test]
fn more_matches_than_a_batch_holds() {
    for (unit, len) in [("a", 1), ("a", 2), ("ab", 5), ("a", 40), ("abc", 5000)] {
        let text = unit.repeat(60_000 / unit.len()).into_bytes();
        let naive = Naive::exact(&text[..len]);
        on_each_instruction_set(|| naive.check(&naive.finder(), &text));
    }
}
