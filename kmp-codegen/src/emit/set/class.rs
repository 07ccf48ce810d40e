//! A class of bytes as a pattern.

use kmp_runtime::__private::any::Class;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The pattern that takes the bytes of `class`.
pub(super) fn class_pattern(class: Class) -> TokenStream {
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
