#[allow(non_upper_case_globals)]
const limit: u8 = 2;

trait Length {
    fn len(&self) -> usize {
        0
    }
}

impl Length for [u8; 2] {}

const_kmp::specialize! {
    fn f(k: u8, x: u8) -> usize {
        match x {
            limit => [k, x].len(),
            _ => 7,
        }
    }
    fn fixed = f(3, _);
}

fn main() {
    fixed(0);
}
