//! The attributes of a source function, which may remove it or rewrite it out of a macro's sight.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Meta, Result, Token};

use crate::syntax::{Definition, spell};

/// The built-in attributes and tools that leave what a function does as it is written.
const INERT: [&str; 20] = [
    "allow",
    "clippy",
    "cold",
    "deny",
    "deprecated",
    "doc",
    "expect",
    "export_name",
    "forbid",
    "inline",
    "link_section",
    "must_use",
    "no_mangle",
    "rust_analyzer",
    "rustfmt",
    "target_feature",
    "track_caller",
    "unsafe",
    "used",
    "warn",
];

/// Statements that stop the build if the item is configured out, as its name then means another.
pub fn require_presence(definition: &Definition, macro_root: &str) -> Result<Vec<String>> {
    let mut predicates = Vec::new();
    for attribute in &definition.item.attrs {
        add_predicates(&attribute.meta, &mut predicates)?;
    }
    let name = &definition.item.sig.ident;
    let message = format!("`{name}` is configured out, so put the same `#[cfg]` on this request");
    let statement = |predicate: &String| {
        [format!("#[cfg(not({predicate}))]"), format!("{macro_root}compile_error!({message:?});")]
    };
    Ok(predicates.iter().flat_map(statement).collect())
}

fn add_predicates(attribute: &Meta, predicates: &mut Vec<String>) -> Result<()> {
    let name = attribute.path().segments[0].ident.to_string();
    match attribute {
        Meta::List(list) if name == "cfg" => {
            predicates.push(format!("all({})", spell(&list.tokens)))
        }
        Meta::List(list) if name == "cfg_attr" => {
            let (condition, inner) = list.parse_args_with(|input: syn::parse::ParseStream| {
                let mut condition = TokenStream::new();
                while input.parse::<Option<Token![,]>>()?.is_none() {
                    input.parse::<proc_macro2::TokenTree>()?.to_tokens(&mut condition);
                }
                Ok((spell(&condition), Punctuated::<Meta, Token![,]>::parse_terminated(input)?))
            })?;
            let mut nested = Vec::new();
            inner.iter().try_for_each(|one| add_predicates(one, &mut nested))?;
            predicates.extend(nested.iter().map(|one| format!("any(not({condition}), {one})")));
        }
        _ if INERT.contains(&&*name) => {}
        _ => {
            let message = "the specialiser cannot see what this attribute makes of the function; \
                           put it on the request, or move the function outside the block";
            return Err(Error::new(attribute.path().span(), message));
        }
    }
    Ok(())
}
