//! All the code of one request: its checks, its tables, its helpers and its body.

use std::collections::{BTreeSet, HashMap, HashSet};

use syn::ItemFn;

use super::item::Item;
use super::{function, lints, narrow, open_types, signature, simplify};
use crate::graph::Tree;
use crate::language::{FunctionId, Operation, Program};
use crate::lower::Numbers;
use crate::specialize::Residual;

/// A request's function, from after its name.
pub struct Written {
    pub signature: String,
    /// The lines between the braces.
    pub body: String,
    /// The lints that it must allow.
    pub lints: BTreeSet<String>,
    /// The names that its body binds.
    pub body_names: Vec<String>,
}

pub struct Setting<'s> {
    pub program: &'s Program,
    /// The source of a function's signature, and where in it each of its parameters is.
    pub source_of: &'s dyn Fn(FunctionId) -> (&'s ItemFn, Vec<usize>),
    /// What comes before the name of a standard macro.
    pub macro_root: &'static str,
    pub literal_elements: usize,
    pub numbers: &'s Numbers,
    pub is_const: bool,
    /// Statements to put first.
    pub checks: Vec<String>,
}

pub fn write(residual: Residual, setting: &Setting) -> Result<Written, String> {
    let Residual { mut graphs, store, pointer_bits, .. } = residual;
    let mut reserved: HashSet<_> =
        setting.program.functions.iter().map(|one| one.name.to_string()).collect();
    // No variable, table or type of the residual code may hide a part of a path.
    let mut reserve = |path: &str| {
        for word in path.split(|letter: char| "<>:,&()[]{}; ".contains(letter)) {
            reserved.extend([word, word.trim_start_matches("r#")].map(str::to_owned));
        }
    };
    for (_, tree) in graphs.iter().flat_map(|graph| &graph.blocks).flat_map(|one| &one.statements) {
        if let Tree::Node(Operation::Outside(path), ..) = tree {
            reserve(path);
        }
    }
    for statement in setting.program.functions.iter().flat_map(|one| &one.open_types.statements) {
        if let Operation::Outside(path) = &statement.operation {
            reserve(path);
        }
    }
    let mut item = Item {
        store: &store,
        macro_root: setting.macro_root,
        is_const: setting.is_const,
        reserved,
        witnesses: HashMap::new(),
        destructor_check: None,
        helper_names: vec![String::new()],
        tables: HashMap::new(),
        table_lines: Vec::new(),
        lints: BTreeSet::new(),
        variable_names: BTreeSet::new(),
        pointer_bits,
        elements_left: setting.literal_elements,
    };
    for graph in &graphs[1..] {
        let name = item.reserve(&graph.name);
        item.helper_names.push(name);
    }

    graphs.iter_mut().for_each(simplify::simplify);
    narrow::narrow_tables(&mut graphs, &store);

    let (mut functions, mut parameters) = (Vec::new(), HashSet::new());
    for (index, graph) in graphs.iter_mut().enumerate() {
        let (source, positions) = (setting.source_of)(graph.source);
        let result = &setting.program.functions[graph.source].result;
        lints::allow_for(graph, result, &mut item);
        let depth = if index == 0 { 1 } else { 2 };
        let witnesses = open_types::declare(graph, setting.program, &mut item);
        let (bindings, body) = function::write(graph, result, &mut item, depth)?;
        let indented = witnesses.iter().map(|line| format!("{}{line}\n", "    ".repeat(depth)));
        let body = indented.collect::<String>() + &body;
        if index == 0 {
            parameters.extend(bindings.iter().map(|one| one.trim_start_matches("mut ").to_owned()));
        }
        let kept: Vec<_> = graph.positions.iter().map(|&at| positions[at]).zip(bindings).collect();
        functions.push((signature::signature(source, &kept, setting.numbers), body));
    }
    if item.elements_left == 0 {
        return Err("has too many elements in its literals".to_owned());
    }

    let mut lines = [&setting.checks[..], &item.table_lines].concat();
    if let Some(name) = &item.destructor_check {
        let root = setting.macro_root;
        let message = "the specialiser cannot tell when this value is dropped, and its type has a \
                       destructor; give it a `let` of its own, and only borrow it or pass it to a call";
        lines.extend([
            format!("const fn {name}<T>(_: &T) {{"),
            format!("    const {{ {root}assert!(!::core::mem::needs_drop::<T>(), {message:?}) }}"),
            "}".to_owned(),
        ]);
    }
    if item.pointer_bits > 16 {
        let (root, bits) = (setting.macro_root, item.pointer_bits.next_power_of_two());
        let message = format!("a static `usize` or `isize` needs {bits} bits");
        lines
            .insert(0, format!("const _: () = {root}assert!(usize::BITS >= {bits}, {message:?});"));
    }
    let mut body: String = lines.iter().flat_map(|line| ["    ", line, "\n"]).collect();
    let (signature, own_body) = functions.remove(0);
    for ((signature, helper), name) in functions.iter().zip(&item.helper_names[1..]) {
        body += &format!("    fn {name}{signature} {{\n{helper}    }}\n");
    }
    let body_names =
        item.variable_names.into_iter().filter(|name| !parameters.contains(name)).collect();
    Ok(Written { signature, body: body + &own_body, lints: item.lints, body_names })
}
