//! Every match in a text, fetched a block at a time.

use core::marker::PhantomData;
use core::mem::replace;

use super::SCANS;
use super::batch::Batch;
use super::first::in_long_text;
use super::needle::Needle;
use super::query::{Backward, Direction, Erased, Forward, INLINES, Machine, Query, with_mode};
use super::routes::{
    Goal, Kernels, Learner, Route, Wanted, choose, machine_alone, masked_load, short_text,
};
use crate::simd::block::{BLOCK, Block, bits_from};

/// An iteration over the matches of one needle in one text.
#[derive(Clone)]
pub(crate) struct Matches<'t, Q, D> {
    query: Q,
    text: &'t [u8],
    queue: Queue,
    direction: PhantomData<D>,
}

/// The part that is the same for every needle.
#[derive(Clone)]
struct Queue {
    /// Matches that are found and not yet taken: these, then the batch from `taken` on.
    block: Block,
    batch: Batch,
    taken: usize,
    /// Every match before this position is found.
    from: usize,
    overlapping: bool,
    /// Unset until a long text needs it.
    learner: Option<Learner>,
}

impl<'t, Q: Query, D: Direction> Matches<'t, Q, D> {
    #[inline(always)]
    pub(crate) fn new(query: Q, text: &'t [u8], overlapping: bool) -> Self {
        let (block, batch) = (Block::empty(0), Batch::new());
        let queue = Queue { block, batch, taken: 0, from: 0, overlapping, learner: None };
        Self { query, text, queue, direction: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn query(&self) -> &Q {
        &self.query
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'t [u8] {
        self.text
    }

    /// Starts over on another text.
    #[inline(always)]
    pub(crate) fn restart(&mut self, text: &'t [u8]) {
        let queue = &mut self.queue;
        (self.text, queue.block.mask, queue.from, queue.learner) = (text, 0, 0, None);
        queue.batch.truncate(0);
    }

    /// The next match's offset. `WANTS_ALL` says that the caller will not stop before the last.
    #[inline(always)]
    pub(crate) fn next<const WANTS_ALL: bool>(&mut self) -> Option<usize> {
        loop {
            if let Some(position) = self.queue.block.pop() {
                return Some(Self::offset(self.last_offset(), position));
            }
            match self.fetch::<WANTS_ALL>() {
                Some(block) => self.queue.block = block,
                None => return None,
            }
        }
    }

    /// Folds the offsets of the matches that are left.
    #[inline(always)]
    pub(crate) fn fold<T>(&mut self, init: T, mut step: impl FnMut(T, usize) -> T) -> T {
        let last = self.last_offset();
        self.fold_blocks(init, |mut folded, mut block| {
            while let Some(position) = block.pop() {
                folded = step(folded, Self::offset(last, position));
            }
            folded
        })
    }

    /// The offset of the first position of a backward search.
    #[inline(always)]
    fn last_offset(&self) -> usize {
        if D::BACKWARD { self.text.len().wrapping_sub(self.query.needle().len()) } else { 0 }
    }

    #[inline(always)]
    fn offset(last_offset: usize, position: usize) -> usize {
        if D::BACKWARD { last_offset - position } else { position }
    }

    /// Folds the blocks of matches that are left, which keeps each block in registers.
    #[inline(always)]
    fn fold_blocks<T>(&mut self, init: T, mut step: impl FnMut(T, Block) -> T) -> T {
        let (mut folded, mut next) = (init, Some(replace(&mut self.queue.block, Block::empty(0))));
        while let Some(block) = next {
            folded = step(folded, block);
            next = self.fetch::<true>();
        }
        folded
    }

    /// The number of matches that are left.
    #[inline(always)]
    pub(crate) fn count(&mut self) -> usize {
        let (query, text) = (&self.query, self.text);
        let needle = query.needle();
        if SCANS
            && self.queue.from == 0
            && matches!(choose(needle, text, Goal::Count), Route::CountByte)
        {
            let kernel = with_mode!(query: Q, D, |mode| Kernels::of(mode)).count_byte();
            // SAFETY: the route was chosen for this needle and text.
            return unsafe { kernel(needle, text) };
        }
        self.fold_blocks(0, |count, block| count + block.mask.count_ones() as usize)
    }

    /// The next block, which may be empty.
    #[inline(always)]
    fn fetch<const WANTS_ALL: bool>(&mut self) -> Option<Block> {
        let Self { ref query, text, ref mut queue, .. } = *self;
        if INLINES {
            queue.fetch::<Q, D>(query, text, WANTS_ALL)
        } else if D::BACKWARD {
            queue.fetch_backward(query.needle(), &D::machine(query), text, WANTS_ALL)
        } else {
            queue.fetch_forward(query.needle(), &D::machine(query), text, WANTS_ALL)
        }
    }
}

/// Each method takes the needle and the text that the queue began with.
impl Queue {
    #[inline(never)]
    fn fetch_forward(
        &mut self,
        needle: &Needle<'_>,
        machine: Machine<'_>,
        text: &[u8],
        wants_all: bool,
    ) -> Option<Block> {
        self.fetch::<_, Forward>(&Erased { needle, machine }, text, wants_all)
    }

    #[inline(never)]
    fn fetch_backward(
        &mut self,
        needle: &Needle<'_>,
        machine: Machine<'_>,
        text: &[u8],
        wants_all: bool,
    ) -> Option<Block> {
        self.fetch::<_, Backward>(&Erased { needle, machine }, text, wants_all)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn fetch<Q: Query, D: Direction>(
        &mut self,
        query: &Q,
        text: &[u8],
        wants_all: bool,
    ) -> Option<Block> {
        if let Some(block) = self.batch.get(self.taken) {
            self.taken += 1;
            return Some(block);
        }
        let needle = query.needle();
        if needle.len() == 0 {
            return self.every_position(text.len() + 1);
        }
        if self.from >= needle.positions(text) {
            return None;
        }
        if !SCANS {
            let from = replace(&mut self.from, usize::MAX);
            let kept = needle.state_after_match(self.overlapping);
            let start = machine_alone::<Q, D>(query, text, from, if from == 0 { 0 } else { kept })?;
            self.from = start + needle.len() - kept;
            return Some(Block { start, mask: 1 });
        }
        let goal =
            if self.from == 0 && !wants_all { Goal::First } else { Goal::AllFrom(self.from) };
        let (route, stride) = (choose(needle, text, goal), needle.stride(self.overlapping));
        let kernels = with_mode!(query: Q, D, |mode| Kernels::of(mode));
        // SAFETY: the route was chosen for this needle and text, which never change.
        unsafe {
            match route {
                Route::MaskedLoad | Route::ShortText => {
                    self.from = usize::MAX;
                    let mask = if let Route::MaskedLoad = route {
                        masked_load::<Q, D>(query, text, move || stride)
                    } else {
                        with_mode!(query: Q, D, |mode| short_text(mode, needle, text, stride))
                    };
                    return if mask == 0 { None } else { Some(Block { start: 0, mask }) };
                }
                Route::FirstMatch => {
                    self.from = usize::MAX;
                    let start = if wants_all {
                        in_long_text::<Q, D, false>(query, text)
                    } else {
                        in_long_text::<Q, D, true>(query, text)
                    }?;
                    self.from = start + stride;
                    return Some(Block { start, mask: 1 });
                }
                Route::FixedProbes if self.learner.is_none() => {
                    let kernel = kernels.fixed_probes(needle);
                    self.from = kernel(needle, text, self.from, stride, &mut self.batch);
                }
                _ => self.learn(kernels, needle, text, &D::machine(query)),
            }
        }
        self.taken = 0;
        let is_over = self.batch.len() == 0 && self.from >= needle.positions(text);
        if is_over { None } else { Some(Block::empty(0)) }
    }

    /// Refills the batch.
    ///
    /// # Safety
    /// The kernels are for the search's mode, `from` is a position, and there are `BLOCK` or more.
    #[inline(never)]
    unsafe fn learn(
        &mut self,
        kernels: &Kernels,
        needle: &Needle<'_>,
        text: &[u8],
        machine: Machine<'_>,
    ) {
        let wanted = if self.overlapping { Wanted::Overlapping } else { Wanted::Disjoint };
        let learner = self.learner.get_or_insert_with(|| Learner::new(needle, self.from, wanted));
        // SAFETY: the caller's promises; the learner was made for this needle, and is at `from`.
        unsafe { (kernels.learning)(needle, text, machine, learner, &mut self.batch) };
        self.from = learner.position();
    }

    /// The matches of the empty needle.
    fn every_position(&mut self, positions: usize) -> Option<Block> {
        let start = self.from;
        self.from = positions.min(start + BLOCK);
        (start < positions).then(|| Block { start, mask: !bits_from(positions - start) })
    }
}
