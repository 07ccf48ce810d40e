//! From tokens to a [`Request`]. Every error that the macros report is found here.

mod declaration;
mod errors;
mod guess;
mod needle;
mod options;
pub(crate) mod set;

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

pub(crate) use self::declaration::is_expression;
use self::declaration::{Cursor, Expected, named_matcher};
use self::errors::all;
use self::options::{Macro, Options};
use crate::needle::check_unrollable;
use crate::request::{Declaration, Item, Pattern, Program, Request, Source};
use crate::{Algorithm, tokens};

pub(crate) fn request(input: TokenStream) -> Result<Request> {
    if is_expression(&input) {
        pattern.parse2(input).map(Request::Expression)
    } else {
        declarations.parse2(tokens::open_items(input)).map(Request::Declarations)
    }
}

fn declarations(input: ParseStream<'_>) -> Result<Vec<Declaration>> {
    if input.is_empty() {
        return Err(needle::missing(input.span()));
    }
    all(declaration::split(input)?.into_iter().map(|item| item.parse(matcher_or_function)))
}

fn matcher_or_function(cursor: Cursor<'_>) -> Result<Declaration> {
    let start = cursor.start(
        "`const NAME: Matcher<Name> = \"needle\";`, the same with `static`, or \
         `fn name = \"needle\";`",
    )?;
    let needle_follows = || {
        cursor.equals_sign(&start)?;
        if cursor.input.is_empty() { Err(needle::missing(cursor.here())) } else { Ok(()) }
    };
    if start.keyword == "fn" {
        needle_follows()?;
        let item = Item::Function(program(cursor.input, start.constness)?);
        return Ok(Declaration { header: start.header, item });
    }
    let matcher_type = cursor.matcher_type(&start, "Matcher")?;
    needle_follows()?;
    let pattern = pattern(cursor.input)?;
    let (matcher, wrong_matcher) =
        if pattern.is_of_bytes() { ("Matcher", "SeqMatcher") } else { ("SeqMatcher", "Matcher") };
    let elements = pattern.element_type().name();
    let reason = &format!("a needle of `{elements}` makes a");
    let expected = Expected { matcher, wrong_matcher, reason, elements };
    let item = Item::Matcher(named_matcher(start.keyword, matcher_type, pattern, &expected)?);
    Ok(Declaration { header: start.header, item })
}

/// A needle with its options, and the tokens of the needle for errors to point at.
fn needle_and_options(input: ParseStream<'_>) -> Result<(Source, Options, TokenStream)> {
    let tokens = needle::tokens(input)?;
    let options = Options::parse(input, Macro::One)?;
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
