//! Looks for a few rare bytes of which every needle has one.

use super::odds::usual;
use super::teddy;
use crate::prefilter::set::Gate;
use crate::set::plan::class::Class;
use crate::set::plan::needle::{MAX_POSITIONS, Needle};

/// A gate whose bytes are guessed to be at most this share of a text, if the needles have one.
pub(super) fn plan(needles: &[Needle], fold: bool, most_odds: f32) -> Option<Gate> {
    let odds = |class: Class| class.bytes().map(usual).sum::<f32>();
    let rarest = |class: Class| {
        let cases =
            class.bytes().map(|it| if fold { Class::of(it).folded() } else { Class::of(it) });
        cases.min_by_key(|&it| odds(it).to_bits())
    };
    // One byte that all the needles have, or else the rarest of each that has none of those so far.
    let (mut shared, mut cover, mut is_rare) = (Class::ALL, Class::EMPTY, true);
    for needle in needles {
        let mut bytes = Class::EMPTY;
        first_fixed(needle, &mut |byte| {
            bytes = bytes | Class::of(byte);
            false
        });
        shared = shared & bytes;
        if is_rare && (cover & bytes).is_empty() {
            cover = cover | rarest(bytes)?;
            is_rare = odds(cover) <= most_odds;
        }
        if !is_rare && shared.is_empty() {
            return None;
        }
    }
    let choices = rarest(shared).into_iter().chain(is_rare.then_some(cover));
    let class = choices.min_by_key(|&it| odds(it).to_bits()).filter(|&it| odds(it) <= most_odds)?;
    let lead = |needle| first_fixed(needle, &mut |byte| class.contains(byte));
    let ((test, masks), lead) = (teddy::probe_of(class), needles.iter().filter_map(lead).max()?);
    // Letters and digits are common in some texts, such as DNA and digests.
    let is_sure = !class.bytes().any(|byte| byte.is_ascii_alphanumeric());
    Some(Gate::new(test, masks.as_flattened(), lead, is_sure))
}

/// The most bytes that come before the first position which takes just one byte that `is_wanted`. A
/// character counts by its first byte.
fn first_fixed(needle: &Needle, is_wanted: &mut dyn FnMut(u8) -> bool) -> Option<usize> {
    let byte = |at: usize| match needle {
        Needle::Plain(bytes) => Some(bytes[at]),
        _ => needle.class(at, false).only(),
    };
    let at = (0..needle.positions().min(MAX_POSITIONS))
        .find(|&at| byte(at).is_some_and(&mut *is_wanted))?;
    Some(if let Needle::Chars(_) = needle { needle.lengths().1.min(4 * at) } else { at })
}
