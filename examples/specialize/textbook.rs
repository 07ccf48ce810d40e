//! Seven programs as a textbook has them, with no hint for the specialiser. Each block is given to
//! the macro `block`, after a name.

block! { KMP:
    fn failure_table(needle: &[u8]) -> Vec<usize> {
        let mut failure = vec![0; needle.len()];
        let mut border = 0;
        for at in 1..needle.len() {
            while border > 0 && needle[at] != needle[border] {
                border = failure[border - 1];
            }
            if needle[at] == needle[border] {
                border += 1;
            }
            failure[at] = border;
        }
        failure
    }

    pub fn kmp(needle: &[u8], text: &[u8]) -> Option<usize> {
        if needle.is_empty() {
            return Some(0);
        }
        let failure = failure_table(needle);
        let mut matched = 0;
        for (at, &byte) in text.iter().enumerate() {
            while matched > 0 && byte != needle[matched] {
                matched = failure[matched - 1];
            }
            if byte == needle[matched] {
                matched += 1;
            }
            if matched == needle.len() {
                return Some(at + 1 - matched);
            }
        }
        None
    }

    pub fn kmp_fixed = kmp(b"abacabad", _);
}

block! { HORSPOOL:
    pub fn horspool(needle: &[u8], text: &[u8]) -> Option<usize> {
        assert!(!needle.is_empty());
        let last = needle.len() - 1;
        let mut shift = [needle.len(); 256];
        for (at, &byte) in needle[..last].iter().enumerate() {
            shift[usize::from(byte)] = last - at;
        }
        let mut start = 0;
        while start + last < text.len() {
            if (0..=last).rev().all(|at| text[start + at] == needle[at]) {
                return Some(start);
            }
            start += shift[usize::from(text[start + last])];
        }
        None
    }

    pub fn horspool_fixed = horspool(b"abacabad", _);
}

block! { SHIFT_AND:
    pub fn shift_and(needle: &[u8], text: &[u8]) -> Option<usize> {
        assert!((1..=64).contains(&needle.len()), "a needle of {} bytes", needle.len());
        let mut masks = [0_u64; 256];
        for (at, &byte) in needle.iter().enumerate() {
            masks[usize::from(byte)] |= 1 << at;
        }
        let (accept, mut state) = (1 << (needle.len() - 1), 0);
        for (at, &byte) in text.iter().enumerate() {
            state = ((state << 1) | 1) & masks[usize::from(byte)];
            if state & accept != 0 {
                return Some(at + 1 - needle.len());
            }
        }
        None
    }

    pub fn shift_and_fixed = shift_and(b"abacabad", _);
}

block! { CRC:
    const IEEE: u32 = 0xEDB8_8320;

    fn crc_table(polynomial: u32) -> [u32; 256] {
        let mut table = [0; 256];
        for byte in 0..=255_u8 {
            let mut crc = u32::from(byte);
            for _ in 0..8 {
                crc = if crc & 1 == 1 { (crc >> 1) ^ polynomial } else { crc >> 1 };
            }
            table[usize::from(byte)] = crc;
        }
        table
    }

    pub fn crc(polynomial: u32, data: &[u8]) -> u32 {
        let table = crc_table(polynomial);
        let mut crc = u32::MAX;
        for &byte in data {
            crc = table[((crc ^ u32::from(byte)) & 0xFF) as usize] ^ (crc >> 8);
        }
        !crc
    }

    pub fn crc_fixed = crc(IEEE, _);
}

block! { GLOB:
    pub fn glob(pattern: &[u8], text: &[u8]) -> bool {
        let (mut p, mut t) = (0, 0);
        let mut star = None;
        while t < text.len() {
            if pattern.get(p) == Some(&b'*') {
                star = Some((p, t));
                p += 1;
            } else if p < pattern.len() && (pattern[p] == b'?' || pattern[p] == text[t]) {
                p += 1;
                t += 1;
            } else if let Some((star_p, star_t)) = star {
                star = Some((star_p, star_t + 1));
                (p, t) = (star_p + 1, star_t + 1);
            } else {
                return false;
            }
        }
        pattern[p..].iter().all(|&byte| byte == b'*')
    }

    pub fn glob_fixed = glob(b"*ab?c*ad", _);
}

block! { REGEX:
    /// Pike's matcher, for `^`, `$`, `.` and `*`.
    pub fn regex(pattern: &[u8], text: &[u8]) -> bool {
        match pattern {
            [b'^', rest @ ..] => match_here(rest, text),
            _ => (0..=text.len()).any(|start| match_here(pattern, &text[start..])),
        }
    }

    fn match_here(pattern: &[u8], text: &[u8]) -> bool {
        match (pattern, text) {
            ([], _) => true,
            ([wanted, b'*', rest @ ..], _) => match_star(*wanted, rest, text),
            ([b'$'], _) => text.is_empty(),
            ([wanted, rest @ ..], [byte, others @ ..]) if *wanted == b'.' || wanted == byte => {
                match_here(rest, others)
            }
            _ => false,
        }
    }

    fn match_star(wanted: u8, pattern: &[u8], mut text: &[u8]) -> bool {
        while !match_here(pattern, text) {
            match text.first() {
                Some(&byte) if wanted == b'.' || wanted == byte => text = &text[1..],
                _ => return false,
            }
        }
        true
    }

    pub fn regex_fixed = regex(b"ab*a.ab*ad$", _);
}

block! { WINDOWS:
    pub fn windows(needle: &[u8], text: &[u8]) -> Option<usize> {
        text.windows(needle.len()).position(|window| window == needle)
    }

    pub fn windows_fixed = windows(b"abacabad", _);
}
