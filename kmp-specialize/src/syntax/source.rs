//! A block's items: functions, constants and requests.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, FnArg, ItemFn, PatType, Result, Token, Visibility};

use super::expression::bare;
use super::nesting;

pub struct Source {
    pub functions: Vec<Definition>,
    pub requests: Vec<Request>,
}

pub struct Definition {
    /// A `const` or a `static` is taken for a function with no parameters.
    pub item: ItemFn,
    pub is_constant: bool,
    /// The item as it was written. A function's last token is its body.
    pub tokens: Vec<TokenTree>,
}

/// `pub fn cube = power(_, 3);`
pub struct Request {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub constness: Option<Token![const]>,
    pub name: Ident,
    pub callee: Ident,
    /// `None` stands for `_`.
    pub arguments: Vec<Option<Expr>>,
}

pub fn parse(input: TokenStream) -> Result<Source> {
    nesting::check(&input)?;
    syn::parse2(input)
}

impl Parse for Source {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut source = Self { functions: Vec::new(), requests: Vec::new() };
        while !input.is_empty() {
            if is_request(input)? {
                source.requests.push(input.parse()?);
            } else {
                source.functions.push(input.parse()?);
            }
        }
        Ok(source)
    }
}

fn is_request(input: ParseStream) -> Result<bool> {
    let ahead = input.fork();
    ahead.call(Attribute::parse_outer)?;
    ahead.parse::<Visibility>()?;
    if starts_constant(&ahead) {
        return Ok(false);
    }
    ahead.parse::<Option<Token![const]>>()?;
    if !ahead.peek(Token![fn]) {
        let expected = "expected a plain function, a constant, or a request such as \
                        `fn cube = power(_, 3);`; other items go outside the block";
        return Err(ahead.error(expected));
    }
    Ok(ahead.peek3(Token![=]))
}

fn starts_constant(input: ParseStream) -> bool {
    (input.peek(Token![const]) || input.peek(Token![static])) && input.peek3(Token![:])
}

/// `None` if the input is not at a constant, and then it has not moved.
fn constant_as_function(input: ParseStream) -> Result<Option<ItemFn>> {
    let ahead = input.fork();
    let (attributes, _) = (ahead.call(Attribute::parse_outer)?, ahead.parse::<Visibility>()?);
    if !starts_constant(&ahead) {
        return Ok(None);
    }
    let (name, ty, value) = match input.parse()? {
        syn::Item::Const(item) => (item.ident, item.ty, item.expr),
        syn::Item::Static(item) => (item.ident, item.ty, item.expr),
        _ => return Err(ahead.error("expected a constant with a value")),
    };
    syn::parse2(quote::quote!(#(#attributes)* fn #name() -> #ty { #value })).map(Some)
}

pub fn parameters(item: &ItemFn) -> impl Iterator<Item = &PatType> {
    item.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(parameter) => Some(parameter),
        FnArg::Receiver(_) => None,
    })
}

impl Parse for Definition {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut cursor = input.cursor();
        let constant = constant_as_function(input)?;
        let is_constant = constant.is_some();
        let item = constant.map_or_else(|| input.parse(), Ok)?;
        let mut tokens = Vec::new();
        while cursor < input.cursor() {
            let Some((token, rest)) = cursor.token_tree() else { break };
            tokens.push(token);
            cursor = rest;
        }
        Ok(Self { item, is_constant, tokens })
    }
}

impl Parse for Request {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let (visibility, constness) = (input.parse()?, input.parse()?);
        input.parse::<Token![fn]>()?;
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        if !input.peek2(syn::token::Paren) {
            let message = "expected a call of a function of this block, such as `power(_, 3)`";
            return Err(Error::new(input.span(), message));
        }
        let callee = input.parse()?;
        let list;
        syn::parenthesized!(list in input);
        let arguments = list.parse_terminated(Expr::parse, Token![,])?.into_iter();
        let arguments = arguments.map(|one| (!matches!(bare(&one), Expr::Infer(_))).then_some(one));
        let arguments = arguments.collect();
        input.parse::<Token![;]>()?;
        Ok(Self { attributes, visibility, constness, name, callee, arguments })
    }
}
