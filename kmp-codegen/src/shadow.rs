//! Finds the needles of a set that `find` never reports.
//!
//! In a text that is one match of a needle and nothing else, only an earlier needle of the same
//! length can win. So a needle is never reported just if those cover all that it matches.

use std::collections::HashMap;

use kmp_runtime::__private::any::{Class, Needle, Plan};

/// Comparisons of classes for one set. Whether several needles cover another is coNP-complete, and
/// past this only repeated needles are found.
const BUDGET: usize = 1 << 20;

pub(crate) struct Shadow {
    pub(crate) needle: usize,
    /// The needle that covers it, unless it takes several.
    pub(crate) by: Option<usize>,
}

pub(crate) fn shadows(plan: &Plan) -> Vec<Shadow> {
    let (needles, fold) = (plan.needles(), plan.ignores_ascii_case());
    let has_classes = needles.iter().any(|needle| matches!(needle, Needle::Classes(_)));
    let mut cover = Cover { needles, fold, budget: if has_classes { BUDGET } else { 0 } };
    let (mut first_listed, mut by_length) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
    let mut shadows = Vec::new();
    for (index, needle) in needles.iter().enumerate() {
        let key = match needle {
            Needle::Plain(bytes) if fold => Needle::Plain(bytes.to_ascii_lowercase()),
            Needle::Chars(chars) => {
                let least = |cases: &Vec<char>| Vec::from_iter(cases.iter().copied().min());
                Needle::Chars(chars.iter().map(least).collect())
            }
            _ => needle.clone(),
        };
        let first = *first_listed.entry(key).or_insert(index);
        let earlier = by_length.entry(needle.positions()).or_default();
        if first < index {
            shadows.push(Shadow { needle: index, by: Some(first) });
        } else if cover.covers(earlier, needle, 0) {
            let by = earlier.iter().copied().find(|&one| cover.covers(&[one], needle, 0));
            shadows.push(Shadow { needle: index, by });
        } else {
            earlier.push(index);
        }
    }
    shadows
}

struct Cover<'a> {
    needles: &'a [Needle],
    fold: bool,
    budget: usize,
}

impl Cover<'_> {
    /// Whether one of `rivals` takes each string that `needle` takes, from position `at` on.
    fn covers(&mut self, rivals: &[usize], needle: &Needle, at: usize) -> bool {
        // Copying the rivals is work too, and for each needle of a long list would be quadratic.
        if rivals.len() > self.budget {
            return false;
        }
        let (mut rivals, mut at) = (rivals.to_vec(), at);
        while !rivals.is_empty() && at < needle.positions() {
            // The bytes that the same rivals take are one case. The last is followed in this loop,
            // so that a long plain needle needs no stack.
            let mut left = needle.class(at, self.fold);
            loop {
                let Some((case, takers)) = self.first_case(&rivals, left, at) else { return false };
                left = left & !case;
                if left.is_empty() {
                    (rivals, at) = (takers, at + 1);
                    break;
                } else if !self.covers(&takers, needle, at + 1) {
                    return false;
                }
            }
        }
        !rivals.is_empty()
    }

    /// The bytes of `class` that `rivals` do not tell from its first, and those that take them.
    fn first_case(
        &mut self,
        rivals: &[usize],
        mut class: Class,
        at: usize,
    ) -> Option<(Class, Vec<usize>)> {
        self.budget = self.budget.checked_sub(rivals.len())?;
        let (byte, mut takers) = (class.bytes().next()?, Vec::new());
        for &rival in rivals {
            let theirs = self.needles[rival].class(at, self.fold);
            if theirs.contains(byte) {
                takers.push(rival);
                class = class & theirs;
            } else {
                class = class & !theirs;
            }
        }
        Some((class, takers))
    }
}
