//! The options that follow a needle.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

use super::{all, tokens_through};
use crate::algorithm::{Algorithm, algorithm_named};

pub(super) const OPTIONS: [&str; 4] = ["ignore_ascii_case", "utf16", "algorithm", "trace"];

pub(super) const UNSEPARATED: &str = "expected `,` before an option, or `;` after a declaration";

/// The options that were given, each with its name for errors to point at.
#[derive(Default)]
pub(super) struct Options {
    pub(super) ignore_ascii_case: Option<Ident>,
    pub(super) utf16: Option<Ident>,
    pub(super) algorithm: Option<(Ident, Algorithm)>,
    pub(super) trace: Option<Ident>,
}

impl Options {
    /// Parses the rest of the input.
    pub(super) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut options = Self::default();
        let mut results = Vec::new();
        while !input.is_empty() {
            let start = input.span();
            let (tokens, _) = tokens_through(',', input)?;
            results.push((|input: ParseStream<'_>| options.add(input, start)).parse2(tokens));
        }
        all(results).map(|_| options)
    }

    fn add(&mut self, input: ParseStream<'_>, start: Span) -> Result<()> {
        let name = input.call(Ident::parse_any).map_err(|_| {
            let message = format!("expected an option after the one needle: {}", known_options());
            Error::new(start, message)
        })?;
        let repeated = match name.to_string().as_str() {
            "ignore_ascii_case" => self.ignore_ascii_case.replace(name.clone()).is_some(),
            "utf16" => self.utf16.replace(name.clone()).is_some(),
            "trace" => self.trace.replace(name.clone()).is_some(),
            "algorithm" => {
                self.algorithm.replace((name.clone(), algorithm(input, &name)?)).is_some()
            }
            unknown => return Err(Error::new(name.span(), unknown_option(unknown))),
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

fn known_options() -> String {
    OPTIONS.map(|name| format!("`{name}`")).join(", ")
}

fn unknown_option(unknown: &str) -> String {
    if algorithm_named(unknown).is_ok() {
        return format!("unknown option `{unknown}`; did you mean `algorithm = {unknown}`?");
    }
    let lower = unknown.to_ascii_lowercase();
    match OPTIONS.map(|name| (percent_alike(&lower, name), name)).into_iter().max() {
        Some((35.., nearest)) => format!("unknown option `{unknown}`; did you mean `{nearest}`?"),
        _ => format!("unknown option `{unknown}`; the options are {}", known_options()),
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
