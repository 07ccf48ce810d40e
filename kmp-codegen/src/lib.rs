//! The generator behind `kmp!`.

mod algorithm;
mod emit;
mod needle;
mod parse;
mod plan;
mod request;

pub use algorithm::Algorithm;

/// What the macro, `kmp-gen`, the tests and the fuzzer need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    use proc_macro2::TokenStream;
    use quote::quote;

    pub use crate::algorithm::algorithm_named;
    pub use crate::needle::{LITERAL_LIMIT, UNROLL_LIMIT, check_unrollable};
    pub use crate::plan::{Direction, Jump, Plan, State, borders};
    use crate::{emit, parse};

    /// Expands the input of `kmp!`. `root` is the path of a crate that exports the runtime.
    pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
        let request = parse::request(input)?;
        Ok(emit::request(root, &request))
    }

    /// As [`expand`], with errors turned into code that reports them.
    pub fn expand_or_report(root: &TokenStream, input: TokenStream) -> TokenStream {
        let is_expression = parse::is_expression(&input);
        expand(root, input).unwrap_or_else(|errors| {
            let errors = errors.into_compile_error();
            if is_expression { quote!({ #errors }) } else { errors }
        })
    }
}
