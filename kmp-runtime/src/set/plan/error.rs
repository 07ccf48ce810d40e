//! Why some needles are not a set.

use core::fmt;

use super::hex::HexError;
use super::lines::LinesError;

/// Why a finder could not be built. Its message names the needle and the cause.
///
/// ```
/// let error = const_kmp::any::Finder::from_hex(["4D 5A", "7F 4G"]).unwrap_err();
/// assert_eq!(error.to_string(), "needle 1: `G` at offset 4 is not a hex digit or `?`");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(super) needle: Option<usize>,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    NoNeedle,
    EmptyNeedle,
    EmptyClass {
        position: usize,
    },
    TooManyPositions {
        positions: usize,
        limit: usize,
    },
    MixedUnits,
    #[cfg(feature = "unicode")]
    NotUtf8 {
        offset: usize,
    },
    SignatureIgnoresCase,
    OutOfMemory,
    Hex(HexError),
    Lines(LinesError),
    TooLarge {
        what: &'static str,
    },
}

impl Error {
    pub(in crate::set) const OUT_OF_MEMORY: Self = Self { needle: None, cause: Cause::OutOfMemory };
    pub(in crate::set) const TOO_LARGE: Self =
        Self { needle: None, cause: Cause::TooLarge { what: "its needles together" } };
    pub(in crate::set) const SIGNATURE_IGNORES_CASE: Self =
        Self { needle: None, cause: Cause::SignatureIgnoresCase };

    pub(in crate::set) const fn hex(needle: usize, error: HexError) -> Self {
        Self { needle: Some(needle), cause: Cause::Hex(error) }
    }

    pub(in crate::set) const fn lines(error: LinesError) -> Self {
        Self { needle: None, cause: Cause::Lines(error) }
    }

    /// The needle at fault, counting from 0, unless the fault is in the set as a whole.
    ///
    /// ```
    /// let error = const_kmp::any::Finder::new(["a", "", "c"]).unwrap_err();
    /// assert_eq!(error.needle_index(), Some(1));
    /// ```
    #[must_use]
    pub const fn needle_index(&self) -> Option<usize> {
        self.needle
    }
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(needle) = self.needle {
            write!(f, "needle {needle}")?;
        }
        match self.cause {
            Cause::NoNeedle => f.write_str("there is no needle; a set takes at least one"),
            Cause::EmptyNeedle => f.write_str(" is empty"),
            Cause::EmptyClass { position } => {
                write!(f, " can never match: its class at position {position} is empty")
            }
            Cause::TooManyPositions { positions, limit } => write!(
                f,
                " has {positions} positions; one that has a class or ignores Unicode case may have \
                 {limit}"
            ),
            Cause::MixedUnits => {
                f.write_str(" and needle 0 must both ignore Unicode case, or neither")
            }
            #[cfg(feature = "unicode")]
            Cause::NotUtf8 { offset } => write!(
                f,
                " is not UTF-8 at offset {offset}, as `ignore_case` needs; `ignore_ascii_case` \
                 takes any bytes"
            ),
            Cause::SignatureIgnoresCase => f.write_str(
                "a signature is bytes, and `ignore_case` folds characters; use `ignore_ascii_case`",
            ),
            Cause::OutOfMemory => {
                f.write_str("there is not enough memory for the tables of the set")
            }
            Cause::Hex(error) => write!(f, ": {error}"),
            Cause::Lines(error) => error.fmt(f),
            Cause::TooLarge { what } => {
                write!(f, "the set is too large: {what} must be under 256 MiB")
            }
        }
    }
}

/// It has the message, since that is what `unwrap` and an error from `main` show.
impl fmt::Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({self})")
    }
}

impl core::error::Error for Error {}
