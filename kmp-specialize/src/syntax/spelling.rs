//! Tokens as text.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

/// One spelling for `a` and `r#a`, which is raw only if it must be.
pub fn name_of(ident: &Ident) -> String {
    let written = ident.to_string();
    match written.strip_prefix("r#") {
        Some(plain) if plain != "gen" && syn::parse_str::<Ident>(plain).is_ok() => plain.to_owned(),
        _ => written,
    }
}

/// Every name that is written in it.
pub fn names_in(syntax: &impl quote::ToTokens) -> HashSet<String> {
    let (mut names, mut pending) = (HashSet::new(), vec![syntax.to_token_stream()]);
    while let Some(tokens) = pending.pop() {
        for token in tokens {
            match token {
                TokenTree::Ident(ident) => _ = names.insert(name_of(&ident)),
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    names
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

/// An expression as `assert!` quotes it, with spaces round its binary operators.
pub fn spell_expression(tokens: TokenStream) -> String {
    let (mut text, mut operator) = (String::new(), String::new());
    let (mut follows_operand, mut in_parameters) = (false, false);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let TokenTree::Punct(punct) = &token else {
            let word = match &token {
                TokenTree::Group(group) => {
                    match (group.delimiter(), spell_expression(group.stream())) {
                        (Delimiter::Parenthesis, inner) => format!("({inner})"),
                        (Delimiter::Bracket, inner) => format!("[{inner}]"),
                        (Delimiter::Brace, inner) => format!("{{ {inner} }}"),
                        (Delimiter::None, inner) => inner,
                    }
                }
                _ => token.to_string(),
            };
            if follows_operand && !word.starts_with(['(', '[']) {
                text.push(' ');
            }
            follows_operand = !["as", "else", "if", "let", "match"].contains(&&*word);
            text.extend([&*word, if follows_operand { "" } else { " " }]);
            continue;
        };
        operator.push(punct.as_char());
        if let (Spacing::Joint, Some(TokenTree::Punct(next))) = (punct.spacing(), tokens.peek()) {
            let longer = format!("{operator}{}", next.as_char());
            if "== != <= >= && || << >> :: .. ..= =>".split(' ').any(|one| one == longer) {
                continue;
            }
        }
        let (before, after) = match &*operator {
            "." | "::" | ".." | "..=" | "!" | "?" => ("", ""),
            "," | ";" | ":" => ("", " "),
            "|" if in_parameters || !follows_operand => {
                in_parameters = !in_parameters;
                ("", if in_parameters { "" } else { " " })
            }
            _ if follows_operand => (" ", " "),
            _ => ("", ""),
        };
        text.extend([before, &operator, after]);
        follows_operand = std::mem::take(&mut operator) == "?";
    }
    text
}
