//! The ways of calling a searcher that the example times.

use const_kmp::{Matcher, Pattern};
use memchr::memmem;

/// What one TCP packet holds.
const CHUNK_LEN: usize = 1460;

/// The number of matches and the sum of their offsets, by which searchers are seen to agree.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally(usize, usize);

impl Tally {
    pub fn of(offsets: impl Iterator<Item = usize>) -> Self {
        offsets.fold(Self::default(), Self::with)
    }

    fn with(self, offset: usize) -> Self {
        Self(self.0 + 1, self.1.wrapping_add(offset))
    }
}

/// A text, and its lines, which are cut before the clock starts.
pub struct Text<'t> {
    pub bytes: &'t [u8],
    pub lines: Vec<&'t [u8]>,
}

/// One way to call a searcher. It is generic, so that each needle is compiled only into the calls
/// that time it.
pub trait Call {
    const NAME: &str;

    fn ours<P: Pattern>(matcher: &Matcher<P>, text: &Text) -> Tally;

    fn by_memchr(finder: &memmem::Finder, text: &Text) -> Tally;
}

/// Declares each `Call` by its name, our way and memchr's.
macro_rules! calls {
    ($($call:ident $name:literal: |$searcher:ident, $text:ident| $ours:expr, $theirs:expr;)*) => {$(
        pub struct $call;

        impl Call for $call {
            const NAME: &str = $name;

            fn ours<P: Pattern>($searcher: &Matcher<P>, $text: &Text) -> Tally {
                $ours
            }

            fn by_memchr($searcher: &memmem::Finder, $text: &Text) -> Tally {
                $theirs
            }
        }
    )*};
}

calls! {
    LongText "long text": |it, text|
        Tally::of(it.find_iter(text.bytes)),
        Tally::of(it.find_iter(text.bytes));
    Lines "each line": |it, text|
        each_line(&text.lines, |line| it.is_match(line)),
        each_line(&text.lines, |line| it.find(line).is_some());
    Parser "parser's loop": |it, text|
        parse(text.bytes, it.needle().len(), |rest| it.find(rest)),
        parse(text.bytes, it.needle().len(), |rest| it.find(rest));
    Packets "stream of packets": |it, text|
        stream(text.bytes, it),
        stream_by_memchr(text.bytes, it);
}

fn each_line(lines: &[&[u8]], is_match: impl Fn(&[u8]) -> bool) -> Tally {
    Tally::of(lines.iter().enumerate().filter_map(|(at, line)| is_match(line).then_some(at)))
}

/// Searches afresh after each match, as a parser does.
fn parse(text: &[u8], needle_len: usize, find: impl Fn(&[u8]) -> Option<usize>) -> Tally {
    let (mut tally, mut from) = (Tally::default(), 0);
    while let Some(at) = find(&text[from..]) {
        tally = tally.with(from + at);
        from += at + needle_len;
    }
    tally
}

pub fn stream<P: Pattern>(text: &[u8], matcher: &Matcher<P>) -> Tally {
    let (mut stream, mut tally) = (matcher.stream(), Tally::default());
    for chunk in text.chunks(CHUNK_LEN) {
        for start in stream.feed(chunk) {
            tally = tally.with(start as usize);
        }
    }
    tally
}

/// memchr has no streams. This searches each chunk in place, and copies only the seam between two.
pub fn stream_by_memchr(text: &[u8], finder: &memmem::Finder) -> Tally {
    let needle_len = finder.needle().len();
    let (mut tally, mut offset, reach) = (Tally::default(), 0, needle_len - 1);
    // Between chunks: the last bytes, which may yet start a match.
    let mut seam = Vec::with_capacity(2 * reach);
    for chunk in text.chunks(CHUNK_LEN) {
        let (held, mut from) = (seam.len(), 0);
        seam.extend_from_slice(&chunk[..chunk.len().min(reach)]);
        if let Some(at) = finder.find(&seam) {
            (tally, from) = (tally.with(offset - held + at), at + needle_len - held);
        }
        while let Some(at) = finder.find(&chunk[from..]) {
            (tally, from) = (tally.with(offset + from + at), from + at + needle_len);
        }
        if from == 0 && chunk.len() < reach {
            seam.drain(..seam.len().saturating_sub(reach));
        } else {
            seam.clear();
            seam.extend_from_slice(&chunk[from.max(chunk.len().saturating_sub(reach))..]);
        }
        offset += chunk.len();
    }
    tally
}
