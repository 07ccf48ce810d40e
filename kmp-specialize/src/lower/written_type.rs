//! Types as the source writes them.

use std::rc::Rc;

use syn::spanned::Spanned;
use syn::{Error, Expr, GenericArgument, PathArguments, Result};

use super::builder::Shared;
use crate::language::{Integer, Type};

impl Shared {
    pub fn written_type(&mut self, written: &syn::Type) -> Result<Type> {
        let mut part = |part: &syn::Type| self.written_type(part);
        let ty = match written {
            syn::Type::Paren(inner) => Some(part(&inner.elem)?),
            syn::Type::Group(inner) => Some(part(&inner.elem)?),
            syn::Type::Reference(to) if to.mutability.is_none() => {
                Some(part(&to.elem)?.reference())
            }
            syn::Type::Slice(slice) => Some(Type::Slice(Rc::new(part(&slice.elem)?))),
            syn::Type::Array(of) => {
                Some(Type::Array(Rc::new(part(&of.elem)?), self.length(&of.len)?))
            }
            syn::Type::Tuple(of) => {
                Some(Type::Tuple(of.elems.iter().map(part).collect::<Result<_>>()?))
            }
            syn::Type::Infer(_) => Some(self.inference.unknown()),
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
                   `Option`, tuples, shared slices, arrays and `Vec`, so keep others in functions outside the block";
        ty.ok_or_else(|| Error::new(written.span(), message))
    }

    pub fn length(&self, written: &Expr) -> Result<usize> {
        let message = "the specialiser needs this length as a literal, a constant of the block, or \
                       plain arithmetic on those; or write `vec![x; n]`";
        let len = self.numbers.value(written).and_then(|len| usize::try_from(len).ok());
        len.ok_or_else(|| Error::new(written.span(), message))
    }
}

pub fn scalar(name: &str) -> Option<Type> {
    match name {
        "bool" => Some(Type::Bool),
        "char" => Some(Type::Char),
        _ => Integer::named(name).map(Type::Integer),
    }
}

fn only_argument(arguments: &PathArguments) -> Option<&syn::Type> {
    let PathArguments::AngleBracketed(list) = arguments else { return None };
    match list.args.first() {
        Some(GenericArgument::Type(inner)) if list.args.len() == 1 => Some(inner),
        _ => None,
    }
}
