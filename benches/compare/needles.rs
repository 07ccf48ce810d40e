//! What a case searches for, in the form that each searcher takes.

use std::hint::black_box;

use const_kmp::{Finder, any};

use crate::table::label;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Exact,
    IgnoreAsciiCase,
    /// By Unicode's simple folding.
    IgnoreCase,
    /// Signatures such as `48 8B ?? 4?`.
    Hex,
}

/// No needle is empty.
pub struct Needles {
    pub list: Vec<Vec<u8>>,
    pub form: Form,
    pub label: String,
    /// Whether one may be inside another. Then only peers that prefer the longest agree with us.
    pub may_nest: bool,
}

impl Needles {
    pub fn new(form: Form, list: impl IntoIterator<Item: AsRef<[u8]>>) -> Self {
        let list = Vec::from_iter(list.into_iter().map(|needle| needle.as_ref().to_vec()));
        let label = match &list[..] {
            [only] => label(only, 24),
            [first, second] => format!("{}, {}", label(first, 12), label(second, 12)),
            _ => format!("{} and {} more", label(&list[0], 12), list.len() - 1),
        };
        Self { list, form, label, may_nest: false }
    }

    pub fn class(label: &str, has: fn(u8) -> bool) -> Self {
        let bytes = (0..=u8::MAX).filter(|&byte| has(byte)).map(|byte| [byte]);
        Self::new(Form::Exact, bytes).called(label)
    }

    pub fn called(self, label: &str) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn nested(self) -> Self {
        Self { may_nest: true, ..self }
    }

    /// The needle, if there is one alone and it matches only itself.
    pub fn only(&self) -> Option<&[u8]> {
        (self.form == Form::Exact && self.list.len() == 1).then(|| black_box(&self.list[0][..]))
    }

    /// The bytes, if each needle is one byte that matches only itself.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        (self.form == Form::Exact && self.longest() == 1).then(|| self.list.concat())
    }

    pub fn longest(&self) -> usize {
        self.list.iter().map(|needle| self.match_len(needle)).max().unwrap_or(0)
    }

    /// For the first needle.
    pub fn finder(&self) -> Finder<'_> {
        let builder = Finder::builder().ignore_ascii_case(self.form == Form::IgnoreAsciiCase);
        builder.build(black_box(&self.list[0]))
    }

    pub fn any_finder(&self) -> any::Finder {
        let (list, builder) = (black_box(&self.list), any::Finder::builder());
        let finder = match self.form {
            Form::Exact => builder.build(list),
            Form::IgnoreAsciiCase => builder.ignore_ascii_case(true).build(list),
            Form::IgnoreCase => builder.ignore_case(true).build(list),
            Form::Hex => builder.build_from_hex(list.iter().map(|it| String::from_utf8_lossy(it))),
        };
        finder.expect("the sets are within the limits")
    }

    /// Regular expressions that regex and Hyperscan read alike, with the length of each one's match.
    pub fn expressions(&self) -> Vec<(String, usize)> {
        if let Some(bytes @ [_, _, ..]) = self.bytes().as_deref() {
            return vec![(format!("[{}]", escaped(bytes.iter().copied())), 1)];
        }
        let expression = |needle: &[u8]| match (self.form, String::from_utf8_lossy(needle)) {
            (Form::Exact | Form::IgnoreAsciiCase, _) => escaped(needle.iter().copied()),
            (Form::IgnoreCase, needle) => {
                needle.chars().map(|sign| format!("\\x{{{:x}}}", u32::from(sign))).collect()
            }
            (Form::Hex, signature) => signature.split(' ').map(hex_class).collect(),
        };
        self.list.iter().map(|needle| (expression(needle), self.match_len(needle))).collect()
    }

    fn match_len(&self, needle: &[u8]) -> usize {
        if self.form == Form::Hex { needle.len().div_ceil("?? ".len()) } else { needle.len() }
    }
}

fn escaped(bytes: impl Iterator<Item = u8>) -> String {
    bytes.map(|byte| format!("\\x{byte:02x}")).collect()
}

fn hex_class(digits: &str) -> String {
    let fits = |byte: &u8| {
        digits
            .chars()
            .zip(format!("{byte:02X}").chars())
            .all(|(ours, its)| [its, '?'].contains(&ours))
    };
    format!("[{}]", escaped((0..=u8::MAX).filter(fits)))
}
