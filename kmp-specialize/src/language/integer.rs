//! Static arithmetic, as a build with overflow checks does it.

use super::operation::{Binary, IntegerMethod};
use super::types::Integer;

/// The result, or the message of the panic.
type Checked = Result<i128, &'static str>;

const DIVISION_BY_ZERO: &str = "attempt to divide by zero";
const REMAINDER_BY_ZERO: &str = "attempt to calculate the remainder with a divisor of zero";

/// Calls a method on the 128-bit type of the same sign.
macro_rules! wide {
    ($integer:expr, $left:ident.$method:ident($right:ident)) => {
        if $integer.is_signed {
            $left.$method($right)
        } else {
            ($left as u128).$method($right as u128).map(|result| result as i128)
        }
    };
}

/// The operator is not a comparison.
pub fn checked(operator: Binary, integer: Integer, left: i128, right: i128) -> Checked {
    let shift = || u32::try_from(right).ok().filter(|&shift| shift < integer.bits);
    let (result, overflow) = match operator {
        Binary::Div if right == 0 => return Err(DIVISION_BY_ZERO),
        Binary::Rem if right == 0 => return Err(REMAINDER_BY_ZERO),
        Binary::Add => (wide!(integer, left.checked_add(right)), "attempt to add with overflow"),
        Binary::Sub => {
            (wide!(integer, left.checked_sub(right)), "attempt to subtract with overflow")
        }
        Binary::Mul => {
            (wide!(integer, left.checked_mul(right)), "attempt to multiply with overflow")
        }
        Binary::Div => (wide!(integer, left.checked_div(right)), "attempt to divide with overflow"),
        Binary::Rem => {
            let fits = !(integer.is_signed && left == integer.min() && right == -1);
            let remainder = wide!(integer, left.checked_rem(right)).filter(|_| fits);
            (remainder, "attempt to calculate the remainder with overflow")
        }
        Binary::Shl => (
            shift().map(|shift| integer.wrap(left << shift)),
            "attempt to shift left with overflow",
        ),
        Binary::Shr => {
            let shifted = shift().map(|shift| shift_right(integer, left, shift));
            (shifted, "attempt to shift right with overflow")
        }
        Binary::And => return Ok(left & right),
        Binary::Or => return Ok(left | right),
        _ => return Ok(left ^ right),
    };
    result.filter(|&result| integer.wrap(result) == result).ok_or(overflow)
}

pub fn method(method: IntegerMethod, integer: Integer, left: i128, right: i128) -> Checked {
    use IntegerMethod::*;
    let shift = right as u32 % integer.bits;
    // Only the least number over -1 has no quotient. It wraps to itself, with no remainder.
    Ok(integer.wrap(match method {
        Div | DivEuclid if right == 0 => return Err(DIVISION_BY_ZERO),
        Rem | RemEuclid if right == 0 => return Err(REMAINDER_BY_ZERO),
        Add | AddSigned | AddUnsigned => left.wrapping_add(right),
        Sub | SubSigned | SubUnsigned => left.wrapping_sub(right),
        Mul => left.wrapping_mul(right),
        Div => wide!(integer, left.checked_div(right)).unwrap_or(left),
        Rem => wide!(integer, left.checked_rem(right)).unwrap_or(0),
        DivEuclid => wide!(integer, left.checked_div_euclid(right)).unwrap_or(left),
        RemEuclid => wide!(integer, left.checked_rem_euclid(right)).unwrap_or(0),
        Shl => left << shift,
        Shr => shift_right(integer, left, shift),
        Pow => left.wrapping_pow(right as u32),
        Neg => left.wrapping_neg(),
        Abs => left.wrapping_abs(),
        SaturatingSub => {
            let bound = if integer.is_signed && right < 0 { integer.max() } else { integer.min() };
            checked(Binary::Sub, integer, left, right).unwrap_or(bound)
        }
    }))
}

fn shift_right(integer: Integer, number: i128, shift: u32) -> i128 {
    if integer.is_signed { number >> shift } else { (number as u128 >> shift) as i128 }
}

#[cfg(test)]
mod tests {
    use super::*;

    macro_rules! hold_to {
        ($($native:ident)*) => {$({
            let integer = Integer::named(stringify!($native)).unwrap();
            assert_eq!((integer.min(), integer.max()), ($native::MIN as i128, $native::MAX as i128));
            let near = |edge: $native| (0..5).map(move |step| edge.wrapping_add(step).wrapping_sub(2));
            let edges = [0, 7, 64, $native::MAX / 2, $native::MAX];
            let samples: Vec<$native> = edges.into_iter().flat_map(near).collect();
            for (&a, &b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
                let shift = u32::try_from(b as i128).unwrap_or(u32::MAX);
                for (operator, expected) in [
                    (Binary::Add, a.checked_add(b)),
                    (Binary::Sub, a.checked_sub(b)),
                    (Binary::Mul, a.checked_mul(b)),
                    (Binary::Div, a.checked_div(b)),
                    (Binary::Rem, a.checked_rem(b)),
                    (Binary::Shl, a.checked_shl(shift)),
                    (Binary::Shr, a.checked_shr(shift)),
                ] {
                    let ours = checked(operator, integer, a as i128, b as i128).ok();
                    assert_eq!(ours, expected.map(|n| n as i128), "{a} {operator:?} {b}");
                }
                for (method, expected) in [
                    (IntegerMethod::Add, Some(a.wrapping_add(b))),
                    (IntegerMethod::Sub, Some(a.wrapping_sub(b))),
                    (IntegerMethod::Mul, Some(a.wrapping_mul(b))),
                    (IntegerMethod::Div, (b != 0).then(|| a.wrapping_div(b))),
                    (IntegerMethod::Rem, (b != 0).then(|| a.wrapping_rem(b))),
                    (IntegerMethod::DivEuclid, (b != 0).then(|| a.wrapping_div_euclid(b))),
                    (IntegerMethod::RemEuclid, (b != 0).then(|| a.wrapping_rem_euclid(b))),
                    (IntegerMethod::Shl, Some(a.wrapping_shl(b as u32))),
                    (IntegerMethod::Shr, Some(a.wrapping_shr(b as u32))),
                    (IntegerMethod::Pow, Some(a.wrapping_pow(b as u32))),
                    (IntegerMethod::Neg, Some(a.wrapping_neg())),
                    (IntegerMethod::SaturatingSub, Some(a.saturating_sub(b))),
                ] {
                    let ours = super::method(method, integer, a as i128, b as i128).ok();
                    assert_eq!(ours, expected.map(|n| n as i128), "{a} {method:?} {b}");
                }
            }
        })*};
    }

    #[test]
    fn arithmetic_is_rusts_at_the_edges_of_each_type() {
        hold_to!(u8 i8 u32 i64 u128 i128);
    }
}
