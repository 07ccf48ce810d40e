//! A bound on the depth of the syntax tree, taken before the parser recurses into it.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::limits::NESTING;

/// The words that an operand follows.
const PREFIXES: [&str; 12] =
    ["become", "box", "break", "dyn", "fn", "for", "if", "impl", "let", "match", "return", "while"];

pub fn check(tokens: &TokenStream) -> Result<()> {
    check_from(tokens.clone(), 0)
}

fn check_from(tokens: TokenStream, outer: usize) -> Result<()> {
    // A comma ends an expression, but not generic arguments or a closure's parameters.
    let (mut in_expression, mut in_list) = (0, 0);
    let mut before_if = 0;
    let mut previous: Option<TokenTree> = None;
    for token in tokens {
        let follows_block = matches!(&previous, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
        let follows_equals = matches!(&previous, Some(TokenTree::Punct(punct)) if punct.as_char() == '=' && punct.spacing() == Spacing::Joint);
        match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => (in_expression, in_list) = (0, 0),
                '>' if follows_equals => (in_expression, in_list) = (0, 0),
                ',' => in_expression = 0,
                // A doc comment of many lines is many attributes, none inside another.
                '#' => {}
                '<' | '|' => in_list += 2,
                _ => in_expression += 1,
            },
            TokenTree::Ident(word) => {
                let word = word.to_string();
                if word == "else" {
                    // The parser takes a chain of `else if` in a loop.
                    in_expression = before_if + 1;
                } else if follows_block && word != "as" && word != "in" {
                    (in_expression, in_list) = (0, 0);
                }
                if word == "if" {
                    before_if = in_expression;
                }
                if PREFIXES.contains(&&*word) || word == "yield" {
                    in_expression += 4;
                } else if word == "as" {
                    in_expression += 1;
                }
            }
            TokenTree::Group(_) => {
                let is_attribute =
                    matches!(&previous, Some(TokenTree::Punct(punct)) if punct.as_char() == '#');
                in_expression += usize::from(!is_attribute);
            }
            TokenTree::Literal(_) => {}
        }
        let depth = outer + in_expression + in_list;
        if depth > NESTING {
            let message = "this is nested too deeply to specialise; name a part of it with `let`";
            return Err(Error::new(token.span(), message));
        }
        if let TokenTree::Group(group) = &token {
            check_from(group.stream(), depth + 7)?;
        }
        previous = Some(token);
    }
    Ok(())
}
