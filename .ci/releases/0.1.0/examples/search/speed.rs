//! Times `kmp!`, `Finder` and memchr on the same text.

use std::borrow::Cow;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use const_kmp::{Finder, Matcher, Pattern};
use memchr::memmem;

use crate::listing::{Document, printable};

const ROUNDS: usize = 7;
/// A shorter text is searched several times in each round, so that the clock can measure it.
const BYTES_IN_A_ROUND: usize = if cfg!(debug_assertions) { 1 << 14 } else { 1 << 22 };
/// Under this, a speed would tell the cost of a call and not that of a search.
const SHORTEST_TEXT: usize = 256;

/// Gives the number of matches and the sum of their offsets.
type Search<'a> = &'a dyn Fn(&[u8]) -> (usize, usize);

pub struct Speeds<'d> {
    text: Cow<'d, [u8]>,
    files: usize,
    rows: Vec<String>,
}

impl<'d> Speeds<'d> {
    pub fn on(documents: &'d [Document]) -> Self {
        let text = match documents {
            [only] => Cow::Borrowed(&only.text[..]),
            _ => documents.iter().flat_map(|document| &document.text).copied().collect(),
        };
        Self { text, files: documents.len(), rows: Vec::new() }
    }

    pub fn add_literal<P: Pattern>(&mut self, matcher: &Matcher<P>) {
        self.add(matcher.needle(), Some(&|text| tally(matcher.find_iter(text))));
    }

    /// For a needle that was not known at compile time.
    pub fn add_needle(&mut self, needle: &[u8]) {
        self.add(needle, None);
    }

    fn add(&mut self, needle: &[u8], literal: Option<Search>) {
        if self.text.len() < SHORTEST_TEXT {
            return;
        }
        let (finder, memchr) = (Finder::new(black_box(needle)), memmem::Finder::new(needle));
        let [literal, finder, memchr] = self.race([
            literal,
            Some(&|text| tally(finder.find_iter(text))),
            Some(&|text| tally(memchr.find_iter(text))),
        ]);
        let lead = literal.or(finder).zip(memchr).map(|(ours, theirs)| ours / theirs);
        let cells = [literal, finder, memchr, lead]
            .map(|cell| cell.map_or("-".into(), |figure| format!("{figure:.2}")));
        self.rows
            .push(row(&format!("\"{}\"", printable(needle)), cells.each_ref().map(|cell| &**cell)));
    }

    /// The best speed of each search, in GB/s. They take turns, so that noise falls on all alike.
    fn race(&self, searches: [Option<Search>; 3]) -> [Option<f64>; 3] {
        let repeats = BYTES_IN_A_ROUND.div_ceil(self.text.len());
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
                let speed = (repeats * self.text.len()) as f64 / nanoseconds as f64;
                *best = Some(speed.max(best.unwrap_or(0.0)));
            }
        }
        best
    }

    pub fn print(&self, output: &mut impl Write) -> io::Result<()> {
        let (len, noun) = (self.text.len(), if self.files == 1 { "file" } else { "files" });
        if self.rows.is_empty() {
            return writeln!(output, "Too short to time: {len} bytes, under {SHORTEST_TEXT}.");
        }
        writeln!(output, "Speed on {len} bytes in {} {noun}:", self.files)?;
        writeln!(output, "{}", row("GB/s", ["kmp!", "Finder", "memchr", "x memchr"]))?;
        self.rows.iter().try_for_each(|row| writeln!(output, "{row}"))?;
        if cfg!(debug_assertions) {
            writeln!(output, "This is a debug build; add --release for the real speeds.")?;
        }
        Ok(())
    }
}

fn tally(offsets: impl Iterator<Item = usize>) -> (usize, usize) {
    offsets.fold((0, 0), |(count, sum), offset| (count + 1, offset.wrapping_add(sum)))
}

fn row(name: &str, cells: [&str; 4]) -> String {
    format!("  {name:<18}{}", cells.map(|cell| format!("{cell:>10}")).concat())
}
