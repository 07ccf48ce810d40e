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
/// listed first. An [option](#options) chooses another rule.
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
/// | `["</p", b' ' \| b'>']` | the same, where a string, a signature or more brackets stand for their bytes |
/// | `hex("48 8B ?? 4? ?5 ? 05")` | a [signature](#signatures) |
/// | `VERBS`, `include_lines("words.txt")` | each needle of a [list](#lists) |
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
/// # Signatures
///
/// `hex` takes what disassemblers and YARA print, as `any::Finder::from_hex` does.
///
/// | Written | Takes |
/// |---|---|
/// | `8B`, `0x8B`, `\x8B` in a raw string | that byte |
/// | `4?`, `?5` | any digit in the place of `?` |
/// | `??`, `?`, `**`, `*`, `..` | any byte |
/// | `[4]` | any four bytes |
/// | `~00` | any other byte |
/// | `( 8B \| 89 )` | one of these single bytes |
///
/// Braces may stand round the whole, and spaces or commas between bytes. Digits pair up from the
/// left, so a lone `?` needs those: `8B?24?C3` is `8B ?2 4? C3`.
///
/// ```
/// let call = const_kmp::kmp_any!(hex("{ E8 [4] ( 48 | 4C ) ~00 }"));
/// assert!(call.is_match(b"\xE8\x10\0\0\0\x4C\x8B"));
/// ```
///
/// # Options
///
/// | Option | Effect | Needles |
/// |---|---|---|
/// | `ignore_ascii_case` | A to Z match a to z. A class is folded before `!` negates it. | any |
/// | `ignore_case` | Unicode's simple case folding, as under regex's `(?i)`. It needs the feature `unicode`. | strings and `char`s |
/// | `leftmost_first` | A match is the leftmost, then the first listed, as in a regex. | any |
/// | `earliest` | A match is the first to end, then the longest, as aho-corasick's is by default. | any |
///
/// With `ignore_case`, `k` matches U+212A and `σ` matches `ς`, while `ß` does not match `ss`, nor
/// `i` match `İ`. The text may be any bytes, and a match may differ in length from its needle. The
/// macro folds the needles while compiling, so the program holds no Unicode table. The foldings are
/// those of your build's regex-syntax, which in 0.8.12 has Unicode 16.0.
///
/// ```
/// use const_kmp::kmp_any;
///
/// let end = kmp_any!(["</script", b' ' | b'/' | b'>'], ignore_ascii_case);
/// assert_eq!(end.find("a</scripty></SCRIPT >").unwrap().start(), 11);
///
/// assert_eq!(kmp_any!("Sam" | "Samwise", leftmost_first).find("Samwise").unwrap().range(), 0..3);
/// assert_eq!(kmp_any!("abcd" | "bc", earliest).find("abcd").unwrap().range(), 1..3);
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
///     /// The blank line after a server-sent event: any two of CRLF, LF and CR.
///     pub const EVENT_END: any::Matcher<EventEnd> =
///         "\r\n\r\n" | "\r\n\n" | "\r\n\r" | "\n\r\n" | "\n\n" | "\n\r" | "\r\r\n" | "\r\r";
///     static LEVEL: any::Matcher<Level> = "warn" | "error", ignore_ascii_case;
/// }
///
/// assert!(EVENT_END.split("a\n\r\nb\n\n").eq(["a", "b", ""]));
/// assert!(LEVEL.is_match("Error: disk full"));
/// ```
///
/// # Lists
///
/// Other constants and statics in the block stay as they are written. A set can name one that is a
/// literal, a slice or array of literals, or a table of tuples whose first fields are literals.
/// Needles are numbered straight through.
///
/// ```
/// use const_kmp::{any, kmp_any};
///
/// kmp_any! {
///     pub const VERBS: &[&str] = &["GET", "POST"];
///     const ENTITIES: &[(&str, char)] = &[("&lt;", '<'), ("&gt;", '>')];
///
///     const ENTITY: any::Matcher<Entity> = ENTITIES;
///     const ALL: any::Matcher<All> = VERBS | ENTITIES | b'0'..=b'9';
/// }
///
/// assert_eq!(ENTITIES[ENTITY.find("a &gt; b").unwrap().needle_index()].1, '>');
/// assert_eq!(ALL.find("x7").unwrap().needle_index(), 4);
/// ```
///
/// `include_lines` compiles in a file of UTF-8 with a needle on each line. Its path starts at the
/// crate's `Cargo.toml`, and a change to it rebuilds the crate. A byte-order mark and the line ends
/// (LF, CRLF or a lone CR) are no part of a needle. A line that has only spaces and tabs is skipped,
/// and takes no index. Other spaces are kept.
///
/// ```
/// let filler = const_kmp::kmp_any!(include_lines("examples/filler.txt"), ignore_ascii_case);
/// assert_eq!(filler.count("Basically, it is sort of done."), 2);
/// ```
///
/// # Limits and mistakes
///
/// Each is an error at its token.
///
/// | You wrote | Write |
/// |---|---|
/// | a variable, or a constant from outside the block | the constant inside the block, or a `LazyLock<any::Finder>` |
/// | over 200,000 needles, or over 4 MiB of them | `any::Finder`, which has no such limit |
/// | over 256 positions in a needle that has a class, or under `ignore_case` | a shorter needle |
/// | no needle, or a needle or a class that is empty | |
/// | `["GET", "POST"]` or `"GET", "POST"` | `"GET" \| "POST"` |
/// | `[b'a', .., b'z']` | a `_` for each byte, since a needle has a fixed length |
/// | `[2-4]` or `( 8B \| 48 89 )` in a signature | a signature for each length or alternative |
///
/// These compile with a warning, which `#[allow(deprecated)]` silences.
///
/// | You wrote | It means | Write |
/// |---|---|---|
/// | `[',', ';']` | one needle, `",;"` | `',' \| ';'` |
/// | `hex("\x41\x42")` | `hex("AB")` | `b"\x41\x42"` |
/// | `b'a'..=b'z' \| "a"` | a needle that only the overlapping searches report | it first, or not at all |
///
/// A line that a file repeats gets no warning, and `find` reports the first.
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
