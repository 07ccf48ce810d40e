//! Numbers and elements, as literals.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::needle::{Element, ElementType, Needle};

/// An item that fails to compile if an element is too wide for the target. The macro cannot see
/// the target, and in an expansion the compiler would cut the literal short in silence.
pub(super) fn width_check(needle: &Needle) -> Option<TokenStream> {
    const NARROWEST_POINTER: u32 = 16;
    let bits = Some(needle.pointer_bits()).filter(|&bits| bits > NARROWEST_POINTER)?;
    let name = needle.element_type.name();
    let message = format!("an element of this needle does not fit in `{name}` on this target");
    Some(quote!(
        const _: () = ::core::assert!(::core::primitive::usize::BITS >= #bits, #message);
    ))
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn literal(element: Element, element_type: ElementType) -> TokenStream {
    match element_type {
        ElementType::U8 => Literal::byte_character(element as u8).into_token_stream(),
        ElementType::Bool => (element != 0).into_token_stream(),
        ElementType::Char => char::from_u32(element as u32).into_token_stream(),
        ElementType::Integer { signed: true, .. } if (element as i128) < 0 => {
            let magnitude = Literal::u128_unsuffixed(element.wrapping_neg());
            quote!(-#magnitude)
        }
        ElementType::Integer { .. } => Literal::u128_unsuffixed(element).into_token_stream(),
    }
}
