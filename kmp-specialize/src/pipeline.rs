//! The stages, one after another. A block is lowered once, and each request is specialised apart.

use proc_macro2::TokenStream;
use syn::{Error, Result};

use crate::attributes::require_presence;
use crate::language::{FunctionId, Operation, callees};
use crate::limits::Limits;
use crate::lower::{Lowered, lower};
use crate::output::{Answer, source_functions};
use crate::residual::{self, Setting};
use crate::specialize::{Statistics, specialize};
use crate::syntax::{self, Source, name_of, parameters};

/// How to specialise. Only the tests depart from the default.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// Leaves out the memo of static calls.
    pub forgets_calls: bool,
    /// Divides the limits, so that the fuzzer meets them sooner.
    pub limit_divisor: Option<usize>,
}

/// Expands `specialize!`. With an error come the block's functions, so that their callers compile.
pub fn expand(input: TokenStream, options: Options) -> (TokenStream, Result<()>) {
    let source = match syntax::parse(input) {
        Ok(source) => source,
        Err(error) => return (TokenStream::new(), Err(error)),
    };
    let lowered = lower(&source);
    let mut tokens = source_functions(&source, lowered.as_ref().ok());
    let outcome = lowered.and_then(|lowered| {
        (0..source.requests.len()).try_for_each(|request| {
            let (answer, _) = answer(&source, &lowered, request, "::core::", options)?;
            tokens.extend(answer.tokens(&lowered.macro_crates)?);
            Ok(())
        })
    });
    (tokens, outcome)
}

/// A request's function, as source.
#[derive(Clone, Debug)]
pub struct Printed {
    /// The function, with its attributes.
    pub source: String,
    /// What the user should be told, though the function is right.
    pub warning: Option<Error>,
    /// What it took.
    pub statistics: Statistics,
}

/// The source of each request's function.
pub fn residual_sources(input: TokenStream, options: Options) -> Result<Vec<Printed>> {
    let source = syntax::parse(input)?;
    let lowered = lower(&source)?;
    let answers =
        (0..source.requests.len()).map(|request| answer(&source, &lowered, request, "", options));
    let print = |(answer, statistics): (Answer, _)| {
        let warning =
            answer.warning.as_ref().map(|why| Error::new(answer.request.name.span(), why));
        Printed { source: answer.source(), warning, statistics }
    };
    answers.map(|answer| answer.map(print)).collect()
}

fn answer<'s>(
    source: &'s Source,
    Lowered { program, store, assumptions, numbers, .. }: &'s Lowered,
    index: usize,
    macro_root: &'static str,
    options: Options,
) -> Result<(Answer<'s>, Statistics)> {
    let (request, id) = (&source.requests[index], source.functions.len() + index);
    let refuse = |why: &str, span: Option<_>| {
        Error::new(span.unwrap_or(request.name.span()), format!("`{}` {why}", request.name))
    };
    let reached = callees(&program.functions, id);
    let sources: Vec<_> = reached.iter().map(|&id| &source.functions[id]).collect();
    let checks = sources.iter().map(|source| require_presence(source, macro_root));
    let checks = checks.collect::<Result<Vec<_>>>()?.concat();

    let limits = Limits::new(store.len()).divided_by(options.limit_divisor.unwrap_or(1));
    let residual = specialize(program, id, store, limits, !options.forgets_calls);
    let residual = residual.map_err(|(why, span)| refuse(&why, span))?;
    let statistics = residual.statistics;
    let warning = residual.graphs[0].always_overflows().then(|| {
        let mend = "if it is meant to wrap, use `wrapping_mul` and the like";
        format!(
            "`{}` overflows on static values, so with overflow checks it always panics; {mend}",
            request.name
        )
    });

    let callee = source
        .functions
        .iter()
        .find(|one| name_of(&one.item.sig.ident) == name_of(&request.callee));
    let callee = callee.expect("lowering found it");
    let source_of = |function: FunctionId| match source.functions.get(function) {
        Some(definition) => (&definition.item, (0..parameters(&definition.item).count()).collect()),
        None => {
            let holes = request.arguments.iter().enumerate().filter(|(_, one)| one.is_none());
            (&callee.item, holes.map(|(position, _)| position).collect())
        }
    };
    let literal_elements = 2 * limits.elements;
    let setting = Setting {
        program,
        source_of: &source_of,
        macro_root,
        literal_elements,
        numbers,
        is_const: request.constness.is_some(),
        checks,
    };
    let written = residual::write(residual, &setting).map_err(|why| refuse(&why, None))?;

    let calls_outside = |&id: &FunctionId| {
        program.functions[id].operations().any(|one| matches!(one, Operation::Outside(_)))
    };
    let is_pure = !reached.iter().chain([&id]).any(calls_outside);
    Ok((
        Answer {
            request,
            callee,
            written,
            sources,
            is_pure,
            assumptions: &assumptions[id],
            warning,
        },
        statistics,
    ))
}
