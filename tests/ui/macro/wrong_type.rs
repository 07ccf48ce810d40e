use const_kmp::kmp;

fn main() {
    let _ = kmp!(42);
    let _ = kmp!(-1.5);
    let _ = kmp!(true);
    let _ = kmp!("abac"suffix);
    let _ = kmp!(["ab", "ac"]);
    let _ = kmp!([1.0, 2.0]);
    let _ = kmp!([1u32, 2u16]);
    let _ = kmp!(['a', 98]);
    let _ = kmp!([1, 256]);
    let _ = kmp!([-1]);
    let _ = kmp!([128i8]);
}
