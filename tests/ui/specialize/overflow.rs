#![deny(deprecated)]

const_kmp::specialize! {
    fn hash(name: &[u8], seed: u32) -> u32 {
        let mut hash = 0_u32;
        for &byte in name {
            hash = hash * 31 + u32::from(byte);
        }
        hash ^ seed
    }
    fn content_length = hash(b"content-length", _);
}

fn main() {
    content_length(0);
}
