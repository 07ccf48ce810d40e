use const_kmp::kmp_any;

const MARK: &str = "-->";

fn main() {
    let variable = "a";
    let _ = kmp_any!();
    let _ = kmp_any!(ignore_ascii_case);
    let _ = kmp_any!("a" | "" | [] | hex(""));
    let _ = kmp_any!("a" |);
    let _ = kmp_any!("a" || "b");
    let _ = kmp_any!("a" "b");
    let _ = kmp_any!("a".as_bytes());
    let _ = kmp_any!("a" | MARK | variable | concat!("a", "b"));
    let _ = kmp_any!(["GET", "POST"]);
    let _ = kmp_any!(["GET" | "POST", b' ']);
    let _ = kmp_any!(("GET" | "POST"));
    let _ = kmp_any!([1, , 2] | [1; MARK]);
    let _ = kmp_any!("a"x | 1.5 | true);
    let _ = kmp_any!(hex("48 8G") | hex("48 8") | hex(0x48) | hex(MARK) | hex!("48"));
}
