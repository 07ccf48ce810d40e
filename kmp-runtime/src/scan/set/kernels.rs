//! The loops of the scan, a position at a time.

use super::filter::{Filter, Rung};
use super::grams::Grams;
use super::list::{List, ROUND};
use crate::instrument::record_steps;
use crate::scan::block::{BLOCK, Block};

#[derive(Clone, Copy)]
pub(super) struct Kernel;

pub(super) struct Fill<'a> {
    pub(super) rung: usize,
    pub(super) at: usize,
    pub(super) rounds: usize,
    pub(super) list: &'a mut List,
}

fn mask(filter: &Filter, text: &[u8], start: usize) -> u64 {
    record_steps(8);
    let passes = |&at: &usize| {
        filter.spans.spans[..filter.spans.len].chunk_by(|a, b| a[0] == b[0]).all(|spans| {
            spans.iter().any(|it| (it[1]..=it[2]).contains(&text[at + it[0] as usize]))
        })
    };
    (start..filter.positions(text).min(start + BLOCK))
        .filter(passes)
        .map(|at| 1 << (at - start))
        .sum()
}

impl Kernel {
    pub(super) fn of(_: &Rung) -> Option<Self> {
        None
    }

    pub(super) fn of_spans() -> Self {
        Self
    }

    pub(super) fn first(self, filter: &Filter, text: &[u8]) -> Block {
        let starts = (0..filter.positions(text)).step_by(BLOCK);
        let mut blocks = starts.map(|start| Block { start, mask: mask(filter, text, start) });
        blocks.find(|block| block.mask != 0).unwrap_or(Block::empty(0))
    }

    pub(super) fn fill(self, filter: &Filter, text: &[u8], request: &mut Fill<'_>) {
        let rounds = request.rounds.min((filter.positions(text) - request.at) / ROUND);
        let round = |at| Some([mask(filter, text, at), mask(filter, text, at + BLOCK)]);
        request.at = request.list.fill(request.at, rounds, round);
    }
}

pub(super) fn fill_by_grams(grams: &Grams<'_>, text: &[u8], request: &mut Fill<'_>) {
    let round = |at| Some([grams.block(text, at, BLOCK), grams.block(text, at + BLOCK, BLOCK)]);
    request.at = request.list.fill(request.at, request.rounds, round);
}
