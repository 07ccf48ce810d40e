//! The input of `kmp_any!`: needles as in the pattern of a `match` arm, then options.

mod class;
mod needle;
mod syntax;

use kmp_runtime::__private::any::{Needle, Plan};
use kmp_runtime::any::Error as Refusal;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use self::syntax::{alternatives, error, opened};
use super::declaration::{self, Cursor, Expected, named_matcher};
use super::options::{Macro, Options};
use super::{all, is_expression};
use crate::report::Warning;
use crate::request::{Header, NamedMatcher, Set, SetRequest};
use crate::shadow::{Shadow, shadows};
use crate::tokens;

const MOST_NEEDLES: usize = 4096;
const MOST_BYTES: usize = 64 << 10;

/// Which letters match each other.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    Exact,
    Ascii,
    Unicode,
}

pub(crate) fn request(input: TokenStream) -> Result<SetRequest> {
    if input.is_empty() || is_expression(&input) {
        return expression(input).map(SetRequest::Expression);
    }
    let declarations = |input: ParseStream<'_>| declaration::each(input, declaration);
    declarations.parse2(tokens::open_items(input)).map(SetRequest::Declarations)
}

pub(crate) fn expression(input: TokenStream) -> Result<Set> {
    (|input: ParseStream<'_>| set(input, input.span())).parse2(input)
}

fn declaration(cursor: Cursor<'_>) -> Result<(Header, NamedMatcher<Set>)> {
    const FORM: &str = r#"`const NAME: any::Matcher<Name> = "GET" | "POST";`"#;
    let start = cursor.start(&format!("{FORM}, or the same with `static`"))?;
    if start.keyword == "fn" {
        let message = format!("only `kmp!` has a `fn` form; declare {FORM}");
        return Err(Error::new(start.keyword.span(), message));
    }
    let (matcher, reason) = ("any::Matcher", "`kmp_any!` makes an");
    let matcher_type = cursor.matcher_type(&start, matcher)?;
    cursor.equals_sign(&start)?;
    let set = set(cursor.input, cursor.here())?;
    let expected = Expected { matcher, wrong_matcher: "SeqMatcher", reason, elements: "u8" };
    Ok((start.header, named_matcher(start.keyword, matcher_type, set, &expected)?))
}

fn set(input: ParseStream<'_>, start: Span) -> Result<Set> {
    let tokens = opened(tokens::through(',', input)?.0);
    let case = case(&Options::parse(input, Macro::Any)?)?;
    let is_option = |word| Macro::Any.options().iter().any(|option| word == option);
    if tokens.is_empty() || matches!(&tokens[..], [TokenTree::Ident(word)] if is_option(word)) {
        let message = r#"expected at least one needle, as in `"GET" | "POST"` or `b'<' | b'&'`"#;
        return Err(Error::new(start, message));
    }
    let written = alternatives(&tokens, "a needle")?;
    let plan = plan(needles(&written, case)?, case).map_err(|refusal| {
        error(refusal.needle_index().map_or(&tokens[..], |index| written[index]), refusal)
    })?;
    let shadows = shadows(&plan);
    let warnings = shadows.iter().map(|it| never_reported(it, written[it.needle][0].span()));
    let (warnings, shadowed) = (warnings.collect(), shadows.iter().map(|it| it.needle).collect());
    Ok(Set { plan, shadowed, warnings })
}

fn case(options: &Options) -> Result<Case> {
    match (&options.ignore_ascii_case, &options.ignore_case) {
        (None, None) => Ok(Case::Exact),
        (Some(_), None) => Ok(Case::Ascii),
        (Some(option), Some(_)) => {
            Err(Error::new(option.span(), "`ignore_case` folds A to Z as well; remove one option"))
        }
        (None, Some(_)) if cfg!(feature = "unicode") => Ok(Case::Unicode),
        (None, Some(option)) => Err(Error::new(
            option.span(),
            "`ignore_case` needs the feature `unicode` of const-kmp; `ignore_ascii_case` needs \
             none, and folds A to Z alone",
        )),
    }
}

/// Every needle or every error, up to the needle that passes a limit.
fn needles(written: &[&[TokenTree]], case: Case) -> Result<Vec<Needle>> {
    if let Some(extra) = written.get(MOST_NEEDLES) {
        let message = format!(
            "`kmp_any!` takes {MOST_NEEDLES} needles, and this set has {}; `any::Finder` takes any \
             number at run time",
            written.len()
        );
        return Err(error(extra, message));
    }
    let (mut results, mut bytes) = (Vec::new(), 0);
    for tokens in written {
        let needle = needle::parse(tokens, case);
        bytes += needle.as_ref().map_or(0, |&(_, size)| size);
        if bytes > MOST_BYTES {
            results.push(Err(too_large(tokens)));
            break;
        }
        results.push(needle.map(|(needle, _)| needle));
    }
    all(results)
}

fn plan(needles: Vec<Needle>, case: Case) -> std::result::Result<Plan, Refusal> {
    #[cfg(feature = "unicode")]
    if case == Case::Unicode {
        return Plan::ignoring_case(needles.iter().map(Needle::spelling).collect());
    }
    Plan::new(needles, case == Case::Ascii)
}

fn too_large(tokens: &[TokenTree]) -> Error {
    let message = format!(
        "the needles of `kmp_any!` may have 64 KiB ({MOST_BYTES} bytes) together, and this one \
         passes that; `any::Finder` takes more at run time"
    );
    error(tokens, message)
}

fn never_reported(&Shadow { needle, by }: &Shadow, span: Span) -> Warning {
    let winner = by.map_or("an earlier needle".to_owned(), |by| format!("needle {by}"));
    let message = format!(
        "`find` never reports needle {needle}: wherever it matches, {winner} matches the same \
         bytes and is listed first; remove it, or move it forward"
    );
    Warning { title: "UnreachableNeedle", message, span }
}
