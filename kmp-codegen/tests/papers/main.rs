//! The claims of the papers, held against the code that the macro generates.
//!
//! - Bird, *Improving Programs by the Introduction of Recursion*, 1977.
//! - Dijkstra, *The pattern matching problem*, in *A Discipline of Programming*, 1976.
//! - Grobauer and Lawall, *Partial Evaluation of Pattern Matching in Strings, revisited*, 2000.
//! - Ager, Danvy and Rohde, *Fast Partial Evaluation of Pattern Matching in Strings*, 2004.

mod ager_danvy_rohde;
mod bird;
#[path = "../../../tests/support/counted.rs"]
mod counted;
mod dijkstra;
mod generated;
mod grobauer_lawall;
mod worst_needles;

/// The answer of a search, and the text offset and needle byte of each comparison that it made.
#[derive(Debug, Default, PartialEq, Eq)]
struct Run {
    found: Option<usize>,
    comparisons: Vec<(usize, u8)>,
}

impl Run {
    /// Records the comparisons that `search` makes through the function that it is given.
    fn of(
        text: &[u8],
        search: impl FnOnce(&mut dyn FnMut(usize, u8) -> bool) -> Option<usize>,
    ) -> Self {
        let mut comparisons = Vec::new();
        let found = search(&mut |at, byte| {
            comparisons.push((at, byte));
            text[at] == byte
        });
        Self { found, comparisons }
    }
}

/// Every word of up to `max_len` letters, the empty one first.
fn words(alphabet: &[u8], max_len: usize) -> Vec<Vec<u8>> {
    let mut words = vec![Vec::new()];
    let mut next = 0;
    while words[next].len() < max_len {
        for &letter in alphabet {
            words.push([&words[next][..], &[letter]].concat());
        }
        next += 1;
    }
    words
}

/// Every needle of up to 10 letters out of two, and of up to 6 out of three.
fn small_needles() -> impl Iterator<Item = Vec<u8>> {
    words(b"ab", 10).into_iter().chain(words(b"abc", 6)).filter(|needle| !needle.is_empty())
}
