#![deny(deprecated)]

use const_kmp::{any, kmp_any};

kmp_any! {
    const REPEATED: any::Matcher<Repeated> = "GET" | "POST" | "GET";
    #[allow(deprecated)]
    const ALLOWED: any::Matcher<Allowed> = "GET" | "GET";
}

fn main() {
    let _ = (REPEATED, ALLOWED);
    let _ = kmp_any!("a" | "A", ignore_ascii_case);
    let _ = kmp_any!(hex("48 ??") | hex("48 8B"));
    let _ = kmp_any!(b'0'..=b'4' | b'5'..=b'9' | b'3'..=b'6');
    let _ = kmp_any!(0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0);
    let _ = kmp_any!(hex("48 8B") | hex("48 ??") | "H" | "tok" | "tok-99");
}
