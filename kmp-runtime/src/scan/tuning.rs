//! The constants that were set by measurement. None of them changes an answer or the linear bound.
//!
//! Each was halved and doubled in turn on the cases of the benchmark `compare`, through `Finder`,
//! on the processor of `docs/performance.md`. A comment names the groups that moved, and by how
//! much of their geometric mean. "Flat" means that no group moved by more than 2%.

/// Positions that the near scan covers with two fixed probes. Half: stream -4%.
pub(super) const NEAR_REACH: usize = 2048;
/// Rounds with false candidates after which it gives way sooner. Flat.
pub(super) const NEAR_ROUNDS: usize = 6;

/// A false candidate takes as long as one more probe at this many positions. Half: dense -14%,
/// alphabet -9%. Double: flat.
pub(super) const MISS_COST: usize = 768;
/// False candidates close together that new probes may meet. Double: dense -3%, alphabet +3%.
pub(super) const FIRST_MISSES: usize = 8;
/// The same for probes that have done well for long. Half: alphabet -11%, sparse -5%.
pub(super) const BURST_OF_MISSES: usize = 64;
/// False candidates that take as long as sifting a batch again. Half: dense -3%.
pub(super) const STALE_MISSES: usize = 16;
/// Positions until a probe is first dropped on trial. Half: dense -8%. Double: sparse -6%.
pub(super) const FIRST_TRIAL: usize = 8 << 10;
/// The most positions between two trials; three times it must fit a `usize`. Half: dense -4%.
pub(super) const LONGEST_TRIAL: usize = (if usize::BITS > 16 { 1024 } else { 16 }) << 10;

/// Comparing a block's candidates takes as long as one more probe at this many positions.
/// Without it, dense needles of three or four bytes lose 8%. Double: flat.
pub(super) const COMPARISON_COST: usize = 256;
/// Blocks with candidates that are fewer vectors apart are collected without branches. Double:
/// sparse -5%.
pub(super) const DENSE_GAP: usize = 40;
/// The least that an iterator scans past the first candidate of a batch. Flat.
pub(super) const LEAST_LOOKAHEAD: usize = 2 << 10;
/// The most, which the fastest cache still holds when the candidates are compared. Half: sparse
/// -4%. Double: alphabet -8%.
pub(super) const MOST_LOOKAHEAD: usize = 24 << 10;

/// A gram's lookup takes as long as one probe at this many positions. Half: sparse -8%. Double:
/// sparse +5%, but 32 bases of DNA would no longer leap.
pub(super) const LOOKUP_COST: usize = 80;
/// Positions before the first leap, which outweigh filling its table. Flat.
pub(super) const LEAP_WARM_UP: usize = 4 << 10;
/// Leaping stops when more than one lookup in this many succeeds. Flat.
pub(super) const LOOKUPS_PER_HIT: usize = 48;
/// Lookups that may succeed close together. Flat.
pub(super) const TOLERATED_HITS: usize = 12;

/// A periodic needle that needs more probes than this hops. Double: hostile -43%.
pub(super) const PROBES_BEFORE_HOPS: usize = 6;
/// It hops for this many positions, beyond three times the way come. Flat.
pub(super) const HOP_STRETCH: usize = 16 << 10;
/// It stops when it keeps under this many positions for each window. Flat.
pub(super) const LEAST_HOP: usize = 3;

/// Debt that comparisons may run up, beyond twice the needle's length. Flat.
pub(super) const COMPARISON_CREDIT: usize = 256;
/// Positions that the machine runs for, beyond twice the needle's length. Flat.
pub(super) const MACHINE_STRETCH: usize = 1024;
