//! Bird's first example. He counts from 1, so his `j` is one more than a state.

use kmp_codegen::__private::borders;
use kmp_codegen::Algorithm::{MorrisPratt, Naive};

use crate::generated::{Programs, assert_same_comparisons, for_each_case};
use crate::{Run, small_needles};

/// Algorithm 1: the text lies on a stack, and a mismatch puts back what the needle has matched.
fn with_a_stack(needle: &[u8], text: &[u8]) -> Run {
    Run::of(text, |same| {
        let mut stack: Vec<u8> = text.iter().rev().copied().collect();
        let mut j = 1;
        while j <= needle.len() {
            let at = text.len() - stack.len();
            let top = stack.pop()?;
            assert_eq!(top, text[at], "the stack is the rest of the text");
            if same(at, needle[j - 1]) {
                j += 1;
            } else if j > 1 {
                stack.push(top);
                stack.extend(needle[1..j - 1].iter().rev());
                j = 1;
            }
        }
        Some(text.len() - stack.len() - needle.len())
    })
}

/// The recursive function that takes the place of the stack, for `x` from 2.
fn f(needle: &[u8], x: usize) -> usize {
    if x == 2 {
        return 1;
    }
    let mut y = f(needle, x - 1);
    while needle[y - 1] != needle[x - 2] {
        if y == 1 {
            return 1;
        }
        y = f(needle, y);
    }
    y + 1
}

/// The table F, from entry 1 to entry m.
fn table(needle: &[u8]) -> Vec<usize> {
    let mut table = vec![0, 0, 1];
    for x in 3..=needle.len() {
        let mut y = table[x - 1];
        while y > 0 && needle[y - 1] != needle[x - 2] {
            y = table[y];
        }
        table.push(y + 1);
    }
    table
}

/// Algorithm 3, with the table in place of the procedure T.
fn with_the_table(needle: &[u8], text: &[u8]) -> Run {
    let table = table(needle);
    Run::of(text, |same| {
        let (mut j, mut k) = (1, 1);
        while k <= text.len() && j <= needle.len() {
            (j, k) = match (same(k - 1, needle[j - 1]), j) {
                (true, _) => (j + 1, k + 1),
                (false, 1) => (1, k + 1),
                (false, _) => (table[j], k),
            };
        }
        (j > needle.len()).then(|| k - j)
    })
}

#[test]
fn naive_compares_as_the_stack_algorithm() {
    assert_same_comparisons(Naive, with_a_stack);
}

#[test]
fn the_function_and_its_table_are_our_borders_plus_one() {
    for needle in small_needles() {
        let (table, borders) = (table(&needle), borders(&needle));
        for x in 2..=needle.len() {
            assert_eq!((f(&needle, x), table[x]), (borders[x - 2] + 1, borders[x - 2] + 1));
        }
    }
}

/// Bird calls this program Knuth-Morris-Pratt, but it keeps no negative information.
#[test]
fn morris_pratt_compares_as_the_tabulated_algorithm() {
    assert_same_comparisons(MorrisPratt, with_the_table);
}

#[test]
fn tabulation_makes_the_search_linear() {
    let (programs, text) = (Programs::of(b"aaaab"), [b'a'; 1000]);
    assert_eq!(programs.run(Naive, &text).comparisons.len(), 5 * 996 + 4);
    assert_eq!(programs.run(MorrisPratt, &text).comparisons.len(), 2 * 996 + 4);
    for_each_case(|programs, text| {
        assert!(with_the_table(programs.needle, text).comparisons.len() <= 2 * text.len());
    });
}
