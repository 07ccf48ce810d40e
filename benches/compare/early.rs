//! The cost of `find` when the first match is near the start of a long text.

use std::hint::black_box;

use const_kmp::{Finder, Matcher, Pattern, kmp};
use fastrand::Rng;
use memchr::memmem;

use crate::answer::{Answer, naive_find};
use crate::race::{Contender, FINDER, MACRO, MEMCHR, Times, race};
use crate::table::{figure, geometric_mean, label};
use crate::texts;

const DISTANCES: [usize; 3] = [16, 64, 256];
/// Searches in one pass: too many for the branch predictor to learn where each one ends.
const SEARCHES: usize = 8192;
/// Bytes without a planted match at the end, which a search that overshoots would pay for.
const TAIL: usize = 1 << 20;

pub fn run(rounds: u32) {
    say!("\nearly: `find`, with a match that ends within the first bytes of a long text");
    let mut results = Vec::new();
    for (layout, searches) in [("the same text each time", 1), ("another text each time", SEARCHES)]
    {
        say!(
            "{:<38}{:>8}{:>9}{:>9}{:>9}{:>9}{:>9}",
            format!("  ns, {layout}"),
            "within",
            MACRO,
            FINDER,
            MEMCHR,
            "kmp! x",
            "Finder x"
        );
        let prose = texts::prose(searches * DISTANCES[2] + TAIL).into_bytes();
        for within in DISTANCES {
            let setting = Setting { prose: &prose, within, searches, rounds };
            results.extend([
                setting.case(kmp!("#")),
                setting.case(kmp!("\r\n\r\n")),
                setting.case(kmp!("the")),
                setting.case(kmp!("needle")),
                setting.case(kmp!("Vaughan Pratt")),
            ]);
        }
    }
    for ours in [MACRO, FINDER] {
        let leads = || results.iter().filter_map(|times| times.lead(ours, MEMCHR));
        let (mean, least) = (geometric_mean(leads()), leads().reduce(f64::min));
        say!("  {ours} / memchr: mean {}, least {}", figure(mean), figure(least));
    }
}

struct Setting<'a> {
    prose: &'a [u8],
    within: usize,
    searches: usize,
    rounds: u32,
}

impl Setting<'_> {
    /// A text, and places in it from which a match ends within the second half of the distance.
    fn lay_out(&self, needle: &[u8]) -> (Vec<u8>, Vec<usize>) {
        let (mut text, mut rng) = (self.prose.to_vec(), Rng::with_seed(16));
        // Spoil the matches that the prose has of its own.
        memmem::find_iter(self.prose, needle).for_each(|at| text[at] = b'_');
        let (mut starts, mut end) = (Vec::new(), 0);
        for _ in 0..self.searches {
            starts.push(end);
            let least = if self.searches == 1 { self.within } else { self.within / 2 };
            end += rng.usize(least.max(needle.len())..=self.within);
            text[end - needle.len()..end].copy_from_slice(needle);
        }
        (text, starts)
    }

    fn case<P: Pattern>(&self, matcher: Matcher<P>) -> Times {
        let needle = black_box(matcher.needle());
        let (text, starts) = self.lay_out(needle);
        let texts = Vec::from_iter(starts.iter().cycle().take(SEARCHES).map(|&at| &text[at..]));
        let (finder, memchr) = (Finder::new(needle), memmem::Finder::new(needle));
        let contenders = [
            Contender::new(MACRO, || first_in_each(&texts, |text| matcher.find(text))),
            Contender::new(FINDER, || first_in_each(&texts, |text| finder.find(text))),
            Contender::new(MEMCHR, || first_in_each(&texts, |text| memchr.find(text))),
        ];
        let expected = first_in_each(&texts, |text| naive_find(text, needle));
        let times = race(&contenders, expected, self.rounds);

        let nanoseconds =
            [MACRO, FINDER, MEMCHR].map(|name| Some(times.of(name)? * 1e9 / SEARCHES as f64));
        let leads = [MACRO, FINDER].map(|name| times.lead(name, MEMCHR));
        let cells = nanoseconds.into_iter().chain(leads).map(|cell| format!("{:>9}", figure(cell)));
        let name = label(&String::from_utf8_lossy(needle));
        say!("  {name:<36}{:>8}{}", self.within, String::from_iter(cells));
        times
    }
}

#[inline]
fn first_in_each(texts: &[&[u8]], find: impl Fn(&[u8]) -> Option<usize>) -> Answer {
    Answer::of(black_box(texts).iter().filter_map(|text| find(text)))
}
