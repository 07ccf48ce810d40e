//! A first guess at which bytes of a needle are rare in the text. A long search corrects it.
//!
//! It takes one pass, since a `Finder` pays for it at run time. The weights are estimates.

/// How many probes are chosen ahead of a search: one from each quarter of the needle.
pub(crate) const FIRST_PROBES: usize = 4;
/// Bytes considered at the end of each quarter, so that const evaluation of any needle is quick.
const SAMPLE: usize = 32;

/// Added for a value that the needle has had already: texts resemble their needles, and the byte
/// that breaks a periodic needle is one that is new.
const REPEATED: usize = 60;
/// Added for a byte that the one before it foretells, as in a run, or in `</`, `":"` and `-->`.
const FORETOLD: usize = 70;

/// Added for all but the lowest byte of a wide element, since a text's elements mostly share those.
const HIGH_BYTE: usize = 400;

/// Roughly the logarithm of each byte's frequency in prose, markup, source code and binaries.
pub(crate) const COMMONNESS: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = match byte as u8 {
            b' ' => 250,
            // A needle with a UTF-8 lead byte is looked for in a text that is full of them.
            0xC2..=0xEF => 230,
            0 => 200,
            b'\n' | b'0' | b'1' => 170,
            // These end the lower-case letters of Greek and Cyrillic.
            0x80..=0x83 | 0xB0..=0xBF => 160,
            b'.' | b',' | b'"' | b'/' | b'<' | b'>' | b'=' | b'_' | b'-' | 0xFF => 150,
            b'2'..=b'9' | b'(' | b')' | b':' | b';' | b'\'' | b'\t' => 135,
            0x84..=0xAF | 0xF0..=0xF4 => 120,
            b'!'..=b'~' | b'\r' => 85,
            _ => 20,
        };
        byte += 1;
    }
    let by_frequency = b"etaoinsrhldcumfpgwybvkxjqz";
    let mut rank = 0;
    while rank < by_frequency.len() {
        let letter = by_frequency[rank];
        table[letter as usize] = 240 - 5 * rank as u8;
        table[letter.to_ascii_uppercase() as usize] = 130 - 3 * rank as u8;
        rank += 1;
    }
    table
};

/// Whether a text may well lack this byte.
#[inline(always)]
pub(super) fn is_rare(byte: u8) -> bool {
    COMMONNESS[byte as usize] < COMMONNESS[b'(' as usize]
}

/// A byte foretells one of its own kind. All punctuation is one kind, and each other byte is its own.
const KINDS: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = if (byte as u8).is_ascii_punctuation() { b'!' } else { byte as u8 };
        byte += 1;
    }
    table
};

/// What has been read of the needle.
struct Past {
    /// A bit for the low six bits of each byte.
    seen: u64,
    /// The kind of the last byte, or one that no byte has.
    kind: u16,
}

/// The offsets of the needle's most telling bytes, best first. They differ as far as the needle's
/// length allows; the rest repeat the first. All are 0 for the empty needle.
///
/// The first is the rarest. Near misses tend to share a start or an end with the needle, so the
/// second is from the other half, and the last quarter is among the first three.
#[inline(always)]
pub(super) const fn rarest_offsets(
    needle: &[u8],
    fold: bool,
    width: usize,
) -> [usize; FIRST_PROBES] {
    let (len, mut past) = (needle.len(), Past { seen: 0, kind: u16::MAX });
    if len < 2 {
        return [0; FIRST_PROBES];
    }
    let (first, middle, last) = (len / 4, len / 2, len - len.div_ceil(4));
    let a = rarest(needle, 0, first, fold, width, &mut past);
    let b = rarest(needle, first, middle, fold, width, &mut past);
    let c = rarest(needle, middle, last, fold, width, &mut past);
    let d = rarest(needle, last, len, fold, width, &mut past);
    let ((front, front_spare), (back, back_spare)) = (in_order(a, b), in_order(c, d));
    let (best, second) = in_order(front, back);
    let (third, fourth) =
        if back_spare == d { (d, front_spare) } else { in_order(front_spare, back_spare) };
    let best = offset(best, 0);
    [best, offset(second, best), offset(third, best), offset(fourth, best)]
}

/// A byte's score, shifted up, less its offset, so that the least is the rarest, and of those the last.
type Ranked = u64;
const OFFSET_BITS: u32 = 32;
const NONE: Ranked = Ranked::MAX;

#[inline(always)]
const fn offset(ranked: Ranked, if_none: usize) -> usize {
    if ranked == NONE { if_none } else { (ranked as u32).wrapping_neg() as usize }
}

#[inline(always)]
const fn in_order(a: Ranked, b: Ranked) -> (Ranked, Ranked) {
    if a <= b { (a, b) } else { (b, a) }
}

/// The rarest of the bytes `from..to`.
#[inline(always)]
const fn rarest(
    needle: &[u8],
    from: usize,
    to: usize,
    fold: bool,
    width: usize,
    past: &mut Past,
) -> Ranked {
    let (mut at, mut best) = (if to - from > SAMPLE { to - SAMPLE } else { from }, NONE);
    while at < to && at < needle.len() {
        let byte = if fold { needle[at].to_ascii_lowercase() } else { needle[at] };
        let (bit, kind) = (1 << (byte % 64), KINDS[needle[at] as usize] as u16);
        let score = COMMONNESS[byte as usize] as usize
            + REPEATED * (past.seen & bit != 0) as usize
            + HIGH_BYTE
                * (at % width != if cfg!(target_endian = "big") { width - 1 } else { 0 }) as usize
            + FORETOLD * (past.kind == kind) as usize;
        *past = Past { seen: past.seen | bit, kind };
        best = in_order(best, ((score as Ranked) << OFFSET_BITS) - at as u32 as Ranked).0;
        at += 1;
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rarest(needle: &[u8]) -> [usize; FIRST_PROBES] {
        rarest_offsets(needle, false, 1)
    }

    #[test]
    fn each_class_of_byte_has_its_place() {
        let rarest_first = b"\x01Z~z\x90E7.\xB0\nl\0\xD0e ";
        assert!(
            rarest_first.is_sorted_by(|&a, &b| COMMONNESS[a as usize] < COMMONNESS[b as usize])
        );
    }

    #[test]
    fn rare_bytes_come_first() {
        assert_eq!(rarest(b"e\x01 Z k u"), [1, 5, 7, 3]);
        assert_eq!(rarest(b"Ez"), [1, 0, 1, 1]);
        assert_eq!(rarest(b""), [0; FIRST_PROBES]);
    }

    /// Candidates go uncompared where the probes cover the needle.
    #[test]
    fn the_first_probes_differ_as_far_as_the_length_allows() {
        for (len, digits) in (1..=6).flat_map(|len| (0..4096).map(move |digits| (len, digits))) {
            let needle: [u8; 6] = core::array::from_fn(|at| b"e Z\x01"[(digits >> (2 * at)) % 4]);
            let offsets = &rarest(&needle[..len])[..len.min(FIRST_PROBES)];
            let is_new = |(index, at): (usize, &usize)| *at < len && !offsets[..index].contains(at);
            assert!(offsets.iter().enumerate().all(is_new), "{offsets:?} of {len}");
        }
    }

    #[test]
    fn a_capital_is_not_rare_when_case_is_ignored() {
        assert_eq!((rarest(b"Ek")[0], rarest_offsets(b"Ek", true, 1)[0]), (0, 1));
    }

    #[test]
    fn the_byte_that_breaks_a_run_is_among_the_first_two() {
        assert_eq!(rarest(b"zzze")[..2], [0, 3]);
        assert_eq!(rarest(b"zzzzzzzzzzzzzzzze")[..2], [0, 16]);
    }

    #[test]
    fn a_key_does_not_crowd_out_its_value() {
        assert!(rarest(br#""level":"error""#)[..3].iter().any(|at| (9..14).contains(at)));
    }

    #[test]
    fn a_long_needle_is_judged_by_a_part_of_each_quarter() {
        for (at, is_seen) in [(217, false), (218, true), (249, true), (250, false), (999, true)] {
            let mut needle = [b'e'; 1000];
            needle[at] = b'Z';
            assert_eq!(rarest(&needle)[0] == at, is_seen, "{at}");
        }
    }
}
