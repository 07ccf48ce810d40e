//! Dijkstra, who counts the matches and thinks in shifts.

use kmp_codegen::__private::{Plan, borders};
use kmp_codegen::Algorithm::MorrisPratt;

use crate::generated::for_each_case;
use crate::{Run, small_needles, words};

/// The least shift after which the first `k` elements agree with themselves.
fn d(needle: &[u8], k: usize) -> usize {
    (1..=k).find(|&i| (0..k - i).all(|j| needle[j] == needle[i + j])).unwrap()
}

/// His program that sets `d(1)` to `d(N)`, with the comparisons that it made.
fn initialize_d(needle: &[u8]) -> (Vec<usize>, usize) {
    let (mut shifts, mut comparisons) = (Vec::new(), 0);
    let mut i = 0;
    while shifts.len() < needle.len() {
        i += 1;
        let pairs = needle.iter().zip(&needle[i..]).inspect(|_| comparisons += 1);
        let j = pairs.take_while(|(a, b)| a == b).count();
        shifts.resize(shifts.len().max(i + j), i);
    }
    (shifts, comparisons)
}

/// His search, cut short at its first match.
fn first_match(needle: &[u8], text: &[u8]) -> Run {
    Run::of(text, |same| {
        let (mut r, mut k) = (0, 0);
        while r + needle.len() <= text.len() {
            while k < needle.len() && same(r + k, needle[k]) {
                k += 1;
            }
            match k {
                _ if k == needle.len() => return Some(r),
                0 => r += 1,
                _ => (r, k) = (r + d(needle, k), k - d(needle, k)),
            }
        }
        None
    })
}

#[test]
fn shifts_are_lengths_less_our_borders() {
    for needle in small_needles() {
        let shifts: Vec<_> = (1..=needle.len()).map(|k| d(&needle, k)).collect();
        let ours: Vec<_> = (1..).zip(borders(&needle)).map(|(k, border)| k - border).collect();
        assert_eq!(shifts, ours);
        assert_eq!(shifts, initialize_d(&needle).0);
        assert!(shifts.is_sorted());
        for (k, state) in Plan::new(&needle, MorrisPratt).states.iter().enumerate().skip(1) {
            assert_eq!(state.jump.shift(k), d(&needle, k));
        }
    }
    assert_eq!(d(&[1, 2, 3, 4, 5], 5), 5);
}

/// He stops once the needle no longer fits. A machine that can be resumed reads to the end.
#[test]
fn morris_pratt_compares_as_his_search_while_the_needle_fits() {
    for_each_case(|programs, text| {
        let (ours, his) = (programs.run(MorrisPratt, text), first_match(programs.needle, text));
        assert_eq!(ours.found, his.found);
        assert!(ours.comparisons.starts_with(&his.comparisons));
        assert!(ours.found.is_none() || ours == his);
        let tail = &ours.comparisons[his.comparisons.len()..];
        assert!(tail.iter().all(|&(at, _)| at + programs.needle.len() > text.len()));
    });
}

/// He takes the whole to run in time M + N. The search does, but the shifts are found by starting
/// each trial afresh.
#[test]
fn his_initialization_is_quadratic() {
    for len in [100, 1000] {
        let mut needle = vec![b'a'; len];
        needle[len - 1] = b'b';
        assert_eq!(initialize_d(&needle).1, len * (len - 1) / 2);
    }
}

#[test]
fn exercise_2_two_valued_elements_are_compared_once() {
    macro_rules! check {
        ($($needle:tt)*) => {$({
            kmp_macro::kmp! { fn find = $needle, trace; }
            for text in words(&[0, 1], 11) {
                let text: Vec<bool> = text.iter().map(|&bit| bit == 1).collect();
                let mut offsets = Vec::new();
                let found = find(&text, |at, _| offsets.push(at));
                assert_eq!(found, text.windows($needle.len()).position(|window| window == $needle));
                let read = found.map_or(text.len(), |start| start + $needle.len());
                assert_eq!(offsets, Vec::from_iter(0..read));
            }
        })*};
    }
    check! {
        [true]
        [true, false]
        [false, false, false, true]
        [true, true, false, true, true]
        [true, false, true, true, false, true, false, true]
    }
}
