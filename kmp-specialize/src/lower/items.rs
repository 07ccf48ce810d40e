//! The items of a block: their signatures first, so that each body can call any of them.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Error, FnArg, GenericParam, Pat, Result, ReturnType, Stmt};

use super::builder::{Builder, Shared, Signature};
use super::infer::Inference;
use super::numbers::{Number, Numbers};
use super::refusal::{check_arity, refuse_cfg, unsupported};
use crate::assumptions::Assumptions;
use crate::language::{Function, Program, Store, Type, classify_calls};
use crate::limits::{FUNCTIONS, LITERAL_ELEMENTS};
use crate::syntax::{Definition, Request, Source, name_of, parameters};

pub struct Lowered {
    pub program: Program,
    /// Those of each function of the program.
    pub assumptions: Vec<Assumptions>,
    /// The literals.
    pub store: Store,
    pub numbers: Numbers,
    /// The `$crate` of a macro that wrote the block, which has no spelling.
    pub macro_crates: Vec<Ident>,
}

pub fn lower(source: &Source) -> Result<Lowered> {
    check_names(source)?;
    let mut shared = Shared {
        inference: Inference::default(),
        store: Store::new(),
        signatures: HashMap::new(),
        numbers: numbers(source),
        macro_crates: Vec::new(),
    };
    collect(source.functions.iter().enumerate().map(|(id, definition)| {
        let signature = signature(id, definition, &mut shared)?;
        Ok(shared.signatures.insert(name_of(&definition.item.sig.ident), signature))
    }))?;

    let mut functions: Vec<_> =
        source.functions.iter().map(|one| function(one, &mut shared)).collect();
    functions.extend(source.requests.iter().map(|one| request(one, source, &mut shared)));
    let (functions, assumptions) = collect(functions)?.into_iter().unzip();
    let Shared { store, numbers, macro_crates, .. } = shared;
    if store.len() > LITERAL_ELEMENTS {
        let message = format!("the block's literals have more than {LITERAL_ELEMENTS} elements");
        return Err(Error::new(Span::call_site(), message));
    }
    Ok(Lowered { program: classify_calls(functions), assumptions, store, numbers, macro_crates })
}

/// A constant may use one that is written after it, so this goes round until it learns nothing.
fn numbers(source: &Source) -> Numbers {
    let constants = || source.functions.iter().filter(|one| one.is_constant).map(|one| &one.item);
    let unknown =
        |item: &syn::ItemFn| Number { name: name_of(&item.sig.ident), value: None, len: None };
    let (mut numbers, mut has_learnt) = (Numbers(constants().map(unknown).collect()), true);
    while std::mem::take(&mut has_learnt) {
        for (at, item) in constants().enumerate() {
            let Number { ref name, value: None, len: None } = numbers.0[at] else { continue };
            // Only the compiler knows whether it is there.
            if refuse_cfg(&item.attrs).is_err() {
                continue;
            }
            let [Stmt::Expr(value, _)] = &item.block.stmts[..] else { continue };
            numbers.0[at] = numbers.define(name.clone(), value);
            has_learnt |= numbers.0[at].value.is_some() || numbers.0[at].len.is_some();
        }
    }
    numbers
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
        if name_of(name) == "dynamic" {
            return Err(Error::new(name.span(), "the name `dynamic` is the specialiser's own"));
        }
        if !seen.insert(name_of(name)) {
            return Err(Error::new(name.span(), format!("this block already has a `{name}`")));
        }
    }
    Ok(())
}

fn signature(id: usize, definition: &Definition, shared: &mut Shared) -> Result<Signature> {
    let &Definition { ref item, is_constant, .. } = definition;
    let (written, generics) = (&item.sig, &item.sig.generics);
    let is_plain = |one: &&_| matches!(one, GenericParam::Lifetime(one) if one.bounds.is_empty());
    let generic = generics.params.iter().find(|one| !is_plain(one)).map(Spanned::span);
    if let Some(span) = generic.or(generics.where_clause.as_ref().map(Spanned::span)) {
        return Err(unsupported(span, "generic types or bounds; write one function for each type"));
    }
    let receiver = written.inputs.iter().find(|input| matches!(input, FnArg::Receiver(_)));
    if let Some(span) = receiver.map(Spanned::span).or(written.variadic.as_ref().map(Spanned::span))
    {
        return Err(unsupported(span, "such parameters"));
    }
    let mut lower = |ty: &syn::Type| {
        let lowered = shared.written_type(ty)?;
        shared.inference.deep(&lowered, ty.span())
    };
    let parameters = parameters(item).map(|one| lower(&one.ty)).collect::<Result<_>>()?;
    let result = match &written.output {
        ReturnType::Default => Type::unit(),
        ReturnType::Type(_, ty) => lower(ty)?,
    };
    Ok(Signature { id, parameters, result, is_constant })
}

fn function(definition: &Definition, shared: &mut Shared) -> Result<(Function, Assumptions)> {
    let (item, name) = (&definition.item, &definition.item.sig.ident);
    let Signature { parameters: types, result, .. } = shared.signatures[&name_of(name)].clone();
    let mut builder = Builder::new(name, result.clone(), shared);
    for (parameter, ty) in parameters(item).zip(types) {
        refuse_cfg(&parameter.attrs)?;
        builder.parameter(parameter_name(&parameter.pat), ty, parameter.pat.span());
    }
    for (variable, parameter) in parameters(item).enumerate() {
        builder.bind_parameter(&parameter.pat, variable)?;
    }
    let value = builder.body(&item.block, Some(&result))?;
    let value = builder.coerce(value, &result, item.block.brace_token.span.close())?;
    builder.leave_function(value, name.span());
    builder.finish(name.span())
}

/// A function of the arguments left as `_`, which makes the call.
fn request(
    request: &Request,
    source: &Source,
    shared: &mut Shared,
) -> Result<(Function, Assumptions)> {
    let Request { name, callee, arguments, .. } = request;
    let Some(signature) =
        shared.signatures.get(&name_of(callee)).filter(|one| !one.is_constant).cloned()
    else {
        return Err(Error::new(callee.span(), format!("this block has no function `{callee}`")));
    };
    check_arity(callee, signature.parameters.len(), arguments.len())?;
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
    builder.leave_function(value, name.span());
    builder.finish(name.span())
}

fn parameter_name(pattern: &Pat) -> Option<&Ident> {
    match pattern {
        Pat::Ident(binding) => Some(&binding.ident),
        _ => None,
    }
}
