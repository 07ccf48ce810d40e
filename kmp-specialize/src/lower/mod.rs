//! The second stage: from Rust to the core language. What the language lacks is refused here.

mod builder;
mod call;
mod control;
mod expression;
mod infer;
mod literal;
mod loops;
mod operator;
mod pattern;
mod written_type;

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Error, FnArg, GenericParam, ItemFn, Pat, PatType, Result, ReturnType};

use self::builder::{Builder, Shared, Signature};
use self::infer::Inference;
use crate::language::{Exit, Function, Program, Store, Type, classify_calls};
use crate::limits::{FUNCTIONS, LITERAL_ELEMENTS};
use crate::syntax::{Request, Source};

pub struct Lowered {
    pub program: Program,
    /// The literals.
    pub store: Store,
    /// The `$crate` of a macro that wrote the block, which has no spelling.
    pub macro_crates: Vec<Ident>,
}

/// What stands for `$crate` in a path, before its place in [`Lowered::macro_crates`].
pub const MACRO_CRATE: &str = "__kmp_crate_";

pub fn lower(source: &Source) -> Result<Lowered> {
    check_names(source)?;
    let mut shared = Shared {
        inference: Inference::default(),
        store: Store::new(),
        signatures: HashMap::new(),
        macro_crates: Vec::new(),
    };
    let items = || source.functions.iter().map(|definition| &definition.item);
    collect(items().enumerate().map(|(id, item)| {
        let signature = signature(id, item, &mut shared.inference)?;
        Ok(shared.signatures.insert(item.sig.ident.to_string(), signature))
    }))?;

    let mut functions: Vec<_> = items().map(|item| function(item, &mut shared)).collect();
    functions.extend(source.requests.iter().map(|one| request(one, source, &mut shared)));
    let program = classify_calls(collect(functions)?);
    if shared.store.len() > LITERAL_ELEMENTS {
        let message = format!("the block's literals have more than {LITERAL_ELEMENTS} elements");
        return Err(Error::new(Span::call_site(), message));
    }
    Ok(Lowered { program, store: shared.store, macro_crates: shared.macro_crates })
}

/// All the results, or all the errors.
fn collect<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}

fn check_names(source: &Source) -> Result<()> {
    if let Some(extra) = source.functions.get(FUNCTIONS) {
        let message = format!("a block may have {FUNCTIONS} functions");
        return Err(Error::new(extra.item.sig.ident.span(), message));
    }
    let functions = source.functions.iter().map(|definition| &definition.item.sig.ident);
    let mut seen = HashSet::new();
    for name in functions.chain(source.requests.iter().map(|request| &request.name)) {
        if name == "dynamic" {
            return Err(Error::new(name.span(), "the name `dynamic` is the specialiser's own"));
        }
        if !seen.insert(name.to_string()) {
            return Err(Error::new(name.span(), format!("this block already has a `{name}`")));
        }
    }
    Ok(())
}

pub fn parameters(item: &ItemFn) -> impl Iterator<Item = &PatType> {
    item.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(parameter) => Some(parameter),
        FnArg::Receiver(_) => None,
    })
}

fn signature(id: usize, item: &ItemFn, inference: &mut Inference) -> Result<Signature> {
    let (written, generics) = (&item.sig, &item.sig.generics);
    let is_plain = |one: &&_| matches!(one, GenericParam::Lifetime(one) if one.bounds.is_empty());
    let generic = generics.params.iter().find(|one| !is_plain(one)).map(Spanned::span);
    if let Some(span) = generic.or(generics.where_clause.as_ref().map(Spanned::span)) {
        return Err(unsupported(span, "generic types or bounds"));
    }
    let receiver = written.inputs.iter().find(|input| matches!(input, FnArg::Receiver(_)));
    if let Some(span) = receiver.map(Spanned::span).or(written.variadic.as_ref().map(Spanned::span))
    {
        return Err(unsupported(span, "such parameters"));
    }
    let mut lower = |ty: &syn::Type| {
        let lowered = written_type::lower(ty, inference)?;
        inference.deep(&lowered, ty.span())
    };
    let parameters = parameters(item).map(|one| lower(&one.ty)).collect::<Result<_>>()?;
    let result = match &written.output {
        ReturnType::Default => Type::unit(),
        ReturnType::Type(_, ty) => lower(ty)?,
    };
    Ok(Signature { id, parameters, result })
}

fn function(item: &ItemFn, shared: &mut Shared) -> Result<Function> {
    let name = &item.sig.ident;
    let Signature { parameters: types, result, .. } = shared.signatures[&name.to_string()].clone();
    let mut builder = Builder::new(name, result.clone(), shared);
    for (parameter, ty) in parameters(item).zip(types) {
        refuse_cfg(&parameter.attrs)?;
        builder.parameter(parameter_name(&parameter.pat), ty, parameter.pat.span());
    }
    for (variable, parameter) in parameters(item).enumerate() {
        builder.bind_parameter(&parameter.pat, variable)?;
    }
    let value = builder.block(&item.block, Some(&result))?;
    let value = builder.coerce(value, &result, item.block.brace_token.span.close())?;
    builder.exit(Exit::Return(value));
    builder.finish(name.span())
}

/// A function of the arguments left as `_`, which makes the call.
fn request(request: &Request, source: &Source, shared: &mut Shared) -> Result<Function> {
    let Request { name, callee, arguments, .. } = request;
    let Some(signature) = shared.signatures.get(&callee.to_string()).cloned() else {
        return Err(Error::new(callee.span(), format!("this block has no function `{callee}`")));
    };
    call::check_arity(callee, signature.parameters.len(), arguments.len())?;
    let mut builder = Builder::new(name, signature.result.clone(), shared);
    let written = parameters(&source.functions[signature.id].item);
    let mut operands = Vec::new();
    for ((argument, ty), written) in arguments.iter().zip(&signature.parameters).zip(written) {
        let name = parameter_name(&written.pat);
        operands.push(match argument {
            None => builder.parameter(name, ty.clone(), written.pat.span()),
            Some(_) => 0,
        });
    }
    for ((argument, ty), operand) in arguments.iter().zip(&signature.parameters).zip(&mut operands)
    {
        if let Some(argument) = argument {
            *operand = builder.typed(argument, ty)?;
        }
    }
    let value = builder.call_within(&signature, operands, callee.span());
    builder.exit(Exit::Return(value));
    builder.finish(name.span())
}

fn parameter_name(pattern: &Pat) -> Option<&Ident> {
    match pattern {
        Pat::Ident(binding) => Some(&binding.ident),
        _ => None,
    }
}

fn unsupported(span: Span, what: &str) -> Error {
    Error::new(span, format!("the specialiser's language has no {what}"))
}

/// Only the compiler knows whether code under `#[cfg]` is there.
fn refuse_cfg(attributes: &[syn::Attribute]) -> Result<()> {
    let is_cfg =
        |one: &&syn::Attribute| one.path().is_ident("cfg") || one.path().is_ident("cfg_attr");
    match attributes.iter().find(is_cfg) {
        Some(attribute) => Err(unsupported(attribute.span(), "`#[cfg]` inside a function")),
        None => Ok(()),
    }
}
