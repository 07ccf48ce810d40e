//! One needle of a set: a string, a class, a signature, or a sequence of those in brackets.

use kmp_runtime::__private::any::{Needle, parse_hex};
use proc_macro2::{Delimiter, TokenTree};
use syn::{Lit, Result};

use super::syntax::{elements, error, inside, is};
use super::{Case, MOST_BYTES, class, too_large};
use crate::parse::all;
use crate::parse::needle::{bytes, refuse_suffix, text};
use crate::tokens::literal;

/// The needle, and the bytes that it counts for against the limit.
pub(super) fn parse(tokens: &[TokenTree], case: Case) -> Result<(Needle, usize)> {
    let tokens = match tokens {
        [ampersand, rest @ ..] if is('&', ampersand) && !rest.is_empty() => rest,
        _ => tokens,
    };
    let fold = case == Case::Ascii;
    let needle = match (lone_literal(tokens), inside(Delimiter::Bracket, tokens)) {
        (written, _) if case == Case::Unicode => {
            let message = "with `ignore_case` a needle is a string or a `char`; \
                           `ignore_ascii_case` takes bytes and classes too";
            let text = written.as_ref().map(text).transpose()?.flatten();
            Needle::Plain(text.ok_or_else(|| error(tokens, message))?.into_bytes())
        }
        (Some(character @ Lit::Char(_)), _) => Needle::Plain(bytes(&character)?),
        (_, Some(contents)) => sequence(tokens, &contents, fold)?,
        _ => element(tokens, fold)?,
    };
    match needle.positions() {
        0 => Err(error(tokens, "this needle is empty; each needle of a set has at least one byte")),
        size => Ok((needle, size)),
    }
}

/// A literal, perhaps in parentheses.
fn lone_literal(tokens: &[TokenTree]) -> Option<Lit> {
    match inside(Delimiter::Parenthesis, tokens).as_deref().unwrap_or(tokens) {
        [token] => literal(token),
        _ => None,
    }
}

fn string(tokens: &[TokenTree]) -> Option<Lit> {
    lone_literal(tokens).filter(|it| matches!(it, Lit::Str(_) | Lit::ByteStr(_) | Lit::CStr(_)))
}

/// `[a, b]` or `[a; 4]`.
fn sequence(brackets: &[TokenTree], contents: &[TokenTree], fold: bool) -> Result<Needle> {
    let parts = match contents.iter().position(|token| is(';', token)) {
        Some(at) => {
            let (repeated, count) = (&contents[..at], lone_literal(&contents[at + 1..]));
            let (false, Some(Lit::Int(count))) = (repeated.is_empty(), count) else {
                return Err(error(brackets, "expected a class and a number, as in `[_; 4]`"));
            };
            let (part, count) = (element(repeated, fold)?, count.base10_parse::<usize>()?);
            if part.positions().max(1).saturating_mul(count) > MOST_BYTES {
                return Err(too_large(brackets));
            }
            vec![part; count]
        }
        None => {
            let written = elements(contents)?;
            let are_strings = |pair: &&[&[TokenTree]]| pair.iter().all(|it| string(it).is_some());
            if let Some(pair) = written.windows(2).find(are_strings) {
                let message = "brackets make one needle of what they hold; for several needles \
                               write `\"GET\" | \"POST\"`, and for one, join the strings";
                return Err(error(pair[1], message));
            }
            all(written.into_iter().map(|tokens| element(tokens, fold)))?
        }
    };
    Ok(join(&parts, fold))
}

fn join(parts: &[Needle], fold: bool) -> Needle {
    let mut plain = Vec::new();
    for part in parts {
        let Needle::Plain(bytes) = part else {
            let classes = |part: &Needle| {
                Vec::from_iter((0..part.positions()).map(|at| part.class(at, fold)))
            };
            return Needle::Classes(parts.iter().flat_map(classes).collect());
        };
        plain.extend(bytes);
    }
    Needle::Plain(plain)
}

/// A string, a signature or a class. What has no class keeps the case in which it was written.
fn element(tokens: &[TokenTree], fold: bool) -> Result<Needle> {
    if let Some(string) = string(tokens) {
        return bytes(&string).map(Needle::Plain);
    }
    match tokens {
        [TokenTree::Ident(word), TokenTree::Group(_)] if word == "hex" => {
            signature(&tokens[1..], fold)
        }
        [TokenTree::Literal(_)] => Ok(Needle::Plain(vec![class::byte(tokens)?])),
        [TokenTree::Literal(_), next, ..] if string(&tokens[..1]).is_some() && !is('|', next) => {
            // What follows is the mistake, not the string.
            class::byte(tokens).map(|byte| Needle::Plain(vec![byte]))
        }
        _ => Ok(Needle::Classes(vec![class::parse(tokens, fold)?])),
    }
}

/// `argument` is the group after `hex`.
fn signature(argument: &[TokenTree], fold: bool) -> Result<Needle> {
    let Some(written) = lone_literal(argument) else {
        return Err(error(argument, "`hex` takes one string literal, as in `hex(\"48 8B ??\")`"));
    };
    let Lit::Str(digits) = &written else {
        return Err(syn::Error::new(
            written.span(),
            "expected a string, as in `hex(\"48 8B ??\")`",
        ));
    };
    refuse_suffix(&written)?;
    let classes =
        parse_hex(&digits.value(), fold).map_err(|why| syn::Error::new(digits.span(), why))?;
    Ok(match classes.iter().map(|class| class.only()).collect() {
        Some(bytes) => Needle::Plain(bytes),
        None => Needle::Classes(classes),
    })
}
