//! The textbook programs, as other authors would spell them.

// Each is spelled as it is on purpose.
#![allow(clippy::all)]

block! { KMP_WHILE:
    fn compute_lps(pat: &[u8]) -> Vec<usize> {
        let m = pat.len();
        let mut lps = vec![0usize; m];
        let (mut len, mut i) = (0, 1);
        while i < m {
            if pat[i] == pat[len] {
                len += 1;
                lps[i] = len;
                i += 1;
            } else if len != 0 {
                len = lps[len - 1];
            } else {
                lps[i] = 0;
                i += 1;
            }
        }
        lps
    }

    pub fn kmp_while(pat: &[u8], txt: &[u8]) -> Option<usize> {
        let (n, m) = (txt.len(), pat.len());
        let lps = compute_lps(pat);
        let mut i = 0;
        let mut j = 0;
        while i < n {
            if pat[j] == txt[i] {
                i += 1;
                j += 1;
            }
            if j == m {
                return Some(i - j);
            } else if i < n && pat[j] != txt[i] {
                if j != 0 { j = lps[j - 1]; } else { i += 1; }
            }
        }
        None
    }
    pub fn kmp_while_fixed = kmp_while(b"abacabad", _);
}

block! { KMP_SIGNED:
    pub fn kmp_signed(needle: &[u8], text: &[u8]) -> Option<usize> {
        let mut next: Vec<isize> = Vec::with_capacity(needle.len() + 1);
        next.push(-1);
        let mut k = -1;
        for c in needle {
            while k >= 0 && needle[k as usize] != *c {
                k = next[k as usize];
            }
            k += 1;
            next.push(k);
        }
        k = 0;
        let mut i = 0;
        loop {
            if k as usize == needle.len() {
                break Some(i - needle.len());
            }
            let c = text.get(i)?;
            while k >= 0 && &needle[k as usize] != c {
                k = next[k as usize];
            }
            i += 1;
            k += 1;
        }
    }
    pub fn kmp_signed_fixed = kmp_signed(b"abacabad", _);
}

block! { KMP_ALL:
    fn step(needle: &[u8], fail: &Vec<usize>, mut k: usize, c: u8) -> usize {
        while k > 0 && needle[k] != c {
            k = fail[k - 1];
        }
        if needle[k] == c { k + 1 } else { 0 }
    }

    fn prefix_function(needle: &[u8]) -> Vec<usize> {
        let mut fail = vec![0];
        for &c in needle.iter().skip(1) {
            let k = step(needle, &fail, *fail.last().unwrap(), c);
            fail.push(k);
        }
        fail
    }

    fn find_all(needle: &[u8], text: &[u8]) -> Vec<usize> {
        let fail = prefix_function(needle);
        let mut found = Vec::new();
        let mut k = 0;
        for i in 0..text.len() {
            k = step(needle, &fail, k, text[i]);
            if k == needle.len() {
                found.push(i + 1 - k);
                k = fail[k - 1];
            }
        }
        found
    }

    pub fn kmp_all(needle: &[u8], text: &[u8]) -> Option<usize> {
        find_all(needle, text).first().copied()
    }
    pub fn kmp_all_fixed = kmp_all(b"abacabad", _);
}

block! { KMP_AUTOMATON:
    pub fn kmp_automaton(pat: &[u8], txt: &[u8]) -> Option<usize> {
        const R: usize = 256;
        let mut dfa = vec![vec![0; pat.len()]; R];
        dfa[pat[0] as usize][0] = 1;
        let mut x = 0;
        for j in 1..pat.len() {
            for c in 0..R {
                dfa[c][j] = dfa[c][x];
            }
            dfa[pat[j] as usize][j] = j + 1;
            x = dfa[pat[j] as usize][x];
        }
        let (mut i, mut j) = (0, 0);
        while i < txt.len() && j < pat.len() {
            j = dfa[txt[i] as usize][j];
            i += 1;
        }
        if j == pat.len() { Some(i - j) } else { None }
    }
    pub fn kmp_automaton_fixed = kmp_automaton(b"abacabad", _);
}

block! { HORSPOOL_SLICES:
    const ALPHABET: usize = u8::MAX as usize + 1;

    fn bad_character(needle: &[u8]) -> [usize; ALPHABET] {
        let mut table = [needle.len(); ALPHABET];
        for (i, b) in needle.iter().enumerate().take(needle.len() - 1) {
            table[*b as usize] = needle.len() - 1 - i;
        }
        table
    }

    pub fn horspool_slices(needle: &[u8], haystack: &[u8]) -> Option<usize> {
        let (m, n) = (needle.len(), haystack.len());
        if m == 0 || m > n {
            return None;
        }
        let table = bad_character(needle);
        let mut pos = 0;
        while pos <= n - m {
            if &haystack[pos..pos + m] == needle {
                return Some(pos);
            }
            pos += table[haystack[pos + m - 1] as usize];
        }
        None
    }
    pub fn horspool_slices_fixed = horspool_slices(b"abacabad", _);
}

block! { HORSPOOL_LOOPS:
    pub fn horspool_loops(needle: &[u8], text: &[u8]) -> Option<usize> {
        let m = needle.len();
        let mut skip = vec![m; 256];
        for i in 0..m - 1 {
            skip[needle[i] as usize] = m - i - 1;
        }
        let mut end = m - 1;
        while let Some(&last) = text.get(end) {
            let (mut j, mut i) = (m, end + 1);
            while j > 0 && text[i - 1] == needle[j - 1] {
                j -= 1;
                i -= 1;
            }
            if j == 0 {
                return Some(i);
            }
            end += skip[last as usize];
        }
        None
    }
    pub fn horspool_loops_fixed = horspool_loops(b"abacabad", _);
}

block! { SHIFT_OR:
    pub fn shift_or(pattern: &[u8], text: &[u8]) -> Option<usize> {
        if pattern.len() > 63 {
            panic!("the pattern is too long: {}", pattern.len());
        }
        let mut mask = vec![!0u64; 256];
        let mut bit = 1;
        for c in pattern.iter().copied() {
            mask[c as usize] &= !bit;
            bit <<= 1;
        }
        let mut r = !1u64;
        let mut read = 0;
        for c in text.iter() {
            read += 1;
            r |= mask[*c as usize];
            r <<= 1;
            if r & bit == 0 {
                return Some(read - pattern.len());
            }
        }
        None
    }
    pub fn shift_or_fixed = shift_or(b"abacabad", _);
}

block! { ZIPPED:
    pub fn zipped(needle: &[u8], text: &[u8]) -> Option<usize> {
        text.windows(needle.len()).position(|w| w.iter().zip(needle).all(|(a, b)| a == b))
    }
    pub fn zipped_fixed = zipped(b"abacabad", _);
}

block! { PREFIXED:
    pub fn prefixed(needle: &[u8], text: &[u8]) -> Option<usize> {
        (0..text.len()).find(|&i| text[i..].starts_with(needle))
    }
    pub fn prefixed_fixed = prefixed(b"abacabad", _);
}

block! { CRC_CONSTANT:
    const POLY: u32 = 0xEDB88320;
    const TABLE: [u32; 256] = make_table(POLY);

    const fn make_table(poly: u32) -> [u32; 256] {
        let mut table = [0u32; 256];
        let mut n = 0;
        while n < 256 {
            let mut c = n as u32;
            let mut k = 0;
            while k < 8 {
                if c & 1 != 0 { c = poly ^ (c >> 1); } else { c >>= 1; }
                k += 1;
            }
            table[n] = c;
            n += 1;
        }
        table
    }

    fn update(table: &[u32; 256], seed: u32, bytes: &[u8]) -> u32 {
        !bytes.iter().fold(!seed, |c, b| table[(c as u8 ^ b) as usize] ^ (c >> 8))
    }
    pub fn crc_constant = update(&TABLE, 0, _);
}

block! { CRC_PUSHED:
    fn crc_pushed(poly: u32, bytes: &[u8]) -> u32 {
        let mut table = Vec::new();
        for i in 0..256 {
            table.push((0..8).fold(i, |c, _| match c & 1 { 1 => poly ^ c >> 1, _ => c >> 1 }));
        }
        let mut crc = 0xFFFF_FFFF;
        let mut rest = bytes;
        while let [first, tail @ ..] = rest {
            crc = (crc >> 8) ^ table[((crc ^ *first as u32) & 0xff) as usize];
            rest = tail;
        }
        crc ^ 0xFFFF_FFFF
    }
    pub fn crc_pushed_fixed = crc_pushed(0xEDB8_8320, _);
}

block! { GLOB_RECURSIVE:
    const STAR: u8 = b'*';

    pub fn glob_recursive(p: &[u8], t: &[u8]) -> bool {
        match (p.first(), t.first()) {
            (None, None) => true,
            (Some(&STAR), _) => {
                glob_recursive(&p[1..], t) || (!t.is_empty() && glob_recursive(p, &t[1..]))
            }
            (Some(b'?'), Some(_)) => glob_recursive(&p[1..], &t[1..]),
            (Some(a), Some(b)) if a == b => glob_recursive(&p[1..], &t[1..]),
            _ => false,
        }
    }
    pub fn glob_recursive_fixed = glob_recursive(b"*ab?c*ad", _);
}

block! { GLOB_SPLIT:
    pub fn glob_split(pattern: &[u8], text: &[u8]) -> bool {
        let Some((&head, rest)) = pattern.split_first() else { return text.is_empty() };
        match head {
            b'*' => (0..=text.len()).any(|i| glob_split(rest, &text[i..])),
            _ => matches!(text, [c, tail @ ..] if (head == b'?' || *c == head) && glob_split(rest, tail)),
        }
    }
    pub fn glob_split_fixed = glob_split(b"*ab?c*ad", _);
}

block! { GLOB_SENTINEL:
    pub fn glob_sentinel(pat: &[u8], s: &[u8]) -> bool {
        let (mut pi, mut si, mut mark) = (0usize, 0usize, 0usize);
        let mut star: Option<usize> = None;
        while si < s.len() {
            if pi < pat.len() && pat[pi] == b'*' {
                star = Some(pi);
                mark = si;
                pi += 1;
            } else if pi < pat.len() && (pat[pi] == b'?' || pat[pi] == s[si]) {
                pi += 1;
                si += 1;
            } else if star.is_some() {
                pi = star.unwrap() + 1;
                mark += 1;
                si = mark;
            } else {
                return false;
            }
        }
        while pi < pat.len() && pat[pi] == b'*' {
            pi += 1;
        }
        pi == pat.len()
    }
    pub fn glob_sentinel_fixed = glob_sentinel(b"*ab?c*ad", _);
}

block! { GLOB_TABLE:
    pub fn glob_table(p: &[u8], s: &[u8]) -> bool {
        let mut dp = vec![vec![false; p.len() + 1]; s.len() + 1];
        dp[0][0] = true;
        for j in 1..=p.len() {
            dp[0][j] = dp[0][j - 1] && p[j - 1] == b'*';
        }
        for i in 1..=s.len() {
            for j in 1..=p.len() {
                dp[i][j] = match p[j - 1] {
                    b'*' => dp[i - 1][j] || dp[i][j - 1],
                    c => (c == b'?' || c == s[i - 1]) && dp[i - 1][j - 1],
                };
            }
        }
        dp[s.len()][p.len()]
    }
    pub fn glob_table_fixed = glob_table(b"*ab?c*ad", _);
}

block! { GLOB_ROWS:
    pub fn glob_rows(p: &[u8], s: &[u8]) -> bool {
        let mut row = vec![false; p.len() + 1];
        row[0] = true;
        for (j, &c) in p.iter().enumerate() {
            row[j + 1] = row[j] && c == b'*';
        }
        for &b in s {
            let mut next = vec![false; p.len() + 1];
            for (j, &c) in p.iter().enumerate() {
                next[j + 1] = if c == b'*' { next[j] || row[j + 1] } else { row[j] && (c == b'?' || c == b) };
            }
            row = next;
        }
        row.pop().unwrap_or(false)
    }
    pub fn glob_rows_fixed = glob_rows(b"*ab?c*ad", _);
}

block! { REGEX_INDICES:
    pub fn regex_indices(re: &[u8], text: &[u8]) -> bool {
        if re.starts_with(b"^") {
            return here(re, 1, text, 0);
        }
        let mut t = 0;
        loop {
            if here(re, 0, text, t) {
                return true;
            }
            if t == text.len() {
                return false;
            }
            t += 1;
        }
    }

    fn here(re: &[u8], r: usize, text: &[u8], t: usize) -> bool {
        if r == re.len() {
            return true;
        }
        if r + 1 < re.len() && re[r + 1] == b'*' {
            return star(re[r], re, r + 2, text, t);
        }
        if re[r] == b'$' && r + 1 == re.len() {
            return t == text.len();
        }
        t < text.len() && (re[r] == b'.' || re[r] == text[t]) && here(re, r + 1, text, t + 1)
    }

    fn star(c: u8, re: &[u8], r: usize, text: &[u8], t: usize) -> bool {
        let mut end = t;
        while end < text.len() && (c == b'.' || text[end] == c) {
            end += 1;
        }
        for i in (t..=end).rev() {
            if here(re, r, text, i) {
                return true;
            }
        }
        false
    }
    pub fn regex_indices_fixed = regex_indices(b"ab*a.ab*ad$", _);
}

block! { REGEX_WHOLE:
    pub fn regex_whole(p: &[u8], s: &[u8]) -> bool {
        if p.is_empty() {
            return s.is_empty();
        }
        let first = s.first().is_some_and(|&c| p[0] == b'.' || p[0] == c);
        if p.get(1) == Some(&b'*') {
            regex_whole(&p[2..], s) || first && regex_whole(p, &s[1..])
        } else {
            first && regex_whole(&p[1..], &s[1..])
        }
    }
    pub fn regex_whole_fixed = regex_whole(b".*ab*a.ab*ad", _);
}
