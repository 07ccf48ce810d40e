//! Type inference, which static arithmetic needs for its widths.

use proc_macro2::Span;
use syn::{Error, Result};

use crate::language::{Integer, Type};
use crate::limits::TYPE_SIZE;

/// What is known of a [`Type::Unknown`].
#[derive(Clone, Default)]
struct Unknown {
    solution: Option<Type>,
    /// For an integer: the bits of its largest literal.
    literal_bits: Option<u32>,
    /// A function outside the block takes or gives it, so it has no default.
    is_outside: bool,
}

#[derive(Default)]
pub struct Inference {
    unknowns: Vec<Unknown>,
}

impl Inference {
    pub fn unknown(&mut self) -> Type {
        self.unknowns.push(Unknown::default());
        Type::Unknown(self.unknowns.len() - 1)
    }

    /// The type of an integer literal with no suffix.
    pub fn integer(&mut self, magnitude: u128) -> Type {
        let literal_bits = Some(128 - magnitude.leading_zeros());
        self.unknowns.push(Unknown { literal_bits, ..Unknown::default() });
        Type::Unknown(self.unknowns.len() - 1)
    }

    /// The type with its outermost part solved, if it can be.
    pub fn shallow(&self, ty: &Type) -> Type {
        let mut ty = ty;
        while let Type::Unknown(id) = ty {
            let Some(solution) = &self.unknowns[*id].solution else { break };
            ty = solution;
        }
        ty.clone()
    }

    /// The type as far as it is solved.
    pub fn deep(&self, ty: &Type, span: Span) -> Result<Type> {
        self.rebuild(ty, span, &mut { TYPE_SIZE }, &Type::Unknown)
    }

    /// The type once nothing more will be learnt.
    pub fn settled(&self, ty: &Type, span: Span) -> Result<Type> {
        self.rebuild(ty, span, &mut { TYPE_SIZE }, &|id| match self.unknowns[id] {
            Unknown { literal_bits: None, .. } => Type::Unknown(id),
            Unknown { is_outside: false, .. } => Type::Integer(Integer::new(32, true)),
            Unknown { literal_bits: Some(128), .. } => Type::U128,
            Unknown { literal_bits: Some(bits), .. } => {
                let least = [7, 8, 15, 16, 31, 32, 63, 64].into_iter().find(|&least| least >= bits);
                Type::Loose { id, bits: least.unwrap_or(127) }
            }
        })
    }

    fn rebuild(
        &self,
        ty: &Type,
        span: Span,
        budget: &mut usize,
        unsolved: &dyn Fn(usize) -> Type,
    ) -> Result<Type> {
        let too_large = || Error::new(span, format!("this type has more than {TYPE_SIZE} parts"));
        *budget = budget.checked_sub(1).ok_or_else(too_large)?;
        Ok(match self.shallow(ty) {
            Type::Unknown(id) => unsolved(id),
            ty => {
                let parts =
                    ty.parts().iter().map(|part| self.rebuild(part, span, budget, unsolved));
                ty.with_parts(parts.collect::<Result<_>>()?)
            }
        })
    }

    pub fn is_integer_literal(&self, ty: &Type) -> bool {
        matches!(self.shallow(ty), Type::Unknown(id) if self.unknowns[id].literal_bits.is_some())
    }

    pub fn mark_outside(&mut self, ty: &Type, span: Span) -> Result<()> {
        let mut pending = vec![self.deep(ty, span)?];
        while let Some(ty) = pending.pop() {
            if let Type::Unknown(id) = ty {
                self.unknowns[id].is_outside = true;
            }
            pending.extend_from_slice(ty.parts());
        }
        Ok(())
    }

    pub fn unify(&mut self, expected: &Type, found: &Type, span: Span) -> Result<()> {
        let (expected, found) = (self.deep(expected, span)?, self.deep(found, span)?);
        if self.join(&expected, &found, span)? {
            return Ok(());
        }
        let (expected, found) = (self.describe(&expected), self.describe(&found));
        Err(Error::new(span, format!("mismatched types: expected {expected}, found {found}")))
    }

    pub fn describe(&self, ty: &Type) -> String {
        if self.is_integer_literal(ty) { "an integer".to_owned() } else { format!("`{ty}`") }
    }

    fn join(&mut self, one: &Type, other: &Type, span: Span) -> Result<bool> {
        let (one, other) = (self.deep(one, span)?, self.deep(other, span)?);
        Ok(match (&one, &other) {
            _ if one == other => true,
            (&Type::Unknown(one), &Type::Unknown(other)) => {
                // The older stays, which keeps the chains of solutions short.
                let (older, newer) = (one.min(other), one.max(other));
                self.unknowns[newer].solution = Some(Type::Unknown(older));
                let bits = self.unknowns[newer].literal_bits.max(self.unknowns[older].literal_bits);
                self.unknowns[older].literal_bits = bits;
                true
            }
            (&Type::Unknown(id), ty) | (ty, &Type::Unknown(id)) => {
                let is_integer = self.unknowns[id].literal_bits.is_some();
                let fits =
                    if is_integer { matches!(ty, Type::Integer(_)) } else { !occurs(id, ty) };
                self.unknowns[id].solution = fits.then(|| ty.clone());
                fits
            }
            _ => {
                let parts = other.parts();
                let mut agree =
                    one.parts().len() == parts.len() && one.with_parts(parts.to_vec()) == other;
                for (one, other) in one.parts().iter().zip(parts) {
                    agree = agree && self.join(one, other, span)?;
                }
                agree
            }
        })
    }
}

fn occurs(id: usize, ty: &Type) -> bool {
    *ty == Type::Unknown(id) || ty.parts().iter().any(|part| occurs(id, part))
}
