//! Patterns of scalars, ranges and `|`, each of which is one test.

use syn::spanned::Spanned;
use syn::{Expr, Pat, RangeLimits, Result};

use super::builder::Builder;
use super::demand::Demand;
use super::literal::{Constant, associated_constant};
use super::refusal::outside_constant;
use crate::language::{Binary, BlockId, Interval, Operation, Type, Value, VariableId};

impl Builder<'_> {
    pub fn test_intervals(
        &mut self,
        intervals: &[Interval],
        subject: VariableId,
        otherwise: Option<BlockId>,
        start: &mut Option<BlockId>,
    ) -> Result<()> {
        let Some(otherwise) = otherwise else { return Ok(()) };
        let (start, ty, span) = (
            start.take().unwrap_or_else(|| self.start_test()),
            self.type_of(subject),
            self.span_of(subject),
        );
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

    /// Lists the values that a scalar pattern matches.
    pub fn intervals(
        &mut self,
        pattern: &Pat,
        subject: VariableId,
        into: &mut Vec<Interval>,
    ) -> Result<()> {
        let only = match pattern {
            Pat::Paren(inner) => return self.intervals(&inner.pat, subject, into),
            Pat::Or(or) => {
                return or.cases.iter().try_for_each(|one| self.intervals(one, subject, into));
            }
            Pat::Range(range) => {
                self.demand(subject, Demand::IntegerOrChar, range.limits.span());
                let mut bound = |written: &Expr| match self.constant(written)? {
                    Some(bound) => self.bound(bound, subject),
                    None => self
                        .shared
                        .numbers
                        .value(written)
                        .ok_or_else(|| outside_constant(written.span())),
                };
                let start = range.start.as_deref().map(&mut bound).transpose()?;
                let end = range.end.as_deref().map(&mut bound).transpose()?;
                into.push(Interval {
                    start,
                    end,
                    inclusive: matches!(range.limits, RangeLimits::Closed(_)),
                });
                return Ok(());
            }
            Pat::Lit(literal) => Some(self.literal(&literal.lit, false)?),
            Pat::Path(path) => associated_constant(&path.path),
            _ => None,
        };
        let only = Some(self.bound(only.expect("the pattern is scalar"), subject)?);
        into.push(Interval { start: only, end: only, inclusive: true });
        Ok(())
    }

    fn bound(&mut self, bound: Constant, subject: VariableId) -> Result<i128> {
        let expected = self.type_of(subject);
        self.shared.inference.unify(&expected, &bound.ty, bound.span)?;
        Ok(bound.value.scalar())
    }
}

/// Whether the pattern is only scalars, ranges and `|`.
pub fn is_scalar(pattern: &Pat) -> bool {
    match pattern {
        Pat::Paren(inner) => is_scalar(&inner.pat),
        Pat::Or(alternatives) => alternatives.cases.iter().all(is_scalar),
        Pat::Lit(literal) => !matches!(literal.lit, syn::Lit::ByteStr(_)),
        Pat::Path(path) => associated_constant(&path.path).is_some(),
        Pat::Range(_) => true,
        _ => false,
    }
}
