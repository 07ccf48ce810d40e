//! `specialize!`, with its documentation.

/// Fixes some arguments of plain functions, and does at compile time all that depends on them alone.
///
/// The block holds functions, which stay callable as they are, and requests. A request declares a
/// function of the arguments that it leaves as `_`.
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
/// A residual function gives what its source gives, makes the same calls of functions outside the
/// block in the same order, and panics where its source panics with overflow checks on. Its loops
/// and tail calls become a state machine, with a state for each dynamic test and each set of static
/// values that reaches it.
///
/// So a static value must not grow with the input. `dynamic(x)` is `x`, but unknown to the
/// specialiser; without it, this `count` would need a state for every number, which is an error:
///
/// ```
/// const_kmp::specialize! {
///     fn count_of(set: &[u8], text: &[u8]) -> usize {
///         let mut count = dynamic(0);
///         for at in 0..text.len() {
///             for member in 0..set.len() {
///                 if text[at] == set[member] {
///                     count += 1;
///                     break;
///                 }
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
/// tuples, slices, arrays and `Vec`, with `let`, `if`, `match`, loops and calls. Anything else is an
/// error at its token. `docs/specializer.md` has the whole language and the limits, and derives the
/// Knuth-Morris-Pratt machine from a naive search.
///
#[doc(inline)]
pub use kmp_macro::specialize;
