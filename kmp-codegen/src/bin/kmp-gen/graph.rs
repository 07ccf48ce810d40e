//! `--emit dot` and `--emit mermaid`: one graph in two notations.
//!
//! A solid edge is a comparison that succeeds. A dashed one is the jump after a mismatch, with
//! the distance that the cursor moves, if it does.

use std::io::{self, Write};

use kmp_codegen::__private::Jump;

use crate::machine::{Machine, quoted};

struct Edge {
    from: String,
    to: String,
    label: String,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Advance,
    Retry,
    Mismatch,
}

fn node(state: Option<usize>) -> String {
    state.map_or("found".to_owned(), |state| format!("compare_{state}"))
}

fn edges<'a>(machine: &'a Machine<'_>) -> impl Iterator<Item = Edge> + 'a {
    let Machine { needle, plan, .. } = machine;
    plan.order().into_iter().flat_map(move |index| {
        let state = &plan.states[index];
        let edge = move |jump: Option<Jump>, label, kind| Edge {
            from: node(Some(index)),
            to: node(jump.map(|jump| jump.state)),
            label,
            kind,
        };
        let success = move |tried, kind| edge(plan.after(tried), quoted(needle[tried]), kind);
        let otherwise = match state.jump.step {
            0 => "else".to_owned(),
            step => format!("else {step:+}"),
        };
        std::iter::once(success(index, Kind::Advance))
            .chain(state.retries.iter().map(move |&retry| success(retry, Kind::Retry)))
            .chain([edge(Some(state.jump), otherwise, Kind::Mismatch)])
    })
}

pub fn write_dot(out: &mut impl Write, machine: &Machine<'_>) -> io::Result<()> {
    let order = machine.plan.order();
    writeln!(out, "digraph machine {{")?;
    writeln!(out, "  rankdir=LR;")?;
    writeln!(out, "  node [shape=circle, fontname=\"Helvetica\"];")?;
    writeln!(out, "  edge [fontname=\"Helvetica\"];")?;
    writeln!(out, "  start [shape=point];")?;
    for &state in &order {
        writeln!(out, "  {} [label=\"{state}\"];", node(Some(state)))?;
    }
    writeln!(out, "  found [shape=doublecircle, fontsize=10, margin=0];")?;
    writeln!(out, "  start -> {} [weight=100];", node(order.first().copied()))?;
    for Edge { from, to, label, kind } in edges(machine) {
        let label = label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let style = match kind {
            // The weight keeps the states in one line.
            Kind::Advance => "weight=100",
            Kind::Retry => "color=royalblue, fontcolor=royalblue",
            Kind::Mismatch => "style=dashed, color=firebrick, fontcolor=firebrick",
        };
        writeln!(out, "  {from} -> {to} [label=\"{label}\", {style}];")?;
    }
    writeln!(out, "}}")
}

/// Mermaid's default `maxEdges`.
const MERMAID_EDGE_LIMIT: usize = 500;

/// What to say if Mermaid will not draw the graph.
pub fn mermaid_warning(machine: &Machine<'_>) -> Option<String> {
    let with_start = edges(machine).count() + 1;
    (with_start > MERMAID_EDGE_LIMIT).then(|| {
        format!(
            "this graph has {with_start} edges, and Mermaid refuses more than {MERMAID_EDGE_LIMIT} \
             unless its `maxEdges` is raised; `--emit dot` has no such limit"
        )
    })
}

pub fn write_mermaid(out: &mut impl Write, machine: &Machine<'_>) -> io::Result<()> {
    let order = machine.plan.order();
    writeln!(out, "flowchart LR")?;
    for &state in &order {
        writeln!(out, "  {}(({state}))", node(Some(state)))?;
    }
    writeln!(out, "  found(((found)))")?;
    writeln!(out, "  start([start]) --> {}", node(order.first().copied()))?;
    for Edge { from, to, label, kind } in edges(machine) {
        // Mermaid reads labels as HTML and Markdown, so all other punctuation goes by its number.
        let escape = |c: char| match c {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '\'' | ' ' | '+' | '-' => c.to_string(),
            _ => format!("#{};", u32::from(c)),
        };
        let label: String = label.chars().map(escape).collect();
        let arrow = if matches!(kind, Kind::Mismatch) { "-.->" } else { "-->" };
        writeln!(out, "  {from} {arrow}|\"{label}\"| {to}")?;
    }
    Ok(())
}
