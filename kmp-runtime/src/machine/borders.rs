//! The failure table. A border of a string is a shorter string that both starts and ends it.

/// For each prefix of a needle, the length of its longest border.
#[derive(Clone, Copy, Debug)]
pub enum Borders<'a> {
    /// As [`fill_borders`] leaves them.
    Words(&'a [usize]),
    /// Three little-endian bytes each. The compiler reads a million entries quickly only when
    /// they come as one byte string.
    Packed(&'a [u8]),
}

impl Borders<'_> {
    /// The longest border of the needle's first `len` elements.
    #[inline]
    pub const fn of_prefix(self, len: usize) -> usize {
        let index = len.wrapping_sub(1);
        match self {
            Self::Words(words) if index < words.len() => words[index],
            Self::Packed(bytes) if index < bytes.len() / 3 => {
                let at = 3 * index;
                u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]) as usize
            }
            _ => 0,
        }
    }
}

// A macro, because a `const fn` cannot call a closure.
macro_rules! fill {
    ($table:ident, |$end:ident, $border:ident| $same:expr) => {
        let (mut $end, mut $border) = (1, 0);
        while $end < $table.len() {
            if $same {
                $border += 1;
            } else if $border > 0 {
                $border = $table[$border - 1];
                continue;
            }
            $table[$end] = $border;
            $end += 1;
        }
    };
}

/// Sets `table[i]` to the longest border of the needle's first `i + 1` elements.
///
/// The table is as long as the needle and starts as zeros. `same(i, j)` says whether the elements
/// at those offsets are equal, and is called less than twice for each element.
pub fn fill_borders(table: &mut [usize], mut same: impl FnMut(usize, usize) -> bool) {
    fill!(table, |end, border| same(end, border));
}

/// [`fill_borders`] for bytes, at either binding time. `backward` reads the needle from its end.
pub(crate) const fn fill_byte_borders(
    table: &mut [usize],
    needle: &[u8],
    ignore_case: bool,
    backward: bool,
) {
    let last = needle.len().saturating_sub(1);
    fill!(table, |end, border| {
        let (a, b) = if backward { (last - end, last - border) } else { (end, border) };
        same_byte(needle[a], needle[b], ignore_case)
    });
}

/// Whether two bytes are equal. Ignoring case folds A to Z and nothing else.
#[inline(always)]
pub(crate) const fn same_byte(a: u8, b: u8, ignore_case: bool) -> bool {
    a == b || (ignore_case && a ^ b == 0x20 && a.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::Borders;

    #[test]
    fn either_form_gives_its_entries_and_zero_outside_them() {
        let words = Borders::Words(&[7, 0x01_0203, 0xFF_FEFD]);
        let packed = Borders::Packed(&[7, 0, 0, 3, 2, 1, 0xFD, 0xFE, 0xFF, 9, 9]);
        for borders in [words, packed] {
            assert_eq!(
                [0, 1, 2, 3, 4].map(|len| borders.of_prefix(len)),
                [0, 7, 0x01_0203, 0xFF_FEFD, 0]
            );
        }
    }
}
