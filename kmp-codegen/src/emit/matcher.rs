//! The pattern of `kmp!`: its implementation of the runtime's traits.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::literal::{literal, number, width_check};
use super::machine::{Machine, Protocol};
use super::pattern_type::Definition;
use super::scope::{reclaim, reclaimed};
use crate::Algorithm;
use crate::needle::{Needle, UNROLL_LIMIT};
use crate::plan::borders;
use crate::report::Warning;
use crate::request::{Pattern, Source};

/// The longest literal whose tables are left to const evaluation, which builds only those that
/// the program uses but is far slower than the macro.
const EVALUATED_LIMIT: usize = 1024;

impl Definition for Pattern {
    fn impls(&self, private: &TokenStream, name: &Ident) -> TokenStream {
        let pattern_type = PatternType { private, name, pattern: self };
        let needle = match &self.source {
            // The caller's expression must see the caller's names.
            Source::Constant { expression, .. } => return pattern_type.for_constant(expression),
            Source::Literal(needle) => needle,
        };
        let imports = reclaim(private);
        let impls = match needle.bytes() {
            Some(bytes) => pattern_type.for_bytes(needle, &bytes),
            None => pattern_type.for_sequence(needle),
        };
        let width_check = width_check(needle);
        quote!(#imports #impls #width_check)
    }

    fn constructor(&self, private: &TokenStream) -> TokenStream {
        if self.is_of_bytes() { quote!(#private::matcher) } else { quote!(#private::seq_matcher) }
    }

    fn constant(&self, root: &TokenStream, name: &Ident) -> Option<TokenStream> {
        self.is_of_bytes().then(|| quote!(#root::Matcher::<#name>::__CONSTANT))
    }

    fn warnings(&self) -> &[Warning] {
        match &self.source {
            Source::Constant { warnings, .. } => warnings,
            Source::Literal(_) => &[],
        }
    }

    fn callers_code(&self, private: &TokenStream) -> Option<TokenStream> {
        let Source::Constant { expression, .. } = &self.source else { return None };
        Some(quote!(#private::with_reader(#expression)))
    }
}

struct PatternType<'a> {
    /// The path of the runtime's hidden module.
    private: &'a TokenStream,
    name: &'a Ident,
    pattern: &'a Pattern,
}

impl PatternType<'_> {
    fn for_constant(&self, expression: &TokenStream) -> TokenStream {
        let Self { private, name, .. } = self;
        let case = self.case();
        let tables = self.evaluated(&quote!({ <#name as #private::Literal>::NEEDLE.len() }));
        quote! {
            impl #private::Literal for #name {
                const VALUE: Self = Self;
                const NEEDLE: &'static [::core::primitive::u8] =
                    #private::constant_needle!(#expression);
                #case
                type Tables = #tables;
            }
        }
    }

    fn for_bytes(&self, needle: &Needle, bytes: &[u8]) -> TokenStream {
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
            return literal_impl(self.evaluated(&quote!(#len)));
        }
        folded.reverse();
        let (forward, backward) = (self.packed(&forward), self.packed(&borders(&folded)));
        let scratch = number(if pattern.ignore_ascii_case { bytes.len() } else { 0 });
        let literal_impl = literal_impl(quote!(Self));
        quote! {
            #literal_impl
            impl #private::Tables for #name {
                const FORWARD: #private::Borders<'static> = #forward;
                const BACKWARD: #private::Borders<'static> = #backward;
                type TextScratch = #private::InlineTextScratch<#scratch>;
            }
        }
    }

    /// The tables that const evaluation builds for a needle of `len` bytes.
    fn evaluated(&self, len: &TokenStream) -> TokenStream {
        let private = &self.private;
        let scratch = self.pattern.ignore_ascii_case.then(|| quote!(, #len));
        quote!(#private::Evaluated<Self, #len #scratch>)
    }

    fn for_sequence(&self, needle: &Needle) -> TokenStream {
        let Self { private, name, .. } = self;
        let element = reclaimed(needle.element_type.name());
        let written = needle.elements.iter().map(|&element| literal(element, needle.element_type));
        let borders = borders(&needle.elements);
        let border = border(&borders);
        let resume = self.unrolled(needle).unwrap_or_else(|| {
            let borders = self.packed(&borders);
            quote! {
                #[inline]
                fn resume(state: usize, text: &[#element]) -> (usize, usize) {
                    #private::resume_by_table(
                        <Self as #private::SeqLiteral>::NEEDLE, #borders, state, text,
                    )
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
        let element = reclaimed(needle.element_type.name());
        Some(quote! {
            #[inline]
            fn resume(mut state: usize, text: &[#element]) -> (usize, usize) { #body }
        })
    }

    fn case(&self) -> Option<TokenStream> {
        self.pattern.ignore_ascii_case.then(|| {
            quote!(
                const IGNORE_ASCII_CASE: ::core::primitive::bool = true;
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
