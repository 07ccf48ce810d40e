//! What people write when they guess that `kmp!` takes several needles, or one made at run time.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Error, Lit, Result};

use crate::report::Warning;
use crate::tokens::{literal, punctuation, visible};

/// Refuses an expression that can only be a guess, and warns of one that compiles as well.
pub(super) fn check(needle: &TokenStream) -> Result<Vec<Warning>> {
    refuse_self(needle)?;
    let mut warnings = Vec::new();
    check_part(&visible(needle.clone()), &mut warnings)?;
    Ok(warnings)
}

/// Checks the whole needle, or one element of an array.
fn check_part(tokens: &[TokenTree], warnings: &mut Vec<Warning>) -> Result<()> {
    if let Some(span) = byte_operator(tokens) {
        let message = "`|` and `!` act on the bits of these bytes, so this searches for one other \
                       byte; `kmp_any!` takes the same tokens as a choice of bytes";
        warnings.push(Warning { title: "BitwiseNeedle", message: message.to_owned(), span });
        return Ok(());
    }
    match tokens {
        [ampersand, rest @ ..] if punctuation(ampersand) == Some('&') => check_part(rest, warnings),
        [TokenTree::Group(group)] if group.delimiter() != Delimiter::Brace => {
            visible(group.stream())
                .split(|token| matches!(punctuation(token), Some(',' | ';')))
                .try_for_each(|element| check_part(element, warnings))
        }
        [TokenTree::Ident(wildcard)] if wildcard == "_" => {
            Err(for_any(wildcard.span(), "a wildcard", "[0x48, _, 0x05]"))
        }
        _ => refuse_pattern(tokens),
    }
}

/// The first `|` or `!` of an expression that has nothing else but byte literals.
fn byte_operator(tokens: &[TokenTree]) -> Option<Span> {
    fn leaves(tokens: &[TokenTree]) -> Vec<TokenTree> {
        let open = |token: &TokenTree| match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                leaves(&visible(group.stream()))
            }
            other => vec![other.clone()],
        };
        tokens.iter().flat_map(open).collect()
    }
    let is_operator = |token: &TokenTree| matches!(punctuation(token), Some('|' | '!'));
    let is_byte = |token: &TokenTree| matches!(literal(token), Some(Lit::Byte(_)));
    let leaves = leaves(tokens);
    let is_expression = leaves.iter().all(|token| is_operator(token) || is_byte(token))
        && !leaves.split(|token| punctuation(token) == Some('|')).any(<[_]>::is_empty);
    leaves.iter().find(|token| is_expression && is_operator(token)).map(TokenTree::span)
}

/// Refuses alternatives and ranges, which as expressions are not needles.
fn refuse_pattern(tokens: &[TokenTree]) -> Result<()> {
    let is = |mark: char, token: &TokenTree| punctuation(token) == Some(mark);
    let has_no_bits = |operand: &[TokenTree]| match operand {
        [] => true,
        [TokenTree::Group(group)] => group.delimiter() == Delimiter::Bracket,
        [one] => literal(one).is_some_and(|one| !matches!(one, Lit::Byte(_) | Lit::Int(_))),
        _ => false,
    };
    let bar = tokens.iter().find(|token| is('|', token));
    // A keyword starts a larger expression, such as an `if` with `||` in its condition.
    let is_control = matches!(tokens, [TokenTree::Ident(word), ..]
        if ["if", "match", "while", "loop"].iter().any(|keyword| word == keyword));
    if is_control {
        return Ok(());
    }
    if let Some(bar) = bar.filter(|_| tokens.split(|token| is('|', token)).any(has_no_bits)) {
        return Err(for_any(bar.span(), "several needles", r#""GET" | "POST""#));
    }
    match tokens.windows(2).find(|pair| pair.iter().all(|token| is('.', token))) {
        Some(dots) => Err(for_any(dots[0].span(), "a range of bytes", "b'0'..=b'9'")),
        None => Ok(()),
    }
}

/// An error that sends the caller to the other macro.
pub(super) fn for_any(span: Span, wanted: &str, example: &str) -> Error {
    let message = format!(
        "`kmp!` searches for one fixed needle; for {wanted} use `kmp_any!`, as in \
         `kmp_any!({example})`"
    );
    Error::new(span, message)
}

fn refuse_self(needle: &TokenStream) -> Result<()> {
    let tokens = visible(needle.clone());
    for (at, token) in tokens.iter().enumerate() {
        let message = match token {
            TokenTree::Group(group) => {
                refuse_self(&group.stream())?;
                continue;
            }
            TokenTree::Ident(name) if name == "Self" => {
                "a needle cannot name `Self`, since its pattern is an item of its own; write the \
                 name of the type"
            }
            TokenTree::Ident(name)
                if name == "self" && tokens.get(at + 1).and_then(punctuation) == Some('.') =>
            {
                "a needle of `kmp!` is a constant; `Finder::new` takes one that is known only at \
                 run time"
            }
            _ => continue,
        };
        return Err(Error::new(token.span(), message));
    }
    Ok(())
}
