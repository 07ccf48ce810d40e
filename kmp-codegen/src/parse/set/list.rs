//! The needles of one set, numbered straight through its literals, constants and files.

use std::fmt::Display;

use kmp_runtime::__private::any::{Needle, parse_lines};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::{Error, Lit, Result};

use super::constant::Constant;
use super::file;
use super::needle::{self, Case, MOST_BYTES, too_large};
use super::syntax::{error, is, lone_literal};
use crate::parse::errors::all;
use crate::parse::needle::refuse_suffix;
use crate::report::Warning;
use crate::request::Input;

const MOST_NEEDLES: usize = 200_000;

/// The constants that a set can name.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope<'a> {
    pub(super) constants: &'a [Constant],
    /// The set's own `cfg` conditions, which choose among constants of one name.
    pub(super) conditions: &'a [TokenStream],
}

/// Where a needle was written.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    first: Span,
    last: Span,
    line_in_file: Option<usize>,
}

impl Origin {
    fn of(tokens: &[TokenTree]) -> Self {
        let (first, last) = (tokens[0].span(), tokens[tokens.len() - 1].span());
        Self { first, last, line_in_file: None }
    }

    /// Its first token, unless it comes from a file.
    pub(super) fn token(self) -> Option<Span> {
        self.line_in_file.is_none().then_some(self.first)
    }

    pub(super) fn error(self, message: impl Display) -> Error {
        let ends = [self.first, self.last].map(|span| Ident::new("end", span).into());
        match self.line_in_file {
            Some(line) => error(&ends, format!("line {line}: {message}")),
            None => error(&ends, message),
        }
    }
}

#[derive(Default)]
pub(super) struct List {
    pub(super) needles: Vec<Needle>,
    pub(super) origins: Vec<Origin>,
    pub(super) inputs: Vec<Input>,
    pub(super) warnings: Vec<Warning>,
    bytes: usize,
    is_past_a_limit: bool,
}

impl List {
    /// Every needle or every error, up to the needle that passes a limit.
    pub(super) fn parse(written: &[&[TokenTree]], scope: Scope<'_>, case: Case) -> Result<Self> {
        let mut list = Self::default();
        all(written.iter().map_while(|tokens| {
            (!list.is_past_a_limit).then(|| list.add_alternative(tokens, scope, case))
        }))?;
        Ok(list)
    }

    fn add_alternative(
        &mut self,
        tokens: &[TokenTree],
        scope: Scope<'_>,
        case: Case,
    ) -> Result<()> {
        let is_named = |name| scope.constants.iter().any(|constant| constant.is_named(name));
        match tokens {
            [TokenTree::Ident(word), TokenTree::Group(_)] if word == "include_lines" => {
                self.add_file(&tokens[1..])
            }
            [TokenTree::Ident(name)] if name != "_" && is_named(name) => {
                self.add_constant(name, scope, case)
            }
            [ampersand, rest @ ..]
                if is('&', ampersand) && matches!(rest, [TokenTree::Ident(_)]) =>
            {
                self.add_alternative(rest, scope, case)
            }
            _ => self.add_needle(tokens, case),
        }
    }

    fn add_needle(&mut self, tokens: &[TokenTree], case: Case) -> Result<()> {
        let needle = needle::parse(tokens, case, &mut self.warnings)?;
        self.push(needle, Origin::of(tokens))
    }

    fn add_constant(&mut self, name: &Ident, scope: Scope<'_>, case: Case) -> Result<()> {
        // A macro cannot evaluate a `cfg`, only see that the set stands under the same one.
        let own = Vec::from_iter(scope.conditions.iter().map(TokenStream::to_string));
        let unshared = |constant: &Constant| {
            Vec::from_iter(
                constant.conditions().into_iter().filter(|it| !own.contains(&it.to_string())),
            )
        };
        let mut named = Vec::from_iter(scope.constants.iter().filter(|it| it.is_named(name)));
        if named.len() > 1 {
            named.retain(|constant| unshared(constant).is_empty());
        }
        let [constant] = named[..] else {
            let message = format!(
                "the block declares `{name}` more than once; declare this set once for each, under \
                 the same `#[cfg]`"
            );
            return Err(Error::new(name.span(), message));
        };
        self.inputs.push(Input::Constant { name: name.clone(), conditions: unshared(constant) });
        constant.needles(name)?.iter().try_for_each(|tokens| self.add_needle(tokens, case))
    }

    /// `argument` is the group after `include_lines`.
    fn add_file(&mut self, argument: &[TokenTree]) -> Result<()> {
        let Some(ref written @ Lit::Str(ref path)) = lone_literal(argument) else {
            let message =
                r#"`include_lines` takes one string literal, as in `include_lines("words.txt")`"#;
            return Err(error(argument, message));
        };
        refuse_suffix(written)?;
        let (span, path) = (path.span(), path.value());
        let (path, contents) = file::read(&path).map_err(|why| Error::new(span, why))?;
        let lines =
            parse_lines(&contents).map_err(|why| Error::new(span, format!("`{path}`: {why}")))?;
        for (line, needle) in lines {
            let origin = Origin { first: span, last: span, line_in_file: Some(line) };
            self.push(Needle::Plain(needle.into()), origin)?;
        }
        self.inputs.push(Input::File(path));
        Ok(())
    }

    fn push(&mut self, needle: Needle, origin: Origin) -> Result<()> {
        self.bytes += needle.positions();
        self.is_past_a_limit = self.bytes > MOST_BYTES || self.needles.len() == MOST_NEEDLES;
        if self.bytes > MOST_BYTES {
            return Err(origin.error(too_large()));
        } else if self.is_past_a_limit {
            return Err(origin.error(format!(
                "`kmp_any!` takes {MOST_NEEDLES} needles, and this is one more; `any::Finder` takes \
                 any number at run time"
            )));
        }
        self.needles.push(needle);
        self.origins.push(origin);
        Ok(())
    }
}
