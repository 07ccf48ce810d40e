//! The matchers of Grobauer and Lawall, "Partial Evaluation of Pattern Matching in Strings,
//! revisited". Where the paper takes lists apart, these take slices apart.
//!
//! `grobauer!` is used as `ager!` is. `end` is the length of the whole text.

macro_rules! grobauer {
    // The naive matcher.
    (1, $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                matches(needle, text, needle, text, text.len())
            }

            fn matches(wanted: &[u8], text: &[u8], needle: &[u8], start: &[u8], end: usize) -> Option<usize> {
                if wanted.is_empty() {
                    Some(end - start.len())
                } else if text.is_empty() {
                    None
                } else if same(text, 0, wanted[0]) {
                    matches(&wanted[1..], &text[1..], needle, start, end)
                } else {
                    let next = &start[1..];
                    matches(needle, next, needle, next, end)
                }
            }
            $($rest)*
        }
    };

    // Positive information: `matched` is text that has matched, and `known` is text to read again.
    (6, $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                matches(needle, &[], text, &[], text.len())
            }

            fn matches(wanted: &[u8], known: &[u8], text: &[u8], matched: &[u8], end: usize) -> Option<usize> {
                if wanted.is_empty() {
                    return Some(end - text.len() - matched.len());
                }
                let (needle, longer) = ([matched, wanted].concat(), [matched, &wanted[..1]].concat());
                if !known.is_empty() {
                    if wanted[0] == known[0] {
                        matches(&wanted[1..], &known[1..], text, &longer, end)
                    } else {
                        matches(&needle, &[matched, known].concat()[1..], text, &[], end)
                    }
                } else if text.is_empty() {
                    None
                } else if same(text, 0, wanted[0]) {
                    matches(&wanted[1..], &[], &text[1..], &longer, end)
                } else if matched.is_empty() {
                    matches(wanted, &[], &text[1..], &[], end)
                } else {
                    matches(&needle, &matched[1..], text, &[], end)
                }
            }
            $($rest)*
        }
    };

    // Negative information too: the text's next byte is none of `failed`.
    (11, $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                matches(needle, &[], &[], text, &[], text.len())
            }

            fn matches(
                wanted: &[u8],
                known: &[u8],
                failed: &[u8],
                text: &[u8],
                matched: &[u8],
                end: usize,
            ) -> Option<usize> {
                if wanted.is_empty() {
                    return Some(end - text.len() - matched.len());
                }
                let (needle, longer) = ([matched, wanted].concat(), [matched, &wanted[..1]].concat());
                if !known.is_empty() {
                    return if wanted[0] == known[0] {
                        matches(&wanted[1..], &known[1..], failed, text, &longer, end)
                    } else {
                        matches(&needle, &[matched, known].concat()[1..], failed, text, &[], end)
                    };
                }
                let is_new = !failed.contains(&wanted[0]);
                if failed.is_empty() && text.is_empty() {
                    None
                } else if is_new && same(text, 0, wanted[0]) {
                    matches(&wanted[1..], &[], &[], &text[1..], &longer, end)
                } else if matched.is_empty() {
                    matches(wanted, &[], &[], &text[1..], &[], end)
                } else if is_new {
                    matches(&needle, &matched[1..], &[&wanted[..1], failed].concat(), text, &[], end)
                } else {
                    matches(&needle, &matched[1..], failed, text, &[], end)
                }
            }
            $($rest)*
        }
    };

    // Consel and Danvy's matcher: the one byte of negative information lies just past `known`.
    (21, $then:ident { $($rest:tt)* }) => {
        $then! {
            fn search(needle: &[u8], text: &[u8]) -> Option<usize> {
                if needle.is_empty() { Some(0) } else { start(needle, text, text.len()) }
            }

            fn start(needle: &[u8], text: &[u8], end: usize) -> Option<usize> {
                if text.is_empty() { None } else { compare(needle, text, needle, end) }
            }

            fn compare(wanted: &[u8], text: &[u8], needle: &[u8], end: usize) -> Option<usize> {
                if same(text, 0, wanted[0]) {
                    let text = &text[1..];
                    return if wanted.len() == 1 {
                        Some(end - text.len() - needle.len())
                    } else if text.is_empty() {
                        None
                    } else {
                        compare(&wanted[1..], text, needle, end)
                    };
                }
                if wanted != needle {
                    let len = needle.len() - wanted.len() - 1;
                    let next = reread(needle, &needle[1..], len, needle, &needle[1..], len);
                    if next != needle || next[0] != wanted[0] {
                        return compare(next, text, needle, end);
                    }
                }
                start(needle, &text[1..], end)
            }

            fn reread<'n>(
                wanted: &'n [u8],
                known: &[u8],
                left: usize,
                needle: &'n [u8],
                from: &[u8],
                len: usize,
            ) -> &'n [u8] {
                if left == 0 && (wanted[0] != known[0] || len == 0) {
                    wanted
                } else if left > 0 && wanted[0] == known[0] {
                    reread(&wanted[1..], &known[1..], left - 1, needle, from, len)
                } else {
                    reread(needle, &from[1..], len - 1, needle, &from[1..], len - 1)
                }
            }
            $($rest)*
        }
    };
}
