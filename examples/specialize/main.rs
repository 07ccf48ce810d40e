//! Specialises the ten matchers of two papers to one needle, and shows what each compares.
//!
//! `cargo run --example specialize --features specialize -- [TEXT]`

#![warn(clippy::pedantic)]

#[macro_use]
mod ager_danvy_rohde;
#[macro_use]
mod grobauer_lawall;

use std::cell::RefCell;

use const_kmp::specialize;

thread_local! {
    /// The needle's bytes as they were tried, in capitals where they failed.
    static TRIED: RefCell<String> = const { RefCell::new(String::new()) };
}

/// This is outside the blocks, so each call of it stays in the residual code.
fn same(text: &[u8], at: usize, byte: u8) -> bool {
    let is_same = text[at] == byte;
    let shown = if is_same { byte } else { byte.to_ascii_uppercase() };
    TRIED.with_borrow_mut(|tried| tried.push(shown.into()));
    is_same
}

type Find = fn(&[u8]) -> Option<usize>;

macro_rules! matcher {
    ($paper:ident $figure:tt) => {{
        $paper!($figure, specialize { fn find = search(b"abacabad", _); });
        (stringify!($paper $figure), find as Find)
    }};
}

fn main() {
    let text = std::env::args_os().nth(1).unwrap_or_else(|| "abaxabacabaxabacabad".into());
    for (name, find) in [
        matcher!(ager 8),
        matcher!(grobauer 1),
        matcher!(ager 1),
        matcher!(ager 3),
        matcher!(grobauer 6),
        matcher!(ager 4),
        matcher!(grobauer 21),
        matcher!(grobauer 11),
        matcher!(ager 5),
        matcher!(ager 7),
    ] {
        let (found, tried) = (find(text.as_encoded_bytes()), TRIED.take());
        println!("{name:11}  {found:?} after {:2} comparisons: {tried}", tried.len());
    }
}
