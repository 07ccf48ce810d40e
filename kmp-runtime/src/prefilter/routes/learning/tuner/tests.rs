//! The tuner's policy, which changes speed alone and so shows in no answer.

use super::*;

const TEXT: &[u8] = b"0123456789abcdefghij";
const NEEDLE: &Needle<'_> = &Needle::new(TEXT, false, 0);

fn active<const N: usize>(tuner: &Tuner) -> [usize; N] {
    assert_eq!(tuner.active().len(), N);
    core::array::from_fn(|index| tuner.active()[index].offset())
}

fn misses_borne(tuner: &mut Tuner, at: usize) -> usize {
    (0..1000).take_while(|_| !tuner.misses_too_often(at)).count()
}

fn learn_from_flaw(tuner: &mut Tuner, flaw: usize) {
    let window: [u8; 20] = core::array::from_fn(|at| if at == flaw { b'!' } else { TEXT[at] });
    tuner.learn(NEEDLE, &window, 0..TEXT.len());
}

fn relax(tuner: &mut Tuner) -> usize {
    let at = tuner.trial_at();
    tuner.relax_if_due(at);
    at
}

#[test]
fn probes_earn_their_credit() {
    assert_eq!(misses_borne(&mut Tuner::new(NEEDLE, 100, 2), 100), FIRST_MISSES);
    assert_eq!(misses_borne(&mut Tuner::new(NEEDLE, 100, 2), 1 << 20), BURST_OF_MISSES);
}

#[test]
fn the_last_level_bears_anything() {
    let mut tuner = Tuner::new(NEEDLE, 0, 1);
    for count in LEVELS {
        let borne = if count == 12 { 1000 } else { FIRST_MISSES };
        assert_eq!((tuner.count(), misses_borne(&mut tuner, 0)), (count, borne));
        tuner.tighten(0);
    }
    assert_eq!(tuner.count(), 12);
}

#[test]
fn a_false_candidate_names_the_next_probe() {
    let guesses = NEEDLE.probes().map(|probe| probe.offset());
    let other = (0..).find(|offset| !guesses.contains(offset)).unwrap();
    for (flaw, known) in [(guesses[2], 4), (guesses[3], 4), (other, 5)] {
        let mut tuner = Tuner::new(NEEDLE, 0, 2);
        learn_from_flaw(&mut tuner, flaw);
        tuner.tighten(0);
        assert_eq!((active(&tuner), tuner.known().len()), ([flaw, guesses[0], guesses[1]], known));
    }
}

#[test]
fn an_active_probe_is_not_learnt_again() {
    let mut tuner = Tuner::new(NEEDLE, 0, 2);
    learn_from_flaw(&mut tuner, NEEDLE.probes()[1].offset());
    assert_eq!(tuner.known().len(), FIRST_PROBES);
}

#[test]
fn lessons_are_for_a_missing_spare_or_too_many_misses() {
    let wants = |tuner: &Tuner| [false, true].map(|too_often| tuner.wants_lesson(too_often));
    assert_eq!(wants(&Tuner::new(NEEDLE, 0, 3)), [false, true]);
    let mut tuner = Tuner::new(NEEDLE, 0, 4);
    assert_eq!(wants(&tuner), [true, true]);
    relax(&mut tuner);
    assert_eq!(wants(&tuner), [false, false]);
}

#[test]
fn the_first_trial_waits_longer_among_dense_matches() {
    let waits = [2, 3].map(|count| Tuner::new(NEEDLE, 7, count).trial_at() - 7);
    assert_eq!(waits, [FIRST_TRIAL, 4 * FIRST_TRIAL]);
    let mut tuner = Tuner::new(NEEDLE, 0, 2);
    tuner.relax_if_due(FIRST_TRIAL - 8 * BLOCK);
    assert_eq!(tuner.count(), 2);
    tuner.relax_if_due(FIRST_TRIAL - 8 * BLOCK + 1);
    assert_eq!(tuner.count(), 1);
}

#[test]
fn failed_trials_drop_each_probe_in_turn_and_grow_rarer() {
    let mut tuner = Tuner::new(NEEDLE, 0, 3);
    let [a, b, c] = active(&tuner);
    for (kept, wait) in [([a, b], 3), ([a, c], 9), ([b, c], 27)] {
        let at = relax(&mut tuner);
        assert_eq!(active(&tuner), kept);
        tuner.tighten(at);
        assert_eq!((tuner.count(), tuner.trial_at() - at), (3, wait * FIRST_TRIAL));
    }
}

#[test]
fn trials_that_succeed_come_sooner_until_one_probe_is_left() {
    let mut tuner = Tuner::new(NEEDLE, 0, 3);
    for _ in 0..2 {
        let at = relax(&mut tuner);
        tuner.tighten(at);
    }
    for (count, wait) in [(2, 9 * FIRST_TRIAL), (1, 3 * FIRST_TRIAL), (1, LONGEST_TRIAL)] {
        let at = relax(&mut tuner);
        assert_eq!((tuner.count(), tuner.trial_at() - at), (count, wait));
    }
}
