use const_kmp::kmp_any;

fn main() {
    let _ = kmp_any!(256 | -1 | 7u16);
    let _ = kmp_any!([b'a', .., b'b']);
    let _ = kmp_any!(b'z'..=b'a' | 5..5 | ..0 | 1..=);
    let _ = kmp_any!(!_ | [1, !(..128 | 128..)] | ());
    let _ = kmp_any!(!(..=b'`' | b'{'..) | !(..b'a' | b'b'..), ignore_ascii_case);
    let _ = kmp_any!('а'..='я' | [_, 'é']);
    let _ = kmp_any!(!"ab" | !);
    let _ = kmp_any!((b' ', b'\t'));
    let _ = kmp_any!([b'a' b'b']);
    let _ = kmp_any!(0..=u8::MAX);
}
