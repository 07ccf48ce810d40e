//! From a graph's blocks to nested statements: its loops, its tests and its jumps.

use std::collections::{HashMap, HashSet};

use super::code::{Code, Target, applied};
use super::expression::{Condition, Expressions};
use super::item::Item;
use super::literal::Setting;
use super::shape::Shape;
use super::variables::{VariableId, Variables};
use crate::graph::{Exit, Graph, LocalId, Tree};
use crate::language::{BlockId, Message, Type, Value};

/// The compiler recurses into each level. This is enough for a loop for each byte of 64.
const NESTING: usize = 80;

/// A state of the flat form.
pub struct Variant {
    pub path: String,
    /// The locals that it carries after its block's parameters.
    pub carried: Vec<LocalId>,
}

pub struct Writer<'w, 'a> {
    pub graph: &'w Graph,
    pub shape: &'w Shape,
    pub live: &'w [Vec<LocalId>],
    pub variables: Variables<'w>,
    pub item: &'w mut Item<'a>,
    /// In the flat form: the variable that holds the state, and the variant for each join.
    pub dispatch: Option<(String, HashMap<BlockId, Variant>)>,
    /// The loops round the code that is being written.
    pub loops: Vec<BlockId>,
    pub depth: usize,
}

/// What is left to write of a block.
#[derive(Clone, Copy)]
pub enum Part {
    Whole,
    InsideLoop,
    /// The exit, and this many of the joins that stand inside the block.
    Exit(usize),
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn expressions(&mut self) -> Expressions<'_, 'a> {
        Expressions { graph: self.graph, variables: &self.variables, item: self.item }
    }

    /// The block and all that stands inside it, in a scope of their own. `None` is too deep.
    pub fn region(&mut self, mut block: BlockId, mut part: Part) -> Option<Vec<Code>> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= NESTING)?;
        let (scope, mut out) = (self.variables.depth(), Vec::new());
        loop {
            (block, part) = match part {
                Part::Whole if self.shape.is_loop[block] => {
                    self.loops.push(block);
                    out.push(Code::Loop(Some(block), self.region(block, Part::InsideLoop)?));
                    self.loops.pop();
                    break;
                }
                Part::Whole | Part::InsideLoop => {
                    self.statements(block, &mut out);
                    (block, Part::Exit(self.shape.joins[block].len()))
                }
                Part::Exit(0) => match self.exit(block, &mut out)? {
                    Some(next) => (next, Part::Whole),
                    None => break,
                },
                Part::Exit(joins) => {
                    let join = self.shape.joins[block][joins - 1];
                    self.declare_join(join, &mut out);
                    out.push(Code::Block(join, self.region(block, Part::Exit(joins - 1))?));
                    (join, Part::Whole)
                }
            };
        }
        self.variables.leave(scope);
        self.depth -= 1;
        Some(out)
    }

    fn busy_at(&self, block: BlockId) -> HashSet<VariableId> {
        self.live[block].iter().map(|&local| self.variables.of[local]).collect()
    }

    /// Finds variables for a join's parameters, before the code that jumps to it.
    fn declare_join(&mut self, join: BlockId, out: &mut Vec<Code>) {
        let mut busy = self.busy_at(join);
        for &parameter in &self.graph.blocks[join].parameters {
            if self.variables.reuse(parameter, |variable| busy.contains(&variable)).is_none() {
                let variable = self.variables.declare(parameter, &self.item.reserved);
                self.variables.all[variable].is_set = false;
                let ty = &self.graph.locals[parameter].ty;
                out.push(Code::Let(
                    variable,
                    if ty.is_nameable() { format!(": {ty};") } else { ";".to_owned() },
                ));
                self.item.allow("clippy::needless_late_init");
            }
            busy.insert(self.variables.of[parameter]);
        }
    }

    /// Gives the block to go on with, if that is written here.
    fn exit(&mut self, id: BlockId, out: &mut Vec<Code>) -> Option<Option<BlockId>> {
        let (block, root) = (&self.graph.blocks[id], self.item.macro_root);
        let last = match &block.exit {
            &Exit::Test { ref subject, is_option, then, otherwise } => {
                out.extend(block.last_name.clone().map(Code::Comment));
                return self.test(subject, is_option, (then, otherwise), out).map(Some);
            }
            Exit::Jump { to, arguments } if self.dispatch.is_some() && self.shape.is_join[*to] => {
                let (state, next) = self.next_state(*to, arguments);
                out.push(Code::Line(format!("{state} = {next};")));
                Code::Jump(Target::Continue(None))
            }
            Exit::Jump { to, arguments } => {
                let is_back = self.loops.contains(to);
                let is_only_way = !is_back && !self.shape.is_join[*to];
                self.pass(*to, arguments, is_only_way, out);
                if is_only_way {
                    return Some(Some(*to));
                }
                Code::Jump(if is_back { Target::Continue(Some(*to)) } else { Target::Break(*to) })
            }
            Exit::Return(value) if self.graph.type_of(value).is_unit() => Code::Jump(Target::End),
            Exit::Return(value) => Code::Return(self.expressions().write(value, Setting::Typed)),
            Exit::Panic(message, arguments) => Code::Panic(self.panic(message, arguments)),
            Exit::Unreachable => Code::Panic(format!("{root}unreachable!();")),
        };
        if let Code::Panic(_) = last {
            self.item.allow("clippy::missing_panics_doc");
        }
        out.push(last);
        Some(None)
    }

    fn panic(&mut self, Message { path, format, names }: &Message, arguments: &[Tree]) -> String {
        let mut written = Vec::from_iter(format.clone());
        for (name, argument) in names.iter().zip(arguments) {
            let value = self.expressions().write(argument, Setting::Alone);
            written.push(name.iter().fold(value, |value, name| format!("{name} = {value}")));
            self.item.allow("clippy::uninlined_format_args");
        }
        let path = path.clone().unwrap_or_else(|| format!("{}panic", self.item.macro_root));
        format!("{path}!({});", written.join(", "))
    }

    /// Writes the lighter branch inside the `if`, which keeps the nesting low, and gives the other.
    fn test(
        &mut self,
        subject: &Tree,
        is_option: bool,
        (then, otherwise): (BlockId, BlockId),
        out: &mut Vec<Code>,
    ) -> Option<BlockId> {
        let is_else = self.shape.weight[otherwise] < self.shape.weight[then];
        let (inner, after) = if is_else { (otherwise, then) } else { (then, otherwise) };
        let returns_none = matches!(
            &self.graph.blocks[otherwise].exit,
            Exit::Return(Tree::Literal(Value::EMPTY, Type::Option(_), _))
        );
        if is_option && returns_none {
            self.item.allow("clippy::question_mark");
        }
        if let Some(&payload) = self.graph.blocks[then].parameters.first() {
            let (option, scope) =
                (self.expressions().write(subject, Setting::Alone), self.variables.depth());
            let variable = self.variables.declare(payload, &self.item.reserved);
            self.variables.all[variable].shared_type = None;
            let (payload, body) =
                (self.variables.name(payload).to_owned(), self.region(inner, Part::Whole)?);
            if !is_else {
                self.variables.leave(scope);
            }
            out.push(Code::IfSome { payload, option, is_else, body });
            return Some(after);
        }
        let condition = if is_option {
            let option = self.expressions().receiver(subject);
            let [holds, fails] = ["some", "none"].map(|variant| format!("{option}.is_{variant}()"));
            Condition { holds, fails, is_negative: false }
        } else {
            self.expressions().condition(subject)
        };
        let condition = if is_else { condition.negated() } else { condition };
        out.push(Code::If {
            condition,
            then: self.region(inner, Part::Whole)?,
            otherwise: Vec::new(),
        });
        Some(after)
    }

    /// Assigns a block's parameters as if all at once. With `is_first`, finds their variables too.
    fn pass(&mut self, to: BlockId, arguments: &[Tree], is_first: bool, out: &mut Vec<Code>) {
        let (mut busy, mut last_reads) = (self.busy_at(to), HashMap::new());
        for (at, argument) in arguments.iter().enumerate() {
            argument.visit_locals(&mut |local| _ = last_reads.insert(self.variables.of[local], at));
        }
        let mut deferred = Vec::new();
        for (at, (&parameter, argument)) in
            self.graph.blocks[to].parameters.iter().zip(arguments).enumerate()
        {
            let is_read_later = |variable| last_reads.get(&variable).is_some_and(|&last| last > at);
            let is_busy = |variable| busy.contains(&variable) || is_read_later(variable);
            let is_needed = |variable| busy.contains(&variable);
            if is_first
                && argument
                    .local()
                    .is_some_and(|one| self.variables.inherit(parameter, one, is_needed))
            {
                // It is there already.
            } else if is_first && self.variables.reuse(parameter, is_busy).is_none() {
                out.push(self.declaration(parameter, argument));
            } else {
                let variable = self.variables.of[parameter];
                if argument.local().is_some_and(|local| self.variables.of[local] == variable) {
                    // It is there already.
                } else if is_read_later(variable) {
                    let next = self.variables.spare_name(variable, &self.item.reserved);
                    self.item.variable_names.insert(next.clone());
                    out.push(Code::Line(format!(
                        "let {next} = {};",
                        self.expressions().write(argument, Setting::Alone)
                    )));
                    deferred.push((variable, next));
                } else {
                    out.push(self.assignment(variable, argument));
                }
            }
            busy.insert(self.variables.of[parameter]);
        }
        for (variable, next) in deferred {
            self.item.allow("clippy::manual_swap");
            let variable = &mut self.variables.all[variable];
            variable.is_mutable = true;
            out.push(Code::Line(format!("{} = {next};", variable.name)));
        }
    }

    /// In the flat form: the variable that holds the state, and its value for a jump.
    pub fn next_state(&mut self, to: BlockId, arguments: &[Tree]) -> (String, String) {
        let mut fields: Vec<_> = arguments
            .iter()
            .map(|one| {
                let setting = if is_written_in_state(self.graph.type_of(one)) {
                    Setting::Typed
                } else {
                    Setting::Alone
                };
                self.expressions().write(one, setting)
            })
            .collect();
        let (state, variants) = self.dispatch.as_ref().expect("the form is flat");
        fields.extend(variants[&to].carried.iter().map(|&one| self.variables.name(one).to_owned()));
        (state.clone(), applied(&variants[&to].path, &fields))
    }
}

/// Any other type is a parameter of the enum of states, for the compiler to infer.
pub fn is_written_in_state(ty: &Type) -> bool {
    ty.is_nameable() && !ty.has_reference()
}
