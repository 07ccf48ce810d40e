//! Attributes, read only as far as a declaration needs. syn's own types for them come with its
//! feature `derive`, which would more than double the time that every user spends compiling it.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::tokens::{punctuation, visible};

/// `#[meta]`
pub(crate) struct Attribute {
    pub(crate) written: TokenStream,
    pub(crate) meta: Meta,
}

/// What an attribute has between its brackets, or one of the arguments in that.
#[derive(Clone)]
pub(crate) struct Meta(pub(crate) TokenStream);

impl Meta {
    /// Its path, if that is one word.
    pub(crate) fn name(&self) -> Option<Ident> {
        match &self.tokens()[..] {
            [_, next, ..] if punctuation(next) == Some(':') => None,
            [TokenTree::Ident(name), ..] => Some(name.clone()),
            _ => None,
        }
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name().is_some_and(|own| own == name)
    }

    /// `name`, of `tool::name`.
    pub(crate) fn last_word(&self) -> String {
        self.tokens().last().map(TokenTree::to_string).unwrap_or_default()
    }

    /// What stands between the commas of `name(a, b)`.
    pub(crate) fn arguments(&self) -> Vec<Self> {
        let [_, TokenTree::Group(list)] = &self.tokens()[..] else { return Vec::new() };
        Vec::from_iter(list.stream())
            .split(|token| punctuation(token) == Some(','))
            .filter(|argument| !argument.is_empty())
            .map(|argument| Self(argument.iter().cloned().collect()))
            .collect()
    }

    /// The condition of a `cfg`.
    pub(crate) fn condition(&self) -> Option<TokenStream> {
        self.arguments().pop().filter(|_| self.is("cfg")).map(|argument| argument.0)
    }

    /// The condition and the attributes of a `cfg_attr`.
    pub(crate) fn conditional(&self) -> Option<(TokenStream, Vec<Self>)> {
        let mut arguments = self.is("cfg_attr").then(|| self.arguments())?.into_iter();
        Some((arguments.next()?.0, arguments.collect()))
    }

    fn tokens(&self) -> Vec<TokenTree> {
        visible(self.0.clone())
    }
}
