//! The choice of loop and of batch size, which changes speed alone and so shows in no answer.

use super::*;

const LEN: usize = 1 << 17;

/// `unit` again and again, with the needle at each multiple of `gap`.
fn text(unit: &[u8], needle: &[u8], gap: usize) -> [u8; LEN] {
    core::array::from_fn(|at| *needle.get(at % gap).unwrap_or(&unit[at % unit.len()]))
}

/// The loop that a scan from the position 1 has chosen once it has come to each of `places`.
fn loops<const N: usize>(needle: &Needle<'_>, text: &[u8], places: [usize; N]) -> [Loop; N] {
    let (prefilter, mut scan) = (Prefilter::new(needle, text, false), Scan::new());
    scan.from = 1;
    places.map(|place| {
        while scan.from < place {
            assert!(scan.refill(&prefilter, needle.stride(false)), "the budget is spent");
        }
        scan.learnt.as_ref().unwrap().choose(needle, scan.from)
    })
}

#[test]
fn near_matches_are_listed_and_far_ones_are_sought() {
    let needle = &Needle::new(b"needle", false, 0);
    let (near, far) = (text(b".", b"needle", 500), text(b".", b"needle", 9000));
    let mut changing = far;
    changing[LEN / 3..LEN / 2].copy_from_slice(&near[LEN / 3..LEN / 2]);
    let places = [LEN / 8, LEN * 2 / 5, LEN * 3 / 4];
    assert_eq!(loops(needle, &near, places), [Loop::List; 3]);
    assert_eq!(loops(needle, &far, places), [Loop::Seek; 3]);
    assert_eq!(loops(needle, &changing, places), [Loop::Seek, Loop::List, Loop::Seek]);
}

#[test]
fn a_long_needle_skips_by_qgrams_unless_its_matches_are_near() {
    let bytes: [u8; 100] = core::array::from_fn(|at| at as u8 + 100);
    let needle = &Needle::new(&bytes, false, 0);
    assert_eq!(loops(needle, &text(b".", &bytes, 30_000), [LEN / 2]), [Loop::QGrams]);
    assert_eq!(loops(needle, &text(b".", &bytes, 300), [LEN / 2]), [Loop::List]);
}

#[test]
fn a_periodic_needle_skips_by_periods_once_its_probes_miss() {
    let needle = &Needle::new(&[b'x'; 100], false, 99);
    let shorter_runs: [u8; LEN] = core::array::from_fn(|at| b"x "[(at % 100 == 99) as usize]);
    assert_eq!(loops(needle, &shorter_runs, [2]), [Loop::Periods]);
    assert_eq!(loops(needle, &[b'.'; LEN], [2]), [Loop::Seek]);
}

#[test]
fn a_search_starts_with_more_probes_where_it_has_less_room_to_learn() {
    let probes = |bytes, from, positions| {
        Learnt::new(&Needle::new(bytes, false, 0), from, positions).tuner.count()
    };
    assert_eq!([probes(b"needle", DENSE_GAP, LEN), probes(b"needle", 9, LEN)], [2, 3]);
    assert_eq!(
        [probes(b"needle", 9, 1500), probes(b"that", 9, LEN), probes(b"a", 9, LEN)],
        [4, 4, 1]
    );
}

#[test]
fn batches_grow_with_the_way_come_and_start_small_on_trial() {
    let needle = &Needle::new(b"needle", false, 0);
    let mut learnt = Learnt::new(needle, 0, LEN);
    let sizes = [0, 5000, LEN].map(|at| learnt.batch_size(at));
    assert_eq!(sizes, [LEAST_BATCH, LEAST_BATCH + 5000, LARGEST_BATCH]);
    learnt.tuner.review(needle, LEN);
    assert_eq!([LEN, LEN + 100].map(|at| learnt.batch_size(at)), [LEAST_BATCH, LEAST_BATCH + 100]);
}
