//! The constants that were set by measurement. None of them changes an answer or the linear bound.
//!
//! Percentages are changes in the speed of a group of cases, as a geometric mean. "Half" and
//! "double" were measured on Zen 4 with AVX-512, and "flat" means that neither moved a group by more
//! than 2%. The rest were measured with AVX2. `docs/architecture.md` has what each route gains.

/// A chunk of at most this many bytes is quicker through the machine alone. An estimate.
pub(crate) const TINY_CHUNK: usize = 4;
/// Positions that `find` tests before it calls anything. With none, `find` of one byte in a
/// loop loses 9%; with 16, 7%.
pub(crate) const PEEK: usize = 32;
/// The same for one or two bytes, which take fewer loads. With 32, the ends of short lines lose
/// 26%; with 64, the ends of words lose 9%.
pub(crate) const PEEK_OF_A_PAIR: usize = 48;
/// Vectors from each end that cover a line. With 2, lines of source code, logs and prose lose 21%,
/// since many of them end on either side of 64 bytes; with 4, 14%.
pub(crate) const LINE_HALF: usize = 3;
/// Probes that are tested on a short text. With 3, lines lose 4 to 8%.
pub(crate) const SHORT_PROBES: usize = 2;
/// Probes that a masked load is tested with. Each costs one comparison and no load.
pub(crate) const MASKED_PROBES: usize = 3;
/// Blocks that share a branch while one probe finds nothing.
pub(crate) const LONE_PROBE_BLOCKS: usize = round_blocks(1);
/// The same for two.
pub(crate) const PAIR_BLOCKS: usize = round_blocks(2);
/// Positions that the way to the first match covers with all its probes, before it learns. An
/// estimate of what setting up a learner costs.
pub(crate) const FIRST_MATCH_REACH: usize = 8 << 10;
/// Positions that it first passes with two probes. With all of them, `find` of a word in a loop
/// loses 7%. In a packet, two that pass this many are tried again; without them streams lose 7%.
pub(crate) const PAIR_REACH: usize = 1024;
/// Pieces that it may compare in vain. An estimate.
pub(crate) const FIRST_MATCH_CREDIT: usize = 16;
/// The most positions that are too few to learn from. An estimate.
pub(crate) const FIXED_REACH: usize = 16 << 10;

/// Blocks that share a branch while `probes` probes find nothing. A vector of 16 lanes takes half
/// as many.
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
/// False candidates that take as long as listing a batch again. Half: dense -3%.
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
/// sparse +5%, but 32 bases of DNA would no longer skip.
pub(crate) const LOOKUP_COST: usize = 80;
/// Positions before the first skip by grams, which outweigh filling its table. Flat.
pub(crate) const GRAM_WARM_UP: usize = 4 << 10;
/// Skipping stops when more than one lookup in this many succeeds. Flat.
pub(crate) const LOOKUPS_PER_HIT: usize = 48;
/// Lookups that may succeed close together. Flat.
pub(crate) const TOLERATED_HITS: usize = 12;

/// A periodic needle that needs more probes than this skips by periods. Double: hostile -43%.
pub(crate) const PROBES_BEFORE_PERIODS: usize = 6;
/// One of this many bytes does so at once, and for as long as it keeps its pace.
pub(crate) const LONG_PERIODIC_NEEDLE: usize = 256;
/// It skips for this many positions, beyond three times the way come. Flat.
pub(crate) const PERIOD_STRETCH: usize = 16 << 10;
/// It stops when it keeps under this many positions for each window. Flat.
pub(crate) const LEAST_SKIP: usize = 3;

/// Debt that comparisons may run up, beyond twice the needle's length. Flat.
pub(crate) const COMPARISON_CREDIT: usize = 256;
/// Positions that the machine runs for, beyond twice the needle's length. Flat.
pub(crate) const MACHINE_TURN: usize = 1024;
