//! The five residual programs, by name.

use std::fmt;

/// What a search does after a mismatch.
///
/// The bounds are for a needle of m bytes and a text of n.
///
/// ```
/// use kmp_codegen::Algorithm;
///
/// assert_eq!(Algorithm::default(), Algorithm::Kmp);
/// assert_eq!(Algorithm::MorrisPratt.to_string(), "morris_pratt");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Starts again one byte on. At most m × n comparisons.
    Naive,
    /// Keeps the longest border of what has matched. At most 2n comparisons.
    MorrisPratt,
    /// Also skips the borders that go on with the byte that just failed. At most 2n comparisons.
    #[default]
    Kmp,
    /// Skips every byte that has already failed at this offset. At most 2n comparisons.
    NoRepeats,
    /// Compares from the needle's end, and shifts to the next place where the matched suffix
    /// fits. At most m × n comparisons, and often fewer than n.
    RightToLeft,
}

impl Algorithm {
    /// Every algorithm.
    ///
    /// ```
    /// use kmp_codegen::Algorithm;
    ///
    /// let named = Algorithm::ALL.iter().find(|algorithm| algorithm.name() == "naive");
    /// assert_eq!(named, Some(&Algorithm::Naive));
    /// ```
    pub const ALL: &[Self] =
        &[Self::Naive, Self::MorrisPratt, Self::Kmp, Self::NoRepeats, Self::RightToLeft];

    /// The name that `kmp!` and `kmp-gen` use.
    ///
    /// ```
    /// assert_eq!(kmp_codegen::Algorithm::RightToLeft.name(), "right_to_left");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::Naive => "naive",
            Self::MorrisPratt => "morris_pratt",
            Self::Kmp => "kmp",
            Self::NoRepeats => "no_repeats",
            Self::RightToLeft => "right_to_left",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// The algorithm with this name, or a message that lists them all.
pub fn algorithm_named(name: &str) -> Result<Algorithm, String> {
    Algorithm::ALL.iter().copied().find(|algorithm| algorithm.name() == name).ok_or_else(|| {
        let names: Vec<_> = Algorithm::ALL.iter().map(|known| format!("`{known}`")).collect();
        format!("unknown algorithm `{}`; expected one of {}", name.escape_debug(), names.join(", "))
    })
}
