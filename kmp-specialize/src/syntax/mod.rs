//! The first stage: a block's tokens, as functions and requests.

mod nesting;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, ItemFn, Result, Token, Visibility};

pub struct Source {
    pub functions: Vec<Definition>,
    pub requests: Vec<Request>,
}

pub struct Definition {
    pub item: ItemFn,
    /// The function as it was written. The last token is its body.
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
    ahead.parse::<Option<Token![const]>>()?;
    if !ahead.peek(Token![fn]) {
        return Err(
            ahead.error("expected a plain function, or a request such as `fn cube = power(_, 3);`")
        );
    }
    Ok(ahead.peek3(Token![=]))
}

impl Parse for Definition {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut cursor = input.cursor();
        let item = input.parse()?;
        let mut tokens = Vec::new();
        while cursor < input.cursor() {
            let Some((token, rest)) = cursor.token_tree() else { break };
            tokens.push(token);
            cursor = rest;
        }
        Ok(Self { item, tokens })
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

/// The expression without parentheses, visible or not.
pub fn bare(mut expression: &Expr) -> &Expr {
    loop {
        expression = match expression {
            Expr::Paren(inner) => &inner.expr,
            Expr::Group(inner) => &inner.expr,
            _ => return expression,
        }
    }
}

/// The text of a path, an attribute or the like, with spaces only where one would write them.
pub fn spell(syntax: &impl quote::ToTokens) -> String {
    let (mut text, mut follows_word) = (String::new(), false);
    for token in syntax.to_token_stream() {
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        if std::mem::replace(&mut follows_word, is_word) && is_word {
            text.push(' ');
        }
        text += &match token {
            TokenTree::Punct(comma) if comma.as_char() == ',' => ", ".to_owned(),
            TokenTree::Punct(equals) if equals.as_char() == '=' && !text.ends_with(['=', ' ']) => {
                " = ".to_owned()
            }
            TokenTree::Group(group) => match (group.delimiter(), spell(&group.stream())) {
                (Delimiter::Parenthesis, inner) => format!("({inner})"),
                (Delimiter::Bracket, inner) => format!("[{inner}]"),
                (Delimiter::Brace, _) => group.to_string(),
                (Delimiter::None, inner) => inner,
            },
            other => other.to_string(),
        };
    }
    text
}
