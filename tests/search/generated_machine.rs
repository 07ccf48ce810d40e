//! Streams and hand-overs run a literal's own machine, and not the fallback.

use std::cell::Cell;
use std::marker::PhantomData;

use const_kmp::__private::{Borders, InlineTextScratch, Literal, Tables, matcher};

use crate::literals::Periodic64;
use crate::support::on_each_instruction_set;

thread_local! {
    static TAKEN: Cell<usize> = const { Cell::new(0) };
}

/// `L`, with a count of the bytes that its machine takes, and with no tables to fall back on.
#[derive(Clone, Copy)]
struct Watched<L>(PhantomData<L>);

impl<L: Literal> Literal for Watched<L> {
    const VALUE: Self = Self(PhantomData);
    const NEEDLE: &'static [u8] = L::NEEDLE;
    const BORDER: usize = L::BORDER;
    type Tables = Self;

    fn resume(state: usize, text: &[u8]) -> (usize, usize) {
        let (state, taken) = L::resume(state, text);
        TAKEN.set(TAKEN.get() + taken);
        (state, taken)
    }
}

impl<L> Tables for Watched<L> {
    const FORWARD: Borders<'static> = Borders::Words(&[]);
    const BACKWARD: Borders<'static> = Borders::Words(&[]);
    type TextScratch = InlineTextScratch<0>;
}

const WATCHED: const_kmp::Matcher<Watched<Periodic64>> = matcher(Watched(PhantomData));

fn with_bytes_taken<T>(work: impl FnOnce() -> T) -> (T, usize) {
    TAKEN.set(0);
    (work(), TAKEN.get())
}

#[test]
fn it_takes_each_byte_of_tiny_chunks_once() {
    let (text, mut stream) = (b"ab".repeat(40), WATCHED.overlapping_stream());
    let feed = || text.chunks(1).map(|chunk| stream.feed(chunk).count()).sum();
    assert_eq!(with_bytes_taken(feed), (9, text.len()));
}

#[test]
fn it_takes_only_the_two_ends_of_a_long_chunk() {
    let half = b"ab".repeat(16);
    let (chunk, mut stream) = ([&half[..], &[b'.'; 9000], &half].concat(), WATCHED.stream());
    assert_eq!(stream.feed(&chunk[..]).count(), 0);
    let (count, taken) = with_bytes_taken(|| stream.feed(&chunk[..]).count());
    assert!(count == 1 && (64..=128).contains(&taken), "{count} matches, {taken} bytes");
}

#[test]
fn it_takes_over_where_comparing_costs_too_much_and_then_hands_back() {
    let (run, gap) = (b"ab".repeat(10_000), vec![b'.'; 100_000]);
    let text = [&run[..], &gap, &run[..64]].concat();
    on_each_instruction_set(|| {
        let (count, taken) = with_bytes_taken(|| WATCHED.count_overlapping(&text[..]));
        assert_eq!(count, (run.len() - 64) / 2 + 2);
        assert!((run.len() / 2..2 * run.len()).contains(&taken), "{taken} bytes");
        // Matches that do not overlap pay for their own comparisons.
        assert_eq!(with_bytes_taken(|| WATCHED.count(&text[..])), (run.len() / 64 + 1, 0));
    });
}
