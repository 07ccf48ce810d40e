//! The matcher for needles that are known only at run time.

use alloc::vec::Vec;

use super::matcher::Matcher;
use super::pattern::Dynamic;
use super::plan::{Error, Needle, Plan, parse_hex, parse_lines};

/// A [`Matcher`] for needles that are known only at run time. It borrows nothing, and clones share
/// their tables.
///
/// ```
/// let secrets = vec![String::from("hunter2"), String::from("swordfish")];
/// assert!(const_kmp::any::Finder::new(&secrets)?.is_match("password=swordfish"));
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
pub type Finder = Matcher<Dynamic>;

impl Finder {
    /// Builds the tables, in time and space linear in the needles' total length.
    ///
    /// # Errors
    /// If there is no needle, or one is empty, or together they have 256 MiB or more.
    ///
    /// ```
    /// use const_kmp::any::Finder;
    ///
    /// assert_eq!(Finder::new(["GET ", "POST "])?.count("GET / POST /"), 2);
    /// assert_eq!(Finder::new(["a", ""]).unwrap_err().to_string(), "needle 1 is empty");
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn new(needles: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self, Error> {
        Self::builder().build(needles)
    }

    /// A finder for a list with a needle on each line.
    ///
    /// A byte-order mark and the line ends (LF, CRLF or a lone CR) are no part of a needle. A line
    /// that has only spaces and tabs is skipped, and takes no index. Other spaces are kept.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if the list is UTF-16 that was read as UTF-8.
    ///
    /// ```
    /// let insects = const_kmp::any::Finder::from_lines("\u{FEFF}ant\r\n\r\nbee\r\n")?;
    /// assert!(insects.find_iter("bee, ant").map(|found| found.needle_index()).eq([1, 0]));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn from_lines(list: &str) -> Result<Self, Error> {
        Self::builder().build_from_lines(list)
    }

    /// A finder for signatures, as disassemblers and YARA print them.
    ///
    /// | Written | Takes |
    /// |---|---|
    /// | `8B`, `0x8B`, `\x8B` | that byte |
    /// | `4?`, `?5` | any digit in the place of `?` |
    /// | `??`, `?`, `**`, `*`, `..` | any byte |
    /// | `[4]` | any four bytes |
    /// | `~00` | any other byte |
    /// | `( 8B \| 89 )` | one of these single bytes |
    ///
    /// Braces may stand round the whole, and spaces or commas between bytes. Digits pair up from the
    /// left, so a lone `?` needs those: `8B?24?C3` is `8B ?2 4? C3`.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if a signature is malformed, or has a class and over 256
    /// bytes. A jump of varying length, or an alternative of several bytes, is refused by name.
    ///
    /// ```
    /// let load = const_kmp::any::Finder::from_hex(["48 8B ?? 0?"])?;
    /// assert_eq!(load.find(b"\x90\x48\x8B\x45\x08").unwrap().range(), 1..5);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn from_hex(signatures: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, Error> {
        Self::builder().build_from_hex(signatures)
    }

    /// Starts a finder with options.
    ///
    /// ```
    /// let levels = const_kmp::any::Finder::builder().ignore_ascii_case(true).build(["warn", "error"])?;
    /// assert!(levels.is_match("Error: disk full"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    pub const fn builder() -> FinderBuilder {
        FinderBuilder { ignore_ascii_case: false, folding: None }
    }
}

/// The options of a [`Finder`].
///
/// ```
/// let folding = const_kmp::any::Finder::builder().ignore_ascii_case(true);
/// assert!(folding.build(["get", "put"])?.is_match("PUT /"));
/// # Ok::<(), const_kmp::any::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct FinderBuilder {
    ignore_ascii_case: bool,
    /// A function, so that a program which never calls `ignore_case` links no Unicode table.
    folding: Option<Folding>,
}

type Folding = fn(Vec<Vec<u8>>) -> Result<Plan, Error>;

impl FinderBuilder {
    /// Whether A to Z match a to z. No other byte folds.
    ///
    /// ```
    /// let finder = const_kmp::any::Finder::builder().ignore_ascii_case(true).build(["a[", "b"])?;
    /// assert!(finder.is_match("A[") && !finder.is_match("A{"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    pub const fn ignore_ascii_case(mut self, yes: bool) -> Self {
        self.ignore_ascii_case = yes;
        self
    }

    /// Whether each character matches all that have the same simple case folding in Unicode, as
    /// under regex's `(?i)`. That covers A to Z, whatever `ignore_ascii_case` says.
    ///
    /// A needle is then UTF-8 of up to 256 characters, and a text is still any bytes. A match may
    /// differ in length from its needle. The machine may take a step for each 64 characters of the
    /// needles.
    ///
    /// ```
    /// let finder = const_kmp::any::Finder::builder().ignore_case(true).build(["мир", "k"])?;
    /// assert!(finder.find_iter("МИР \u{212A}").map(|found| found.range()).eq([0..6, 7..10]));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[cfg(feature = "unicode")]
    #[inline]
    pub const fn ignore_case(mut self, yes: bool) -> Self {
        self.folding = if yes { Some(Plan::ignoring_case) } else { None };
        self
    }

    /// Makes the finder.
    ///
    /// # Errors
    /// As for [`Finder::new`], and with `ignore_case` if a needle is not UTF-8 or is too long.
    ///
    /// ```
    /// assert!(const_kmp::any::Finder::builder().build(["b", "c"])?.is_match("abc"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn build(&self, needles: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Finder, Error> {
        let needles = needles.into_iter().map(|it| it.as_ref().to_vec());
        match self.folding {
            Some(fold) => fold(needles.collect()).map(|plan| finder(&plan)),
            None => self.plan(needles.map(Needle::Plain).collect()),
        }
    }

    /// Makes a finder for a list with a needle on each line.
    ///
    /// # Errors
    /// As for [`Finder::from_lines`] and [`build`](Self::build).
    ///
    /// ```
    /// let folding = const_kmp::any::Finder::builder().ignore_ascii_case(true);
    /// assert_eq!(folding.build_from_lines("ant\nbee\n")?.count("Ant and BEE"), 2);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn build_from_lines(&self, list: &str) -> Result<Finder, Error> {
        self.build(parse_lines(list.as_bytes()).map_err(Error::lines)?.map(|(_, needle)| needle))
    }

    /// Makes a finder for signatures.
    ///
    /// # Errors
    /// As for [`Finder::from_hex`], and with `ignore_case`, which is for characters.
    ///
    /// ```
    /// let folding = const_kmp::any::Finder::builder().ignore_ascii_case(true);
    /// assert!(folding.build_from_hex(["4D 5A ?? 00"])?.is_match(b"mz\x90\0"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    pub fn build_from_hex(
        &self,
        signatures: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Finder, Error> {
        if self.folding.is_some() {
            return Err(Error::SIGNATURE_IGNORES_CASE);
        }
        let needles = signatures.into_iter().enumerate().map(|(index, signature)| {
            let classes = parse_hex(signature.as_ref(), self.ignore_ascii_case);
            classes.map(Needle::Classes).map_err(|error| Error::hex(index, error))
        });
        self.plan(needles.collect::<Result<_, _>>()?)
    }

    #[inline]
    fn plan(&self, needles: Vec<Needle>) -> Result<Finder, Error> {
        Plan::new(needles, self.ignore_ascii_case).map(|plan| finder(&plan))
    }
}

/// The finder of any plan, even one that only the macro has a syntax for.
#[inline]
#[must_use]
pub fn finder(plan: &Plan) -> Finder {
    Matcher { pattern: Dynamic::new(plan.tables(false)) }
}
