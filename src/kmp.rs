//! The `kmp!` macro, as a wrapper that tells the generator where this crate is.

/// Compiles a needle into a searcher.
///
/// ```
/// use const_kmp::kmp;
///
/// let abac = kmp!("abac");
/// assert_eq!(abac.find("ababac"), Some(2));
/// assert_eq!(abac(b"ababac"), Some(2));
/// ```
///
/// The value is a zero-sized, `Copy` [`Matcher`](crate::Matcher), and a constant: it costs nothing
/// at run time, and what borrows it is `'static`. A literal of up to 64 bytes becomes a state
/// machine in code, with one state for each byte. Longer literals and constant expressions run
/// the same machine from a table that is built at compile time.
///
/// # Needles
///
/// | Needle | Searches for | Limit |
/// |---|---|---|
/// | `"é"`, `r#""key":"#`, `'é'` | its UTF-8 | 1 MiB |
/// | `b"PK\x05\x06"`, `b'\n'`, `[0xFF, 0xD8]`, `[0; 16]` | those bytes | 1 MiB |
/// | `c"end"` | its bytes, without the NUL | 1 MiB |
/// | `[1u32, 2, 1]`, `['a', 'b']`, `[true, false]` | those elements, in a slice of their type | 1 MiB |
/// | a constant `&str`, `&[u8]`, `[u8; N]`, `&[u8; N]`, `&CStr`, `char` or `u8` | its bytes | 128 KiB |
///
/// ```
/// use const_kmp::kmp;
///
/// const MARK: &str = "-->";
/// assert_eq!(kmp!(MARK).find("<!-- -->"), Some(5));
/// assert_eq!(kmp!(concat!("\r", "\n")).find("ok\r\n"), Some(2));
/// assert_eq!(kmp!(0xCAFE_u16.to_be_bytes()).find(b"\0\xCA\xFE"), Some(1));
/// assert_eq!(kmp!([7u32, 9]).find(&[7, 7, 9][..]), Some(1));
/// ```
///
/// The pattern is an item of its own, so a constant expression cannot name `Self`, a generic
/// parameter or a variable. For a needle that is known only at run time, use
/// [`Finder`](crate::Finder).
///
/// In an array, one element's suffix sets the type of all, and with no suffix they are bytes.
/// Elements other than bytes make a [`SeqMatcher`](crate::SeqMatcher).
///
/// # Options
///
/// | Option | Effect | Where |
/// |---|---|---|
/// | `ignore_ascii_case` | A to Z match a to z | needles of bytes; with `utf16`, only the `fn` form |
/// | `utf16` | searches a `&[u16]` for the needle's UTF-16 | string and `char` literals |
/// | `algorithm = NAME` | `naive`, `morris_pratt`, `kmp` (the default), `no_repeats` or `right_to_left` | the `fn` form |
/// | `trace` | reports each comparison to a closure | the `fn` form |
///
/// ```
/// use const_kmp::kmp;
///
/// assert_eq!(kmp!("</script", ignore_ascii_case).find("x</SCRIPT>"), Some(1));
///
/// let wide: Vec<u16> = "déjà vu".encode_utf16().collect();
/// assert_eq!(kmp!("vu", utf16).find(&wide[..]), Some(5));
/// ```
///
/// # Declarations
///
/// A `const` or `static` declaration also declares the pattern's type, with the same visibility,
/// so that a field can hold the matcher or one of its streams.
///
/// ```
/// use const_kmp::{Matcher, SeqMatcher, kmp};
///
/// kmp! {
///     /// The blank line after the headers.
///     pub const HEAD_END: Matcher<HeadEnd> = "\r\n\r\n";
///     static SCRIPT_END: Matcher<ScriptEnd> = "</script", ignore_ascii_case;
///     const SYNC: SeqMatcher<SyncWords> = [0xFFFF_u16, 0];
/// }
///
/// struct Parser {
///     head_end: Matcher<HeadEnd>,
/// }
///
/// assert_eq!(Parser { head_end: HEAD_END }.head_end.find("GET /\r\n\r\n"), Some(5));
/// ```
///
/// Attributes go on the matcher. `cfg`, `doc(hidden)` and the levels of lints, `expect` among them,
/// cover its type too, also from inside `cfg_attr`.
///
/// # The `fn` form
///
/// `fn name = "needle";` declares the machine alone, as
/// `const fn name(text: &[u8]) -> Option<usize>`. It has no vector scan and no reference to this
/// crate, so it is small, and slower than a matcher on all but the shortest texts. The needle is a
/// literal of up to 64 elements.
///
/// With `trace` the function is not `const`. It takes a closure too, and calls it before each
/// comparison with the offset in the text and the needle's element.
///
/// ```
/// const_kmp::kmp! {
///     pub fn find_abac = "abac";
///     fn traced = "ab", algorithm = naive, trace;
/// }
///
/// const AT: Option<usize> = find_abac(b"ababac");
/// assert_eq!(AT, Some(2));
///
/// let mut comparisons = Vec::new();
/// assert_eq!(traced(b"aab", |at, byte| comparisons.push((at, byte))), Some(1));
/// assert_eq!(comparisons, [(0, b'a'), (1, b'b'), (1, b'a'), (2, b'b')]);
/// ```
///
/// # Common mistakes
///
/// | You wrote | The compiler says | Write |
/// |---|---|---|
/// | `kmp!(needle)` of a variable, or `kmp!(format!(…))` | E0435, E0015 or E0277: not a constant | [`Finder::new(needle)`](crate::Finder) |
/// | `if crlf { kmp!("\r\n") } else { kmp!("\n") }`, or an array of matchers | E0308: each literal has a type of its own | [`.to_finder()`](crate::Matcher::to_finder) on each |
/// | `static M: Matcher<_> = kmp!("a");` | E0121: `_` is not allowed there | a [declaration](#declarations), which names the type |
/// | `kmp!("a", text)` | unknown option | `kmp!("a").find(text)` |
/// | `kmp!("a" \| "b")`, `kmp!(["a", "b"])`, `kmp!([1, _])` | one fixed needle | [`kmp_any!`](crate::kmp_any) |
/// | `kmp!(b'a' \| b'b')` | a warning: that is the one byte `0x63` | [`kmp_any!`](crate::kmp_any) |
///
/// ```
/// use const_kmp::{Finder, Matcher, kmp};
///
/// let (name, crlf) = ("id", true);
/// let needle = format!("{name}=");
/// let key = Finder::new(&needle);
/// let line_end = if crlf { kmp!("\r\n").to_finder() } else { kmp!("\n").to_finder() };
/// kmp! { static COMMA: Matcher<Comma> = ","; }
///
/// let text = "id=1,2\r\n";
/// assert_eq!([key.find(text), COMMA.find(text), line_end.find(text)], [0, 4, 6].map(Some));
/// ```
///
/// # What an expansion holds
///
/// No `unsafe`, no `#[allow]`, no recursion, no allocation and no work at start-up. It compiles
/// without a warning under `#![no_std]`, `#![no_implicit_prelude]`, `#![forbid(unsafe_code)]` and
/// pedantic Clippy, and with this crate renamed or re-exported. Your own items can have any names but
/// those that start with `__kmp` or `__Kmp`.
#[macro_export]
macro_rules! kmp {
    ($($input:tt)*) => {
        $crate::__private::kmp_with_root! { $crate $($input)* }
    };
}
