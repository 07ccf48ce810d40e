//! The constants that were set by measurement. None of them changes an answer or the linear bound.
//!
//! Each was halved and doubled in turn on the cases of the benchmark `compare`, through `Finder`,
//! on the processor of `docs/performance.md`. A comment names the groups that moved, and by how
//! much of their geometric mean. "Flat" means that no group moved by more than 2%.

/// A chunk of at most this many bytes is quicker through the machine alone.
pub(crate) const TINY_CHUNK: usize = 4;
/// Probes that a literal tests on a short text.
pub(crate) const SHORT_PROBES: usize = 2;
/// Probes that a masked load is tested with.
pub(crate) const MASKED_PROBES: usize = 3;
/// Blocks that share a branch while one probe finds nothing.
pub(crate) const LONE_PROBE_BLOCKS: usize = round_blocks(1);
/// Positions that the way to the first match covers with all its probes, before it learns.
pub(crate) const FIRST_MATCH_REACH: usize = 8 << 10;
/// Pieces that it may compare in vain.
pub(crate) const FIRST_MATCH_CREDIT: usize = 16;
/// The most positions that are too few to learn from.
pub(crate) const FIXED_REACH: usize = 16 << 10;
/// Blocks of a batch with false candidates after which they are learnt from after all.
pub(crate) const FIXED_MISSES: usize = 48;

/// Blocks that share a branch while `probes` probes find nothing.
pub(crate) const fn round_blocks(probes: usize) -> usize {
    if probes <= 2 { 4 } else { 2 }
}

/// A false candidate takes as long as one more probe at this many positions. Half: dense -14%,
/// alphabet -9%. Double: flat.
pub(crate) const MISS_COST: usize = 768;
/// False candidates close together that new probes may meet. Double: dense -3%, alphabet +3%.
pub(crate) const FIRST_MISSES: usize = 8;
/// The same for probes that have done well for long. Half: alphabet -11%, sparse -5%.
pub(crate) const BURST_OF_MISSES: usize = 64;
/// False candidates that take as long as sifting a batch again. Half: dense -3%.
pub(crate) const STALE_MISSES: u8 = 16;
/// Positions until a probe is first dropped on trial. Half: dense -8%. Double: sparse -6%.
pub(crate) const FIRST_TRIAL: usize = 8 << 10;
/// The most positions between two trials; three times it must fit a `usize`. Half: dense -4%.
pub(crate) const LONGEST_TRIAL: usize = (if usize::BITS > 16 { 1024 } else { 16 }) << 10;

/// Comparing a block's candidates takes as long as one more probe at this many positions.
/// Without it, dense needles of three or four bytes lose 8%. Double: flat.
pub(crate) const COMPARISON_COST: usize = 256;
/// Blocks with candidates that are fewer vectors apart are collected without branches. Double:
/// sparse -5%.
pub(crate) const DENSE_GAP: usize = 40;
/// The least that an iterator scans past the first candidate of a batch. Flat.
pub(crate) const LEAST_LOOKAHEAD: usize = 2 << 10;
/// The most, which the fastest cache still holds when the candidates are compared. Half: sparse
/// -4%. Double: alphabet -8%.
pub(crate) const MOST_LOOKAHEAD: usize = 24 << 10;

/// A gram's lookup takes as long as one probe at this many positions. Half: sparse -8%. Double:
/// sparse +5%, but 32 bases of DNA would no longer leap.
pub(crate) const LOOKUP_COST: usize = 80;
/// Positions before the first leap, which outweigh filling its table. Flat.
pub(crate) const GRAM_WARM_UP: usize = 4 << 10;
/// Leaping stops when more than one lookup in this many succeeds. Flat.
pub(crate) const LOOKUPS_PER_HIT: usize = 48;
/// Lookups that may succeed close together. Flat.
pub(crate) const TOLERATED_HITS: usize = 12;

/// A periodic needle that needs more probes than this hops. Double: hostile -43%.
pub(crate) const PROBES_BEFORE_PERIODS: usize = 6;
/// One of this many bytes does so at once, and for as long as it keeps its pace.
pub(crate) const LONG_PERIODIC_NEEDLE: usize = 256;
/// It hops for this many positions, beyond three times the way come. Flat.
pub(crate) const PERIOD_STRETCH: usize = 16 << 10;
/// It stops when it keeps under this many positions for each window. Flat.
pub(crate) const LEAST_SKIP: usize = 3;

/// Debt that comparisons may run up, beyond twice the needle's length. Flat.
pub(crate) const COMPARISON_CREDIT: usize = 256;
/// Positions that the machine runs for, beyond twice the needle's length. Flat.
pub(crate) const MACHINE_TURN: usize = 1024;
