//! How a finder is built, and what it refuses.

use const_kmp::any::{Error, Finder};

use crate::naive::found;

fn refusal(result: Result<Finder, Error>) -> (Option<usize>, String) {
    let error = result.unwrap_err();
    (error.needle_index(), error.to_string())
}

#[test]
fn an_error_names_the_needle_and_the_cause() {
    let none = "there is no needle; a set takes at least one";
    assert_eq!(refusal(Finder::new([""; 0])), (None, none.into()));
    assert_eq!(refusal(Finder::new(["a", ""])), (Some(1), "needle 1 is empty".into()));
    assert_eq!(refusal(Finder::from_hex([" \t"])), (Some(0), "needle 0 is empty".into()));
    for (signature, cause) in [
        ("48 8", "the byte at offset 3 has one digit; it takes two, or a lone `?`"),
        ("48???", "the byte at offset 4 has one digit; it takes two, or a lone `?`"),
        ("4x48", "`x` at offset 1 is not a hex digit or `?`"),
        ("48 é", "`é` at offset 3 is not a hex digit or `?`"),
        ("48\0", "`\\0` at offset 2 is not a hex digit or `?`"),
    ] {
        assert_eq!(
            refusal(Finder::from_hex(["00", signature])),
            (Some(1), format!("needle 1: {cause}"))
        );
    }
}

#[test]
fn only_a_needle_with_a_class_is_held_to_256_positions() {
    let signature = |len: usize, last: &str| "00 ".repeat(len - 1) + last;
    assert_eq!(Finder::from_hex([signature(256, "??")]).unwrap().count(&[0; 600]), 2);
    assert_eq!(Finder::from_hex([signature(257, "00")]).unwrap().count(&[0; 600]), 2);
    let (needle, message) = refusal(Finder::from_hex([signature(257, "??")]));
    assert!(needle == Some(0) && message.contains("257 positions") && message.ends_with("256"));
}

#[test]
fn each_form_of_hex_means_the_same() {
    let text = b"\x48\x8B\x00\x4F\xF5\x48\x8B\x00\x5F\xF5\x48\x8B\x00\x4F\xF6";
    for signature in ["48 8B ?? 4? ?5", "488b??4??5", "\t48 8B\n? 4??5 "] {
        assert!(Finder::from_hex([signature]).unwrap().find_iter(text).map(found).eq([(0, 5, 0)]));
    }
}

#[test]
fn a_finder_owns_its_needles_and_can_be_shared() {
    fn shared<T: Clone + Send + Sync + 'static>(value: T) -> T {
        value.clone()
    }
    let finder = shared(Finder::new(String::from("one two").split(' ')).unwrap());
    assert_eq!(finder.find("a two").map(found), Some((2, 5, 1)));
    assert_eq!(format!("{finder:?}"), "Matcher { needles: 2, .. }");
}
