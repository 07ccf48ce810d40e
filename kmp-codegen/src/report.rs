//! Errors and warnings, as code that makes the compiler report them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Stable Rust gives a macro no way to warn, so this uses a deprecated item at the token.
pub(crate) struct Warning {
    /// The item's name, which the compiler prints before the message.
    pub(crate) title: &'static str,
    pub(crate) message: String,
    pub(crate) span: Span,
}

/// A statement.
impl ToTokens for Warning {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { title, message, span } = self;
        let (declared, used) = (Ident::new(title, Span::call_site()), Ident::new(title, *span));
        tokens.extend(quote!({
            #[deprecated(note = #message)]
            struct #declared;
            let _ = #used;
        }));
    }
}

/// Code that fails to compile with `errors`, in the place of an expression or of items.
pub fn compile_errors(errors: syn::Error, is_expression: bool) -> TokenStream {
    // syn writes `::core::compile_error!` with the span of the fault, which makes it a path of the
    // caller's edition, and in 2015 that does not resolve. The bare name always does.
    let is_prefix = |token: &TokenTree| match token {
        TokenTree::Punct(punct) => punct.as_char() == ':',
        TokenTree::Ident(name) => name == "core",
        _ => false,
    };
    let errors = errors.into_compile_error().into_iter().filter(|token| !is_prefix(token));
    if is_expression { quote!({ #(#errors)* }) } else { errors.collect() }
}
