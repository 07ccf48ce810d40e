//! The macros give an error or valid Rust, and never panic. They have no unsafe code to sanitize:
//! `cargo +nightly fuzz run --sanitizer none expand -- -len_control=0 -max_len=64`.

#![no_main]

use kmp_codegen::__private::{Expand, expand, expand_any, expand_or_report};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// A byte from 0x80 on stands for one of these, so that most inputs get past the first token.
#[rustfmt::skip]
const PHRASES: &[&str] = &[
    "const A: Matcher<B> =", "static A: SeqMatcher<B> =", "fn f =", "pub", "pub(crate)", "const",
    "#[cfg(test)]", "/// Doc.\n", "let", "r#fn", "Self", "::", "<", ">", "=", ",", ";", "-", "&",
    ", ignore_ascii_case", ", utf16", ", trace", ", algorithm =", "naive", "morris_pratt", "kmp",
    "no_repeats", "right_to_left", "\"abac\"", "\"\"", "\"é𝄞\"", "b\"\\xff\\0'\\\\\"", "c\"end\"",
    "r#\"\"\"#", "'\\u{10FFFF}'", "b'\\n'", "\"abaababaabaababaababaabaababaaba\"", "[", "]", "(",
    ")", "{", "}", "0", "1", "64", "65", "1025", "255", "256", "1u16", "128i8", "1usize", "1.5",
    "0xFFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFF_FFFFu128", "true", "false", "MARK", "concat!(\"a\")",
    "[1u32, 2, 1]", "[true, false]", "['a'; 3]", "[-1i64; 70]",
    "|", "| \"ab\"", "| b'a'..=b'z'", "| [_, 7]", "!", "_", "..", "..=", "hex", "hex(\"4? ?? 0a\")",
    ", ignore_case", ", earliest", ", leftmost_first",
    "const L: &[&str] = &[\"a\", \"bc\"];", "const T: [(u8, T); 1] =", "L", "T",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let spell = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(index) => format!(" {} ", PHRASES[index as usize % PHRASES.len()]),
        None => char::from(byte).to_string(),
    };
    if let Ok(tokens) = input.iter().map(spell).collect::<String>().parse::<TokenStream>() {
        for expand in [expand, expand_any] {
            check(expand, forwarded(tokens.clone()));
            check(expand, tokens.clone());
        }
    }
});

/// As `macro_rules!` would pass them on, with each literal in an invisible group.
fn forwarded(tokens: TokenStream) -> TokenStream {
    let wrap = |token| match token {
        TokenTree::Literal(_) => Group::new(Delimiter::None, token.into()).into(),
        other => other,
    };
    tokens.into_iter().map(wrap).collect()
}

fn check(expand: Expand, input: TokenStream) {
    let root = &quote!(::const_kmp);
    let output = expand(root, input.clone()).map(without_constants).unwrap_or_else(|error| {
        assert!(!error.to_string().is_empty());
        expand_or_report(expand, root, input.clone())
    });
    if has_malformed_header(&input) {
        return;
    }
    if let Err(error) = syn::parse2::<syn::Block>(quote!({ #output })) {
        panic!("{error}\ninput: {input}\noutput: {output}");
    }
}

/// The plain constants of a block come first, as they were written, and never name the runtime.
fn without_constants(output: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(output);
    let items = tokens.split_inclusive(|token| token.to_string() == ";");
    let is_plain = |item: &&[TokenTree]| {
        let code = quote!(#(#item)*).to_string();
        code.ends_with(';') && !code.contains("__private")
    };
    items.skip_while(is_plain).flatten().cloned().collect()
}

/// Attributes and visibilities are passed on as they were written, for the compiler to judge.
fn has_malformed_header(input: &TokenStream) -> bool {
    Vec::from_iter(input.clone()).windows(2).any(|pair| {
        let [first, TokenTree::Group(_)] = pair else { return false };
        ["#", "pub"].contains(&&*first.to_string())
            && syn::parse2::<syn::ItemStruct>(quote!(#(#pair)* struct A;)).is_err()
    })
}
