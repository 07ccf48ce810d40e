//! Hexadecimal, as people type and paste it.

/// The bytes of `DEAD`, `de ad`, `de:ad`, `de-ad`, `[0xDE, 0xAD]`, `\xde\xad` and the like, in the
/// order written.
pub fn parse_hex(typed: &str) -> Result<Vec<u8>, String> {
    let is_separator = |c: char| c.is_whitespace() || ",:;-_.[]{}\"'".contains(c);
    // A prefix starts a group even where no separator comes before it.
    let marked = typed.replace("0X", "0x").replace("\\x", "0x").replace("0x", " 0x");

    let mut bytes = Vec::new();
    for group in marked.split(is_separator).filter(|group| !group.is_empty()) {
        let prefixed = group.strip_prefix("0x");
        let digits = prefixed.unwrap_or(group).chars().map(|c| match c.to_digit(16) {
            Some(digit) => Ok(digit as u8),
            None => Err(format!("`{}` is not a hex digit", c.escape_debug())),
        });
        match digits.collect::<Result<Vec<u8>, _>>()?[..] {
            [] => return Err("`0x` has no hex digits after it".to_owned()),
            // Without the prefix, `d e` could be one byte or two.
            [digit] if prefixed.is_some() => bytes.push(digit),
            ref digits if digits.len() % 2 == 1 => {
                return Err(format!("`{group}` has an odd number of hex digits; a byte takes two"));
            }
            ref digits => bytes.extend(digits.chunks(2).map(|pair| pair[0] * 16 + pair[1])),
        }
    }
    if bytes.is_empty() {
        Err("expected hex digits, such as `de ad`".to_owned())
    } else {
        Ok(bytes)
    }
}
