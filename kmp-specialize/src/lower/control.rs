//! Conditions, and the choices that they make. `&&`, `||` and `!` become jumps.

use proc_macro2::Span;
use syn::{BinOp, Expr, ExprIf, ExprMatch, Pat, Result, UnOp};

use super::builder::{Builder, Ends};
use super::refusal::refuse_cfg;
use super::scope::may_extend;
use crate::language::{BlockId, Exit, Operation, Type, VariableId};
use crate::syntax::bare;

impl Builder<'_> {
    /// Goes on where the condition holds, with the names that it binds in scope.
    pub fn condition(&mut self, condition: &Expr, otherwise: BlockId) -> Result<()> {
        match bare(condition) {
            Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
                self.condition(&both.left, otherwise)?;
                self.condition(&both.right, otherwise)?;
            }
            Expr::Binary(either) if matches!(either.op, BinOp::Or(_)) => {
                let (second, then) = (self.new_block(), self.new_block());
                self.condition(&either.left, second)?;
                self.exit(Exit::Jump(then));
                self.current = second;
                self.condition(&either.right, otherwise)?;
                self.go_on_in(then);
            }
            Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => {
                let then = self.new_block();
                self.condition(&not.expr, then)?;
                self.exit(Exit::Jump(otherwise));
                self.current = then;
            }
            Expr::Let(test) => {
                let start = self.start_test();
                let value = self.scrutinee(&test.expr)?;
                self.bind(&test.pat, value, Some(start), Some(otherwise))?;
            }
            _ => {
                let start = self.start_test();
                let truth =
                    self.with_temporaries(true, |this| this.typed(condition, &Type::Bool))?;
                self.test(start, truth, None, otherwise);
            }
        }
        Ok(())
    }

    pub fn choice(&mut self, first: &ExprIf, expected: Option<&Type>) -> Result<VariableId> {
        let (span, outer, unit) = (first.if_token.span, self.scope.len(), Type::unit());
        let (mut choice, mut expected, mut ends) = (first, expected, Ends::new());
        let last = loop {
            let otherwise = self.new_block();
            self.condition(&choice.cond, otherwise)?;
            if choice.else_branch.is_none() {
                expected = Some(&unit);
            }
            let value = self.body(&choice.then_branch, expected)?;
            ends.push((self.current, value));
            self.scope.truncate(outer);
            self.current = otherwise;
            match choice.else_branch.as_ref().map(|(_, branch)| &**branch) {
                Some(Expr::If(next)) => choice = next,
                Some(last) => break self.branch(last, expected)?,
                None => break self.unit(span),
            }
        };
        ends.push((self.current, last));
        self.join(ends, expected, span)
    }

    pub fn match_arms(
        &mut self,
        choice: &ExprMatch,
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let mut start = Some(self.start_test());
        let subject = self.scrutinee(&choice.expr)?;
        let (outer, mut ends) = (self.scope.len(), Ends::new());

        // `None` goes after the `Some` arms, since the last arm needs no test if it binds nothing.
        let mut arms: Vec<_> = choice.arms.iter().collect();
        let is_none = |arm: &&syn::Arm| matches!(&arm.pat, Pat::Ident(one) if one.ident == "None");
        if let Some(none) = arms.iter().position(is_none) {
            if arms[none + 1..].iter().all(|arm| matches!(arm.pat, Pat::TupleStruct(_))) {
                arms[none..].rotate_left(1);
            }
        }
        for (index, arm) in arms.iter().enumerate() {
            refuse_cfg(&arm.attrs)?;
            let next = self.new_block();
            let (pattern, guard) = match &arm.pat {
                Pat::Guard(guarded) => (&*guarded.pat, Some(&guarded.guard)),
                pattern => (pattern, None),
            };
            let can_fail = index + 1 < arms.len() || guard.is_some();
            let (guard, otherwise) = (guard.map(|one| &**one), can_fail.then_some(next));
            self.while_reading(&choice.expr, |this| {
                this.bind_guarded(pattern, guard, subject, start.take(), otherwise)
            })?;
            let value = self.branch(&arm.body, expected)?;
            ends.push((self.current, value));
            self.scope.truncate(outer);
            self.current = next;
        }
        self.join(ends, expected, choice.match_token.span)
    }

    /// Goes on after all the branches, with the value of whichever was taken.
    pub fn join(
        &mut self,
        mut ends: Ends,
        expected: Option<&Type>,
        span: Span,
    ) -> Result<VariableId> {
        let has_value = |&(_, value): &(_, VariableId)| match self.type_of(value) {
            ty @ Type::Unknown(_) => self.shared.inference.is_integer_literal(&ty),
            ty => !ty.is_unit(),
        };
        if ends.iter().any(has_value) {
            ends.retain(|(_, value)| !self.after_calls.contains(value));
        }
        let values: Vec<_> = ends.iter().map(|&(_, value)| value).collect();
        let ty = self.common_type(&values, expected)?;
        let (result, after) = (self.temporary(ty.clone(), span), self.new_block());
        for (block, value) in ends {
            self.current = block;
            let value = self.coerce(value, &ty, self.span_of(value))?;
            self.assign(result, Operation::Copy, &[value]);
            self.exit(Exit::Jump(after));
        }
        self.current = after;
        Ok(result)
    }

    /// Joins the current block, which has this value, with one that a test has left for later.
    pub fn or_else(
        &mut self,
        value: VariableId,
        otherwise: BlockId,
        other_value: impl FnOnce(&mut Self) -> Result<VariableId>,
    ) -> Result<VariableId> {
        let (first, ty, span) = ((self.current, value), self.type_of(value), self.span_of(value));
        self.current = otherwise;
        let other = other_value(self)?;
        self.join(vec![first, (self.current, other)], Some(&ty), span)
    }

    /// What a pattern is matched against. Its temporaries outlive the pattern's tests.
    pub fn scrutinee(&mut self, subject: &Expr) -> Result<VariableId> {
        self.with_temporaries(false, |this| this.value(subject, None))
    }

    fn branch(&mut self, body: &Expr, expected: Option<&Type>) -> Result<VariableId> {
        match body {
            Expr::Block(block) if block.label.is_none() && block.attrs.is_empty() => {
                self.body(&block.block, expected)
            }
            _ => self.with_temporaries(!may_extend(body), |this| this.value(body, expected)),
        }
    }
}
