//! Shows that time grows with the text alone, and that memory does not grow.

use std::hint::black_box;

use const_kmp::{Finder, Matcher, Pattern, kmp};

use crate::answer::Answer;
use crate::race::{Contender, FINDER, MACRO, MEMCHR, READ, race, read_passes};
use crate::table::{figure, label};
use crate::tasks::{Chunks, Forward, Reverse, Task};
use crate::texts;

/// A slow contender takes a second on the longest text.
const MOST_ROUNDS: u32 = 3;

/// The texts are 1/10, 1, 10 and 100 times `len` long.
pub fn run(len: usize, rounds: u32) {
    say!("\nscaling: a text ten times as long. `growth` is kmp!'s time over that of the row above");
    let rounds = rounds.min(MOST_ROUNDS);
    longer_texts(kmp!("Vaughan Pratt"), "prose", &texts::prose(len), rounds);
    longer_texts(kmp!("the"), "prose", &texts::prose(len), rounds);
    longer_texts(kmp!("abaababaabaababaabaaa"), "Fibonacci", &texts::fibonacci(len), rounds);

    say!("\nscaling: a hostile needle ten times as long, through Finder");
    say!(
        "{:<34}{:>8}{:>9}{:>9}{:>9}{:>9}",
        "  GB/s",
        "needle",
        "forward",
        "reverse",
        "stream",
        MEMCHR
    );
    let run = texts::periodic("a", len);
    longer_needles("a…ab in a run", rounds, |m| ("a".repeat(m - 1) + "b", run.clone()));
    longer_needles("a…aba…a in a run", rounds, |m| (with_flaw(&run[..m], m / 2), run.clone()));
    longer_needles("a run in shorter runs", rounds, |m| {
        ("a".repeat(m), texts::periodic(&("a".repeat(m - 1) + "b"), len))
    });
    for (name, text) in
        [("a period of 2", texts::periodic("ab", len)), ("Fibonacci", texts::fibonacci(len))]
    {
        let name = format!("flawed prefix of {name}");
        longer_needles(&name, rounds, |m| (with_flaw(&text[..m], m * 3 / 4), text.clone()));
    }
}

/// Swaps `a` and `b` at one place.
fn with_flaw(needle: &str, at: usize) -> String {
    [&needle[..at], if &needle[at..=at] == "a" { "b" } else { "a" }, &needle[at + 1..]].concat()
}

fn longer_texts<P: Pattern>(matcher: Matcher<P>, name: &str, unit: &str, rounds: u32) {
    let needle = std::str::from_utf8(matcher.needle()).expect("the literals are strings");
    let title = format!("  GB/s, {} in {name}", label(needle));
    let heads = [MACRO, FINDER, MEMCHR, READ, "of read", "growth", "heap B"];
    say!("{title:<44}{}", heads.map(|head| format!("{head:>8}")).concat());
    let (finder, memchr) = (Finder::new(black_box(needle)), memchr::memmem::Finder::new(needle));
    let (whole, mut previous) = (texts::planted(unit, needle).repeat(100).into_bytes(), None);
    for divisor in [1000, 100, 10, 1] {
        let text = &whole[..whole.len() / divisor];
        let mut contenders = vec![
            Contender::new(MACRO, Forward.ours(&matcher, text)),
            Contender::new(FINDER, Forward.ours(&finder, text)),
            Contender::new(MEMCHR, || Answer::of(memchr.find_iter(black_box(text)))),
        ];
        contenders.extend(read_passes(text));
        let times = race(&contenders, Forward.expected(needle.as_bytes(), text), rounds);
        let heap = allocation_counter::measure(|| {
            black_box((Forward.ours(&matcher, text)(), Forward.ours(&finder, text)()));
        });

        let speeds = [MACRO, FINDER, MEMCHR, READ]
            .map(|name| Some(text.len() as f64 / times.of(name)? / 1e9));
        let share = figure(times.lead(MACRO, READ).map(|share| share * 100.0)) + "%";
        let growth = figure(times.of(MACRO).zip(previous).map(|(now, before)| now / before));
        previous = times.of(MACRO);
        let size = format!("{:.1} MB", text.len() as f64 / 1e6);
        let speeds = speeds.map(|speed| format!("{:>8}", figure(speed))).concat();
        say!("{size:>44}{speeds}{share:>8}{growth:>8}{:>8}", heap.bytes_max);
    }
}

/// `make` gives a needle of the length asked for, and its text.
fn longer_needles(name: &str, rounds: u32, make: impl Fn(usize) -> (String, String)) {
    for needle_len in [10, 100, 1000, 10_000] {
        let (needle, mut text) = make(needle_len);
        // The one match, between bytes that no needle has.
        let at = text.len() / 2 + 1;
        text.insert_str(at - 1, &format!("#{needle}#"));
        let (finder, memchr) = (Finder::new(&needle), memchr::memmem::Finder::new(&needle));
        let (text, chunks) = (text.as_bytes(), Chunks(1 << 16));
        let contenders = [
            Contender::new("forward", Forward.ours(&finder, text)),
            Contender::new("reverse", Reverse.ours(&finder, text)),
            Contender::new("stream", chunks.ours(&finder, text)),
            Contender::new(MEMCHR, || Answer::of(memchr.find_iter(black_box(text)))),
        ];
        let times = race(&contenders, Answer::of([at]), rounds);
        let speeds = ["forward", "reverse", "stream", MEMCHR].map(|name| {
            format!("{:>9}", figure(times.of(name).map(|time| text.len() as f64 / time / 1e9)))
        });
        say!("  {name:<32}{needle_len:>8}{}", speeds.concat());
    }
}
