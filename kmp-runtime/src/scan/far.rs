//! A long text: the scan, and the machine that takes over where the scan would not be linear.
//!
//! Comparing candidates is paid for by progress through the text. When it runs into debt, the
//! machine runs for a stretch longer than the needle, which outweighs both the debt and the partial
//! match that is lost when the scan returns.

use super::block::{BLOCK, Block};
use super::compare::PIECE;
use super::isa::{Vector, dispatch};
use super::needle::Needle;
use super::search::Search;
use super::sift::{Batch, sift};
use super::tuner::Tuner;

/// A pattern's machine for the direction of the search; see [`crate::machine`].
pub(crate) type Machine<'m> = &'m dyn Fn(usize, &[u8]) -> (usize, usize);

/// Debt that the scan may run up, in positions, beyond one comparison of the whole needle. Each
/// position pays for comparing one `PIECE`, which takes about as long as a step of the machine.
const CREDIT: usize = 256;
/// The machine's stretch, beyond twice the needle's length.
const STRETCH: usize = 1024;
/// The most that a batch scans past its first candidate.
const WIDEST_WINDOW: usize = 16 << 10;
/// Candidates closer than this on average are cheaper to collect without branches.
const DENSE_GAP: usize = 1024;

/// Where a long search stands between batches.
#[derive(Clone, Debug)]
pub(super) struct Cursor {
    /// No match that is still to be reported starts before this position.
    pub(super) at: usize,
    overlapping: bool,
    tuner: Tuner,
    window: usize,
    /// The position by which the comparisons so far will have been paid for.
    paid_at: usize,
    /// The machine runs while `at` is below this, and has matched `state` bytes from `at` on.
    machine_until: usize,
    state: usize,
}

dispatch!(fn far(
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    cursor: &mut Cursor,
    blocks: &mut [Block]
) -> usize = kernel);

/// Writes the next blocks of matches, and gives their number: 0 at the end of the text, or for a
/// text that is short.
///
/// # Safety
/// The processor supports `V`.
#[inline(always)]
unsafe fn kernel<V: Vector, const BACKWARD: bool, const FOLD: bool>(
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    cursor: &mut Cursor,
    blocks: &mut [Block],
) -> usize {
    let search = &Search::new(needle, text, BACKWARD, FOLD);
    let batch = &mut Batch { blocks, len: 0 };
    if search.positions() < BLOCK || batch.is_full() {
        return 0;
    }
    while batch.len == 0 && cursor.at < search.positions() {
        let from = cursor.at;
        if from < cursor.machine_until {
            batch.len = cursor.run_machine(*search, machine, batch.blocks);
            continue;
        }
        if from + 2 * BLOCK > cursor.tuner.trial_at() {
            cursor.tuner.relax(from);
        }
        // SAFETY: the caller vouches for `V`, and both bounds were checked above.
        cursor.at = unsafe { sift::<V>(search, &cursor.tuner, from, cursor.window, batch) };
        let is_dense = cursor.at - from <= batch.len * DENSE_GAP;
        cursor.window = if is_dense { WIDEST_WINDOW.min(4 * cursor.window + STRETCH) } else { 0 };
        cursor.settle(search, batch);
    }
    batch.len
}

impl Cursor {
    #[inline]
    pub(super) fn new(needle: &Needle<'_>, from: usize, overlapping: bool) -> Self {
        let tuner = Tuner::new(needle, from);
        Self { at: from, overlapping, tuner, window: 0, paid_at: 0, machine_until: 0, state: 0 }
    }

    /// Turns a batch of candidates into one of matches.
    #[inline(always)]
    fn settle(&mut self, search: &Search<'_>, batch: &mut Batch<'_>) {
        let (len, stride) = (search.bytes.len(), search.needle.stride(self.overlapping));
        let is_exact = self.tuner.count() == len;
        if is_exact && stride == 1 {
            return;
        }
        let mut floor = 0;
        for index in 0..core::mem::take(&mut batch.len) {
            let candidates = batch.blocks[index].from(floor);
            let (mut pieces, mut misses, mut last_miss) = (0, 0, 0);
            let matches = if is_exact {
                candidates.space_out(stride)
            } else {
                candidates.settle(
                    stride,
                    #[inline(always)]
                    |at| {
                        let agreed = search.agreement(at);
                        pieces += agreed / PIECE + 1;
                        if agreed < len {
                            (misses, last_miss) = (misses + 1, at);
                        }
                        agreed == len
                    },
                )
            };
            batch.push(matches);
            if matches.mask != 0 {
                floor = matches.last() + stride;
            }
            let retuned = misses > 0 && self.tuner.missed(search, misses, last_miss);
            if (len > PIECE && self.overdraws(len, candidates.start, pieces)) || retuned {
                // The rest of the batch is sifted again, or left to the machine.
                (self.at, self.window) = (candidates.last() + 1, 0);
                break;
            }
        }
        self.at = self.at.max(floor);
    }

    /// Charges for comparisons made at `at`. True if that hands the search to the machine.
    #[inline(always)]
    fn overdraws(&mut self, needle_len: usize, at: usize, pieces: usize) -> bool {
        self.paid_at = self.paid_at.max(at).saturating_add(pieces);
        let is_overdrawn = self.paid_at - at > CREDIT + needle_len / PIECE;
        if is_overdrawn {
            self.machine_until = (at + STRETCH).saturating_add(2 * needle_len);
            (self.paid_at, self.state) = (0, 0);
        }
        is_overdrawn
    }

    /// Writes matches until the stretch ends or `blocks` is full, and gives the number of blocks.
    #[inline(never)]
    fn run_machine(
        &mut self,
        search: Search<'_>,
        machine: Machine<'_>,
        blocks: &mut [Block],
    ) -> usize {
        let len = search.bytes.len();
        let until = self.machine_until.min(search.positions());
        let batch = &mut Batch { blocks, len: 0 };
        while self.at < until && !batch.is_full() {
            let read = self.at + self.state;
            let (state, taken) = machine(self.state, search.span(read, until + len - 1));
            (self.at, self.state) = (read + taken - state, state);
            if state == len {
                match batch.blocks[..batch.len].last_mut() {
                    Some(last) if self.at - last.start < BLOCK => {
                        last.mask |= 1 << (self.at - last.start)
                    }
                    _ => batch.push(Block { start: self.at, mask: 1 }),
                }
                self.state = search.needle.state_after_match(self.overlapping);
                self.at += len - self.state;
            }
        }
        batch.len
    }
}
