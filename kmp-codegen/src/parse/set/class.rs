//! A class: the bytes that one position of a needle takes.

use kmp_runtime::__private::any::Class;
use proc_macro2::{Delimiter, TokenTree};
use syn::{Error, Lit, Result};

use super::syntax::{ONLY_LITERALS, alternatives, error, inside, is};
use crate::parse::errors::all;
use crate::parse::needle::refuse_suffix;
use crate::tokens::literal;

/// Keeps the recursion within any stack.
pub(super) const DEEPEST_NESTING: usize = 32;

const EXPECTED: &str = "expected a string, a byte, a range, `_`, `!`, `[...]` or `hex(\"...\")`";

/// Classes joined by `|`. If `fold`, each has both cases of a letter before `!` negates it.
pub(super) fn parse(tokens: &[TokenTree], fold: bool) -> Result<Class> {
    union(tokens, fold, 0)
}

fn union(tokens: &[TokenTree], fold: bool, depth: usize) -> Result<Class> {
    let classes = alternatives(tokens, "a class")?.into_iter().map(|one| {
        let negations = one.iter().take_while(|token| is('!', token)).count();
        if negations == one.len() {
            return Err(error(one, "expected a class after `!`, as in `!b' '`"));
        }
        let class = operand(&one[negations..], fold, depth)?;
        match if negations % 2 == 1 { !class } else { class } {
            Class::EMPTY => Err(error(one, "this class is empty, so no byte matches it")),
            class => Ok(class),
        }
    });
    Ok(all(classes)?.into_iter().fold(Class::EMPTY, |union, class| union | class))
}

fn operand(tokens: &[TokenTree], fold: bool, depth: usize) -> Result<Class> {
    let grouped = inside(Delimiter::Parenthesis, tokens);
    if let Some(grouped) = grouped.or_else(|| inside(Delimiter::Bracket, tokens)) {
        if depth == DEEPEST_NESTING {
            return Err(error(tokens, format!("a class may be nested {DEEPEST_NESTING} deep")));
        } else if let Some(comma) = grouped.iter().find(|token| is(',', token)) {
            let message = "a class is one byte, and `|` joins its choices, as in `(b' ' | b'\\t')`";
            return Err(Error::new(comma.span(), message));
        } else if grouped.is_empty() {
            return Ok(Class::EMPTY);
        }
        return union(&grouped, fold, depth + 1);
    }
    let dots = tokens.windows(2).position(|pair| pair.iter().all(|token| is('.', token)));
    let class = match (tokens, dots) {
        ([TokenTree::Ident(wildcard)], _) if wildcard == "_" => Class::ALL,
        (_, Some(dots)) => range(tokens, dots)?,
        (_, None) => Class::of(byte(tokens)?),
    };
    Ok(if fold { class.folded() } else { class })
}

/// `dots` is where its `..` starts.
fn range(tokens: &[TokenTree], dots: usize) -> Result<Class> {
    let (low, rest) = (&tokens[..dots], &tokens[dots + 2..]);
    let is_inclusive = rest.first().is_some_and(|token| is('=', token) || is('.', token));
    let high = &rest[usize::from(is_inclusive)..];
    if low.is_empty() && high.is_empty() {
        let message = "a needle has a fixed length, so `..` cannot stand alone; write `_` for each \
                       byte that may be anything";
        return Err(error(tokens, message));
    } else if is_inclusive && high.is_empty() {
        return Err(error(tokens, "this range has no end; give it one, or write `..` for `..=`"));
    }
    let low = if low.is_empty() { 0 } else { byte(low)? };
    let high = match high {
        [] => Some(u8::MAX),
        _ => byte(high)?.checked_sub(u8::from(!is_inclusive)),
    };
    match high.filter(|&high| low <= high) {
        Some(high) => Ok(Class::range(low, high)),
        None => Err(error(tokens, "this range is empty, so no byte matches it")),
    }
}

/// A byte, an integer or an ASCII `char`. `tokens` are not empty.
pub(super) fn byte(tokens: &[TokenTree]) -> Result<u8> {
    let refuse = |message: &str| Err(error(tokens, message));
    let Some(written) = literal(&tokens[0]) else { return Err(not_a_literal(tokens)) };
    if let Some(next) = tokens.get(1) {
        let message = "expected `|` before another choice, or `,` before a position or an option; \
                       `kmp_any!` takes literals, and no expressions";
        return Err(Error::new(next.span(), message));
    }
    match &written {
        Lit::Byte(byte) => refuse_suffix(&written).map(|()| byte.value()),
        Lit::Char(character) if character.value().is_ascii() => {
            refuse_suffix(&written).map(|()| character.value() as u8)
        }
        Lit::Char(character) => refuse(&format!(
            "a class is one byte, and this character has {}; write it as a string, alone or at a \
             position in brackets",
            character.value().len_utf8()
        )),
        Lit::Int(integer) if !["", "u8"].contains(&integer.suffix()) => {
            refuse("`kmp_any!` searches bytes, so an integer's suffix can only be `u8`")
        }
        Lit::Int(integer) => integer.base10_parse().or_else(|_| refuse(OUT_OF_RANGE)),
        Lit::Str(_) | Lit::ByteStr(_) | Lit::CStr(_) => refuse(
            "a class is one byte, such as `b'a'`, and cannot be a string; for a choice of strings \
             write whole needles, as in `\"GET \" | \"POST \"`",
        ),
        _ => refuse(EXPECTED),
    }
}

const OUT_OF_RANGE: &str = "a byte is an integer from 0 to 255";

fn not_a_literal(tokens: &[TokenTree]) -> Error {
    let message = match tokens {
        [minus, TokenTree::Literal(_)] if is('-', minus) => OUT_OF_RANGE,
        [TokenTree::Ident(word), TokenTree::Group(_)] if word == "hex" => {
            "a class is one byte, and cannot be a signature; write a negated byte as `!0x00` and a \
             choice as `0x8B | 0x89`, or inside the signature as `~00` and `( 8B | 89 )`"
        }
        [TokenTree::Ident(word), _, ..] if word == "include_lines" || word == "include_str" => {
            "a file with a needle on each line is written `include_lines(\"words.txt\")`, alone or \
             between `|`s"
        }
        [TokenTree::Ident(word), ..] if word == "hex" && tokens.len() > 1 => {
            "a signature is written `hex(\"48 8B ??\")`, as a needle or at a position in brackets"
        }
        [TokenTree::Ident(word), ..] if word == "_" || word == "true" || word == "false" => {
            EXPECTED
        }
        _ if tokens.iter().any(|token| matches!(token, TokenTree::Ident(_))) => ONLY_LITERALS,
        _ => EXPECTED,
    };
    error(tokens, message)
}
