//! Patterns, as one test after another, from left to right.
//!
//! A pattern that meets a reference looks through it and binds references, by Rust's default
//! binding modes (RFC 2005). A pattern with nowhere to go on failure makes no tests, as rustc has
//! checked it.

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Expr, Pat, PatIdent, Result};

use super::builder::{Builder, Name};
use super::refusal::{outside_constant, unsupported};
use super::scalar_pattern::is_scalar;
use crate::language::{Binary, BlockId, Exit, Operation, Type, VariableId};
use crate::syntax::name_of;

/// The state of matching one pattern.
pub struct Matching {
    /// Where the first test starts, if that is before the pattern.
    start: Option<BlockId>,
    /// The names bound so far, which the alternatives of a `|` share.
    names: Vec<Name>,
}

#[derive(Clone, Copy)]
pub struct Subject {
    pub value: VariableId,
    /// The value is a reference that the pattern did not write, to what is being matched.
    pub is_lent: bool,
}

impl Builder<'_> {
    /// Goes on where the pattern matches, with its names in scope. With no `otherwise`, it must.
    pub fn bind(
        &mut self,
        pattern: &Pat,
        subject: VariableId,
        start: Option<BlockId>,
        otherwise: Option<BlockId>,
    ) -> Result<()> {
        self.bind_guarded(pattern, None, subject, start, otherwise)
    }

    pub fn bind_guarded(
        &mut self,
        pattern: &Pat,
        guard: Option<&Expr>,
        subject: VariableId,
        start: Option<BlockId>,
        otherwise: Option<BlockId>,
    ) -> Result<()> {
        let mut matching = Matching { start, names: Vec::new() };
        self.pattern(
            pattern,
            Subject { value: subject, is_lent: false },
            otherwise,
            &mut matching,
        )?;
        let binds = !matching.names.is_empty();
        self.scope.append(&mut matching.names);
        match (guard, otherwise) {
            // Rust would try the guard again for each alternative that matches.
            (Some(guard), _) if binds && has_alternatives(pattern) => Err(unsupported(
                guard.span(),
                "guard on a pattern with both names and `|`; write an arm for each",
            )),
            (Some(guard), Some(otherwise)) => self.condition(guard, otherwise),
            _ => Ok(()),
        }
    }

    pub fn bind_parameter(&mut self, pattern: &Pat, parameter: VariableId) -> Result<()> {
        match pattern {
            Pat::Ident(binding) if binding.subpat.is_none() => {
                check_binding(binding)?;
                self.function.variables[parameter].is_mutable = binding.mutability.is_some();
                let name = self.name(&binding.ident, parameter)?;
                self.scope.push(name);
                Ok(())
            }
            _ => self.bind(pattern, parameter, None, None),
        }
    }

    /// A plain `let`, which is the one pattern that takes over a value's drop.
    pub fn bind_owner(&mut self, pattern: &Pat, value: VariableId) -> Result<()> {
        let Pat::Ident(binding @ PatIdent { subpat: None, .. }) = pattern else {
            return self.bind(pattern, value, None, None);
        };
        let variable = self.declare(binding, self.type_of(value), binding.mutability.is_some())?;
        self.assign(variable, Operation::Move, &[value]);
        self.own(variable);
        Ok(())
    }

    /// `let x;`
    pub fn declare_unset(&mut self, pattern: &Pat, ty: Type) -> Result<()> {
        match pattern {
            Pat::Ident(binding) => self.declare(binding, ty, true).map(drop),
            _ => Err(unsupported(pattern.span(), "such pattern without a value")),
        }
    }

    fn declare(&mut self, binding: &PatIdent, ty: Type, is_mutable: bool) -> Result<VariableId> {
        check_binding(binding)?;
        let variable = self.named(&binding.ident, ty, is_mutable);
        let name = self.name(&binding.ident, variable)?;
        self.scope.push(name);
        Ok(variable)
    }

    pub fn named(&mut self, name: &Ident, ty: Type, is_mutable: bool) -> VariableId {
        let id = self.temporary(ty, name.span());
        let variable = &mut self.function.variables[id];
        (variable.name, variable.is_mutable) = (Some(name_of(name).into()), is_mutable);
        id
    }

    /// Takes off all references but one, and says whether one is left that the source wrote.
    pub fn peel(&mut self, mut value: VariableId, span: Span) -> Result<(VariableId, bool)> {
        loop {
            match self.solved(value)? {
                Type::Reference(to) if matches!(*to, Type::Reference(_)) => {
                    value = self.dereference(value, span)?;
                }
                Type::Reference(_) => return Ok((value, !self.bare_slices.contains(&value))),
                _ => return Ok((value, false)),
            }
        }
    }

    pub fn pattern(
        &mut self,
        pattern: &Pat,
        subject: Subject,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let (value, span) = (subject.value, self.span_of(subject.value));
        if is_scalar(pattern) {
            let (value, mut intervals) = (self.referent(value, span)?, Vec::new());
            self.intervals(pattern, value, &mut intervals)?;
            return self.test_intervals(&intervals, value, otherwise, &mut matching.start);
        }
        match pattern {
            Pat::Wild(_) => self.effect(Operation::Ignore, value),
            Pat::Paren(inner) => self.pattern(&inner.pat, subject, otherwise, matching)?,
            Pat::Type(typed) => {
                let ty = self.shared.written_type(&typed.ty)?;
                self.unify(&ty, value, typed.ty.span())?;
                self.pattern(&typed.pat, subject, otherwise, matching)?;
            }
            Pat::Ident(binding) if binding.ident == "None" => {
                self.test_none(&binding.ident.clone().into(), value, otherwise, matching)?;
            }
            Pat::Path(path) => self.test_none(&path.path, value, otherwise, matching)?,
            Pat::Ident(constant) if self.is_constant(&constant.ident) => {
                let start = self.start_of_test(matching);
                let constant = self.path(&constant.ident.clone().into())?;
                let value = self.referent(value, span)?;
                let is_equal = self.operate(Binary::Eq, value, constant, pattern.span())?;
                otherwise.into_iter().for_each(|to| self.test(start, is_equal, None, to));
            }
            Pat::Ident(binding) => {
                if let Some((_, inner)) = &binding.subpat {
                    self.pattern(inner, subject, otherwise, matching)?;
                }
                self.bind_name(binding, subject, matching)?;
            }
            Pat::Lit(bytes) => {
                let start = self.start_of_test(matching);
                let bytes = self.literal(&bytes.lit, false)?;
                let bytes = self.load(bytes);
                let is_equal = self.operate(Binary::Eq, value, bytes, pattern.span())?;
                otherwise.into_iter().for_each(|to| self.test(start, is_equal, None, to));
            }
            Pat::Reference(to) if to.mutability.is_none() => {
                let reference =
                    if subject.is_lent { self.dereference(value, span)? } else { value };
                let value = self.dereference(reference, to.and_token.span)?;
                self.pattern(&to.pat, Subject { value, is_lent: false }, otherwise, matching)?;
            }
            Pat::TupleStruct(some) => {
                let span = some.path.span();
                if self.option_variant(&some.path, "Some")?.is_none() || some.elems.len() != 1 {
                    return Err(unsupported(span, "variants but `Some` and `None`"));
                }
                let (option, is_lent) = self.peel(value, span)?;
                let none = otherwise.unwrap_or_else(|| self.new_block());
                let value = self.payload(option, matching.start.take(), none, span)?;
                self.pattern(&some.elems[0], Subject { value, is_lent }, otherwise, matching)?;
            }
            Pat::Tuple(tuple) => self.tuple_pattern(tuple, value, otherwise, matching)?,
            Pat::Slice(slice) => self.slice_pattern(slice, value, otherwise, matching)?,
            Pat::Or(alternatives) => {
                let matched = self.new_block();
                for (index, alternative) in alternatives.cases.iter().enumerate() {
                    let next = self.new_block();
                    let is_last = index + 1 == alternatives.cases.len();
                    let otherwise = if is_last { otherwise } else { Some(next) };
                    self.pattern(alternative, subject, otherwise, matching)?;
                    self.exit(Exit::Jump(matched));
                    self.current = next;
                }
                self.current = matched;
            }
            _ => return Err(unsupported(pattern.span(), "such pattern")),
        }
        Ok(())
    }

    fn tuple_pattern(
        &mut self,
        pattern: &syn::PatTuple,
        tuple: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        if let Some(rest) = pattern.elems.iter().find(|field| matches!(field, Pat::Rest(_))) {
            return Err(unsupported(rest.span(), "`..` in a tuple; write `_` for each field"));
        }
        let span = pattern.paren_token.span.open();
        let (tuple, is_lent) = self.peel(tuple, span)?;
        let types: Vec<_> = pattern.elems.iter().map(|_| self.shared.inference.unknown()).collect();
        let ty = Type::Tuple(types.clone().into());
        self.unify(&if is_lent { ty.reference() } else { ty }, tuple, span)?;
        for (index, (field, ty)) in pattern.elems.iter().zip(types).enumerate() {
            if !matches!(field, Pat::Wild(_)) {
                let value = self.compute(Operation::Field(index), &[tuple], ty, span);
                let value = if is_lent { self.borrow(value, span) } else { value };
                self.pattern(field, Subject { value, is_lent }, otherwise, matching)?;
            }
        }
        Ok(())
    }

    pub fn bind_name(
        &mut self,
        binding: &PatIdent,
        Subject { mut value, is_lent }: Subject,
        matching: &mut Matching,
    ) -> Result<()> {
        check_binding(binding)?;
        let (spelling, span) = (name_of(&binding.ident), binding.ident.span());
        if is_lent && binding.mutability.is_some() {
            value = self.dereference(value, span)?;
        }
        let variable = match matching.names.iter().find(|name| name.spelling == spelling) {
            Some(&Name { variable, binding: earlier, .. }) => {
                let uses = earlier.map(|earlier| &mut self.assumptions.variables[earlier].1);
                uses.into_iter().for_each(|uses| uses.push(binding.ident.clone()));
                variable
            }
            None => {
                let variable =
                    self.named(&binding.ident, self.type_of(value), binding.mutability.is_some());
                matching.names.push(self.name(&binding.ident, variable)?);
                variable
            }
        };
        self.unify(&self.type_of(variable), value, span)?;
        self.assign(variable, Operation::Copy, &[value]);
        Ok(())
    }

    pub fn start_of_test(&mut self, matching: &mut Matching) -> BlockId {
        matching.start.take().unwrap_or_else(|| self.start_test())
    }

    fn test_none(
        &mut self,
        path: &syn::Path,
        subject: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let span = path.span();
        self.option_variant(path, "None")?.ok_or_else(|| outside_constant(span))?;
        let Some(otherwise) = otherwise else { return Ok(()) };
        let (option, none) = (self.peel(subject, span)?.0, self.new_block());
        self.payload(option, matching.start.take(), none, span)?;
        self.exit(Exit::Jump(otherwise));
        self.current = none;
        Ok(())
    }
}

/// What to call the counter of a loop whose items this pattern takes.
pub fn counter_name(pattern: &Pat) -> (String, Span) {
    match pattern {
        Pat::Ident(binding) => (name_of(&binding.ident), binding.ident.span()),
        Pat::Reference(to) => counter_name(&to.pat),
        _ => ("round".to_owned(), pattern.span()),
    }
}

fn has_alternatives(pattern: &Pat) -> bool {
    match pattern {
        Pat::Or(or) => !or.cases.iter().all(|case| matches!(case, Pat::Lit(_) | Pat::Range(_))),
        Pat::Paren(syn::PatParen { pat, .. }) | Pat::Reference(syn::PatReference { pat, .. }) => {
            has_alternatives(pat)
        }
        Pat::Ident(binding) => {
            binding.subpat.as_ref().is_some_and(|(_, one)| has_alternatives(one))
        }
        Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::Slice(syn::PatSlice { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().any(has_alternatives),
        _ => false,
    }
}

fn check_binding(binding: &PatIdent) -> Result<()> {
    if let Some(by_ref) = &binding.by_ref {
        return Err(unsupported(by_ref.span, "`ref`; match a reference to the value"));
    }
    // Taken for a new variable, a constant would match everything.
    if binding.ident.to_string().starts_with(char::is_uppercase) {
        return Err(outside_constant(binding.ident.span()));
    }
    Ok(())
}
