//! Turns a batch of candidates into one of matches.

use super::credit::Credit;
use super::task::Task;
use super::tuner::Tuner;
use crate::prefilter::batch::Batch;
use crate::prefilter::kernel::{Ends, PIECE, Search, middle_agreement, word_width};
use crate::prefilter::mode::Mode;
use crate::prefilter::tuning::{LONG_PERIODIC_NEEDLE, PROBES_BEFORE_PERIODS};

/// What the comparisons of a batch have shown.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    GoOn,
    /// Probes will not tell this text from the needle, which is periodic.
    SkipPeriods,
    /// Comparing would not be linear.
    Overdrawn,
}

/// It may cut the batch short, and then moves the task back to there.
///
/// # Safety
/// The candidates are below `positions()`.
#[inline(always)]
pub(super) unsafe fn verify<M: Mode>(
    search: &Search<'_, M>,
    task: &mut Task,
    tuner: &mut Tuner,
    credit: &mut Credit,
    may_skip_periods: bool,
    batch: &mut Batch,
) -> Verdict {
    let (len, stride) = (search.needle().len(), search.needle().stride(task.is_overlapping()));
    if len < 2 || tuner.active().len() == len {
        if stride > 1 {
            task.from = task.from.max(space_out(stride, batch));
        }
        return Verdict::GoOn;
    }
    let verifier = Verifier { search: *search, stride, task, tuner, credit, may_skip_periods };
    // SAFETY: the caller vouches for the candidates, and each arm has the word width of a
    // needle of two bytes or more.
    unsafe {
        match word_width(len) {
            _ if len > PIECE => verifier.compare::<8, true>(batch),
            8 => verifier.compare::<8, false>(batch),
            4 => verifier.compare::<4, false>(batch),
            _ => verifier.compare::<2, false>(batch),
        }
    }
}

/// Where the probes cover the needle, every candidate is a match unless it overlaps another.
#[inline(never)]
fn space_out(stride: usize, batch: &mut Batch) -> usize {
    batch.settle(stride, |block| block.space_out(stride))
}

struct Verifier<'v, M> {
    search: Search<'v, M>,
    stride: usize,
    task: &'v mut Task,
    tuner: &'v mut Tuner,
    credit: &'v mut Credit,
    may_skip_periods: bool,
}

impl<M: Mode> Verifier<'_, M> {
    /// # Safety
    /// As for `verify`. `WIDTH` is the needle's word width, and `LONG` only if it is over a `PIECE`.
    #[inline(never)]
    unsafe fn compare<const WIDTH: usize, const LONG: bool>(
        mut self,
        batch: &mut Batch,
    ) -> Verdict {
        let (search, stride, needle) = (self.search, self.stride, self.search.needle().bytes());
        // SAFETY: the caller vouches for the width.
        let ends = unsafe { Ends::<WIDTH, M>::of(needle) };
        let (mut floor, mut index, mut stop) = (0, 0, None);
        while stop.is_none() {
            if !LONG && stride == 1 {
                // SAFETY: the caller's promises.
                index = unsafe { pass_matches::<WIDTH, M>(search, batch, index) };
            }
            let Some(block) = batch.get(index) else { break };
            let is_match = |at: usize| {
                if stop.is_some() {
                    return false;
                }
                let window = search.address(at, 1);
                // SAFETY: `at` is a candidate, so the needle's length is readable there.
                let agreed = unsafe {
                    match ends.agree(window) {
                        true if LONG => middle_agreement::<M>(needle, window),
                        true => needle.len(),
                        false => 0,
                    }
                };
                if LONG && self.credit.spend(at, agreed, needle.len()) {
                    stop = Some((at, Verdict::Overdrawn));
                } else if agreed != needle.len() {
                    stop = self.missed(at, agreed).map(|verdict| (at, verdict));
                }
                agreed == needle.len()
            };
            let matches = block.from(floor).settle(stride, is_match);
            if matches.mask != 0 {
                floor = matches.last() + stride;
            }
            batch.set_mask(index, matches.mask);
            index += 1;
        }
        // The rest is listed again with better probes, or left to another stage.
        let (from, verdict) =
            stop.map_or((self.task.from, Verdict::GoOn), |(at, why)| (at + 1, why));
        batch.truncate(index);
        self.task.from = from.max(floor);
        verdict
    }

    /// Takes note of a false candidate, which differs from the needle in its `Ends` or in the
    /// `PIECE` at `agreed`. A verdict ends the batch.
    #[cold]
    fn missed(&mut self, at: usize, agreed: usize) -> Option<Verdict> {
        let (needle, tuner) = (self.search.needle(), &mut *self.tuner);
        if let Some(is_spent) = tuner.bears_stale_miss() {
            return is_spent.then_some(Verdict::GoOn);
        }
        let too_often = tuner.misses_too_often(at);
        if tuner.wants_lesson(too_often) {
            let len = needle.len();
            let suspects =
                (agreed..len.min(agreed + PIECE)).chain(len.saturating_sub(PIECE / 2)..len);
            tuner.learn(needle, self.search.bytes(at, at + len), suspects);
        }
        let is_hopeless = too_often
            && (tuner.count() >= PROBES_BEFORE_PERIODS || needle.len() >= LONG_PERIODIC_NEEDLE);
        if is_hopeless && self.may_skip_periods {
            return Some(Verdict::SkipPeriods);
        }
        if too_often {
            tuner.tighten_mid_batch(at);
        }
        None
    }
}

/// The index of the first block from `index` on that has a false candidate. Once the tuner has
/// learnt few do, and the others need no change.
///
/// # Safety
/// As for `Verifier::compare`.
#[inline(never)]
unsafe fn pass_matches<const WIDTH: usize, M: Mode>(
    search: Search<'_, M>,
    batch: &Batch,
    mut index: usize,
) -> usize {
    // SAFETY: the caller vouches for the width.
    let ends = unsafe { Ends::<WIDTH, M>::of(search.needle().bytes()) };
    while let Some(mut block) = batch.get(index) {
        while let Some(at) = block.pop() {
            // SAFETY: `at` is a candidate, so the needle's length is readable there.
            if !unsafe { ends.agree(search.address(at, 1)) } {
                return index;
            }
        }
        index += 1;
    }
    index
}
