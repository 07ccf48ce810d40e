use const_kmp::kmp_any;

const OUTSIDE: &[&str] = &["a", "b"];

kmp_any! {
    const NAMES: &[&str] = &["a", OUTSIDE[0]];
    const ROWS: &[(&str, u8)] = &[("a", 1), (concat!("b", "c"), 2)];
    const BITS: &[&[u8]] = &[&[1 | 2]];
    const BYTES: &[u8] = &[b',', b';'];
    const BLANK: &[&str] = &["a", ""];
    const NONE: &[&str] = &[];
    static mut CHANGING: &[&str] = &["a"];
    #[cfg(unix)]
    const TWICE: &[&str] = &["a"];
    #[cfg(not(unix))]
    const TWICE: &[&str] = &["b"];

    const A: const_kmp::any::Matcher<Outside> = OUTSIDE;
    const B: const_kmp::any::Matcher<Names> = NAMES;
    const C: const_kmp::any::Matcher<Rows> = ROWS;
    const D: const_kmp::any::Matcher<Bits> = BITS;
    const E: const_kmp::any::Matcher<Bytes> = BYTES;
    const F: const_kmp::any::Matcher<Blank> = BLANK;
    const G: const_kmp::any::Matcher<None> = NONE;
    const H: const_kmp::any::Matcher<Changing> = CHANGING;
    const I: const_kmp::any::Matcher<Twice> = TWICE;
    const J: const_kmp::any::Finder = "a" | "b";
}

mod left_out {
    use super::OUTSIDE;

    const_kmp::kmp_any! {
        #[cfg(any())]
        const OUTSIDE: &[&str] = &["c"];
        const SET: const_kmp::any::Matcher<Set> = OUTSIDE;
    }
}

fn main() {
    let _ = kmp_any!(include_lines(PATH));
    let _ = kmp_any!(include_lines!("words.txt"));
    let _ = kmp_any!(include_str!("words.txt"));
    let _ = kmp_any!([include_lines("words.txt"), b' ']);
}
