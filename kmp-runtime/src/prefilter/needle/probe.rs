//! One byte of a needle, which the scan tests at many positions at once.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    offset: u32,
    /// A text byte passes when `text_byte | case_bit == byte`.
    pub(crate) byte: u8,
    pub(crate) case_bit: u8,
}

impl Probe {
    /// The probe at `offset`, or at 0 when that is outside the needle. Past 4 GiB the offset wraps
    /// to another that is inside.
    #[inline(always)]
    pub(crate) const fn new(needle: &[u8], offset: usize, fold: bool) -> Self {
        let at = offset as u32 as usize;
        let (offset, byte) = if at < needle.len() { (at as u32, needle[at]) } else { (0, 0) };
        let case_bit = if fold && byte.is_ascii_alphabetic() { 0x20 } else { 0 };
        Self { offset, byte: byte | case_bit, case_bit }
    }

    /// As `new` without folding, and with no branch, so that a probe which goes unused costs nothing.
    ///
    /// # Safety
    /// The offset is inside the needle.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) const unsafe fn exact(needle: &[u8], offset: u32) -> Self {
        // SAFETY: the caller's promise.
        Self { offset, byte: unsafe { *needle.as_ptr().add(offset as usize) }, case_bit: 0 }
    }

    #[inline(always)]
    pub(crate) const fn offset(self) -> usize {
        self.offset as usize
    }

    pub(crate) fn passes(self, window: &[u8]) -> bool {
        window.get(self.offset()).is_some_and(|byte| byte | self.case_bit == self.byte)
    }
}

#[cfg(test)]
mod tests {
    use super::Probe;

    #[test]
    fn a_folded_probe_passes_either_case() {
        let passed = [b"a", b"A", b"b"].map(|window| Probe::new(b"A", 0, true).passes(window));
        assert_eq!(passed, [true, true, false]);
    }
}
