//! The matchers and texts that every tool is tried on.

use fastrand::Rng;

use crate::support::{Naive, all_cuts, all_strings, random_cut, random_len, random_text};

/// Calls `check(naive, &matcher)` for generated machines, the fallback and finders.
macro_rules! for_each_matcher {
    ($check:expr) => {{
        use const_kmp::kmp;
        use $crate::cases::literals::*;
        use $crate::support::{Naive, all_strings, random_needle};

        let exact = |needle| Naive { needle, fold: false };
        let folded = |needle| Naive { needle, fold: true };
        $check(exact(b""), &EMPTY);
        $check(exact(b"a"), &A);
        $check(exact(b"aab"), &AAB);
        $check(folded(b"aBa"), &FOLDED_ABA);
        $check(exact(b"abab"), &CONSTANT);
        $check(folded(LONG.as_bytes()), &FOLDED_CONSTANT);
        $check(folded(b"aab"), &kmp!("aab", ignore_ascii_case).to_finder());

        let mut rng = fastrand::Rng::with_seed(4);
        let random = (0..24).map(|_| (random_needle(&mut rng, 200), rng.bool()));
        let short = all_strings(b"ab", 3).into_iter().flat_map(|n| [(n.clone(), false), (n, true)]);
        for (needle, fold) in short.chain(random) {
            let naive = Naive { needle: &needle, fold };
            $check(naive, &naive.finder());
        }
    }};
}

/// Declared once, so that the tests share their code.
pub mod literals {
    use const_kmp::{Matcher, kmp};

    pub const LONG: &str = "aBaabAbaabaABabaababaAbaababaabaabAbaababaabaababaabaababaababaabaaBab";

    kmp! {
        pub const EMPTY: Matcher<Empty> = "";
        pub const A: Matcher<OneA> = "a";
        pub const AAB: Matcher<Aab> = "aab";
        pub const FOLDED_ABA: Matcher<FoldedAba> = "aBa", ignore_ascii_case;
        pub const CONSTANT: Matcher<Constant> = concat!("ab", "ab");
        pub const FOLDED_CONSTANT: Matcher<FoldedConstant> = LONG, ignore_ascii_case;
    }
}

/// Every short text if the needle could be in one, and random longer ones.
pub fn for_each_text(naive: Naive<'_>, mut check: impl FnMut(&[u8])) {
    if naive.needle.len() <= 4 {
        let (alphabet, max_len) = if naive.fold { (&b"aAb"[..], 4) } else { (&b"ab"[..], 6) };
        all_strings(alphabet, max_len).iter().for_each(|text| check(text));
    }
    let mut rng = Rng::with_seed(naive.needle.len() as u64);
    for _ in 0..24 {
        let len = naive.needle.len() + random_len(&mut rng, 3000);
        check(&random_text(&mut rng, naive.needle, len));
    }
}

/// Every cut of the short texts, and random cuts, with empty chunks, of all.
pub fn for_each_cut(naive: Naive<'_>, mut check: impl FnMut(&[&[u8]])) {
    let mut rng = Rng::with_seed(9);
    for_each_text(naive, |text| {
        if text.len() <= 6 {
            all_cuts(text).for_each(|chunks| check(&chunks));
        }
        check(&random_cut(&mut rng, text));
    });
}

/// How many bytes at the end of `piece`, which has no match, could start one.
pub fn naive_partial_len(naive: Naive<'_>, piece: &[u8]) -> usize {
    let starts_needle = |&len: &usize| {
        let (end, start) = (&piece[piece.len() - len..], &naive.needle[..len]);
        end == start || naive.fold && end.eq_ignore_ascii_case(start)
    };
    (0..naive.needle.len().min(piece.len() + 1)).rfind(starts_needle).unwrap_or(0)
}
