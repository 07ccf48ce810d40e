//! One residual function: nested if it can be, and flat if not.

use super::code::{Target, Tidier};
use super::item::Item;
use super::lints::allow_for_names;
use super::printer::Printer;
use super::shape::{Shape, live_locals};
use super::variables::Variables;
use super::writer::{Part, Writer};
use crate::graph::{Graph, LocalId};
use crate::language::Type;

/// The bindings of the parameters, and the body, indented by `depth`.
pub fn write(
    graph: &Graph,
    result: &Type,
    item: &mut Item,
    depth: usize,
) -> Result<(Vec<String>, String), &'static str> {
    let live = live_locals(graph);
    let mut attempt =
        |shape: Shape, is_flat| write_in(graph, (&shape, is_flat), &live, result, item, depth);
    Shape::nested(graph)
        .and_then(|shape| attempt(shape, false))
        .or_else(|| attempt(Shape::flat(graph), true))
        .ok_or(
            "keeps a borrow of a dynamic array or `Vec` across its states, which it can do only in \
         a small function; make that value in the caller, and pass a slice",
        )
}

fn write_in(
    graph: &Graph,
    (shape, is_flat): (&Shape, bool),
    live: &[Vec<LocalId>],
    result: &Type,
    item: &mut Item,
    depth: usize,
) -> Option<(Vec<String>, String)> {
    let is_read = graph.read_locals();
    let mut variables = Variables::new(graph, result);
    let parameters = &graph.blocks[0].parameters;
    for &parameter in parameters {
        let variable = variables.declare(parameter, &item.reserved);
        // A reference has the caller's lifetime, which another need not have.
        if graph.locals[parameter].ty.has_reference() || !is_read[parameter] {
            variables.all[variable].shared_type = None;
        }
    }
    let mut writer =
        Writer { graph, shape, live, variables, item, dispatch: None, loops: Vec::new(), depth: 0 };
    let (lines, code) =
        if is_flat { writer.flat()? } else { (Vec::new(), writer.region(0, Part::Whole)?) };
    let variables = &writer.variables;

    writer.item.variable_names.extend(variables.all.iter().map(|variable| variable.name.clone()));
    allow_for_names(variables.all.iter().map(|variable| &*variable.name), writer.item);

    let mut tidier = Tidier::default();
    let code = tidier.tidy(code, &[Target::End]);
    let indent = "    ".repeat(depth);
    let text = lines.iter().flat_map(|line| [&indent, line, "\n"]).collect();
    let mut printer = Printer { graph, variables, jumps: &tidier.jumps, item: writer.item, text };
    printer.body(&code, depth);

    let binding = |(variable, &local): (usize, &LocalId)| match is_read[local] {
        true => variables.binding(variable),
        false => format!("_{}", variables.all[variable].name.trim_start_matches("r#")),
    };
    Some((parameters.iter().enumerate().map(binding).collect(), printer.text))
}
