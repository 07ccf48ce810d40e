//! The tuner's policy, which changes speed alone and so shows in no answer.

use super::*;

const TEXT: &[u8] = b"0123456789abcdefghij";
const NEEDLE: &Needle<'_> = &Needle::new(TEXT, false, 0);

fn active<const N: usize>(tuner: &Tuner) -> [usize; N] {
    assert_eq!(tuner.active().len(), N);
    core::array::from_fn(|index| tuner.active()[index].offset())
}

fn misses_borne(tuner: &mut Tuner, at: usize) -> usize {
    (0..1000).take_while(|_| !tuner.note_misses(at, 1)).count()
}

/// Meets false candidates that differ at `offset`, until more probes are wanted.
fn fail(tuner: &mut Tuner, needle: &Needle<'_>, at: usize, offset: usize) {
    for _ in 0..=BURST_OF_MISSES {
        tuner.note_mismatch(at, Mismatch { offset, pieces: 0 });
    }
    tuner.review(needle, at);
}

fn begin_trial(tuner: &mut Tuner) -> usize {
    let at = tuner.trial_at();
    tuner.review(NEEDLE, at);
    at
}

#[test]
fn probes_earn_their_budget() {
    assert_eq!(misses_borne(&mut Tuner::new(NEEDLE, 100, 2), 100), FIRST_MISSES);
    assert_eq!(misses_borne(&mut Tuner::new(NEEDLE, 100, 2), 1 << 20), BURST_OF_MISSES);
}

#[test]
fn a_false_candidate_names_the_next_probe() {
    let guesses = NEEDLE.probes().map(|probe| probe.offset());
    let other = (0..).find(|offset| !guesses.contains(offset)).unwrap();
    for flaw in [guesses[2], guesses[3], other] {
        let mut tuner = Tuner::new(NEEDLE, 0, 2);
        fail(&mut tuner, NEEDLE, 0, flaw);
        assert_eq!(active(&tuner), [flaw, guesses[0], guesses[1]]);
    }
}

#[test]
fn probes_come_singly_and_then_in_fours_and_the_last_bear_anything() {
    let mut tuner = Tuner::new(NEEDLE, 0, 1);
    for (flaw, count) in [1, 2, 3, 4, 8, 8, 8, 8, 12, 12, 12, 12].into_iter().enumerate() {
        assert_eq!(tuner.count(), count);
        fail(&mut tuner, NEEDLE, 0, flaw);
    }
    assert_eq!((tuner.count(), misses_borne(&mut tuner, 0)), (12, 1000));
}

/// Candidates go uncompared where the probes cover the needle, so none may count twice.
#[test]
fn the_probes_differ_whatever_they_are_taught() {
    for (len, step) in (1..=TEXT.len()).flat_map(|len| (0..7).map(move |step| (len, step))) {
        let needle = &Needle::new(&TEXT[..len], false, 0);
        let mut tuner = Tuner::new(needle, 0, 2);
        for round in 0..60 {
            match round % 7 < step {
                true => tuner.review(needle, tuner.trial_at()),
                false => fail(&mut tuner, needle, 0, round * step % len),
            }
            let offsets = tuner.active().iter().fold(0_u32, |all, probe| all | 1 << probe.offset());
            assert!(offsets.count_ones() as usize == tuner.count() && offsets >> len == 0);
        }
    }
}

#[test]
fn the_first_trial_waits_longer_among_dense_matches() {
    let waits = [2, 3].map(|count| Tuner::new(NEEDLE, 7, count).trial_at() - 7);
    assert_eq!(waits, [FIRST_TRIAL, 4 * FIRST_TRIAL]);
    let mut tuner = Tuner::new(NEEDLE, 0, 2);
    for (at, count) in [(FIRST_TRIAL - 1, 2), (FIRST_TRIAL, 1)] {
        tuner.review(NEEDLE, at);
        assert_eq!(tuner.count(), count);
    }
}

#[test]
fn failed_trials_drop_each_probe_in_turn_and_grow_rarer() {
    let mut tuner = Tuner::new(NEEDLE, 0, 3);
    let [a, b, c] = active(&tuner);
    for (kept, wait) in [([a, b], 3), ([a, c], 9), ([b, c], 27)] {
        let at = begin_trial(&mut tuner);
        assert_eq!((active(&tuner), tuner.trial_start()), (kept, at));
        fail(&mut tuner, NEEDLE, at, 0);
        assert_eq!((tuner.count(), tuner.trial_at() - at), (3, wait * FIRST_TRIAL));
    }
}

#[test]
fn trials_that_succeed_come_sooner_until_one_probe_is_left() {
    let mut tuner = Tuner::new(NEEDLE, 0, 3);
    for _ in 0..2 {
        let at = begin_trial(&mut tuner);
        fail(&mut tuner, NEEDLE, at, 0);
    }
    for (count, wait) in [(2, 9 * FIRST_TRIAL), (1, 3 * FIRST_TRIAL), (1, LONGEST_TRIAL)] {
        let at = begin_trial(&mut tuner);
        assert_eq!((tuner.count(), tuner.trial_at() - at), (count, wait));
    }
}
