//! `include_lines`: what it reads, when it reads it again, and what it says of a bad file.

use std::fs;

use crate::unoptimised::program;

#[test]
fn a_change_to_the_file_rebuilds_the_set() {
    let main = r#"
        #[deny(deprecated)]
        fn main() {
            let set = const_kmp::kmp_any!("cat" | include_lines("words.txt"), ignore_ascii_case);
            let found = set.find_iter("Bee, ant, cat").map(|found| found.needle_index());
            eprintln!("found {:?}", Vec::from_iter(found));
        }"#;
    let mut package = program("word-file", main);
    for (list, expected) in [("\u{FEFF}ant\r\n \r\nbee\rANT", "[2, 1, 0]"), ("bee\n", "[1, 0]")] {
        package = package.with("words.txt", list);
        let (_, messages) = package.try_cargo("run");
        assert!(messages.contains(&format!("found {expected}")), "{messages}");
    }
}

#[test]
fn a_bad_file_gets_an_error_with_its_path_or_its_line() {
    let too_many = String::from_iter((0..=200_000).map(|number| format!("{number}\n")));
    let too_long = format!("a\n\n{}", "b".repeat(4 << 20));
    let cases: [(&str, &[u8], &str); 5] = [
        ("wide", b"\xFF\xFEa\0", "wide`: the list is in UTF-16"),
        ("latin", b"a\ncaf\xE9", "latin`: line 2 of the list is not UTF-8"),
        ("blank", b" \n\n", "this list has no needle"),
        ("many", too_many.as_bytes(), "line 200001: `kmp_any!` takes 200000 needles"),
        ("long", too_long.as_bytes(), "line 3: the needles of `kmp_any!` may have 4 MiB"),
    ];
    let names = cases.iter().map(|case| case.0).chain(["missing", "src", "huge"]);
    let calls = names.map(|name| format!("const_kmp::kmp_any!(include_lines({name:?}));\n"));
    let package =
        program("bad-word-files", &format!("fn main() {{ {} }}", String::from_iter(calls)));
    for (name, contents, _) in cases {
        fs::write(package.0.join(name), contents).unwrap();
    }
    fs::File::create(package.0.join("huge")).unwrap().set_len(17 << 20).unwrap();

    let (_, messages) = package.try_cargo("check --message-format short");
    let missing = format!("cannot read `{}`", package.0.join("missing").display());
    let others = [&missing, "src`: it is not a file", "huge`: it is over 16 MiB"];
    for expected in cases.iter().map(|case| case.2).chain(others) {
        assert!(messages.contains(expected), "{expected}:\n{messages}");
    }
}
