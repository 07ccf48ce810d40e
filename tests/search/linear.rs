//! Every search takes steps in proportion to its text, whatever the needle.

use const_kmp::__private::count_steps;
use const_kmp::{Dynamic, Finder, Stream};

use crate::literals::{AAB, PERIODIC_64};
use crate::support::stretches::fibonacci;
use crate::support::{Naive, on_each_instruction_set};

/// The worst that these cases take is about half of this. Comparing 1,000 bytes at every position would take 63.
const STEPS_PER_BYTE: f64 = 16.0;

type Search = fn(&Finder<'_>, &[u8]) -> usize;

const SEARCHES: [(&str, Search); 14] = [
    ("find", |finder, text| finder.find(text).unwrap_or(0)),
    ("rfind", |finder, text| finder.rfind(text).unwrap_or(0)),
    ("count", |finder, text| finder.count(text)),
    ("count_overlapping", |finder, text| finder.count_overlapping(text)),
    ("rfind_iter", |finder, text| finder.rfind_iter(text).count()),
    ("the function find", |finder, text| const_kmp::find(text, finder.needle()).unwrap_or(0)),
    ("the function rfind", |finder, text| const_kmp::rfind(text, finder.needle()).unwrap_or(0)),
    ("the function find_iter", |finder, text| const_kmp::find_iter(text, finder.needle()).count()),
    ("the function rfind_iter", |finder, text| {
        const_kmp::rfind_iter(text, finder.needle()).count()
    }),
    ("feed bytes", |finder, text| feed(finder, text, 1)),
    ("feed chunks under the needle", |finder, text| feed(finder, text, finder.needle().len() - 1)),
    ("feed chunks over the needle", |finder, text| feed(finder, text, finder.needle().len() + 9)),
    ("advance", |finder, text| advance(finder.stream(), text)),
    ("advance overlapping", |finder, text| advance(finder.overlapping_stream(), text)),
];

fn feed(finder: &Finder<'_>, text: &[u8], chunk_len: usize) -> usize {
    let mut stream = finder.overlapping_stream();
    text.chunks(chunk_len).map(|chunk| stream.feed(chunk).count()).sum()
}

fn advance(mut stream: Stream<Dynamic<'_>>, mut text: &[u8]) -> usize {
    std::iter::from_fn(|| stream.advance(text).map(|taken| text = &text[taken..])).count()
}

/// Needles of `len` bytes, each with a text that matches it, or nearly does, almost everywhere.
fn hostile_cases(len: usize) -> Vec<(Vec<u8>, Vec<u8>)> {
    let text_len = (3 * len).max(12_000);
    let cycled = |unit: &[u8], len| unit.iter().copied().cycle().take(len).collect::<Vec<_>>();
    let spoilt = |mut needle: Vec<u8>, at: usize| {
        needle[at] ^= b'a' ^ b'b';
        needle
    };
    let (run, pairs) = (cycled(b"a", len), cycled(b"ab", len));
    vec![
        (run.clone(), cycled(b"a", text_len)),
        (run.clone(), cycled(&spoilt(run.clone(), len - 1), text_len)),
        (spoilt(run, len - 1), cycled(b"a", text_len)),
        (spoilt(pairs.clone(), 0), cycled(b"ab", text_len)),
        (spoilt(pairs.clone(), len / 2), cycled(b"ab", text_len)),
        (pairs.clone(), cycled(&spoilt(pairs, len - 1), text_len)),
        (spoilt(fibonacci(len), len / 2), fibonacci(text_len)),
    ]
}

/// The most steps for each byte that any search takes on a hostile needle of `len` bytes.
fn worst_rate(len: usize, fold: bool) -> f64 {
    let mut worst = 0.0;
    for (needle, text) in hostile_cases(len) {
        let naive = Naive { needle: &needle, fold };
        let (finder, text) = (naive.finder(), if fold { text.to_ascii_uppercase() } else { text });
        for (name, search) in SEARCHES {
            let rate = count_steps(|| search(&finder, &text)).1 as f64 / text.len() as f64;
            let is_linear = 0.0 < rate && rate <= STEPS_PER_BYTE;
            assert!(is_linear, "{name}: {rate} steps a byte, {}", naive.describe(&text));
            worst = rate.max(worst);
        }
    }
    println!("{len} bytes: at most {worst:.2} steps a byte");
    worst
}

#[test]
fn hostile_needles_on_every_instruction_set() {
    on_each_instruction_set(|| {
        for len in [10, 64, 100, 1000] {
            worst_rate(len, false);
            worst_rate(len, true);
        }
    });
}

#[test]
fn steps_do_not_grow_with_the_needle() {
    let rate = worst_rate(1000, false);
    for (len, fold) in [(10_000, true), (100_000, false)] {
        let longer = worst_rate(len, fold);
        assert!(longer <= 1.5 * rate, "{longer} steps a byte at {len} bytes, and {rate} at 1000");
    }
}

#[test]
fn a_generated_machine_is_linear() {
    let text = &[&b"ab".repeat(500)[..], b"b"].concat().repeat(20)[..];
    on_each_instruction_set(|| {
        let steps = count_steps(|| PERIODIC_64.count_overlapping(text)).1;
        assert!(steps <= 3 * text.len() as u64, "{steps} steps");
    });
}

/// Runs that are too short start the skips, and then every third window is a match.
#[test]
fn skips_give_way_to_the_machine() {
    let broken = ("abc".repeat(399) + "ab ").repeat(10);
    let (needle, text) = ("abc".repeat(400), broken + &"abc".repeat(30_000));
    let (count, steps) = count_steps(|| Finder::new(&needle).count_overlapping(&text));
    assert!(count == 29_601 && steps <= 4 * text.len() as u64, "{count} in {steps} steps");
}

#[test]
fn a_backward_search_is_not_quadratic() {
    let (needle, text) = ("q".to_owned() + &"mn".repeat(2000), "mn".repeat(500_000));
    let (found, steps) = count_steps(|| Finder::new(&needle).rfind(text.as_bytes()));
    assert!(found.is_none() && steps <= text.len() as u64, "{found:?} in {steps} steps");
}

#[test]
fn a_stream_never_reads_an_old_chunk_again() {
    let mut stream = Finder::new("\n\n").stream();
    let feed = || (0..1 << 20).map(|_| stream.feed(&b"x"[..]).count()).sum();
    assert_eq!(count_steps(feed), (0, 1 << 20));
}

#[test]
fn an_early_match_is_cheap_whatever_follows() {
    let long = fibonacci(200);
    for (needle, at) in [&b"aab"[..], &long].into_iter().flat_map(|n| [(n, 0), (n, 700), (n, 9000)])
    {
        // False candidates keep the search from racing to the match on one probe.
        let before: Vec<u8> = b"aa.b.ab".iter().copied().cycle().take(at).collect();
        let finder = Finder::new(needle);
        for after in [b".", needle] {
            let after = after.repeat((1 << 20) / after.len());
            let forward = &[&before, needle, &after].concat()[..];
            let backward = &[&after, needle, &before].concat()[..];
            let searches: [&dyn Fn() -> bool; 5] = [
                &|| finder.find(forward).is_some(),
                &|| finder.rfind(backward).is_some(),
                &|| finder.stream().advance(forward).is_some(),
                &|| finder.find_iter(forward).next().is_some(),
                &|| finder.rfind_iter(backward).next().is_some(),
            ];
            on_each_instruction_set(|| {
                for (index, search) in searches.iter().enumerate() {
                    let (found, steps) = count_steps(search);
                    let is_cheap = steps <= (1000 + 2 * at) as u64;
                    assert!(found && is_cheap, "search {index}: {steps} steps to reach {at}");
                }
            });
        }
    }
    let text = b"aab".repeat(1 << 16);
    assert!(count_steps(|| AAB.find(&text[..])).1 <= 100);
}
