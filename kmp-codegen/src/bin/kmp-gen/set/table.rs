//! `--emit table`: a row for each state of a trie, or for each bit.

use std::io::{self, Write};

use kmp_runtime::__private::any::{Machine, Position, State};

use super::{Set, joined};

/// A longer cell pushes the rest of its own row along, and widens no column.
const WIDEST_COLUMN: usize = 40;

pub fn write(out: &mut impl Write, set: &Set) -> io::Result<()> {
    match &set.machine {
        Machine::Trie(states) => {
            let heads = ["state", "prefix", "ends", "fail", "settles", "resume", "next"];
            write_rows(out, heads, states.iter().enumerate().map(|it| state_row(set, it)))
        }
        Machine::Shift(positions) => {
            let heads = ["bit", "needle", "position", "ends", "takes"];
            write_rows(out, heads, positions.iter().enumerate().map(|it| bit_row(set, it)))
        }
    }
}

fn state_row(set: &Set, (index, state): (usize, &State)) -> [String; 7] {
    let unless_root = |to: usize| if index == 0 { String::new() } else { to.to_string() };
    [
        index.to_string(),
        format!("\"{}\"", state.prefix.escape_ascii()),
        joined(&state.outputs, " "),
        unless_root(state.fail),
        joined(state.settles.iter().map(|(needle, offset)| format!("{needle}@{offset}")), " "),
        unless_root(state.resume),
        joined(state.edges.iter().map(|&(byte, to)| format!("{} -> {to}", set.label(byte))), ", "),
    ]
}

fn bit_row(set: &Set, (bit, position): (usize, &Position)) -> [String; 5] {
    let ends = if position.is_last { "yes" } else { "" };
    let [bit, needle, offset] = [bit, position.needle, position.offset].map(|it| it.to_string());
    [bit, needle, offset, ends.to_owned(), set.takes(position)]
}

fn write_rows<const N: usize>(
    out: &mut impl Write,
    heads: [&str; N],
    rows: impl Iterator<Item = [String; N]> + Clone,
) -> io::Result<()> {
    let mut widths = heads.map(str::len);
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.len().min(WIDEST_COLUMN).max(*width);
        }
    }
    for row in [heads.map(String::from)].into_iter().chain(rows) {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{:width$}", if cell.is_empty() { "-" } else { cell }));
        writeln!(out, "{}", joined(cells, "  ").trim_end())?;
    }
    Ok(())
}
