//! Rows of numbers, in which each column is only as wide as its largest value.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// The `N` bytes at `at`, or zeros if they pass the end.
#[inline(always)]
pub(in crate::set) fn bytes_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    match bytes.get(at..at.wrapping_add(N)).and_then(<[u8]>::first_chunk) {
        Some(chunk) => *chunk,
        None => [0; N],
    }
}

/// The number that the four bytes at `at` hold.
#[inline(always)]
pub(in crate::set) fn number_at(bytes: &[u8], at: usize) -> usize {
    u32::from_le_bytes(bytes_at(bytes, at)) as usize
}

/// Where a table of `N` columns lies.
#[derive(Clone, Copy)]
pub(in crate::set) struct Table<const N: usize> {
    stride: usize,
    columns: [Column; N],
}

/// Some of the 32 bits at `start`, in the first row.
#[derive(Clone, Copy)]
struct Column {
    start: usize,
    shift: u32,
    mask: u32,
}

impl<const N: usize> Table<N> {
    pub(super) const EMPTY: Self =
        Self { stride: 0, columns: [Column { start: 0, shift: 0, mask: 0 }; N] };

    #[inline]
    const fn new(start: usize, widths: [u32; N]) -> Self {
        let (mut table, mut bit, mut index) = (Self::EMPTY, 0_u32, 0);
        while index < N {
            if bit % 8 + widths[index] > u32::BITS {
                bit = bit.next_multiple_of(8);
            }
            let mask = ((1_u64 << widths[index]) - 1) as u32;
            table.columns[index] = Column { start: start + bit as usize / 8, shift: bit % 8, mask };
            bit += widths[index];
            index += 1;
        }
        table.stride = bit.div_ceil(8) as usize;
        table
    }

    #[inline(always)]
    pub(in crate::set) fn get(&self, bytes: &[u8], row: usize, column: usize) -> usize {
        let Column { start, shift, mask } = self.columns[column];
        let at = start.wrapping_add(row.wrapping_mul(self.stride));
        // Firmware may lack unaligned loads, and most cells of a small set lie in one byte.
        if cfg!(target_os = "none") && mask << shift <= 0xFF {
            return (bytes.get(at).map_or(0, |&byte| u32::from(byte) >> shift) & mask) as usize;
        }
        ((u32::from_le_bytes(bytes_at(bytes, at)) >> shift) & mask) as usize
    }
}

/// Reads a layout, in the order in which a `Writer` wrote it.
pub(super) struct Reader<'a>(pub(super) &'a [u8]);

impl Reader<'_> {
    #[inline]
    pub(super) const fn word(&mut self) -> u64 {
        let (mut word, mut shift) = (0, 0);
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            word |= (*byte as u64 & 0x7F) << shift;
            shift += 7;
            if *byte < 0x80 {
                break;
            }
        }
        word
    }

    #[inline]
    pub(super) const fn number(&mut self) -> usize {
        self.word() as usize
    }

    #[inline]
    pub(super) const fn flag(&mut self) -> bool {
        self.word() != 0
    }

    #[inline]
    pub(super) const fn table<const N: usize>(&mut self) -> Table<N> {
        let (start, mut widths, mut index) = (self.number(), [0; N], 0);
        while index < N {
            widths[index] = self.word() as u32;
            index += 1;
        }
        Table::new(start, widths)
    }
}

/// Appends to some tables, and to the layout that describes them.
#[cfg(feature = "alloc")]
pub(in crate::set) struct Writer<'a> {
    pub(in crate::set) layout: &'a mut Vec<u8>,
    pub(in crate::set) tables: &'a mut Vec<u8>,
}

#[cfg(feature = "alloc")]
impl Writer<'_> {
    /// Seven bits to a byte, so that an expansion stays short.
    #[inline]
    pub(in crate::set) fn word(&mut self, mut word: u64) {
        while word >= 0x80 {
            self.layout.push(word as u8 | 0x80);
            word >>= 7;
        }
        self.layout.push(word as u8);
    }

    #[inline]
    pub(in crate::set) fn number(&mut self, number: usize) {
        self.word(number as u64);
    }

    /// The layout gets the place where `bytes` start.
    #[inline]
    pub(in crate::set) fn bytes(&mut self, bytes: &[u8]) {
        self.number(self.tables.len());
        self.tables.extend_from_slice(bytes);
    }

    #[inline]
    pub(in crate::set) fn table<const N: usize>(&mut self, rows: &[[u32; N]]) {
        let mut bits = [0; N];
        for row in rows {
            (0..N).for_each(|column| bits[column] |= row[column]);
        }
        let widths = bits.map(|bits| u32::BITS - bits.leading_zeros());
        let (start, table) = (self.tables.len(), Table::new(self.tables.len(), widths));
        self.number(start);
        widths.iter().for_each(|&width| self.word(width.into()));
        // Each cell is read as four bytes.
        self.tables.resize(start + rows.len() * table.stride + 4, 0);
        for (index, row) in rows.iter().enumerate() {
            for (column, value) in table.columns.iter().zip(row) {
                let at = column.start + index * table.stride;
                let cell = u32::from_le_bytes(bytes_at(self.tables, at)) | (value << column.shift);
                self.tables[at..at + 4].copy_from_slice(&cell.to_le_bytes());
            }
        }
    }
}
