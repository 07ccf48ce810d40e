use const_kmp::kmp;

const NUMBER: u32 = 42;
const NUMBERS: &[u32] = &[1, 2];

fn main() {
    let _ = kmp!(NUMBER);
    let _ = kmp!(NUMBERS);
}
