//! Questions that any expression answers.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, ExprIndex};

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

/// The span of an expression's first token. `Spanned` would print all of it to find that.
pub fn first_span(expression: &Expr) -> Span {
    match expression {
        Expr::Binary(syn::ExprBinary { left: first, .. })
        | Expr::Cast(syn::ExprCast { expr: first, .. })
        | Expr::Index(ExprIndex { expr: first, .. })
        | Expr::Call(syn::ExprCall { func: first, .. })
        | Expr::Group(syn::ExprGroup { expr: first, .. })
        | Expr::MethodCall(syn::ExprMethodCall { receiver: first, .. }) => first_span(first),
        Expr::Lit(literal) => literal.lit.span(),
        Expr::Paren(inner) => inner.paren_token.span.open(),
        Expr::Tuple(tuple) => tuple.paren_token.span.open(),
        Expr::Array(array) => array.bracket_token.span.open(),
        Expr::Reference(reference) => reference.and_token.span,
        Expr::Block(block) => block.block.brace_token.span.open(),
        Expr::If(choice) => choice.if_token.span,
        Expr::Match(choice) => choice.match_token.span,
        Expr::Loop(repeated) => repeated.loop_token.span,
        Expr::While(repeated) => repeated.while_token.span,
        Expr::ForLoop(repeated) => repeated.for_token.span,
        _ => expression.span(),
    }
}

pub fn attributes(expression: &Expr) -> &[syn::Attribute] {
    macro_rules! of {
        ($($kind:ident)*) => {
            match expression {
                $(Expr::$kind(inner) => &inner.attrs,)*
                _ => &[],
            }
        };
    }
    of!(Array Assign Binary Block Break Call Cast Closure Continue Field ForLoop If Index Lit Loop
        Macro Match MethodCall Paren Path Reference Repeat Return Try Tuple Unary While)
}
