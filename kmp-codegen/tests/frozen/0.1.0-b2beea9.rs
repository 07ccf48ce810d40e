// Written by kmp-gen 0.1.0 at b2beea9. Users keep such files, so this one is never edited or written again.

/// The offset of the first match of `b"abac"`, found by `naive`.
#[must_use]
pub const fn naive(__kmp_text: &[__kmp_naive::Byte]) -> __kmp_naive::Found {
    __kmp_naive::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_naive {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b"abac"`, found by `morris_pratt`.
#[must_use]
pub const fn morris_pratt(
    __kmp_text: &[__kmp_morris_pratt::Byte],
) -> __kmp_morris_pratt::Found {
    __kmp_morris_pratt::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_morris_pratt {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b"abac"`, found by `kmp`.
#[must_use]
pub const fn kmp(__kmp_text: &[__kmp_kmp::Byte]) -> __kmp_kmp::Found {
    __kmp_kmp::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_kmp {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b"abac"`, found by `no_repeats`.
#[must_use]
pub const fn no_repeats(
    __kmp_text: &[__kmp_no_repeats::Byte],
) -> __kmp_no_repeats::Found {
    __kmp_no_repeats::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_no_repeats {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b"abac"`, found by `right_to_left`.
#[must_use]
pub const fn right_to_left(
    __kmp_text: &[__kmp_right_to_left::Byte],
) -> __kmp_right_to_left::Found {
    __kmp_right_to_left::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_right_to_left {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b"aB["`, ignoring ASCII case, found by `kmp`.
#[must_use]
pub const fn folded(__kmp_text: &[__kmp_folded::Byte]) -> __kmp_folded::Found {
    __kmp_folded::find(__kmp_text)
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_folded {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    #[inline]
    pub(super) const fn find(text: &[u8]) -> Option<usize> {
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
}

/// The offset of the first match of `b""`, found by `kmp`.
#[must_use]
pub const fn empty(__kmp_text: &[__kmp_empty::Byte]) -> __kmp_empty::Found {
    __kmp_empty::AT_ONCE
}
/// A module of its own keeps the names around it out of the machine.
mod __kmp_empty {
    pub(super) type Byte = u8;
    pub(super) type Found = Option<usize>;
    pub(super) const AT_ONCE: Found = Some(0);
}

/// `power`, with `exponent` fixed.
#[must_use]
#[allow(clippy::identity_op)]
pub const fn cube(base: u64) -> u64 {
    base * (base * (base * 1))
}

/// `search`, with `needle` fixed.
#[must_use]
#[allow(clippy::identity_op)]
pub fn specialised(text: &[u8]) -> Option<usize> {
    let mut at: usize = 0;
    loop {
        // search_0
        if at >= text.len() {
            return None;
        }
        // search_0_v2
        if text[at] == b'a' {
            at += 1;
            // search_1
            if at >= text.len() {
                return None;
            }
            // search_1_v2
            if text[at] == b'b' {
                at += 1;
                // search_2
                if at >= text.len() {
                    return None;
                }
                // search_2_v2
                if text[at] == b'a' {
                    at += 1;
                    // search_3
                    if at >= text.len() {
                        return None;
                    }
                    // search_3_v2
                    if text[at] == b'c' {
                        return Some(at + 1 - 4);
                    }
                    at = at - 3 + 1;
                } else {
                    at = at - 2 + 1;
                }
            } else {
                at = at - 1 + 1;
            }
        } else {
            at = at - 0 + 1;
        }
    }
}

/// `ackermann`, with `m` fixed.
#[must_use]
#[allow(
    arithmetic_overflow,
    clippy::erasing_op,
    clippy::identity_op,
    clippy::only_used_in_recursion
)]
pub fn ackermann_2(n: u32) -> u32 {
    fn ackermann_2_8(mut n: u32) -> u32 {
        // ackermann_2
        if n == 0 {
            n = 1;
        } else {
            n = ackermann_2_8(n - 1);
        }
        // ackermann_1
        if n == 0 {
            return 1_u32 + 1;
        }
        ackermann_1(n - 1) + 1
    }
    fn ackermann_1(n: u32) -> u32 {
        // ackermann_1
        if n == 0 {
            return 1_u32 + 1;
        }
        ackermann_1(n - 1) + 1
    }
    ackermann_2_8(n)
}

/// `weigh`, with `weights` fixed.
#[must_use]
pub fn weight(text: &[u8]) -> u32 {
    let end = text.len();
    let mut sum: u32 = 0;
    let mut at: usize = 0;
    loop {
        // weigh
        if at >= end {
            return sum;
        }
        sum = sum.wrapping_add([7_u32, 3, 1][(text[at] as usize) % 3]);
        at += 1;
    }
}
