//! Each way to write a needle.

use std::ffi::CStr;

use const_kmp::kmp;

#[test]
fn literals_are_their_bytes() {
    assert_eq!(kmp!("né\n\u{1F980}").needle(), "né\n\u{1F980}".as_bytes());
    assert_eq!(kmp!(r#""key":\"#).needle(), b"\"key\":\\");
    assert_eq!(kmp!(b"PK\x05\xFF\0'").needle(), b"PK\x05\xFF\0'");
    assert_eq!(kmp!(br"\n").needle(), b"\\n");
    assert_eq!(kmp!(c"end").needle(), b"end");
    assert_eq!(kmp!(cr"\0").needle(), b"\\0");
    assert_eq!(kmp!('é').needle(), [0xC3, 0xA9]);
    assert_eq!(kmp!(b'\n').needle(), b"\n");
    assert_eq!(kmp!("").needle(), b"");
    assert_eq!(kmp!("a",).needle(), b"a");
    assert_eq!(kmp!("MiXed", ignore_ascii_case,).needle(), b"MiXed");
}

#[test]
fn arrays_without_a_wider_suffix_are_bytes() {
    assert_eq!(kmp!([13, 10]).needle(), b"\r\n");
    assert_eq!(kmp!(&[0xFF_u8, b'a', 0b11, 0o7,]).needle(), [255, 97, 3, 7]);
    assert_eq!(kmp!([0; 3]).needle(), [0; 3]);
    assert_eq!(kmp!([]).needle(), b"");
    assert_eq!(kmp!([b'a', 66], ignore_ascii_case).find("xAb"), Some(1));
}

#[test]
fn arrays_of_other_elements_search_slices_of_them() {
    assert_eq!(kmp!([1u32, 2, 1, 3]).find(&[1, 2, 1, 2, 1, 3][..]), Some(2));
    assert_eq!(kmp!([1, 300u16]).find(&[1, 1, 300][..]), Some(1));
    assert_eq!(kmp!([-128i8, 127]).find(&[0, i8::MIN, i8::MAX][..]), Some(1));
    assert_eq!(kmp!([7usize; 2]).count(&[7; 5][..]), 2);
    assert_eq!(kmp!(['\'', 'é']).find(&['e', '\'', 'é'][..]), Some(1));
    assert_eq!(kmp!([true, false]).find(&[true, true, false][..]), Some(1));
    let widest = kmp!([0xFFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_u128]);
    assert_eq!(widest.find(&[0, u128::MAX][..]), Some(1));
    let lowest = kmp!([-0x8000_0000_0000_0000_0000_0000_0000_0000_i128]);
    assert_eq!(lowest.find(&[0, i128::MIN][..]), Some(1));
}

#[test]
fn utf16_counts_code_units() {
    let wide: Vec<u16> = "🦀 é🦀".encode_utf16().collect();
    assert_eq!(kmp!("é🦀", utf16).find(&wide[..]), Some(3));
    assert_eq!(Vec::from_iter(kmp!('🦀', utf16).find_iter(&wide[..])), [0, 4]);
    assert_eq!(kmp!("", utf16).count(&wide[..]), wide.len() + 1);
}

#[test]
fn constants_are_their_bytes() {
    const TEXT: &str = "-->";
    const SLICE: &[u8] = b"-->";
    const BORROWED: &[u8; 3] = b"-->";
    const ARRAY: [u8; 3] = *b"-->";
    const C_TEXT: &CStr = c"-->";
    const DASH: u8 = b'-';
    static STATIC: &str = "-->";
    const fn computed() -> &'static str {
        "-->"
    }
    struct Marks<A, B>(A, B);
    impl Marks<u8, Option<u8>> {
        const END: &str = "-->";
    }

    macro_rules! check {
        ($(($($needle:tt)*))*) => {$(
            assert_eq!(kmp!($($needle)*).needle(), b"-->");
            assert_eq!(kmp!($($needle)*).find("- --->"), Some(3));
        )*};
    }
    check! {
        (TEXT) (&TEXT) (SLICE) (BORROWED) (ARRAY) (&ARRAY) (C_TEXT) (STATIC) (computed())
        (TEXT.as_bytes()) ("-->".as_bytes()) (*b"-->") (b"-->" as &[u8]) ([DASH, DASH, b'>'])
        (concat!("-", "->")) (if TEXT.is_empty() { "" } else { TEXT }) (const { TEXT })
        (Marks::<u8, Option<u8>>::END) (<Marks<u8, Option<u8>>>::END, ignore_ascii_case)
    }

    const LETTER: char = 'é';
    const EMPTY: &str = "";
    assert_eq!(kmp!(LETTER).needle(), "é".as_bytes());
    assert_eq!(kmp!(DASH).needle(), b"-");
    assert_eq!(kmp!(EMPTY).count("ab"), 3);
    assert_eq!(kmp!(include_bytes!("main.rs")).find(include_str!("main.rs")), Some(0));
}

#[test]
fn a_constant_may_share_a_name_with_the_expansion() {
    const NEEDLE: &str = "aAb";
    const BORDER: &str = "b";
    struct Literal;
    impl Literal {
        const NEEDLE: &str = NEEDLE;
    }
    assert_eq!(kmp!(NEEDLE, ignore_ascii_case).find("aaaB"), Some(1));
    assert_eq!(kmp!(BORDER).find("ab"), Some(1));
    assert_eq!(kmp!(Literal::NEEDLE).find("aaAb"), Some(1));
}

/// The lengths are those on either side of a change in how a literal expands.
#[test]
fn long_literals_find_their_overlapping_matches_both_ways() {
    macro_rules! check {
        ($($len:literal)*) => {$({
            let text = [&b"x"[..], &[b'k'; $len - 1], b"x", &[b'k'; $len + 2], b"x"].concat();
            let (matcher, first) = (kmp!([b'k'; $len]), $len + 1);
            let overlapping = Vec::from_iter(matcher.find_overlapping_iter(&text));
            assert_eq!(overlapping, [first, first + 1, first + 2]);
            assert_eq!(matcher.const_find(&text), Some(first));
            assert_eq!(matcher.to_finder().rfind(&text), Some(first + 2));
            assert_eq!(kmp!([b'K'; $len], ignore_ascii_case).rfind(&text), Some(first + 2));

            let wide: Vec<u32> = text.iter().map(|&byte| byte.into()).collect();
            assert_eq!(kmp!([107u32; $len]).count_overlapping(&wide[..]), 3);
        })*};
    }
    check!(64 65 1024 1025);
}
