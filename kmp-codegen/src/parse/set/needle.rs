//! One needle of a set: a string, a class, a signature, or a sequence of those in brackets.

use kmp_runtime::__private::any::{Needle, parse_hex};
use proc_macro2::{Delimiter, TokenTree};
use syn::{Error, Lit, LitStr, Result};

use super::class::{self, DEEPEST_NESTING};
use super::syntax::{elements, error, inside, is, lone_literal};
use crate::parse::errors::all;
use crate::parse::needle::{bytes, refuse_suffix, text};
use crate::report::Warning;

/// The most in all the needles of a set.
pub(super) const MOST_BYTES: usize = 4 << 20;

/// Which letters match each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    Ascii,
    Unicode,
}

pub(super) fn too_large() -> String {
    format!(
        "the needles of `kmp_any!` may have 4 MiB ({MOST_BYTES} bytes) together, and this one \
         passes that; `any::Finder` takes more at run time"
    )
}

pub(super) fn parse(
    tokens: &[TokenTree],
    case: Case,
    warnings: &mut Vec<Warning>,
) -> Result<Needle> {
    let tokens = match tokens {
        [ampersand, rest @ ..] if is('&', ampersand) && !rest.is_empty() => rest,
        _ => tokens,
    };
    let mut parser = Parser { fold: case == Case::Ascii, warnings };
    let needle = match (lone_literal(tokens), inside(Delimiter::Bracket, tokens)) {
        (written, _) if case == Case::Unicode => {
            let message = "with `ignore_case` a needle is a string or a `char`; \
                           `ignore_ascii_case` takes bytes and classes too";
            let text = written.as_ref().map(text).transpose()?.flatten();
            // Whatever the options, a name is refused for being one.
            if let [TokenTree::Ident(name), ..] = tokens {
                if name != "hex" && name != "_" {
                    class::byte(tokens)?;
                }
            }
            Needle::Plain(text.ok_or_else(|| error(tokens, message))?.into_bytes())
        }
        (Some(text @ (Lit::Char(_) | Lit::Str(_))), _) => Needle::Plain(bytes(&text)?),
        (_, Some(contents)) => {
            parser.warnings.extend(array_of_chars(tokens, &contents));
            parser.sequence(tokens, &contents, 0)?
        }
        _ => parser.element(tokens, 0)?,
    };
    match needle.positions() {
        0 => Err(error(tokens, "this needle is empty; each needle of a set has at least one byte")),
        _ => Ok(needle),
    }
}

/// To `str::split`, `[',', ';']` is either character. Here it is one after the other.
fn array_of_chars(brackets: &[TokenTree], contents: &[TokenTree]) -> Option<Warning> {
    let written = elements(contents).ok().filter(|written| written.len() > 1)?;
    let character = |tokens: &&[TokenTree]| match lone_literal(tokens)? {
        Lit::Char(character) => Some(character.value()),
        _ => None,
    };
    let chars: Vec<char> = written.iter().map(character).collect::<Option<_>>()?;
    let choices = Vec::from_iter(chars.iter().map(|it| format!("{it:?}"))).join(" | ");
    let message = format!(
        "brackets make one needle of these characters in a row; write `{choices}` for any one of \
         them, or `{:?}` for the row",
        String::from_iter(chars)
    );
    Some(Warning { title: "CharsInARow", message, span: brackets[0].span() })
}

fn string(tokens: &[TokenTree]) -> Option<Lit> {
    lone_literal(tokens).filter(|it| matches!(it, Lit::Str(_) | Lit::ByteStr(_) | Lit::CStr(_)))
}

struct Parser<'a> {
    fold: bool,
    warnings: &'a mut Vec<Warning>,
}

impl Parser<'_> {
    /// `[a, b]` or `[a; 4]`, inside `depth` others.
    fn sequence(
        &mut self,
        brackets: &[TokenTree],
        contents: &[TokenTree],
        depth: usize,
    ) -> Result<Needle> {
        if depth == DEEPEST_NESTING {
            return Err(error(brackets, format!("brackets may be nested {DEEPEST_NESTING} deep")));
        } else if let Some(at) = contents.iter().position(|token| is(';', token)) {
            let (repeated, count) = (&contents[..at], lone_literal(&contents[at + 1..]));
            let (false, Some(Lit::Int(count))) = (repeated.is_empty(), count) else {
                return Err(error(brackets, "expected a class and a number, as in `[_; 4]`"));
            };
            let (part, count) = (self.element(repeated, depth + 1)?, count.base10_parse()?);
            if part.positions().max(1).saturating_mul(count) > MOST_BYTES {
                return Err(error(brackets, too_large()));
            }
            return Ok(match part {
                Needle::Classes(classes) => Needle::Classes(classes.repeat(count)),
                plain => Needle::Plain(plain.spelling().repeat(count)),
            });
        }
        let written = elements(contents)?;
        let are_strings = |pair: &&[&[TokenTree]]| pair.iter().all(|it| string(it).is_some());
        if let Some(pair) = written.windows(2).find(are_strings) {
            let message = "brackets make one needle of what they hold; for several needles \
                           write `\"GET\" | \"POST\"`, and for one, join the strings";
            return Err(error(pair[1], message));
        }
        let mut size = 0;
        let parts = all(written.into_iter().map_while(|tokens| {
            let part = (size <= MOST_BYTES).then(|| self.element(tokens, depth + 1))?;
            size += part.as_ref().map_or(0, Needle::positions);
            Some(part)
        }))?;
        if size > MOST_BYTES { Err(error(brackets, too_large())) } else { Ok(self.join(&parts)) }
    }

    fn join(&self, parts: &[Needle]) -> Needle {
        let mut plain = Vec::new();
        for part in parts {
            let Needle::Plain(bytes) = part else {
                let classes = |part: &Needle| {
                    Vec::from_iter((0..part.positions()).map(|at| part.class(at, self.fold)))
                };
                return Needle::Classes(parts.iter().flat_map(classes).collect());
            };
            plain.extend(bytes);
        }
        Needle::Plain(plain)
    }

    /// A string, a signature, a sequence or a class. What has no class keeps the case in which it
    /// was written.
    fn element(&mut self, tokens: &[TokenTree], depth: usize) -> Result<Needle> {
        if let Some(string) = string(tokens) {
            return bytes(&string).map(Needle::Plain);
        } else if let Some(row) = inside(Delimiter::Bracket, tokens).filter(|it| !it.is_empty()) {
            self.warnings.extend(array_of_chars(tokens, &row));
            return self.sequence(tokens, &row, depth);
        }
        match tokens {
            [TokenTree::Ident(word), TokenTree::Group(_)] if word == "hex" => {
                self.signature(&tokens[1..])
            }
            [TokenTree::Literal(_)] => Ok(Needle::Plain(vec![class::byte(tokens)?])),
            [TokenTree::Literal(_), next, ..]
                if string(&tokens[..1]).is_some() && !is('|', next) =>
            {
                // What follows is the mistake, not the string.
                class::byte(tokens).map(|byte| Needle::Plain(vec![byte]))
            }
            _ => Ok(Needle::Classes(vec![class::parse(tokens, self.fold)?])),
        }
    }

    /// `argument` is the group after `hex`.
    fn signature(&mut self, argument: &[TokenTree]) -> Result<Needle> {
        let Some(written) = lone_literal(argument) else {
            return Err(error(
                argument,
                "`hex` takes one string literal, as in `hex(\"48 8B ??\")`",
            ));
        };
        let Lit::Str(digits) = &written else {
            return Err(Error::new(written.span(), "expected a string, as in `hex(\"48 8B ??\")`"));
        };
        refuse_suffix(&written)?;
        let (span, escapes) = (digits.span(), has_byte_escape(digits).then_some(ESCAPES));
        let parse = |fold| {
            let hint = escapes.map(|hint| format!("; {hint}")).unwrap_or_default();
            parse_hex(&digits.value(), fold).map_err(|why| Error::new(span, format!("{why}{hint}")))
        };
        let needle = match parse(false)?.iter().map(|class| class.only()).collect() {
            Some(bytes) => Needle::Plain(bytes),
            None => Needle::Classes(parse(self.fold)?),
        };
        let warn = |message: &str| Warning { title: "EscapesInHex", message: message.into(), span };
        self.warnings.extend(escapes.map(warn));
        Ok(needle)
    }
}

const ESCAPES: &str = r#"Rust turns each `\x` escape into a character before `hex` reads it as a digit; for those bytes write `b"\x41\x42"`, or `hex("41 42")`"#;

fn has_byte_escape(string: &LitStr) -> bool {
    let written = string.token().to_string();
    !written.starts_with('r') && written.replace(r"\\", "").contains(r"\x")
}
