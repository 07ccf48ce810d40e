//! Each form of needle that `kmp_any!` takes, against the classes that it stands for.

use const_kmp::__private::any::{Class, Needle};
use const_kmp::{any, kmp_any};
use fastrand::Rng;

use crate::naive::{NaiveSet, found};

fn check<P: any::Pattern>(matcher: any::Matcher<P>, set: &NaiveSet) {
    let mut rng = Rng::with_seed(1);
    set.check(&matcher, &Vec::from_iter(0..=255));
    for len in [0, 1, 7, 40, 100, 3000] {
        set.check(&matcher, &set.random_text(&mut rng, len));
    }
}

fn classes<const N: usize>(needles: [&[Class]; N]) -> NaiveSet {
    NaiveSet::of(needles.map(|it| Needle::Classes(it.to_vec())).into())
}

fn of(bytes: &[u8]) -> Class {
    bytes.iter().copied().collect()
}

#[test]
fn literals_stand_for_their_bytes() {
    let needles: [&[u8]; 9] =
        [b"ab", b"\xFF\0", b"end", "é".as_bytes(), b"\n", b"\x07", b"\x01\x02", b"zzz", b"\"q"];
    check(
        kmp_any!("ab" | b"\xFF\0" | c"end" | 'é' | b'\n' | 7u8 | &[1, 2] | [b'z'; 3] | (r#""q"#)),
        &NaiveSet::plain(needles),
    );
    check(kmp_any!(|"abab"| "ba",), &NaiveSet::plain(["abab", "ba"]));
}

#[test]
fn one_needle_is_a_set() {
    check(kmp_any!("abac"), &NaiveSet::plain(["abac"]));
    check(
        kmp_any!("aBac", ignore_ascii_case),
        &NaiveSet { fold: true, ..NaiveSet::plain(["abac"]) },
    );
    check(kmp_any!([b'a'; 1100]), &NaiveSet::plain([[b'a'; 1100]]));
    check(kmp_any!(_), &classes([&[Class::ALL]]));
}

#[test]
fn a_fold_takes_up_where_next_stopped() {
    fn check_rest<P: any::Pattern>(matcher: any::Matcher<P>, set: &NaiveSet) {
        fn rest(mut matches: impl Iterator<Item = any::Match>) -> Vec<(usize, usize, usize)> {
            let mut rest = Vec::new();
            matches.nth(2);
            matches.for_each(|it| rest.push(found(it)));
            rest
        }
        let text = "xababa".repeat(500).into_bytes();
        let all = set.overlapping(&text);
        assert_eq!(rest(matcher.find_overlapping_iter(&text)), all[3..]);
        assert_eq!(rest(matcher.find_iter(&text)), set.choose(all)[3..]);
    }
    check_rest(kmp_any!("aba"), &NaiveSet::plain(["aba"]));
    check_rest(kmp_any!("aba" | "x"), &NaiveSet::plain(["aba", "x"]));
}

#[test]
fn ranges_take_each_of_rusts_forms() {
    let range = |low, high| [Class::range(low, high)];
    check(
        kmp_any!(..3 | ..=9 | b'0'..=b'9' | 'a'..'f' | 0xF0..),
        &classes([&range(0, 2), &range(0, 9), &range(48, 57), &range(97, 101), &range(240, 255)]),
    );
}

#[test]
fn parentheses_make_one_class_and_a_bang_negates_it() {
    check(kmp_any!((b' ' | b'\t') | b','), &classes([&[of(b" \t")], &[of(b",")]]));
    check(kmp_any!(!(b' ' | b'\t')), &classes([&[!of(b" \t")]]));
    check(kmp_any!(!b'a'..=b'c' | !!b'b'), &classes([&[!of(b"abc")], &[of(b"b")]]));
}

#[test]
fn brackets_have_a_class_at_each_position() {
    let (a, b) = (of(b"a"), of(b"b"));
    check(
        kmp_any!([0x48, _, 0x05 | 0x0D] | ["ab", !b'a', hex("61 ?")] | [b'a' | b'b'; 2]),
        &classes([&[of(b"H"), Class::ALL, of(b"\x05\r")], &[a, b, !a, a, Class::ALL], &[a | b; 2]]),
    );
}

#[test]
fn a_signature_has_wild_bytes_and_nibbles() {
    let fives = (0..16).map(|high| 16 * high + 5).collect();
    check(
        kmp_any!(hex("48 ?? 4? ?5 ? 0d")),
        &classes([&[of(b"H"), Class::ALL, Class::range(0x40, 0x4F), fives, Class::ALL, of(b"\r")]]),
    );
}

#[test]
fn a_class_is_folded_before_it_is_negated() {
    check(
        kmp_any!([b'x', !b'a'] | b'Y'..=b'[', ignore_ascii_case),
        &classes([&[of(b"xX"), !of(b"aA")], &[of(b"YZ[yz")]]),
    );
}

#[test]
fn a_tags_name_does_not_run_on() {
    let end = kmp_any!(["</script", b' ' | b'/' | b'>'], ignore_ascii_case);
    assert_eq!(end.find("a</scripty></SCRIPT >").map(found), Some((11, 20, 0)));
}

#[test]
fn forwarded_fragments_keep_their_meaning() {
    macro_rules! forward {
        ($pattern:pat, $class:pat, $low:literal, $digits:expr) => {
            kmp_any!($pattern | [!$class, $low..=9] | hex($digits))
        };
    }
    let (a, b) = (of(b"a"), of(b"b"));
    check(
        forward!("a" | "b", b'a' | b'b', 7, "61 62"),
        &classes([&[a], &[b], &[!(a | b), Class::range(7, 9)], &[a, b]]),
    );
}

kmp_any! {
    /// The end of a server-sent event.
    pub const EVENT_END: any::Matcher<EventEnd> = "\r\n\r\n" | "\n\n" | "\r\r";
    static LEVEL: any::Matcher<Level> = "warn" | "error", ignore_ascii_case;
}

#[test]
fn a_matcher_is_a_constant_with_no_size() {
    fn levels(text: &str) -> impl Iterator<Item = any::Match> {
        kmp_any!("warn" | "error").find_iter(text)
    }
    let held: any::Matcher<EventEnd> = EVENT_END;
    assert_eq!(size_of_val(&held), 0);
    check(held, &NaiveSet::plain(["\r\n\r\n", "\n\n", "\r\r"]));
    assert!(levels("an error").eq(LEVEL.find_iter("an ERROR")));
}
