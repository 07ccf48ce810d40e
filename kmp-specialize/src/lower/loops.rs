//! Loops and labelled blocks, and the jumps out of them, of closures and of the function.
//!
//! Each jump first drops what the scopes that it leaves still own.

use proc_macro2::Span;
use syn::{Error, Label, Lifetime, Result};

use super::builder::{Breakable, Builder, Ends, Kind};
use super::pattern::counter_name;
use crate::language::{BlockId, Exit, Type, VariableId};
use crate::syntax::{first_span, name_of};

impl Builder<'_> {
    pub fn labelled_block(
        &mut self,
        block: &syn::ExprBlock,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        if block.label.is_none() {
            return self.block(&block.block, expected);
        }
        self.open(block.label.as_ref(), Kind::Block, expected);
        let value = self.block(&block.block, expected)?;
        self.close(Some(value), block.block.brace_token.span.open())
    }

    pub fn endless_loop(
        &mut self,
        repeated: &syn::ExprLoop,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let head = self.loop_head();
        self.open(repeated.label.as_ref(), Kind::Loop(head), expected);
        self.repeat_body(&repeated.body, head)?;
        self.close(None, repeated.loop_token.span)
    }

    pub fn while_loop(&mut self, repeated: &syn::ExprWhile) -> Result<VariableId> {
        let (done, outer, head) = (self.new_block(), self.scope.len(), self.loop_head());
        self.open(repeated.label.as_ref(), Kind::Loop(head), Some(&Type::unit()));
        self.condition(&repeated.cond, done)?;
        self.repeat_body(&repeated.body, head)?;
        self.scope.truncate(outer);
        self.close_at(done, repeated.while_token.span)
    }

    pub fn for_loop(&mut self, repeated: &syn::ExprForLoop) -> Result<VariableId> {
        let owners = self.owners.len();
        let iteration = self.iteration(&repeated.expr)?;
        self.end_scope(owners, false);
        let ((name, span), done, outer) =
            (counter_name(&repeated.pat), self.new_block(), self.scope.len());
        let round = self.start_round(&iteration, (&name, span), done)?;
        self.open(repeated.label.as_ref(), Kind::Loop(round.step), Some(&Type::unit()));
        self.bind(&repeated.pat, round.item, None, None)?;
        self.body(&repeated.body, Some(&Type::unit()))?;
        self.scope.truncate(outer);
        self.end_round(round)?;
        self.close_at(done, repeated.for_token.span)
    }

    pub fn loop_head(&mut self) -> BlockId {
        let head = self.new_block();
        self.function.blocks[head].starts_loop = true;
        self.go_on_in(head);
        head
    }

    fn repeat_body(&mut self, body: &syn::Block, head: BlockId) -> Result<()> {
        self.body(body, Some(&Type::unit()))?;
        self.exit(Exit::Jump(head));
        Ok(())
    }

    pub fn open(&mut self, label: Option<&Label>, kind: Kind, expected: Option<&Type>) {
        let (label, expected) = (label.map(|label| label.name.clone()), expected.cloned());
        let (ends, owners) = (Ends::new(), self.owners.len());
        self.breakables.push(Breakable { label, kind, expected, ends, owners });
    }

    /// Joins the `break`s, and the current block if that ends with a value.
    pub fn close(&mut self, value: Option<VariableId>, span: Span) -> Result<VariableId> {
        let Breakable { mut ends, expected, .. } = self.breakables.pop().expect("it was opened");
        ends.extend(value.map(|value| (self.current, value)));
        self.join(ends, expected.as_ref(), span)
    }

    fn close_at(&mut self, done: BlockId, span: Span) -> Result<VariableId> {
        self.current = done;
        let unit = self.unit(span);
        self.close(Some(unit), span)
    }

    pub fn leave(&mut self, jump: &syn::ExprBreak) -> Result<VariableId> {
        let span = jump.break_token.span;
        let target = self.jump_target(jump.label.as_ref(), span)?;
        let value = match (&jump.expr, self.breakables[target].expected.clone()) {
            (Some(value), expected) => self.value(value, expected.as_ref())?,
            (None, _) => self.unit(span),
        };
        Ok(self.break_out(target, value, span))
    }

    fn break_out(&mut self, target: usize, value: VariableId, span: Span) -> VariableId {
        let value = self.escaping(value);
        self.jump_out_to(self.breakables[target].owners);
        self.breakables[target].ends.push((self.current, value));
        self.diverge(span)
    }

    pub fn go_round(&mut self, jump: &syn::ExprContinue) -> Result<VariableId> {
        let span = jump.continue_token.span;
        let target = self.jump_target(jump.label.as_ref(), span)?;
        let Breakable { kind: Kind::Loop(again), owners, .. } = self.breakables[target] else {
            return Err(Error::new(span, "this label is not a loop's"));
        };
        self.jump_out_to(owners);
        self.exit(Exit::Jump(again));
        Ok(self.diverge(span))
    }

    fn jump_target(&mut self, label: Option<&Lifetime>, span: Span) -> Result<usize> {
        let name = |label: &Lifetime| name_of(&label.ident);
        let is_meant = |one: &Breakable| match label {
            Some(_) => one.label.as_ref().map(name) == label.map(name),
            None => matches!(one.kind, Kind::Loop(_)),
        };
        let target = self.breakables.iter().rposition(is_meant);
        let target = target.ok_or_else(|| Error::new(span, "this is inside no such loop"))?;
        self.assumptions.labels.extend(self.breakables[target].label.clone().zip(label.cloned()));
        Ok(target)
    }

    pub fn give_back(&mut self, jump: &syn::ExprReturn) -> Result<VariableId> {
        let (ty, span) = (self.result_type(), jump.return_token.span);
        let value = match &jump.expr {
            Some(value) => self.value(value, Some(&ty))?,
            None => self.unit(span),
        };
        let value = self.coerce(value, &ty, jump.expr.as_deref().map_or(span, first_span))?;
        Ok(self.leave_function(value, span))
    }

    /// That of the function, or of the closure that is being lowered.
    pub fn result_type(&self) -> Type {
        let closure = self.breakables.iter().rfind(|one| one.kind == Kind::Closure);
        closure.and_then(|one| one.expected.as_ref()).unwrap_or(&self.function.result).clone()
    }

    pub fn leave_function(&mut self, value: VariableId, span: Span) -> VariableId {
        if let Some(closure) = self.breakables.iter().rposition(|one| one.kind == Kind::Closure) {
            return self.break_out(closure, value, span);
        }
        self.jump_out_to(0);
        self.exit(Exit::Return(value));
        self.diverge(span)
    }
}
