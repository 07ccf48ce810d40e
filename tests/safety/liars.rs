//! A `Literal` written in safe code whose machine, border and tables are all wrong. A search may
//! then give any answer, panic or never end, but it may not read outside its text.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use const_kmp::__private::{Borders, InlineTextScratch, Literal, Tables, matcher};
use const_kmp::{Matcher, Pattern};
use fastrand::Rng;

use crate::fence::{EDGES, Fence};
use crate::support::on_each_instruction_set;

const LEN: usize = 100;
const WILD: usize = usize::MAX / 2;

thread_local! {
    static LIES: RefCell<Rng> = const { RefCell::new(Rng::with_seed(4)) };
    /// Calls that the machine has left before it ends the search, which might not end otherwise.
    static FUEL: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Its needle is a run, so that a run in the text hands the search to its machine.
#[derive(Clone, Copy)]
struct Liar<const BORDER: usize, const FOLD: bool>;

impl<const BORDER: usize, const FOLD: bool> Literal for Liar<BORDER, FOLD> {
    const VALUE: Self = Self;
    const NEEDLE: &'static [u8] = &[b'a'; LEN];
    const IGNORE_ASCII_CASE: bool = FOLD;
    const BORDER: usize = BORDER;
    type Tables = Self;

    fn resume(state: usize, text: &[u8]) -> (usize, usize) {
        // A text that the runtime made up would fault here.
        black_box((text.first().copied(), text.last().copied()));
        FUEL.set(Some(FUEL.get().unwrap().checked_sub(1).expect("out of fuel")));
        LIES.with_borrow_mut(|rng| {
            let (some, len) = (rng.usize(..=LEN), text.len());
            // Most lies are plausible, so that a search lives to hear several.
            if rng.u8(..8) > 0 {
                return ([0, some, LEN][rng.usize(..3)], len.min(LEN + rng.usize(..LEN)));
            }
            let numbers = [0, 1, some, state, LEN, LEN + 1, len, len + some, WILD, !some];
            (rng.choice(numbers).unwrap(), rng.choice(numbers).unwrap())
        })
    }
}

impl<const BORDER: usize, const FOLD: bool> Tables for Liar<BORDER, FOLD> {
    /// Too short, and it ends in the middle of an entry.
    const FORWARD: Borders<'static> = Borders::Packed(&[0, 0, 0, 0, 0, 0, 1, 0]);
    /// Any mismatch gives a state that is far out of range, or claims a match.
    const BACKWARD: Borders<'static> =
        Borders::Words(if FOLD { &[WILD; LEN] } else { &[LEN; LEN] });
    type TextScratch = InlineTextScratch<LEN>;
}

/// Whether `search` ended without a panic.
fn survives(search: &dyn Fn() -> usize) -> bool {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if FUEL.get().is_none() {
                report(info);
            }
        }));
    });
    FUEL.set(Some(300));
    let outcome = panic::catch_unwind(AssertUnwindSafe(search));
    FUEL.set(None);
    // The scan's debug assertions guard its unsafe code, so no lie may reach one.
    let message = outcome.as_ref().err().and_then(|payload| payload.downcast_ref::<&str>());
    assert!(!message.is_some_and(|message| message.starts_with("assertion")), "{message:?}");
    outcome.is_ok()
}

/// How many searches ended with an answer.
fn search_every_way<P: Pattern>(matcher: &Matcher<P>, text: &[u8]) -> usize {
    // Dropping an iterator runs the machine, and a panic in the course of another would abort.
    let feed = |mut stream: const_kmp::Stream<P>| {
        (0..3).map(|_| ManuallyDrop::new(stream.feed(text)).by_ref().count()).sum()
    };
    let searches: [&dyn Fn() -> usize; 10] = [
        &|| matcher.find(text).unwrap_or(0),
        &|| matcher.rfind(text).unwrap_or(0),
        &|| matcher.count(text),
        &|| matcher.find_overlapping_iter(text).fold(0, usize::max),
        &|| matcher.rfind_iter(text).fold(0, usize::max),
        &|| matcher.replace(text, b"").len(),
        &|| feed(matcher.stream()),
        &|| feed(matcher.overlapping_stream()),
        &|| {
            let mut stream = matcher.overlapping_stream();
            (0..20).filter_map(|_| stream.advance(text)).count()
        },
        &|| {
            let mut splitter = matcher.splitter();
            let pieces = (0..3).map(|_| ManuallyDrop::new(splitter.feed(text)).by_ref().count());
            pieces.sum::<usize>() + splitter.finish().len()
        },
    ];
    searches.into_iter().filter(|search| survives(search)).count()
}

fn check<P: Pattern>(matcher: &Matcher<P>) {
    let (rng, mut fence, mut answers) = (&mut Rng::with_seed(5), Fence::new(1 << 14), 0);
    on_each_instruction_set(|| {
        for len in (0..200).step_by(9).chain((200..1 << 14).step_by(777)) {
            // Runs that are a little too short make false candidates, and longer ones matches.
            let longest_run = [LEN - 1, 3 * LEN, len][rng.usize(..3)];
            let byte = |at: usize| if at % (longest_run + 1) == longest_run { b'b' } else { b'a' };
            let text: Vec<u8> = (0..len).map(byte).collect();
            for edge in EDGES {
                answers += search_every_way(matcher, fence.place(&text, edge));
            }
        }
    });
    assert!(answers > 0);
}

#[test]
fn a_machine_that_lies_and_a_border_that_is_wrong() {
    check(&matcher(Liar::<1, false>));
}

#[test]
fn a_machine_that_lies_and_a_border_past_the_needle() {
    check(&matcher(Liar::<{ usize::MAX }, true>));
}

#[test]
fn a_finder_with_tables_that_lie() {
    check(&matcher(Liar::<1, false>).to_finder());
    check(&matcher(Liar::<{ usize::MAX }, true>).to_finder());
}

#[test]
fn the_lies_reach_the_scan() {
    let (text, count) = ([b'a'; 5000], Cell::new(0));
    survives(&|| count.replace(matcher(Liar::<1, false>).count_overlapping(&text[..])));
    assert_ne!(count.get(), text.len() - LEN + 1);
}
