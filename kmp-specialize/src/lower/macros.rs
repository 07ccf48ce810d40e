//! The standard macros that the language has: `vec!`, `matches!`, and those that panic.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, Lit, Macro, Pat, Result, Token};

use super::builder::Builder;
use super::demand::Demand;
use super::literal::{Constant, segments};
use super::refusal::{unsupported, untypable};
use crate::language::{Binary, Exit, Message, Operation, Type, Value, VariableId};
use crate::syntax::{bare, first_span, spell, spell_expression};

type Arguments = Punctuated<Expr, Token![,]>;

impl Builder<'_> {
    pub fn macro_call(&mut self, call: &Macro, expected: Option<&Type>) -> Result<VariableId> {
        let (names, span) = (segments(&call.path), call.path.span());
        let name = match &names[..] {
            [name] => name,
            [root, name] if ["core", "alloc", "std"].contains(&&**root) => name,
            _ => "",
        };
        let arguments = || call.parse_body_with(Arguments::parse_terminated).map(Vec::from_iter);
        match name {
            "vec" => self.vec(call, expected),
            "matches" => self.matches(call),
            "panic" | "unreachable" => {
                let (message, operands) = self.message(&arguments()?)?;
                Ok(self.panic(Message { path: Some(spell(&call.path)), ..message }, operands, span))
            }
            "assert" => self.assert(&arguments()?, span),
            "assert_eq" => self.assert_comparison(Binary::Eq, &arguments()?, span),
            "assert_ne" => self.assert_comparison(Binary::Ne, &arguments()?, span),
            "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => {
                Err(unsupported(span, &format!("`{name}!`; write `{}!`", &name["debug_".len()..])))
            }
            _ => {
                Err(unsupported(span, "such macro; call a function outside the block that uses it"))
            }
        }
    }

    pub fn panic(&mut self, message: Message, operands: Vec<VariableId>, span: Span) -> VariableId {
        self.exit(Exit::Panic(Rc::new(message), operands));
        self.diverge(span)
    }

    fn vec(&mut self, call: &Macro, expected: Option<&Type>) -> Result<VariableId> {
        let span = call.path.span();
        let element = match expected {
            Some(Type::Vec(element)) => (**element).clone(),
            _ => self.shared.inference.unknown(),
        };
        self.demands.push((element.clone(), Demand::Native("`vec!` of"), span));
        let ty = Type::Vec(Rc::new(element.clone()));
        let brackets =
            proc_macro2::Group::new(proc_macro2::Delimiter::Bracket, call.tokens.clone());
        match syn::parse2(TokenTree::from(brackets).into())? {
            Expr::Repeat(repeat) => {
                let operands =
                    [self.typed(&repeat.expr, &element)?, self.typed(&repeat.len, &Type::USIZE)?];
                Ok(self.compute(Operation::Fill(spell(&call.path).into()), &operands, ty, span))
            }
            _ if call.tokens.is_empty() => {
                Ok(self.load(Constant { value: Value::EMPTY, ty, span }))
            }
            list => {
                let array = self.value(&list, Some(&Type::Slice(Rc::new(element))))?;
                let found = Type::Vec(Rc::new(self.element_type(array, span)?));
                self.shared.inference.unify(&ty, &found, span)?;
                Ok(self.compute(Operation::ToVec, &[array], ty, span))
            }
        }
    }

    fn matches(&mut self, call: &Macro) -> Result<VariableId> {
        let (subject, pattern, guard) = call.parse_body_with(|input: ParseStream| {
            let subject = Expr::parse(input)?;
            input.parse::<Token![,]>()?;
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard =
                input.parse::<Option<Token![if]>>()?.map(|_| Expr::parse(input)).transpose()?;
            input.parse::<Option<Token![,]>>()?;
            Ok((subject, pattern, guard))
        })?;
        let (span, outer, start) = (call.path.span(), self.scope.len(), self.start_test());
        let (value, otherwise) = (self.scrutinee(&subject)?, self.new_block());
        self.while_reading(&subject, |this| {
            this.bind_guarded(&pattern, guard.as_ref(), value, Some(start), Some(otherwise))
        })?;
        self.scope.truncate(outer);
        let matched = self.truth(true, span);
        self.or_else(matched, otherwise, |this| Ok(this.truth(false, span)))
    }

    fn assert(&mut self, arguments: &[Expr], span: Span) -> Result<VariableId> {
        let [condition, rest @ ..] = arguments else {
            return Err(untypable(span, "a condition", "none"));
        };
        let fails = self.new_block();
        self.condition(condition, fails)?;
        let holds = self.unit(span);
        self.or_else(holds, fails, |this| {
            let quoted =
                format!("assertion failed: {}", spell_expression(condition.to_token_stream()));
            let (message, operands) = if rest.is_empty() {
                (Message::plain(&quoted), Vec::new())
            } else {
                this.message(rest)?
            };
            Ok(this.panic(message, operands, span))
        })
    }

    fn assert_comparison(
        &mut self,
        operator: Binary,
        arguments: &[Expr],
        span: Span,
    ) -> Result<VariableId> {
        let [left, right] = arguments else {
            return Err(unsupported(span, "message for this macro; write `assert!(a == b, …)`"));
        };
        let (left, right, fails) =
            (self.scrutinee(left)?, self.scrutinee(right)?, self.new_block());
        self.test_that(left, operator, right, fails)?;
        let holds = self.unit(span);
        let text = format!(
            "assertion `left {} right` failed\n  left: {{:?}}\n right: {{:?}}",
            operator.spelling()
        );
        let message =
            Message { path: None, format: Some(format!("{text:?}")), names: vec![None; 2] };
        self.or_else(holds, fails, |this| Ok(this.panic(message, vec![left, right], span)))
    }

    /// A format string and its arguments, to which those that it captures are added by name.
    fn message(&mut self, arguments: &[Expr]) -> Result<(Message, Vec<VariableId>)> {
        let (mut names, mut operands) = (Vec::new(), Vec::new());
        let Some((first, rest)) = arguments.split_first() else {
            return Ok((Message { path: None, format: None, names }, operands));
        };
        let Expr::Lit(syn::ExprLit { lit: Lit::Str(format), .. }) = bare(first) else {
            return Err(unsupported(first_span(first), "message but a literal format string"));
        };
        let owners = self.owners.len();
        for argument in rest {
            let (name, value) = match argument {
                Expr::Assign(named) => (Some(spell(&named.left)), &*named.right),
                _ => (None, argument),
            };
            names.push(name);
            operands.push(self.value(value, None)?);
        }
        let text = format.value();
        let Some(references) = references(&text) else {
            return Err(unsupported(format.span(), "`.*` in a message; write `.name$`"));
        };
        for (name, is_count) in references {
            let named = |names: &[Option<String>]| {
                names.iter().position(|one| one.as_deref() == Some(name))
            };
            if let (Ok(mut ident), None) = (syn::parse_str::<Ident>(name), named(&names)) {
                ident.set_span(format.span());
                names.push(Some(name.to_owned()));
                let path = syn::parse2(TokenStream::from(TokenTree::from(ident)))?;
                operands.push(self.value(&path, None)?);
            }
            let operand = named(&names).or(name.parse().ok()).and_then(|at| operands.get(at));
            if let Some(&count) = operand.filter(|_| is_count) {
                self.unify(&Type::USIZE, count, format.span())?;
            }
        }
        // Only the panic drops the temporaries.
        self.owners.truncate(owners);
        Ok((Message { path: None, format: Some(format!("{:?}", format.value())), names }, operands))
    }
}

/// Each name or position of a `{name}` or a `{:name$}`, with whether it is the second kind: a
/// width or a precision. `None` if a `.*` takes an argument.
fn references(mut format: &str) -> Option<Vec<(&str, bool)>> {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut references = Vec::new();
    while let Some((_, rest)) = format.split_once('{') {
        if let Some(after_escape) = rest.strip_prefix('{') {
            format = after_escape;
            continue;
        }
        let (inside, after) = rest.split_once('}').unwrap_or((rest, ""));
        let (name, specification) = inside.split_once(':').unwrap_or((inside, ""));
        if specification.contains(".*") {
            return None;
        }
        references.push((name.trim_end(), false));
        for (end, _) in specification.match_indices('$') {
            let count = specification[..end].rsplit(|letter| !is_in_name(letter)).next()?;
            // A zero in front is the flag for padding.
            references.push((
                count.strip_prefix('0').filter(|rest| !rest.is_empty()).unwrap_or(count),
                true,
            ));
        }
        format = after;
    }
    Some(references)
}
