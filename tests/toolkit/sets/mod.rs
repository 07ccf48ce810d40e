//! The tools for several needles, under faults, and the examples that use them.

#[path = "../../any/chunks.rs"]
mod chunks;
#[path = "../../any/naive.rs"]
mod naive;

#[cfg(all(feature = "tokio", not(target_family = "wasm")))]
mod codec;
mod examples;
mod memory;
mod retries;

use const_kmp::any::Finder;
use fastrand::Rng;
use naive::NaiveSet;

use crate::support::random_len;

/// Random sets, each with a few texts.
fn for_each_case(seed: u64, mut check: impl FnMut(&mut Rng, &NaiveSet, &Finder, &[u8])) {
    let rng = &mut Rng::with_seed(seed);
    for _ in 0..150 {
        let set = NaiveSet::random(rng).under_any_rule(rng);
        let finder = set.finder();
        for longest in [30, 200, 8000 / set.needles.len()] {
            let len = random_len(rng, longest);
            let text = set.random_text(rng, len);
            check(rng, &set, &finder, &text);
        }
    }
}
