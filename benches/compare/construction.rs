//! What it costs to build a `Finder`, which `kmp!` never pays.

use std::hint::black_box;

use const_kmp::Finder;
use memchr::memmem;

use crate::answer::{Answer, naive_find};
use crate::race::{Contender, FINDER, MEMCHR, race};
use crate::table::figure;
use crate::texts;

/// Needles in one pass, so that the branch predictor does not learn one.
const NEEDLES: usize = 256;

pub fn run(rounds: u32) {
    say!("\nconstruction: building a Finder, finding the needle in itself, and dropping it");
    say!("{:<22}{FINDER:>10}{MEMCHR:>10}{:>10}{:>10}", "  ns, needle bytes", "Finder x", "heap B");
    for needle_len in [1, 4, 16, 64, 256, 4096] {
        let prose = texts::prose(NEEDLES * needle_len);
        let needles = Vec::from_iter(prose.as_bytes().chunks(needle_len).take(NEEDLES));
        let each = |find: fn(&[u8]) -> Option<usize>| {
            Answer::of(black_box(&needles).iter().filter_map(|needle| find(needle)))
        };
        let contenders = [
            Contender::new(FINDER, || each(|needle| black_box(&Finder::new(needle)).find(needle))),
            Contender::new(MEMCHR, || {
                each(|needle| black_box(&memmem::Finder::new(needle)).find(needle))
            }),
        ];
        let times = race(&contenders, each(|needle| naive_find(needle, needle)), rounds);
        let heap = allocation_counter::measure(|| drop(black_box(Finder::new(needles[0]))));
        let [finder, memchr] = [FINDER, MEMCHR]
            .map(|name| figure(times.of(name).map(|time| time * 1e9 / NEEDLES as f64)));
        let lead = figure(times.lead(FINDER, MEMCHR));
        say!("{needle_len:>22}{finder:>10}{memchr:>10}{lead:>10}{:>10}", heap.bytes_max);
    }
}
