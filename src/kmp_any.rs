//! The `kmp_any!` macro, as a wrapper that tells the generator where this crate is.

/// Compiles several needles, classes of bytes or signatures into one searcher.
///
/// ```
/// use const_kmp::kmp_any;
///
/// let found = kmp_any!("\r" | "\n" | "\r\n").find("one\r\ntwo").unwrap();
/// assert_eq!((found.range(), found.needle_index()), (3..5, 2));
/// ```
///
/// The needles are written as the pattern of a `match` arm. A `|` at the top separates them, and
/// they are numbered from 0. A match is the leftmost; of those, the longest; of those, the needle
/// listed first.
///
/// The value is a zero-sized, `Copy` [`any::Matcher`](crate::any::Matcher), and a constant: it
/// needs no allocator and no work at start-up, and what borrows it is `'static`.
///
/// # Needles
///
/// | Needle | Matches |
/// |---|---|
/// | `"é"`, `'é'`, `b"PK"`, `c"end"` | those bytes, as for [`kmp!`](crate::kmp) |
/// | a class | one byte of it |
/// | `[0x48, _, 0x05 \| 0x0D]`, `[_; 4]` | a byte of each class in turn |
/// | `["</p", b' ' \| b'>']` | the same, where a string or a signature stands for its bytes |
/// | `hex("48 8B ?? 4? ?5 ? 05")` | a signature, in which `?` is any digit, or alone any byte |
///
/// | Class | Has |
/// |---|---|
/// | `b'<'`, `0x3C`, `'<'` | that byte; a `char` must be ASCII |
/// | `b'0'..=b'9'`, `..0x20`, `0x80..` | the range, in any of Rust's forms |
/// | `_` | every byte |
/// | `!b' '`, `!(b' ' \| b'\t')` | every other byte |
/// | `(b' ' \| b'\t')` | the bytes of each; at a position in brackets it needs no parentheses |
///
/// ```
/// use const_kmp::kmp_any;
///
/// let needs_escape = kmp_any!(..=0x1F | b'"' | b'\\');
/// assert_eq!(needs_escape.find(r#"say "hi""#).unwrap().start(), 4);
/// assert_eq!(kmp_any!(!(b' ' | b'\t')).find(" \t x").unwrap().start(), 3);
///
/// let code = b"\x90\x48\x8B\x45\x05";
/// assert_eq!(kmp_any!([0x48, 0x8B, _, 0x05 | 0x0D]).find(code).unwrap().range(), 1..5);
/// assert!(kmp_any!(hex("48 8B 4? ?")).is_match(code));
/// ```
///
/// # Options
///
/// | Option | Effect | Needles |
/// |---|---|---|
/// | `ignore_ascii_case` | A to Z match a to z. A class is folded before `!` negates it. | any |
/// | `ignore_case` | Unicode's simple case folding, as under regex's `(?i)`. It needs the feature `unicode`. | strings and `char`s |
///
/// With `ignore_case`, `k` matches U+212A and `σ` matches `ς`, while `ß` does not match `ss`, nor
/// `i` match `İ`. The text may be any bytes, and a match may differ in length from its needle. The
/// macro folds the needles while compiling, so the program holds no Unicode table.
///
/// ```
/// use const_kmp::kmp_any;
///
/// let end = kmp_any!(["</script", b' ' | b'/' | b'>'], ignore_ascii_case);
/// assert_eq!(end.find("a</scripty></SCRIPT >").unwrap().start(), 11);
///
/// # #[cfg(feature = "unicode")]
/// assert_eq!(kmp_any!("ошибка" | "fehler", ignore_case).count("ОШИБКА, Fehler"), 2);
/// ```
///
/// # Declarations
///
/// A `const` or `static` declaration also declares the pattern's type, and takes attributes, as
/// [those of `kmp!`](crate::kmp#declarations) do.
///
/// ```
/// use const_kmp::{any, kmp_any};
///
/// kmp_any! {
///     /// The blank line after a server-sent event.
///     pub const EVENT_END: any::Matcher<EventEnd> = "\r\n\r\n" | "\n\n" | "\r\r";
///     static LEVEL: any::Matcher<Level> = "warn" | "error", ignore_ascii_case;
/// }
///
/// assert_eq!(EVENT_END.count("a\n\nb\r\r"), 2);
/// assert!(LEVEL.is_match("Error: disk full"));
/// ```
///
/// # Limits and mistakes
///
/// Each is an error at its token.
///
/// | You wrote | Write |
/// |---|---|
/// | a constant or a variable | `any::Finder::new(needles)`: the macro sees only literals |
/// | over 4,096 needles, or over 64 KiB of them | `any::Finder`, which has no such limit |
/// | over 256 positions in a needle that has a class, or under `ignore_case` | a shorter needle |
/// | no needle, or a needle or a class that is empty | |
/// | `["GET", "POST"]` or `"GET", "POST"` | `"GET" \| "POST"` |
/// | `[b'a', .., b'z']` | a `_` for each byte, since a needle has a fixed length |
///
/// A needle gets a warning if `find` can never report it, because earlier ones match all that it
/// does: `"a"` in `b'a'..=b'z' | "a"`. The overlapping searches still report it, and
/// `#[allow(deprecated)]` silences the warning.
///
/// # What an expansion holds
///
/// | Set | Becomes |
/// |---|---|
/// | One plain needle | what `kmp!` makes of it |
/// | Plain needles of up to 64 bytes each and 256 together | its comparisons and its trie, as code |
/// | Up to 64 positions together, some with a class | its comparisons and a bit for each position, as code |
/// | Up to 64 characters together, under `ignore_case` | its comparisons as code, and its machine as tables |
/// | Any other | tables, built at compile time |
///
/// `kmp-gen --any` shows the machine. An expansion is as safe in a strict crate as
/// [that of `kmp!`](crate::kmp#what-an-expansion-holds).
#[macro_export]
macro_rules! kmp_any {
    ($($input:tt)*) => {
        $crate::__private::kmp_any_with_root! { $crate $($input)* }
    };
}
