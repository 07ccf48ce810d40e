//! From a [`Request`] to tokens.

mod attributes;
pub(crate) mod function;
mod inputs;
mod literal;
mod machine;
mod matcher;
mod pattern_type;
mod scope;
mod set;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use self::literal::number;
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
