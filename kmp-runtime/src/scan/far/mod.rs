//! A long text, searched a batch at a time by whichever stage suits what the text has shown.
//!
//! `sift` or `leap` lists candidates, and `verify` compares them; `hop` does both. Comparisons are
//! paid for by progress through the text. When they run into debt, the machine takes over for a
//! `stretch` longer than the needle, which outweighs both the debt and the partial match that is
//! lost when the scan returns. That keeps the whole linear.

mod cursor;
mod debt;
mod hop;
mod leap;
mod sift;
mod stretch;
mod tuner;
mod verify;

pub(super) use cursor::{Cursor, Wanted};
use hop::hop;
use leap::leap;
use sift::sift;
pub(super) use stretch::Machine;
use verify::verify;

use super::batch::Batch;
use super::block::BLOCK;
use super::isa::{PerTier, Tier, per_tier};
use super::mode::Mode;
use super::needle::Needle;
use super::search::Search;

pub(super) type Far = unsafe fn(&Needle<'_>, &[u8], Machine<'_>, &mut Cursor, &mut Batch);
type Stage<M> = unsafe fn(&Search<'_, M>, &mut Cursor, &mut Batch);

/// Takes one step: replaces the batch with the next blocks of matches, of which there may be none,
/// and moves the cursor on.
///
/// # Safety
/// The cursor was made for this needle, and `cursor.at < positions()` and `BLOCK <= positions()`.
pub(super) unsafe fn far<M: Mode>(
    needle: &Needle<'_>,
    text: &[u8],
    machine: Machine<'_>,
    cursor: &mut Cursor,
    batch: &mut Batch,
) {
    let search = &Search::<M>::new(needle, text);
    debug_assert!(cursor.at < search.positions() && BLOCK <= search.positions());
    if cursor.at < cursor.machine_until {
        return stretch::run(search, machine, cursor, batch);
    }
    if cursor.at < cursor.hop_until {
        return hop(search, cursor, batch);
    }
    let from = cursor.at;
    let stages: &PerTier<Stage<M>> =
        if !cursor.is_dense && cursor.leaps.are_due(needle, cursor.at, cursor.tuner.count()) {
            &per_tier!(leap::<_, M>)
        } else {
            cursor.tuner.relax_if_due(cursor.at);
            &per_tier!(sift::<_, M>)
        };
    // SAFETY: the caller's promises, and the processor supports the current tier. Either stage
    // lists only positions of the search.
    unsafe {
        stages[Tier::current().index()](search, cursor, batch);
        verify(search, cursor, batch);
    }
    cursor.finish_batch(needle, from, batch.len());
}
