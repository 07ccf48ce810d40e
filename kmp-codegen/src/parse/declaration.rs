//! What the declarations of both macros have in common.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, GenericArgument, PathArguments, Result, Token, Type, Visibility};

use super::{all, tokens};
use crate::request::{Header, NamedMatcher};

/// Parses each declaration alone, so that an error in one does not hide the next.
pub(super) fn each<T>(
    input: ParseStream<'_>,
    parse: fn(Cursor<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut results = Vec::new();
    while !input.is_empty() {
        let (tokens, semicolon) = tokens::through(';', input)?;
        // A forwarded statement has its own semicolon, and its sender may add another.
        if tokens.is_empty() && !results.is_empty() {
            continue;
        }
        let end = semicolon.unwrap_or_else(Span::call_site);
        results.push((|input: ParseStream<'_>| parse(Cursor { input, end })).parse2(tokens));
    }
    all(results)
}

/// The rest of one declaration.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) input: ParseStream<'a>,
    /// Its semicolon.
    end: Span,
}

/// A declaration as far as its name.
pub(super) struct Start {
    pub(super) header: Header,
    /// The `const` of `const fn`.
    pub(super) constness: Option<Token![const]>,
    /// `const`, `static` or `fn`.
    pub(super) keyword: Ident,
}

impl Cursor<'_> {
    pub(super) fn here(self) -> Span {
        if self.input.is_empty() { self.end } else { self.input.span() }
    }

    /// `forms` lists the macro's declarations, for an error.
    pub(super) fn start(self, forms: &str) -> Result<Start> {
        let input = self.input;
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        let constness = if input.peek2(Token![fn]) { input.parse()? } else { None };
        if !(input.peek(Token![const]) || input.peek(Token![static]) || input.peek(Token![fn])) {
            return Err(Error::new(self.here(), format!("expected a declaration: {forms}")));
        }
        let keyword = input.call(Ident::parse_any)?;
        let header = Header { attributes, visibility, name: input.parse()? };
        Ok(Start { header, constness, keyword })
    }

    /// Takes `: Type`. `matcher` is the generic type to show in an error.
    pub(super) fn matcher_type(self, start: &Start, matcher: &str) -> Result<Type> {
        if self.input.parse::<Option<Token![:]>>()?.is_none() {
            let (keyword, name) = (&start.keyword, &start.header.name);
            let message = format!("expected a type, as in `{keyword} {name}: {matcher}<Name>`");
            return Err(Error::new(self.here(), message));
        }
        self.input.parse()
    }

    pub(super) fn equals_sign(self, start: &Start) -> Result<()> {
        if self.input.parse::<Option<Token![=]>>()?.is_none() {
            let (keyword, name) = (&start.keyword, &start.header.name);
            let message = format!("expected `= \"needle\"` to complete `{keyword} {name}`");
            return Err(Error::new(self.here(), message));
        }
        Ok(())
    }
}

/// What the type of a declaration must be.
pub(super) struct Expected<'a> {
    pub(super) matcher: &'a str,
    /// A matcher that it is known not to be.
    pub(super) wrong_matcher: &'a str,
    /// What an error says before it names the right one.
    pub(super) reason: &'a str,
    /// The type of the elements, which the expansion names.
    pub(super) elements: &'a str,
}

pub(super) fn named_matcher<P>(
    keyword: Ident,
    matcher_type: Type,
    pattern: P,
    expected: &Expected<'_>,
) -> Result<NamedMatcher<P>> {
    let &Expected { matcher: right, wrong_matcher, reason, elements } = expected;
    let Some((matcher, pattern_type)) = split_generic(&matcher_type) else {
        let message =
            format!("expected `{right}<Name>`, where `Name` is a new name for the pattern's type");
        return Err(Error::new_spanned(matcher_type, message));
    };
    if matcher == wrong_matcher {
        return Err(Error::new(matcher.span(), format!("{reason} `{right}<{pattern_type}>`")));
    }
    if ["u8", "usize", elements].iter().any(|primitive| pattern_type == primitive) {
        let message = format!(
            "`{pattern_type}` is a primitive type; in `{right}<Name>`, `Name` is a new name for \
             the pattern's type, which the macro declares"
        );
        return Err(Error::new(pattern_type.span(), message));
    }
    let pattern_type = pattern_type.clone();
    Ok(NamedMatcher { keyword, matcher_type: Box::new(matcher_type), pattern_type, pattern })
}

/// The two names of `some::path::Outer<Inner>`.
fn split_generic(generic: &Type) -> Option<(&Ident, &Ident)> {
    let outer = path_of(generic)?.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &outer.arguments else { return None };
    let [GenericArgument::Type(inner)] = Vec::from_iter(&arguments.args)[..] else { return None };
    let is_keyword = |name: &Ident| ["Self", "self", "super", "crate"].iter().any(|k| name == k);
    Some((&outer.ident, path_of(inner)?.get_ident().filter(|name| !is_keyword(name))?))
}

fn path_of(written: &Type) -> Option<&syn::Path> {
    match written {
        Type::Group(forwarded) => path_of(&forwarded.elem),
        Type::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}
