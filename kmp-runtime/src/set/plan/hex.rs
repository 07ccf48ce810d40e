//! Signatures, as disassemblers and YARA print them. Each has a fixed length, so it is a row of
//! classes: `{ 48 8B 4? [2] ( 05 | 0D ) ~00 }`.

use alloc::vec::Vec;
use core::fmt;

use super::class::Class;

/// The planner takes no longer row of classes, so a jump is refused before it costs more memory.
const LONGEST_WITH_A_JUMP: usize = 256;

/// Why a signature is malformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HexError {
    /// Where in the signature, in bytes.
    pub offset: usize,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    Stray(char),
    OneDigit,
    /// An odd number of `*` or `.` in a row.
    OddWildcards(char),
    /// What has no byte after it.
    NoByte(&'static str),
    Unclosed(char),
    MalformedJump,
    VaryingJump,
    LongJump,
    LongAlternative,
}

/// The classes of a signature. If `fold`, each has both cases of a letter before `~` negates it.
///
/// # Errors
/// For anything but a row of single bytes.
#[inline]
pub fn parse_hex(signature: &str, fold: bool) -> Result<Vec<Class>, HexError> {
    let mut parser = Parser { signature, at: 0, digits_end: 0, fold };
    parser.skip_separators();
    let start = parser.at;
    let has_braces = parser.take("{");
    let mut classes = Vec::new();
    loop {
        parser.skip_separators();
        match parser.peek() {
            None if has_braces => return refuse(start, Fault::Unclosed('{')),
            None => return Ok(classes),
            Some('}') if has_braces => break,
            Some('(') => classes.push(parser.alternatives()?),
            Some('[') => {
                let len = parser.jump(LONGEST_WITH_A_JUMP.saturating_sub(classes.len()))?;
                classes.resize(classes.len() + len, Class::ALL);
            }
            Some(_) => classes.push(parser.position()?),
        }
    }
    parser.take("}");
    parser.skip_separators();
    parser.peek().map_or(Ok(classes), |stray| refuse(parser.at, Fault::Stray(stray)))
}

#[inline]
fn refuse<T>(offset: usize, fault: Fault) -> Result<T, HexError> {
    Err(HexError { offset, fault })
}

struct Parser<'a> {
    signature: &'a str,
    at: usize,
    /// Where the last pair of digits with no prefix ended. A `?` there is half a byte.
    digits_end: usize,
    fold: bool,
}

const PREFIXES: [&str; 3] = ["0x", "0X", "\\x"];

impl<'a> Parser<'a> {
    #[inline]
    fn rest(&self) -> &'a str {
        &self.signature[self.at..]
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    fn take(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    #[inline]
    fn skip_separators(&mut self) {
        self.at = self.signature.len() - self.rest().trim_start_matches(is_separator).len();
    }

    /// `[4]`, or `[4-4]`, of at most `room` bytes.
    #[inline]
    fn jump(&mut self, room: usize) -> Result<usize, HexError> {
        let start = self.at;
        let Some((inside, _)) = self.rest()[1..].split_once(']') else {
            return refuse(start, Fault::Unclosed('['));
        };
        self.at += inside.len() + 2;
        let (least, most) = inside.split_once('-').unwrap_or((inside, inside));
        let (least, most) = (least.trim(), most.trim());
        if !least.bytes().chain(most.bytes()).all(|it| it.is_ascii_digit()) {
            return refuse(start, Fault::MalformedJump);
        } else if inside.contains('-') && (least != most || least.is_empty()) {
            return refuse(start, Fault::VaryingJump);
        }
        match least.parse() {
            Ok(len) if len <= room => Ok(len),
            _ if least.is_empty() => refuse(start, Fault::MalformedJump),
            _ => refuse(start, Fault::LongJump),
        }
    }

    /// `( 8B | 89 )`. Nested ones are one union, so a count of the depth replaces recursion.
    #[inline]
    fn alternatives(&mut self) -> Result<Class, HexError> {
        let (start, mut depth, mut union) = (self.at, 0_usize, Class::EMPTY);
        // The mark after which a byte is due, and where the outermost alternative began.
        let (mut awaited, mut alternative) = (None, start);
        loop {
            self.skip_separators();
            let at = self.at;
            match (self.peek(), awaited) {
                (None | Some('}'), _) => return refuse(start, Fault::Unclosed('(')),
                (Some('|' | ')'), Some((at, mark))) => return refuse(at, Fault::NoByte(mark)),
                (Some('|'), None) => awaited = Some((at, "|")),
                (Some(')'), None) => depth -= 1,
                (Some('['), _) => return refuse(at, Fault::LongAlternative),
                (Some('('), None) if depth > 0 => {
                    return refuse(alternative, Fault::LongAlternative);
                }
                (Some('('), _) => (depth, awaited) = (depth + 1, Some((at, "("))),
                (Some(_), _) => {
                    union = union | self.position()?;
                    if awaited.take().is_none() {
                        return refuse(alternative, Fault::LongAlternative);
                    }
                    alternative = at;
                    continue;
                }
            }
            self.at += 1;
            if depth == 0 {
                return Ok(union);
            }
        }
    }

    /// A byte, perhaps after `~`.
    #[inline]
    fn position(&mut self) -> Result<Class, HexError> {
        let start = self.at;
        let is_negated = self.take("~");
        if is_negated && self.peek().is_none_or(|next| is_separator(next) || is_mark(next)) {
            return refuse(start, Fault::NoByte("~"));
        }
        let class = match self.peek() {
            Some(mark @ ('*' | '.')) => self.wildcard(mark)?,
            _ => self.byte()?,
        };
        let class = if self.fold { class.folded() } else { class };
        Ok(if is_negated { !class } else { class })
    }

    /// `**`, `..` or a lone `*`.
    #[inline]
    fn wildcard(&mut self, mark: char) -> Result<Class, HexError> {
        let follows_another = self.signature[..self.at].ends_with(mark);
        if self.take("**") || self.take("..") || (!follows_another && self.take("*")) {
            Ok(Class::ALL)
        } else {
            refuse(self.at, Fault::OddWildcards(mark))
        }
    }

    /// Two digits, a lone `?`, or one digit after a prefix, as C prints `0x5`.
    #[inline]
    fn byte(&mut self) -> Result<Class, HexError> {
        let start = self.at;
        let prefix = PREFIXES.into_iter().find(|prefix| self.take(prefix));
        let (high, low) = (self.digit(), self.digit());
        if let (Some(high), Some(low)) = (high, low) {
            self.digits_end = if prefix.is_none() { self.at } else { 0 };
            return Ok(with_nibbles(high, low));
        }
        let is_alone = start == 0 || start != self.digits_end;
        match (high, prefix, self.peek()) {
            (_, _, Some(stray)) if !is_separator(stray) && !is_mark(stray) && !self.at_prefix() => {
                refuse(self.at, Fault::Stray(stray))
            }
            (Some('?'), _, _) if is_alone => Ok(Class::ALL),
            (Some(digit), Some(_), _) => Ok(with_nibbles('0', digit)),
            (Some(_), None, _) => refuse(start, Fault::OneDigit),
            (None, Some(prefix), _) => refuse(start, Fault::NoByte(prefix)),
            (None, None, stray) => refuse(start, Fault::Stray(stray.unwrap_or_default())),
        }
    }

    #[inline]
    fn at_prefix(&self) -> bool {
        PREFIXES.iter().any(|prefix| self.rest().starts_with(prefix))
    }

    #[inline]
    fn digit(&mut self) -> Option<char> {
        let digit = self.peek().filter(|&it| it == '?' || it.is_ascii_hexdigit());
        digit.filter(|_| !self.at_prefix()).inspect(|_| self.at += 1)
    }
}

#[inline]
fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == ','
}

/// Whether `character` is syntax that may stand straight after a byte.
#[inline]
fn is_mark(character: char) -> bool {
    "()[]{}|~*.".contains(character)
}

/// The bytes that two digits stand for, where `?` is any digit.
#[inline]
fn with_nibbles(high: char, low: char) -> Class {
    let nibbles = |digit: char| digit.to_digit(16).map_or(0..=15, |it| it as u8..=it as u8);
    nibbles(high).flat_map(|high| nibbles(low).map(move |low| 16 * high + low)).collect()
}

impl fmt::Display for HexError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = self.offset;
        match self.fault {
            Fault::Stray(stray) => {
                write!(f, "`{}` at offset {at} is not a hex digit or `?`", stray.escape_debug())
            }
            Fault::OneDigit => {
                write!(f, "the byte at offset {at} has one digit; it takes two, or a lone `?`")
            }
            Fault::OddWildcards(mark) => {
                write!(f, "the `{mark}` at offset {at} is half a byte; any byte is `{mark}{mark}`")
            }
            Fault::NoByte(mark) => write!(f, "the `{mark}` at offset {at} has no byte after it"),
            Fault::Unclosed(mark) => write!(f, "the `{mark}` at offset {at} is never closed"),
            Fault::MalformedJump => {
                write!(f, "the jump at offset {at} is not a decimal number, as in `[4]`")
            }
            Fault::VaryingJump => write!(
                f,
                "the jump at offset {at} varies in length, and a needle cannot; write a signature \
                 for each length"
            ),
            Fault::LongJump => write!(
                f,
                "the jump at offset {at} takes the signature past {LONGEST_WITH_A_JUMP} bytes, \
                 the most for one with a wildcard"
            ),
            Fault::LongAlternative => write!(
                f,
                "the alternative at offset {at} has several bytes, and each must be one; write a \
                 signature for each alternative"
            ),
        }
    }
}
