//! Generated programs, and the means to hold them to a paper's matcher.

use kmp_codegen::__private::{Plan, expand};
use kmp_codegen::Algorithm;
use proc_macro2::{Ident, Literal, Span};
use quote::quote;

use crate::{Run, small_needles, words};

type Traced = fn(&[u8], &mut dyn FnMut(usize, u8)) -> Option<usize>;

/// A needle with its traced programs, in the order of `Algorithm::ALL`.
pub struct Programs {
    pub needle: &'static [u8],
    traced: [Traced; 5],
}

macro_rules! programs {
    ($($needle:literal)*) => {
        &[$(programs!(@ $needle: naive morris_pratt kmp no_repeats right_to_left)),*]
    };
    (@ $needle:literal: $($algorithm:ident)*) => {{
        kmp_macro::kmp! { $(fn $algorithm = $needle, algorithm = $algorithm, trace;)* }
        Programs { needle: $needle, traced: [$(|text, compared| $algorithm(text, compared)),*] }
    }};
}

pub const PROGRAMS: &[Programs] = programs! {
    // Up to a renaming of letters, every needle of up to 4 letters out of three, and 5 out of two.
    b""
    b"a" b"aa" b"ab" b"aaa" b"aab" b"aba" b"abb" b"abc" b"aaaa" b"aaab" b"aaba" b"aabb" b"aabc"
    b"abaa" b"abab" b"abac" b"abba" b"abbb" b"abbc" b"abca" b"abcb" b"abcc" b"aaaaa" b"aaaab"
    b"aaaba" b"aaabb" b"aabaa" b"aabab" b"aabba" b"aabbb" b"abaaa" b"abaab" b"ababa" b"ababb"
    b"abbaa" b"abbab" b"abbba" b"abbbb"
    // The worked examples of Ager, Danvy and Rohde, and some with long chains of borders.
    b"abacababa" b"ababacaba" b"abacabad" b"abaababaabaab" b"aabaaac"
};

impl Programs {
    pub fn of(needle: &[u8]) -> &'static Self {
        PROGRAMS.iter().find(|programs| programs.needle == needle).expect("a listed needle")
    }

    /// Runs the generated code.
    pub fn run(&self, algorithm: Algorithm, text: &[u8]) -> Run {
        let index = Algorithm::ALL.iter().position(|&listed| listed == algorithm).unwrap();
        let mut comparisons = Vec::new();
        let found = self.traced[index](text, &mut |at, byte| comparisons.push((at, byte)));
        Run { found, comparisons }
    }
}

/// Texts made of pieces of the needle, which reach its deepest states.
fn near_misses(needle: &[u8], count: usize) -> Vec<Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(1977);
    let mut text = || {
        let mut text = Vec::new();
        for _ in 0..4 {
            let (prefix, suffix) = needle.split_at(rng.usize(..=needle.len()));
            text.extend(if rng.bool() { prefix } else { suffix });
            text.extend(rng.bool().then(|| rng.u8(b'a'..=b'd')));
        }
        text
    };
    (0..count).map(|_| text()).collect()
}

/// Visits each needle's programs with every text of up to 7 letters out of three, and longer ones.
pub fn for_each_case(mut visit: impl FnMut(&Programs, &[u8])) {
    let short = words(b"abc", 7);
    for programs in PROGRAMS {
        for text in short.iter().chain(&near_misses(programs.needle, 300)) {
            visit(programs, text);
        }
    }
}

fn follow(plan: &Plan, needle: &[u8], text: &[u8]) -> Run {
    Run::of(text, |same| plan.follow(text.len(), |at, state| same(at, needle[state])))
}

/// Asserts that an algorithm makes the comparisons of `matcher`, in order. Needles beyond those
/// that were compiled are checked by their plans.
pub fn assert_same_comparisons(algorithm: Algorithm, matcher: impl Fn(&[u8], &[u8]) -> Run) {
    let check = |ours: Run, needle: &[u8], text: &[u8]| {
        let (shown_needle, shown_text) = (needle.escape_ascii(), text.escape_ascii());
        assert_eq!(ours, matcher(needle, text), "{algorithm}: {shown_needle} in {shown_text}");
    };
    for_each_case(|programs, text| check(programs.run(algorithm, text), programs.needle, text));
    for needle in small_needles() {
        let plan = Plan::new(&needle, algorithm);
        for text in near_misses(&needle, 12) {
            check(follow(&plan, &needle, &text), &needle, &text);
        }
    }
}

/// The tests that stand in a generated function.
#[derive(Debug, PartialEq, Eq)]
pub struct Size {
    pub comparisons: usize,
    pub end_tests: usize,
}

pub fn size(needle: &[u8], algorithm: Algorithm) -> Size {
    let needle = Literal::byte_string(needle);
    let algorithm = Ident::new(algorithm.name(), Span::call_site());
    let code = expand(&quote!(), quote!(fn find = #needle, algorithm = #algorithm;));
    let code = code.unwrap().to_string();
    Size {
        comparisons: code.matches("text [at]").count(),
        end_tests: code.matches("at >= end").count(),
    }
}

#[test]
fn every_program_finds_the_first_match() {
    for_each_case(|programs, text| {
        let first = (0..=text.len()).find(|&at| text[at..].starts_with(programs.needle));
        for &algorithm in Algorithm::ALL {
            assert_eq!(programs.run(algorithm, text).found, first);
        }
    });
}

/// `kmp-gen --trace` follows the plan, since it cannot compile what it generates.
#[test]
fn following_a_plan_traces_the_generated_code() {
    for programs in PROGRAMS {
        for &algorithm in Algorithm::ALL {
            let plan = Plan::new(programs.needle, algorithm);
            for text in near_misses(programs.needle, 100) {
                assert_eq!(follow(&plan, programs.needle, &text), programs.run(algorithm, &text));
            }
        }
    }
}
