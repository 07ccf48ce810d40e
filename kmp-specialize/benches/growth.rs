//! The Pratt test, timed: from a block's text to its residual source, for ever longer needles.
//!
//! `cargo bench -p kmp-specialize --bench growth -- [LENGTH...]`

#[allow(unused_macros, reason = "one paper's figures are enough here")]
#[macro_use]
#[path = "../tests/specialize/figures.rs"]
mod figures;

use std::time::Instant;

use kmp_specialize::__private::{Options, residual_sources};

use crate::figures::{SAME, with_request, worst_needles};

fn main() {
    let mut lengths: Vec<usize> = std::env::args().filter_map(|one| one.parse().ok()).collect();
    if lengths.is_empty() {
        lengths = vec![100, 1_000, 10_000, 100_000];
    }
    let forgetful = Options { forgets_calls: true, ..Options::default() };
    println!("On the hard needle with the most steps. `-` is past the limit.");
    for (name, functions, options) in [
        ("figure 1", functions!(ager 1), Options::default()),
        ("figure 3, no memo", functions!(ager 3), forgetful),
        ("figure 3", functions!(ager 3), Options::default()),
        ("figure 4", functions!(ager 4), Options::default()),
        ("figure 7", functions!(ager 7), Options::default()),
    ] {
        print!("{name:18}");
        let cost = |needle: Vec<u8>| {
            let block = with_request(&format!("{SAME} {functions}"), &needle);
            let start = Instant::now();
            let sources = residual_sources(block.parse().ok()?, options).ok()?;
            Some((sources[0].statistics.steps, start.elapsed()))
        };
        let hardest = worst_needles::ALL.iter().max_by_key(|(_, make)| cost(make(64)));
        let (shape, make) = hardest.expect("there are hard needles");
        print!("{shape:12}");
        for &len in &lengths {
            let Some((steps, time)) = cost(make(len)) else {
                print!("  {len}: -");
                break;
            };
            print!("  {len}: {steps} steps, {:.1} ms", time.as_secs_f64() * 1e3);
        }
        println!();
    }
}
