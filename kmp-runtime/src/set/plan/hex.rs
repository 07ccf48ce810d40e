//! Signatures, as disassemblers print them.

use alloc::vec::Vec;
use core::fmt;

use super::class::Class;

/// Why a signature is malformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HexError {
    /// Where in the signature, in bytes.
    pub offset: usize,
    /// The character that is out of place, or none for a byte with one digit.
    stray: Option<char>,
}

/// The classes of a signature such as `48 8B ?? 4? ?5 ? 05`. Spaces between bytes are optional,
/// except around a `?` that stands for a whole byte.
///
/// # Errors
/// For any other character, and for a byte with one digit.
#[inline]
pub fn parse_hex(signature: &str) -> Result<Vec<Class>, HexError> {
    let mut classes = Vec::new();
    for group in signature.split_whitespace() {
        let start = group.as_ptr().addr() - signature.as_ptr().addr();
        if let Some((at, stray)) =
            group.char_indices().find(|&(_, it)| it != '?' && !it.is_ascii_hexdigit())
        {
            return Err(HexError { offset: start + at, stray: Some(stray) });
        }
        if group.len() % 2 == 1 && group != "?" {
            return Err(HexError { offset: start + group.len() - 1, stray: None });
        }
        for pair in group.as_bytes().chunks(2) {
            let nibbles = |digit: u8| match char::from(digit).to_digit(16) {
                Some(value) => value as u8..=value as u8,
                None => 0..=15,
            };
            let (highs, lows) = (nibbles(pair[0]), nibbles(pair[pair.len() - 1]));
            classes
                .push(highs.flat_map(|high| lows.clone().map(move |it| 16 * high + it)).collect());
        }
    }
    Ok(classes)
}

impl fmt::Display for HexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = self.offset;
        match self.stray {
            Some(stray) => {
                write!(f, "`{}` at offset {at} is not a hex digit or `?`", stray.escape_debug())
            }
            None => write!(f, "the byte at offset {at} has one digit; it takes two, or a lone `?`"),
        }
    }
}
