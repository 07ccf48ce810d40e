//! Times a macro, a finder and a peer on the same text, in each way of calling them.

use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use aho_corasick::{AhoCorasick, MatchKind};
use const_kmp::{Finder, Matcher, Pattern, any};
use memchr::memmem;

use crate::calls::{Call, Tally, Text};
use crate::listing::printable;

const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 15 };
/// A shorter text is searched several times in each round, so that the clock can measure it.
const BYTES_IN_A_ROUND: usize = if cfg!(debug_assertions) { 1 << 14 } else { 1 << 22 };
/// Under this, a speed would tell the cost of a call and not that of a search.
const SHORTEST_TEXT: usize = 256;

type Search<'a> = &'a dyn Fn(&Text) -> Tally;

pub struct Speeds<'t> {
    text: Text<'t>,
    files: usize,
    rows: Vec<String>,
}

impl<'t> Speeds<'t> {
    pub fn on(bytes: &'t [u8], files: usize) -> Self {
        let lines = bytes.split(|&byte| byte == b'\n').collect();
        Self { text: Text { bytes, lines }, files, rows: Vec::new() }
    }

    /// Times a needle that was known at compile time.
    pub fn literal<C: Call>(&mut self, matcher: &Matcher<impl Pattern>) {
        self.needle::<C>(matcher.needle(), Some(&|text| C::ours(matcher, text)));
    }

    pub fn needle<C: Call>(&mut self, needle: &[u8], literal: Option<Search>) {
        let (finder, memchr) =
            (Finder::new(black_box(needle)), memmem::Finder::new(black_box(needle)));
        let (ours, theirs): (Search, Search) =
            (&|text| C::ours(&finder, text), &|text| C::by_memchr(&memchr, text));
        let shown = format!("\"{}\"", printable(needle));
        self.rows.extend(self.row(C::NAME, &shown, "memchr", [literal, Some(ours), Some(theirs)]));
    }

    pub fn set(&mut self, needles: &[&str], literal: &any::Matcher<impl any::Pattern>) {
        let finder = any::Finder::new(black_box(needles)).expect("no needle is empty");
        let peer = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(needles);
        let peer = peer.expect("the set is small");
        let searches: [Search; 3] = [
            &|text| Tally::of(literal.find_iter(text.bytes).map(|found| found.start())),
            &|text| Tally::of(finder.find_iter(text.bytes).map(|found| found.start())),
            &|text| Tally::of(peer.find_iter(text.bytes).map(|found| found.start())),
        ];
        self.rows.extend(self.row(
            "any of a set",
            &needles.join("|"),
            "aho-corasick",
            searches.map(Some),
        ));
    }

    fn row(
        &self,
        call: &str,
        needle: &str,
        peer: &str,
        searches: [Option<Search>; 3],
    ) -> Option<String> {
        let [literal, finder, theirs] =
            (self.text.bytes.len() >= SHORTEST_TEXT).then(|| self.race(searches))?;
        let speeds = [literal, finder, theirs]
            .map(|speed| speed.map_or("-".into(), |speed| format!("{speed:.2}")));
        let lead = format!("{:.2} x {peer}", literal.or(finder)? / theirs?);
        Some(columns(call, needle, speeds.each_ref().map(|speed| &**speed), &lead))
    }

    /// The best speed of each search, in GB/s. They take turns, so that noise falls on all alike.
    fn race(&self, searches: [Option<Search>; 3]) -> [Option<f64>; 3] {
        let repeats = BYTES_IN_A_ROUND.div_ceil(self.text.bytes.len());
        let (mut best, mut agreed) = ([None; 3], None);
        for _ in 0..ROUNDS {
            for (search, best) in searches.iter().zip(&mut best) {
                let Some(search) = search else { continue };
                let start = Instant::now();
                for _ in 0..repeats {
                    let answer = search(black_box(&self.text));
                    assert_eq!(answer, *agreed.get_or_insert(answer), "the searchers disagree");
                }
                let nanoseconds = start.elapsed().as_nanos().max(1);
                let speed = (repeats * self.text.bytes.len()) as f64 / nanoseconds as f64;
                *best = Some(speed.max(best.unwrap_or(0.0)));
            }
        }
        best
    }

    pub fn print(&self, output: &mut impl Write) -> io::Result<()> {
        let (len, noun) = (self.text.bytes.len(), if self.files == 1 { "file" } else { "files" });
        if self.rows.is_empty() {
            return writeln!(output, "Too short to time: {len} bytes, under {SHORTEST_TEXT}.");
        }
        writeln!(output, "Speed in GB/s, on {len} bytes in {} {noun}:", self.files)?;
        writeln!(output, "{}", columns("", "", ["macro", "Finder", "peer"], "our speed"))?;
        self.rows.iter().try_for_each(|row| writeln!(output, "{row}"))?;
        writeln!(output, "A macro has its needles at compile time, and a Finder at run time.")?;
        if cfg!(debug_assertions) {
            writeln!(output, "This is a debug build; add --release for the real speeds.")?;
        }
        Ok(())
    }
}

fn columns(call: &str, needle: &str, speeds: [&str; 3], lead: &str) -> String {
    let speeds = speeds.map(|speed| format!("{speed:>7}")).concat();
    format!("  {call:<18}{needle:<17}{speeds}  {lead}")
}
