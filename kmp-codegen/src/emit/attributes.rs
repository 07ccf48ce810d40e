//! A declaration is written as one item and expands to three. Its attributes are shared out so
//! that they act as they would on one.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::meta::{Attribute, Meta};
use crate::request::Header;

/// One of the items that a declaration expands to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// The `const` or `static`, which takes every attribute that has no other home.
    Matcher,
    /// The pattern's type.
    Type,
    /// The implementations for that type.
    Impls,
}

/// Lints that are about a type's name or reach, and so cannot fire on the matcher.
const TYPE_LINTS: [&str; 3] = ["non_camel_case_types", "upper_case_acronyms", "unnameable_types"];

/// Groups that have a lint for the name of the matcher and one for that of the type.
const NAMING_GROUPS: [&str; 2] = ["nonstandard_style", "bad_style"];

/// The attributes for one part of a declaration.
pub(super) fn share(header: &Header, part: Part) -> TokenStream {
    let share = |attribute: &Attribute| {
        if part == Part::Matcher && !has(attribute, "expect") {
            return attribute.written.clone();
        }
        let metas = share_meta(&attribute.meta, &header.name, part);
        quote!(#(#[#metas])*)
    };
    header.attributes.iter().map(share).collect()
}

/// The span for the frame of a declared item. Most lints pass over an item that a macro framed,
/// which is wrong only if its attributes ask for one.
pub(super) fn frame(header: &Header) -> Span {
    let asks = |one| ["expect", "warn", "deny", "forbid"].iter().any(|level| has(one, level));
    if header.attributes.iter().any(asks) { header.name.span() } else { Span::call_site() }
}

/// Whether an attribute is `name`, or is a `cfg_attr` that can stand for it.
pub(super) fn has(attribute: &Attribute, name: &str) -> bool {
    any_meta(&attribute.meta, &|meta| meta.is(name))
}

/// Whether an attribute can expect `lint`.
pub(super) fn expects(attribute: &Attribute, lint: &str) -> bool {
    any_meta(&attribute.meta, &|meta| {
        meta.is("expect") && meta.arguments().iter().any(|one| one.last_word() == lint)
    })
}

fn any_meta(meta: &Meta, test: &dyn Fn(&Meta) -> bool) -> bool {
    test(meta)
        || meta.conditional().is_some_and(|(_, inner)| inner.iter().any(|one| any_meta(one, test)))
}

fn share_meta(meta: &Meta, matcher: &Ident, part: Part) -> Vec<TokenStream> {
    if let Some((condition, inner)) = meta.conditional() {
        let inner = inner.iter().flat_map(|one| share_meta(one, matcher, part));
        return inner.map(|one| quote!(cfg_attr(#condition, #one))).collect();
    }
    let name = meta.name().as_ref().map(Ident::to_string).unwrap_or_default();
    let is_shared = match name.as_str() {
        "expect" if !meta.arguments().is_empty() => return share_expectations(meta, matcher, part),
        "cfg" | "allow" | "warn" | "deny" | "forbid" => true,
        "doc" => {
            part == Part::Type && meta.arguments().iter().any(|one| one.last_word() == "hidden")
        }
        _ => false,
    };
    Vec::from_iter((is_shared || part == Part::Matcher).then(|| meta.0.clone()))
}

/// Each copy of an `expect` would have to be met. So the one part on which a lint fires expects
/// it, and the others allow it.
fn share_expectations(meta: &Meta, matcher: &Ident, part: Part) -> Vec<TokenStream> {
    let is_reason = |argument: &Meta| argument.0.to_string().contains('=');
    let (reasons, lints): (Vec<_>, Vec<_>) = meta.arguments().into_iter().partition(is_reason);
    let is_well_named = !matcher.to_string().contains(char::is_lowercase);
    let share = |lint: &Meta| {
        let name = lint.last_word();
        let is_for_type =
            TYPE_LINTS.contains(&&*name) || (is_well_named && NAMING_GROUPS.contains(&&*name));
        let home = if is_for_type { Part::Type } else { Part::Matcher };
        let level = if part == home { meta.name().to_token_stream() } else { quote!(allow) };
        let (lint, reasons) = (&lint.0, reasons.iter().map(|reason| &reason.0));
        quote!(#level(#lint #(, #reasons)*))
    };
    lints.iter().map(share).collect()
}
