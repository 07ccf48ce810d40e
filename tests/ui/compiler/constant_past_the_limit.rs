use const_kmp::kmp;

const LONG: &[u8] = &[b'a'; 128 * 1024 + 1];

fn main() {
    let _ = kmp!(LONG);
}
