//! Each route of the scan against a naive search, on texts that touch an unreadable page.
//!
//! This is what other machines run. Every type of matcher costs compile time on each, so there are few.

#[macro_use]
#[path = "../../tests"]
mod tests {
    #[macro_use]
    pub mod support;
    pub mod any {
        pub mod chunks;
        pub mod naive;
    }
    pub mod safety {
        pub mod fence;
        // Lies get furthest without overflow checks.
        #[cfg(not(debug_assertions))]
        mod liars;
    }
    mod search {
        mod instruction_set;
    }
}

use const_kmp::{Matcher, Pattern, any, kmp_any};
use fastrand::Rng;

use crate::fence::{EDGES, Fence};
use crate::naive::NaiveSet;
use crate::support::stretches::{noise, route_texts};
use crate::support::*;
use crate::tests::{any::naive, safety::fence, support};

mod literals {
    const_kmp::kmp! { pub const AAB: const_kmp::Matcher<Aab> = "aab"; }
}

fn check_one(naive: Naive<'_>, matcher: &Matcher<impl Pattern>, rng: &mut Rng) {
    let mut fence = Fence::new(1 << 16);
    let mut texts: Vec<_> = (0..200)
        .chain((200..1500).step_by(37))
        .map(|len| random_text(rng, naive.needle, len))
        .collect();
    texts.extend(route_texts(rng, naive));
    for text in texts {
        let text = fence.place(&text, EDGES[rng.usize(..2)]);
        let chunks = random_cut(rng, text);
        on_each_instruction_set(|| {
            naive.check(matcher, text);
            naive.check_stream(matcher, &chunks);
        });
    }
}

fn check_set(
    set: &NaiveSet,
    matcher: &any::Matcher<impl any::Pattern>,
    lens: &[usize],
    rng: &mut Rng,
) {
    let mut fence = Fence::new(1 << 15);
    for &len in lens {
        let text = set.random_text(rng, len);
        let text = fence.place(&text, EDGES[rng.usize(..2)]);
        on_each_instruction_set(|| set.check(matcher, text));
        set.check_chunks(matcher, &random_cut(rng, &text[..text.len().min(400)]));
    }
}

#[test]
fn finders() {
    let rng = &mut Rng::with_seed(1);
    for len in [1, 2, 3, 4, 7, 12, 17, 40, 100, 300] {
        for needle in [noise(rng, b"aB", len), random_needle(rng, len)] {
            let naive = Naive { needle: &needle, fold: rng.bool() };
            check_one(naive, &naive.finder(), rng);
        }
    }
}

#[test]
fn a_literal() {
    check_one(Naive::exact(b"aab"), &literals::AAB, &mut Rng::with_seed(2));
}

#[test]
fn finders_of_sets() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..150 {
        let draw = if rng.u8(..8) == 0 { NaiveSet::random_list } else { NaiveSet::random };
        let set = draw(rng).under_any_rule(rng);
        let lens = [80, 300, 20_000 / set.needles.len()].map(|longest| random_len(rng, longest));
        check_set(&set, &set.finder(), &lens, rng);
    }
}

#[test]
fn a_set_in_code() {
    let (set, lens) =
        (NaiveSet::plain(["<!--", "</", "&"]), Vec::from_iter((0..200).chain([9000])));
    check_set(&set, &kmp_any!("<!--" | "</" | "&"), &lens, &mut Rng::with_seed(4));
}
