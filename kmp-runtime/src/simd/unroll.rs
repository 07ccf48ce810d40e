//! Loops over a constant range, whose vectors must stay in registers.

/// Runs `$body` for each `$index` from `$start` up to `$end`, which are constants of at most 16.
/// The optimiser unrolls this, and an unoptimised build calls nothing and needs little stack.
#[cfg(not(keeps_loops))]
macro_rules! unroll {
    ($index:ident in $start:literal..$end:expr => $body:expr) => {{
        let mut $index = $start;
        while $index < $end {
            $body;
            $index += 1;
        }
    }};
}

/// At opt-level 1 and "s" the optimiser keeps loops, so the body is written out.
#[cfg(keeps_loops)]
macro_rules! unroll {
    ($index:ident in $start:literal..$end:expr => $body:expr) => {{
        const { assert!($end <= 16) };
        unroll!([0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15] $index in $start..$end => $body)
    }};
    ([$($each:literal)*] $index:ident in $start:literal..$end:expr => $body:expr) => {{$(
        if const { matches!($each, $start..) && usize::saturating_sub($end, $each) > 0 } {
            // The compiler checks constant indices even where they are never reached.
            let $index: usize = const {
                match usize::checked_rem($each, $end) {
                    Some(index) => index,
                    None => 0,
                }
            };
            $body;
        }
    )*}};
}

pub(crate) use unroll;
