//! Places where an expansion has to work. Lints and other crates are in `tests/downstream`.

use const_kmp::kmp;

#[test]
fn a_needle_can_be_forwarded_as_any_fragment() {
    macro_rules! literal {
        ($needle:literal) => {
            kmp!($needle)
        };
    }
    macro_rules! expression {
        ($needle:expr $(, $option:meta)?) => { kmp!($needle $(, $option)?) };
    }
    macro_rules! twice {
        ($needle:literal) => {
            expression!($needle)
        };
    }
    macro_rules! elements {
        ($($element:expr),*) => { kmp!([$($element),*]) };
    }
    const MARK: &str = "ab";
    assert_eq!(literal!("ab").find("aab"), Some(1));
    assert_eq!(twice!("ab").find("aab"), Some(1));
    assert_eq!(expression!(MARK, ignore_ascii_case).find("aAB"), Some(1));
    assert_eq!(expression!("b", utf16).find(&[97, 98][..]), Some(1));
    assert_eq!(expression!([1u32, 2]).find(&[1, 1, 2][..]), Some(1));
    assert_eq!(elements!(-1i8, 2).find(&[-1, -1, 2][..]), Some(1));
}

#[test]
fn a_declaration_can_be_forwarded_in_fragments() {
    macro_rules! declare {
        ($(#[$attribute:meta])* $visibility:vis $name:ident: $type:ty, $function:ident = $needle:expr) => {
            kmp! {
                $visibility const $name: $type = $needle;
                $(#[$attribute])* $visibility fn $function = $needle;
            }
        };
    }
    declare!(#[inline] PRIVATE: const_kmp::Matcher<Private>, private = "ab");
    declare!(pub(crate) PUBLIC: const_kmp::Matcher<Public>, public = b'b');
    assert_eq!([PRIVATE.find("aab"), private(b"aab")], [Some(1); 2]);
    assert_eq!([PUBLIC.find("aab"), public(b"aab")], [Some(2); 2]);
}

#[test]
fn a_declaration_can_be_forwarded_whole() {
    macro_rules! items {
        ($($item:item)*) => { kmp! { $($item)* fn after = "b"; } };
    }
    macro_rules! twice {
        ($($item:item)*) => { items! { $($item)* } };
    }
    macro_rules! statement {
        ($statement:stmt) => {
            kmp! { $statement; }
        };
    }
    twice! {
        /// The first.
        pub(crate) const FIRST: const_kmp::Matcher<First> = "ab";
        static SECOND: const_kmp::Matcher<Second> = concat!("a", "b");
    }
    statement! { const THIRD: const_kmp::Matcher<Third> = [b'a', b'b']; }
    let found = [FIRST.find("aab"), SECOND.find("aab"), THIRD.find("aab"), after(b"ab")];
    assert_eq!(found, [Some(1); 4]);
}

#[test]
fn a_forwarded_operand_keeps_its_precedence() {
    macro_rules! needles {
        ($sum:expr, $bytes:expr, $type:ty) => {
            [
                kmp!($sum * 2).needle(),
                kmp!([9 - $sum]).needle(),
                kmp!($bytes[1]).needle(),
                kmp!(stringify!($sum)).needle(),
                kmp!(size_of::<$type>() as u8).needle(),
            ]
        };
    }
    let expected: [&[u8]; 5] = [&[6], &[6], b"b", b"1 + 2", &[2]];
    assert_eq!(needles!(1 + 2, &b"ab", Option<u8>), expected);
}

#[test]
fn iterators_outlive_the_expression() {
    fn commas<T: AsRef<[u8]>>(text: &T) -> impl Iterator<Item = usize> {
        const COMMA: char = ',';
        kmp!(",").find_iter(text).chain(kmp!(COMMA).find_iter(text))
    }
    let bound = kmp!("a").find_iter("banana");
    let needle: &'static [u8] = kmp!("a").needle();
    assert_eq!((Vec::from_iter(bound), needle), (vec![1, 3, 5], &b"a"[..]));
    assert_eq!(Vec::from_iter(commas(&"a,b")), [1, 1]);
}

#[test]
fn the_callers_names_neither_capture_nor_are_captured() {
    enum Mine {
        Some,
        None,
    }
    use Mine::{None, Some};
    kmp! { fn text = "ab"; }

    let (state, at, end) = (Some, None, "aab");
    assert_eq!((kmp!("ab").find(end), text(b"aab")), (Option::Some(1), Option::Some(1)));
    assert!(matches!((state, at), (Some, None)));
}
