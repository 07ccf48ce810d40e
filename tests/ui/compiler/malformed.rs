use const_kmp::kmp;

fn main() {
    let _ = kmp!("\x80");
    let _ = kmp!(b"é");
    let _ = kmp!('ab');
    let _ = kmp!([0x]);
    let _ = kmp!(+);
}
