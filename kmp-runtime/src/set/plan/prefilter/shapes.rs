//! What the first bytes of a match can be, which is all that a prefilter looks at.
//!
//! A *shape* has a class for each of those bytes, and each match of a needle fits one of its shapes. A
//! needle has several only if its characters fold to spellings that no row of classes describes well.

use alloc::vec::Vec;

use crate::set::plan::class::Class;
use crate::set::plan::needle::{Needle, utf8};

/// A needle's shapes stop at the character that would make them more.
const MOST_SHAPES: usize = 16;

/// Gives `visit` each shape of at least `len` bytes, or of as many as there are. Spellings share a
/// shape if they are as long, and agree in the bits of `mask`.
pub(super) fn for_each_shape(
    needle: &Needle,
    fold: bool,
    len: usize,
    mask: u8,
    visit: &mut dyn FnMut(&[Class]),
) {
    let Needle::Chars(chars) = needle else {
        return visit(&Vec::from_iter(
            (0..len.min(needle.positions())).map(|at| needle.class(at, fold)),
        ));
    };
    let (mut choices, mut count, mut shortest) = (Vec::new(), 1, 0);
    for cases in chars {
        let spellings = spellings(cases, mask);
        count *= spellings.len();
        if shortest >= len || (count > MOST_SHAPES && shortest > 0) {
            break;
        }
        shortest += spellings.iter().map(|it| it.1).min().unwrap_or(0);
        choices.push(spellings);
    }
    let mut shape = Vec::new();
    for mut number in 0..choices.iter().map(Vec::len).product() {
        shape.clear();
        for spellings in &choices {
            let (classes, len) = &spellings[number % spellings.len()];
            shape.extend_from_slice(&classes[..*len]);
            number /= spellings.len();
        }
        visit(&shape);
    }
}

/// The classes of each kind of spelling, and how many of them it has.
fn spellings(cases: &[char], mask: u8) -> Vec<([Class; 4], usize)> {
    let mut spellings: Vec<([Class; 4], usize)> = Vec::new();
    for &case in cases {
        let (bytes, len) = (utf8(case), case.len_utf8());
        let agrees = |class: Class, byte: u8| class.bytes().all(|it| (it ^ byte) & mask == 0);
        match spellings
            .iter_mut()
            .find(|it| it.1 == len && (0..len).all(|at| agrees(it.0[at], bytes[at])))
        {
            Some((classes, _)) => {
                (0..len).for_each(|at| classes[at] = classes[at] | Class::of(bytes[at]))
            }
            None => spellings.push((bytes.map(Class::of), len)),
        }
    }
    spellings
}
