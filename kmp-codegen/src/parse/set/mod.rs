//! The input of `kmp_any!`: needles as in the pattern of a `match` arm, then options.

mod class;
mod constant;
mod file;
mod list;
mod needle;
mod syntax;

use kmp_runtime::__private::any::{Needle, Plan};
use kmp_runtime::any::{Error as Refusal, MatchKind};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use self::constant::Constant;
use self::list::{List, Origin, Scope};
use self::needle::Case;
use self::syntax::{alternatives, error, opened};
use super::declaration::{self, Cursor, Expected, Unparsed, is_expression, named_matcher};
use super::errors::all;
use super::options::{Macro, Options};
use crate::report::Warning;
use crate::request::{Header, NamedMatcher, Set, SetRequest};
use crate::shadow::{Shadow, shadows};
use crate::tokens;

/// The most needles of one set that get a warning each. rustc is slow to report thousands.
const MOST_WARNINGS: usize = 8;

pub(crate) fn request(input: TokenStream) -> Result<SetRequest> {
    if input.is_empty() || is_expression(&input) {
        expression(input).map(SetRequest::Expression)
    } else {
        block(declaration::split.parse2(tokens::open_items(input))?)
    }
}

pub(crate) fn expression(input: TokenStream) -> Result<Set> {
    (|input: ParseStream<'_>| set(input, input.span(), Scope::default())).parse2(input)
}

/// A set may come before the constants that it names, so those are read first.
fn block(items: Vec<Unparsed>) -> Result<SetRequest> {
    let parsed = Vec::from_iter(items.iter().map(|item| Constant::parse(&item.tokens)));
    let is_list = |name: &Ident| parsed.iter().flatten().any(|constant| constant.is_list(name));
    let is_set = |it: &Option<Constant>| it.as_ref().is_none_or(|it| it.is_set(is_list));
    let are_sets = Vec::from_iter(parsed.iter().map(is_set));
    let (mut constants, mut sets) = (Vec::new(), Vec::new());
    for ((item, constant), is_set) in items.into_iter().zip(parsed).zip(are_sets) {
        if is_set { sets.push(item) } else { constants.extend(constant) }
    }
    let sets = all(sets.into_iter().map(|it| it.parse(|cursor| declaration(cursor, &constants))))?;
    Ok(SetRequest::Declarations {
        constants: constants.iter().map(Constant::written).collect(),
        sets,
    })
}

fn declaration(cursor: Cursor<'_>, constants: &[Constant]) -> Result<(Header, NamedMatcher<Set>)> {
    const FORM: &str = r#"`const NAME: any::Matcher<Name> = "GET" | "POST";`"#;
    let start = cursor.start(&format!("{FORM}, or the same with `static`"))?;
    if start.keyword == "fn" {
        let message = format!("only `kmp!` has a `fn` form; declare {FORM}");
        return Err(Error::new(start.keyword.span(), message));
    }
    let (matcher, reason) = ("any::Matcher", "`kmp_any!` makes an");
    let matcher_type = cursor.matcher_type(&start, matcher)?;
    cursor.equals_sign(&start)?;
    let conditions =
        &Vec::from_iter(start.header.attributes.iter().filter_map(|it| it.meta.condition()));
    let set = set(cursor.input, cursor.here(), Scope { constants, conditions })?;
    let expected = Expected { matcher, wrong_matcher: "SeqMatcher", reason, elements: "u8" };
    Ok((start.header, named_matcher(start.keyword, matcher_type, set, &expected)?))
}

fn set(input: ParseStream<'_>, start: Span, scope: Scope<'_>) -> Result<Set> {
    let tokens = opened(tokens::through(',', input)?.0);
    let options = Options::parse(input, Macro::Any)?;
    let (case, kind) = (case(&options)?, match_kind(&options)?);
    let is_option = |word| Macro::Any.options().iter().any(|option| word == option);
    if tokens.is_empty() || matches!(&tokens[..], [TokenTree::Ident(word)] if is_option(word)) {
        let message = r#"expected at least one needle, as in `"GET" | "POST"` or `b'<' | b'&'`"#;
        return Err(Error::new(start, message));
    }
    let List { needles, origins, inputs, mut warnings, .. } =
        List::parse(&alternatives(&tokens, "a needle")?, scope, case)?;
    if needles.is_empty() {
        return Err(error(&tokens, "this list has no needle; a set takes at least one"));
    }
    let plan = plan(needles, case).map_err(|refusal| match refusal.needle_index() {
        Some(index) => origins[index].error(refusal),
        None => error(&tokens, refusal),
    })?;
    let plan = plan.with_match_kind(kind);
    let shadows = shadows(&plan);
    warnings.extend(never_reported(&shadows, &origins));
    Ok(Set { plan, shadowed: shadows.iter().map(|it| it.needle).collect(), warnings, inputs })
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

fn match_kind(options: &Options) -> Result<MatchKind> {
    match (&options.leftmost_first, &options.earliest) {
        (None, None) => Ok(MatchKind::LeftmostLongest),
        (Some(_), None) => Ok(MatchKind::LeftmostFirst),
        (None, Some(_)) => Ok(MatchKind::Earliest),
        (Some(_), Some(option)) => Err(Error::new(
            option.span(),
            "`earliest` and `leftmost_first` are two rules for one choice; remove one",
        )),
    }
}

fn plan(needles: Vec<Needle>, case: Case) -> std::result::Result<Plan, Refusal> {
    #[cfg(feature = "unicode")]
    if case == Case::Unicode {
        return Plan::ignoring_case(needles.iter().map(Needle::spelling).collect());
    }
    Plan::new(needles, case == Case::Ascii)
}

/// The needles of a file get no warning: word lists repeat themselves, above all when folded.
fn never_reported(shadows: &[Shadow], origins: &[Origin]) -> Vec<Warning> {
    let written =
        Vec::from_iter(shadows.iter().filter_map(|it| Some((it, origins[it.needle].token()?))));
    let warn = |&(&Shadow { needle, by }, span)| {
        let winner = by.map_or("an earlier needle".to_owned(), |by| format!("needle {by}"));
        let message = format!(
            "`find` never reports needle {needle}: wherever it matches, {winner} matches the same \
             bytes and is listed first; remove it, or move it forward"
        );
        Warning { title: "UnreachableNeedle", message, span }
    };
    let mut warnings = Vec::from_iter(written.iter().take(MOST_WARNINGS).map(warn));
    if let (Some(last), more @ 1..) =
        (warnings.last_mut(), written.len().saturating_sub(MOST_WARNINGS))
    {
        last.message += &format!("; the same holds for {more} more");
    }
    warnings
}
