//! The options that follow a needle.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::token::{Bracket, Paren};
use syn::{Error, Lit, LitBool, Result, Token};

use super::errors::all;
use crate::algorithm::{Algorithm, algorithm_named};
use crate::tokens;

pub(super) const UNSEPARATED: &str = "expected `,` before an option, or `;` after a declaration";

/// The macro whose options these are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Macro {
    One,
    Any,
}

impl Macro {
    pub(super) fn options(self) -> &'static [&'static str] {
        match self {
            Self::One => &["ignore_ascii_case", "utf16", "algorithm", "trace"],
            Self::Any => &["ignore_ascii_case", "ignore_case", "leftmost_first", "earliest"],
        }
    }

    fn listed_options(self) -> String {
        Vec::from_iter(self.options().iter().map(|name| format!("`{name}`"))).join(", ")
    }

    fn text_hint(self) -> &'static str {
        match self {
            Self::One => "the text goes to a method, as in `kmp!(needle).find(text)`",
            Self::Any => "the text goes to a method, as in `kmp_any!(needles).find(text)`",
        }
    }
}

/// The options that were given, each with its name for errors to point at.
#[derive(Default)]
pub(super) struct Options {
    pub(super) ignore_ascii_case: Option<Ident>,
    pub(super) ignore_case: Option<Ident>,
    pub(super) leftmost_first: Option<Ident>,
    pub(super) earliest: Option<Ident>,
    pub(super) utf16: Option<Ident>,
    pub(super) algorithm: Option<(Ident, Algorithm)>,
    pub(super) trace: Option<Ident>,
}

impl Options {
    /// Parses the rest of the input.
    pub(super) fn parse(input: ParseStream<'_>, of: Macro) -> Result<Self> {
        let mut options = Self::default();
        let mut results = Vec::new();
        while !input.is_empty() {
            let start = input.span();
            let (tokens, _) = tokens::through(',', input)?;
            results.push((|input: ParseStream<'_>| options.add(input, start, of)).parse2(tokens));
        }
        all(results).map(|_| options)
    }

    fn add(&mut self, input: ParseStream<'_>, start: Span, of: Macro) -> Result<()> {
        if let Some(message) = misplaced(input, of) {
            return Err(Error::new(start, message));
        }
        let name = input.call(Ident::parse_any)?;
        let written = name.to_string();
        if !of.options().contains(&written.as_str()) {
            return Err(Error::new(name.span(), unknown_option(&written, of)));
        }
        let repeated = match written.as_str() {
            "ignore_case" => self.ignore_case.replace(name.clone()).is_some(),
            "ignore_ascii_case" => self.ignore_ascii_case.replace(name.clone()).is_some(),
            "leftmost_first" => self.leftmost_first.replace(name.clone()).is_some(),
            "earliest" => self.earliest.replace(name.clone()).is_some(),
            "utf16" => self.utf16.replace(name.clone()).is_some(),
            "trace" => self.trace.replace(name.clone()).is_some(),
            _ => self.algorithm.replace((name.clone(), algorithm(input, &name)?)).is_some(),
        };
        if repeated {
            Err(Error::new(name.span(), format!("the option `{name}` is repeated; remove one")))
        } else if input.peek(Token![=]) {
            Err(input.error(format!("`{name}` takes no value; write it alone, or leave it out")))
        } else if !input.is_empty() {
            Err(input.error(UNSEPARATED))
        } else {
            Ok(())
        }
    }
}

/// What to say of an argument that cannot be an option.
fn misplaced(input: ParseStream<'_>, of: Macro) -> Option<String> {
    let is_word = input.peek(Ident::peek_any);
    let goes_on = input.peek2(Token![.]) || input.peek2(Paren) || input.peek2(Bracket);
    let is_literal = input.peek(Lit) && !input.peek(LitBool);
    let (known, text_hint) = (of.listed_options(), of.text_hint());
    let is_hex = input.cursor().ident().is_some_and(|(word, _)| word == "hex");
    if input.is_empty() {
        Some(format!("expected an option: {known}"))
    } else if of == Macro::Any && (is_literal || is_hex || input.peek(Bracket)) {
        Some(format!(
            "expected an option; `|` separates needles, as in `kmp_any!(\"GET\" | \"POST\")`; \
             {text_hint}"
        ))
    } else if is_literal {
        Some(format!(
            "expected an option after the one needle; for several needles use `kmp_any!`, as in \
             `kmp_any!(\"GET\" | \"POST\")`; {text_hint}"
        ))
    } else if !is_word || goes_on {
        Some(format!("expected an option: {known}; {text_hint}"))
    } else {
        None
    }
}

fn algorithm(input: ParseStream<'_>, option: &Ident) -> Result<Algorithm> {
    let value = input.parse::<Token![=]>().and_then(|_| input.call(Ident::parse_any));
    let value = value.map_err(|_| {
        Error::new(
            option.span(),
            "expected a name without quotes, as in `algorithm = morris_pratt`",
        )
    })?;
    algorithm_named(&value.to_string()).map_err(|message| Error::new(value.span(), message))
}

fn unknown_option(unknown: &str, of: Macro) -> String {
    if of == Macro::One && unknown == "ignore_case" {
        return "`kmp!` does not fold Unicode; write `ignore_ascii_case` for A to Z alone, or \
                `kmp_any!(\"needle\", ignore_case)` with the feature `unicode`"
            .to_owned();
    }
    let (known, text_hint) = (of.listed_options(), of.text_hint());
    if Macro::One.options().contains(&unknown) {
        return format!("`{unknown}` is an option of `kmp!`; those of `kmp_any!` are {known}");
    }
    if Macro::Any.options().contains(&unknown) {
        return format!("`{unknown}` is an option of `kmp_any!`; one needle has no rule to choose");
    }
    let plain = unknown.to_ascii_lowercase().replace('_', "");
    if of == Macro::Any && ["matchkind", "standard", "leftmostlongest"].contains(&plain.as_str()) {
        return format!(
            "unknown option `{unknown}`; a match is the leftmost and longest unless you write \
             `leftmost_first`, or `earliest` for aho-corasick's `Standard`"
        );
    }
    if of == Macro::One && algorithm_named(unknown).is_ok() {
        return format!("unknown option `{unknown}`; did you mean `algorithm = {unknown}`?");
    }
    let lower = unknown.to_ascii_lowercase();
    // A variable's name is often as like `trace` or `utf16` as a slip of the keys is.
    let is_about_case = ["case", "ignor", "sensitiv", "fold"].iter().any(|w| lower.contains(w));
    match of.options().iter().map(|name| (percent_alike(&lower, name), name)).max() {
        Some((70.., nearest)) => format!("unknown option `{unknown}`; did you mean `{nearest}`?"),
        _ if is_about_case => {
            format!("unknown option `{unknown}`; did you mean `ignore_ascii_case`?")
        }
        _ => format!("unknown option `{unknown}`; the options are {known}; {text_hint}"),
    }
}

/// The share of two words that is their longest common subsequence. Unlike an edit distance,
/// this does not take every short word for the shortest option.
fn percent_alike(a: &str, b: &str) -> usize {
    let mut common = vec![0; b.len() + 1];
    for from_a in a.bytes() {
        let above = common.clone();
        for (at, from_b) in b.bytes().enumerate() {
            common[at + 1] =
                if from_a == from_b { above[at] + 1 } else { above[at + 1].max(common[at]) };
        }
    }
    200 * common[b.len()] / (a.len() + b.len())
}
