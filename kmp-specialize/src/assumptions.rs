//! What lowering assumes of names, and code that makes the compiler check it.
//!
//! A macro sees only the spelling of a name. It cannot see its hygiene, or the items and traits
//! round the block. So each source function gets a constant that does nothing, and that compiles
//! only if every name in it means what the specialiser took it to mean.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Lifetime;

use crate::language::{Integer, Type};

#[derive(Default)]
pub struct Assumptions {
    /// Each name that was taken for a new variable, with the names that were taken to refer to it.
    pub variables: Vec<(Ident, Vec<Ident>)>,
    /// A label, and one that was taken to refer to it.
    pub labels: Vec<(Lifetime, Lifetime)>,
    /// The methods that were taken for those of the standard library.
    pub methods: Vec<MethodCall>,
    pub uses_dynamic: bool,
}

pub struct MethodCall {
    pub name: String,
    pub receiver: Receiver,
}

pub enum Receiver {
    Value(Type),
    /// A range or an iterator, with `{}` in its name for each of the types.
    Iterator(String, Vec<Type>),
}

/// The names of the prelude that the language knows: each with whether it is a macro, and its home.
const STANDARD: [(&str, bool, &str); 10] = [
    ("Option", false, "::core::option"),
    ("Some", false, "::core::option::Option"),
    ("None", false, "::core::option::Option"),
    ("Vec", false, "self::alloc::vec"),
    ("vec", true, "self::alloc"),
    ("assert", true, "::core"),
    ("assert_eq", true, "::core"),
    ("assert_ne", true, "::core"),
    ("matches", true, "::core"),
    ("unreachable", true, "::core"),
];

impl Assumptions {
    /// An item that holds the checks for code that is written with these tokens.
    pub fn check(&self, tokens: &[TokenTree]) -> TokenStream {
        let mut names = BTreeSet::new();
        find_names(tokens, &mut names);
        let variables = self.variables.iter().map(|(binding, uses)| {
            // Clippy objects to the use of a name that says it is unused.
            let itself =
                Some(binding).filter(|name| !name.to_string().starts_with('_')).into_iter();
            quote!({
                #(let #uses = AnotherVariableOfTheSameNameFromAMacro; let _ = #uses;)*
                let #binding = TheVariableThatTheSpecialiserSees;
                #(let _ = #itself;)*
                #(let _: TheVariableThatTheSpecialiserSees = #uses;)*
            })
        });
        let labels = self.labels.iter().map(|(label, used)| quote!(#label: { break #used; }));
        let (prelude, primitives) = (self.prelude(&names), primitives(&names));
        let methods = self.methods();
        quote! {
            const _: fn() = || {
                struct TheVariableThatTheSpecialiserSees;
                struct AnotherVariableOfTheSameNameFromAMacro;
                let _ = (TheVariableThatTheSpecialiserSees, AnotherVariableOfTheSameNameFromAMacro);
                #(#variables)* #(#labels)* #prelude #primitives #methods
            };
        }
    }

    fn prelude(&self, names: &BTreeSet<String>) -> TokenStream {
        let is_used = |&&(name, is_macro, _): &&(&str, bool, &str)| {
            names.contains(&format!("{name}{}", if is_macro { "!" } else { "" }))
        };
        let (mut exports, mut imports) = (String::new(), String::new());
        for (name, _, home) in STANDARD.iter().filter(is_used) {
            exports += &format!("pub use {home}::{name};");
            imports += &format!("use {name} as _;");
        }
        if exports.contains("alloc") {
            exports += "extern crate alloc;";
        }
        // `core` and `std` have different macros of this name. The residual code calls the same
        // one.
        if names.contains("panic!") {
            imports += "let _ = || -> bool { panic!(\"must not return\"); };";
        }
        unambiguous(&exports, &imports)
    }

    /// A method of ours is put at the last step of the lookup before the standard one's. A trait
    /// in scope that has the same method then comes first, or is ambiguous.
    fn methods(&self) -> TokenStream {
        let mut probes = BTreeSet::new();
        for MethodCall { name, receiver } in &self.methods {
            let steps = match receiver {
                Receiver::Value(ty) if ty.is_known() => steps_before(name, ty),
                Receiver::Iterator(written, types) if types.iter().all(Type::is_known) => {
                    let fill = |text: String, ty: &Type| text.replacen("{}", &ty.to_string(), 1);
                    let by = if name == "contains" { "self" } else { "&self" };
                    vec![(types.iter().fold(written.clone(), fill), by)]
                }
                _ => Vec::new(),
            };
            probes.extend(steps.into_iter().map(|(ty, by)| (name, by, ty)));
        }
        let probe = |(name, by, ty): (&String, &str, String)| {
            let vec =
                if ty.contains("Vec") { "extern crate alloc; use alloc::vec::Vec;" } else { "" };
            let ours = "NoTraitInScopeMayHaveAMethodOfThisName";
            code(&format!(
                "{{
                    use ::core::option::Option; {vec}
                    struct {ours};
                    trait Specialiser: ::core::marker::Sized {{ fn {name}({by}) -> {ours} {{ {ours} }} }}
                    impl<T> Specialiser for T {{}}
                    let _ = |mut specialiser_value: {ty}| -> {ours} {{ specialiser_value.{name}() }};
                }}"
            ))
        };
        probes.into_iter().map(probe).collect()
    }
}

/// An item for outside a function that uses `dynamic`, since inside it the name is imported.
pub fn check_dynamic() -> TokenStream {
    let check = unambiguous("pub use ::core::convert::identity as dynamic;", "use dynamic as _;");
    quote!(const _: () = #check;)
}

/// An import is ambiguous if a glob gives its name one meaning and an outer scope another.
fn unambiguous(exports: &str, imports: &str) -> TokenStream {
    let module = "what_the_specialiser_means";
    code(&format!("{{ mod {module} {{ {exports} }} use {module}::*; {imports} }}"))
}

/// The types that method lookup tries before it comes to the standard method, each with the last
/// way in which it tries that type.
fn steps_before(method: &str, ty: &Type) -> Vec<(String, &'static str)> {
    let has_it_by_reference = |ty: &Type| match ty {
        Type::Slice(_) => true,
        Type::Array(..) => method == "as_slice",
        Type::Vec(_) => ["len", "is_empty", "as_slice"].contains(&method),
        Type::Option(_) => ["is_some", "is_none"].contains(&method),
        _ => false,
    };
    let step = |by| vec![(ty.to_string(), by)];
    match ty {
        Type::Reference(to) if has_it_by_reference(to) => Vec::new(),
        Type::Reference(to) => [step("&mut self"), steps_before(method, to)].concat(),
        _ if has_it_by_reference(ty) => step("self"),
        Type::Vec(_) if ["push", "pop"].contains(&method) => step("&self"),
        Type::Array(..) | Type::Vec(_) => step("&mut self"),
        _ => Vec::new(),
    }
}

fn primitives(names: &BTreeSet<String>) -> TokenStream {
    let is_primitive =
        |name: &str| Integer::named(name).is_some() || name == "bool" || name == "char";
    let check = |name: &String| match name.split_once("::") {
        None if is_primitive(name) => {
            let ty = format_ident!("{name}", span = Span::call_site());
            quote!(let _: fn(#ty) -> ::core::primitive::#ty = |specialiser_value| specialiser_value;)
        }
        Some((ty, "MIN" | "MAX" | "BITS")) if Integer::named(ty).is_some() => {
            code(&format!("const _: () = ::core::assert!({name} == ::core::primitive::{name});"))
        }
        _ => TokenStream::new(),
    };
    names.iter().map(check).collect()
}

/// Lists each name that starts a path: as `name!` for a macro, and also as `name::next`.
fn find_names(tokens: &[TokenTree], names: &mut BTreeSet<String>) {
    let punct = |at: usize| match tokens.get(at) {
        Some(TokenTree::Punct(one)) => Some((one.as_char(), one.spacing())),
        _ => None,
    };
    let is_punct = |at, sign| punct(at).is_some_and(|(found, _)| found == sign);
    let is_separator = |at| punct(at) == Some((':', Spacing::Joint)) && is_punct(at + 1, ':');
    for (at, token) in tokens.iter().enumerate() {
        match (token, tokens.get(at + 2), tokens.get(at + 3)) {
            (TokenTree::Group(group), ..) => {
                find_names(&Vec::from_iter(group.stream()), names);
            }
            (TokenTree::Ident(_), ..) if at >= 2 && is_separator(at - 2) => {}
            (TokenTree::Ident(name), Some(TokenTree::Group(_)), _) if is_punct(at + 1, '!') => {
                names.insert(format!("{name}!"));
            }
            (TokenTree::Ident(name), _, Some(next)) if is_separator(at + 1) => {
                // Any other function of a type is outside the block, whatever the type is.
                let known =
                    ["<", "new", "with_capacity", "from", "Some", "None", "MIN", "MAX", "BITS"];
                if known.contains(&&*next.to_string()) {
                    names.extend([name.to_string(), format!("{name}::{next}")]);
                }
            }
            (TokenTree::Ident(name), ..) => _ = names.insert(name.to_string()),
            _ => {}
        }
    }
}

fn code(text: &str) -> TokenStream {
    text.parse().expect("its brackets are balanced")
}
