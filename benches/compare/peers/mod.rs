//! The other searchers, and which of them can do a case.

mod crates;
mod hyperscan;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind, packed};
use daachorse::DoubleArrayAhoCorasickBuilder;
use memchr::memmem;
use regex::bytes::{Regex, RegexBuilder};

use crate::calls::{Call, Case};
use crate::needles::{Form, Needles};
use crate::race::Contender;
use crate::searcher::Function;
use crates::{Bytecount, Memchr, Memmem};
use hyperscan::Hyperscan;

pub const MEMCHR: &str = "memchr";
pub const AHO_CORASICK: &str = "aho-corasick";
#[cfg(feature = "stringzilla")]
const STRINGZILLA: &str = "StringZilla";

/// Past this, a hostile text would keep StringZilla or Hyperscan busy for minutes.
pub const LONGEST_FOR_ALL: usize = 1000;

/// Past this many needles, Hyperscan takes minutes to compile them.
const MOST_FOR_ALL: usize = 20_000;

/// Says which of the optional peers this run lacks, and how to add them.
pub fn absences() -> Vec<String> {
    let stringzilla = (!cfg!(feature = "stringzilla"))
        .then(|| "StringZilla did not run: its feature `stringzilla` is off.".into());
    let hyperscan = (!hyperscan::is_installed()).then(|| {
        "Hyperscan did not run: the library `hs` is not installed (Debian: libhyperscan5).".into()
    });
    stringzilla.into_iter().chain(hyperscan).collect()
}

pub fn all<'a, C: Call>(case: &Case<'a, C>) -> Vec<Contender<'a>> {
    let needles = case.needles;
    let mut peers = match (needles.only(), needles.bytes()) {
        (Some(needle), _) => for_one_needle(case, needle),
        (None, Some(bytes)) => for_bytes(case, &bytes),
        (None, None) => for_set(case),
    };
    let can_agree = !C::FROM_END && (C::OVERLAPS || !needles.may_nest);
    if can_agree && needles.longest() <= LONGEST_FOR_ALL && needles.list.len() <= MOST_FOR_ALL {
        peers.extend(Hyperscan::new(needles).map(|it| case.contender("Hyperscan", it)));
    }
    peers
}

/// Those that have a function of a text and a needle, and so build nothing beforehand.
pub fn unprepared<'a, C: Call>(case: &Case<'a, C>, needle: &'a [u8]) -> Vec<Contender<'a>> {
    let find = move |text: &[u8]| memmem::find(text, std::hint::black_box(needle));
    let mut peers = vec![case.contender(MEMCHR, Function(find, needle.len()))];
    peers.extend(functions(case, needle));
    peers
}

fn for_one_needle<'a, C: Call>(case: &Case<'a, C>, needle: &'a [u8]) -> Vec<Contender<'a>> {
    let mut peers = vec![match *needle {
        [byte] => case.contender(MEMCHR, Memchr([byte])),
        _ => case.contender(MEMCHR, Memmem::new(needle)),
    }];
    peers.extend(functions(case, needle));
    peers
}

fn functions<'a, C: Call>(case: &Case<'a, C>, needle: &'a [u8]) -> Vec<Contender<'a>> {
    let mut peers = Vec::new();
    // `std` searches only UTF-8. It sits out a debug build, since parts of it come ready optimised.
    let strings = std::str::from_utf8(needle).ok().zip(std::str::from_utf8(&case.text.bytes).ok());
    if let Some((needle, text)) = strings.filter(|_| !cfg!(debug_assertions)) {
        peers.extend(case.call.with_std(needle, text));
    }
    if let (true, &[byte]) = (C::ONLY_COUNTS, needle) {
        peers.push(case.contender("bytecount", Bytecount(byte)));
    }
    #[cfg(feature = "stringzilla")]
    if needle.len() <= LONGEST_FOR_ALL {
        peers.push(case.contender(STRINGZILLA, crates::StringZilla(needle)));
    }
    peers
}

fn for_bytes<'a, C: Call>(case: &Case<'a, C>, bytes: &[u8]) -> Vec<Contender<'a>> {
    let table: [bool; 256] = std::array::from_fn(|byte| bytes.contains(&(byte as u8)));
    let by_table = move |text: &[u8]| text.iter().position(|&byte| table[usize::from(byte)]);
    let mut peers = vec![
        case.contender("a plain loop", Function(by_table, 1)),
        case.contender("regex", regex(case.needles)),
    ];
    match *bytes {
        [a, b] => peers.push(case.contender(MEMCHR, Memchr([a, b]))),
        [a, b, c] => peers.push(case.contender(MEMCHR, Memchr([a, b, c]))),
        _ => {}
    }
    #[cfg(feature = "stringzilla")]
    {
        let set = stringzilla::sz::Byteset::from(bytes);
        let find = move |text: &[u8]| stringzilla::sz::find_byteset(text, set);
        peers.push(case.contender(STRINGZILLA, Function(find, 1)));
    }
    peers
}

fn for_set<'a, C: Call>(case: &Case<'a, C>) -> Vec<Contender<'a>> {
    const FITS: &str = "the sets are within the peers' limits";
    let Needles { list, form, may_nest, .. } = case.needles;
    let (theirs, daachorses) = match (C::OVERLAPS, may_nest) {
        (true, _) => (MatchKind::Standard, daachorse::MatchKind::Standard),
        (false, true) => (MatchKind::LeftmostLongest, daachorse::MatchKind::LeftmostLongest),
        (false, false) => (MatchKind::LeftmostFirst, daachorse::MatchKind::LeftmostFirst),
    };
    let mut peers = Vec::new();
    if matches!(form, Form::Exact | Form::IgnoreAsciiCase) {
        let mut builder = AhoCorasick::builder();
        builder.match_kind(theirs).ascii_case_insensitive(*form == Form::IgnoreAsciiCase);
        // For a long list it chooses a smaller automaton, which may be the faster one.
        let stock = builder.build(list).expect(FITS);
        if stock.kind() != AhoCorasickKind::DFA {
            peers.push(case.contender("aho-corasick's NFA", stock));
        }
        let dfa = builder.kind(Some(AhoCorasickKind::DFA)).build(list).expect(FITS);
        peers.push(case.contender(AHO_CORASICK, dfa));
    }
    if *form == Form::Exact {
        let builder = DoubleArrayAhoCorasickBuilder::new().match_kind(daachorses);
        peers.push(case.contender("daachorse", builder.build::<_, _, u32>(list).expect(FITS)));
    }
    if theirs == MatchKind::LeftmostFirst {
        peers.push(case.contender("regex", regex(case.needles)));
        let teddy = (*form == Form::Exact).then(|| packed::Searcher::new(list)).flatten();
        peers.extend(teddy.map(|teddy| case.contender("Teddy", teddy)));
    }
    peers
}

/// With our rule for a match, and otherwise as it comes.
pub fn stock_automaton(needles: &[impl AsRef<[u8]>]) -> AhoCorasick {
    let automaton = AhoCorasick::builder().match_kind(MatchKind::LeftmostLongest).build(needles);
    automaton.expect("the sets are within its limits")
}

fn regex(needles: &Needles) -> Regex {
    let expressions = Vec::from_iter(needles.expressions().into_iter().map(|it| it.0));
    RegexBuilder::new(&expressions.join("|"))
        .unicode(needles.form == Form::IgnoreCase)
        .case_insensitive(matches!(needles.form, Form::IgnoreAsciiCase | Form::IgnoreCase))
        .build()
        .expect("the sets are within regex's limits")
}
