//! The dynamic matcher, for needles that are known only at run time.

use crate::borders::Borders;
#[cfg(feature = "alloc")]
use crate::borders::fill_byte_borders;
#[cfg(feature = "alloc")]
use crate::held::{Shared, shared_table};
use crate::machine::resume_bytes;
use crate::matcher::Matcher;
use crate::pattern::Parts;
use crate::scan::Needle;
use crate::splitter::DynamicRoom;

/// A [`Matcher`] for a needle that is known only at run time. Clones share their tables.
///
/// ```
/// let boundary = format!("--{}", 42);
/// assert_eq!(const_kmp::Finder::new(&boundary).find("a--42"), Some(1));
/// ```
pub type Finder<'n> = Matcher<Dynamic<'n>>;

/// The pattern of a [`Finder`]: a needle borrowed for `'n`, and its failure tables.
///
/// ```
/// use const_kmp::{Dynamic, Finder, Stream};
///
/// let stream: Stream<Dynamic<'static>> = Finder::new("--42").stream();
/// assert_eq!(stream.offset(), 0);
/// ```
#[derive(Clone, Debug)]
pub struct Dynamic<'n> {
    needle: Needle<'n>,
    tables: Tables,
}

#[derive(Clone, Debug)]
enum Tables {
    Constant {
        forward: Borders<'static>,
        backward: Borders<'static>,
    },
    /// The forward table, then the backward one.
    #[cfg(feature = "alloc")]
    Built(Shared<[usize]>),
}

impl Dynamic<'_> {
    #[inline]
    fn borders(&self, is_backward: bool) -> Borders<'_> {
        match &self.tables {
            Tables::Constant { forward, backward } => *if is_backward { backward } else { forward },
            #[cfg(feature = "alloc")]
            Tables::Built(both) => {
                let (forward, backward) = both.split_at(both.len() / 2);
                Borders::Words(if is_backward { backward } else { forward })
            }
        }
    }
}

impl Parts for Dynamic<'_> {
    const IS_CONSTANT: bool = false;
    const FOLDS: bool = false;
    type Room = DynamicRoom;

    #[inline(always)]
    fn needle(&self) -> &Needle<'_> {
        &self.needle
    }

    fn resume_forward(&self, state: usize, text: &[u8]) -> (usize, usize) {
        let needle = &self.needle;
        resume_bytes::<false>(
            needle.bytes(),
            self.borders(false),
            needle.ignores_case(),
            state,
            text,
        )
    }

    fn backward_borders(&self) -> Borders<'_> {
        self.borders(true)
    }
}

impl<'n> Finder<'n> {
    pub(crate) const fn from_constants(
        needle: Needle<'n>,
        forward: Borders<'static>,
        backward: Borders<'static>,
    ) -> Self {
        Self { pattern: Dynamic { needle, tables: Tables::Constant { forward, backward } } }
    }
}

#[cfg(feature = "alloc")]
impl<'n> Finder<'n> {
    /// Borrows `needle` and builds its tables, in time linear in its length and one allocation of
    /// two words for each byte.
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
        let Dynamic { needle, tables } = self.pattern;
        Matcher { pattern: Dynamic { needle: needle.into_owned(), tables } }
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
        self.build_bytes(needle.as_ref())
    }

    fn build_bytes<'n>(&self, bytes: &'n [u8]) -> Finder<'n> {
        let fold = self.ignore_ascii_case;
        let both = shared_table(2 * bytes.len(), |both| {
            let (forward, backward) = both.split_at_mut(bytes.len());
            fill_byte_borders(forward, bytes, fold, false);
            fill_byte_borders(backward, bytes, fold, true);
        });
        let needle = Needle::new(bytes, fold, Borders::Words(&both).of_prefix(bytes.len()));
        Matcher { pattern: Dynamic { needle, tables: Tables::Built(both) } }
    }
}
