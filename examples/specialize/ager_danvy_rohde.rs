//! The matchers of Ager, Danvy and Rohde, "Fast Partial Evaluation of Pattern Matching in Strings".
//!
//! `ager!(3, then { … })` calls the macro `then` with the functions of that figure and with the
//! tokens in the braces. Each has `search(needle, text)`, which gives the offset of the first
//! match, and reads the text only through `same(text, at, byte)`.

macro_rules! ager {
    // The naive matcher. Specialised, it is unrolled, but it still moves back in the text.
    (8, $then:ident { $($rest:tt)* }) => {
        ager!(@forward $then {
            fn compare(needle: &[u8], text: &[u8], matched: usize, at: usize) -> Option<usize> {
                if same(text, at, needle[matched]) {
                    matches(needle, text, matched + 1, at + 1)
                } else {
                    matches(needle, text, 0, at - matched + 1)
                }
            }
            $($rest)*
        });
    };

    // What has matched is a part of the needle, so going back over it is static work.
    (1, $then:ident { $($rest:tt)* }) => {
        ager!(@staged rematch, $then {
            fn rematch(needle: &[u8], matched: usize) -> Option<usize> {
                if matched == 0 { None } else { Some(try_from(needle, matched, 0, 1)) }
            }

            fn try_from(needle: &[u8], matched: usize, border: usize, at: usize) -> usize {
                if at == matched {
                    border
                } else if needle[border] == needle[at] {
                    try_from(needle, matched, border + 1, at + 1)
                } else {
                    try_from(needle, matched, 0, at - border + 1)
                }
            }
            $($rest)*
        });
    };

    // Each border is found from a shorter prefix's, which the memo of static calls has kept.
    (3, $then:ident { $($rest:tt)* }) => {
        ager!(@compositional rematch, $then { $($rest)* });
    };

    // It also passes over a border that goes on with the byte that has just failed.
    (4, $then:ident { $($rest:tt)* }) => {
        ager!(@compositional rematch_other, $then {
            fn rematch_other(needle: &[u8], matched: usize) -> Option<usize> {
                match rematch(needle, matched) {
                    Some(border) if needle[border] == needle[matched] => {
                        rematch_other(needle, border)
                    }
                    border => border,
                }
            }
            $($rest)*
        });
    };

    // From right to left. The shift is to the next place where what has matched would fit.
    (5, $then:ident { $($rest:tt)* }) => {
        ager!(@backward $then {
            fn shift(needle: &[u8], matched: usize) -> usize {
                try_shift(needle, matched, 1, 0)
            }

            fn try_shift(needle: &[u8], matched: usize, by: usize, fitted: usize) -> usize {
                if fitted == matched || by + fitted == needle.len() {
                    by
                } else if from_end(needle, fitted) == from_end(needle, by + fitted) {
                    try_shift(needle, matched, by, fitted + 1)
                } else {
                    try_shift(needle, matched, by + 1, 0)
                }
            }
            $($rest)*
        });
    };

    // Each shift is found from the last, by the mirror image of figure 3.
    (7, $then:ident { $($rest:tt)* }) => {
        ager!(@backward $then {
            fn shift(needle: &[u8], matched: usize) -> usize {
                if matched == 0 {
                    1
                } else {
                    try_shift(needle, matched, shift(needle, matched - 1), matched - 1)
                }
            }

            fn try_shift(needle: &[u8], matched: usize, by: usize, fitted: usize) -> usize {
                if fitted == matched || by + fitted >= needle.len() {
                    by
                } else if from_end(needle, fitted) == from_end(needle, by + fitted) {
                    try_shift(needle, matched, by, fitted + 1)
                } else if let Some(border) = end_border(needle, fitted) {
                    try_shift(needle, matched, by + fitted - border, border)
                } else {
                    try_shift(needle, matched, by + 1, 0)
                }
            }

            fn end_border(needle: &[u8], len: usize) -> Option<usize> {
                if len == 0 {
                    return None;
                }
                Some(extend(needle, from_end(needle, len - 1), end_border(needle, len - 1)))
            }

            fn extend(needle: &[u8], byte: u8, border: Option<usize>) -> usize {
                match border {
                    None => 0,
                    Some(len) if from_end(needle, len) == byte => len + 1,
                    Some(len) => extend(needle, byte, end_border(needle, len)),
                }
            }
            $($rest)*
        });
    };

    (@forward $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                matches(needle, text, 0, dynamic(0))
            }

            fn matches(needle: &[u8], text: &[u8], matched: usize, at: usize) -> Option<usize> {
                if matched == needle.len() {
                    Some(at - matched)
                } else if at >= text.len() {
                    None
                } else {
                    compare(needle, text, matched, at)
                }
            }
            $($rest)*
        }
    };

    (@staged $rematch:ident, $then:ident { $($rest:tt)* }) => {
        ager!(@forward $then {
            fn compare(needle: &[u8], text: &[u8], matched: usize, at: usize) -> Option<usize> {
                if same(text, at, needle[matched]) {
                    return matches(needle, text, matched + 1, at + 1);
                }
                match $rematch(needle, matched) {
                    Some(border) => compare(needle, text, border, at),
                    None => matches(needle, text, 0, at + 1),
                }
            }
            $($rest)*
        });
    };

    (@compositional $rematch:ident, $then:ident { $($rest:tt)* }) => {
        ager!(@staged $rematch, $then {
            fn rematch(needle: &[u8], matched: usize) -> Option<usize> {
                if matched == 0 {
                    return None;
                }
                Some(extend(needle, needle[matched - 1], rematch(needle, matched - 1)))
            }

            fn extend(needle: &[u8], byte: u8, border: Option<usize>) -> usize {
                match border {
                    None => 0,
                    Some(len) if needle[len] == byte => len + 1,
                    Some(len) => extend(needle, byte, rematch(needle, len)),
                }
            }
            $($rest)*
        });
    };

    // The next byte to compare is the one before `end`.
    (@backward $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                matches(needle, text, 0, dynamic(needle.len()))
            }

            fn matches(needle: &[u8], text: &[u8], matched: usize, end: usize) -> Option<usize> {
                if matched == needle.len() {
                    Some(end)
                } else if end > text.len() {
                    None
                } else if same(text, end - 1, from_end(needle, matched)) {
                    matches(needle, text, matched + 1, end - 1)
                } else {
                    matches(needle, text, 0, end + (matched + shift(needle, matched)))
                }
            }

            fn from_end(needle: &[u8], back: usize) -> u8 {
                needle[needle.len() - 1 - back]
            }
            $($rest)*
        }
    };
}
