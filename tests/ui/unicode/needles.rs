#![deny(deprecated)]

use const_kmp::kmp_any;

fn main() {
    let _ = kmp_any!("я" | b"a" | b'a' | 'a'..='z' | ["a", _] | hex("61"), ignore_case);
    let _ = kmp_any!("я" | "", ignore_case);
    let _ = kmp_any!("σ" | "ς", ignore_case);
    let _ = kmp_any!(
        "kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk\
         kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk\
         kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk\
         kkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk",
        ignore_case
    );
}
