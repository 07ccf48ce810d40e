//! The tokens of a set, as slices that are split at their punctuation.

use std::fmt::Display;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Error, Lit, Result};

use crate::tokens::{literal, punctuation};

/// What to say of a value that only the compiler knows.
pub(super) const ONLY_LITERALS: &str = "\
    `kmp_any!` sees only literals, and whole lists of them that stand in its own block:\n\n\
    kmp_any! {\n    \
        const VERBS: &[&str] = &[\"GET\", \"POST\"];\n    \
        const VERB: any::Matcher<Verb> = VERBS;\n\
    }\n\n\
    for any other needles, keep `any::Finder::new(needles)` in a `LazyLock<any::Finder>`";

/// The tokens, with the contents of each invisible group in its place. After `!` one stands for
/// parentheses, so that `!$class` negates all of it.
pub(super) fn opened(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                if tokens.last().and_then(punctuation) == Some('!') {
                    let mut parentheses = Group::new(Delimiter::Parenthesis, group.stream());
                    parentheses.set_span(group.span());
                    tokens.push(parentheses.into());
                } else {
                    tokens.extend(opened(group.stream()));
                }
            }
            other => tokens.push(other),
        }
    }
    tokens
}

/// The contents of `tokens`, if they are one group with this delimiter.
pub(super) fn inside(delimiter: Delimiter, tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == delimiter => Some(opened(group.stream())),
        _ => None,
    }
}

/// A literal, perhaps in parentheses.
pub(super) fn lone_literal(tokens: &[TokenTree]) -> Option<Lit> {
    match inside(Delimiter::Parenthesis, tokens).as_deref().unwrap_or(tokens) {
        [token] => literal(token),
        _ => None,
    }
}

pub(super) fn is(mark: char, token: &TokenTree) -> bool {
    punctuation(token) == Some(mark)
}

/// What stands between the bars. As in a `match` arm, one may come first.
pub(super) fn alternatives<'a>(
    tokens: &'a [TokenTree],
    wanted: &str,
) -> Result<Vec<&'a [TokenTree]>> {
    let has_leading_bar = tokens.len() > 1 && is('|', &tokens[0]);
    separated('|', &tokens[usize::from(has_leading_bar)..], wanted)
}

/// What stands between the commas. One may come last.
pub(super) fn elements(tokens: &[TokenTree]) -> Result<Vec<&[TokenTree]>> {
    match tokens {
        [] => Ok(Vec::new()),
        [rest @ .., last] if !rest.is_empty() && is(',', last) => separated(',', rest, "a class"),
        _ => separated(',', tokens, "a class"),
    }
}

fn separated<'a>(
    mark: char,
    tokens: &'a [TokenTree],
    wanted: &str,
) -> Result<Vec<&'a [TokenTree]>> {
    let (mut parts, mut at) = (Vec::new(), 0);
    for part in tokens.split(|token| is(mark, token)) {
        if part.is_empty() {
            let stray = &tokens[at.min(tokens.len().saturating_sub(1))..][..tokens.len().min(1)];
            return Err(error(stray, format!("expected {wanted} on each side of this `{mark}`")));
        }
        parts.push(part);
        at += part.len() + 1;
    }
    Ok(parts)
}

/// An error that covers `tokens`.
pub(super) fn error(tokens: &[TokenTree], message: impl Display) -> Error {
    Error::new_spanned(TokenStream::from_iter(tokens.iter().cloned()), message)
}
