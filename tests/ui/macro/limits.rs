use const_kmp::kmp;

kmp! {
    fn too_long = [b'a'; 65];
}

fn main() {
    let _ = kmp!([b'a'; 1_048_577]);
    let _ = kmp!([0u64; 4_000_000_000]);
}
