//! A first guess at which bytes of a needle are rare in the text. A long search corrects it.
//!
//! The weights are estimates, not measurements: they decide only the first few kilobytes of a text.

/// How many probes are chosen ahead of a search.
pub(super) const FIRST_PROBES: usize = 4;
/// Bytes considered, half from each end, so that const evaluation of any needle is quick.
const SAMPLE: usize = 128;

/// Added each time a byte's count in the needle doubles: texts resemble their needles, and the
/// byte that breaks a periodic needle is the one that it has least of.
const REPEATED: u16 = 40;
/// Added for the value of a probe already chosen, which a run of that value would pass again.
const SAME_VALUE: u16 = 60;
/// Added to punctuation for each mark chosen: all the tags or keys of a format share theirs.
const PUNCTUATION: u16 = 35;
/// Added in the half of the needle that a probe is in, since near misses tend to share one half.
const SAME_HALF: u16 = 20;
/// Added next to a probe already chosen, since neighbours predict each other.
const ADJACENT: u16 = 30;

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

/// The offsets of the needle's rarest bytes, rarest first. They differ as far as the needle's
/// length allows; the rest repeat the first. All are 0 for the empty needle.
pub(super) const fn rarest_offsets(needle: &[u8], fold: bool) -> [usize; FIRST_PROBES] {
    let len = if needle.len() < SAMPLE { needle.len() } else { SAMPLE };
    let (mut values, mut counts) = ([0; SAMPLE], [0u8; 256]);
    let mut i = 0;
    while i < len {
        let byte = needle[offset_of_sample(i, needle.len())];
        values[i] = if fold { byte.to_ascii_lowercase() } else { byte };
        counts[values[i] as usize] += 1;
        i += 1;
    }

    let mut scores = [0; SAMPLE];
    i = 0;
    while i < len {
        let value = values[i] as usize;
        scores[i] = COMMONNESS[value] as u16 + REPEATED * counts[value].ilog2() as u16;
        i += 1;
    }

    let mut offsets = [0; FIRST_PROBES];
    let mut chosen = 0;
    while chosen < FIRST_PROBES {
        offsets[chosen] = if chosen < len {
            offset_of_sample(take_rarest(&mut scores, &values, len), needle.len())
        } else {
            offsets[0]
        };
        chosen += 1;
    }
    offsets
}

const fn offset_of_sample(index: usize, needle_len: usize) -> usize {
    if needle_len > SAMPLE && index >= SAMPLE / 2 { needle_len - SAMPLE + index } else { index }
}

/// The index of the lowest score. The bytes that it makes less telling score higher afterwards.
const fn take_rarest(scores: &mut [u16; SAMPLE], values: &[u8; SAMPLE], len: usize) -> usize {
    const TAKEN: u16 = 1 << 15;
    let (mut best, mut lowest, mut i) = (0, TAKEN, 0);
    while i < len {
        if scores[i] < lowest {
            (best, lowest) = (i, scores[i]);
        }
        i += 1;
    }
    let is_mark = values[best].is_ascii_punctuation();
    i = 0;
    while i < len {
        scores[i] += SAME_VALUE * (values[i] == values[best]) as u16
            + PUNCTUATION * (is_mark && values[i].is_ascii_punctuation()) as u16
            + SAME_HALF * ((2 * i < len) == (2 * best < len)) as u16
            + ADJACENT * (i + 1 == best || i == best + 1) as u16;
        i += 1;
    }
    scores[best] = TAKEN;
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rarest(needle: &[u8]) -> [usize; FIRST_PROBES] {
        rarest_offsets(needle, false)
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
        assert_eq!(rarest(b"e\x01 Z k u"), [1, 3, 5, 7]);
        assert_eq!(rarest(b"Ez"), [1, 0, 1, 1]);
        assert_eq!(rarest(b""), [0; FIRST_PROBES]);
    }

    #[test]
    fn a_capital_is_not_rare_when_case_is_ignored() {
        assert_eq!((rarest(b"Ek")[0], rarest_offsets(b"Ek", true)[0]), (0, 1));
    }

    #[test]
    fn the_byte_that_breaks_a_run_comes_first() {
        assert_eq!((rarest(b"zzze")[0], rarest(b"zzzzzzzzzzzzzzzze")[0]), (0, 16));
    }

    #[test]
    fn a_probe_makes_its_like_less_telling() {
        assert_eq!(rarest(b"Z e eZ k")[..2], [0, 7], "the same value");
        assert_eq!(rarest(b"# e e. b")[..2], [0, 7], "another mark");
        assert_eq!(rarest(b"Z ke e e b")[..2], [0, 9], "the same half");
        assert_eq!(rarest(b"e b e kZe e e e ")[..2], [7, 2], "the byte before");
        assert_eq!(rarest(b"Zk b e e e")[..2], [0, 3], "the byte after");
    }

    #[test]
    fn a_long_needle_is_judged_by_its_ends() {
        for (at, is_seen) in
            [(0, true), (63, true), (64, false), (935, false), (936, true), (999, true)]
        {
            let mut needle = [b'e'; 1000];
            needle[at] = b'Z';
            assert_eq!(rarest(&needle)[0] == at, is_seen, "{at}");
        }
    }
}
