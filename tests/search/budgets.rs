//! Steps on ordinary texts. A tuner or a skip that stops working changes no answer, but shows here.
//!
//! They are counted on `Word`, which every processor has: one probe costs 63 steps in 1,000 bytes.
//! Each budget is about 1.5 times what the search takes.

use std::ops::RangeBounds;

use const_kmp::__private::{InstructionSet, count_steps, with_instruction_set};
use fastrand::Rng;

use crate::support::Naive;
use crate::support::stretches::noise;

const LEN: usize = 1 << 19;
const LETTERS: &[u8] = b"     eeeetttaaaooiinnsshhrrdlcumwfgypb";

/// Holds the steps in 1,000 bytes to `budget`, in both directions, with and without folding.
#[track_caller]
fn check(needle: &[u8], text: &[u8], budget: impl RangeBounds<u64>) {
    for fold in [false, true] {
        let finder = Naive { needle, fold }.finder();
        let searches: [&dyn Fn() -> usize; 2] =
            [&|| finder.count(text), &|| finder.rfind_iter(text).count()];
        for search in searches {
            let (_, steps) = with_instruction_set(InstructionSet::Word, || count_steps(search));
            let rate = 1000 * steps / text.len() as u64;
            println!("{rate} steps in 1,000 bytes");
            assert!(budget.contains(&rate), "{rate} steps in 1,000 bytes, ignoring case: {fold}");
        }
    }
}

fn random(seed: u64, alphabet: &[u8], len: usize) -> Vec<u8> {
    noise(&mut Rng::with_seed(seed), alphabet, len)
}

#[test]
fn a_byte_that_the_text_lacks_is_the_only_probe() {
    check(b"the quiet one", &random(1, LETTERS, LEN), ..95);
}

#[test]
fn common_letters_take_few_probes() {
    check(b"another", &random(1, LETTERS, LEN), ..330);
}

#[test]
fn the_tuner_finds_the_byte_that_tells_records_apart() {
    check(b"{QZ#X=e}", &b"{QZ#X=t}".repeat(LEN / 8), ..125);
}

/// A false candidate is one step but takes the time of many, so here too few steps are the fault.
#[test]
fn small_alphabets_get_more_probes() {
    check(&random(2, b"ACGT", 12), &random(1, b"ACGT", LEN), 275..700);
    check(&random(2, b"01", 12), &random(1, b"01", LEN), 400..1000);
}

#[test]
fn probes_are_dropped_when_the_text_turns_easy() {
    let bits = random(1, b"01", 4000);
    check(&random(2, b"01", 12), &[&bits[..], &[b'.'; LEN], &bits].concat(), ..180);
}

#[test]
fn a_long_needle_skips() {
    check(&random(2, LETTERS, 200), &random(1, LETTERS, LEN), ..18);
}

#[test]
fn a_long_needle_of_two_values_skips_by_long_grams() {
    check(&random(2, b"01", 200), &random(1, b"01", LEN), ..110);
}

#[test]
fn skips_give_way_where_every_gram_is_the_needles() {
    let needle = [&b"a".repeat(199)[..], b"b"].concat();
    check(&needle, &[&b"b".repeat(1000)[..], &[b'a'; LEN], &[b'b'; 1000]].concat(), ..145);
}

#[test]
fn probes_that_cover_the_needle_leave_nothing_to_compare() {
    check(b"a", &[b'a'; LEN], ..95);
}

/// No few probes tell these runs from the needle: each stops one position in 40.
#[test]
fn a_periodic_needle_skips_over_shorter_runs() {
    let runs = |unit: &[u8], end: &[u8]| {
        [&unit.repeat(39 / unit.len())[..], end].concat().repeat(LEN / 40)
    };
    check(&[b'x'; 40], &runs(b"x", b" "), ..140);
    check(&b"xy".repeat(20), &runs(b"xy", b"yx"), ..400);
}
