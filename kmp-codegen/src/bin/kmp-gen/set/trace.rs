//! `--trace`: a set's machine over a whole text, a step to a line, and then the matches.

use std::io::{self, Write};

use kmp_runtime::__private::any::{Machine, Position, State, finder};

use super::{Set, joined, quoted_char};
use crate::machine::quoted;

pub fn write(out: &mut impl Write, set: &Set, text: &[u8]) -> io::Result<()> {
    let mut page = Page { out, margin: format!("text[{}]", text.len()).len() };
    match &set.machine {
        Machine::Trie(states) => trie(&mut page, set, states, text)?,
        Machine::Shift(positions) => shift(&mut page, set, positions, text)?,
    }
    let (finder, mut count) = (finder(&set.plan), 0);
    for found in finder.find_iter(text) {
        writeln!(out, "match of needle {} at {:?}", found.needle_index(), found.range())?;
        count += 1;
    }
    if count == 0 { writeln!(out, "no match") } else { Ok(()) }
}

struct Page<'a, W> {
    out: &'a mut W,
    /// The width of the column of offsets.
    margin: usize,
}

impl<W: Write> Page<'_, W> {
    /// `unit` is what stands at `at`, or none at the end of the text.
    fn step(&mut self, at: usize, unit: Option<String>, step: &str) -> io::Result<()> {
        let offset = if unit.is_some() { format!("text[{at}]") } else { "end".to_owned() };
        let (margin, unit) = (self.margin, unit.unwrap_or_default());
        writeln!(self.out, "{offset:margin$} {unit:6} {step}")
    }
}

/// A leftmost search. A byte that leads nowhere is tried again, but no earlier one is.
fn trie(
    page: &mut Page<'_, impl Write>,
    set: &Set,
    states: &[State],
    text: &[u8],
) -> io::Result<()> {
    let fold =
        |byte: u8| if set.plan.ignores_ascii_case() { byte.to_ascii_lowercase() } else { byte };
    let (mut index, mut at) = (0, 0);
    while at < text.len() || index != 0 {
        let (state, byte) = (&states[index], text.get(at).copied());
        let edge = state.edges.iter().find(|edge| Some(edge.0) == byte.map(fold));
        if edge.is_some() || index == 0 {
            let next = edge.map_or(0, |edge| edge.1);
            page.step(at, byte.map(quoted), &format!("{index} -> {next}"))?;
            (index, at) = (next, at + 1);
            continue;
        }
        let mut step = format!("{index} resumes at {}", state.resume);
        for &(needle, offset) in &state.settles {
            let start = at - state.prefix.len() + offset;
            let end = start + set.plan.needles()[needle].positions();
            step += &format!(", reports needle {needle} at {start}..{end}");
        }
        page.step(at, byte.map(quoted), &step)?;
        index = state.resume;
    }
    Ok(())
}

/// The bits that are set after each byte or, ignoring Unicode case, each character.
fn shift(
    page: &mut Page<'_, impl Write>,
    set: &Set,
    positions: &[Position],
    text: &[u8],
) -> io::Result<()> {
    let (mut bits, mut at) = (vec![false; positions.len()], 0);
    while let Some(&byte) = text.get(at) {
        let character = set.chars(&positions[0]).and_then(|_| first_char(&text[at..]));
        for (bit, position) in positions.iter().enumerate().rev() {
            let takes = match set.chars(position) {
                Some(chars) => character.is_some_and(|it| chars.contains(&it)),
                None => position.class.contains(byte),
            };
            bits[bit] = takes && (position.offset == 0 || bits[bit - 1]);
        }
        let set_bits = (0..bits.len()).filter(|&bit| bits[bit]);
        let mut step = format!("bits {{{}}}", joined(set_bits.clone(), ", "));
        for position in set_bits.map(|bit| &positions[bit]).filter(|it| it.is_last) {
            step += &format!(", needle {} ends", position.needle);
        }
        page.step(at, Some(character.map_or_else(|| quoted(byte), quoted_char)), &step)?;
        at += character.map_or(1, char::len_utf8);
    }
    Ok(())
}

fn first_char(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}
