//! From a [`Request`] to tokens.

mod attributes;
pub(crate) mod function;
mod inputs;
mod machine;
mod matcher;
mod pattern_type;
mod scope;
mod set;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::needle::{Element, ElementType, Needle};
use crate::request::{Declaration, Item, Request, Set, SetRequest};

pub(crate) fn request(root: &TokenStream, request: &Request) -> TokenStream {
    let declare = |Declaration { header, item }: &Declaration| match item {
        Item::Matcher(named) => pattern_type::declaration(root, header, named, None),
        Item::Function(program) => function::declaration(header, program),
    };
    match request {
        Request::Expression(pattern) => pattern_type::expression(root, pattern, None),
        Request::Declarations(declarations) => declarations.iter().map(declare).collect(),
    }
}

pub(crate) fn set_request(root: &TokenStream, request: &SetRequest) -> TokenStream {
    let inputs = |set: &Set| Some(inputs::statements(&set.inputs));
    match request {
        SetRequest::Expression(set) => pattern_type::expression(root, set, inputs(set)),
        SetRequest::Declarations { constants, sets } => {
            let sets = sets.iter().map(|(header, named)| {
                pattern_type::declaration(root, header, named, inputs(&named.pattern))
            });
            quote!(#constants #(#sets)*)
        }
    }
}

/// An item that fails to compile if an element is too wide for the target. The macro cannot see
/// the target, and in an expansion the compiler would cut the literal short in silence.
fn width_check(needle: &Needle) -> Option<TokenStream> {
    const NARROWEST_POINTER: u32 = 16;
    let bits = Some(needle.pointer_bits()).filter(|&bits| bits > NARROWEST_POINTER)?;
    let name = needle.element_type.name();
    let message = format!("an element of this needle does not fit in `{name}` on this target");
    Some(quote!(
        const _: () = ::core::assert!(::core::primitive::usize::BITS >= #bits, #message);
    ))
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn literal(element: Element, element_type: ElementType) -> TokenStream {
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
