#![deny(deprecated)]

use const_kmp::kmp_any;

fn main() {
    let _ = kmp_any!([',', ';']);
    let _ = kmp_any!([',', b';'] | ['a'; 2] | ['a', '0'..='9']);
    let _ = kmp_any!(hex("\x41\x42"));
    let _ = kmp_any!(hex(r"\x41\x42") | hex("\\x43"));
    let _ = kmp_any!(hex("\x48\x00"));
    let _ = kmp_any!([0x48, !hex("00")]);
    let _ = kmp_any!(hex("E8 [2-4] C3"));
    let _ = kmp_any!(hex("( 8B | 48 89 )"));
}
