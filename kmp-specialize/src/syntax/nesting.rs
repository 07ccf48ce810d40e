//! A bound on the depth of the syntax tree, taken before the parser recurses into it.
//!
//! Each token is weighed by the stack that an unoptimised parser may spend on it, until a later
//! token shows that the parser has come back.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::limits::NESTING;

const KEYWORD: usize = 4;
/// A bracket, or anything else that a type may nest in.
const LEVEL: usize = 8;
const GENERICS: usize = 16;

/// The words that an operand follows.
const PREFIXES: [&str; 11] =
    ["become", "box", "break", "dyn", "for", "if", "let", "match", "return", "while", "yield"];

pub fn check(tokens: &TokenStream) -> Result<()> {
    check_from(tokens.clone(), 0)
}

fn check_from(tokens: TokenStream, outer: usize) -> Result<()> {
    let mut depth = Depth::default();
    for token in tokens {
        depth.take(&token);
        let total = outer + depth.in_expression + depth.in_list;
        if total > NESTING {
            let message = "this is nested too deeply to specialise; name a part of it with `let`";
            return Err(Error::new(token.span(), message));
        }
        if let TokenTree::Group(group) = &token {
            check_from(group.stream(), total + LEVEL - 1)?;
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    #[default]
    Nothing,
    Word,
    Block,
    /// A literal or a bracket, or a `<` after one, which no generic argument can follow.
    Operand,
    Punct(char),
}

#[derive(Default)]
struct Depth {
    in_expression: usize,
    /// A comma ends an expression, but not generic arguments or a closure's parameters.
    in_list: usize,
    before_if: usize,
    previous: Previous,
}

impl Depth {
    fn take(&mut self, token: &TokenTree) {
        self.previous = match token {
            TokenTree::Punct(punct) => self.punct(punct.as_char()),
            TokenTree::Ident(word) => self.word(&word.to_string()),
            TokenTree::Literal(_) => Previous::Operand,
            TokenTree::Group(group) => {
                // A doc comment of many lines is many attributes, none inside another.
                self.in_expression += usize::from(self.previous != Previous::Punct('#'));
                let is_block = group.delimiter() == Delimiter::Brace;
                if is_block { Previous::Block } else { Previous::Operand }
            }
        };
    }

    fn punct(&mut self, punct: char) -> Previous {
        match (self.previous, punct) {
            (_, ';') | (Previous::Punct('='), '>') => (self.in_expression, self.in_list) = (0, 0),
            (_, ',') => self.in_expression = 0,
            (_, '#') => {}
            (Previous::Operand, '<') => {
                self.in_expression += 1;
                return Previous::Operand;
            }
            (_, '<') => self.in_list += GENERICS,
            (Previous::Punct('-'), '>') | (_, '\'') => self.in_expression += LEVEL,
            (_, '>') | (Previous::Punct('<'), '=') => {
                self.in_list = self.in_list.saturating_sub(GENERICS);
                self.in_expression += 1;
            }
            (Previous::Nothing | Previous::Punct(_), '&' | '*') => self.in_expression += LEVEL,
            (_, '|') => self.in_list += 2,
            _ => self.in_expression += 1,
        }
        Previous::Punct(punct)
    }

    fn word(&mut self, word: &str) -> Previous {
        if word == "else" {
            // The parser takes a chain of `else if` in a loop.
            (self.in_expression, self.in_list) = (self.before_if + 1, 0);
        } else if self.previous == Previous::Block && word != "as" && word != "in" {
            (self.in_expression, self.in_list) = (0, 0);
        }
        if word == "if" {
            self.before_if = self.in_expression;
        }
        self.in_expression += match word {
            "as" => 1,
            "const" | "fn" | "impl" | "mut" => LEVEL,
            _ if PREFIXES.contains(&word) => KEYWORD,
            _ => 0,
        };
        Previous::Word
    }
}
