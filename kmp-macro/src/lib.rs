//! The procedural macros `kmp!` and `kmp_any!`.
//!
//! Most programs depend on `const-kmp`, which documents them in full and works under any
//! name. This crate serves those that depend on `kmp-runtime` directly.

use kmp_codegen::__private::{Expand, expand, expand_any, expand_or_report};
use proc_macro::TokenStream;
use quote::quote;

/// Compiles a needle into a matcher. The caller must also depend on `kmp-runtime`, by that name.
///
/// ```
/// assert_eq!(kmp_macro::kmp!("abac").find("ababac"), Some(2));
/// ```
#[proc_macro]
pub fn kmp(input: TokenStream) -> TokenStream {
    expand_or_report(expand, &quote!(::kmp_runtime), input.into()).into()
}

/// Compiles several needles into a matcher. The caller must also depend on `kmp-runtime`.
///
/// ```
/// assert_eq!(kmp_macro::kmp_any!("GET" | "POST").count("GET, POST"), 2);
/// ```
#[proc_macro]
pub fn kmp_any(input: TokenStream) -> TokenStream {
    expand_or_report(expand_any, &quote!(::kmp_runtime), input.into()).into()
}

/// This macro needs the feature `specialize`, and its expansion needs no crate.
#[cfg(feature = "specialize")]
#[proc_macro]
pub fn specialize(input: TokenStream) -> TokenStream {
    let (mut items, outcome) = kmp_specialize::__private::expand(input.into(), Default::default());
    items.extend(outcome.err().map(|errors| kmp_codegen::__private::compile_errors(errors, false)));
    items.into()
}

/// As [`kmp!`], after a first token that names a crate which re-exports the runtime.
#[doc(hidden)]
#[proc_macro]
pub fn kmp_with_root(input: TokenStream) -> TokenStream {
    with_root(expand, input)
}

/// The same for [`kmp_any!`].
#[doc(hidden)]
#[proc_macro]
pub fn kmp_any_with_root(input: TokenStream) -> TokenStream {
    with_root(expand_any, input)
}

fn with_root(expand: Expand, input: TokenStream) -> TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let root = tokens.next().into_iter().collect();
    expand_or_report(expand, &root, tokens.collect()).into()
}
