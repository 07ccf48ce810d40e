//! The `fn` form: a machine alone, with no reference to the runtime.

use proc_macro2::TokenStream;
use quote::quote;

use super::machine::{Machine, Protocol};
use super::{type_name, width_check};
use crate::request::{Header, Program};

/// What the code can assume of the place where it will stand.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    /// Nothing: a macro's caller may have no prelude, or a `None` of its own.
    Unknown,
    /// The standard prelude, which lets source for people do without long paths.
    #[cfg(feature = "source")]
    Prelude,
}

pub(crate) fn declaration(header: &Header, program: &Program, scope: Scope) -> TokenStream {
    let Header { attributes, visibility, name } = header;
    let Program { needle, algorithm, ignore_ascii_case, trace } = program;
    let (ignore_ascii_case, trace) = (*ignore_ascii_case, *trace);
    let is_empty = needle.elements.is_empty();

    let (option, fn_mut, imports) = match scope {
        Scope::Unknown => {
            let variants = if is_empty { quote!(Some) } else { quote!({ None, Some }) };
            let option = quote!(::core::option::Option);
            (option.clone(), quote!(::core::ops::FnMut), quote!(use #option::#variants;))
        }
        #[cfg(feature = "source")]
        Scope::Prelude => (quote!(Option), quote!(FnMut), quote!()),
    };
    let (text, compared, body) = if is_empty {
        (quote!(_text), quote!(_compared), quote!(Some(0)))
    } else {
        let plan = &needle.plan(*algorithm, ignore_ascii_case);
        let machine = Machine { needle, plan, protocol: Protocol::Find, ignore_ascii_case, trace };
        (quote!(text), quote!(mut compared), machine.body())
    };

    let lacks = |name| !attributes.iter().any(|attribute| attribute.path().is_ident(name));
    let summary = lacks("doc").then(|| summary(program)).into_iter();
    let must_use = (!trace && lacks("must_use")).then(|| quote!(#[must_use]));
    let constness = (!trace).then(|| quote!(const));
    let width_check = width_check(needle);
    let element = type_name(needle.element_type);
    let compared = trace.then(|| quote!(, #compared: impl #fn_mut(usize, #element)));
    quote! {
        #(#[doc = #summary])*
        #(#attributes)*
        #must_use
        #visibility #constness fn #name(#text: &[#element] #compared) -> #option<usize> {
            #imports
            #width_check
            #body
        }
    }
}

fn summary(program: &Program) -> String {
    // A backtick would end the code span, and let the needle be read as Markdown.
    let quoted = |bytes: Vec<u8>| bytes.escape_ascii().to_string().replace('`', "\\x60");
    let needle = match program.needle.bytes() {
        Some(bytes) => format!("`b\"{}\"`", quoted(bytes)),
        None => "the needle".to_owned(),
    };
    let case = if program.ignore_ascii_case { ", ignoring ASCII case" } else { "" };
    format!(" The offset of the first match of {needle}{case}, found by `{}`.", program.algorithm)
}
