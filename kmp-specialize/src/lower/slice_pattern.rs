//! Slice patterns: a test of the length, and then one pattern for each element.

use syn::spanned::Spanned;
use syn::{Pat, PatIdent, PatSlice, Result};

use super::builder::Builder;
use super::pattern::{Matching, Subject};
use super::refusal::{unsupported, untypable};
use super::slice::{BETWEEN, FROM};
use crate::language::{Binary, BlockId, Operation, Type, VariableId};

impl Builder<'_> {
    pub fn slice_pattern(
        &mut self,
        pattern: &PatSlice,
        slice: VariableId,
        otherwise: Option<BlockId>,
        matching: &mut Matching,
    ) -> Result<()> {
        let span = pattern.bracket_token.span.open();
        let (slice, is_lent) = self.peel(slice, span)?;
        let ty = self.solved(slice)?;
        if !ty.is_sequence() {
            return Err(untypable(
                span,
                "a slice or an array",
                &self.shared.inference.describe(&ty),
            ));
        }
        let (rest, count) = (pattern.elems.iter().position(is_rest), pattern.elems.len());
        let fixed = count - usize::from(rest.is_some());
        let can_fail = ty.is_slice_reference() && (rest.is_none() || fixed > 0);
        if let Some(otherwise) = otherwise.filter(|_| can_fail) {
            let start = self.start_of_test(matching);
            let fits = if fixed == 0 {
                self.compute(Operation::IsEmpty, &[slice], Type::Bool, span)
            } else {
                let (len, fixed) = (self.length(slice, span), self.number(fixed, span));
                self.operate(
                    if rest.is_some() { Binary::Ge } else { Binary::Eq },
                    len,
                    fixed,
                    span,
                )?
            };
            self.test(start, fits, None, otherwise);
        }

        for (at, element) in pattern.elems.iter().enumerate() {
            match element {
                Pat::Wild(_) | Pat::Rest(_) => {}
                Pat::Ident(binding) if rest == Some(at) => {
                    if !ty.is_slice_reference() {
                        let what = "name for the rest of an array; match `&array[..]`";
                        return Err(unsupported(element.span(), what));
                    }
                    let mut bounds = vec![self.number(at, span)];
                    if at + 1 < count {
                        bounds.push(self.before_end(slice, count - at - 1)?);
                    }
                    let operation = if at + 1 < count { BETWEEN } else { FROM };
                    let value = self.subslice(slice, operation, &bounds, span)?;
                    self.bind_name(binding, Subject { value, is_lent }, matching)?;
                }
                _ => {
                    let index = match rest {
                        Some(rest) if rest < at => self.before_end(slice, count - at)?,
                        _ => self.number(at, span),
                    };
                    let value = self.element(slice, index, span)?;
                    let value = if is_lent { self.borrow(value, span) } else { value };
                    self.pattern(element, Subject { value, is_lent }, otherwise, matching)?;
                }
            }
        }
        Ok(())
    }

    fn before_end(&mut self, slice: VariableId, distance: usize) -> Result<VariableId> {
        let span = self.span_of(slice);
        let (len, distance) = (self.length(slice, span), self.number(distance, span));
        self.operate(Binary::Sub, len, distance, span)
    }
}

fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(PatIdent { subpat: Some((_, inner)), .. }) => is_rest(inner),
        _ => matches!(pattern, Pat::Rest(_)),
    }
}
