//! The comparisons of a set that ignores Unicode case. The cases of a character may differ in
//! length, so each is matched in turn, and leaves the rest of the text to the next.

use kmp_runtime::__private::any::Needle;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::emit::number;
use crate::request::Set;

/// One block for each needle. From one start, more characters are a longer match.
pub(super) fn match_at(set: &Set) -> TokenStream {
    let blocks = set.reported().filter_map(|(index, needle)| match needle {
        Needle::Chars(chars) => Some(block(index, chars)),
        _ => None,
    });
    quote! {
        #[inline]
        fn match_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            #(#blocks)*
            None
        }
    }
}

fn block(index: usize, chars: &[Vec<char>]) -> TokenStream {
    let label = Lifetime::new(&format!("'needle_{index}"), Span::call_site());
    let steps = chars.iter().map(|cases| {
        let arms = cases.iter().map(|case| {
            let bytes = case.to_string().into_bytes().into_iter().map(Literal::byte_character);
            quote!([#(#bytes,)* rest @ ..] => rest,)
        });
        quote! {
            let rest = match rest {
                #(#arms)*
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
