//! Races `kmp!` against memchr on a file, in whatever profile this was built with.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use const_kmp::{kmp, kmp_any};
use memchr::memmem::Finder;

const ROUNDS: usize = 9;
/// Too long for the branch predictor to learn, and short enough for an unoptimised build.
const LONGEST_TEXT: usize = 1 << 20;

/// Gives a checksum of the offsets that it finds.
type Search<'a> = &'a dyn Fn() -> usize;

/// How many times as fast the first is as the second.
fn lead(searches: [Search; 2]) -> f64 {
    let (mut best, expected) = ([f64::INFINITY; 2], searches[1]());
    for _ in 0..ROUNDS {
        for (search, best) in searches.iter().zip(&mut best) {
            let start = Instant::now();
            assert_eq!(black_box(search()), expected, "the searchers disagree");
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best[1] / best[0]
}

fn all(offsets: impl Iterator<Item = usize>) -> usize {
    let mut sum = 0;
    for offset in offsets {
        sum += offset + 1;
    }
    sum
}

fn repeated(mut text: &[u8], len: usize, find: impl Fn(&[u8]) -> Option<usize>) -> usize {
    let mut sum = 0;
    while let Some(at) = find(text) {
        (sum, text) = (sum + text.len(), &text[at + len..]);
    }
    sum
}

fn in_lines(lines: &[&[u8]], is_match: impl Fn(&[u8]) -> bool) -> usize {
    all((0..lines.len()).filter(|&number| is_match(lines[number])))
}

/// The lead for each needle, where `$ours` and `$theirs` search with `$matcher` and `$finder`.
macro_rules! leads {
    ([$($needle:literal),+], |$matcher:ident| $ours:expr, |$finder:ident| $theirs:expr) => {
        vec![$({
            let ($matcher, $finder) = (kmp!($needle), Finder::new($needle));
            lead([&|| $ours, &|| $theirs])
        }),+]
    };
}

fn mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn compare(text: &[u8]) {
    let lines = Vec::from_iter(text.split(|&byte| byte == b'\n'));
    let rare = leads!(
        ["Vaughan Pratt", "zinc", "there and then", "</textarea>"],
        |matcher| all(matcher.find_iter(text)),
        |finder| all(finder.find_iter(text))
    );
    let frequent = leads!(
        ["\n", "the", "</p>", " class=\""],
        |matcher| all(matcher.find_iter(text)),
        |finder| all(finder.find_iter(text))
    );
    let each_line = leads!(
        ["#", "fn ", "error", "Vaughan Pratt"],
        |matcher| in_lines(&lines, |line| matcher.is_match(line)),
        |finder| in_lines(&lines, |line| finder.find(line).is_some())
    );
    let in_a_loop = leads!(
        ["\n", "<", ". ", "&lt;", "<code>"],
        |matcher| repeated(text, matcher.needle().len(), |rest| matcher.find(rest)),
        |finder| repeated(text, finder.needle().len(), |rest| finder.find(rest))
    );
    let groups = [
        ("rare", rare),
        ("frequent", frequent),
        ("lines", each_line),
        ("find in a loop", in_a_loop),
    ];
    for (name, leads) in &groups {
        let cases = String::from_iter(leads.iter().map(|lead| format!("{lead:6.2}")));
        println!("  {name:<16}{:6.2} times memchr, from{cases}", mean(leads));
    }
    println!("  {:<16}{:6.2}", "mean", mean(&groups.map(|(_, leads)| mean(&leads))));
}

/// The calls that are not timed, so that the check for intrinsics sees their code too.
fn other_calls(text: &[u8]) {
    let (folded, finder) = (kmp!("http", ignore_ascii_case), const_kmp::Finder::new("<code>"));
    let (bytes, words) = (kmp_any!(b'<' | b'&'), kmp_any!("let" | "match" | "struct" | "\r\n"));
    black_box((folded.rfind(text), folded.stream().feed(text).count(), kmp!("\n").count(text)));
    black_box((finder.find(text), finder.stream().advance(text), const_kmp::rfind(text, "::")));
    black_box((bytes.find(text), words.count(text), words.stream().feed(text).count()));
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: profiles FILE");
        return ExitCode::FAILURE;
    };
    match std::fs::read(&path) {
        Ok(text) if text.is_empty() => eprintln!("{path:?} is empty, so there is nothing to time"),
        Ok(text) => {
            let text = &text[..text.len().min(LONGEST_TEXT)];
            other_calls(text);
            compare(text);
            return ExitCode::SUCCESS;
        }
        Err(error) => eprintln!(
            "cannot read {path:?}: {error}; name a file, or run `rustup component add rust-docs`"
        ),
    }
    ExitCode::FAILURE
}
