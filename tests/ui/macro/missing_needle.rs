use const_kmp::kmp;

kmp! {}

kmp! {
    const NOTHING: Matcher<Nothing> = ;
    fn nothing;
}

fn main() {
    let _ = kmp!();
    let _ = kmp!(, ignore_ascii_case);
    let _ = kmp!(ignore_ascii_case);
}
