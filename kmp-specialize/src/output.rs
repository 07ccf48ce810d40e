//! What goes round the residual functions: in an expansion, and in a file of source.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Lit, Meta, Token};

use crate::assumptions::{Assumptions, check_dynamic};
use crate::language::{Exit, Test};
use crate::lower::{Lowered, MACRO_CRATE};
use crate::residual::Written;
use crate::syntax::{Definition, Request, Source, parameters, spell};

/// A request, with the code that answers it.
pub struct Answer<'s> {
    pub request: &'s Request,
    pub callee: &'s Definition,
    pub written: Written,
    /// The functions of the block that the request's call leads to.
    pub sources: Vec<&'s Definition>,
    pub is_pure: bool,
    pub assumptions: &'s Assumptions,
    pub warning: Option<String>,
}

/// The block's items as they were written, with `dynamic` and the checks of what was assumed.
pub fn source_functions(source: &Source, lowered: Option<&Lowered>) -> TokenStream {
    let mut tokens = TokenStream::new();
    for (id, definition) in source.functions.iter().enumerate() {
        let function = lowered.map(|lowered| &lowered.program.functions[id]);
        let assumptions = lowered.map(|lowered| &lowered.assumptions[id]);
        let mut first = assumptions.map(|one| one.check(&definition.tokens)).unwrap_or_default();
        let written: TokenStream = definition.tokens.iter().cloned().collect();
        if definition.is_constant {
            let conditions = definition.item.attrs.iter().filter(|one| one.path().is_ident("cfg"));
            tokens.extend(written);
            tokens.extend(assumptions.map(|_| quote!(#(#conditions)* #first)));
            continue;
        }
        // Clippy would ask for forms of these that the language lacks, such as `iter_mut`.
        let blocks = || function.into_iter().flat_map(|function| &function.blocks);
        if assumptions.is_some_and(|one| one.uses_dynamic) {
            tokens.extend(check_dynamic());
        }
        if blocks().any(|block| block.starts_loop) {
            tokens.extend(quote!(#[allow(clippy::needless_range_loop)]));
        }
        if blocks().any(|block| matches!(block.exit, Exit::Test(Test { payload: Some(_), .. }))) {
            tokens.extend(quote!(#[allow(clippy::question_mark)]));
        }
        if assumptions.is_none_or(|one| one.uses_dynamic) {
            first.extend(quote!(
                use ::core::convert::identity as dynamic;
            ));
        }
        tokens.extend(with_first_statement(written, &first));
    }
    tokens
}

/// Puts the statement in a function's body, after any inner attributes.
fn with_first_statement(function: TokenStream, statement: &TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = function.into_iter().collect();
    if let Some(TokenTree::Group(last)) = tokens.last_mut() {
        let inner = match last.delimiter() {
            // A macro's `$body:block` or `$function:item`.
            Delimiter::None => with_first_statement(last.stream(), statement),
            _ => {
                let body: Vec<_> = last.stream().into_iter().collect();
                let is_attribute = |one: &&[TokenTree]| matches!(one, [TokenTree::Punct(hash), TokenTree::Punct(_), _] if hash.as_char() == '#');
                let (attributes, rest) =
                    body.split_at(3 * body.chunks(3).take_while(is_attribute).count());
                quote!(#(#attributes)* #statement #(#rest)*)
            }
        };
        let span = last.span();
        *last = Group::new(last.delimiter(), inner);
        last.set_span(span);
    }
    tokens.into_iter().collect()
}

impl Answer<'_> {
    pub fn tokens(&self, macro_crates: &[Ident]) -> syn::Result<TokenStream> {
        let Request { attributes, visibility, constness, name, .. } = self.request;
        let Written { signature, body, lints, body_names } = &self.written;
        // Other lints pass over an expansion, and the caller may have forbidden them.
        let is_reported = |lint: &&String| {
            [
                "arithmetic_overflow",
                "unconditional_panic",
                "unreachable_code",
                "clippy::assign_op_pattern",
            ]
            .contains(&lint.as_str())
        };
        let allow: TokenStream = allow(lints.iter().filter(is_reported).cloned(), "").parse()?;
        // A binding may hide a function, but not the caller's static or constant of its name.
        let reclaim = |name| format!("use ::core::convert::identity as {name};");
        let reclaimed: TokenStream = body_names.iter().map(reclaim).collect::<String>().parse()?;
        let (signature, mut body): (TokenStream, TokenStream) = (signature.parse()?, body.parse()?);
        if !macro_crates.is_empty() {
            body = restore_macro_crates(body, macro_crates);
        }
        let summary = self.summary().into_iter();
        // This keeps a function that only the request uses from being dead code. Rust 1.85 counts
        // no use inside a `const _`.
        let sources = self.sources.iter().map(|source| &source.item.sig.ident);
        let assumptions = self.assumptions.check(&[]);
        // Stable Rust gives a macro no way to warn, so this uses a deprecated item at the request.
        let used = Ident::new("StaticOverflow", name.span());
        let warning = self.warning.iter().map(|warning| {
            quote!({
                #[deprecated(note = #warning)]
                struct StaticOverflow;
                let _ = #used;
            })
        });
        Ok(quote! {
            #(#[doc = #summary])*
            #(#attributes)*
            #allow
            #visibility #constness fn #name #signature {
                #assumptions
                const { #(let _ = &#sources;)* #(#warning)* };
                {
                    #reclaimed
                    #body
                }
            }
        })
    }

    pub fn source(&self) -> String {
        let Request { attributes, visibility, constness, name, .. } = self.request;
        let Written { signature, body, .. } = &self.written;
        let mut text = self.summary().map(|summary| format!("///{summary}\n")).unwrap_or_default();
        text.extend(attributes.iter().map(attribute_line));

        let (mut lints, visibility) = (self.lints(), spell(visibility));
        let has_must_use = attributes.iter().any(|one| one.path().is_ident("must_use"));
        if visibility == "pub" && signature.contains("->") && !has_must_use {
            if self.is_pure {
                text += "#[must_use]\n";
            } else {
                lints.insert("clippy::must_use_candidate".to_owned());
            }
        }
        if body.lines().count() > 100 {
            lints.insert("clippy::too_many_lines".to_owned());
        }
        text += &allow(lints.into_iter(), "\n");
        let words = [&*visibility, if constness.is_some() { "const" } else { "" }, "fn"];
        let words: Vec<_> = words.into_iter().filter(|word| !word.is_empty()).collect();
        text + &format!("{} {name}{signature} {{\n{body}}}\n", words.join(" "))
    }

    /// What the residual code needs, and what the source of its operations allowed.
    fn lints(&self) -> BTreeSet<String> {
        let mut lints = self.written.lints.clone();
        for attribute in self.sources.iter().flat_map(|source| &source.item.attrs) {
            if attribute.path().is_ident("allow") || attribute.path().is_ident("expect") {
                let list =
                    attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
                let paths = list.into_iter().flatten().filter(|one| matches!(one, Meta::Path(_)));
                lints.extend(paths.map(|lint| spell(&lint)));
            }
        }
        lints
    }

    /// A doc comment, unless the request has one.
    fn summary(&self) -> Option<String> {
        if self.request.attributes.iter().any(|one| doc_text(one).is_some()) {
            return None;
        }
        let arguments = parameters(&self.callee.item).zip(&self.request.arguments);
        let fixed = arguments.filter(|(_, argument)| argument.is_some());
        let names: Vec<_> = fixed
            .map(|(one, _)| format!("`{}`", spell(&one.pat).trim_start_matches("mut ")))
            .collect();
        let names = match &names[..] {
            [] => "no argument".to_owned(),
            [only] => only.clone(),
            [others @ .., last] => format!("{} and {last}", others.join(", ")),
        };
        Some(format!(" `{}`, with {names} fixed.", self.request.callee))
    }
}

fn allow(lints: impl Iterator<Item = String>, end: &str) -> String {
    let lints: Vec<_> = lints.collect();
    match lints.len() {
        0 => String::new(),
        1..=3 => format!("#[allow({})]{end}", lints.join(", ")),
        _ => format!("#[allow(\n    {}\n)]{end}", lints.join(",\n    ")),
    }
}

fn doc_text(attribute: &Attribute) -> Option<String> {
    match &attribute.meta.require_name_value().ok().filter(|one| one.path.is_ident("doc"))?.value {
        Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    }
}

fn attribute_line(attribute: &Attribute) -> String {
    // A control character could end the comment, and a slash would make it an ordinary one.
    match doc_text(attribute)
        .filter(|text| !text.contains(char::is_control) && !text.starts_with('/'))
    {
        Some(text) => format!("///{text}\n"),
        None => spell(attribute) + "\n",
    }
}

fn restore_macro_crates(tokens: TokenStream, crates: &[Ident]) -> TokenStream {
    let restore = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), restore_macro_crates(group.stream(), crates)).into()
        }
        TokenTree::Ident(name) => {
            let index = name.to_string().strip_prefix(MACRO_CRATE).and_then(|one| one.parse().ok());
            TokenTree::Ident(
                index.and_then(|index: usize| crates.get(index)).cloned().unwrap_or(name),
            )
        }
        other => other,
    };
    tokens.into_iter().map(restore).collect()
}
