//! The generated `resume`, alone, against the contract that the runtime relies on.

use std::fmt::Debug;

use const_kmp::__private::{Literal, SeqLiteral};
use const_kmp::{Matcher, SeqMatcher, kmp};

use crate::texts;

/// What `resume` must give, from the definition of a state: the longest start of the needle that
/// ends what has been read.
fn expected<T: Copy + PartialEq>(needle: &[T], mut state: usize, text: &[T]) -> (usize, usize) {
    for (taken, &element) in (1..).zip(text) {
        let read = [&needle[..state], &[element]].concat();
        state = (0..=read.len()).rfind(|&len| read.ends_with(&needle[..len])).unwrap();
        if state == 0 || state == needle.len() {
            return (state, taken);
        }
    }
    (state, text.len())
}

fn check<T: Copy + Debug + PartialEq>(
    needle: &[T],
    alphabet: &[T],
    fold: impl Fn(&[T]) -> Vec<T>,
    resume: fn(usize, &[T]) -> (usize, usize),
) {
    for text in texts(alphabet, 5) {
        for state in 0..needle.len() {
            let expected = expected(&fold(needle), state, &fold(&text));
            assert_eq!(resume(state, &text), expected, "{needle:?} from {state} on {text:?}");
        }
        for state in [needle.len(), usize::MAX] {
            assert_eq!(resume(state, &text), (state, 0));
        }
    }
}

fn check_bytes<L: Literal>(_: Matcher<L>, alphabet: &[u8]) {
    let fold = if L::IGNORE_ASCII_CASE { <[u8]>::to_ascii_lowercase } else { <[u8]>::to_vec };
    check(L::NEEDLE, alphabet, fold, L::resume);
}

fn check_elements<L: SeqLiteral<Element: Copy + Debug>>(_: SeqMatcher<L>, alphabet: &[L::Element]) {
    check(L::NEEDLE, alphabet, <[_]>::to_vec, L::resume);
}

#[test]
fn byte_machines_resume_from_every_state() {
    macro_rules! check {
        ($($needle:literal)*) => { $(check_bytes(kmp!($needle), b"abc");)* };
    }
    check!("a" "aa" "ab" "aab" "aba" "abb" "abc" "aaaa" "abab" "abac" "aabaaac" "abaababaabaab");
    check_bytes(kmp!("aAbA", ignore_ascii_case), b"aABb");
    check_bytes(kmp!("@[a\x01", ignore_ascii_case), b"@`[{A\x01!");
}

#[test]
fn element_machines_resume_from_every_state() {
    check_elements(kmp!([-1i16, 2, -1, 3]), &[-1, 2, 3]);
    check_elements(kmp!(['é', 'é', 'e']), &['e', 'é', 'x']);
    check_elements(kmp!([true]), &[false, true]);
    check_elements(kmp!([false, false, true]), &[false, true]);
    check_elements(kmp!([true, false, true, true, false, true, false]), &[false, true]);
    check_elements(kmp!([true; 65]), &[false, true]);
}

/// It would not compile if the forward searches of a constant asked for its backward table.
#[test]
fn a_table_that_no_method_needs_is_not_evaluated() {
    use const_kmp::__private::{Borders, Evaluated, InlineTextScratch, Literal, Tables, matcher};

    #[derive(Clone, Copy)]
    struct ForwardOnly;

    impl Literal for ForwardOnly {
        const VALUE: Self = Self;
        const NEEDLE: &'static [u8] = &[b'a'; 100];
        type Tables = Self;
    }

    impl Tables for ForwardOnly {
        const FORWARD: Borders<'static> = Evaluated::<Self, 100>::FORWARD;
        const BACKWARD: Borders<'static> = panic!("the backward table was evaluated");
        type TextScratch = InlineTextScratch<0>;
    }

    let (matcher, text) = (matcher(ForwardOnly), [b'a'; 201]);
    assert_eq!((matcher.find(&text), matcher.const_find(&text)), (Some(0), Some(0)));
    assert_eq!((matcher.count(&text), matcher.count_overlapping(&text)), (2, 102));
    assert!(matcher.find_iter(&text).eq([0, 100]));
    assert!(matcher.stream().feed(&text).eq([0, 100]));
    assert_eq!(matcher.split(&text).count(), 3);
}
