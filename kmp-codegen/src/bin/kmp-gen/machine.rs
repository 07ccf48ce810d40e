//! What the table, the graphs and the trace all show.

use kmp_codegen::__private::Plan;
use kmp_codegen::Algorithm;

pub struct Machine<'a> {
    /// As it was given.
    pub needle: &'a [u8],
    /// As the plan tells its bytes apart.
    pub folded: Vec<u8>,
    pub ignore_ascii_case: bool,
    pub plan: Plan,
}

impl<'a> Machine<'a> {
    pub fn new(needle: &'a [u8], algorithm: Algorithm, ignore_ascii_case: bool) -> Self {
        let folded = if ignore_ascii_case { needle.to_ascii_lowercase() } else { needle.to_vec() };
        let plan = Plan::new(&folded, algorithm);
        Self { needle, folded, ignore_ascii_case, plan }
    }

    /// Whether `state` accepts `byte`.
    pub fn accepts(&self, state: usize, byte: u8) -> bool {
        self.folded[state] == if self.ignore_ascii_case { byte.to_ascii_lowercase() } else { byte }
    }
}

/// A byte in printable ASCII: `'a'`, `'\n'`, `'\xff'`.
pub fn quoted(byte: u8) -> String {
    match byte {
        b'"' => "'\"'".to_owned(),
        _ => format!("'{}'", byte.escape_ascii()),
    }
}
