//! The first stage: a block's tokens, parsed as functions, constants and requests.
//!
//! Nothing recurses into the tokens before their depth is bounded.

mod expression;
mod nesting;
mod source;
mod spelling;

pub use self::expression::{attributes, bare, first_span};
pub use self::source::{Definition, Request, Source, parameters, parse};
pub use self::spelling::{name_of, names_in, spell, spell_expression};
