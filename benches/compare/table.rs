//! How tables, figures and needles are printed.

use std::fmt::Arguments;
use std::io::{self, ErrorKind, Write};

/// As `println!`, but a closed pipe ends the run quietly.
macro_rules! say {
    ($($format:tt)*) => { $crate::table::write_line(format_args!($($format)*)) };
}

pub fn write_line(line: Arguments) {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        result => result.expect("standard output can be written"),
    }
}

/// About three digits, or a dash for a contender that did not run.
pub fn figure(value: impl Into<Option<f64>>) -> String {
    match value.into() {
        None => "-".into(),
        Some(value @ 100.0..) => format!("{value:.0}"),
        Some(value @ 10.0..) => format!("{value:.1}"),
        Some(value @ 0.1..) => format!("{value:.2}"),
        Some(value) => format!("{value:.3}"),
    }
}

/// A needle as Markdown code, in hex if it is not UTF-8, and cut short past `most` characters.
pub fn label(needle: &[u8], most: usize) -> String {
    let shown = match std::str::from_utf8(needle) {
        Ok(needle) => needle.chars().map(escaped).collect(),
        Err(_) => Vec::from_iter(needle.iter().map(|byte| format!("{byte:02X}"))).join(" "),
    };
    if shown.chars().count() <= most {
        return format!("`{shown}`");
    }
    format!("`{}…` ({} B)", String::from_iter(shown.chars().take(most / 2)), needle.len())
}

fn escaped(sign: char) -> String {
    match sign {
        '"' | '\'' => sign.into(),
        // These would end the code or its cell.
        '`' | '|' => format!("\\x{:02x}", u32::from(sign)),
        _ => sign.escape_debug().collect(),
    }
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms = Vec::from_iter(ratios.into_iter().map(f64::ln));
    let sum: f64 = logarithms.iter().sum();
    (!logarithms.is_empty()).then(|| (sum / logarithms.len() as f64).exp())
}

/// A Markdown table that also lines up in a terminal, and is printed a row at a time.
#[derive(Clone, Copy)]
pub struct Table<const N: usize>(pub [Column; N]);

#[derive(Clone, Copy)]
pub enum Column {
    /// A heading and a width.
    Words(&'static str, usize),
    Figures(&'static str),
}

impl Column {
    fn heading(self) -> &'static str {
        let (Self::Words(heading, _) | Self::Figures(heading)) = self;
        heading
    }

    fn pad(self, cell: &str) -> String {
        match self {
            Self::Words(_, width) => format!("{cell:<width$}"),
            Self::Figures(heading) => format!("{cell:>0$}", heading.chars().count().max(7)),
        }
    }

    fn rule(self) -> String {
        let end = if matches!(self, Self::Words(..)) { "-" } else { ":" };
        "-".repeat(self.pad("").len() - 1) + end
    }
}

impl<const N: usize> Table<N> {
    pub fn start(self) -> Self {
        say!("");
        self.row(self.0.map(|column| column.heading().into()));
        self.row(self.0.map(Column::rule));
        self
    }

    pub fn row(self, cells: [String; N]) {
        let cells = Vec::from_iter(self.0.iter().zip(cells).map(|(column, it)| column.pad(&it)));
        say!("| {} |", cells.join(" | "));
    }
}
