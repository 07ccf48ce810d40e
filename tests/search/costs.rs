//! What a search takes besides time: the heap, the stack and the compiler's evaluation.

use const_kmp::__private::{Borders, InlineTextScratch, Literal, Tables, matcher};
use const_kmp::{FindIter, Finder, find, find_iter, rfind, rfind_iter};
use fastrand::Rng;

use crate::allocator::bytes_allocated;
use crate::support::stretches::noise;

fn by_each_function(text: &[u8], needle: &[u8]) -> usize {
    let counts = [find_iter(text, needle).count(), rfind_iter(text, needle).count()];
    let ends = [find(text, needle), rfind(text, needle)];
    counts.into_iter().chain(ends.into_iter().flatten()).sum()
}

#[test]
fn the_functions_allocate_only_for_a_hostile_text() {
    let text = noise(&mut Rng::with_seed(9), b"etaoin shrdlu", 50_000);
    for len in [0, 1, 2, 5, 17, 64, 65, 1000] {
        for end in [0, 40, 1500, text.len()] {
            let needle = &text[1200..1200 + len];
            assert_eq!(bytes_allocated(|| by_each_function(&text[..end], needle)), 0, "{len}");
        }
    }
    let (runs, needle) = ([&[b'a'; 3999][..], b"b"].concat().repeat(12), [b'a'; 4000]);
    assert!(bytes_allocated(|| by_each_function(&runs, &needle)) > 0);
}

#[test]
fn a_finder_of_a_short_needle_allocates_nothing() {
    let needle = [b'x'; 33];
    assert_eq!(bytes_allocated(|| Finder::new(&needle[..32]).stream()), 0);
    assert!(bytes_allocated(|| Finder::new(&needle)) > 0);
}

#[test]
fn an_iterator_is_under_1600_bytes() {
    assert!(size_of::<FindIter<'_, '_, const_kmp::Dynamic<'_>>>() < 1600);
}

/// This would not compile if a forward search named the backward table.
#[test]
fn a_forward_search_does_not_evaluate_the_backward_table() {
    #[derive(Clone, Copy)]
    struct ForwardOnly<const UNUSED: usize>;

    impl<const UNUSED: usize> Literal for ForwardOnly<UNUSED> {
        const VALUE: Self = Self;
        const NEEDLE: &'static [u8] = b"ab";
        type Tables = Self;
    }

    impl<const UNUSED: usize> Tables for ForwardOnly<UNUSED> {
        const FORWARD: Borders<'static> = Borders::Words(&[0, 0]);
        const BACKWARD: Borders<'static> = panic!("the backward table was evaluated");
        type TextScratch = InlineTextScratch<0>;
    }

    let ab = matcher(ForwardOnly::<0>);
    assert_eq!((ab.find("-ab"), ab.is_match("ab"), ab.count("abab")), (Some(1), true, 2));
    assert!(ab.find_iter("ab").eq([0]) && ab.stream().feed("-ab").eq([1]));
    assert_eq!((ab.stream().advance("ab-"), ab.split_once("1ab2")), (Some(2), Some(("1", "2"))));
}
