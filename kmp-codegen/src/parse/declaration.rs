//! What the declarations of both macros have in common.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::token::Bracket;
use syn::{Error, Lit, Result, Token};

use crate::meta::{Attribute, Meta};
use crate::request::{Header, NamedMatcher};
use crate::tokens;

/// Whether the input is a needle rather than declarations, valid or not.
pub(crate) fn is_expression(input: &TokenStream) -> bool {
    let mut declares = false;
    let look = |input: ParseStream<'_>| {
        declares = input.is_empty()
            || input.peek(Token![#])
            || input.peek(Token![pub])
            || input.peek(Token![static])
            || input.peek(Token![fn])
            || input.peek(Token![let])
            || (input.peek(Token![const]) && !input.peek2(syn::token::Brace));
        Ok(())
    };
    // The tokens that are left over make this fail, by which time it has looked.
    let _ = look.parse2(input.clone());
    !declares
}

/// A declaration without its semicolon. Each is parsed alone, so that an error in one does not hide
/// the next.
pub(super) struct Unparsed {
    pub(super) tokens: TokenStream,
    end: Span,
}

impl Unparsed {
    pub(super) fn parse<T>(self, parse: impl FnOnce(Cursor<'_>) -> Result<T>) -> Result<T> {
        (|input: ParseStream<'_>| parse(Cursor { input, end: self.end })).parse2(self.tokens)
    }
}

pub(super) fn split(input: ParseStream<'_>) -> Result<Vec<Unparsed>> {
    let mut items = Vec::new();
    while !input.is_empty() {
        let (tokens, semicolon) = tokens::through(';', input)?;
        // A forwarded statement has its own semicolon, and its sender may add another.
        if !tokens.is_empty() || items.is_empty() {
            items.push(Unparsed { tokens, end: semicolon.unwrap_or_else(Span::call_site) });
        }
    }
    Ok(items)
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
        let (attributes, visibility) = (attributes(input)?, visibility(input)?);
        let constness = if input.peek2(Token![fn]) { input.parse()? } else { None };
        if !(input.peek(Token![const]) || input.peek(Token![static]) || input.peek(Token![fn])) {
            return Err(Error::new(self.here(), format!("expected a declaration: {forms}")));
        }
        let keyword = input.call(Ident::parse_any)?;
        let header = Header { attributes, visibility, name: input.parse()? };
        Ok(Start { header, constness, keyword })
    }

    /// Takes `: Type`. `matcher` is the generic type to show in an error.
    pub(super) fn matcher_type(self, start: &Start, matcher: &str) -> Result<TokenStream> {
        let input = self.input;
        let is_over = || input.is_empty() || input.peek(Token![=]) || input.peek(Lit);
        if input.parse::<Option<Token![:]>>()?.is_none() || is_over() {
            let (keyword, name) = (&start.keyword, &start.header.name);
            let message = format!("expected a type, as in `{keyword} {name}: {matcher}<Name>`");
            return Err(Error::new(self.here(), message));
        }
        let mut written = TokenStream::new();
        while !is_over() {
            written.extend([input.parse::<TokenTree>()?]);
        }
        Ok(written)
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

pub(super) fn attributes(input: ParseStream<'_>) -> Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while let Some(pound) = input.parse::<Option<Token![#]>>()? {
        if !input.peek(Bracket) {
            return Err(input.error("expected square brackets"));
        }
        let brackets: proc_macro2::Group = input.parse()?;
        attributes
            .push(Attribute { meta: Meta(brackets.stream()), written: quote!(#pound #brackets) });
    }
    Ok(attributes)
}

pub(super) fn visibility(input: ParseStream<'_>) -> Result<TokenStream> {
    let keyword: Option<Token![pub]> = input.parse()?;
    let is_restricted = keyword.is_some() && scope_follows(input);
    let scope: Option<TokenTree> = if is_restricted { Some(input.parse()?) } else { None };
    Ok(quote!(#keyword #scope))
}

fn scope_follows(input: ParseStream<'_>) -> bool {
    let inside =
        input.cursor().group(Delimiter::Parenthesis).and_then(|(inside, ..)| inside.ident());
    inside.is_some_and(|(word, _)| ["crate", "self", "super", "in"].iter().any(|it| word == it))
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
    matcher_type: TokenStream,
    pattern: P,
    expected: &Expected<'_>,
) -> Result<NamedMatcher<P>> {
    let &Expected { matcher: right, wrong_matcher, reason, elements } = expected;
    let Ok((matcher, pattern_type)) = split_generic.parse2(matcher_type.clone()) else {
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
    Ok(NamedMatcher { keyword, matcher_type, pattern_type, pattern })
}

/// The two names of `some::path::Outer<Inner>`.
pub(super) fn split_generic(input: ParseStream<'_>) -> Result<(Ident, Ident)> {
    input.parse::<Option<Token![::]>>()?;
    let outer = loop {
        let is_root =
            input.peek(Token![crate]) || input.peek(Token![self]) || input.peek(Token![super]);
        let name = if is_root { input.call(Ident::parse_any)? } else { input.parse()? };
        if input.parse::<Option<Token![::]>>()?.is_none() || input.peek(Token![<]) {
            break name;
        }
    };
    let (_, inner, _, _): (Token![<], Ident, Option<Token![,]>, Token![>]) =
        (input.parse()?, input.parse()?, input.parse()?, input.parse()?);
    Ok((outer, inner))
}
