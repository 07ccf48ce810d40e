//! The generator behind const-kmp's macros, for projects that allow no procedural macro.
//!
//! A build script writes a search function that depends on nothing:
//!
//! ```
//! # #[cfg(feature = "source")] {
//! # let out_dir = std::env::temp_dir().join(format!("kmp-codegen-{}", std::process::id()));
//! # std::fs::create_dir_all(&out_dir)?;
//! let source = kmp_codegen::Function::new("find_head_end", "\r\n\r\n").to_source()?;
//! // `out_dir` is the path in the variable `OUT_DIR`.
//! std::fs::write(out_dir.join("head_end.rs"), source)?;
//! # std::fs::remove_dir_all(out_dir)?;
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate then takes it in with `include!(concat!(env!("OUT_DIR"), "/head_end.rs"));`.
//!
//! | Feature | Gives |
//! |---|---|
//! | `source` (default) | `Function`, which formats with prettyplease |
//! | `cli` | the command `kmp-gen`, which also prints a machine's table, graph and trace |
//! | `unicode` | the option `ignore_case` of `kmp_any!`; `cli` includes it |

mod algorithm;
mod emit;
mod hex;
mod meta;
mod needle;
mod parse;
mod plan;
mod report;
mod request;
mod shadow;
#[cfg(feature = "source")]
mod source;
mod tokens;

pub use algorithm::Algorithm;
#[cfg(feature = "source")]
pub use source::{Error, Function};

/// What the macro, `kmp-gen`, the tests and the fuzzer need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    use kmp_runtime::__private::any::Plan as SetPlan;
    use proc_macro2::TokenStream;

    pub use crate::algorithm::algorithm_named;
    pub use crate::hex::parse_hex;
    pub use crate::needle::{LITERAL_LIMIT, UNROLL_LIMIT};
    pub use crate::plan::{Direction, Jump, Plan, State, borders};
    pub use crate::report::compile_errors;
    use crate::{emit, parse};

    /// Expands the input of `kmp!`. `root` is the path of a crate that exports the runtime.
    pub fn expand(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
        let request = parse::request(input)?;
        Ok(emit::request(root, &request))
    }

    /// Expands the input of `kmp_any!`.
    pub fn expand_any(root: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
        let request = parse::set::request(input)?;
        Ok(emit::set_request(root, &request))
    }

    /// The plan of an expression of `kmp_any!`, and its warnings.
    pub fn plan_any(input: TokenStream) -> syn::Result<(SetPlan, Vec<String>)> {
        let set = parse::set::expression(input)?;
        Ok((set.plan, set.warnings.into_iter().map(|warning| warning.message).collect()))
    }

    /// [`expand`] or [`expand_any`].
    pub type Expand = fn(&TokenStream, TokenStream) -> syn::Result<TokenStream>;

    /// Runs `expand`, and turns its errors into code that reports them.
    pub fn expand_or_report(expand: Expand, root: &TokenStream, input: TokenStream) -> TokenStream {
        let is_expression = parse::is_expression(&input);
        expand(root, input).unwrap_or_else(|errors| compile_errors(errors, is_expression))
    }
}
