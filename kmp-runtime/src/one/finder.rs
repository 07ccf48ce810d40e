//! The dynamic matcher, for needles that are known only at run time.

use super::matcher::Matcher;
use crate::pattern::Dynamic;

/// A [`Matcher`] for a needle that is known only at run time. Clones share their tables.
///
/// ```
/// let boundary = format!("--{}", 42);
/// assert_eq!(const_kmp::Finder::new(&boundary).find("a--42"), Some(1));
/// ```
pub type Finder<'n> = Matcher<Dynamic<'n>>;

#[cfg(feature = "alloc")]
impl<'n> Finder<'n> {
    /// Borrows `needle` and builds its tables, in time linear in its length. Past 32 bytes they
    /// take one allocation, of two words for each byte.
    ///
    /// ```
    /// assert_eq!(const_kmp::Finder::new(b"\r\n").count("a\r\nb\r\n"), 2);
    /// ```
    #[must_use]
    pub fn new<N: AsRef<[u8]> + ?Sized>(needle: &'n N) -> Self {
        Self::builder().build(needle)
    }

    /// Starts a finder with options.
    ///
    /// ```
    /// let host = const_kmp::Finder::builder().ignore_ascii_case(true).build("host:");
    /// assert!(host.is_match("HOST: example.org"));
    /// ```
    pub const fn builder() -> FinderBuilder {
        FinderBuilder { ignore_ascii_case: false }
    }

    /// Copies the needle, unless it is owned already, so that the finder borrows nothing.
    ///
    /// ```
    /// use const_kmp::Finder;
    ///
    /// fn boundary(name: &str) -> Finder<'static> {
    ///     Finder::new(&format!("--{name}")).into_owned()
    /// }
    /// assert_eq!(boundary("x").needle(), b"--x");
    /// ```
    #[must_use]
    pub fn into_owned(self) -> Finder<'static> {
        Matcher { pattern: self.pattern.into_owned() }
    }
}

/// The options of a [`Finder`].
///
/// ```
/// let folding = const_kmp::Finder::builder().ignore_ascii_case(true);
/// assert!(["get", "put"].iter().any(|verb| folding.build(verb).is_match("PUT /")));
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct FinderBuilder {
    ignore_ascii_case: bool,
}

#[cfg(feature = "alloc")]
impl FinderBuilder {
    /// Whether A to Z match a to z. No other byte folds.
    ///
    /// ```
    /// let finder = const_kmp::Finder::builder().ignore_ascii_case(true).build("a[0]");
    /// assert!(finder.is_match("A[0]") && !finder.is_match("A{0}"));
    /// ```
    pub const fn ignore_ascii_case(mut self, yes: bool) -> Self {
        self.ignore_ascii_case = yes;
        self
    }

    /// Makes the finder, at the cost of [`Finder::new`].
    ///
    /// ```
    /// assert_eq!(const_kmp::Finder::builder().build("b").find("abc"), Some(1));
    /// ```
    #[must_use]
    pub fn build<'n, N: AsRef<[u8]> + ?Sized>(&self, needle: &'n N) -> Finder<'n> {
        Matcher { pattern: Dynamic::new(needle.as_ref(), self.ignore_ascii_case) }
    }
}
