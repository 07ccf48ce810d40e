//! Blocks, conditions and the choices that they make.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprIf, ExprMatch, Local, Pat, Result, Stmt, UnOp};

use super::builder::{Builder, Ends};
use super::expression::first_span;
use super::{refuse_cfg, unsupported, written_type};
use crate::language::{BlockId, Exit, Operation, Type, VariableId};
use crate::limits::NAMES;
use crate::syntax::bare;

impl Builder<'_> {
    pub fn block(&mut self, block: &syn::Block, expected: Option<&Type>) -> Result<VariableId> {
        let (outer, span) = (self.scope.len(), block.brace_token.span.close());
        let mut tail = None;
        for (index, statement) in block.stmts.iter().enumerate() {
            match statement {
                Stmt::Expr(last, None) if index + 1 == block.stmts.len() => {
                    tail = Some(match expected {
                        Some(ty) if !matches!(ty, Type::Unknown(_)) => self.typed(last, ty)?,
                        _ => self.value(last, None)?,
                    });
                }
                Stmt::Expr(expression, None) => _ = self.typed(expression, &Type::unit())?,
                Stmt::Expr(expression, Some(_)) => _ = self.value(expression, None)?,
                Stmt::Local(local) => self.local(local)?,
                Stmt::Macro(call) => return Err(macro_refusal(&call.mac)),
                Stmt::Item(item) => {
                    return Err(unsupported(item.span(), "items inside a function"));
                }
            }
        }
        self.scope.truncate(outer);
        // Where a value is due and none comes, a last call outside must be one that never returns.
        let last = self.function.blocks[self.current].statements.last();
        let ends_outside = last.is_some_and(|last| matches!(last.operation, Operation::Outside(_)));
        let wants_value =
            expected.is_some_and(|ty| !ty.is_unit() && !matches!(ty, Type::Unknown(_)));
        Ok(match tail {
            Some(value) => value,
            None if !self.is_reached() || ends_outside && wants_value => self.diverge(span),
            None => self.unit(span),
        })
    }

    fn local(&mut self, local: &Local) -> Result<()> {
        refuse_cfg(&local.attrs)?;
        if self.scope.len() >= NAMES {
            let message = format!("a function may have {NAMES} variables in scope; split it");
            return Err(Error::new(local.let_token.span, message));
        }
        let (pattern, ty) = match &local.pat {
            Pat::Type(typed) => {
                (&*typed.pat, written_type::lower(&typed.ty, &mut self.shared.inference)?)
            }
            pattern => (pattern, self.shared.inference.unknown()),
        };
        let Some(init) = &local.init else { return self.declare_unset(pattern, ty) };
        let Some((_, diverging)) = &init.diverge else {
            let value = self.typed(&init.expr, &ty)?;
            return self.bind(pattern, value, None, None);
        };
        let (start, otherwise) = (self.start_test(), self.new_block());
        let value = self.typed(&init.expr, &ty)?;
        // The `else` cannot see the pattern's names, but is reached only once its tests are made.
        let outer = self.scope.len();
        self.bind(pattern, value, Some(start), Some(otherwise))?;
        let (matched, names) = (self.current, self.scope.split_off(outer));
        self.current = otherwise;
        self.value(diverging, None)?;
        self.current = matched;
        self.scope.extend(names);
        Ok(())
    }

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
                let value = self.value(&test.expr, None)?;
                self.bind(&test.pat, value, Some(start), Some(otherwise))?;
            }
            _ => {
                let start = self.start_test();
                let truth = self.typed(condition, &Type::Bool)?;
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
            let value = self.block(&choice.then_branch, expected)?;
            ends.push((self.current, value));
            self.scope.truncate(outer);
            self.current = otherwise;
            match choice.else_branch.as_ref().map(|(_, branch)| &**branch) {
                Some(Expr::If(next)) => choice = next,
                Some(last) => break self.value(last, expected)?,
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
        let subject = self.value(&choice.expr, None)?;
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
            self.bind_guarded(
                pattern,
                guard.map(|one| &**one),
                subject,
                start.take(),
                can_fail.then_some(next),
            )?;
            let value = self.value(&arm.body, expected)?;
            ends.push((self.current, value));
            self.scope.truncate(outer);
            self.current = next;
        }
        self.join(ends, expected, choice.match_token.span)
    }

    /// Goes on after all the branches, with the value of whichever was taken.
    pub fn join(&mut self, ends: Ends, expected: Option<&Type>, span: Span) -> Result<VariableId> {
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

    pub fn give_back(&mut self, jump: &syn::ExprReturn) -> Result<VariableId> {
        let (ty, span) = (self.function.result.clone(), jump.return_token.span);
        let value = match &jump.expr {
            Some(value) => self.value(value, Some(&ty))?,
            None => self.unit(span),
        };
        let value = self.coerce(value, &ty, jump.expr.as_deref().map_or(span, first_span))?;
        self.exit(Exit::Return(value));
        Ok(self.diverge(span))
    }
}

pub fn macro_refusal(call: &syn::Macro) -> Error {
    unsupported(call.path.span(), "macros; call a function outside the block that uses this one")
}
