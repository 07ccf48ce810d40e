//! `specialize!`, with its documentation.

/// Fixes some arguments of plain functions, and does at compile time all that depends on them
/// alone.
///
/// The block holds functions and constants, which stay as they are, and requests. A request
/// declares a function of the arguments that it leaves as `_`.
///
/// ```
/// const_kmp::specialize! {
///     pub fn power(base: u64, exponent: u32) -> u64 {
///         if exponent == 0 { 1 } else { base * power(base, exponent - 1) }
///     }
///
///     pub fn cube = power(_, 3); // base * (base * (base * 1))
/// }
///
/// assert_eq!(cube(5), power(5, 3));
/// ```
///
/// A residual function gives, calls, drops and panics as its source does. Where the specialiser
/// cannot be sure of that, the block does not compile.
///
/// Its loops and tail calls become a state machine, with a state for each dynamic test and each set
/// of static values that reaches it. A counter that would make too many is left to run time, and a
/// static table that is read at a dynamic index becomes a `static`:
///
/// ```
/// const_kmp::specialize! {
///     fn count_of(set: &[u8], text: &[u8]) -> usize {
///         let mut is_member = [false; 256];
///         for &byte in set {
///             is_member[usize::from(byte)] = true;
///         }
///         let mut count = 0;
///         for &byte in text {
///             if is_member[usize::from(byte)] {
///                 count += 1;
///             }
///         }
///         count
///     }
///
///     fn vowels = count_of(b"aeiou", _);
/// }
///
/// assert_eq!(vowels(b"residual"), 4);
/// ```
///
/// The functions are written in a first-order part of Rust: integers, `bool`, `char`, `Option`,
/// tuples, slices, arrays and `Vec`, with patterns, loops, iterators over slices, and calls.
/// Anything else is an error at its token. `docs/specializer.md` has the whole language and the
/// limits.
///
#[doc(inline)]
pub use kmp_macro::specialize;
