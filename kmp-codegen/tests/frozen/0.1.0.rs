// Written by kmp-gen 0.1.0. Users keep such files, so this one is never edited or written again.

/// The offset of the first match of `b"abac"`, found by `naive`.
#[must_use]
pub const fn naive(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        // compare_1
        if at >= end {
            return None;
        }
        if text[at] != b'b' {
            continue 'compare_0;
        }
        at += 1;
        // compare_2
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at -= 1;
            continue 'compare_0;
        }
        at += 1;
        // compare_3
        if at >= end {
            return None;
        }
        if text[at] != b'c' {
            at -= 2;
            continue 'compare_0;
        }
        at += 1;
        return Some(at - 4);
    }
}

/// The offset of the first match of `b"abac"`, found by `morris_pratt`.
#[must_use]
pub const fn morris_pratt(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            // compare_1
            if at >= end {
                return None;
            }
            if text[at] != b'b' {
                continue 'compare_0;
            }
            at += 1;
            // compare_2
            if at >= end {
                return None;
            }
            if text[at] != b'a' {
                continue 'compare_0;
            }
            at += 1;
            // compare_3
            if at >= end {
                return None;
            }
            if text[at] != b'c' {
                continue 'compare_1;
            }
            at += 1;
            return Some(at - 4);
        }
    }
}

/// The offset of the first match of `b"abac"`, found by `kmp`.
#[must_use]
pub const fn kmp(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            // compare_1
            if at >= end {
                return None;
            }
            if text[at] != b'b' {
                continue 'compare_0;
            }
            at += 1;
            // compare_2
            if at >= end {
                return None;
            }
            if text[at] != b'a' {
                at += 1;
                continue 'compare_0;
            }
            at += 1;
            // compare_3
            if at >= end {
                return None;
            }
            if text[at] != b'c' {
                continue 'compare_1;
            }
            at += 1;
            return Some(at - 4);
        }
    }
}

/// The offset of the first match of `b"abac"`, found by `no_repeats`.
#[must_use]
pub const fn no_repeats(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            // compare_1
            if at >= end {
                return None;
            }
            if text[at] != b'b' {
                if text[at] == b'a' {
                    at += 1;
                    continue 'compare_1;
                }
                at += 1;
                continue 'compare_0;
            }
            at += 1;
            'compare_2: loop {
                // compare_2
                if at >= end {
                    return None;
                }
                if text[at] != b'a' {
                    at += 1;
                    continue 'compare_0;
                }
                at += 1;
                // compare_3
                if at >= end {
                    return None;
                }
                if text[at] != b'c' {
                    if text[at] == b'b' {
                        at += 1;
                        continue 'compare_2;
                    }
                    if text[at] == b'a' {
                        at += 1;
                        continue 'compare_1;
                    }
                    at += 1;
                    continue 'compare_0;
                }
                at += 1;
                return Some(at - 4);
            }
        }
    }
}

/// The offset of the first match of `b"abac"`, found by `right_to_left`.
#[must_use]
pub const fn right_to_left(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 3;
    'compare_3: loop {
        // compare_3
        if at >= end {
            return None;
        }
        if text[at] != b'c' {
            at += 1;
            continue 'compare_3;
        }
        at -= 1;
        // compare_2
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 5;
            continue 'compare_3;
        }
        at -= 1;
        // compare_1
        if at >= end {
            return None;
        }
        if text[at] != b'b' {
            at += 6;
            continue 'compare_3;
        }
        at -= 1;
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 7;
            continue 'compare_3;
        }
        return Some(at);
    }
}

/// The offset of the first match of `b"aB["`, ignoring ASCII case, found by `kmp`.
#[must_use]
pub const fn folded(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if (text[at] | 0x20) != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        // compare_1
        if at >= end {
            return None;
        }
        if (text[at] | 0x20) != b'b' {
            continue 'compare_0;
        }
        at += 1;
        // compare_2
        if at >= end {
            return None;
        }
        if text[at] != b'[' {
            continue 'compare_0;
        }
        at += 1;
        return Some(at - 3);
    }
}

/// The offset of the first match of `b"\x00\xff\'\\"`, found by `kmp`.
#[must_use]
pub const fn escaped(text: &[u8]) -> Option<usize> {
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        // compare_0
        if at >= end {
            return None;
        }
        if text[at] != b'\0' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        // compare_1
        if at >= end {
            return None;
        }
        if text[at] != b'\xFF' {
            continue 'compare_0;
        }
        at += 1;
        // compare_2
        if at >= end {
            return None;
        }
        if text[at] != b'\'' {
            continue 'compare_0;
        }
        at += 1;
        // compare_3
        if at >= end {
            return None;
        }
        if text[at] != b'\\' {
            continue 'compare_0;
        }
        at += 1;
        return Some(at - 4);
    }
}

/// The offset of the first match of `b""`, found by `kmp`.
#[must_use]
pub const fn empty(_text: &[u8]) -> Option<usize> {
    Some(0)
}
