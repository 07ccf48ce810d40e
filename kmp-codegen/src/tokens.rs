//! Tokens, and the invisible groups in which `macro_rules!` forwards its fragments.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Lit, Result};

pub(crate) fn literal(token: &TokenTree) -> Option<Lit> {
    match token {
        TokenTree::Literal(literal) => Some(Lit::new(literal.clone())),
        _ => None,
    }
}

pub(crate) fn punctuation(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// Takes the tokens up to `end` or to the end of the input, and then `end` itself.
pub(crate) fn through(end: char, input: ParseStream<'_>) -> Result<(TokenStream, Option<Span>)> {
    let mut tokens = Vec::new();
    while !input.is_empty() {
        match input.parse()? {
            TokenTree::Punct(punct) if punct.as_char() == end => {
                return Ok((tokens.into_iter().collect(), Some(punct.span())));
            }
            token => tokens.push(token),
        }
    }
    Ok((tokens.into_iter().collect(), None))
}

/// The tokens, with the contents of each invisible group in its place.
pub(crate) fn visible(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => visible(group.stream()),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// Opens each invisible group that holds a whole declaration, as `$declaration:item` does.
pub(crate) fn open_items(tokens: TokenStream) -> TokenStream {
    let is_item = |group: &Group| {
        group.delimiter() == Delimiter::None
            && visible(group.stream()).last().and_then(punctuation) == Some(';')
    };
    let open = |token| match token {
        TokenTree::Group(group) if is_item(&group) => open_items(group.stream()),
        other => other.into(),
    };
    tokens.into_iter().map(open).collect()
}

/// Puts parentheses around each forwarded operand that has operators of its own. The compiler
/// ignores the invisible groups that a procedural macro hands back, and with `$n` as `1 + 1` would
/// take `$n * 2` for 3.
pub(crate) fn keep_precedence(tokens: TokenStream) -> TokenStream {
    let is_operator = |token: &TokenTree| match token {
        TokenTree::Ident(word) => word == "as",
        _ => punctuation(token).is_some_and(|mark| "+-*/%^&|!<>".contains(mark)),
    };
    let tokens = Vec::from_iter(tokens);
    let rewrite = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else { return token.clone() };
        let (before, after) = (&tokens[..at], tokens.get(at + 1));
        if matches!(before, [.., TokenTree::Ident(_), bang] if punctuation(bang) == Some('!'))
            && group.delimiter() != Delimiter::None
        {
            // What a macro makes of its input is its own affair.
            return token.clone();
        }
        let is_postfix = |next: &TokenTree| match next {
            TokenTree::Group(index) => index.delimiter() == Delimiter::Bracket,
            _ => punctuation(next) == Some('.'),
        };
        let is_operand = group.delimiter() == Delimiter::None
            && (before.last().is_some_and(is_operator)
                || after.is_some_and(|next| is_operator(next) || is_postfix(next)));
        if is_operand && has_operator(group) {
            return Group::new(Delimiter::Parenthesis, keep_precedence(group.stream())).into();
        }
        let mut rewritten = Group::new(group.delimiter(), keep_precedence(group.stream()));
        rewritten.set_span(group.span());
        rewritten.into()
    };
    tokens.iter().enumerate().map(rewrite).collect()
}

/// Whether a fragment is an expression with an operator, and not a type, a path or one token.
fn has_operator(fragment: &Group) -> bool {
    let is_operator = |token: &TokenTree| match token {
        TokenTree::Ident(word) => word == "as",
        _ => punctuation(token).is_some_and(|mark| "+-*/%^&|!<>=".contains(mark)),
    };
    fragment.stream().into_iter().any(|token| is_operator(&token))
        && !is_path(&visible(fragment.stream()))
}

/// Whether the tokens are names joined by `::`, apart from what is in angle brackets.
fn is_path(tokens: &[TokenTree]) -> bool {
    let (mut depth, mut takes_name) = (0_usize, true);
    for (at, token) in tokens.iter().enumerate() {
        match (token, punctuation(token)) {
            (_, Some('<')) => depth += 1,
            (_, Some('>')) if depth > 0 && punctuation(&tokens[at - 1]) != Some('-') => depth -= 1,
            _ if depth > 0 => {}
            (_, Some(':')) => takes_name = true,
            (TokenTree::Ident(_), _) if takes_name => takes_name = false,
            _ => return false,
        }
    }
    depth == 0
}
