//! Makes the states of a trie, depth first, so that those of one needle lie close together.
//!
//! This is a radix sort of the needles from their first positions: a state has the range of them that
//! start with its bytes. Each is a key with its index in the low bits, and its next few symbols above.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::draft::Draft;
use crate::set::kind::MatchKind;
use crate::set::plan::needle::{Needle, sort_keys};
use crate::set::tables::{ROOT, needle, state, unit};

const INDEX_BITS: usize = 28;

/// A state whose children are yet to be made.
struct Task {
    slot: usize,
    keys: core::ops::Range<usize>,
    depth: usize,
    /// The first listed of the needles that end on the way here.
    first_prefix: Option<usize>,
}

/// One way to write a child's character, as codes, and which child that is.
type Spelling = ([u8; 4], usize, usize);

fn index(key: u64) -> usize {
    (key & ((1 << INDEX_BITS) - 1)) as usize
}

/// `keys` are the indices of the needles.
pub(super) fn add_states(
    draft: &mut Draft,
    needles: &[Needle],
    mut keys: Vec<u64>,
) -> Result<(), TryReserveError> {
    // A symbol is one more than a code or a character, so that 0 ends a needle.
    let (bits, per_key) = if draft.has_chars { (36, 1) } else { (9, 4) };
    let mut tasks =
        alloc::vec![Task { slot: ROOT, keys: 0..keys.len(), depth: 0, first_prefix: None }];
    let (mut codes, mut aliases) = (Vec::new(), Vec::new());
    while let Some(Task { slot, keys: range, depth, mut first_prefix }) = tasks.pop() {
        let (mut from, group) = (range.start, &mut keys[range]);
        if depth & (per_key - 1) == 0 {
            for key in group.iter_mut() {
                *key =
                    symbols(draft, &needles[index(*key)], depth) << INDEX_BITS | index(*key) as u64;
            }
            sort_keys(group);
        }
        let symbol = |key: u64| key << (bits * (depth & (per_key - 1))) >> (64 - bits);
        let (ending, longer) =
            group.split_at(group.iter().take_while(|&&key| symbol(key) == 0).count());
        if let Some(first) = ending.first().map(|&key| index(key)) {
            end_needles(draft, slot, ending, first_prefix);
            first_prefix = Some(first_prefix.map_or(first, |it| it.min(first)));
        }
        if longer.is_empty() {
            continue;
        }
        note_rival(draft, slot, longer, first_prefix);

        let first_task = tasks.len();
        from += ending.len();
        codes.clear();
        for child in longer.chunk_by(|&a, &b| symbol(a) == symbol(b)) {
            codes.push((symbol(child[0]) - 1) as u8);
            tasks.push(Task {
                slot: ROOT,
                keys: from..from + child.len(),
                depth: depth + 1,
                first_prefix,
            });
            from += child.len();
        }
        let children = &mut tasks[first_task..];
        if draft.has_chars {
            let spellings = spellings(draft, needles, &keys, children);
            add_spellings(draft, slot, (&spellings, 0), (&keys, children), &mut aliases)?;
        } else {
            let base = draft.add_children(slot, &codes, depth + 1)?;
            children
                .iter_mut()
                .zip(&codes)
                .for_each(|(task, &code)| task.slot = base + usize::from(code));
        }
    }
    aliases.into_iter().try_for_each(|(alias, slot)| draft.share(alias, slot))
}

/// Those of a key, from `depth` on.
#[inline]
fn symbols(draft: &Draft, needle: &Needle, depth: usize) -> u64 {
    if let Needle::Chars(chars) = needle {
        return chars
            .get(depth)
            .and_then(|cases| cases.iter().min())
            .map_or(0, |&it| it as u64 + 1);
    }
    let symbol = |at| {
        needle.plain_bytes().get(at).map_or(0, |&it| u64::from(draft.codes[usize::from(it)]) + 1)
    };
    symbol(depth) << 27 | symbol(depth + 1) << 18 | symbol(depth + 2) << 9 | symbol(depth + 3)
}

/// `ending` are equal needles, as listed.
fn end_needles(draft: &mut Draft, slot: usize, ending: &[u64], first_prefix: Option<usize>) {
    let wins = first_prefix.is_none_or(|prefix| match draft.kind {
        MatchKind::LeftmostLongest => true,
        MatchKind::LeftmostFirst => index(ending[0]) < prefix,
        MatchKind::Earliest => false,
    });
    draft.add_bits(slot, unit::HAS_OUTPUT | if wins { unit::WINS } else { 0 });
    draft.states.set(slot, state::OUTPUT, index(ending[0]) + 1);
    for pair in ending.windows(2) {
        draft.needles.set(index(pair[0]), needle::NEXT_OUTPUT, index(pair[1]) + 1);
    }
}

/// `longer` go on from `slot`.
#[inline]
fn note_rival(draft: &mut Draft, slot: usize, longer: &[u64], first_prefix: Option<usize>) {
    if draft.kind == MatchKind::LeftmostFirst {
        let known = draft.states.get(slot, state::RIVAL).checked_sub(1);
        let rival = longer.iter().map(|&key| index(key)).chain(known).min();
        if let Some(rival) = rival.filter(|&rival| first_prefix.is_none_or(|it| rival < it)) {
            draft.states.set(slot, state::RIVAL, rival + 1);
        }
    }
}

/// In order.
fn spellings(draft: &Draft, needles: &[Needle], keys: &[u64], children: &[Task]) -> Vec<Spelling> {
    let mut packed = Vec::new();
    for (child, task) in children.iter().enumerate() {
        let Needle::Chars(chars) = &needles[index(keys[task.keys.start])] else { continue };
        for case in &chars[task.depth - 1] {
            let mut bytes = [0; 4];
            let len = case.encode_utf8(&mut bytes).len() as u64;
            let codes = u32::from_be_bytes(bytes.map(|byte| draft.codes[usize::from(byte)]));
            packed.push(u64::from(codes) << 32 | len << 24 | child as u64);
        }
    }
    sort_keys(&mut packed);
    packed.dedup();
    let unpack = |it: u64| {
        (
            ((it >> 32) as u32).to_be_bytes(),
            usize::from((it >> 24) as u8),
            (it & 0xFF_FFFF) as usize,
        )
    };
    packed.into_iter().map(unpack).collect()
}

/// Makes the states inside the characters that follow `slot`, of which `taken` bytes are behind it.
/// A child's first spelling leads to its own slot, and the others to aliases of that.
fn add_spellings(
    draft: &mut Draft,
    slot: usize,
    (spellings, taken): (&[Spelling], usize),
    (keys, children): (&[u64], &mut [Task]),
    aliases: &mut Vec<(usize, usize)>,
) -> Result<(), TryReserveError> {
    let groups = || spellings.chunk_by(|a, b| a.0[taken] == b.0[taken]);
    let codes = Vec::from_iter(groups().map(|group| group[0].0[taken]));
    let base = draft.add_children(slot, &codes, children[0].depth)?;
    for group in groups() {
        let (codes, len, child) = group[0];
        let slot = base + usize::from(codes[taken]);
        if taken + 1 < len {
            for task in group.iter().map(|it| &children[it.2]) {
                note_rival(draft, slot, &keys[task.keys.clone()], task.first_prefix);
            }
            add_spellings(draft, slot, (group, taken + 1), (keys, children), aliases)?;
        } else if children[child].slot == ROOT {
            children[child].slot = slot;
        } else {
            aliases.push((slot, children[child].slot));
        }
    }
    Ok(())
}
