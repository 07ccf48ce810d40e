//! `specialize!` gives an error or valid Rust, and never panics or hangs:
//! `cargo +nightly fuzz run --sanitizer none specialize -- -len_control=0 -max_len=128`.

#![no_main]

use kmp_specialize::__private::{Options, Printed, expand, residual_sources};
use proc_macro2::TokenStream;

/// A byte from 0x80 on stands for one of these, so that most inputs get past the parser.
#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "n", "x", "text", "table", "pair", "maybe", "0", "1", "255", "-1", "u128::MAX", "i8::MIN", "true",
    "'a'", "b\"ab\"", "None", "Some(x)", "[n, x]", "[0; 3]", "(n, x)", "Vec::new()", "other(n)",
    "dynamic(n)", "f(n + 1, x, text, table, pair, maybe)", "f(n, x / 2, &text[1..], table, (x, n > 1), None)",
    "+ n", "- x", "* 2", "/ n", "% x", "<< n", "== x", "< n", "&& x > 1", "|| n == 0", "as u8", "as i64",
    "as usize", "as char", ".len()", ".is_empty()", ".concat()", ".to_vec()", ".contains(&x)", ".min(n)",
    ".wrapping_sub(x)", ".wrapping_neg()", ".0", "[0]", "[n as usize]", "[1..]", "[..=x as usize]",
    "let y =", "let mut n =", "let mut text =", "let y: u8;", "let (a, b) =", "let Some(y) = maybe else { return 0 };",
    "y", "x =", "n +=", "x += 1;", "n += 1;", "n = x;", "text = &text[1..];", "pair = (n, x > 0);", "maybe = Some(n);",
    "other(x);", "if x > 0 {", "if n < 3 {", "if let Some(y) = maybe {", "} else {", "while x > n {", "while n < 9 {",
    "loop {", "'a: loop {", "'a: {", "for i in 0..x {", "for i in n..=3 {", "for i in 0.. {", "match x {",
    "match (n, maybe) {", "0 | 2..=4 =>", "(_, Some(y)) | (y, None) =>", "y if y > n =>", "_ =>", "break;",
    "break 'a", "continue;", "return n;", "return", "}", "};", "(", ")", "[", "]", "&", "!", ",", ";",
    "let v = [text, table].concat(); let text = &v[..];", "} fn h(n: u8) -> u8 {", "h(x)", "h(n)",
    "let mut t = vec![n; 3];", "t[x as usize] |= n;", "t.push(x);", "t.pop()", "for (i, &y) in", ".iter()", ".enumerate()",
    ".rev()", ".zip(table)", ".windows(2)", ".position(|y|", ".first()", ".unwrap()", "[y, rest @ ..] =>", "assert!(",
    "const N: usize = 2;", "let g = other(1);",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let spell = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(index) => format!(" {} ", PHRASES[index as usize % PHRASES.len()]),
        None => char::from(byte).to_string(),
    };
    let mut text: String = input.iter().map(spell).collect();
    check(&text);
    text += &"}".repeat(text.matches('{').count().saturating_sub(text.matches('}').count()));
    check(&format!(
        "fn f(mut n: u8, mut x: u8, mut text: &[u8], table: &[u8], mut pair: (u8, bool), \
         mut maybe: Option<u8>) -> u8 {{ {text}; x }} fn g = f(1, _, _, b\"abac\", (2, true), _);"
    ));
});

fn check(block: &str) {
    let Ok(tokens) = block.parse::<TokenStream>() else { return };
    let options = Options { limit_divisor: Some(500), ..Options::default() };
    let Ok(sources) = residual_sources(tokens.clone(), options) else { return };
    for Printed { source, .. } in sources {
        if let Err(error) = syn::parse_file(&source) {
            panic!("{error}\ninput: {block}\noutput: {source}");
        }
    }
    let (items, outcome) = expand(tokens, options);
    if let Err(error) = outcome.and_then(|()| syn::parse2::<syn::File>(items.clone()).map(drop)) {
        panic!("{error}\ninput: {block}\noutput: {items}");
    }
}
