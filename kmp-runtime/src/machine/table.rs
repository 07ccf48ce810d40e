//! The fallback: the state machine, driven by a table.

use super::borders::{Borders, same_byte};

// A macro, because a `const fn` cannot call a closure.
macro_rules! resume {
    ($needle:ident, $borders:ident, $text:ident, |$state:ident, $taken:ident| $same:expr) => {{
        let mut $taken = 0;
        while $taken < $text.len() && $state < $needle.len() {
            if $same {
                $state += 1;
                $taken += 1;
            } else if $state > 0 {
                $state = $borders.of_prefix($state);
            } else {
                $taken += 1;
                break;
            }
        }
        ($state, $taken)
    }};
}

/// The machine for any elements.
pub fn resume_by_table<T: PartialEq>(
    needle: &[T],
    borders: Borders<'_>,
    mut state: usize,
    text: &[T],
) -> (usize, usize) {
    resume!(needle, borders, text, |state, taken| needle[state] == text[taken])
}

/// The machine for bytes, at either binding time. `BACKWARD` reads needle and text from their ends.
#[inline]
pub(crate) const fn resume_bytes<const BACKWARD: bool>(
    needle: &[u8],
    borders: Borders<'_>,
    ignore_case: bool,
    mut state: usize,
    text: &[u8],
) -> (usize, usize) {
    resume!(needle, borders, text, |state, taken| {
        same_byte(nth::<BACKWARD>(needle, state), nth::<BACKWARD>(text, taken), ignore_case)
    })
}

#[inline(always)]
const fn nth<const BACKWARD: bool>(bytes: &[u8], index: usize) -> u8 {
    bytes[if BACKWARD { bytes.len() - 1 - index } else { index }]
}
