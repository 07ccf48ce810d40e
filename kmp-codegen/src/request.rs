//! What a call of `kmp!` asks for, once it is known to be valid.

use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Type, Visibility};

use crate::Algorithm;
use crate::needle::Needle;

pub(crate) enum Request {
    /// `kmp!("abac")`
    Expression(Pattern),
    /// `kmp! { const ...; fn ...; }`
    Declarations(Vec<Declaration>),
}

/// What a matcher searches for.
pub(crate) struct Pattern {
    pub(crate) source: Source,
    pub(crate) ignore_ascii_case: bool,
}

pub(crate) enum Source {
    Literal(Needle),
    /// An expression whose bytes only the compiler can work out.
    Constant(TokenStream),
}

pub(crate) struct Declaration {
    pub(crate) header: Header,
    pub(crate) item: Item,
}

/// What every kind of declaration has.
pub(crate) struct Header {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
}

pub(crate) enum Item {
    Matcher(NamedMatcher),
    Function(Program),
}

/// `const NAME: Matcher<Name> = "abac";`
pub(crate) struct NamedMatcher {
    /// `const` or `static`.
    pub(crate) keyword: Ident,
    /// The type as it was written, so that the caller's import is used.
    pub(crate) matcher_type: Box<Type>,
    pub(crate) pattern_type: Ident,
    pub(crate) pattern: Pattern,
}

/// `fn name = "abac";`
pub(crate) struct Program {
    pub(crate) needle: Needle,
    pub(crate) algorithm: Algorithm,
    pub(crate) ignore_ascii_case: bool,
    pub(crate) trace: bool,
}
