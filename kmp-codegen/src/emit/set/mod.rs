//! The implementation of `Set` for the type of a `kmp_any!`. A small set has its comparisons and
//! its machine as code, and a large one has tables alone.

mod characters;
mod class;
mod comparisons;
mod machine;
mod tables;

use proc_macro2::{Ident, TokenStream};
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
        let Ok(tables) = plan.tables() else {
            return quote!(::core::compile_error!("there is not enough memory for this set"););
        };
        let scratch = [
            tables.machine_scratch(),
            tables.pending_scratch(),
            tables.splitter_scratch().div_ceil(2),
        ]
        .map(number);
        let code = plan.is_small().then(|| {
            let (comparisons, machine) = if plan.has_chars() {
                (characters::match_at(self), None)
            } else {
                (comparisons::match_at(self), Some(machine::functions(plan, &tables)))
            };
            let machine = machine.into_iter();
            quote! {
                const COMPARES_IN_CODE: ::core::primitive::bool = true;
                #comparisons
                #(const MACHINE_IS_CODE: ::core::primitive::bool = true; #machine)*
            }
        });
        let tables = tables::expression(private, &tables);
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
                type Scratch = #private::any::InlineScratch<#(#scratch),*>;
                const TABLES: &'static #private::any::Tables = #tables;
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
