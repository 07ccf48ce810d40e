//! The `fn` form: a machine alone, with no reference to the runtime.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::attributes::{expects, frame, has};
use super::literal::width_check;
use super::machine::{Machine, Protocol};
use super::scope::{primitive, reclaim_variables};
use crate::request::{Header, Program};

/// One item, so that it can stand in an `impl` too.
pub(crate) fn declaration(header: &Header, program: &Program) -> TokenStream {
    let Header { attributes, visibility, name } = header;
    let Program { needle, trace, .. } = program;
    let (element, offset) = (primitive(needle.element_type.name()), primitive("usize"));

    let body = if needle.elements.is_empty() {
        quote!(::core::option::Option::Some(0))
    } else {
        let imports =
            reclaim_variables(&["text", "end", "at", "compared"][..3 + usize::from(*trace)]);
        let compared = trace.then(|| quote!(let mut compared = __kmp_compared;));
        let (width_check, machine) = (width_check(needle), machine(program));
        quote! {
            use ::core::option::Option::{None, Some};
            #imports
            #width_check
            let text = __kmp_text;
            #compared
            #machine
        }
    };

    let is_documented =
        attributes.iter().any(|one| one.meta.is("doc") || expects(one, "missing_docs"));
    let summary = (!is_documented).then(|| summary(program)).into_iter();
    let has_must_use = attributes.iter().any(|attribute| has(attribute, "must_use"));
    let must_use = (!trace && !has_must_use).then(|| quote!(#[must_use]));
    let attributes = attributes.iter().map(|attribute| &attribute.written);
    let (frame, option) = (frame(header), quote!(::core::option::Option));
    let constness = (!trace).then(|| quote_spanned!(frame=> const));
    // No block is around the parameters to reclaim their names, so they take ours.
    let text = quote!(__kmp_text);
    let compared =
        trace.then(|| quote!(, __kmp_compared: impl ::core::ops::FnMut(#offset, #element)));
    let function = quote_spanned! {frame=>
        #visibility #constness fn #name(#text: &[#element] #compared) -> #option<#offset> { #body }
    };
    quote! {
        #(#[doc = #summary])*
        #(#attributes)*
        #must_use
        #function
    }
}

/// A function for a file of source, with its machine in a module.
///
/// Such source has the edition and the lints of the crate around it. No path to a primitive type
/// works in every one, and an import that only shadows is unused; but a module starts afresh.
#[cfg(feature = "source")]
pub(crate) fn standalone(name: &proc_macro2::Ident, program: &Program) -> TokenStream {
    let written = syn::ext::IdentExt::unraw(name).to_string();
    // Underscores go in front, since two in the middle of a name are not snake case.
    let (underscores, rest) =
        written.split_at(written.len() - written.trim_start_matches('_').len());
    let module = quote::format_ident!("{underscores}__kmp_{rest}");
    let (call, item) = if program.needle.elements.is_empty() {
        (
            quote!(AT_ONCE),
            quote!(
                pub(super) const AT_ONCE: Found = Some(0);
            ),
        )
    } else {
        let machine = machine(program);
        let find = quote! {
            #[inline]
            pub(super) const fn find(text: &[u8]) -> Option<usize> { #machine }
        };
        (quote!(find(__kmp_text)), find)
    };
    let summary = summary(program);
    quote! {
        #[doc = #summary]
        #[must_use]
        pub const fn #name(__kmp_text: &[#module::Byte]) -> #module::Found {
            #module::#call
        }

        /// A module of its own keeps the names around it out of the machine.
        mod #module {
            pub(super) type Byte = u8;
            pub(super) type Found = Option<usize>;
            #item
        }
    }
}

fn machine(program: &Program) -> TokenStream {
    let &Program { ref needle, algorithm, ignore_ascii_case, trace } = program;
    let plan = &needle.plan(algorithm, ignore_ascii_case);
    Machine { needle, plan, protocol: Protocol::Find, ignore_ascii_case, trace }.body()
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
