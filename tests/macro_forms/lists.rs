//! Sets whose needles are in the constants of their block.

#![deny(warnings)]

use const_kmp::any::Matcher as Renamed;
use const_kmp::{any, kmp_any};

fn matches<P: any::Pattern>(set: &any::Matcher<P>, text: &str) -> Vec<(usize, usize)> {
    set.find_iter(text).map(|found| (found.start(), found.needle_index())).collect()
}

#[test]
fn constants_give_their_needles_and_stay_as_written() {
    kmp_any! {
        const ALL: any::Matcher<All> = VERBS | ENTITIES | b'0'..=b'9';
        pub const VERBS: &[&str] = &["GET", "POST"];
        static ENTITIES: [(&str, char); 2] = [("&lt;", '<'), ("&gt;", '>')];
        const VERB: Renamed<Verb> = VERBS, ignore_ascii_case;
    }
    assert_eq!(matches(&ALL, "7 &gt; POST get"), [(0, 4), (2, 3), (7, 1)]);
    assert_eq!(matches(&VERB, "post get"), [(0, 1), (5, 0)]);
    assert_eq!((VERBS, ENTITIES[1].1), (&["GET", "POST"][..], '>'));
}

#[test]
fn a_list_holds_any_literals_and_a_table_any_other_fields() {
    kmp_any! {
        const BYTES: &[&[u8]] = &[b"ab", &[0x63, b'd'], &[b'e'; 2],];
        const ARRAYS: [[u8; 2]; 2] = [*b"fg", [b'h', b'i']];
        const CHARS: [char; 2] = [',', 'é'];
        const ONE: &str = "jk";
        const NONE: [&str; 0] = [];
        const PAIRS: &[[&str; 2]] = &[["l", "m"]];
        const OWNERS: [(u8, Vec<Result<u8, ()>>); 1] = [(b'n', Vec::<Result<u8, ()>>::new())];
        const SET: any::Matcher<Set> = BYTES | &ARRAYS | CHARS | r#ONE | NONE | PAIRS | OWNERS;
    }
    let found = matches(&SET, "abcdeefghi,éjklmn");
    assert_eq!(found, [0, 2, 4, 6, 8, 10, 11, 13, 15, 17].into_iter().zip(0..).collect::<Vec<_>>());
}

#[test]
fn other_constants_pass_through() {
    macro_rules! forward {
        ($sum:expr, $($word:literal),*) => {
            kmp_any! {
                const TWICE: usize = $sum * 2;
                const WORDS: &[&str] = &[$($word),*];
                const _: () = assert!(TWICE > WORDS.len());
                const NOTHING: Option<u8> = None;
                const EMPTY: Option<&dyn Iterator<Item = u8>> = None;
                const WORD: any::Matcher<Word> = WORDS;
            }
        };
    }
    forward!(1 + 1, "a", "b");
    assert_eq!((TWICE, NOTHING, EMPTY.is_none()), (4, None, true));
    assert_eq!(matches(&WORD, "ba"), [(0, 1), (1, 0)]);
}

#[test]
fn a_set_takes_the_constant_that_shares_its_condition() {
    kmp_any! {
        #[cfg(not(test))]
        const ENDS: &[&str] = &["a"];
        #[cfg(test)]
        const ENDS: &[&str] = &["b"];
        #[cfg(test)]
        const MORE: &[&str] = &["c"];
        #[cfg(not(test))]
        const END: any::Matcher<End> = ENDS;
        #[cfg(test)]
        const END: any::Matcher<End> = ENDS;
        const OTHER: any::Matcher<Other> = MORE;
    }
    assert_eq!((matches(&END, "abc"), matches(&OTHER, "abc")), (vec![(1, 0)], vec![(2, 0)]));
}

#[test]
fn brackets_nest_and_a_signature_is_taken_as_yara_prints_it() {
    assert_eq!(matches(&kmp_any!([hex("48"), [_; 4]]), "aHbcde H123"), [(1, 0)]);
    assert_eq!(matches(&kmp_any!([[b'a', _]; 2]), "aaba1a2"), [(1, 0)]);
    let yara = kmp_any!(hex("{ 61 [2] ( 31 | 32 ) ~62 }"), ignore_ascii_case);
    assert_eq!(matches(&yara, "a..1B A..2c"), [(6, 0)]);
}
