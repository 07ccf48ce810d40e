//! The implementation of `Set` for the type of a `kmp_any!`. A small set has its comparisons and
//! its machine as code, and a large one has tables alone.

mod characters;
mod comparisons;
mod machine;

use kmp_runtime::__private::any::Class;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::number;
use super::pattern_type::Definition;
use super::scope::reclaim;
use crate::needle::Needle;
use crate::report::Warning;
use crate::request::{Pattern, Set, Source};

impl Definition for Set {
    fn impls(&self, private: &TokenStream, name: &Ident) -> TokenStream {
        let plan = &self.plan;
        let constants = plan.constants().into_iter().map(|(name, bytes)| {
            let (name, bytes) = (Ident::new(name, Span::call_site()), Literal::byte_string(&bytes));
            quote!(const #name: &'static [u8] = #bytes;)
        });
        let (words, slots, text) = plan.room();
        let (words, slots, text) = (number(words), number(slots), number(text));
        let code = plan.is_small().then(|| {
            if plan.has_chars() {
                return characters::longest_at(self);
            }
            let (comparisons, machine) = (comparisons::longest_at(self), machine::functions(plan));
            quote! {
                const IS_CODE: ::core::primitive::bool = true;
                #comparisons
                #machine
            }
        });
        // One plain needle is searched for as `kmp!` does.
        let (before, only) = match plan.only() {
            Some(bytes) => {
                let source = Source::Literal(Needle::from_bytes(bytes));
                let pattern = Pattern { source, ignore_ascii_case: plan.ignores_ascii_case() };
                let only = quote! {
                    type Only = Self;
                    const ONLY: ::core::option::Option<&'static #private::any::One<Self>> =
                        ::core::option::Option::Some(&#private::matcher(Self));
                };
                (pattern.impls(private, name), only)
            }
            None => (reclaim(private), quote!(type Only = #private::any::Several;)),
        };
        quote! {
            #before
            impl #private::any::Set for #name {
                #code
                #only
                type Room = #private::any::InlineRoom<#words, #slots, #text>;
                #(#constants)*
            }
        }
    }

    fn constructor(&self, private: &TokenStream) -> TokenStream {
        quote!(#private::any::matcher)
    }

    fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// The pattern that takes the bytes of `class`.
fn class_pattern(class: Class) -> TokenStream {
    if class == Class::ALL {
        return quote!(_);
    }
    let ranges = class.ranges().map(|(low, high)| {
        let (first, last) = (Literal::byte_character(low), Literal::byte_character(high));
        match high - low {
            0 => quote!(#first),
            1 => quote!(#first | #last),
            _ => quote!(#first..=#last),
        }
    });
    quote!(#(#ranges)|*)
}
