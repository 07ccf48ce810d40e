#![deny(deprecated)]

use const_kmp::kmp;

fn main() {
    let _ = kmp!(b'\n' | b'\r');
    let _ = kmp!(!(b' ' | b'\t' | b'\n'));
    let _ = kmp!([b'<', b'p' | b'P']);
    let _ = kmp!(b'A' | 0x20);
}
