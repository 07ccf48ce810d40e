//! Every method that searches in place, on texts and needles that touch an unreadable page.

use const_kmp::__private::Literal;
use const_kmp::{Matcher, Pattern, kmp};
use fastrand::Rng;

use crate::fence::{EDGES, Edge, Fence};
use crate::support::stretches::{Stretch, fibonacci, noise, route_texts};
use crate::support::*;

const LONGEST: usize = 600;

/// The text is fed twice, so that a partial match runs from one of its edges into the other.
fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>, text: &[u8]) {
    naive.check(matcher, text);
    naive.check_stream(matcher, &[text, text]);
    naive.check_splitting(matcher, text, &[text]);
}

/// Each length has a text in which a match is cut short by each edge, so that every search runs to
/// the end, and one in which a match touches each edge.
fn for_each_short_text(needle: &[u8], mut check: impl FnMut(&[u8])) {
    let mut fence = Fence::new(LONGEST);
    for len in 0..=LONGEST {
        for (first, last) in [(&needle[1..], &needle[..needle.len() - 1]), (needle, needle)] {
            let mut text = vec![b'q'; len];
            text.iter_mut().zip(first).for_each(|(to, from)| *to = *from);
            text.iter_mut().rev().zip(last.iter().rev()).for_each(|(to, from)| *to = *from);
            EDGES.into_iter().for_each(|edge| check(fence.place(&text, edge)));
        }
    }
}

#[test]
fn finders_on_every_length() {
    let mut fence = Fence::new(LONGEST);
    on_each_instruction_set(|| {
        for (len, fold, edge) in [
            (1, false, Edge::End),
            (3, true, Edge::Start),
            (7, false, Edge::End),
            (17, true, Edge::End),
            (70, false, Edge::Start),
        ] {
            let naive = Naive { needle: fence.place(&fibonacci(len), edge), fold };
            let finder = naive.finder();
            for_each_short_text(naive.needle, |text| check(naive, &finder, text));
        }
    });
}

#[test]
fn literals_on_every_length() {
    fn check_lengths<L: Literal>(naive: Naive<'_>, matcher: Matcher<L>) {
        on_each_instruction_set(|| {
            for_each_short_text(naive.needle, |text| {
                check(naive, &matcher, text);
                assert_eq!(matcher(text), matcher.const_find(text));
            });
        });
    }
    check_lengths(Naive::exact(b"xyzxx"), kmp!("xyzxx"));
    check_lengths(
        Naive::folded(b"\0Content-Length: \0\0"),
        kmp!("\0Content-Length: \0\0", ignore_ascii_case),
    );
}

#[test]
fn every_route_of_a_long_text() {
    let (rng, mut fence, mut needles) =
        (&mut Rng::with_seed(1), Fence::new(1 << 16), Fence::new(300));
    for (len, fold) in [(2, true), (12, false), (40, true), (100, false), (300, true)] {
        let needle = noise(rng, b"ab", len);
        for text in route_texts(rng, Naive { needle: &needle, fold }) {
            for edge in EDGES {
                let naive = Naive { needle: needles.place(&needle, edge), fold };
                let (finder, text) = (naive.finder(), fence.place(&text, edge));
                on_each_instruction_set(|| naive.check(&finder, text));
                check(naive, &finder, text);
            }
        }
    }
}

/// Where the last skip, round or strip ends depends on the length, so each remainder is tried.
#[test]
fn every_remainder_of_a_long_text() {
    let (rng, mut fence) = (&mut Rng::with_seed(2), Fence::new(1 << 16));
    for (len, stretch) in
        [(3, Stretch::Dense), (9, Stretch::Noise), (100, Stretch::Filler), (280, Stretch::Noise)]
    {
        let needle = noise(rng, b"ab", len);
        let naive = Naive::exact(&needle);
        let (finder, whole) = (naive.finder(), stretch.text(rng, naive, 10_000));
        let starts = naive.overlapping(&whole);
        for text_len in 9000..9300 {
            let count = starts.partition_point(|start| start + len <= text_len);
            for edge in EDGES {
                let text = fence.place(&whole[..text_len], edge);
                on_each_instruction_set(|| {
                    assert_eq!(finder.count_overlapping(text), count);
                    assert_eq!(finder.rfind_iter(text).count(), finder.count(text));
                });
            }
        }
    }
}

/// Runs one byte short of the needle keep a search skipping by whole needles up to the very end.
#[test]
fn hops_that_land_on_each_edge() {
    let (needle, mut fence) = ([b'x'; 40], Fence::new(1 << 14));
    let (finder, whole) =
        (Naive::exact(&needle).finder(), [&needle[1..], b" "].concat().repeat(300));
    for len in 11_000..11_080 {
        for edge in EDGES {
            let text = fence.place(&whole[..len], edge);
            on_each_instruction_set(|| {
                assert_eq!((finder.find(text), finder.rfind(text)), (None, None))
            });
        }
    }
}

#[test]
#[allow(unsafe_code, reason = "the fence holds bytes")]
fn wide_elements_on_every_length() {
    let (matcher, mut fence) = (kmp!([0x7171_7171u32, 0x7171_7171]), Fence::new(LONGEST));
    on_each_instruction_set(|| {
        for (len, edge) in (0..=LONGEST / 4).flat_map(|len| EDGES.map(|edge| (len, edge))) {
            // SAFETY: any four bytes are a `u32`.
            let (_, text, _) = unsafe { fence.place(&vec![b'q'; 4 * len], edge).align_to::<u32>() };
            assert_eq!((text.len(), matcher.count_overlapping(text)), (len, len.saturating_sub(1)));
        }
    });
}
