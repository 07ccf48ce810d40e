//! `const` and `static` declarations, and matchers as constants.

use const_kmp::{Finder, Matcher, SeqMatcher, Stream, kmp};

mod declared {
    use const_kmp::Matcher as Renamed;

    const MARK: &str = "-->";

    const_kmp::kmp! {
        /// A documented constant.
        pub const HEAD_END: const_kmp::Matcher<HeadEnd> = "\r\n\r\n";
        pub(super) static SCRIPT_END: Renamed<ScriptEnd> = "</script", ignore_ascii_case;
        pub(crate) const COMMENT_END: Renamed<CommentEnd> = MARK;

        #[cfg(test)]
        pub const CHOSEN: Renamed<Chosen> = "test";
        #[cfg(not(test))]
        pub const CHOSEN: Renamed<Chosen> = "not a test";
    }
}

#[test]
fn declarations_have_their_needles_options_and_conditions() {
    assert_eq!(declared::HEAD_END.find("a\r\n\r\r\n\r\n"), Some(4));
    assert_eq!(declared::SCRIPT_END.find("<</ScRiPt>"), Some(1));
    assert_eq!(declared::COMMENT_END.find("--->"), Some(1));
    assert_eq!(declared::CHOSEN.needle(), b"test");
}

#[test]
fn a_declared_pattern_can_be_named_in_a_field() {
    #[derive(Clone, Debug)]
    struct Connection {
        matcher: Matcher<declared::HeadEnd>,
        stream: Stream<declared::HeadEnd>,
    }
    let mut connection =
        Connection { matcher: declared::HEAD_END, stream: declared::HEAD_END.stream() };
    assert_eq!(connection.stream.advance(b"a\r\n"), None);
    assert_eq!(connection.clone().stream.advance(b"\r\nb"), Some(2));
    assert_eq!(size_of_val(&connection.matcher), 0);
    assert_eq!(format!("{:?}", declared::HeadEnd), "HeadEnd");
}

#[test]
fn declarations_work_in_a_function_and_need_no_last_semicolon() {
    kmp! {
        const SYNC: SeqMatcher<Sync> = [1u32, 2];
        static WIDE: SeqMatcher<Wide> = "é", utf16
    }
    assert_eq!(SYNC.find(&[1, 1, 2][..]), Some(1));
    assert_eq!(WIDE.find(&[0, 0xE9][..]), Some(1));
}

#[test]
fn a_matcher_is_a_zero_sized_copy_that_can_be_called() {
    let abac = kmp!("abac");
    let copy = abac;
    assert_eq!(size_of_val(&abac), 0);
    assert_eq!(abac(b"ababac"), Some(2));
    let pointer: fn(&[u8]) -> Option<usize> = *copy;
    assert_eq!(pointer(b"abab"), None);
}

#[test]
fn matchers_work_in_constants() {
    const MARK: &str = "]]>";
    const FOUND: [Option<usize>; 4] = [
        kmp!("abac").const_find(b"ababac"),
        kmp!("abac").const_find(b"ababa"),
        kmp!("ABAC", ignore_ascii_case).const_find(b"ababac"),
        kmp!(MARK).const_find(b"a[b]]]>c"),
    ];
    static MARKS: [Finder<'static>; 2] = [kmp!("-->").to_finder(), kmp!(MARK).to_finder()];
    assert_eq!(FOUND, [Some(2), None, Some(2), Some(4)]);
    assert_eq!(MARKS.each_ref().map(|mark| mark.find("]]>-->")), [Some(3), Some(0)]);
}
