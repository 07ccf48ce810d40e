//! Splitting and replacing in one text.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use const_kmp::{Finder, Matcher, Pattern, kmp};

use crate::cases::for_each_text;
use crate::support::{Naive, all_strings};

#[test]
fn bytes_split_as_a_naive_search_splits_them() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        for_each_text(naive, |text| {
            let (want, all) = (naive.split(text), naive.overlapping(text));
            let around = |&at: &usize| (&text[..at], &text[at + naive.needle.len()..]);
            let case = || naive.describe(text);
            assert_eq!(matcher.split(text).collect::<Vec<_>>(), want, "{}", case());
            assert_eq!(matcher.split_once(text), all.first().map(around), "{}", case());
            assert_eq!(matcher.rsplit_once(text), all.last().map(around), "{}", case());
            for with in [&b""[..], b"<aab>"] {
                let replaced = matcher.replace(text, with);
                assert_eq!(replaced, want.join(with), "{}", case());
                assert_eq!(matches!(replaced, Cow::Borrowed(_)), all.is_empty(), "{}", case());
            }
        });
    }
    for_each_matcher!(check);
}

/// Strings of characters of each width, two of which share their last byte.
fn strings(max_len: usize) -> Vec<String> {
    let spell =
        |digits: Vec<u8>| digits.iter().map(|&i| ['a', 'é', '₩', '𝄞'][i as usize]).collect();
    all_strings(&[0, 1, 2, 3], max_len).into_iter().map(spell).collect()
}

fn check_as_str<P: Pattern>(matcher: &Matcher<P>, needle: &str, text: &str) {
    let case = (needle, text);
    assert!(matcher.split(text).eq(text.split(needle)), "{case:?}");
    assert_eq!(matcher.split_once(text), text.split_once(needle), "{case:?}");
    assert_eq!(matcher.rsplit_once(text), text.rsplit_once(needle), "{case:?}");
    assert_eq!(matcher.replace(text, "ü"), text.replace(needle, "ü"), "{case:?}");
}

#[test]
fn strings_split_as_str_splits_them() {
    let mut texts = strings(4);
    texts.push(texts.concat());
    for text in &texts {
        check_as_str(&kmp!(""), "", text);
        check_as_str(&kmp!('é'), "é", text);
        check_as_str(&kmp!(concat!("₩", "₩")), "₩₩", text);
    }
    for needle in strings(2) {
        let finder = Finder::new(&needle);
        texts.iter().for_each(|text| check_as_str(&finder, &needle, text));
    }
}

#[test]
fn the_empty_needle_cuts_no_character() {
    assert!(kmp!("").split("né").eq(["", "n", "é", ""]));
    assert_eq!(kmp!("").replace("né", "|"), "|n|é|");
    assert_eq!(kmp!("").split("né".as_bytes()).count(), 5);
}

#[test]
fn a_match_that_would_cut_a_character_is_passed_over() {
    for text in strings(3) {
        let len = text.len();
        for (start, end) in (0..len).flat_map(|start| (start..=len).map(move |end| (start, end))) {
            if text.get(start..end).is_some() || start == end {
                continue;
            }
            let naive = Naive { needle: &text.as_bytes()[start..end], fold: false };
            let (finder, mut all) = (naive.finder(), naive.overlapping(text.as_bytes()));
            all.retain(|&at| text.get(at..at + naive.needle.len()).is_some());
            assert_eq!(all, [], "no overlapping match is a good one");
            assert!(finder.split(&text).eq([&text]));
            assert_eq!((finder.split_once(&text), finder.rsplit_once(&text)), (None, None));
            assert!(matches!(finder.replace(&text, "?"), Cow::Borrowed(same) if same == text));
        }
    }
}

#[test]
fn each_kind_of_text_gives_pieces_of_its_kind() {
    let comma = kmp!(",");
    let mut string = String::from("a,b");
    let strings = Some(("a", "b"));
    assert_eq!(comma.split_once(&string), strings);
    assert_eq!(comma.split_once(&&string), strings);
    assert_eq!(comma.split_once(&&mut string), strings);
    assert_eq!(comma.split_once(&"a,b"), strings);
    assert_eq!(comma.split_once(&Box::<str>::from("a,b")), strings);
    assert_eq!(comma.split_once(&Rc::<str>::from("a,b")), strings);
    assert_eq!(comma.split_once(&Arc::<str>::from("a,b")), strings);
    assert_eq!(comma.split_once(&Arc::new(string)), strings);
    assert_eq!(comma.split_once(&kmp!(";").replace("a;b", String::from(","))), strings);

    let bytes = Some((&b"a"[..], &b"b"[..]));
    assert_eq!(comma.split_once(b"a,b"), bytes);
    assert_eq!(comma.split_once(&b"a,b"), bytes);
    assert_eq!(comma.split_once(&b"a,b".to_vec()), bytes);
    assert_eq!(comma.split_once(&Rc::new(b"a,b".to_vec())), bytes);
    assert_eq!(comma.split_once(&Arc::<[u8]>::from(*b"a,b")), bytes);
    assert_eq!(comma.split_once(&kmp!(";").replace(b"a;b", ",")), bytes);
}

#[test]
fn a_split_can_be_cloned_and_stays_ended() {
    let mut pieces = kmp!(",").split("a,b,c");
    assert_eq!(pieces.next(), Some("a"));
    assert!(pieces.clone().eq(["b", "c"]) && pieces.by_ref().eq(["b", "c"]));
    assert_eq!(pieces.next(), None);
}
