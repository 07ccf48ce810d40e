use const_kmp::kmp;

fn main() {
    let needle = "abac";
    let _ = kmp!(needle);
}
