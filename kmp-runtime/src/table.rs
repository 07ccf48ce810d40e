//! Tables of numbers, as both a macro and a finder hold them.
//!
//! The compiler takes a byte string far faster than as many numbers, so every table is one, in
//! little-endian order. A read outside a table gives 0: wrong tables give wrong answers, but no panic.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, collections::TryReserveError, vec::Vec};
use core::ops::Deref;

/// Bytes that are in the binary, or that a finder has built.
#[derive(Clone, Debug, Default)]
pub struct Bytes(
    #[cfg(feature = "alloc")] Cow<'static, [u8]>,
    #[cfg(not(feature = "alloc"))] &'static [u8],
);

impl Bytes {
    /// Bytes that are in the binary.
    #[must_use]
    pub const fn new(bytes: &'static [u8]) -> Self {
        #[cfg(feature = "alloc")]
        let bytes = Cow::Borrowed(bytes);
        Self(bytes)
    }
}

#[cfg(feature = "alloc")]
impl From<Vec<u8>> for Bytes {
    fn from(mut bytes: Vec<u8>) -> Self {
        bytes.shrink_to_fit();
        Self(Cow::Owned(bytes))
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        self.0.as_ref()
    }
}

/// The `N` bytes at `at`, or zeros if there are not so many.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn array_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    // All but one comparison is with the length alone, and so leaves a loop.
    match bytes.len().checked_sub(N) {
        Some(last) if at <= last => {
            *bytes.get(at..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; N])
        }
        _ => [0; N],
    }
}

/// The element `index` of an array of `u64`.
#[inline(always)]
pub(crate) fn u64_at(bytes: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(array_at(bytes, index.wrapping_mul(8)))
}

/// The eight bytes of `text` at `at`, the first lowest, with zeros past its end.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn word_at(text: &[u8], at: usize) -> u64 {
    match text.len().checked_sub(8) {
        Some(last) => {
            let from = at.min(last);
            shift_bytes(u64::from_le_bytes(array_at(text, from)), at - from)
        }
        None => shift_bytes(short_word(text), at),
    }
}

#[inline(always)]
fn shift_bytes(word: u64, bytes: usize) -> u64 {
    if bytes < 8 { word >> (8 * bytes) } else { 0 }
}

/// A text of at most eight bytes, from loads that may overlap.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn short_word(text: &[u8]) -> u64 {
    let len = text.len();
    match (text.first_chunk(), text.last_chunk()) {
        (Some(&low), Some(&high)) => {
            let [low, high] = [u32::from_le_bytes(low) as u64, u32::from_le_bytes(high) as u64];
            low | high.wrapping_shl(8 * (len as u32 - 4))
        }
        _ if len == 0 => 0,
        _ => {
            let byte = |at: usize| (text[at] as u64) << (8 * at);
            byte(0) | byte(len / 2) | byte(len - 1)
        }
    }
}

/// Multiplicative hashing (Knuth): the top `64 - shift` bits of a product, which depend on all of
/// `key`.
#[inline(always)]
pub(crate) const fn hash(key: u64, shift: u32) -> usize {
    key.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_shr(shift) as usize
}

/// Rows of `N` numbers, in which each column takes from 0 to 4 bytes.
///
/// Every number is read as four bytes and masked, so `PADDING` follows the last row.
#[derive(Clone, Debug)]
pub struct Table<const N: usize> {
    bytes: Bytes,
    row_len: usize,
    starts: [u8; N],
    masks: [u32; N],
}

#[cfg(feature = "alloc")]
const PADDING: usize = 4;

impl<const N: usize> Table<N> {
    /// No row.
    pub const EMPTY: Self = Self::new([0; N], Bytes::new(&[]));

    /// A table whose columns take so many bytes each.
    #[must_use]
    pub const fn new(widths: [u8; N], bytes: Bytes) -> Self {
        let (mut starts, mut masks, mut row_len, mut column) = ([0; N], [0; N], 0, 0);
        while column < N {
            let width = widths[column] % 5;
            (starts[column], masks[column]) = (row_len, ((1_u64 << (8 * width)) - 1) as u32);
            (row_len, column) = (row_len + width, column + 1);
        }
        Self { bytes, row_len: row_len as usize, starts, masks }
    }

    /// What `new` takes.
    #[must_use]
    pub fn parts(&self) -> ([u8; N], &Bytes) {
        (self.masks.map(|mask| (mask.count_ones() / 8) as u8), &self.bytes)
    }

    #[inline(always)]
    pub(crate) fn has_only_zeros(&self) -> bool {
        self.row_len == 0
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub(crate) fn get(&self, row: usize, column: usize) -> usize {
        let at = row.wrapping_mul(self.row_len).wrapping_add(self.starts[column] as usize);
        (u32::from_le_bytes(array_at(&self.bytes, at)) & self.masks[column]) as usize
    }
}

#[cfg(feature = "alloc")]
impl<const N: usize> Table<N> {
    /// No row yet, and columns that hold numbers up to `most`.
    pub(crate) fn for_numbers_up_to(most: [usize; N]) -> Self {
        let width = |most: usize| (usize::BITS - most.leading_zeros()).div_ceil(8) as u8;
        Self::new(most.map(width), Bytes::default())
    }

    pub(crate) fn of_rows(rows: &[[u32; N]]) -> Result<Self, TryReserveError> {
        let mut most = [0; N];
        for row in rows {
            most = core::array::from_fn(|column| most[column] | row[column] as usize);
        }
        let mut table = Self::for_numbers_up_to(most);
        table.grow(rows.len(), rows.len())?;
        for (index, row) in rows.iter().enumerate() {
            (0..N).for_each(|column| table.set(index, column, row[column] as usize));
        }
        Ok(table)
    }

    /// Adds zeros until it has `rows`. It is not expected to pass `most_rows`.
    pub(crate) fn grow(&mut self, rows: usize, most_rows: usize) -> Result<(), TryReserveError> {
        let bytes = |rows: usize| rows.saturating_mul(self.row_len).saturating_add(PADDING);
        let (len, most) = (bytes(rows), bytes(most_rows));
        grow(self.bytes.0.to_mut(), len, most)
    }

    /// Drops all but the first `rows`.
    pub(crate) fn truncate(&mut self, rows: usize) {
        let bytes = self.bytes.0.to_mut();
        bytes.truncate(rows * self.row_len + PADDING);
        bytes.shrink_to_fit();
    }

    #[inline(never)]
    pub(crate) fn set(&mut self, row: usize, column: usize, number: usize) {
        let (at, mask) = (row * self.row_len + self.starts[column] as usize, self.masks[column]);
        debug_assert!(number as u64 <= mask.into(), "column {column} is too narrow for {number}");
        // Single bytes, since a wider store would stall the load of its neighbour.
        let bytes = &mut self.bytes.0.to_mut()[at..at + 4];
        for (index, byte) in bytes.iter_mut().enumerate() {
            if mask >> (8 * index) != 0 {
                *byte = (number as u32 >> (8 * index)) as u8;
            }
        }
    }
}

/// Adds zeros to `vector` until it has `len` elements. Its capacity doubles, but not past `most`
/// before it must, since the largest sets fill most of memory.
#[cfg(feature = "alloc")]
pub(crate) fn grow<T: Clone + Default>(
    vector: &mut Vec<T>,
    len: usize,
    most: usize,
) -> Result<(), TryReserveError> {
    if len > vector.capacity() {
        let doubled = vector.capacity().saturating_mul(2).min(most);
        vector.try_reserve_exact(doubled.max(len.saturating_add(len / 32)) - vector.len())?;
    }
    vector.resize(len.max(vector.len()), T::default());
    Ok(())
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::{Table, word_at};

    #[test]
    fn a_word_has_zeros_past_the_text() {
        let text: [u8; 20] = core::array::from_fn(|at| at as u8 + 1);
        for (len, at) in (0..20).flat_map(|len| (0..30).map(move |at| (len, at))) {
            let bytes = core::array::from_fn(|it| text[..len].get(at + it).copied().unwrap_or(0));
            assert_eq!(word_at(&text[..len], at), u64::from_le_bytes(bytes), "{at} of {len}");
        }
    }

    #[test]
    fn a_column_takes_the_bytes_of_its_largest_number() {
        let rows = [[0, 255, 256, 1 << 24], [0, 1, 65_535, 7]];
        let table = Table::of_rows(&rows).unwrap();
        assert_eq!(table.parts().0, [0, 1, 2, 4]);
        assert_eq!([0, 1].map(|row| [0, 1, 2, 3].map(|it| table.get(row, it) as u32)), rows);
        assert_eq!(table.get(2, 3), 0);
    }
}
