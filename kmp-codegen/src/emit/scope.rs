//! What keeps the caller's names out of generated code.
//!
//! Hygiene hides only variables and labels. A caller's static or unit struct called `end` still
//! turns `let end` into an error or a pattern, and a type called `u8` replaces the primitive.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// An import for the top of a block, after which it can write `u8` and `usize`, and bind the
/// variables that the runtime lists. One glob costs less to compile than an import for each.
pub(super) fn reclaim(private: &TokenStream) -> TokenStream {
    quote!(use #private::reclaimed::*;)
}

/// The same for `variables` alone, with no reference to the runtime. Each name is given to a
/// function, which a binding may shadow.
pub(super) fn reclaim_variables(variables: &[&str]) -> TokenStream {
    let variables = variables.iter().map(|name| Ident::new(name, Span::call_site()));
    quote!(use ::core::convert::{#(identity as #variables),*};)
}

/// The path of a primitive type, for a place that [`reclaim`] does not cover.
pub(super) fn primitive(name: &str) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote!(::core::primitive::#name)
}

/// The name of a primitive type, for a place that [`reclaim`] covers.
pub(super) fn reclaimed(name: &str) -> TokenStream {
    match name {
        "u8" => quote!(u8),
        "usize" => quote!(usize),
        _ => primitive(name),
    }
}
