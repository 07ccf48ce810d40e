//! Loops and labelled blocks, and the jumps out of them.

use proc_macro2::Span;
use syn::{Error, Expr, Label, Lifetime, Pat, RangeLimits, Result};

use super::builder::{Breakable, Builder, Demand, Ends};
use super::expression::first_span;
use super::unsupported;
use crate::language::{Binary, BlockId, Exit, Operation, Type, VariableId};
use crate::syntax::bare;

impl Builder<'_> {
    pub fn labelled_block(
        &mut self,
        block: &syn::ExprBlock,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        if block.label.is_none() {
            return self.block(&block.block, expected);
        }
        self.open(block.label.as_ref(), None, expected);
        let value = self.block(&block.block, expected)?;
        self.close(Some(value), block.block.brace_token.span.open())
    }

    pub fn endless_loop(
        &mut self,
        repeated: &syn::ExprLoop,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let head = self.loop_head();
        self.open(repeated.label.as_ref(), Some(head), expected);
        self.body(&repeated.body, head)?;
        self.close(None, repeated.loop_token.span)
    }

    pub fn while_loop(&mut self, repeated: &syn::ExprWhile) -> Result<VariableId> {
        let (done, outer, head) = (self.new_block(), self.scope.len(), self.loop_head());
        self.open(repeated.label.as_ref(), Some(head), Some(&Type::unit()));
        self.condition(&repeated.cond, done)?;
        self.body(&repeated.body, head)?;
        self.scope.truncate(outer);
        self.close_at(done, repeated.while_token.span)
    }

    pub fn for_loop(&mut self, repeated: &syn::ExprForLoop) -> Result<VariableId> {
        let span = repeated.for_token.span;
        let Expr::Range(range @ syn::ExprRange { start: Some(start), .. }) = bare(&repeated.expr)
        else {
            let what = "`for` but over a range, such as `0..text.len()`";
            return Err(unsupported(first_span(&repeated.expr), what));
        };
        let start = self.value(start, None)?;
        let ty = self.type_of(start);
        let end = range.end.as_ref().map(|end| self.typed(end, &ty)).transpose()?;
        if let Some(end) = end {
            self.function.variables[end].name.get_or_insert_with(|| "end".into());
        }
        self.demand(start, Demand::IntegerOrChar, span);
        let counter = self.compute(Operation::Counter, &[start, end.unwrap_or(start)], ty, span);
        let variable = &mut self.function.variables[counter];
        (variable.name, variable.span) = match &*repeated.pat {
            Pat::Ident(binding) => (Some(binding.ident.to_string().into()), binding.ident.span()),
            _ => (Some("round".into()), span),
        };

        // An inclusive range may end at the type's last value, so it is tested before each step.
        let last = end.filter(|_| matches!(range.limits, RangeLimits::Closed(_)));
        let (done, outer) = (self.new_block(), self.scope.len());
        self.leave_unless(Binary::Le, counter, last, done)?;
        let (head, step) = (self.loop_head(), self.new_block());
        self.open(repeated.label.as_ref(), Some(step), Some(&Type::unit()));
        self.leave_unless(Binary::Lt, counter, end.filter(|_| last.is_none()), done)?;
        self.bind(&repeated.pat, counter, None, None)?;
        // A range with no end steps, and may overflow, before it gives a value.
        if end.is_none() {
            self.assign(counter, Operation::Successor, &[counter]);
        }
        self.body(&repeated.body, step)?;
        self.scope.truncate(outer);

        self.current = step;
        self.leave_unless(Binary::Lt, counter, last, done)?;
        if end.is_some() {
            self.assign(counter, Operation::Successor, &[counter]);
        }
        self.exit(Exit::Jump(head));
        self.close_at(done, span)
    }

    fn leave_unless(
        &mut self,
        comparison: Binary,
        counter: VariableId,
        end: Option<VariableId>,
        done: BlockId,
    ) -> Result<()> {
        if let Some(end) = end {
            let start = self.start_test();
            let goes_on = self.operate(comparison, counter, end, self.span_of(counter))?;
            self.test(start, goes_on, None, done);
        }
        Ok(())
    }

    fn loop_head(&mut self) -> BlockId {
        let head = self.new_block();
        self.function.blocks[head].starts_loop = true;
        self.go_on_in(head);
        head
    }

    fn body(&mut self, body: &syn::Block, next: BlockId) -> Result<()> {
        self.block(body, Some(&Type::unit()))?;
        self.exit(Exit::Jump(next));
        Ok(())
    }

    fn open(&mut self, label: Option<&Label>, again: Option<BlockId>, expected: Option<&Type>) {
        let label = label.map(|label| label.name.to_string());
        let expected = expected.cloned();
        self.breakables.push(Breakable { label, again, expected, ends: Ends::new() });
    }

    /// Joins the `break`s, and the current block if that ends with a value.
    fn close(&mut self, value: Option<VariableId>, span: Span) -> Result<VariableId> {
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
        let target = self.target(jump.label.as_ref(), span)?;
        let value = match (&jump.expr, self.breakables[target].expected.clone()) {
            (Some(value), expected) => self.value(value, expected.as_ref())?,
            (None, _) => self.unit(span),
        };
        self.breakables[target].ends.push((self.current, value));
        Ok(self.diverge(span))
    }

    pub fn go_round(&mut self, jump: &syn::ExprContinue) -> Result<VariableId> {
        let span = jump.continue_token.span;
        let again = self.breakables[self.target(jump.label.as_ref(), span)?].again;
        self.exit(Exit::Jump(again.ok_or_else(|| Error::new(span, "this label is not a loop's"))?));
        Ok(self.diverge(span))
    }

    fn target(&self, label: Option<&Lifetime>, span: Span) -> Result<usize> {
        let label = label.map(Lifetime::to_string);
        let is_meant = |one: &Breakable| match label {
            Some(_) => one.label == label,
            None => one.again.is_some(),
        };
        let target = self.breakables.iter().rposition(is_meant);
        target.ok_or_else(|| Error::new(span, "this is inside no such loop"))
    }
}
