//! The linear program that Bird derives from his second stack program.

use alloc::vec;
use alloc::vec::Vec;

use super::SEPARATOR;

/// Whether two words of `#word#word#…#` are equal: the verdict of [`duplicates`], with no automaton.
///
/// A tape that does not start and end with `#` gives `false`. Time is linear in the tape, times
/// at worst the number of distinct bytes in it. Memory is two `usize` for each byte.
///
/// ```
/// use const_kmp::pushdown::has_duplicates;
///
/// assert!(has_duplicates("#to#be#or#not#to#"));
/// assert!(!has_duplicates("#to#too##"));
/// ```
///
/// [`duplicates`]: super::duplicates()
pub fn has_duplicates(tape: impl AsRef<[u8]>) -> bool {
    let tape = tape.as_ref();
    if tape.first() != Some(&SEPARATOR) || tape.last() != Some(&SEPARATOR) {
        return false;
    }
    let twins = twins(tape, |_| ());
    (1..tape.len()).any(|end| tape[end] == SEPARATOR && twins[end] != end)
}

/// Bird's σ: for each offset, the next separator after it, where the last stands for the first.
fn next_separators(tape: &[u8]) -> Vec<usize> {
    let mut next = vec![0; tape.len()];
    for offset in (1..tape.len() - 1).rev() {
        next[offset - 1] = if tape[offset] == SEPARATOR { offset } else { next[offset] };
    }
    next
}

/// Bird's G: for each offset but 0, the same place in the next word that is equal up to and
/// including that place, going on from the last word to the first. A word's end counts as its own.
///
/// `on_hop` gets each offset from which the search goes on to another word.
fn twins(tape: &[u8], mut on_hop: impl FnMut(usize)) -> Vec<usize> {
    let next_separators = next_separators(tape);
    let mut twins = vec![0; tape.len()];
    for first in 1..tape.len() {
        // Twins form a cycle. It is filled in one go, from the cycle of the bytes before them.
        let mut offset = first;
        while twins[offset] == 0 {
            let mut before = offset - 1;
            let hops = if tape[before] == SEPARATOR { &next_separators } else { &twins };
            loop {
                on_hop(before);
                before = hops[before];
                if tape[before + 1] == tape[offset] {
                    break;
                }
            }
            twins[offset] = before + 1;
            offset = before + 1;
        }
    }
    twins
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeSet;

    use super::*;

    /// Every well-formed tape over `a`, `b` and `#` of 2 to 10 bytes.
    fn tapes() -> impl Iterator<Item = Vec<u8>> {
        (0..=8).flat_map(|len| {
            (0..3usize.pow(len)).map(move |code| {
                let inside = (0..len).map(|digit| b"ab#"[code / 3usize.pow(digit) % 3]);
                [SEPARATOR].into_iter().chain(inside).chain([SEPARATOR]).collect()
            })
        })
    }

    /// How often lines 5 and 6 of Bird's program hop: by σ, and by G.
    fn hops(tape: &[u8]) -> (usize, usize) {
        let (mut by_separator, mut by_twin) = (0, 0);
        twins(tape, |from| if tape[from] == SEPARATOR { by_separator += 1 } else { by_twin += 1 });
        (by_separator, by_twin)
    }

    #[test]
    fn g_is_a_permutation_that_links_equal_prefixes() {
        for tape in tapes() {
            let last = tape.len() - 1;
            let prefix = |end: usize| {
                &tape[tape[..end].iter().rposition(|&byte| byte == SEPARATOR).unwrap()..=end]
            };
            let twins = twins(&tape, |_| ());
            for (x, &twin) in twins.iter().enumerate().skip(1) {
                let next = (x + 1..=last).chain(1..=x).find(|&y| prefix(y) == prefix(x));
                assert_eq!(Some(twin), next);
            }
            assert!(twins[1..].iter().copied().collect::<BTreeSet<_>>().into_iter().eq(1..=last));
        }
    }

    #[test]
    fn line_5_runs_once_for_each_word_and_distinct_first_symbol() {
        for tape in tapes() {
            let firsts = tape.windows(2).filter(|pair| pair[0] == SEPARATOR).map(|pair| pair[1]);
            let words = firsts.clone().count();
            assert_eq!(hops(&tape).0, words * firsts.collect::<BTreeSet<_>>().len());
        }
    }

    #[test]
    fn hops_are_at_most_the_tape_times_its_alphabet() {
        for tape in tapes() {
            let (by_separator, by_twin) = hops(&tape);
            let alphabet = tape.iter().collect::<BTreeSet<_>>().len();
            assert!(by_separator + by_twin <= (tape.len() - 1) * alphabet);
        }
    }

    /// Bird says that line 6 runs at most N times, for a tape `a[0..=N]`.
    #[test]
    fn line_6_can_run_more_than_n_times() {
        let tape = b"#aa#ab#ac#";
        assert_eq!((tape.len() - 1, hops(tape).1), (9, 12));
    }

    /// Bird bounds the whole by 9N + 3 + 2ns units, for n words over s symbols, and counts two
    /// units for each run of line 6.
    #[test]
    fn line_6_alone_can_exceed_the_tighter_total() {
        let (words, symbols) = (26 * 26 * 26, 26);
        let mut tape = vec![SEPARATOR];
        for word in 0..words {
            tape.extend([word / 676, word / 26 % 26, word % 26].map(|digit| b'a' + digit as u8));
            tape.push(SEPARATOR);
        }
        assert!(2 * hops(&tape).1 > 9 * (tape.len() - 1) + 3 + 2 * words * symbols);
    }

    /// Bird says that two words are equal just when G takes the end of one to the end of the other.
    #[test]
    fn g_links_a_word_only_to_its_next_copy() {
        let twins = twins(b"#a#a#a#", |_| ());
        assert_eq!([twins[2], twins[4], twins[6]], [4, 6, 2]);
    }
}
