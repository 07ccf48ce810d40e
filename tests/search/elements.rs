//! Wide elements, whose bytes the prefilter searches, and which may also match across elements.

use const_kmp::{SeqMatcher, SeqPattern, kmp};
use fastrand::Rng;

use crate::support::stretches::route_texts;
use crate::support::*;

/// Holds `matcher` to a naive search of texts that are spelled from its needle and `others`.
fn check<P>(matcher: &SeqMatcher<P>, others: &[P::Element])
where
    P: SeqPattern<Element: Copy + PartialEq>,
{
    let alphabet = [matcher.needle(), others].concat();
    let index = |element| alphabet.iter().position(|known| known == element).unwrap() as u8;
    let needle: Vec<u8> = matcher.needle().iter().map(index).collect();
    let (naive, rng) = (Naive::exact(&needle), &mut Rng::with_seed(needle.len() as u64));
    let short = (0..100).map(|len| random_text(rng, &needle, len)).collect::<Vec<_>>();
    for text in short.into_iter().chain(route_texts(rng, naive)) {
        // Whatever is not the needle's becomes one of the others, the same for a whole text.
        let other = others[rng.usize(..others.len())];
        let spell =
            |byte: &u8| if needle.contains(byte) { alphabet[*byte as usize] } else { other };
        let elements: Vec<_> = text.iter().map(spell).collect();
        let (forward, all) = (naive.forward(&text), naive.overlapping(&text));
        on_each_instruction_set(|| {
            assert_eq!(matcher.find_iter(&elements).collect::<Vec<_>>(), forward);
            assert_eq!(matcher.find_overlapping_iter(&elements).collect::<Vec<_>>(), all);
        });
        for (mut stream, want) in [(matcher.stream(), forward), (matcher.overlapping_stream(), all)]
        {
            let mut found = Vec::new();
            for chunk in elements.chunks(1 + random_len(rng, 3000)) {
                found.extend(stream.feed(chunk).map(|start| start as usize));
            }
            assert_eq!(found, want);
        }
    }
}

/// Each of the others has the bytes of the needle's elements, turned round.
#[test]
fn a_match_across_elements_is_none_and_hides_none() {
    check(&kmp!([0x0102u16]), &[0x0201, 0x0202]);
    check(&kmp!([0x0101u16, 0x0101]), &[0x0100, 0x0001]);
    check(&kmp!([0x0102u16, 0x0102, 0x0103]), &[0x0201, 0x0301]);
    check(&kmp!(['\u{100}', '\0', '\u{100}']), &['\u{1}', '\u{10000}']);
    check(&kmp!([1u128, 1]), &[1 << 8, 1 << 120]);
    check(&kmp!([true, true, true]), &[false]);
}

#[test]
fn a_long_run_hands_over_to_the_machine_of_elements() {
    check(&kmp!([0u32; 40]), &[1, 1 << 24]);
    check(&kmp!([0x0102u16; 300]), &[0x0201]);
}

#[cfg(debug_assertions)]
#[test]
fn matches_across_elements_take_linear_time_and_other_texts_take_vectors() {
    use const_kmp::__private::count_steps;

    let (run, text) = (kmp!([0x0102u16; 5000]), vec![0x0201; 100_000]);
    let searches: [&dyn Fn() -> usize; 2] =
        [&|| run.count(&text), &|| run.stream().feed(&text).count()];
    for search in searches {
        let (count, steps) = count_steps(search);
        assert!(count == 0 && steps <= 8 * text.len() as u64, "{count} in {steps} steps");
    }
    let (count, steps) = count_steps(|| kmp!("needle", utf16).count(&text));
    assert!(count == 0 && (1..text.len() as u64 / 5).contains(&steps), "{steps} steps");
}
