//! The type that stands for a macro's needles, in an expression or in a declaration.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use super::attributes::{Part, frame, has, share};
use crate::report::Warning;
use crate::request::{Header, NamedMatcher};

/// The type of an expression's pattern. The compiler prints this name when two literals must have
/// one type, or a `static` needs one, and nothing else of those errors is ours to word.
const UNNAMED: &str = "__Kmp_use_to_finder_or_a_declaration";

/// What one kind of pattern adds to its type.
pub(super) trait Definition {
    /// Items for a block, which implement the runtime's traits for `name`.
    fn impls(&self, private: &TokenStream, name: &Ident) -> TokenStream;

    /// The function that makes a matcher of the type's value.
    fn constructor(&self, private: &TokenStream) -> TokenStream;

    /// The matcher as a path, if the runtime has one for it.
    fn constant(&self, _root: &TokenStream, _name: &Ident) -> Option<TokenStream> {
        None
    }

    fn warnings(&self) -> &[Warning];

    /// An expression that holds the caller's own code among the `impls`, if there is any.
    fn callers_code(&self, _private: &TokenStream) -> Option<TokenStream> {
        None
    }
}

/// `inputs` are statements that go before the value, here and in a declaration.
pub(super) fn expression(
    root: &TokenStream,
    pattern: &impl Definition,
    inputs: Option<TokenStream>,
) -> TokenStream {
    let (private, name) = (&quote!(#root::__private), &Ident::new(UNNAMED, Span::call_site()));
    let (impls, copy) = (pattern.impls(private, name), copy(name));
    let (constructor, warnings) = (pattern.constructor(private), pattern.warnings());
    // A constant is promoted when it is borrowed, so iterators can outlive the expression.
    let value = pattern.constant(root, name);
    let value = value.unwrap_or_else(|| quote!(const { #constructor(#name) }));
    quote!({
        struct #name;
        #impls
        #copy
        #inputs
        #(#warnings)*
        #value
    })
}

pub(super) fn declaration(
    root: &TokenStream,
    header: &Header,
    item: &NamedMatcher<impl Definition>,
    inputs: Option<TokenStream>,
) -> TokenStream {
    let Header { attributes, visibility, name: matcher } = header;
    let NamedMatcher { keyword, matcher_type, pattern_type: name, pattern } = item;
    let private = &quote!(#root::__private);
    let (impls, copy) = (pattern.impls(private, name), copy(name));

    let (constructor, warnings) = (pattern.constructor(private), pattern.warnings());
    // An `expect` is met only by what is inside its item.
    let has_expectations = attributes.iter().any(|attribute| has(attribute, "expect"));
    let callers_code = pattern.callers_code(private).filter(|_| has_expectations).into_iter();
    let lints = quote!(#inputs #(#warnings)* #(let _ = #callers_code;)*);
    let value = quote!(#constructor(#name));
    let value = if lints.is_empty() { value } else { quote!({ #lints #value }) };

    let [on_matcher, on_type, on_impls] =
        [Part::Matcher, Part::Type, Part::Impls].map(|part| share(header, part));
    let (summary, shown) = (format!(" The pattern of `{matcher}`."), name.unraw().to_string());
    let matcher =
        quote_spanned!(frame(header)=> #visibility #keyword #matcher: #matcher_type = #value;);
    quote! {
        #on_matcher
        #matcher

        #[doc = #summary]
        #on_type
        #visibility struct #name;

        #on_impls
        const _: () = {
            #impls
            #copy
            // The derive binds `f`, which a caller may have taken.
            impl ::core::fmt::Debug for #name {
                #[inline]
                fn fmt(&self, __kmp_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __kmp_out.write_str(#shown)
                }
            }
        };
    }
}

/// The derives cost more to compile, and expand to an `unsafe impl`. The attribute tells Clippy
/// that nobody chose to write this out.
fn copy(name: &Ident) -> TokenStream {
    quote! {
        impl ::core::marker::Copy for #name {}
        #[automatically_derived]
        impl ::core::clone::Clone for #name { fn clone(&self) -> Self { *self } }
    }
}
