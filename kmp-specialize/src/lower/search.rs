//! `any`, `all`, `position`, `find` and `fold`, as loops with their closures written in.

use syn::spanned::Spanned;
use syn::{Expr, ExprMethodCall, Result, ReturnType};

use super::builder::{Builder, Kind};
use super::pattern::counter_name;
use super::refusal::{check_arity, unsupported};
use super::scope::may_extend;
use crate::assumptions::{MethodCall, Receiver};
use crate::language::{Exit, Operation, Type, VariableId};
use crate::syntax::{bare, first_span, name_of};

impl Builder<'_> {
    pub fn search(&mut self, call: &ExprMethodCall) -> Result<VariableId> {
        let (name, span) = (name_of(&call.method), call.method.span());
        check_arity(&call.method, if name == "fold" { 2 } else { 1 }, call.args.len())?;
        let mut iteration = self.iteration(&call.receiver)?;
        let closure = &call.args[call.args.len() - 1];
        let parameter = match bare(closure) {
            Expr::Closure(closure) => closure.inputs.last(),
            _ => None,
        };
        let counter = parameter.map_or(("round".to_owned(), span), counter_name);
        let counter = (&*counter.0, counter.1);
        if name == "fold" {
            let first = self.value(&call.args[0], None)?;
            let ty = self.type_of(first);
            let (total, done) =
                (self.compute(Operation::Copy, &[first], ty.clone(), span), self.new_block());
            let round = self.start_round(&iteration, counter, done)?;
            let next = self.apply(closure, &[total, round.item], Some(&ty))?;
            self.assign(total, Operation::Copy, &[next]);
            self.end_round(round)?;
            return Ok(total);
        }

        let receiver = Receiver::Iterator(iteration.written.clone(), iteration.types.clone());
        self.assumptions.methods.push(MethodCall { name: name.clone(), receiver });
        if name == "position" {
            iteration = self.enumerated(iteration, span);
        }
        // Goes on at the item that ends the search, and gives what is found.
        let find = |this: &mut Self, done| {
            let round = this.start_round(&iteration, counter, done)?;
            let (found, argument) = match &*name {
                "position" => {
                    (this.field_of(round.item, 0, span), this.field_of(round.item, 1, span))
                }
                "find" => (round.item, this.borrow(round.item, span)),
                _ => (round.item, round.item),
            };
            let start = this.start_test();
            let mut stops = this.apply(closure, &[argument], Some(&Type::Bool))?;
            if name == "all" {
                stops = this.compute(Operation::Not, &[stops], Type::Bool, span);
            }
            this.test(start, stops, None, round.step);
            let stop = this.new_block();
            this.exit(Exit::Jump(stop));
            this.current = this.new_block();
            this.end_round(round)?;
            this.current = stop;
            Ok(found)
        };
        if let "position" | "find" = &*name {
            return self.optional(span, find);
        }
        let done = self.new_block();
        find(self, done)?;
        let stopped = self.truth(name == "any", span);
        self.or_else(stopped, done, |this| Ok(this.truth(name == "all", span)))
    }

    /// Lowers the body of a closure that is written in place, as a call of it.
    pub fn apply(
        &mut self,
        closure: &Expr,
        arguments: &[VariableId],
        expected: Option<&Type>,
    ) -> Result<VariableId> {
        let closure = match bare(closure) {
            Expr::Closure(closure) if closure.inputs.len() == arguments.len() => closure,
            other => {
                let what = "argument here but a closure written in place, such as `|x| f(x)`";
                return Err(unsupported(first_span(other), what));
            }
        };
        // It would work on copies of its variables, and own what it captures.
        if let Some(capture) = &closure.capture {
            return Err(unsupported(capture.span, "`move` closures; leave `move` out"));
        }
        let (outer, span) = (self.scope.len(), closure.inputs_begin.span());
        let ty = match (&closure.output, expected) {
            (ReturnType::Type(_, written), _) => self.shared.written_type(written)?,
            (_, Some(expected)) => expected.clone(),
            _ => self.shared.inference.unknown(),
        };
        for (parameter, &argument) in closure.inputs.iter().zip(arguments) {
            self.bind(parameter, argument, None, None)?;
        }
        self.open(None, Kind::Closure, Some(&ty));
        let value =
            self.with_temporaries(!may_extend(&closure.body), |this| match bare(&closure.body) {
                Expr::Block(body) if body.label.is_none() => this.body(&body.block, Some(&ty)),
                body => this.value(body, Some(&ty)),
            })?;
        self.scope.truncate(outer);
        self.close(Some(value), span)
    }
}
