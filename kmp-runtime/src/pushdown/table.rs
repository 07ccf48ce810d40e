//! Watanabe's table F, kept only for configurations that a run has visited.
//!
//! A call is the life of one symbol on the stack. All the configurations in which that symbol is
//! on top lead to the same pop, so they share one [`Exit`], and one write defines them all.

use alloc::vec::Vec;

use super::limits::PAIR_BITS;

/// Where a run stands, and how many steps a direct run takes to get there.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub state: u32,
    pub position: usize,
    /// Stays at `u64::MAX` once it gets there.
    pub clock: u64,
}

/// The moment just after a call's pop, or `None` while its symbol is still on the stack.
type Exit = Option<Moment>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call(usize);

/// The one recorded visit to a configuration.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    /// The call above the pair. No machine has the memory for more calls than fit.
    call_and_pair: u64,
    pub clock: u64,
}

impl Visit {
    pub fn call(self) -> Call {
        Call((self.call_and_pair >> PAIR_BITS) as usize)
    }

    fn pair(self) -> u32 {
        self.call_and_pair as u32 & ((1 << PAIR_BITS) - 1)
    }
}

#[derive(Default)]
pub(super) struct Table {
    /// For each position, its visits in the order of their pairs. The automaton alone bounds their
    /// number, so no tape can slow a look-up. The head skips no cell on its way out, so this
    /// is no longer than the part of the tape that has been visited.
    visits: Vec<Vec<Visit>>,
    exits: Vec<Exit>,
}

impl Table {
    pub fn find(&self, position: usize, pair: u32) -> Option<Visit> {
        let visits = self.visits.get(position)?;
        let index = visits.binary_search_by_key(&pair, |visit| visit.pair()).ok()?;
        Some(visits[index])
    }

    pub fn record(&mut self, now: Moment, pair: u32, call: Call) {
        if self.visits.len() <= now.position {
            self.visits.resize_with(now.position + 1, Vec::new);
        }
        let visits = &mut self.visits[now.position];
        if visits.is_empty() {
            // Many positions never get a second visit, and a first insertion makes room for four.
            visits.reserve_exact(1);
        }
        let call_and_pair = ((call.0 as u64) << PAIR_BITS) | u64::from(pair);
        let index = visits.partition_point(|visit| visit.pair() < pair);
        visits.insert(index, Visit { call_and_pair, clock: now.clock });
    }

    pub fn open(&mut self) -> Call {
        self.exits.push(None);
        Call(self.exits.len() - 1)
    }

    pub fn close(&mut self, call: Call, exit: Moment) {
        self.exits[call.0] = Some(exit);
    }

    pub fn exit(&self, call: Call) -> Exit {
        self.exits[call.0]
    }
}
