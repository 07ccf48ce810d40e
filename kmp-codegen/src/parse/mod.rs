//! From tokens to a [`Request`]. Every error that the macro reports is found here.

mod guess;
mod needle;
mod options;
mod tokens;

use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, GenericArgument, PathArguments, Result, Token, Type, Visibility};

use self::options::Options;
use crate::Algorithm;
use crate::needle::check_unrollable;
use crate::request::{Declaration, Header, Item, NamedMatcher, Pattern, Program, Request, Source};

pub(crate) fn request(input: TokenStream) -> Result<Request> {
    if is_expression(&input) {
        pattern.parse2(input).map(Request::Expression)
    } else {
        declarations.parse2(tokens::open_items(input)).map(Request::Declarations)
    }
}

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

/// Gives every value, or every error.
fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

fn declarations(input: ParseStream<'_>) -> Result<Vec<Declaration>> {
    if input.is_empty() {
        return Err(needle::missing(input.span()));
    }
    // Each is parsed alone, so that an error in one does not hide the next.
    let mut results = Vec::new();
    while !input.is_empty() {
        let (tokens, semicolon) = tokens::through(';', input)?;
        // A forwarded statement has its own semicolon, and its sender may add another.
        if tokens.is_empty() && !results.is_empty() {
            continue;
        }
        let end = semicolon.unwrap_or_else(Span::call_site);
        results.push((|input: ParseStream<'_>| declaration(input, end)).parse2(tokens));
    }
    all(results)
}

fn declaration(input: ParseStream<'_>, end: Span) -> Result<Declaration> {
    let here = || if input.is_empty() { end } else { input.span() };
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility: Visibility = input.parse()?;
    let constness = if input.peek2(Token![fn]) { input.parse()? } else { None };
    if !(input.peek(Token![const]) || input.peek(Token![static]) || input.peek(Token![fn])) {
        let message = "expected a declaration: `const NAME: Matcher<Name> = \"needle\";`, \
                       the same with `static`, or `fn name = \"needle\";`";
        return Err(Error::new(here(), message));
    }
    let keyword = input.call(Ident::parse_any)?;
    let name: Ident = input.parse()?;

    let needle_follows = || {
        if input.parse::<Option<Token![=]>>()?.is_none() {
            let message = format!("expected `= \"needle\"` to complete `{keyword} {name}`");
            return Err(Error::new(here(), message));
        }
        if input.is_empty() { Err(needle::missing(end)) } else { Ok(()) }
    };
    let item = if keyword == "fn" {
        needle_follows()?;
        Item::Function(program(input, constness)?)
    } else {
        if input.parse::<Option<Token![:]>>()?.is_none() {
            let message = format!("expected a type, as in `{keyword} {name}: Matcher<Name>`");
            return Err(Error::new(here(), message));
        }
        let matcher_type = input.parse()?;
        needle_follows()?;
        Item::Matcher(named_matcher(keyword, matcher_type, pattern(input)?)?)
    };
    Ok(Declaration { header: Header { attributes, visibility, name }, item })
}

fn named_matcher(
    keyword: Ident,
    matcher_type: Type,
    pattern: Pattern,
) -> Result<NamedMatcher<Pattern>> {
    let elements = pattern.element_type();
    let (right, wrong) =
        if pattern.is_of_bytes() { ("Matcher", "SeqMatcher") } else { ("SeqMatcher", "Matcher") };
    let Some((matcher, pattern_type)) = split_generic(&matcher_type) else {
        let message =
            format!("expected `{right}<Name>`, where `Name` is a new name for the pattern's type");
        return Err(Error::new_spanned(matcher_type, message));
    };
    if matcher == wrong {
        let elements = elements.name();
        let message = format!("a needle of `{elements}` makes a `{right}<{pattern_type}>`");
        return Err(Error::new(matcher.span(), message));
    }
    if ["u8", "usize", elements.name()].iter().any(|primitive| pattern_type == primitive) {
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

/// A needle with its options, and the tokens of the needle for errors to point at.
fn needle_and_options(input: ParseStream<'_>) -> Result<(Source, Options, TokenStream)> {
    let tokens = needle::tokens(input)?;
    let options = Options::parse(input)?;
    Ok((needle::source(&tokens, &options)?, options, tokens))
}

fn pattern(input: ParseStream<'_>) -> Result<Pattern> {
    let (source, options, _) = needle_and_options(input)?;
    let algorithm = options.algorithm.as_ref().map(|(option, _)| option);
    all(algorithm.into_iter().chain(&options.trace).map(|option| -> Result<()> {
        let message = format!(
            "`{option}` belongs to the `fn` form, as in `kmp! {{ fn find = \"needle\", ...; }}`"
        );
        Err(Error::new(option.span(), message))
    }))?;
    if let (Some(option), Some(_)) = (&options.ignore_ascii_case, &options.utf16) {
        let message = "a `utf16` matcher cannot ignore case; the `fn` form takes both options";
        return Err(Error::new(option.span(), message));
    }
    Ok(Pattern { source, ignore_ascii_case: options.ignore_ascii_case.is_some() })
}

fn program(input: ParseStream<'_>, constness: Option<Token![const]>) -> Result<Program> {
    let (source, options, tokens) = needle_and_options(input)?;
    let Source::Literal(needle) = source else {
        let message = "the `fn` form needs a literal needle, since a macro cannot see the value of \
                       a constant; declare `const NAME: Matcher<Name> = ...;` and use `const_find`";
        return Err(Error::new_spanned(tokens, message));
    };
    check_unrollable(needle.elements.len()).map_err(|why| Error::new_spanned(tokens, why))?;
    if let (Some(constness), Some(_)) = (constness, &options.trace) {
        let message = "a function with `trace` calls a closure, so it cannot be `const`";
        return Err(Error::new(constness.span, message));
    }
    Ok(Program {
        needle,
        algorithm: options.algorithm.map_or(Algorithm::default(), |(_, algorithm)| algorithm),
        ignore_ascii_case: options.ignore_ascii_case.is_some(),
        trace: options.trace.is_some(),
    })
}
