use const_kmp::kmp;

kmp! {
    fn unknown = "abac", algorithm = boyer_moore;
    fn quoted = "abac", algorithm = "naive";
    fn bare = "abac", morris_pratt;
    fn twice = "abac", algorithm = naive, algorithm = kmp;
}

const MARK: &str = "-->";

fn main() {
    let _ = kmp!("abac", ignore_case);
    let _ = kmp!("abac", utf_16, nocase, xyz);
    let _ = kmp!("abac", ignore_ascii_case, ignore_ascii_case);
    let _ = kmp!("abac", ignore_ascii_case = true);
    let _ = kmp!("abac" ignore_ascii_case);
    let _ = kmp!("ab", "ac");
    let _ = kmp!("abac", algorithm = naive, trace);
    let _ = kmp!("abac", utf16, ignore_ascii_case);
    let _ = kmp!(b"abac", utf16);
    let _ = kmp!(MARK, utf16);
    let _ = kmp!(['a', 'b'], ignore_ascii_case);
}
