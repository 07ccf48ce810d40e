//! Type inference by unification (Robinson, 1965), which static arithmetic needs for its widths.
//!
//! A type that is inferred here is the one that Rust infers, or the residual code does not compile.
//! What only code outside the block can tell is left unknown, and is never given a default.

use proc_macro2::Span;
use syn::{Error, Result};

use super::refusal::untypable;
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
    /// Code outside the block gives it, so it may be any type at all.
    is_foreign: bool,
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

    pub fn foreign(&mut self) -> Type {
        self.unknowns.push(Unknown { is_foreign: true, ..Unknown::default() });
        Type::Unknown(self.unknowns.len() - 1)
    }

    pub fn is_foreign(&self, ty: &Type) -> bool {
        let is_foreign = |one: &Unknown| one.is_foreign && one.literal_bits.is_none();
        matches!(self.shallow(ty), Type::Unknown(id) if is_foreign(&self.unknowns[id]))
    }

    /// Whether it may yet turn out to have a destructor.
    pub fn may_drop(&self, ty: &Type) -> bool {
        self.settled(ty, Span::call_site()).is_ok_and(|ty| ty.may_drop())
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
        self.mark(&self.deep(ty, span)?, |unknown| unknown.is_outside = true);
        Ok(())
    }

    fn mark(&mut self, ty: &Type, mark: fn(&mut Unknown)) {
        if let Type::Unknown(id) = ty {
            mark(&mut self.unknowns[*id]);
        }
        ty.parts().iter().for_each(|part| self.mark(part, mark));
    }

    pub fn unify(&mut self, expected: &Type, found: &Type, span: Span) -> Result<()> {
        let (expected, found) = (self.deep(expected, span)?, self.deep(found, span)?);
        if self.join(&expected, &found, span)? {
            return Ok(());
        }
        Err(untypable(span, &self.describe(&expected), &self.describe(&found)))
    }

    pub fn describe(&self, ty: &Type) -> String {
        match self.shallow(ty) {
            _ if self.is_integer_literal(ty) => "an integer".to_owned(),
            ty if self.is_foreign(ty.referent()) => {
                "a type that only code outside the block gives".to_owned()
            }
            ty => format!("`{ty}`"),
        }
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
                self.unknowns[older].is_foreign |= self.unknowns[newer].is_foreign;
                true
            }
            (&Type::Unknown(id), ty) | (ty, &Type::Unknown(id)) => {
                let is_integer = self.unknowns[id].literal_bits.is_some();
                let fits =
                    if is_integer { matches!(ty, Type::Integer(_)) } else { !occurs(id, ty) };
                self.unknowns[id].solution = fits.then(|| ty.clone());
                if self.unknowns[id].is_foreign {
                    self.mark(ty, |part| part.is_foreign = true);
                }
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
