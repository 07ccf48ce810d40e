//! The comparisons of a set that ignores Unicode case. The cases of a character may differ in
//! length, so each is matched in turn, and leaves the rest of the text to the next.

use std::cmp::Reverse;

use kmp_runtime::__private::any::Needle;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::emit::number;
use crate::request::Set;

/// One block for each needle. From one start, more characters are a longer match.
pub(super) fn longest_at(set: &Set) -> TokenStream {
    let mut needles = Vec::from_iter(set.plan.needles().iter().enumerate());
    needles.retain(|(index, _)| !set.shadowed.contains(index));
    needles.sort_by_key(|(_, needle)| Reverse(needle.positions()));
    let blocks = needles.into_iter().filter_map(|(index, needle)| match needle {
        Needle::Chars(chars) => Some(block(index, chars)),
        _ => None,
    });
    quote! {
        #[inline]
        fn longest_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            #(#blocks)*
            None
        }
    }
}

fn block(index: usize, chars: &[Vec<char>]) -> TokenStream {
    let label = Lifetime::new(&format!("'needle_{index}"), Span::call_site());
    let steps = chars.iter().map(|cases| {
        let patterns = cases.iter().map(|case| {
            let bytes = case.to_string().into_bytes().into_iter().map(Literal::byte_character);
            quote!([#(#bytes,)* rest @ ..])
        });
        quote! {
            let rest = match rest {
                #(#patterns)|* => rest,
                _ => break #label,
            };
        }
    });
    let index = number(index);
    quote! {
        #label: {
            let rest = text;
            #(#steps)*
            return Some((#index, text.len() - rest.len()));
        }
    }
}
