//! The evaluator: one operation on static operands.
//!
//! It gives a value only if the operation gives that value in every build, and otherwise says why
//! not.

use std::cmp::Ordering;

use super::integer;
use super::operation::{Binary, Change, Interval, Operation};
use super::store::Store;
use super::types::{Integer, Type};
use super::value::Value;

/// Why an operation gave no value.
pub enum Stop {
    Panic(String),
    /// It must be left to the residual code.
    Dynamic,
    /// It panics or wraps, as the build chooses, so it too is left to the residual code.
    Overflow,
    /// Its result would take the store past its limit.
    TooLarge,
}

impl From<&str> for Stop {
    fn from(message: &str) -> Self {
        Self::Panic(message.to_owned())
    }
}

/// `subject` is the type of the first operand, and the store may grow to `capacity` elements.
pub fn evaluate(
    operation: &Operation,
    operands: &mut [Value],
    (subject, result): (&Type, &Type),
    (store, capacity): (&mut Store, usize),
) -> Result<Value, Stop> {
    if !reads_tables(operation) {
        operands.iter_mut().for_each(|operand| *operand = store.intern(*operand));
    }
    let (first, second) = match *operands {
        [] => (Value::EMPTY, Value::EMPTY),
        [first] => (first, Value::EMPTY),
        [first, second, ..] => (first, second),
    };
    let make_room = |store: &Store, len: usize| match store.len().saturating_add(len) {
        needed if needed > capacity => Err(Stop::TooLarge),
        _ => Ok(()),
    };
    Ok(match *operation {
        Operation::Literal(value) => value,
        Operation::Copy
        | Operation::Counter
        | Operation::AsRef
        | Operation::Borrow
        | Operation::Dereference
        | Operation::ToVec => first,
        Operation::Dynamic
        | Operation::Outside(_)
        | Operation::Method(_)
        | Operation::Compound(_)
        | Operation::Coerce
        | Operation::Move
        | Operation::Drop { .. }
        | Operation::Ignore
        | Operation::ForbidDestructor
        | Operation::Helper(_) => return Err(Stop::Dynamic),

        Operation::Binary(operator @ (Binary::Eq | Binary::Ne)) => {
            ((first == second) == (operator == Binary::Eq)).into()
        }
        Operation::Binary(Binary::Lt) => compare(first, second, subject, store).is_lt().into(),
        Operation::Binary(Binary::Le) => compare(first, second, subject, store).is_le().into(),
        Operation::Binary(Binary::Gt) => compare(first, second, subject, store).is_gt().into(),
        Operation::Binary(Binary::Ge) => compare(first, second, subject, store).is_ge().into(),
        Operation::Min if compare(first, second, subject, store).is_le() => first,
        Operation::Max if compare(first, second, subject, store).is_gt() => first,
        Operation::Min | Operation::Max => second,
        Operation::Matches(ref intervals) => {
            intervals.iter().any(|&one| is_within(first, one, subject, store)).into()
        }
        Operation::InRange { inclusive } => {
            let (start, end) = (Some(first.scalar()), Some(second.scalar()));
            is_within(operands[2], Interval { start, end, inclusive }, subject, store).into()
        }
        Operation::Binary(_)
        | Operation::Integer(_)
        | Operation::Not
        | Operation::Negate
        | Operation::Successor
        | Operation::Cast
        | Operation::Widen => {
            Value::Scalar(arithmetic(operation, first.scalar(), second.scalar(), result)?)
        }

        Operation::Some | Operation::Tuple | Operation::Array => {
            make_room(store, operands.len())?;
            store.list(operands)
        }
        Operation::Repeat(len) => {
            make_room(store, len)?;
            store.list(&vec![first; len])
        }
        Operation::Fill(_) => {
            let len = usize::try_from(second.scalar()).unwrap_or(usize::MAX);
            make_room(store, len)?;
            store.list(&vec![first; len])
        }
        Operation::Update { change, depth } => {
            make_room(store, 1)?;
            let (element, indices) = match change {
                Change::Set => (second, &operands[2..]),
                Change::Push | Change::Pop => (operands[operands.len() - 1], &operands[1..=depth]),
            };
            update(first, indices, (change, element), store)?
        }
        Operation::Concat => {
            let parts = store.elements(first);
            make_room(store, parts.iter().fold(0, |len, part| part.len().saturating_add(len)))?;
            let parts: Vec<_> = parts.iter().map(|&part| store.elements(part)).collect();
            let joined = parts.concat();
            store.work += first.len() as u64;
            store.list(&joined)
        }
        Operation::Field(index) => *store.elements(first).get(index).ok_or(Stop::Dynamic)?,
        Operation::Index => store.element(first, index_into(first, second)?),
        Operation::Subslice { start, end, inclusive } => {
            let start = if start { second.scalar() } else { 0 };
            let end = end.then(|| operands[operands.len() - 1].scalar());
            store.sublist(first, bounds(start, end, inclusive, first.len()).map_err(Stop::Panic)?)
        }
        Operation::Len => Value::Scalar(first.len() as i128),
        Operation::IsEmpty => (first.len() == 0).into(),
        Operation::Contains => {
            store.work += first.len() as u64 / 4;
            store.elements(first).contains(&second).into()
        }
    })
}

/// Whether it takes a table as it is, and so in constant time.
fn reads_tables(operation: &Operation) -> bool {
    use Operation::{Borrow, Dereference, Index, IsEmpty, Len, Subslice, ToVec, Update};
    matches!(operation, Borrow | Dereference | ToVec | Len | IsEmpty | Index)
        || matches!(operation, Subslice { .. } | Update { .. })
}

fn index_into(sequence: Value, index: Value) -> Result<usize, Stop> {
    let (len, index) = (sequence.len(), index.scalar());
    usize::try_from(index).ok().filter(|&index| index < len).ok_or_else(|| {
        Stop::Panic(format!("index out of bounds: the len is {len} but the index is {index}"))
    })
}

fn update(
    whole: Value,
    indices: &[Value],
    (change, element): (Change, Value),
    store: &mut Store,
) -> Result<Value, Stop> {
    let Some((&index, deeper)) = indices.split_first() else {
        return Ok(match change {
            Change::Set => element,
            Change::Push => store.with_element(whole, whole.len(), element),
            Change::Pop if whole.len() == 0 => whole,
            Change::Pop => store.without_last(whole),
        });
    };
    let index = index_into(whole, index)?;
    let part = update(store.element(whole, index), deeper, (change, element), store)?;
    Ok(store.with_element(whole, index, part))
}

fn arithmetic(operation: &Operation, left: i128, right: i128, result: &Type) -> Result<i128, Stop> {
    let integer = match (result, operation) {
        (Type::Integer(integer), _) => *integer,
        (Type::Bool, _) => Integer::new(1, false),
        (Type::Char, Operation::Successor) if left == 0xD7FF => return Ok(0xE000),
        (Type::Char, Operation::Successor) if left == 0x10_FFFF => return Err(Stop::Dynamic),
        (Type::Char, _) => Integer::new(21, false),
        // Only what comes out the same in every type that the integer might have.
        (&Type::Loose { bits, .. }, Operation::Binary(_) | Operation::Successor) if left >= 0 => {
            let wide = arithmetic(operation, left, right, &Type::U128).ok();
            let is_shift = matches!(operation, Operation::Binary(one) if one.is_shift());
            let is_certain = right >= 0 && (!is_shift || bits <= 64 && right < bits.into());
            return wide.filter(|wide| is_certain && wide >> bits == 0).ok_or(Stop::Dynamic);
        }
        _ => return Err(Stop::Dynamic),
    };
    Ok(match *operation {
        Operation::Binary(operator @ (Binary::Div | Binary::Rem)) => {
            integer::checked(operator, integer, left, right)?
        }
        Operation::Binary(operator) => {
            integer::checked(operator, integer, left, right).or(Err(Stop::Overflow))?
        }
        Operation::Integer(method) => integer::method(method, integer, left, right)?,
        Operation::Successor => {
            integer::checked(Binary::Add, integer, left, 1).or(Err(Stop::Overflow))?
        }
        Operation::Negate => {
            integer::checked(Binary::Sub, integer, 0, left).or(Err(Stop::Overflow))?
        }
        Operation::Not => integer.wrap(!left),
        _ => integer.wrap(left),
    })
}

fn compare(left: Value, right: Value, ty: &Type, store: &mut Store) -> Ordering {
    if let (Value::Scalar(left), Value::Scalar(right)) = (left, right) {
        let is_u128 = matches!(ty.referent(), Type::Integer(Integer { is_signed: false, .. }));
        return if is_u128 { (left as u128).cmp(&(right as u128)) } else { left.cmp(&right) };
    }
    store.work += left.len().min(right.len()) as u64 / 4;
    let pairs = store.elements(left).iter().zip(store.elements(right));
    match pairs.enumerate().find(|(_, (left, right))| left != right) {
        Some((index, (&left, &right))) => compare(left, right, ty.part(index), store),
        None => left.len().cmp(&right.len()),
    }
}

fn is_within(value: Value, interval: Interval, ty: &Type, store: &mut Store) -> bool {
    let mut order = |bound| compare(value, Value::Scalar(bound), ty, store);
    interval.start.is_none_or(|start| order(start).is_ge())
        && interval.end.map(order).is_none_or(|to| to.is_lt() || interval.inclusive && to.is_eq())
}

fn bounds(
    start: i128,
    end: Option<i128>,
    inclusive: bool,
    len: usize,
) -> Result<std::ops::Range<usize>, String> {
    let (len, past) = (len as i128, end.map(|end| end + i128::from(inclusive)));
    let (end, past) = (end.unwrap_or(len), past.unwrap_or(len));
    if !(0..=len).contains(&start) {
        Err(format!("range start index {start} out of range for slice of length {len}"))
    } else if past > len {
        Err(format!("range end index {end} out of range for slice of length {len}"))
    } else if start > past {
        Err(format!("slice index starts at {start} but ends at {past}"))
    } else {
        Ok(start as usize..past as usize)
    }
}
