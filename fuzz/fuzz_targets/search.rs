//! Every method against the naive search: `cargo +nightly fuzz run search`.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use const_kmp::__private::{InstructionSet, count_steps, with_instruction_set};
use const_kmp::{Matcher, Pattern, kmp};
use fastrand::Rng;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use support::stretches::{Stretch, noise};
use support::{Naive, random_cut};

/// No stretch is added to a text of this length.
const LONG_ENOUGH: usize = 20_000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = run(&mut Unstructured::new(input));
});

fn run(input: &mut Unstructured<'_>) -> Result<()> {
    let set = *input.choose(&Vec::from_iter(InstructionSet::supported()))?;
    let rng = &mut Rng::with_seed(input.arbitrary::<u16>()?.into());
    with_instruction_set(set, || match input.int_in_range(0..=15)? {
        0 => check(input, rng, Naive::exact(b"\r\n\r\n"), &kmp!("\r\n\r\n")),
        1 => {
            let naive = Naive::folded(b"aBaabAbaabaAbabaababaab");
            check(input, rng, naive, &kmp!("aBaabAbaabaAbabaababaab", ignore_ascii_case))
        }
        _ => {
            let naive = Naive { needle: &needle(input, rng)?, fold: input.arbitrary()? };
            check(input, rng, naive, &naive.finder())
        }
    })
}

/// A few bytes of the input: as they are, repeated, or as the alphabet of a longer needle.
fn needle(input: &mut Unstructured<'_>, rng: &mut Rng) -> Result<Vec<u8>> {
    let (unit, len) = (some_bytes(input, 20)?, some_len(input, 9)?);
    let mut needle = match input.int_in_range(0..=2)? {
        1 => unit.iter().copied().cycle().take(len).collect(),
        2 if !unit.is_empty() => noise(rng, unit, len),
        _ => unit.to_vec(),
    };
    if let Some(byte) = needle.get_mut(some_len(input, 9)?) {
        *byte ^= input.arbitrary::<u8>()?;
    }
    // An exact allocation lets AddressSanitizer see a read past either end.
    needle.shrink_to_fit();
    Ok(needle)
}

/// The rest of the input, as bytes of the text, parts of the needle and long stretches.
fn text(input: &mut Unstructured<'_>, rng: &mut Rng, naive: Naive<'_>) -> Result<Box<[u8]>> {
    let mut text = Vec::new();
    while !input.is_empty() && text.len() < LONG_ENOUGH {
        let (before, after) = naive.needle.split_at(input.int_in_range(0..=naive.needle.len())?);
        match input.int_in_range(0..=3)? {
            0 => text.extend(some_bytes(input, 40)?),
            1 => text.extend(before),
            2 => text.extend(after),
            _ => text.extend(input.choose(&Stretch::ALL)?.text(rng, naive, some_len(input, 14)?)),
        }
    }
    Ok(text.into())
}

fn some_bytes<'a>(input: &mut Unstructured<'a>, most: usize) -> Result<&'a [u8]> {
    let len = input.int_in_range(0..=most)?;
    input.bytes(len.min(input.len()))
}

/// Up to `2^bits`, and mostly far less, since short cases are quick.
fn some_len(input: &mut Unstructured<'_>, bits: u32) -> Result<usize> {
    let most = 1 << input.int_in_range(0..=bits)?;
    input.int_in_range(0..=most)
}

fn check<P: Pattern>(
    input: &mut Unstructured<'_>,
    rng: &mut Rng,
    naive: Naive<'_>,
    matcher: &Matcher<P>,
) -> Result<()> {
    let text = &text(input, rng, naive)?;
    let copies: Vec<Box<[u8]>> = random_cut(rng, text).into_iter().map(Box::from).collect();
    let chunks: Vec<&[u8]> = copies.iter().map(|chunk| &**chunk).collect();
    naive.check(matcher, text);
    naive.check_stream(matcher, &chunks);
    naive.check_splitting(matcher, text, &chunks);
    naive.check_readers(matcher, &chunks);

    let both_ways = || matcher.count_overlapping(text) + matcher.rfind_iter(text).count();
    let steps = count_steps(both_ways).1 as usize;
    assert!(steps <= 40 * text.len() + 1000, "{steps} steps: {}", naive.describe(text));

    if let (Ok(needle), Ok(text), false) =
        (std::str::from_utf8(naive.needle), std::str::from_utf8(text), naive.fold)
    {
        assert!(matcher.split(text).eq(text.split(needle)), "{needle:?} in {text:?}");
        assert_eq!(matcher.replace(text, "é"), text.replace(needle, "é"));
    }
    Ok(())
}
