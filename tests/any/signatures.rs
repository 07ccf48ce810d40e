//! Signatures, as tools print them.

use const_kmp::__private::any::{Class, parse_hex};
use const_kmp::any::Finder;
use fastrand::Rng;

fn classes(signature: &str) -> Vec<Class> {
    parse_hex(signature, false).unwrap_or_else(|error| panic!("{signature}: {error}"))
}

#[test]
fn what_tools_print_means_what_the_plain_form_does() {
    for (printed, plain) in [
        ("{ 48 8B ?? 05 }", "48 8B ?? 05"),
        (" {488B}\n", "48 8B"),
        ("{0x48, 0X8b, 0x5, 0x??,}", "48 8B 05 ??"),
        ("0x480x50x8B", "48 05 8B"),
        (r"\x48\x8B?\x05??\x0?", "48 8B ?? 05 ?? 0?"),
        ("48 * ** .. 05", "48 ?? ?? ?? 05"),
        ("48****05....*", "48 ?? ?? 05 ?? ?? ??"),
        ("E8 [2] 48[ 1 - 1 ]05", "E8 ?? ?? 48 ?? 05"),
        ("48,?,05", "48 ?? 05"),
        ("8B?24?C3", "8B ?2 4? C3"),
    ] {
        assert_eq!(classes(printed), classes(plain), "{printed}");
    }
}

#[test]
fn negations_and_alternatives_are_classes() {
    let (of, range) = (Class::of, Class::range);
    assert_eq!(classes("~00~4?"), [!of(0), !range(0x40, 0x4F)]);
    assert_eq!(
        classes("( 8B | 89 )(01|(2?|03))"),
        [of(0x8B) | of(0x89), of(1) | range(32, 47) | of(3)]
    );
    let folding = Finder::builder().ignore_ascii_case(true);
    assert_eq!(folding.build_from_hex(["~41"]).unwrap().count("aAb"), 1);
}

#[test]
fn what_is_no_row_of_bytes_is_refused_by_name() {
    for (signature, cause) in [
        ("48 [2-4] 05", "the jump at offset 3 varies in length"),
        ("48 [2-] 05", "the jump at offset 3 varies in length"),
        ("48 [-] 05", "the jump at offset 3 varies in length"),
        ("[48, 8B]", "the jump at offset 0 is not a decimal number"),
        ("48 []", "the jump at offset 3 is not a decimal number"),
        ("48 [256]", "the jump at offset 3 takes the signature past 256 bytes"),
        ("[99999999999999999999]", "the jump at offset 0 takes the signature past 256 bytes"),
        ("( 01 | 02 03 )", "the alternative at offset 7 has several bytes"),
        ("(0102|03)", "the alternative at offset 1 has several bytes"),
        ("( [2] | 03 )", "the alternative at offset 2 has several bytes"),
        ("( 01 | )", "the `|` at offset 5 has no byte after it"),
        ("()", "the `(` at offset 0 has no byte after it"),
        ("48 ~ 00", "the `~` at offset 3 has no byte after it"),
        ("48 0x", "the `0x` at offset 3 has no byte after it"),
        ("{ 48", "the `{` at offset 0 is never closed"),
        ("{ (48 }", "the `(` at offset 2 is never closed"),
        ("48 [4", "the `[` at offset 3 is never closed"),
        ("{ 48 } 05", "`0` at offset 7"),
        ("48 | 05", "`|` at offset 3"),
        ("48 *** 05", "the `*` at offset 5 is half a byte"),
        ("48 . 05", "the `.` at offset 3 is half a byte"),
        ("4* 05", "the byte at offset 0 has one digit"),
    ] {
        let message = Finder::from_hex([signature]).unwrap_err().to_string();
        assert!(message.contains(cause), "{signature}: {message}");
    }
}

#[test]
fn any_text_gives_classes_or_an_offset_in_it() {
    const PIECES: [&str; 18] = [
        "4", "8B", "0", "x", "\\x", "?", "*", ".", " ", "{", "}", "[", "]", "(", ")", "|", "~", "é",
    ];
    let (mut rng, mut accepted) = (Rng::with_seed(4), 0);
    for _ in 0..20_000 {
        let len = rng.usize(1..6);
        let signature = String::from_iter((0..len).map(|_| PIECES[rng.usize(..PIECES.len())]));
        match parse_hex(&signature, false) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(error.offset < signature.len(), "{signature}"),
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn unwrapping_an_error_shows_its_message() {
    let error = Finder::from_hex(["4G"]).unwrap_err();
    assert_eq!(format!("{error:?}"), "Error(needle 0: `G` at offset 1 is not a hex digit or `?`)");
}
