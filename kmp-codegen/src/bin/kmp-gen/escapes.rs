//! Escapes such as `\n`, which a shell passes on as they were typed.

/// What to say if `typed` has an escape. `mend` advises on the bytes that were probably meant.
pub fn warning(what: &str, typed: &[u8], mend: impl Fn(&[u8]) -> String) -> Option<String> {
    let (mut meant, mut first, mut rest) = (Vec::new(), None, typed);
    while let [byte, after @ ..] = rest {
        let Some((bytes, len)) = escape(rest) else {
            meant.push(*byte);
            rest = after;
            continue;
        };
        meant.extend(bytes);
        first.get_or_insert(&rest[..len]);
        rest = &rest[len..];
    }
    let first = String::from_utf8_lossy(first?);
    let (len, mend) = (first.len(), mend(&meant));
    Some(format!("the {what} takes no escapes, so `{first}` is {len} bytes of it; {mend}"))
}

/// The bytes of the escape of Rust or C that `typed` starts with, and its length.
fn escape(typed: &[u8]) -> Option<(Vec<u8>, usize)> {
    let number = |digits: &[u8], radix| {
        let digits = std::str::from_utf8(digits).ok().filter(|digits| !digits.starts_with('+'))?;
        u32::from_str_radix(digits, radix).ok()
    };
    let character = |digits| Some(char::from_u32(number(digits, 16)?)?.to_string().into_bytes());
    match typed.strip_prefix(b"\\")? {
        [b'x', rest @ ..] => Some((vec![number(rest.get(..2)?, 16)? as u8], 4)),
        [b'u', b'{', rest @ ..] => {
            let len = rest.iter().take(7).position(|&byte| byte == b'}')?;
            Some((character(&rest[..len])?, len + 4))
        }
        [b'u', rest @ ..] => Some((character(rest.get(..4)?)?, 6)),
        octal @ [b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => {
            Some((vec![number(&octal[..3], 8)? as u8], 4))
        }
        [letter, ..] => {
            let at = b"0abtnvfre\\".iter().position(|known| known == letter)?;
            Some((vec![b"\0\x07\x08\t\n\x0B\x0C\r\x1B\\"[at]], 2))
        }
        [] => None,
    }
}
