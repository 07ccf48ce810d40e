//! The code that settles a candidate: which needle, if any, matches at the start of a text.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use quote::quote;

use super::class_pattern;
use crate::emit::number;
use crate::request::Set;

/// One arm for each needle, longest first.
pub(super) fn longest_at(set: &Set) -> TokenStream {
    let fold = set.plan.ignores_ascii_case();
    let mut needles = Vec::from_iter(set.plan.needles().iter().enumerate());
    needles.retain(|(index, _)| !set.shadowed.contains(index));
    needles.sort_by_key(|(_, needle)| Reverse(needle.positions()));
    let arms = needles.into_iter().map(|(index, needle)| {
        let classes = (0..needle.positions()).map(|at| class_pattern(needle.class(at, fold)));
        let (index, len) = (number(index), number(needle.positions()));
        quote!([#(#classes,)* ..] => Some((#index, #len)),)
    });
    quote! {
        #[inline]
        fn longest_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            match text {
                #(#arms)*
                _ => None,
            }
        }
    }
}
