//! `--any`: the machine of a set, which is a trie for plain needles and otherwise a row of bits.

mod graph;
pub mod table;
pub mod trace;

use kmp_codegen::__private::plan_any;
use kmp_runtime::__private::any::{Class, Machine, Needle, Plan, Position};
use proc_macro2::{Span, TokenStream, TokenTree};

use crate::machine::quoted;

/// A table shows the bytes that lead to each state, so it grows with the square of this.
const LONGEST_NEEDLE: usize = 1024;
/// syn recurses into brackets before the macro's own limit can refuse them.
const DEEPEST_NESTING: usize = 64;

const EXAMPLE: &str = r#"a pattern is written as for `kmp_any!`, as in --any '"GET" | "POST"'"#;

pub struct Set {
    plan: Plan,
    machine: Machine,
}

impl Set {
    pub fn parse(pattern: &str, fold: bool, warnings: &mut Vec<String>) -> Result<Self, String> {
        let mut tokens: TokenStream = pattern.parse().map_err(|error: proc_macro2::LexError| {
            format!(
                "{}a literal or a bracket is malformed or not closed; {EXAMPLE}",
                place(error.span())
            )
        })?;
        if is_too_deep(tokens.clone(), 0) {
            return Err(format!("the pattern's brackets are nested over {DEEPEST_NESTING} deep"));
        }
        let words = Vec::from_iter(tokens.clone().into_iter().map(|token| token.to_string()));
        if fold && !words.iter().any(|word| word == "ignore_ascii_case") {
            let comma = words.last().is_none_or(|word| word != ",").then(|| quote::quote!(,));
            tokens.extend(quote::quote!(#comma ignore_ascii_case));
        }
        let (plan, unreachable) = plan_any(tokens).map_err(|error| {
            // The shell has probably taken the quotes.
            if !pattern.contains(['"', '\'']) && error.to_string().contains("only literals") {
                return format!("{}expected a literal; {EXAMPLE}", place(error.span()));
            }
            format!("{}{error}", place(error.span()))
        })?;
        if let Some(index) = plan.needles().iter().position(|it| it.positions() > LONGEST_NEEDLE) {
            return Err(format!(
                "needle {index} is past the limit of {LONGEST_NEEDLE} bytes for `--any`"
            ));
        }
        warnings.extend(unreachable);
        let tables = plan.tables().map_err(|error| error.to_string())?;
        Ok(Self { machine: plan.machine(&tables), plan })
    }

    /// The characters that a position takes, if the set ignores Unicode case.
    fn chars(&self, position: &Position) -> Option<&[char]> {
        match &self.plan.needles()[position.needle] {
            Needle::Chars(chars) => Some(&chars[position.offset]),
            _ => None,
        }
    }

    /// What a position takes, as a pattern.
    fn takes(&self, position: &Position) -> String {
        match self.chars(position) {
            Some(chars) => joined(chars.iter().map(|&it| quoted_char(it)), " | "),
            None => class(position.class),
        }
    }

    /// What an edge of the trie takes, as a pattern.
    fn label(&self, byte: u8) -> String {
        let exact = Class::of(byte);
        class(if self.plan.ignores_ascii_case() { exact.folded() } else { exact })
    }
}

fn is_too_deep(tokens: TokenStream, depth: usize) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => {
            depth == DEEPEST_NESTING || is_too_deep(group.stream(), depth + 1)
        }
        _ => false,
    })
}

/// The start of a message about `span`.
fn place(span: Span) -> String {
    match span.start() {
        _ if span.byte_range() == (0..0) => String::new(),
        start if start.line == 1 => format!("column {}: ", start.column + 1),
        start => format!("line {}, column {}: ", start.line, start.column + 1),
    }
}

fn class(class: Class) -> String {
    let ranges = |class: Class| {
        let range = |(low, high)| match high - low {
            0 => quoted(low),
            _ => format!("{}..={}", quoted(low), quoted(high)),
        };
        joined(class.ranges().map(range), " | ")
    };
    match class.len() {
        256 => "_".to_owned(),
        129.. => format!("!({})", ranges(!class)),
        _ => ranges(class),
    }
}

fn quoted_char(character: char) -> String {
    u8::try_from(character)
        .ok()
        .filter(u8::is_ascii)
        .map_or_else(|| format!("{character:?}"), quoted)
}

fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}
