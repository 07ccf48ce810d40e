//! Tells the compiler what a set was made from, since only the macro has read those things.

use proc_macro2::TokenStream;
use quote::quote;

use crate::request::Input;

/// Statements, which leave nothing in the program.
pub(super) fn statements(inputs: &[Input]) -> TokenStream {
    inputs.iter().map(statement).collect()
}

fn statement(input: &Input) -> TokenStream {
    match input {
        // Cargo rebuilds the crate when an included file changes.
        Input::File(path) => quote!(
            const _: () = {
                let _ = ::core::include_bytes!(#path);
            };
        ),
        // A constant that only a set names would be dead code. In a closure it is never evaluated.
        Input::Constant { name, conditions } => {
            let message =
                format!("`{name}` is left out by its `#[cfg]`; give this set the same one");
            quote! {
                #(#[cfg(not(#conditions))] ::core::compile_error!(#message);)*
                let _ = || { let _ = &#name; };
            }
        }
    }
}
