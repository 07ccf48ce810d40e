//! The plain constants and statics of a block. Each stays as it was written, and one that is a list
//! of literals can give a set its needles.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, Result, Token};

use super::syntax::{ONLY_LITERALS, error, inside, is, opened};
use crate::meta::Attribute;
use crate::parse::declaration::{attributes, split_generic, visibility};
use crate::tokens::{keep_precedence, literal};

/// `const NAME: Type = value`, where the type is not written as a `Matcher`.
pub(super) struct Constant {
    attributes: Vec<Attribute>,
    name: Ident,
    is_mutable: bool,
    /// All of it before the value.
    head: TokenStream,
    value: TokenStream,
    /// Whether its type could be a matcher under another name, or a slip for one.
    may_be_matcher: bool,
}

impl Constant {
    /// `item` is a declaration without its semicolon.
    pub(super) fn parse(item: &TokenStream) -> Option<Self> {
        let tokens = Vec::from_iter(item.clone());
        let (head, value) = tokens.split_at(equals_sign(&tokens)? + 1);
        let (head, value): (TokenStream, _) =
            (head.iter().cloned().collect(), value.iter().cloned().collect());
        let parse = |input: ParseStream<'_>| {
            let (attributes, _) = (attributes(input)?, visibility(input)?);
            if input.parse::<Option<Token![const]>>()?.is_none() {
                input.parse::<Token![static]>()?;
            }
            let is_mutable = input.parse::<Option<Token![mut]>>()?.is_some();
            let (name, _): (_, Token![:]) = (input.call(Ident::parse_any)?, input.parse()?);
            Ok((attributes, is_mutable, name, opened(input.parse()?)))
        };
        let (attributes, is_mutable, name, mut ty) = parse.parse2(head.clone()).ok()?;
        ty.pop();
        let path = ty.split(|token| is('<', token)).next()?;
        let is_path =
            path.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is(':', token));
        let outer = path.iter().rfind(|token| is_path && !is(':', token)).map(TokenTree::to_string);
        if ty.is_empty() || matches!(outer.as_deref(), Some("Matcher" | "SeqMatcher")) {
            return None;
        }
        let may_be_matcher = outer.as_deref() == Some("Finder")
            || split_generic.parse2(ty.into_iter().collect()).is_ok();
        Some(Self { attributes, name, is_mutable, head, value, may_be_matcher })
    }

    /// Whether it declares a set after all, as `const S: Alias<Name> = "a" | "b"` does.
    pub(super) fn is_set(&self, is_list: impl Fn(&Ident) -> bool) -> bool {
        self.may_be_matcher
            && match &opened(self.value.clone())[..] {
                [TokenTree::Ident(word), ..] if word == "_" => true,
                [TokenTree::Ident(word), TokenTree::Group(_), ..] => {
                    word == "hex" || word == "include_lines"
                }
                [TokenTree::Ident(name), rest @ ..] => {
                    is_list(name) && rest.first().is_none_or(|it| is('|', it) || is(',', it))
                }
                [TokenTree::Group(group), ..] => group.delimiter() != Delimiter::Brace,
                [first, ..] => !is(':', first) && !is('<', first),
                [] => true,
            }
    }

    pub(super) fn is_named(&self, name: &Ident) -> bool {
        self.name.unraw() == name.unraw()
    }

    /// Whether it has this name, and surely is no matcher.
    pub(super) fn is_list(&self, name: &Ident) -> bool {
        !self.may_be_matcher && self.is_named(name)
    }

    /// The conditions of its `cfg` attributes.
    pub(super) fn conditions(&self) -> Vec<TokenStream> {
        self.attributes.iter().filter_map(|attribute| attribute.meta.condition()).collect()
    }

    pub(super) fn written(&self) -> TokenStream {
        let (head, value) = (&self.head, keep_precedence(self.value.clone()));
        quote!(#head #value;)
    }

    /// The tokens of each needle: the elements of a list, the first fields of a table, or a lone
    /// literal. `used` is where a set names it.
    pub(super) fn needles(&self, used: &Ident) -> Result<Vec<Vec<TokenTree>>> {
        if self.is_mutable {
            let message = format!("`{used}` is a `static mut`, and a set's needles cannot change");
            return Err(Error::new(used.span(), message));
        }
        let value = opened(self.value.clone());
        let Some(list) = inside(Delimiter::Bracket, unborrowed(&value)) else {
            return Ok(vec![fixed(&value)?]);
        };
        if is_bytes(&list) {
            let message = format!(
                "`{used}` could be one needle or one for each byte; write it as `b\"...\"`, or \
                 write the bytes here with `|` between them"
            );
            return Err(Error::new(used.span(), message));
        }
        let elements = list.split(|token| is(',', token)).filter(|element| !element.is_empty());
        elements.map(|element| fixed(first_field(element).as_deref().unwrap_or(element))).collect()
    }
}

/// The `=` before the value. One between angle brackets is part of the type.
fn equals_sign(tokens: &[TokenTree]) -> Option<usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).find(|&at| {
        if is('<', &tokens[at]) {
            depth += 1;
        } else if is('>', &tokens[at]) && at > 0 && !is('-', &tokens[at - 1]) {
            depth = depth.saturating_sub(1);
        }
        depth == 0 && is('=', &tokens[at])
    })
}

fn unborrowed(tokens: &[TokenTree]) -> &[TokenTree] {
    match tokens {
        [mark, rest @ ..] if (is('&', mark) || is('*', mark)) && !rest.is_empty() => rest,
        _ => tokens,
    }
}

/// Of a row of a table: a tuple, or an array that is not one of bytes.
fn first_field(row: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let row = unborrowed(row);
    let array = || inside(Delimiter::Bracket, row).filter(|it| !it.iter().take(1).all(is_byte));
    let mut fields = inside(Delimiter::Parenthesis, row).or_else(array)?;
    fields.truncate(fields.iter().position(|token| is(',', token)).unwrap_or(fields.len()));
    Some(fields).filter(|field| !field.is_empty())
}

/// A literal, or an array of literal bytes. In anything else, such as `[!0, 1 | 2]`, Rust and a
/// set would read the same tokens as different things.
fn fixed(tokens: &[TokenTree]) -> Result<Vec<TokenTree>> {
    let bare = unborrowed(tokens);
    let is_array = || inside(Delimiter::Bracket, bare).is_some_and(|it| is_bytes(&it));
    if matches!(bare, [TokenTree::Literal(_)]) || is_array() {
        Ok(bare.to_vec())
    } else {
        Err(error(tokens, format!("this is not a literal; {ONLY_LITERALS}")))
    }
}

/// Whether the contents of some brackets are literal bytes.
fn is_bytes(contents: &[TokenTree]) -> bool {
    let is_part = |token| is(',', token) || is(';', token) || is_byte(token);
    !contents.is_empty() && contents.iter().all(is_part)
}

fn is_byte(token: &TokenTree) -> bool {
    matches!(literal(token), Some(Lit::Byte(_) | Lit::Int(_)))
}
