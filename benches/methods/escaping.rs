//! The HTML escaper of the examples, beside v_htmlescape.

#[path = "../../examples/escape.rs"]
#[allow(dead_code, reason = "only its function for strings is timed")]
mod example;

use std::borrow::Cow;

use criterion::Criterion;

use crate::{Comparison, TEXT_LEN, texts};

pub fn run(criterion: &mut Criterion) {
    let (prose, html) = (texts::prose(TEXT_LEN), texts::markup(TEXT_LEN));
    for (name, text) in [("prose", &*prose), ("html", &*html)] {
        Comparison::new(criterion, &format!("escape/{name}"), text, peer(text))
            .way("kmp_any!", example::escape)
            .way("v_htmlescape", peer);

        let expected = escaped_len(text, peer);
        Comparison::new(criterion, &format!("escape/{name}/lines"), text, expected)
            .way("kmp_any!", |text| escaped_len(text, example::escape))
            .way("v_htmlescape", |text| escaped_len(text, peer));
    }
}

fn peer(text: &str) -> Cow<'_, str> {
    let mut escaped = String::with_capacity(text.len());
    v_htmlescape::escape_string(text, &mut escaped);
    escaped.into()
}

fn escaped_len(text: &str, escape: impl Fn(&str) -> Cow<'_, str>) -> usize {
    text.lines().map(|line| std::hint::black_box(escape(line)).len()).sum()
}
