//! Each residual function beside its source, and each matcher beside the machine of `kmp!`.
//!
//! `cargo bench -p kmp-specialize --bench residuals`

#[macro_use]
#[path = "../../examples/specialize/ager_danvy_rohde.rs"]
mod ager_danvy_rohde;
#[macro_use]
#[path = "../../examples/specialize/grobauer_lawall.rs"]
mod grobauer_lawall;
#[macro_use]
#[path = "../tests/specialize/block.rs"]
mod block;
#[allow(dead_code, reason = "the tests use the programs' texts")]
#[path = "../tests/specialize/programs.rs"]
mod programs;

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

use kmp_macro::{kmp, specialize};

/// Too long for the branch predictor to learn.
const TEXT_LEN: usize = 200_000;
/// Some sources take a frame for each byte, where the optimiser keeps their tail calls.
const STACK: usize = 1 << 30;

/// The best time of each way, over that of the first. They take turns, and must agree.
fn race<T: PartialEq + Debug, const N: usize>(ways: [&dyn Fn() -> T; N]) -> [f64; N] {
    let (expected, mut best) = (ways[0](), [f64::MAX; N]);
    let started = Instant::now();
    for round in 0.. {
        for (way, best) in ways.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(black_box(way()), expected);
            *best = best.min(start.elapsed().as_secs_f64());
        }
        if round >= 2 && started.elapsed().as_millis() > 150 {
            break;
        }
    }
    best.map(|time| time / best[0])
}

type Find = fn(&[u8]) -> Option<usize>;

/// Random letters with the needle at the end, and nowhere before.
fn text(alphabet: &[u8], needle: &[u8]) -> Vec<u8> {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), Vec::new());
    while text.len() < TEXT_LEN {
        text.push(alphabet[rng.usize(..alphabet.len())]);
        if text.ends_with(needle) {
            text.pop();
        }
    }
    [&text, needle].concat()
}

macro_rules! matchers {
    ($($paper:ident $figure:tt $algorithm:ident),*) => {$(
        print!("{:12}", stringify!($paper $figure));
        matchers!(@case $paper $figure $algorithm b"Sherlock", b"etaoinshrdlucmfwypS     ");
        matchers!(@case $paper $figure $algorithm b"abacabad", b"aaaabbcd");
        matchers!(@case $paper $figure $algorithm b"aaaaaaab", b"a");
        println!();
    )*};
    (@case $paper:ident $figure:tt $algorithm:ident $needle:literal, $alphabet:literal) => {{
        $paper!($figure, specialize {
            fn same(text: &[u8], at: usize, byte: u8) -> bool {
                text[at] == byte
            }
            fn residual = search($needle, _);
        });
        kmp! { fn planned = $needle, algorithm = $algorithm; }
        let text = text($alphabet, $needle);
        let run = |find: Find| black_box(find)(&text);
        let source = || search(black_box($needle), &text);
        let [_, source, planned] = race([&|| run(residual), &source, &|| run(planned)]);
        print!("{source:12.2}{planned:6.2}");
    }};
}

fn report() {
    println!("How many times the residual's time the source takes, and `kmp! {{ fn … }}`.");
    println!("{:12}{:>18}{:>18}{:>18}", "", "24 letters", "4 letters", "near misses");
    matchers!(
        ager 8 naive, grobauer 1 naive,
        ager 1 morris_pratt, ager 3 morris_pratt, grobauer 6 morris_pratt,
        ager 4 kmp, grobauer 21 kmp, grobauer 11 no_repeats,
        ager 5 right_to_left, ager 7 right_to_left
    );

    use programs::*;
    let data = text(b"abcdefgh", b"z");
    let bits: Vec<_> = data.iter().map(|byte| byte % 2 == 0).collect();
    let total = |of: &dyn Fn(u64) -> u64| (1..2_000).map(|n| of(black_box(n))).sum::<u64>();
    let steps = |n| run(black_box(b"obie8tj0hj0"), n).unwrap_or(0);
    for (name, [_, source]) in [
        ("power", race([&|| total(&cube), &|| total(&|n| power(n, black_box(3)))])),
        ("checksum", race([&|| crc32(&data), &|| checksum(black_box(0xEDB8_8320), &data)])),
        ("interpreter", race([&|| total(&|n| collatz_steps(n).unwrap_or(0)), &|| total(&steps)])),
        (
            "ackermann",
            race([&|| ackermann_of_two(black_box(300)), &|| ackermann(black_box(2), 300)]),
        ),
        ("remainder", race([&|| modulo_five(&bits), &|| remainder(black_box(5), &bits)])),
    ] {
        println!("{name:12}{source:12.2}");
    }
}

fn main() {
    std::thread::Builder::new().stack_size(STACK).spawn(report).unwrap().join().unwrap();
}
