//! Planning time for each byte of the needle, which stays level if planning is linear.
//!
//! `cargo bench -p kmp-codegen --bench planning`

use std::hint::black_box;
use std::time::Instant;

use kmp_codegen::__private::Plan;
use kmp_codegen::Algorithm;

#[path = "../tests/papers/worst_needles.rs"]
mod worst_needles;

const LENGTHS: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];
const RUNS: usize = 7;

fn main() {
    // `cargo test --all-targets` runs this too, without the flag, and wants only the checks.
    let timed = std::env::args().any(|argument| argument == "--bench");
    let lengths = if timed { &LENGTHS[..] } else { &LENGTHS[..1] };

    print!("{:<28}", "ns for each byte, at length");
    lengths.iter().for_each(|len| print!("{len:>9}"));
    println!();
    for &algorithm in Algorithm::ALL {
        for (name, make) in worst_needles::ALL {
            print!("{algorithm:<15}{name:<13}");
            for &len in lengths {
                print!("{:>9.1}", nanoseconds(&make(len), algorithm) / len as f64);
            }
            println!();
        }
    }
}

/// The best of several runs.
fn nanoseconds(needle: &[u8], algorithm: Algorithm) -> f64 {
    let run = |_| {
        let start = Instant::now();
        let plan = black_box(Plan::new(black_box(needle), algorithm));
        let elapsed = start.elapsed();
        assert_eq!(plan.follow(needle.len(), |at, state| needle[at] == needle[state]), Some(0));
        elapsed.as_secs_f64() * 1e9
    };
    (0..RUNS).map(run).fold(f64::INFINITY, f64::min)
}
