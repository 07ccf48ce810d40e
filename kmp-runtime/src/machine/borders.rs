//! The failure table. A border of a string is a shorter string that both starts and ends it.

/// For each prefix of a needle, the length of its longest border.
#[derive(Clone, Copy, Debug)]
pub enum Borders<'a> {
    /// As [`fill_borders`] leaves them.
    Words(&'a [usize]),
    /// Three little-endian bytes each. The compiler reads a million entries quickly only when
    /// they come as one byte string.
    Packed(&'a [u8]),
    /// A byte for each entry, for a short needle.
    Bytes(&'a [u8]),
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
            Self::Bytes(bytes) if index < bytes.len() => bytes[index] as usize,
            _ => 0,
        }
    }
}

// A macro, because a `const fn` cannot call a closure. The table starts as zeros.
macro_rules! fill {
    ($table:ident, |$end:ident, $border:ident| $same:expr) => {
        let (mut $end, mut $border) = (1, 0);
        while $end < $table.len() {
            if $border == 0 {
                // Most of a needle has no border, and this loop is the tighter.
                while $end < $table.len() && !$same {
                    $end += 1;
                }
                if $end == $table.len() {
                    break;
                }
            } else if !$same {
                $border = $table[$border - 1] as usize;
                continue;
            }
            $border += 1;
            $table[$end] = $border as _;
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
    fill!(table, |end, border| agree(needle, end, border, ignore_case, backward));
}

/// The table of a needle of at most `N` bytes, which is at most 256.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn short_borders<const N: usize>(
    needle: &[u8],
    ignore_case: bool,
    backward: bool,
) -> [u8; N] {
    let mut entries = [0_u8; N];
    let table = &mut entries[..needle.len()];
    fill!(table, |end, border| agree(needle, end, border, ignore_case, backward));
    entries
}

#[inline(always)]
const fn agree(needle: &[u8], a: usize, b: usize, ignore_case: bool, backward: bool) -> bool {
    let (a, b) = if backward { (needle.len() - 1 - a, needle.len() - 1 - b) } else { (a, b) };
    same_byte(needle[a], needle[b], ignore_case)
}

#[inline(always)]
pub(crate) const fn same_byte(a: u8, b: u8, ignore_case: bool) -> bool {
    a == b || (ignore_case && a ^ b == 0x20 && a.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::Borders;

    #[test]
    fn each_form_gives_its_entries_and_zero_outside_them() {
        let words = Borders::Words(&[7, 0x01_0203, 0xFF_FEFD]);
        let packed = Borders::Packed(&[7, 0, 0, 3, 2, 1, 0xFD, 0xFE, 0xFF, 9, 9]);
        assert_eq!([0, 1, 2, 3].map(|len| Borders::Bytes(&[7, 9]).of_prefix(len)), [0, 7, 9, 0]);
        for borders in [words, packed] {
            assert_eq!(
                [0, 1, 2, 3, 4].map(|len| borders.of_prefix(len)),
                [0, 7, 0x01_0203, 0xFF_FEFD, 0]
            );
        }
    }
}
