//! Lets a test choose the instruction set.

use super::choice::{FORCED, Tier};
use super::vector::InstructionSet;

/// Runs `work` with this thread's searches on `set`. A literal's first steps are on the target's
/// baseline in any case.
///
/// # Panics
/// If the processor does not support `set`.
pub fn with_instruction_set<T>(set: InstructionSet, work: impl FnOnce() -> T) -> T {
    let tier = Tier::supported().find(|tier| tier.set() == set);
    assert!(tier.is_some(), "{set:?} cannot run here");
    let before = FORCED.replace(tier);
    let result = work();
    FORCED.set(before);
    result
}
