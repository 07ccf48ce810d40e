use const_kmp::{kmp, kmp_any};

kmp_any! {
    const UNTYPED = "a" | "b";
    const UNNAMED: const_kmp::any::Matcher<_> = "a" | "b";
    const ELEMENTS: const_kmp::SeqMatcher<Elements> = "a" | "b";
    const NOTHING: const_kmp::any::Matcher<Nothing> = ;
    fn find = "a" | "b";
    let variable = "a" | "b";
}

fn main() {
    let _ = kmp_any!("GET", "POST");
    let _ = kmp_any!(b'<', [b'&', _]);
    let _ = kmp_any!("a" | "b", text);
    let _ = kmp_any!("a" | "b", utf16);
    let _ = kmp_any!("a" | "b", ignorecase);
    let _ = kmp_any!("a" | "b", ignore_ascii_case = true);
    let _ = kmp_any!("a" | "b", ignore_ascii_case, ignore_ascii_case);
    let _ = kmp_any!("a" | "b", ignore_case, ignore_ascii_case);
    let _ = kmp_any!("a" | "b", leftmost_first, earliest);
    let _ = kmp_any!("a" | "b", LeftmostFirst);
    let _ = kmp_any!("a" | "b", match_kind = Standard);
    let _ = kmp!("a", earliest);
    let _ = kmp!("ошибка", ignore_case);
}
