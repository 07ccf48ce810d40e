//! The matcher for needles that are known only at run time.

use alloc::vec::Vec;

use super::kind::MatchKind;
use super::matcher::Matcher;
use super::pattern::{Dynamic, Set};
use super::plan::{Error, Needle, Plan, TOO_MANY_BYTES, parse_hex, parse_lines};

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
    /// If there is no needle, or one is empty, or together they have 256 MiB or more, or there is no
    /// memory for the tables.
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
    #[inline]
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
        FinderBuilder {
            ignore_ascii_case: false,
            folding: None,
            kind: MatchKind::LeftmostLongest,
            allows_empty_list: false,
        }
    }
}

impl<S: Set> Matcher<S> {
    /// The same search as a [`Finder`], so that different sets have one type. It borrows the macro's
    /// tables: nothing is built or allocated.
    ///
    /// ```
    /// use const_kmp::{any, kmp_any};
    ///
    /// static ENDS: [any::Finder; 2] = [kmp_any!(';' | '}').to_finder(), kmp_any!("-->" | "]]>").to_finder()];
    /// assert!(ENDS.iter().any(|end| end.is_match("a]]>")));
    /// ```
    #[must_use]
    pub const fn to_finder(&self) -> Finder {
        Matcher { pattern: Dynamic::of_macro(S::TABLES) }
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
    kind: MatchKind,
    allows_empty_list: bool,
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
    /// differ in length from its needle.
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

    /// The rule that chooses among matches that overlap. The default is leftmost-longest.
    ///
    /// ```
    /// use const_kmp::any::{Finder, MatchKind};
    ///
    /// let finder = Finder::builder().match_kind(MatchKind::LeftmostFirst).build(["in", "int"])?;
    /// assert_eq!(finder.find("print").unwrap().range(), 2..4);
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    pub const fn match_kind(mut self, kind: MatchKind) -> Self {
        self.kind = kind;
        self
    }

    /// Whether a list with no needle is a set that matches nothing. Otherwise it is an error. An empty
    /// needle is always one.
    ///
    /// ```
    /// let banned = const_kmp::any::Finder::builder().allow_empty_list(true).build_from_lines("")?;
    /// assert!(!banned.is_match("anything"));
    /// # Ok::<(), const_kmp::any::Error>(())
    /// ```
    #[inline]
    pub const fn allow_empty_list(mut self, yes: bool) -> Self {
        self.allows_empty_list = yes;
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
        let mut copies = Copies::default();
        for needle in needles {
            copies.push(needle.as_ref())?;
        }
        self.build_from_copies(copies.needles)
    }

    fn build_from_copies(&self, needles: Vec<Vec<u8>>) -> Result<Finder, Error> {
        match self.folding {
            Some(fold) if !needles.is_empty() => self.finish(fold(needles)?),
            _ => self.build_from_needles(needles.into_iter().map(Needle::Plain).collect()),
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
    #[inline]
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
        self.build_from_needles(needles.collect::<Result<_, _>>()?)
    }

    fn build_from_needles(&self, needles: Vec<Needle>) -> Result<Finder, Error> {
        if needles.is_empty() && self.allows_empty_list {
            return self.finish(Plan::EMPTY);
        }
        self.finish(Plan::new(needles, self.ignore_ascii_case)?)
    }

    fn finish(&self, plan: Plan) -> Result<Finder, Error> {
        try_finder(&plan.with_match_kind(self.kind))
    }
}

/// The caller's needles, which are refused as soon as they pass the limit.
#[derive(Default)]
struct Copies {
    needles: Vec<Vec<u8>>,
    bytes: u64,
}

impl Copies {
    fn push(&mut self, needle: &[u8]) -> Result<(), Error> {
        self.bytes += needle.len() as u64;
        if self.bytes >= TOO_MANY_BYTES {
            return Err(Error::TOO_LARGE);
        }
        let mut copy = Vec::new();
        copy.try_reserve_exact(needle.len())
            .and(self.needles.try_reserve(1))
            .map_err(|_| Error::OUT_OF_MEMORY)?;
        copy.extend_from_slice(needle);
        self.needles.push(copy);
        Ok(())
    }
}

fn try_finder(plan: &Plan) -> Result<Finder, Error> {
    Ok(Matcher { pattern: Dynamic::new(plan.tables()?) })
}

/// The finder of any plan, even one that only the macro has a syntax for.
///
/// # Panics
/// If there is no memory for its tables.
#[must_use]
pub fn finder(plan: &Plan) -> Finder {
    try_finder(plan).expect("the tables fit in memory")
}
