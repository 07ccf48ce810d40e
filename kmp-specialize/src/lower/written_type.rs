//! Types as the source writes them.

use std::rc::Rc;

use syn::spanned::Spanned;
use syn::{Error, Expr, GenericArgument, Lit, PathArguments, Result};

use super::infer::Inference;
use crate::language::{Integer, Type};
use crate::syntax::bare;

pub fn lower(written: &syn::Type, inference: &mut Inference) -> Result<Type> {
    let mut part = |part: &syn::Type| lower(part, inference);
    let ty = match written {
        syn::Type::Paren(inner) => Some(part(&inner.elem)?),
        syn::Type::Group(inner) => Some(part(&inner.elem)?),
        syn::Type::Reference(to) if to.mutability.is_none() => Some(part(&to.elem)?.reference()),
        syn::Type::Slice(slice) => Some(Type::Slice(Rc::new(part(&slice.elem)?))),
        syn::Type::Array(of) => Some(Type::Array(Rc::new(part(&of.elem)?), length(&of.len)?)),
        syn::Type::Tuple(of) => {
            Some(Type::Tuple(of.elems.iter().map(part).collect::<Result<_>>()?))
        }
        syn::Type::Infer(_) => Some(inference.unknown()),
        syn::Type::Path(path) if path.qself.is_none() => {
            let segments = &path.path.segments;
            let last = &segments[segments.len() - 1];
            let is_standard = segments.len() == 1
                || ["core", "alloc", "std"].iter().any(|root| segments[0].ident == root);
            match (&*last.ident.to_string(), only_argument(&last.arguments)) {
                _ if !is_standard => None,
                ("Option", Some(inner)) => Some(Type::Option(Rc::new(part(inner)?))),
                ("Vec", Some(inner)) => Some(Type::Vec(Rc::new(part(inner)?))),
                (name, _) => scalar(name).filter(|_| last.arguments.is_none()),
            }
        }
        _ => None,
    };
    let message = "the specialiser does not know this type; it has integers, `bool`, `char`, \
                   `Option`, tuples, shared slices, arrays and `Vec`";
    ty.ok_or_else(|| Error::new(written.span(), message))
}

pub fn scalar(name: &str) -> Option<Type> {
    match name {
        "bool" => Some(Type::Bool),
        "char" => Some(Type::Char),
        _ => Integer::named(name).map(Type::Integer),
    }
}

pub fn length(written: &Expr) -> Result<usize> {
    match bare(written) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(len), .. }) => len.base10_parse(),
        _ => Err(Error::new(written.span(), "the length of an array must be a literal here")),
    }
}

fn only_argument(arguments: &PathArguments) -> Option<&syn::Type> {
    let PathArguments::AngleBracketed(list) = arguments else { return None };
    match list.args.first() {
        Some(GenericArgument::Type(inner)) if list.args.len() == 1 => Some(inner),
        _ => None,
    }
}
