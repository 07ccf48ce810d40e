//! What the generator writes. `UPDATE_EXPECT=1` records new snapshots.

use std::fs;
use std::process::Command;

use kmp_codegen::__private::{expand, expand_any};
use kmp_codegen::{Algorithm, Function};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

fn expansion(input: TokenStream) -> syn::Result<TokenStream> {
    expand(&quote!(const_kmp), input)
}

/// An expansion as a file, with a function around it if it is an expression.
fn as_file(code: &TokenStream) -> syn::Result<syn::File> {
    syn::parse2(code.clone()).or_else(|_| syn::parse2(quote!(fn expression() #code)))
}

fn set_expansion(input: TokenStream) -> syn::Result<TokenStream> {
    expand_any(&quote!(const_kmp), input)
}

fn snapshot(name: &str, input: TokenStream) {
    compare(name, &prettyplease::unparse(&as_file(&expansion(input).unwrap()).unwrap()));
}

/// With the tables left out, since tuning the prefilter changes them and nobody reads them.
fn set_snapshot(name: &str, input: TokenStream) {
    let formatted = prettyplease::unparse(&as_file(&set_expansion(input).unwrap()).unwrap());
    let (before, tables) = formatted.split_once("::Tables = {").unwrap();
    let indent = before.lines().last().unwrap().split("const").next().unwrap();
    let after = tables.split_once(&format!("\n{indent}}};")).unwrap().1;
    compare(name, &format!("{before}::Tables = …;{after}"));
}

fn compare(name: &str, formatted: &str) {
    expect_test::expect_file![format!("snapshots/{name}.rs")].assert_eq(formatted);
}

#[test]
fn snapshots() {
    snapshot("abac", quote!("abac"));
    snapshot("constant", quote!(MARK));
    snapshot("bools", quote!([true, true, false]));
    snapshot(
        "declaration",
        quote! {
            /// The end of a tag.
            pub static END: Matcher<End> = "P>", ignore_ascii_case;
        },
    );
    snapshot(
        "functions",
        quote! {
            fn naive = "abac", algorithm = naive;
            fn morris_pratt = "abac", algorithm = morris_pratt;
            fn kmp = "abac";
            fn no_repeats = "abac", algorithm = no_repeats, trace;
            fn right_to_left = "abac", algorithm = right_to_left;
        },
    );
}

#[test]
fn snapshots_of_sets() {
    set_snapshot("set_plain", quote!("\r\n\r\n" | "\n\n" | "\r\r"));
    set_snapshot("set_classes", quote!(["</p", b' ' | b'>'] | b'0'..=b'9', ignore_ascii_case));
    set_snapshot(
        "set_tables",
        quote!(
            pub const LONG: any::Matcher<Long> = "a" | [b'b'; 100];
        ),
    );
}

#[test]
#[cfg(feature = "unicode")]
fn snapshot_of_a_set_that_ignores_unicode_case() {
    set_snapshot("set_unicode", quote!("ok" | "да", ignore_case));
}

#[test]
fn a_small_set_is_code_and_a_large_one_is_compact() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut expand_words = |count: usize| {
        let word = |_| format!("{:?}", String::from_iter((0..8).map(|_| rng.lowercase())));
        let input = Vec::from_iter((0..count).map(word)).join(" | ");
        set_expansion(input.parse().unwrap()).unwrap().to_string()
    };
    let (small, large) = (expand_words(32), expand_words(4096));
    assert!(["fn match_at", "fn next"].iter().all(|it| small.contains(it) && !large.contains(it)));
    assert!(large.len() < 100 * 8 * 4096, "{}", large.len());
}

#[test]
fn the_readme_shows_the_machine_of_the_snapshot() {
    let readme = include_str!("../../README.md");
    let shown =
        &readme[readme.find("fn resume").unwrap()..readme.find("assert_eq!(resume").unwrap()];
    let words = |code: &str| code.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words(include_str!("snapshots/abac.rs")).contains(&words(shown)));
}

#[test]
fn every_literal_of_up_to_64_bytes_is_compared_in_code() {
    let mut rng = fastrand::Rng::with_seed(64);
    for len in 1..=64 {
        let needle: Vec<u8> = (0..len).map(|_| rng.u8(..)).collect();
        let literal = Literal::byte_string(&needle);
        let code = expansion(quote!(#literal)).unwrap().to_string();
        let (_, machine) = code.split_once("fn resume").unwrap();

        let states: Vec<_> = machine.split("text [at] != ").skip(1).collect();
        assert_eq!(states.len(), len);
        for (state, &byte) in states.iter().zip(&needle) {
            assert!(state.starts_with(&Literal::byte_character(byte).to_string()));
        }
        assert!(
            !["unsafe", "allow", "resume", "Borders"].iter().any(|word| machine.contains(word))
        );
    }
}

#[test]
fn pointer_sized_elements_are_checked_against_the_target() {
    let cases = [
        (quote!([65_535usize]), None),
        (quote!([-32_768isize, 32_767]), None),
        (quote!([0xFFFF_FFFF_FFFFu64]), None),
        (quote!([1usize, 0xFFFF_FFFF]), Some(32)),
        (quote!([0x1_0000_0000usize; 100]), Some(33)),
        (quote!([-0x8000_0000isize]), Some(32)),
        (quote!(fn find = [0x8000_0000isize];), Some(33)),
    ];
    for (input, bits) in cases {
        let code = expansion(input).unwrap().to_string();
        let checked = code.split_once("BITS >= ").map(|(_, rest)| rest[..2].parse().unwrap());
        assert_eq!(checked, bits, "{code}");
    }
}

#[test]
fn any_input_gives_an_error_or_valid_rust() {
    let pieces = r#"
        "ab" "" b"\xff" c"a" 'é' b'\'' 7 -7 1.5 true [1u8,2] [-1i8;3] [true,false] ['a',1] [] ("a") ()
        , , , ; ; = = : < > & :: # #[cfg(x)] {} MARK Self r#fn pub pub(crate) const static fn let
        Matcher<P> SeqMatcher<_> ignore_ascii_case utf16 trace algorithm naive"#;
    let valid = [
        r#""ab" , ignore_ascii_case"#,
        r#"pub const X : Matcher<P> = "ab" , ignore_ascii_case ;"#,
        r#"fn x = "ab" , algorithm = naive , trace ; fn y = 'a' , utf16"#,
    ];
    check_mutations(expansion, &valid, pieces);
}

#[test]
fn any_input_of_a_set_gives_an_error_or_valid_rust() {
    let pieces = r#"
        "ab" "" b"\xff" 'é' 'a' b'\'' 7 -7 256 1.5 _ _ ! ! | | | .. ..= . , , ; & [] () (1|2) [_;3] [;]
        [1,_] ["a","b"] [,] (|) [!] hex hex("4?") hex() ("a") MARK const fn = ignore_case"#;
    let valid = [
        r#""ab" | 1 ..= 7 | ! 'a' , ignore_ascii_case"#,
        r#"const X : any::Matcher<P> = _ | hex("00") | "a" | "b" | 9 ;"#,
    ];
    // What is no set is passed on as it was written, for the compiler to judge.
    let generated = |input| {
        let code = set_expansion(input)?;
        Ok(if code.to_string().contains("__private") {
            code
        } else {
            quote!(
                const _: () = ();
            )
        })
    };
    check_mutations(generated, &valid, pieces);
}

/// Changes a word or two of a valid input, many times over.
fn check_mutations(
    expansion: fn(TokenStream) -> syn::Result<TokenStream>,
    valid: &[&str],
    pieces: &str,
) {
    let pieces = Vec::from_iter(pieces.split_whitespace());
    let mut rng = fastrand::Rng::with_seed(2004);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..10_000 {
        let mut words: Vec<_> = rng.choice(valid).unwrap().split(' ').collect();
        for _ in 0..rng.usize(1..=2) {
            let at = rng.usize(..words.len());
            words.splice(at..at + rng.usize(0..=1), rng.choice(&pieces).copied());
        }
        let input = words.join(" ");
        match expansion(input.parse().unwrap()).map(|code| as_file(&code)) {
            Ok(Ok(_)) => accepted += 1,
            Ok(Err(error)) => panic!("`{input}` expands to invalid Rust: {error}"),
            Err(_) => refused += 1,
        }
    }
    assert!(accepted > 300 && refused > 1000, "{accepted} accepted, {refused} refused");
}

#[test]
fn only_names_that_compile_cleanly_are_taken() {
    let is_taken = |name: &str| Function::new(name, "a").to_source().is_ok();
    assert!(["find", "find_2", "_private", "r#match", "text"].into_iter().all(is_taken));
    let refused =
        ["", "_", "2nd", "Find", "a b", "a__b", "fn", "gen", "r#self", "r#", "é", "a(){}"];
    assert_eq!(refused.into_iter().find(|name| is_taken(name)), None);
}

#[test]
fn the_deepest_function_is_written_from_a_small_stack() {
    let write = || Function::new("find", [7; 64]).algorithm(Algorithm::MorrisPratt).to_source();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(write).unwrap();
    assert!(thread.join().unwrap().unwrap().contains("'compare_62: loop"));
}

#[test]
fn written_source_stands_alone_without_a_warning() {
    let needles: [&[u8]; 7] =
        [b"", b"a", b"abacabad", b"\"'\\\r\n\0\xff", b"*/ `[x]` <b> ```", b"http://a.b", &[7; 64]];
    let (mut source, mut checks) = (String::new(), String::new());
    for (index, needle) in needles.into_iter().enumerate() {
        for &algorithm in Algorithm::ALL {
            let name = format!("{algorithm}_{index}");
            let function = Function::new(&name, needle).algorithm(algorithm);
            source += &function.ignore_ascii_case(index % 2 == 1).to_source().unwrap();

            let (text, start) = ([b"~", needle].concat(), usize::from(!needle.is_empty()));
            checks += &format!("assert!(matches!({name}(&{text:?}), Some({start})));\n");
        }
    }
    let directory = env!("CARGO_TARGET_TMPDIR");
    let file = format!("//! Searches.\n#![no_std]\n{source}\nconst _: () = {{\n{checks}}};\n");
    fs::write(format!("{directory}/standalone.rs"), file).unwrap();

    let clippy = "--emit=metadata -Dclippy::pedantic -Aclippy::too_many_lines";
    for (tool, flags) in [("clippy-driver", clippy), ("rustdoc", "--out-dir=standalone-docs")] {
        let output = Command::new(tool)
            .args(["standalone.rs", "--crate-type=lib", "--edition=2024", "-Dwarnings"])
            .args(flags.split(' '))
            .current_dir(directory)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn written_source_is_safe_from_the_names_around_it_in_every_edition() {
    let write = |name| Function::new(name, "ab").to_source().unwrap();
    let source = ["find", "_find", "find_", "r#match"].map(write).concat();
    let file = format!(
        "#![allow(dead_code)]
        #[allow(nonstandard_style)]
        mod theirs {{
            pub static text: i8 = 0; pub const end: i8 = 0; pub struct at; pub struct None;
            pub struct Some; pub struct Option; pub struct u8; pub struct usize; pub mod core {{}}
            pub mod find {{}}
        }}
        #[allow(unused_imports)]
        use theirs::*;
        {source}
        pub fn in_a_function() {{ {source} }}
        const _: () = assert!(find(b\"aab\").unwrap() == 1);"
    );
    let directory = env!("CARGO_TARGET_TMPDIR");
    fs::write(format!("{directory}/surrounded.rs"), file).unwrap();
    for edition in ["2015", "2018", "2021", "2024"] {
        let output = Command::new("rustc")
            .args(["surrounded.rs", "--crate-type=lib", "--emit=metadata", "-Dwarnings"])
            .args(["--edition", edition])
            .current_dir(directory)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn source_written_by_the_first_release_still_works() {
    mod frozen {
        include!("frozen/0.1.0.rs");
    }
    use frozen::*;

    for find in [naive, morris_pratt, kmp, no_repeats, right_to_left] {
        assert_eq!([find(b"abac"), find(b"aababacabac"), find(b"ababa")], [Some(0), Some(3), None]);
    }
    let at_compile_time = const { folded(b"ab{ Ab[") };
    assert_eq!(at_compile_time, Some(4));
    assert_eq!(escaped(b"\0\0\xff'\\"), Some(1));
    assert_eq!(empty(b""), Some(0));
}

#[test]
fn source_written_by_the_second_release_still_works() {
    mod frozen {
        include!("frozen/0.1.0-b2beea9.rs");
    }
    use frozen::*;

    for find in [naive, morris_pratt, kmp, no_repeats, right_to_left, specialised] {
        assert_eq!((find(b"ababac"), find(b"ababab")), (Some(2), None));
    }
    assert_eq!((folded(b"ab{Ab["), empty(b"a")), (Some(3), Some(0)));
    assert_eq!((cube(5), ackermann_2(3), weight(&[0, 1, 2, 3])), (125, 9, 18));
}
