//! Every method of a set against the naive search: `cargo +nightly fuzz run sets`.

#![no_main]

#[path = "../../tests/any/chunks.rs"]
mod chunks;
#[path = "../../tests/any/naive.rs"]
mod naive;

use const_kmp::__private::any::{Class, Needle};
use const_kmp::__private::{InstructionSet, with_instruction_set};
use const_kmp::any::{Matcher, Pattern};
use const_kmp::kmp_any;
use fastrand::Rng;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use naive::NaiveSet;

/// No more is added to a text whose length times the number of needles is this.
const LONG_ENOUGH: usize = 200_000;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = run(&mut Unstructured::new(input));
});

fn run(input: &mut Unstructured<'_>) -> Result<()> {
    let set = *input.choose(&Vec::from_iter(InstructionSet::supported()))?;
    let rng = &mut Rng::with_seed(input.arbitrary::<u16>()?.into());
    with_instruction_set(set, || match input.int_in_range(0..=7)? {
        0 => {
            let naive = NaiveSet::plain(["\r", "\r\n\r\n", "\n\n"]);
            check(input, rng, &naive, &kmp_any!("\r" | "\r\n\r\n" | "\n\n"))
        }
        kind => {
            let naive = match kind {
                1 | 2 => NaiveSet::random(rng),
                3 => NaiveSet::random_list(rng),
                _ => spelt_set(input)?,
            };
            let naive = naive.under_any_rule(rng);
            check(input, rng, &naive, &naive.finder())
        }
    })
}

/// Needles that the input spells, with `?` for any byte.
fn spelt_set(input: &mut Unstructured<'_>) -> Result<NaiveSet> {
    let class = |&byte: &u8| if byte == b'?' { Class::ALL } else { Class::of(byte) };
    let needles = (0..input.int_in_range(1..=6)?).map(|_| {
        let len = input.int_in_range(1..=10)?;
        let bytes = input.bytes(len)?;
        Ok(if bytes.contains(&b'?') {
            Needle::Classes(bytes.iter().map(class).collect())
        } else {
            Needle::Plain(bytes.to_vec())
        })
    });
    let set = NaiveSet::of(needles.collect::<Result<_>>()?);
    Ok(NaiveSet { fold: input.arbitrary()?, ..set })
}

/// The rest of the input, as bytes of the text, parts of needles, long stretches and cuts.
fn chunks(input: &mut Unstructured<'_>, rng: &mut Rng, naive: &NaiveSet) -> Result<Vec<Box<[u8]>>> {
    let (mut chunks, mut chunk, mut done) = (Vec::new(), Vec::new(), 0);
    while !input.is_empty() && (done + chunk.len()) * naive.needles.len() < LONG_ENOUGH {
        let sample = naive.sample(rng, input.choose(&naive.needles)?);
        let (before, after) = sample.split_at(input.int_in_range(0..=sample.len())?);
        match input.int_in_range(0..=5)? {
            0 => chunk.push(input.arbitrary()?),
            1 => chunk.extend(before),
            2 => chunk.extend(after),
            3 => chunk.extend(before.iter().cycle().take(1 << input.int_in_range(0..=12)?)),
            4 => chunk.extend(naive.random_text(rng, 1 << input.int_in_range(0..=12)?)),
            _ => {
                done += chunk.len();
                // An exact allocation lets AddressSanitizer see a read past either end.
                chunks.push(std::mem::take(&mut chunk).into());
            }
        }
    }
    chunks.push(chunk.into());
    Ok(chunks)
}

fn check<P: Pattern>(
    input: &mut Unstructured<'_>,
    rng: &mut Rng,
    naive: &NaiveSet,
    matcher: &Matcher<P>,
) -> Result<()> {
    let copies = chunks(input, rng, naive)?;
    let chunks: Vec<&[u8]> = copies.iter().map(|chunk| &**chunk).collect();
    let text = chunks.concat().into_boxed_slice();
    naive.check(matcher, &text);
    naive.check_cuts(matcher, &text);
    naive.check_chunks(matcher, &chunks);
    naive.check_readers(matcher, &chunks);
    Ok(())
}
