//! Times a macro, a finder and a peer on the same text, in each way of calling them.

use std::borrow::Cow;
use std::hint::black_box;
use std::io::{self, Write};
use std::time::Instant;

use aho_corasick::{AhoCorasick, MatchKind};
use const_kmp::{Finder, Matcher, Pattern, any};
use memchr::memmem;

use crate::calls::{Tally, each_line, parse, stream, stream_by_memchr};
use crate::listing::{Document, printable};

const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 15 };
/// A shorter text is searched several times in each round, so that the clock can measure it.
const BYTES_IN_A_ROUND: usize = if cfg!(debug_assertions) { 1 << 14 } else { 1 << 22 };
/// Under this, a speed would tell the cost of a call and not that of a search.
const SHORTEST_TEXT: usize = 256;

/// The `literal` of a needle that was not known at compile time.
pub const NO_LITERAL: Option<&Finder> = None;

type Search<'a> = Box<dyn Fn(&[u8]) -> Tally + 'a>;

/// Gives each searcher its own copy of the call, as a program has.
macro_rules! searches {
    ($literal:ident, $finder:expr, |$ours:ident, $text:pat_param| $call:expr, $peers_call:expr) => {
        [
            $literal.map(|$ours| Box::new(move |$text: &[u8]| $call) as Search),
            Some($finder).map(|$ours| Box::new(move |$text: &[u8]| $call) as Search),
            Some(Box::new(|$text: &[u8]| $peers_call) as Search),
        ]
    };
}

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

    pub fn long_text<P: Pattern>(&mut self, needle: &[u8], literal: Option<&Matcher<P>>) {
        let (finder, memchr) = finders(needle);
        let searches = searches!(
            literal,
            &finder,
            |ours, text| Tally::of(ours.find_iter(text)),
            Tally::of(memchr.find_iter(text))
        );
        self.rows.extend(self.row("long text", &quoted(needle), "memchr", searches));
    }

    pub fn lines<P: Pattern>(&mut self, needle: &[u8], literal: Option<&Matcher<P>>) {
        let (finder, memchr) = finders(needle);
        let lines = &Vec::from_iter(self.text.split(|&byte| byte == b'\n'));
        let searches = searches!(
            literal,
            &finder,
            |ours, _| each_line(black_box(lines), |line| ours.is_match(line)),
            each_line(black_box(lines), |line| memchr.find(line).is_some())
        );
        self.rows.extend(self.row("each line", &quoted(needle), "memchr", searches));
    }

    pub fn parser<P: Pattern>(&mut self, needle: &[u8], literal: Option<&Matcher<P>>) {
        let (finder, memchr) = finders(needle);
        let searches = searches!(
            literal,
            &finder,
            |ours, text| parse(text, ours.needle().len(), |rest| ours.find(rest)),
            parse(text, needle.len(), |rest| memchr.find(rest))
        );
        self.rows.extend(self.row("parser's loop", &quoted(needle), "memchr", searches));
    }

    pub fn stream<P: Pattern>(&mut self, needle: &[u8], literal: Option<&Matcher<P>>) {
        let (finder, memchr) = finders(needle);
        let searches = searches!(
            literal,
            &finder,
            |ours, text| stream(text, ours),
            stream_by_memchr(text, &memchr)
        );
        self.rows.extend(self.row("stream of packets", &quoted(needle), "memchr", searches));
    }

    pub fn set<P: any::Pattern>(&mut self, needles: &[&str], literal: &any::Matcher<P>) {
        let finder = any::Finder::new(black_box(needles)).expect("no needle is empty");
        let peer = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(needles);
        let (literal, peer) = (Some(literal), peer.expect("the set is small"));
        let searches = searches!(
            literal,
            &finder,
            |ours, text| Tally::of(ours.find_iter(text).map(|found| found.start())),
            Tally::of(peer.find_iter(text).map(|found| found.start()))
        );
        self.rows.extend(self.row("any of a set", &needles.join("|"), "aho-corasick", searches));
    }

    fn row(
        &self,
        call: &str,
        needle: &str,
        peer: &str,
        searches: [Option<Search>; 3],
    ) -> Option<String> {
        let [literal, finder, theirs] =
            (self.text.len() >= SHORTEST_TEXT).then(|| self.race(searches))?;
        let speeds = [literal, finder, theirs]
            .map(|speed| speed.map_or("-".into(), |speed| format!("{speed:.2}")));
        let lead = format!("{:.2} x {peer}", literal.or(finder)? / theirs?);
        Some(columns(call, needle, speeds.each_ref().map(|speed| &**speed), &lead))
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

fn finders(needle: &[u8]) -> (Finder<'_>, memmem::Finder<'_>) {
    (Finder::new(black_box(needle)), memmem::Finder::new(black_box(needle)))
}

fn quoted(needle: &[u8]) -> String {
    format!("\"{}\"", printable(needle))
}

fn columns(call: &str, needle: &str, speeds: [&str; 3], lead: &str) -> String {
    let speeds = speeds.map(|speed| format!("{speed:>7}")).concat();
    format!("  {call:<18}{needle:<17}{speeds}  {lead}")
}
