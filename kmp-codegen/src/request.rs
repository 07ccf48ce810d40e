//! What a call of `kmp!` or `kmp_any!` asks for, once it is known to be valid.

use kmp_runtime::__private::any::{self, Plan};
use proc_macro2::{Ident, TokenStream};

use crate::Algorithm;
use crate::meta::Attribute;
use crate::needle::{ElementType, Needle};
use crate::report::Warning;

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

impl Pattern {
    pub(crate) fn element_type(&self) -> ElementType {
        match &self.source {
            Source::Literal(needle) => needle.element_type,
            Source::Constant { .. } => ElementType::U8,
        }
    }

    pub(crate) fn is_of_bytes(&self) -> bool {
        self.element_type() == ElementType::U8
    }
}

pub(crate) enum Source {
    Literal(Needle),
    /// An expression whose bytes only the compiler can work out.
    Constant {
        expression: TokenStream,
        warnings: Vec<Warning>,
    },
}

pub(crate) struct Declaration {
    pub(crate) header: Header,
    pub(crate) item: Item,
}

/// What every kind of declaration has.
pub(crate) struct Header {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
}

pub(crate) enum Item {
    Matcher(NamedMatcher<Pattern>),
    Function(Program),
}

/// `const NAME: Matcher<Name> = "abac";`
pub(crate) struct NamedMatcher<P> {
    /// `const` or `static`.
    pub(crate) keyword: Ident,
    /// The type as it was written, so that the caller's import is used.
    pub(crate) matcher_type: TokenStream,
    pub(crate) pattern_type: Ident,
    pub(crate) pattern: P,
}

/// `fn name = "abac";`
pub(crate) struct Program {
    pub(crate) needle: Needle,
    pub(crate) algorithm: Algorithm,
    pub(crate) ignore_ascii_case: bool,
    pub(crate) trace: bool,
}

pub(crate) enum SetRequest {
    /// `kmp_any!("GET" | "POST")`
    Expression(Set),
    /// `kmp_any! { const ...; }`
    Declarations {
        /// The items that are no sets, as they were written.
        constants: TokenStream,
        sets: Vec<(Header, NamedMatcher<Set>)>,
    },
}

/// What a matcher of several needles searches for.
pub(crate) struct Set {
    pub(crate) plan: Plan,
    /// The needles that `find` never reports, in order.
    pub(crate) shadowed: Vec<usize>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) inputs: Vec<Input>,
}

/// Where some needles of a set came from, other than its own tokens.
pub(crate) enum Input {
    /// The whole path of a list of lines.
    File(String),
    /// A constant of the block, with those of its `cfg` conditions that the set lacks.
    Constant { name: Ident, conditions: Vec<TokenStream> },
}

impl Set {
    /// The needles that `find` can report, with their indices, as the rule prefers them.
    pub(crate) fn reported(&self) -> impl Iterator<Item = (usize, &any::Needle)> {
        let ranked = self.plan.ranked().into_iter();
        let reported = ranked.filter(|index| !self.shadowed.contains(index));
        reported.map(|index| (index, &self.plan.needles()[index]))
    }
}
