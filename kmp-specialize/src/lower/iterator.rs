//! Iterators, as loops over counters. One is never a value, so its whole chain is in sight.
//!
//! Whatever walks slices shares one index, as the standard library's `TrustedRandomAccess` does,
//! and tests each length apart. So a static slice zipped with a dynamic one keeps the index static.

use proc_macro2::Span;
use syn::{Expr, ExprMethodCall, ExprRange, RangeLimits, Result};

use super::builder::Builder;
use super::demand::Demand;
use super::literal::Constant;
use super::method::range_type;
use super::refusal::{check_arity, unsupported};
use super::slice::BETWEEN;
use crate::language::{
    Binary, BlockId, Exit, IntegerMethod, Message, Operation, Type, Value, VariableId,
};
use crate::syntax::{bare, first_span, name_of};

pub struct Iteration {
    walk: Walk,
    /// The name of its type in Rust, with `{}` for each of `types`.
    pub written: String,
    pub types: Vec<Type>,
}

enum Walk {
    Range(Range),
    /// An item for each index below all the lengths.
    Indexed(Vec<VariableId>, Item),
    Zip(Box<Walk>, Box<Walk>),
}

#[derive(Clone, Copy)]
struct Range {
    first: VariableId,
    /// Where it stops, which is below `first` if it is reversed.
    bound: Option<VariableId>,
    is_inclusive: bool,
    is_reversed: bool,
}

enum Item {
    Index,
    Element(VariableId),
    /// Of a slice, and of a size.
    Window(VariableId, VariableId),
    Borrowed(Box<Item>),
    Copied(Box<Item>),
    Pair(Box<Item>, Box<Item>),
    /// The item so many places on.
    Skipped(VariableId, Box<Item>),
    /// The item as far from the end of so many as the index is from the start.
    Mirrored(VariableId, Box<Item>),
}

/// A loop whose body is being lowered.
pub struct Round {
    pub item: VariableId,
    /// Where the body goes for the next item.
    pub step: BlockId,
    head: BlockId,
    done: BlockId,
    counters: Vec<(VariableId, Range)>,
}

impl Builder<'_> {
    pub fn iteration(&mut self, source: &Expr) -> Result<Iteration> {
        let span = first_span(source);
        match bare(source) {
            Expr::Range(range @ ExprRange { start: Some(start), .. }) => {
                let first = self.value(start, None)?;
                let ty = self.type_of(first);
                let bound = range.end.as_ref().map(|end| self.typed(end, &ty)).transpose()?;
                self.demand(first, Demand::IntegerOrChar, span);
                let is_inclusive = matches!(range.limits, RangeLimits::Closed(_));
                let walk = Walk::Range(Range { first, bound, is_inclusive, is_reversed: false });
                return Ok(Iteration { walk, written: range_type(range), types: vec![ty] });
            }
            Expr::MethodCall(call) => match &*name_of(&call.method) {
                "iter" | "windows" => return self.over_slice(call),
                "enumerate" | "rev" | "zip" | "copied" | "cloned" | "skip" | "take" => {
                    return self.adapted(call);
                }
                _ => {}
            },
            _ => {}
        }
        let sequence = self.value(source, None)?;
        let (ty, element) = self.sequence_type(sequence, span)?;
        let (item, written) = match ty {
            Type::Array(_, len) => {
                (Item::Element(sequence), format!("::core::array::IntoIter<{{}}, {len}>"))
            }
            Type::Vec(_) => (
                Item::Element(sequence),
                "<Vec<{}> as ::core::iter::IntoIterator>::IntoIter".to_owned(),
            ),
            _ => (
                Item::Borrowed(Item::Element(sequence).into()),
                "::core::slice::Iter<{}>".to_owned(),
            ),
        };
        if let Item::Element(_) = item {
            self.demands.push((element.clone(), Demand::Copy("loop that moves"), span));
        }
        let walk = Walk::Indexed(vec![self.length(sequence, span)], item);
        Ok(Iteration { walk, written, types: vec![element] })
    }

    /// Its type, and that of its elements.
    fn sequence_type(&mut self, sequence: VariableId, span: Span) -> Result<(Type, Type)> {
        let ty = self.solved(sequence)?;
        if !ty.is_sequence() {
            let what = "loop but over a range, or a slice, an array or a `Vec` whose type it sees; \
                        write the type on a `let`";
            return Err(unsupported(span, what));
        }
        let element = ty.part(0).clone();
        Ok((ty, element))
    }

    fn over_slice(&mut self, call: &ExprMethodCall) -> Result<Iteration> {
        let (span, is_windows) = (call.method.span(), call.method == "windows");
        check_arity(&call.method, is_windows.into(), call.args.len())?;
        let slice = self.base(&call.receiver)?;
        let types = vec![self.sequence_type(slice, span)?.1];
        let receiver = self.rows.get(&slice).copied().unwrap_or(slice);
        self.assume_method(&call.method, self.type_of(receiver));
        // A variable that holds a reference may be given another during the loop.
        let slice = self.compute(Operation::Copy, &[slice], self.type_of(slice), span);
        if !is_windows {
            let item = Item::Borrowed(Item::Element(slice).into());
            let walk = Walk::Indexed(vec![self.length(slice, span)], item);
            return Ok(Iteration { walk, written: "::core::slice::Iter<{}>".to_owned(), types });
        }
        let size = self.typed(&call.args[0], &Type::USIZE)?;
        let (zero, is_zero) = (self.number(0, span), self.new_block());
        self.test_that(size, Binary::Ne, zero, is_zero)?;
        self.or_else(size, is_zero, |this| {
            Ok(this.panic(Message::plain("window size must be non-zero"), Vec::new(), span))
        })?;
        let (len, one) = (self.length(slice, span), self.number(1, span));
        let overlap = self.operate(Binary::Sub, size, one, span)?;
        let walk = Walk::Indexed(vec![self.what_is_left(len, overlap)], Item::Window(slice, size));
        Ok(Iteration { walk, written: "::core::slice::Windows<{}>".to_owned(), types })
    }

    fn what_is_left(&mut self, len: VariableId, taken: VariableId) -> VariableId {
        let operation = Operation::Integer(IntegerMethod::SaturatingSub);
        self.compute(operation, &[len, taken], Type::USIZE, self.span_of(len))
    }

    fn adapted(&mut self, call: &ExprMethodCall) -> Result<Iteration> {
        let (name, span) = (name_of(&call.method), call.method.span());
        let arity = matches!(&*name, "zip" | "skip" | "take").into();
        check_arity(&call.method, arity, call.args.len())?;
        let Iteration { walk, mut written, mut types } = self.iteration(&call.receiver)?;
        let walk = match (&*name, walk) {
            ("enumerate", walk) => self.numbered(walk, span),
            ("zip", walk) => {
                let other = self.iteration(&call.args[0])?;
                written = format!("{written}, {}", other.written);
                types.extend(other.types);
                zip(walk, other.walk, span)?
            }
            ("rev", Walk::Range(range @ Range { first, bound: Some(bound), .. })) => {
                self.demand(first, Demand::Integer, span);
                let is_reversed = !range.is_reversed;
                Walk::Range(Range { first: bound, bound: Some(first), is_reversed, ..range })
            }
            ("rev", Walk::Indexed(lengths, item)) => {
                let least =
                    |one, &other| self.compute(Operation::Min, &[one, other], Type::USIZE, span);
                let len = lengths[1..].iter().fold(lengths[0], least);
                Walk::Indexed(vec![len], Item::Mirrored(len, item.into()))
            }
            ("copied" | "cloned", Walk::Indexed(lengths, item)) => {
                self.demands.push((types[0].clone(), Demand::Copy("loop that copies"), span));
                Walk::Indexed(lengths, Item::Copied(item.into()))
            }
            ("take", Walk::Indexed(mut lengths, item)) => {
                lengths.push(self.typed(&call.args[0], &Type::USIZE)?);
                Walk::Indexed(lengths, item)
            }
            ("skip", Walk::Indexed(lengths, item)) => {
                let count = self.typed(&call.args[0], &Type::USIZE)?;
                let lengths = lengths.iter().map(|&len| self.what_is_left(len, count)).collect();
                Walk::Indexed(lengths, Item::Skipped(count, item.into()))
            }
            _ => {
                return Err(unsupported(
                    span,
                    &format!("`{name}` of this; change the range itself"),
                ));
            }
        };
        let written =
            format!("::core::iter::{}{}<{written}>", name[..1].to_uppercase(), &name[1..]);
        Ok(Iteration { walk, written, types })
    }

    pub fn enumerated(&mut self, iteration: Iteration, span: Span) -> Iteration {
        Iteration { walk: self.numbered(iteration.walk, span), ..iteration }
    }

    fn numbered(&mut self, walk: Walk, span: Span) -> Walk {
        if let Walk::Indexed(lengths, item) = walk {
            return Walk::Indexed(lengths, Item::Pair(Item::Index.into(), item.into()));
        }
        let first = self.number(0, span);
        let count = Range { first, bound: None, is_inclusive: false, is_reversed: false };
        Walk::Zip(Walk::Range(count).into(), walk.into())
    }

    /// Starts the loop, and goes on with an item in hand. With none left, it goes to `done`.
    pub fn start_round(
        &mut self,
        iteration: &Iteration,
        (name, span): (&str, Span),
        done: BlockId,
    ) -> Result<Round> {
        let mut counters = Vec::new();
        self.start_counters(&iteration.walk, (name, span), &mut counters);
        // An inclusive range may end at its type's last value, so it is tested before each step.
        for &(counter, range) in counters.iter().filter(|(_, range)| range.is_inclusive) {
            self.test_counter(counter, range, Binary::Le, done)?;
        }
        let (head, step) = (self.loop_head(), self.new_block());
        let item = self.next_item(&iteration.walk, &mut counters.iter(), done)?;
        Ok(Round { item, step, head, done, counters })
    }

    /// Ends the body, and goes on where the items have run out.
    pub fn end_round(&mut self, Round { step, head, done, counters, .. }: Round) -> Result<()> {
        self.go_on_in(step);
        for (counter, range) in counters {
            if range.is_inclusive {
                self.test_counter(counter, range, Binary::Lt, done)?;
            }
            if range.is_inclusive || !steps_first(range) {
                self.step(counter, range);
            }
        }
        self.exit(Exit::Jump(head));
        self.current = done;
        Ok(())
    }

    fn start_counters(
        &mut self,
        walk: &Walk,
        (name, span): (&str, Span),
        counters: &mut Vec<(VariableId, Range)>,
    ) {
        let (range, bounds) = match walk {
            Walk::Zip(one, other) => {
                self.start_counters(one, (name, span), counters);
                return self.start_counters(other, (name, span), counters);
            }
            Walk::Range(range) => (*range, vec![range.bound.unwrap_or(range.first)]),
            Walk::Indexed(lengths, _) => {
                // It steps before the body, as a range with no end does. That is the shape of the
                // standard library's loops, of which the optimiser makes the best code.
                let (first, bound) = (self.number(0, span), None);
                (Range { first, bound, is_inclusive: false, is_reversed: false }, lengths.clone())
            }
        };
        if let Some(&bound) = bounds.first().filter(|&&bound| bound != range.first) {
            self.function.variables[bound].name.get_or_insert_with(|| "end".into());
        }
        let operands = [&[range.first], &bounds[..]].concat();
        let counter = self.compute(Operation::Counter, &operands, self.type_of(range.first), span);
        let name = if let Walk::Range(_) = walk { name } else { "index" };
        self.function.variables[counter].name = Some(name.into());
        counters.push((counter, range));
    }

    fn next_item(
        &mut self,
        walk: &Walk,
        counters: &mut std::slice::Iter<(VariableId, Range)>,
        done: BlockId,
    ) -> Result<VariableId> {
        if let Walk::Zip(one, other) = walk {
            let one = self.next_item(one, counters, done)?;
            let other = self.next_item(other, counters, done)?;
            return Ok(self.pair(one, other, self.span_of(one)));
        }
        let &(counter, range) = counters.next().expect("each walk has a counter");
        let span = self.span_of(counter);
        if let Walk::Indexed(lengths, item) = walk {
            lengths.iter().try_for_each(|&len| self.test_that(counter, Binary::Lt, len, done))?;
            let item = self.item(item, counter, span);
            self.step(counter, range);
            return item;
        }
        if !range.is_inclusive {
            self.test_counter(counter, range, Binary::Lt, done)?;
        }
        let before = self.compute(Operation::Copy, &[counter], self.type_of(counter), span);
        if !range.is_inclusive && steps_first(range) {
            self.step(counter, range);
        }
        Ok(if range.is_reversed { counter } else { before })
    }

    fn test_counter(
        &mut self,
        counter: VariableId,
        range: Range,
        comparison: Binary,
        done: BlockId,
    ) -> Result<()> {
        match range.bound {
            Some(bound) if range.is_reversed => self.test_that(bound, comparison, counter, done),
            Some(bound) => self.test_that(counter, comparison, bound, done),
            None => Ok(()),
        }
    }

    fn step(&mut self, counter: VariableId, range: Range) {
        if range.is_reversed {
            let (ty, span) = (self.type_of(counter), self.span_of(counter));
            let one = self.load(Constant { value: Value::Scalar(1), ty, span });
            self.assign(counter, Operation::Binary(Binary::Sub), &[counter, one]);
        } else {
            self.assign(counter, Operation::Successor, &[counter]);
        }
    }

    fn item(&mut self, item: &Item, index: VariableId, span: Span) -> Result<VariableId> {
        match item {
            Item::Index => Ok(self.compute(Operation::Copy, &[index], Type::USIZE, span)),
            Item::Element(sequence) => self.element(*sequence, index, span),
            Item::Window(slice, size) => {
                let end = self.operate(Binary::Add, index, *size, span)?;
                self.subslice(*slice, BETWEEN, &[index, end], span)
            }
            Item::Borrowed(item) => self.item(item, index, span).map(|one| self.borrow(one, span)),
            Item::Copied(item) => {
                let reference = self.item(item, index, span)?;
                self.dereference(reference, span)
            }
            Item::Pair(one, other) => {
                let (one, other) = (self.item(one, index, span)?, self.item(other, index, span)?);
                Ok(self.pair(one, other, span))
            }
            Item::Skipped(count, item) => {
                let index = self.operate(Binary::Add, index, *count, span)?;
                self.item(item, index, span)
            }
            Item::Mirrored(len, item) => {
                let one = self.number(1, span);
                let last = self.operate(Binary::Sub, *len, one, span)?;
                let index = self.operate(Binary::Sub, last, index, span)?;
                self.item(item, index, span)
            }
        }
    }
}

/// A range with no end steps, and may overflow, before the body. So does a reversed one.
fn steps_first(range: Range) -> bool {
    range.is_reversed || range.bound.is_none()
}

fn zip(one: Walk, other: Walk, span: Span) -> Result<Walk> {
    fn has_range(walk: &Walk, test: fn(&Range) -> bool) -> bool {
        match walk {
            Walk::Range(range) => test(range),
            Walk::Indexed(..) => false,
            Walk::Zip(one, other) => has_range(one, test) || has_range(other, test),
        }
    }
    // Rust would step the first once more after the second had ended, and that may overflow.
    if has_range(&one, |range| range.bound.is_none())
        && has_range(&other, |range| range.is_inclusive)
    {
        return Err(unsupported(span, "`zip` of an endless range with `..=`; swap them"));
    }
    Ok(match (one, other) {
        (Walk::Indexed(lengths, one), Walk::Indexed(others, other)) => {
            Walk::Indexed([lengths, others].concat(), Item::Pair(one.into(), other.into()))
        }
        (one, other) => Walk::Zip(one.into(), other.into()),
    })
}
