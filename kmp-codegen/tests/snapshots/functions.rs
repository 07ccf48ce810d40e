/// The offset of the first match of `b"abac"`, found by `naive`.
#[must_use]
const fn naive(
    __kmp_text: &[::core::primitive::u8],
) -> ::core::option::Option<::core::primitive::usize> {
    use ::core::option::Option::{None, Some};
    use ::core::convert::{identity as text, identity as end, identity as at};
    let text = __kmp_text;
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        if at >= end {
            return None;
        }
        if text[at] != b'b' {
            continue 'compare_0;
        }
        at += 1;
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at -= 1;
            continue 'compare_0;
        }
        at += 1;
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
const fn morris_pratt(
    __kmp_text: &[::core::primitive::u8],
) -> ::core::option::Option<::core::primitive::usize> {
    use ::core::option::Option::{None, Some};
    use ::core::convert::{identity as text, identity as end, identity as at};
    let text = __kmp_text;
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            if at >= end {
                return None;
            }
            if text[at] != b'b' {
                continue 'compare_0;
            }
            at += 1;
            if at >= end {
                return None;
            }
            if text[at] != b'a' {
                continue 'compare_0;
            }
            at += 1;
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
const fn kmp(
    __kmp_text: &[::core::primitive::u8],
) -> ::core::option::Option<::core::primitive::usize> {
    use ::core::option::Option::{None, Some};
    use ::core::convert::{identity as text, identity as end, identity as at};
    let text = __kmp_text;
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            if at >= end {
                return None;
            }
            if text[at] != b'b' {
                continue 'compare_0;
            }
            at += 1;
            if at >= end {
                return None;
            }
            if text[at] != b'a' {
                at += 1;
                continue 'compare_0;
            }
            at += 1;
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
fn no_repeats(
    __kmp_text: &[::core::primitive::u8],
    __kmp_compared: impl ::core::ops::FnMut(
        ::core::primitive::usize,
        ::core::primitive::u8,
    ),
) -> ::core::option::Option<::core::primitive::usize> {
    use ::core::option::Option::{None, Some};
    use ::core::convert::{
        identity as text, identity as end, identity as at, identity as compared,
    };
    let text = __kmp_text;
    let mut compared = __kmp_compared;
    let end = text.len();
    let mut at = 0;
    'compare_0: loop {
        if at >= end {
            return None;
        }
        compared(at, b'a');
        if text[at] != b'a' {
            at += 1;
            continue 'compare_0;
        }
        at += 1;
        'compare_1: loop {
            if at >= end {
                return None;
            }
            compared(at, b'b');
            if text[at] != b'b' {
                compared(at, b'a');
                if text[at] == b'a' {
                    at += 1;
                    continue 'compare_1;
                }
                at += 1;
                continue 'compare_0;
            }
            at += 1;
            'compare_2: loop {
                if at >= end {
                    return None;
                }
                compared(at, b'a');
                if text[at] != b'a' {
                    at += 1;
                    continue 'compare_0;
                }
                at += 1;
                if at >= end {
                    return None;
                }
                compared(at, b'c');
                if text[at] != b'c' {
                    compared(at, b'b');
                    if text[at] == b'b' {
                        at += 1;
                        continue 'compare_2;
                    }
                    compared(at, b'a');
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
const fn right_to_left(
    __kmp_text: &[::core::primitive::u8],
) -> ::core::option::Option<::core::primitive::usize> {
    use ::core::option::Option::{None, Some};
    use ::core::convert::{identity as text, identity as end, identity as at};
    let text = __kmp_text;
    let end = text.len();
    let mut at = 3;
    'compare_3: loop {
        if at >= end {
            return None;
        }
        if text[at] != b'c' {
            at += 1;
            continue 'compare_3;
        }
        at -= 1;
        if at >= end {
            return None;
        }
        if text[at] != b'a' {
            at += 5;
            continue 'compare_3;
        }
        at -= 1;
        if at >= end {
            return None;
        }
        if text[at] != b'b' {
            at += 6;
            continue 'compare_3;
        }
        at -= 1;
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
