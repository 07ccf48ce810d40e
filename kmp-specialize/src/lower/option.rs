//! The methods of `Option`, and `?`, as tests of whether it is `Some`.

use std::rc::Rc;

use proc_macro2::Span;
use syn::{ExprMethodCall, ExprTry, Result};

use super::builder::Builder;
use super::literal::Constant;
use super::refusal::unsupported;
use crate::language::{BlockId, Message, Operation, Type, Value, VariableId};
use crate::syntax::name_of;

impl Builder<'_> {
    pub fn option_method(
        &mut self,
        option: VariableId,
        call: &ExprMethodCall,
    ) -> Result<VariableId> {
        let (name, span) = (name_of(&call.method), call.method.span());
        let option = match &*name {
            "is_some" | "is_none" => self.peel(option, span)?.0,
            _ => self.referent(option, span)?,
        };
        let default = match &*name {
            "unwrap_or" => {
                let ty = self.solved(option)?.part(0).clone();
                Some(self.typed(&call.args[0], &ty)?)
            }
            _ => None,
        };
        if let "map" | "is_some_and" = &*name {
            self.give_up_captures(&call.args[0]);
        }
        if let "map" | "copied" = &*name {
            return self.optional(span, |this, none| {
                let payload = this.payload(option, None, none, span)?;
                match call.args.first() {
                    Some(closure) => this.apply(closure, &[payload], None),
                    None => this.dereference(payload, span),
                }
            });
        }
        let none = self.new_block();
        let payload = self.payload(option, None, none, span)?;
        let if_some = match &*name {
            "is_some" | "is_none" => self.truth(name == "is_some", span),
            "is_some_and" => self.apply(&call.args[0], &[payload], Some(&Type::Bool))?,
            _ => payload,
        };
        self.or_else(if_some, none, |this| {
            Ok(match (&*name, default) {
                ("unwrap", _) => {
                    let message = Message::plain("called `Option::unwrap()` on a `None` value");
                    this.panic(message, Vec::new(), span)
                }
                (_, Some(default)) => default,
                _ => this.truth(name == "is_none", span),
            })
        })
    }

    pub fn question_mark(&mut self, attempt: &ExprTry) -> Result<VariableId> {
        let (span, result) = (attempt.question_token.span, self.result_type());
        let optional = Type::Option(Rc::new(self.shared.inference.unknown()));
        if self.shared.inference.unify(&optional, &result, span).is_err() {
            return Err(unsupported(span, "`?` but where the result is an `Option`; use `match`"));
        }
        let (option, none) = (self.value(&attempt.expr, None)?, self.new_block());
        let payload = self.payload(option, None, none, span)?;
        self.or_else(payload, none, |this| {
            let none = this.load(Constant { value: Value::EMPTY, ty: result, span });
            Ok(this.leave_function(none, span))
        })
    }

    /// Goes on where the `Option` is `Some`, and gives its payload, borrowed if the `Option` is.
    pub fn payload(
        &mut self,
        mut option: VariableId,
        start: Option<BlockId>,
        none: BlockId,
        span: Span,
    ) -> Result<VariableId> {
        let (start, mut ty) =
            (start.unwrap_or_else(|| self.start_test()), self.shared.inference.unknown());
        let expected = Type::Option(Rc::new(ty.clone()));
        if let Type::Reference(_) = self.type_of(option) {
            self.unify(&expected.reference(), option, span)?;
            ty = ty.reference();
            option =
                self.compute(Operation::AsRef, &[option], Type::Option(Rc::new(ty.clone())), span);
        } else {
            self.unify(&expected, option, span)?;
        }
        let payload = self.temporary(ty, span);
        self.test(start, option, Some(payload), none);
        Ok(payload)
    }

    /// `Some` of what `payload` gives, or `None` where it goes to the block that it is given.
    pub fn optional(
        &mut self,
        span: Span,
        payload: impl FnOnce(&mut Self, BlockId) -> Result<VariableId>,
    ) -> Result<VariableId> {
        let none = self.new_block();
        let payload = payload(self, none)?;
        let ty = Type::Option(Rc::new(self.type_of(payload)));
        let some = self.compute(Operation::Some, &[payload], ty.clone(), span);
        self.or_else(some, none, |this| Ok(this.load(Constant { value: Value::EMPTY, ty, span })))
    }
}
