//! The errors that several parts of lowering give.

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Result};

/// `what` goes on to say what to write instead.
pub fn unsupported(span: Span, what: &str) -> Error {
    Error::new(span, format!("the specialiser's language has no {what}"))
}

/// The specialiser knows fewer coercions and operators than Rust, so the code may well be valid.
pub fn untypable(span: Span, expected: &str, found: &str) -> Error {
    let message = format!(
        "the specialiser needs {expected} here, and sees {found}; where Rust would convert it, \
         write that out, as with `*x`, `&x[..]` or a type on the `let`"
    );
    Error::new(span, message)
}

pub fn outside_constant(span: Span) -> Error {
    Error::new(span, "the specialiser cannot see a constant outside its block; move it inside")
}

pub fn check_arity(name: &Ident, expected: usize, found: usize) -> Result<()> {
    let plural = if expected == 1 { "" } else { "s" };
    let message = format!("`{name}` takes {expected} argument{plural}, not {found}");
    if expected == found { Ok(()) } else { Err(Error::new(name.span(), message)) }
}

/// Only the compiler knows whether code under `#[cfg]` is there.
pub fn refuse_cfg(attributes: &[Attribute]) -> Result<()> {
    let is_cfg = |one: &&Attribute| one.path().is_ident("cfg") || one.path().is_ident("cfg_attr");
    match attributes.iter().find(is_cfg) {
        Some(attribute) => Err(unsupported(attribute.span(), "`#[cfg]` inside a function")),
        None => Ok(()),
    }
}
