//! `--emit dot` and `--emit mermaid`: one graph in two notations.
//!
//! A solid edge is a comparison that succeeds. A dashed one is the jump after a mismatch, with
//! the distance that the cursor moves, if it does.

use std::io::{self, Write};

use kmp_codegen::__private::Jump;

use crate::machine::{Machine, quoted};

pub trait Graph {
    fn nodes(&self) -> impl Iterator<Item = Node>;
    /// The edges from the point where a search enters, as their targets and labels.
    fn entries(&self) -> Vec<(String, Option<String>)>;
    fn edges(&self) -> impl Iterator<Item = Edge>;
}

pub struct Node {
    pub name: String,
    /// None for one that shows its name.
    pub label: Option<String>,
    pub is_match: bool,
}

pub struct Edge {
    pub from: String,
    pub to: String,
    pub label: String,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Advance,
    Retry,
    Mismatch,
}

fn node(state: Option<usize>) -> String {
    state.map_or("found".to_owned(), |state| format!("compare_{state}"))
}

impl Graph for Machine<'_> {
    fn nodes(&self) -> impl Iterator<Item = Node> {
        self.plan.order().into_iter().map(Some).chain([None]).map(|state| Node {
            name: node(state),
            label: state.map(|state| state.to_string()),
            is_match: state.is_none(),
        })
    }

    fn entries(&self) -> Vec<(String, Option<String>)> {
        vec![(node(self.plan.order().first().copied()), None)]
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        let Machine { needle, plan, .. } = self;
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
}

pub fn write_dot(out: &mut impl Write, graph: &impl Graph) -> io::Result<()> {
    let text = |label: &str| label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    writeln!(out, "digraph machine {{")?;
    writeln!(out, "  rankdir=LR;")?;
    writeln!(out, "  node [shape=circle, fontname=\"Helvetica\"];")?;
    writeln!(out, "  edge [fontname=\"Helvetica\"];")?;
    writeln!(out, "  start [shape=point];")?;
    for Node { name, label, is_match } in graph.nodes() {
        let label = label.map(|label| format!("label=\"{}\"", text(&label)));
        let shape = is_match.then(|| "shape=doublecircle, fontsize=10, margin=0".to_owned());
        writeln!(out, "  {name} [{}];", Vec::from_iter(label.into_iter().chain(shape)).join(", "))?;
    }
    for (to, label) in graph.entries() {
        let label = label.map(|label| format!("label=\"{}\", ", text(&label)));
        writeln!(out, "  start -> {to} [{}weight=100];", label.unwrap_or_default())?;
    }
    for Edge { from, to, label, kind } in graph.edges() {
        let style = match kind {
            // The weight keeps the states in one line.
            Kind::Advance => "weight=100",
            Kind::Retry => "color=royalblue, fontcolor=royalblue",
            Kind::Mismatch => "style=dashed, color=firebrick, fontcolor=firebrick",
        };
        writeln!(out, "  {from} -> {to} [label=\"{}\", {style}];", text(&label))?;
    }
    writeln!(out, "}}")
}

/// Mermaid's default `maxEdges`.
const MERMAID_EDGE_LIMIT: usize = 500;

/// What to say if Mermaid will not draw the graph.
pub fn mermaid_warning(graph: &impl Graph) -> Option<String> {
    let with_start = graph.edges().count() + graph.entries().len();
    (with_start > MERMAID_EDGE_LIMIT).then(|| {
        format!(
            "this graph has {with_start} edges, and Mermaid refuses more than {MERMAID_EDGE_LIMIT} \
             unless its `maxEdges` is raised; `--emit dot` has no such limit"
        )
    })
}

pub fn write_mermaid(out: &mut impl Write, graph: &impl Graph) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for Node { name, label, is_match } in graph.nodes() {
        let label = match label {
            Some(label) if label.parse::<usize>().is_ok() => label,
            Some(label) => mermaid_text(&label),
            None => name.clone(),
        };
        let (open, close) = if is_match { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, "  {name}{open}{label}{close}")?;
    }
    for (to, label) in graph.entries() {
        let label = label.map(|label| format!("|{}|", mermaid_text(&label)));
        writeln!(out, "  start([start]) -->{} {to}", label.unwrap_or_default())?;
    }
    for Edge { from, to, label, kind } in graph.edges() {
        let arrow = if matches!(kind, Kind::Mismatch) { "-.->" } else { "-->" };
        writeln!(out, "  {from} {arrow}|{}| {to}", mermaid_text(&label))?;
    }
    Ok(())
}

/// Mermaid reads labels as HTML and Markdown, so all other punctuation goes by its number.
fn mermaid_text(label: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '\'' | ' ' | '+' | '-' => c.to_string(),
        _ => format!("#{};", u32::from(c)),
    };
    format!("\"{}\"", String::from_iter(label.chars().map(escape)))
}
