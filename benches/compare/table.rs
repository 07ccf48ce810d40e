//! How figures and needles are printed.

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

/// A needle in quotes, with control characters escaped, and cut short if it is long.
pub fn label(needle: &str) -> String {
    let quoted = format!("{needle:?}");
    if quoted.chars().count() <= 24 {
        return quoted;
    }
    format!("{}… ({} B)", String::from_iter(quoted.chars().take(15)), needle.len())
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> Option<f64> {
    let logarithms = Vec::from_iter(ratios.into_iter().map(f64::ln));
    let sum: f64 = logarithms.iter().sum();
    (!logarithms.is_empty()).then(|| (sum / logarithms.len() as f64).exp())
}
