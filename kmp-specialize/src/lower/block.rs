//! Blocks and their statements.

use syn::spanned::Spanned;
use syn::{Expr, Item, ItemConst, Local, Pat, Result, Stmt};

use super::builder::{Builder, Name};
use super::numbers::Number;
use super::refusal::{refuse_cfg, unsupported};
use super::scope::may_extend;
use crate::language::{Operation, Type, VariableId};
use crate::syntax::{bare, name_of};

impl Builder<'_> {
    /// A block inside an expression, where the edition says how long its last temporaries live.
    pub fn block(&mut self, block: &syn::Block, expected: Option<&Type>) -> Result<VariableId> {
        self.statements(block, expected, false)
    }

    /// The body of a function, a loop or a branch, which its temporaries never outlive.
    pub fn body(&mut self, block: &syn::Block, expected: Option<&Type>) -> Result<VariableId> {
        self.statements(block, expected, true)
    }

    fn statements(
        &mut self,
        block: &syn::Block,
        expected: Option<&Type>,
        is_body: bool,
    ) -> Result<VariableId> {
        let (names, owners, numbers) =
            (self.scope.len(), self.owners.len(), self.shared.numbers.0.len());
        let value =
            self.constants(block).and_then(|()| self.until_the_end(block, expected, is_body));
        self.shared.numbers.0.truncate(numbers);
        self.scope.truncate(names);
        self.end_scope(owners, true);
        value
    }

    fn until_the_end(
        &mut self,
        block: &syn::Block,
        expected: Option<&Type>,
        is_body: bool,
    ) -> Result<VariableId> {
        let (owners, span) = (self.owners.len(), block.brace_token.span.close());
        let expected = expected.map(|ty| self.shared.inference.shallow(ty));
        let expected = expected.filter(|ty| !matches!(ty, Type::Unknown(_)));
        let mut ends_in_call = false;
        for (index, statement) in block.stmts.iter().enumerate() {
            let is_last = index + 1 == block.stmts.len();
            match statement {
                Stmt::Expr(tail, None) if is_last => {
                    // The editions drop these temporaries on different sides of the variables.
                    let is_certain = is_body && self.owners.len() == owners && !may_extend(tail);
                    return self.with_temporaries(is_certain, |this| match &expected {
                        Some(ty) => this.typed(tail, ty),
                        None => this.value(tail, None),
                    });
                }
                Stmt::Macro(tail) if is_last && tail.semi_token.is_none() => {
                    refuse_cfg(&tail.attrs)?;
                    return self.with_temporaries(false, |this| {
                        this.macro_call(&tail.mac, expected.as_ref())
                    });
                }
                _ => self.statement(statement)?,
            }
            ends_in_call = matches!(statement, Stmt::Expr(Expr::Call(_), _));
        }
        // Where a value is due and none comes, a last call must be one that never returns.
        if !self.is_reached() || ends_in_call && expected.is_some_and(|ty| !ty.is_unit()) {
            return Ok(self.diverge(span));
        }
        let unit = self.unit(span);
        if ends_in_call {
            self.after_calls.insert(unit);
        }
        Ok(unit)
    }

    fn statement(&mut self, statement: &Stmt) -> Result<()> {
        let owners = self.owners.len();
        match statement {
            Stmt::Expr(expression, None) => _ = self.typed(expression, &Type::unit())?,
            Stmt::Expr(expression, Some(_)) => {
                let value = self.value(expression, None)?;
                self.moved(value);
            }
            Stmt::Local(local) => return self.local(local),
            Stmt::Macro(call) => {
                refuse_cfg(&call.attrs)?;
                self.macro_call(&call.mac, None)?;
            }
            Stmt::Item(Item::Const(_)) => {}
            Stmt::Item(item) => {
                let what = "items inside a function but constants; move this out of it";
                return Err(unsupported(item.span(), what));
            }
        }
        self.end_scope(owners, true);
        Ok(())
    }

    /// A constant is in scope in all of its block, so it is a variable that is given its value
    /// first.
    fn constants(&mut self, block: &syn::Block) -> Result<()> {
        let constants = block.stmts.iter().filter_map(|statement| match statement {
            Stmt::Item(Item::Const(constant)) => Some(constant),
            _ => None,
        });
        let (names, numbers) = (self.scope.len(), self.shared.numbers.0.len());
        for ItemConst { attrs, ident, .. } in constants.clone() {
            refuse_cfg(attrs)?;
            let ty = self.shared.inference.unknown();
            let (spelling, variable) = (name_of(ident), self.named(ident, ty, false));
            self.shared.numbers.0.push(Number { name: spelling.clone(), value: None, len: None });
            self.scope.push(Name { spelling, variable, binding: None });
        }
        for (at, ItemConst { ident, ty, expr, .. }) in constants.enumerate() {
            let (variable, ty) = (self.scope[names + at].variable, self.shared.written_type(ty)?);
            self.unify(&ty, variable, ident.span())?;
            let value = self.with_temporaries(false, |this| this.typed(expr, &ty))?;
            self.assign(variable, Operation::Copy, &[value]);
            self.shared.numbers.0[numbers + at] = self.shared.numbers.define(name_of(ident), expr);
        }
        Ok(())
    }

    fn local(&mut self, local: &Local) -> Result<()> {
        refuse_cfg(&local.attrs)?;
        let (pattern, ty) = match &local.pat {
            Pat::Type(typed) => (&*typed.pat, self.shared.written_type(&typed.ty)?),
            pattern => (pattern, self.shared.inference.unknown()),
        };
        let Some(init) = &local.init else { return self.declare_unset(pattern, ty) };
        let Some((_, diverging)) = &init.diverge else {
            let owners = self.owners.len();
            let value = self.typed(&init.expr, &ty)?;
            let temporaries = self.owners.split_off(owners);
            self.bind_owner(pattern, value)?;
            let is_plain = matches!(pattern, Pat::Ident(_) | Pat::Wild(_));
            let is_extended =
                may_extend(&init.expr) || !is_plain && !matches!(bare(&init.expr), Expr::Call(_));
            self.drop_each(&temporaries, !is_extended);
            return Ok(());
        };
        let (start, otherwise) = (self.start_test(), self.new_block());
        let value = self.with_temporaries(false, |this| this.typed(&init.expr, &ty))?;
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
}
