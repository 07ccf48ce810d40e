//! Matchers: a type for the pattern, and its implementation of the runtime's traits.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::machine::{Machine, Protocol};
use super::{literal, number, type_name, width_check};
use crate::Algorithm;
use crate::needle::{ElementType, Needle, UNROLL_LIMIT};
use crate::plan::borders;
use crate::request::{Header, NamedMatcher, Pattern, Source};

/// The longest literal whose tables are left to const evaluation, which builds only those that
/// the program uses but is far slower than the macro.
const EVALUATED_LIMIT: usize = 1024;

pub(super) fn expression(root: &TokenStream, pattern: &Pattern) -> TokenStream {
    // Items are not hygienic, so this name must hide none that a constant needle could use.
    let name = &Ident::new("__KmpPattern", Span::call_site());
    let pattern_type = PatternType { private: quote!(#root::__private), name, pattern };
    let (impls, value) = (pattern_type.impls(), pattern_type.matcher());
    // A constant is promoted when it is borrowed, so iterators can outlive the expression.
    quote!({
        struct #name;
        #(#impls)*
        const { #value }
    })
}

pub(super) fn declaration(root: &TokenStream, header: &Header, item: &NamedMatcher) -> TokenStream {
    let Header { attributes, visibility, name: constant } = header;
    let NamedMatcher { keyword, matcher_type, pattern_type: name, pattern } = item;
    let pattern_type = PatternType { private: quote!(#root::__private), name, pattern };
    let (impls, value) = (pattern_type.impls(), pattern_type.matcher());

    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions = quote!(#(#conditions)*);
    let summary = format!(" The pattern of `{constant}`.");
    quote! {
        #(#attributes)*
        #visibility #keyword #constant: #matcher_type = #value;

        #conditions
        #[doc = #summary]
        #[derive(::core::fmt::Debug)]
        #visibility struct #name;

        #(#conditions #impls)*
    }
}

struct PatternType<'a> {
    /// The path of the runtime's hidden module.
    private: TokenStream,
    name: &'a Ident,
    pattern: &'a Pattern,
}

impl PatternType<'_> {
    fn matcher(&self) -> TokenStream {
        let Self { private, name, pattern } = self;
        match &pattern.source {
            Source::Literal(needle) if needle.element_type != ElementType::U8 => {
                quote!(#private::seq_matcher(#name))
            }
            _ => quote!(#private::matcher(#name)),
        }
    }

    fn impls(&self) -> Vec<TokenStream> {
        let name = self.name;
        // The derives cost more to compile, and expand to an `unsafe impl`. The attribute tells
        // Clippy that nobody chose to write this out.
        let mut impls = vec![
            quote!(impl ::core::marker::Copy for #name {}),
            quote! {
                #[automatically_derived]
                impl ::core::clone::Clone for #name { fn clone(&self) -> Self { *self } }
            },
        ];
        match &self.pattern.source {
            Source::Constant(expression) => impls.push(self.for_constant(expression)),
            Source::Literal(needle) => match needle.bytes() {
                Some(bytes) => impls.extend(self.for_bytes(needle, &bytes)),
                None => {
                    impls.push(self.for_sequence(needle));
                    impls.extend(width_check(needle));
                }
            },
        }
        impls
    }

    fn for_constant(&self, expression: &TokenStream) -> TokenStream {
        let Self { private, name, .. } = self;
        let case = self.case();
        let tables = self.evaluated(&quote!({ <#name as #private::Literal>::NEEDLE.len() }));
        quote! {
            impl #private::Literal for #name {
                const VALUE: Self = Self;
                const NEEDLE: &'static [u8] = #private::constant_needle!(#expression);
                #case
                type Tables = #tables;
            }
        }
    }

    fn for_bytes(&self, needle: &Needle, bytes: &[u8]) -> Vec<TokenStream> {
        let Self { private, name, pattern } = self;
        let mut folded = needle.folded(pattern.ignore_ascii_case);
        let forward = borders(&folded);
        let (written, case, border) = (Literal::byte_string(bytes), self.case(), border(&forward));
        let resume = self.unrolled(needle);
        let literal_impl = |tables| {
            quote! {
                impl #private::Literal for #name {
                    const VALUE: Self = Self;
                    const NEEDLE: &'static [u8] = #written;
                    #case
                    #border
                    type Tables = #tables;
                    #resume
                }
            }
        };
        if bytes.len() <= EVALUATED_LIMIT {
            let len = number(bytes.len());
            return vec![literal_impl(self.evaluated(&quote!(#len)))];
        }
        folded.reverse();
        let (forward, backward) = (self.packed(&forward), self.packed(&borders(&folded)));
        let room = number(if pattern.ignore_ascii_case { bytes.len() } else { 0 });
        let tables_impl = quote! {
            impl #private::Tables for #name {
                const FORWARD: #private::Borders<'static> = #forward;
                const BACKWARD: #private::Borders<'static> = #backward;
                type Room = #private::InlineRoom<#room>;
            }
        };
        vec![literal_impl(quote!(Self)), tables_impl]
    }

    /// The tables that const evaluation builds for a needle of `len` bytes.
    fn evaluated(&self, len: &TokenStream) -> TokenStream {
        let private = &self.private;
        let room = self.pattern.ignore_ascii_case.then(|| quote!(, #len));
        quote!(#private::Evaluated<Self, #len #room>)
    }

    fn for_sequence(&self, needle: &Needle) -> TokenStream {
        let Self { private, name, .. } = self;
        let element = type_name(needle.element_type);
        let written = needle.elements.iter().map(|&element| literal(element, needle.element_type));
        let borders = borders(&needle.elements);
        let border = border(&borders);
        let resume = self.unrolled(needle).unwrap_or_else(|| {
            let borders = self.packed(&borders);
            quote! {
                #[inline]
                fn resume(state: usize, text: &[#element]) -> (usize, usize) {
                    let needle = <Self as #private::SeqLiteral>::NEEDLE;
                    #private::resume_by_table(needle, #borders, state, text)
                }
            }
        });
        quote! {
            impl #private::SeqLiteral for #name {
                type Element = #element;
                const VALUE: Self = Self;
                const NEEDLE: &'static [#element] = &[#(#written),*];
                #border
                #resume
            }
        }
    }

    /// The generated machine, if the needle has states and not too many.
    fn unrolled(&self, needle: &Needle) -> Option<TokenStream> {
        if !(1..=UNROLL_LIMIT).contains(&needle.elements.len()) {
            return None;
        }
        let ignore_ascii_case = self.pattern.ignore_ascii_case;
        let plan = &needle.plan(Algorithm::Kmp, ignore_ascii_case);
        let protocol = Protocol::Resume;
        let body = Machine { needle, plan, protocol, ignore_ascii_case, trace: false }.body();
        let element = type_name(needle.element_type);
        Some(quote! {
            #[inline]
            fn resume(mut state: usize, text: &[#element]) -> (usize, usize) { #body }
        })
    }

    fn case(&self) -> Option<TokenStream> {
        self.pattern.ignore_ascii_case.then(|| {
            quote!(
                const IGNORE_ASCII_CASE: bool = true;
            )
        })
    }

    fn packed(&self, borders: &[usize]) -> TokenStream {
        let mut bytes = Vec::with_capacity(3 * borders.len());
        for border in borders {
            bytes.extend_from_slice(&border.to_le_bytes()[..3]);
        }
        let (private, bytes) = (&self.private, Literal::byte_string(&bytes));
        quote!(#private::Borders::Packed(#bytes))
    }
}

fn border(borders: &[usize]) -> TokenStream {
    let border = number(borders.last().copied().unwrap_or(0));
    quote!(const BORDER: usize = #border;)
}
