//! Patterns, as one test after another.

use proc_macro2::{Ident, Span};
use syn::spanned::Spanned;
use syn::{Error, Expr, Pat, PatIdent, RangeLimits, Result};

use super::builder::{Builder, Demand};
use super::literal::{Constant, associated_constant};
use super::unsupported;
use crate::language::{Binary, BlockId, Exit, Interval, Operation, Type, Value, VariableId};

/// The state of matching one pattern.
struct Matching {
    /// Where the first test starts, if that is before the pattern.
    start: Option<BlockId>,
    /// The names bound so far, which the alternatives of a `|` share.
    names: Vec<(String, VariableId)>,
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
        self.pattern(pattern, subject, otherwise, &mut matching)?;
        let binds = !matching.names.is_empty();
        self.scope.append(&mut matching.names);
        match (guard, otherwise) {
            // Rust would try the guard again for each alternative that matches.
            (Some(guard), _) if binds && has_alternatives(pattern) => {
                Err(unsupported(guard.span(), "guard on a pattern with both names and `|`"))
            }
            (Some(guard), Some(otherwise)) => self.condition(guard, otherwise),
            _ => Ok(()),
        }
    }

    pub fn bind_parameter(&mut self, pattern: &Pat, parameter: VariableId) -> Result<()> {
        match pattern {
            Pat::Ident(binding) if binding.subpat.is_none() => {
                check_binding(binding)?;
                self.function.variables[parameter].is_mutable = binding.mutability.is_some();
                self.scope.push((binding.ident.to_string(), parameter));
                Ok(())
            }
            _ => self.bind(pattern, parameter, None, None),
        }
    }

    /// `let x;`
    pub fn declare_unset(&mut self, pattern: &Pat, ty: Type) -> Result<()> {
        let Pat::Ident(binding) = pattern else {
            return Err(unsupported(pattern.span(), "such pattern without a value"));
        };
        check_binding(binding)?;
        let variable = self.named(&binding.ident, ty, true);
        self.scope.push((binding.ident.to_string(), variable));
        Ok(())
    }

    /// Notes that the source drops the value on purpose, so that the residual code can say so too.
    pub fn ignore(&mut self, value: VariableId) {
        let ignored =
            self.compute(Operation::Copy, &[value], self.type_of(value), self.span_of(value));
        self.function.variables[ignored].name = Some("_".into());
    }

    fn named(&mut self, name: &Ident, ty: Type, is_mutable: bool) -> VariableId {
        let id = self.temporary(ty, name.span());
        let variable = &mut self.function.variables[id];
        (variable.name, variable.is_mutable) = (Some(name.to_string().into()), is_mutable);
        id
    }

    fn pattern(
        &mut self,
        pattern: &Pat,
        subject: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let mut intervals = Vec::new();
        if self.intervals(pattern, subject, &mut intervals)? {
            return self.test_intervals(&intervals, subject, otherwise, matching);
        }
        match pattern {
            Pat::Wild(_) => self.ignore(subject),
            Pat::Paren(inner) => self.pattern(&inner.pat, subject, otherwise, matching)?,
            Pat::Ident(binding) if binding.ident == "None" => {
                self.test_none(&binding.ident.clone().into(), subject, otherwise, matching)?;
            }
            Pat::Path(path) => self.test_none(&path.path, subject, otherwise, matching)?,
            Pat::Ident(binding) => {
                check_binding(binding)?;
                if let Some((_, inner)) = &binding.subpat {
                    self.pattern(inner, subject, otherwise, matching)?;
                }
                self.bind_name(binding, subject, matching)?;
            }
            Pat::Lit(bytes) => {
                let start = self.start_of_test(matching);
                let bytes = self.literal(&bytes.lit, false)?;
                let bytes = self.load(bytes);
                let is_equal = self.operate(Binary::Eq, subject, bytes, pattern.span())?;
                otherwise.into_iter().for_each(|to| self.test(start, is_equal, None, to));
            }
            Pat::TupleStruct(some) if some.elems.len() == 1 => {
                let Some(ty) = self.option_variant(&some.path, "Some")? else {
                    return Err(unsupported(some.path.span(), "variants but `Some` and `None`"));
                };
                let payload =
                    self.test_some(&ty, subject, otherwise, matching, some.path.span())?;
                self.pattern(&some.elems[0], payload, otherwise, matching)?;
            }
            Pat::Tuple(tuple) => {
                let span = tuple.paren_token.span.open();
                let types: Vec<_> =
                    tuple.elems.iter().map(|_| self.shared.inference.unknown()).collect();
                if let Some(rest) = tuple.elems.iter().find(|field| matches!(field, Pat::Rest(_))) {
                    return Err(unsupported(
                        rest.span(),
                        "`..` in a tuple; write `_` for each field",
                    ));
                }
                self.unify(&Type::Tuple(types.clone().into()), subject, span)?;
                for (index, (field, ty)) in tuple.elems.iter().zip(types).enumerate() {
                    if !matches!(field, Pat::Wild(_)) {
                        let value = self.compute(Operation::Field(index), &[subject], ty, span);
                        self.pattern(field, value, otherwise, matching)?;
                    }
                }
            }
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

    fn bind_name(
        &mut self,
        binding: &PatIdent,
        subject: VariableId,
        matching: &mut Matching,
    ) -> Result<()> {
        let name = binding.ident.to_string();
        let variable = match matching.names.iter().find(|(bound, _)| *bound == name) {
            Some(&(_, variable)) => variable,
            None => self.named(&binding.ident, self.type_of(subject), binding.mutability.is_some()),
        };
        self.unify(&self.type_of(variable), subject, binding.ident.span())?;
        self.assign(variable, Operation::Copy, &[subject]);
        matching.names.push((name, variable));
        Ok(())
    }

    fn start_of_test(&mut self, matching: &mut Matching) -> BlockId {
        matching.start.take().unwrap_or_else(|| self.start_test())
    }

    /// Gives the payload.
    fn test_some(
        &mut self,
        ty: &Type,
        subject: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
        span: Span,
    ) -> Result<VariableId> {
        self.unify(ty, subject, span)?;
        let (start, payload) =
            (self.start_of_test(matching), self.temporary(ty.part(0).clone(), span));
        let otherwise = otherwise.unwrap_or_else(|| self.new_block());
        self.test(start, subject, Some(payload), otherwise);
        Ok(payload)
    }

    fn test_none(
        &mut self,
        path: &syn::Path,
        subject: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let ty = self.option_variant(path, "None")?.ok_or_else(|| outside_constant(path.span()))?;
        let Some(otherwise) = otherwise else { return self.unify(&ty, subject, path.span()) };
        let none = self.new_block();
        self.test_some(&ty, subject, Some(none), matching, path.span())?;
        self.exit(Exit::Jump(otherwise));
        self.current = none;
        Ok(())
    }

    fn test_intervals(
        &mut self,
        intervals: &[Interval],
        subject: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let Some(otherwise) = otherwise else { return Ok(()) };
        let (start, ty, span) =
            (self.start_of_test(matching), self.type_of(subject), self.span_of(subject));
        let truth = match *intervals {
            [Interval { start: Some(only), end, inclusive: true }] if end == Some(only) => match ty
            {
                Type::Bool if only == 1 => subject,
                Type::Bool => self.compute(Operation::Not, &[subject], ty, span),
                _ => {
                    let only = self.load(Constant { value: Value::Scalar(only), ty, span });
                    self.operate(Binary::Eq, subject, only, span)?
                }
            },
            _ => self.compute(Operation::Matches(intervals.into()), &[subject], Type::Bool, span),
        };
        self.test(start, truth, None, otherwise);
        Ok(())
    }

    /// Whether the pattern is only scalars, ranges and `|`. If so, this has listed them.
    fn intervals(
        &mut self,
        pattern: &Pat,
        subject: VariableId,
        into: &mut Vec<Interval>,
    ) -> Result<bool> {
        let (start, end, inclusive) = match pattern {
            Pat::Paren(inner) => return self.intervals(&inner.pat, subject, into),
            Pat::Or(alternatives) => {
                for alternative in &alternatives.cases {
                    if !self.intervals(alternative, subject, into)? {
                        return Ok(false);
                    }
                }
                return Ok(true);
            }
            Pat::Lit(literal) if !matches!(literal.lit, syn::Lit::ByteStr(_)) => {
                let only = self.literal(&literal.lit, false)?;
                let only = Some(self.bound(only, subject)?);
                (only, only, true)
            }
            Pat::Path(path) => {
                let Some(only) = associated_constant(&path.path) else { return Ok(false) };
                let only = Some(self.bound(only, subject)?);
                (only, only, true)
            }
            Pat::Range(range) => {
                self.demand(subject, Demand::IntegerOrChar, range.limits.span());
                let mut bound = |written: &Expr| {
                    let bound =
                        self.constant(written)?.ok_or_else(|| outside_constant(written.span()))?;
                    self.bound(bound, subject)
                };
                let start = range.start.as_deref().map(&mut bound).transpose()?;
                let end = range.end.as_deref().map(&mut bound).transpose()?;
                (start, end, matches!(range.limits, RangeLimits::Closed(_)))
            }
            _ => return Ok(false),
        };
        into.push(Interval { start, end, inclusive });
        Ok(true)
    }

    fn bound(&mut self, bound: Constant, subject: VariableId) -> Result<i128> {
        let expected = self.type_of(subject);
        self.shared.inference.unify(&expected, &bound.ty, bound.span)?;
        Ok(bound.value.scalar())
    }
}

fn has_alternatives(pattern: &Pat) -> bool {
    match pattern {
        Pat::Or(or) => !or.cases.iter().all(|case| matches!(case, Pat::Lit(_) | Pat::Range(_))),
        Pat::Paren(inner) => has_alternatives(&inner.pat),
        Pat::Ident(binding) => {
            binding.subpat.as_ref().is_some_and(|(_, one)| has_alternatives(one))
        }
        Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().any(has_alternatives),
        _ => false,
    }
}

fn check_binding(binding: &PatIdent) -> Result<()> {
    if let Some(by_ref) = &binding.by_ref {
        return Err(unsupported(by_ref.span, "`ref`"));
    }
    // Taken for a new variable, a constant would match everything.
    if binding.ident.to_string().starts_with(char::is_uppercase) {
        return Err(outside_constant(binding.ident.span()));
    }
    Ok(())
}

fn outside_constant(span: Span) -> Error {
    Error::new(span, "the specialiser cannot see a constant outside its block; write its value")
}
