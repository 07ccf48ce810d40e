//! The needle: a literal, an array of literals, or an expression that is left to the compiler.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Lit, LitInt, Result, Token};

use super::guess;
use super::options::{Macro, Options, UNSEPARATED};
use crate::needle::{Element, ElementType, Needle, check_size};
use crate::request::Source;
use crate::tokens::{keep_precedence, punctuation};

pub(super) fn missing(span: Span) -> Error {
    Error::new(span, "expected a needle, such as \"abac\", b\"\\r\\n\" or the name of a constant")
}

/// Takes the needle's tokens, and the comma after them.
pub(super) fn tokens(input: ParseStream<'_>) -> Result<TokenStream> {
    let start = input.span();
    let mut tokens: Vec<TokenTree> = Vec::new();
    // A comma between the angle brackets of `Marks::<A, B>::END` does not end the needle.
    let mut depth = 0_usize;
    while !input.is_empty() {
        let token = input.parse()?;
        match (tokens.last().map(punctuation), punctuation(&token)) {
            (_, Some(',')) if depth == 0 => break,
            (None | Some(Some(':' | '&')), Some('<')) => depth += 1,
            (_, Some('<')) if depth > 0 => depth += 1,
            (Some(Some('-')), Some('>')) => {}
            (_, Some('>')) => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push(token);
    }
    match &tokens[..] {
        [] => Err(missing(start)),
        [TokenTree::Ident(name)] if Macro::One.options().iter().any(|option| name == option) => {
            Err(missing(start))
        }
        [TokenTree::Literal(_), next, ..] if !can_follow_a_literal(next) => {
            Err(Error::new(next.span(), UNSEPARATED))
        }
        _ => Ok(tokens.into_iter().collect()),
    }
}

/// Whether an expression that starts with a literal can go on with `token`.
fn can_follow_a_literal(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(_) => true,
        TokenTree::Ident(word) => word == "as",
        TokenTree::Punct(punct) => !matches!(punct.as_char(), ';' | '#'),
        TokenTree::Literal(_) => false,
    }
}

/// The shapes of needle that the macro can read.
enum Written {
    Literal(Lit),
    /// The literals, and how many times they repeat.
    Array(Vec<Lit>, usize),
}

fn written(input: ParseStream<'_>) -> Result<Written> {
    input.parse::<Option<Token![&]>>()?;
    let inside;
    if input.peek(syn::token::Paren) {
        syn::parenthesized!(inside in input);
        return inside.parse().map(Written::Literal);
    } else if !input.peek(syn::token::Bracket) {
        return input.parse().map(Written::Literal);
    }
    syn::bracketed!(inside in input);
    let ahead = inside.fork();
    if ahead.parse::<Lit>().is_ok() && ahead.peek(Token![;]) {
        let (element, _, count): (Lit, Token![;], LitInt) =
            (inside.parse()?, inside.parse()?, inside.parse()?);
        return Ok(Written::Array(vec![element], count.base10_parse()?));
    }
    let elements = Punctuated::<Lit, Token![,]>::parse_terminated(&inside)?;
    Ok(Written::Array(elements.into_iter().collect(), 1))
}

/// What the needle's tokens stand for.
pub(super) fn source(tokens: &TokenStream, options: &Options) -> Result<Source> {
    let written = written.parse2(tokens.clone()).ok();
    let check = |len: usize, times: usize, element_type: ElementType| {
        check_size(len as u128 * times as u128 * element_type.size() as u128)
            .map_err(|message| Error::new_spanned(tokens, message))
    };

    if let Some(option) = &options.utf16 {
        let text = match &written {
            Some(Written::Literal(literal)) => text(literal)?,
            _ => None,
        };
        let message = "`utf16` needs a string or `char` literal to encode";
        let text = text.ok_or_else(|| Error::new(option.span(), message))?;
        let elements: Vec<_> = text.encode_utf16().map(Element::from).collect();
        check(elements.len(), 1, ElementType::U16)?;
        return Ok(Source::Literal(Needle { element_type: ElementType::U16, elements }));
    }

    let needle = match written {
        None => return constant(tokens),
        Some(Written::Literal(literal)) => {
            let bytes = bytes(&literal)?;
            check(bytes.len(), 1, ElementType::U8)?;
            Needle::from_bytes(&bytes)
        }
        Some(Written::Array(literals, times)) => {
            let Needle { element_type, elements } = array(&literals)?;
            check(elements.len(), times, element_type)?;
            Needle { element_type, elements: elements.repeat(times) }
        }
    };
    match &options.ignore_ascii_case {
        Some(option) if needle.element_type != ElementType::U8 => {
            let name = needle.element_type.name();
            let message =
                format!("`{option}` needs a needle of bytes, and this one is of `{name}`");
            Err(Error::new(option.span(), message))
        }
        _ => Ok(Source::Literal(needle)),
    }
}

fn constant(tokens: &TokenStream) -> Result<Source> {
    let warnings = guess::check(tokens)?;
    Ok(Source::Constant { expression: keep_precedence(tokens.clone()), warnings })
}

pub(super) fn refuse_suffix(literal: &Lit) -> Result<()> {
    match literal.suffix() {
        "" => Ok(()),
        suffix => Err(Error::new(literal.span(), format!("unexpected suffix `{suffix}`"))),
    }
}

pub(super) fn text(literal: &Lit) -> Result<Option<String>> {
    let text = match literal {
        Lit::Str(text) => text.value(),
        Lit::Char(character) => character.value().to_string(),
        _ => return Ok(None),
    };
    refuse_suffix(literal).map(|()| Some(text))
}

pub(super) fn bytes(literal: &Lit) -> Result<Vec<u8>> {
    let wrong_type = |found: &str| {
        let message = format!(
            "expected a needle, found {found}; write a string, a byte string, a character, \
             or an array such as `[13, 10]`"
        );
        Err(Error::new(literal.span(), message))
    };
    let bytes = match literal {
        Lit::ByteStr(bytes) => bytes.value(),
        Lit::CStr(text) => text.value().into_bytes(),
        Lit::Byte(byte) => vec![byte.value()],
        Lit::Int(_) | Lit::Float(_) => return wrong_type("a number"),
        Lit::Bool(_) => return wrong_type("a `bool`"),
        _ => match text(literal)? {
            Some(text) => text.into_bytes(),
            None => return wrong_type("a malformed literal"),
        },
    };
    refuse_suffix(literal).map(|()| bytes)
}

fn array(literals: &[Lit]) -> Result<Needle> {
    let stated = literals.iter().find_map(|literal| stated_type(literal).transpose());
    let element_type = stated.transpose()?.unwrap_or(ElementType::U8);
    let elements = literals.iter().map(|literal| element(literal, element_type));
    Ok(Needle { element_type, elements: elements.collect::<Result<_>>()? })
}

/// The type of an array's element, unless it is an integer without a suffix.
fn stated_type(literal: &Lit) -> Result<Option<ElementType>> {
    let stated = match literal {
        Lit::Int(integer) if integer.suffix().is_empty() => return Ok(None),
        Lit::Int(integer) => ElementType::integer(integer.suffix()),
        Lit::Byte(_) => refuse_suffix(literal).map(|()| Some(ElementType::U8))?,
        Lit::Char(_) => refuse_suffix(literal).map(|()| Some(ElementType::Char))?,
        Lit::Bool(_) => Some(ElementType::Bool),
        Lit::Str(_) | Lit::ByteStr(_) | Lit::CStr(_) => {
            return Err(guess::for_any(literal.span(), "several needles", r#""GET" | "POST""#));
        }
        _ => None,
    };
    let message = "expected an integer, a `char` or a `bool` as an element of the needle; \
                   `SeqFinder` takes other types at run time";
    stated.map(Some).ok_or_else(|| Error::new(literal.span(), message))
}

fn element(literal: &Lit, element_type: ElementType) -> Result<Element> {
    let name = element_type.name();
    let agrees = stated_type(literal)?.is_none_or(|stated| stated == element_type);
    match (literal, element_type) {
        (Lit::Byte(byte), _) if agrees => Ok(byte.value().into()),
        (Lit::Char(character), _) if agrees => Ok(character.value().into()),
        (Lit::Bool(boolean), _) if agrees => Ok(boolean.value.into()),
        (Lit::Int(integer), ElementType::Integer { signed, bits, .. }) if agrees => {
            integer_within(integer.base10_digits(), signed, bits).ok_or_else(|| {
                let message = format!(
                    "this element does not fit in `{name}`; a suffix on any element, as in \
                     `[-1i64, 300]`, sets the type of all"
                );
                Error::new(literal.span(), message)
            })
        }
        _ => {
            let message = format!("expected a `{name}`, as the needle's other elements are");
            Err(Error::new(literal.span(), message))
        }
    }
}

fn integer_within(digits: &str, signed: bool, bits: u32) -> Option<Element> {
    let spare = 128 - bits;
    if signed {
        let value: i128 = digits.parse().ok()?;
        (value << spare >> spare == value).then_some(value as Element)
    } else {
        digits.parse().ok().filter(|value: &u128| value.leading_zeros() >= spare)
    }
}
