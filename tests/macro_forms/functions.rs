//! The `fn` form. The papers' claims about it are tested in kmp-codegen.

use const_kmp::kmp;

#[test]
fn a_function_is_const() {
    kmp! {
        fn find_abac = "abac";
        pub(crate) const fn r#match = b'x', algorithm = right_to_left;
        fn find_nothing = "";
    }
    const FOUND: [Option<usize>; 3] = [find_abac(b"ababac"), r#match(b"abc"), find_nothing(b"")];
    assert_eq!(FOUND, [Some(2), None, Some(0)]);
}

#[test]
fn every_algorithm_can_ignore_case_and_folds_only_letters() {
    macro_rules! check {
        ($($algorithm:ident)*) => {$({
            kmp! { fn find = "aA[a", algorithm = $algorithm, ignore_ascii_case; }
            for text in crate::texts(b"aA[{", 6) {
                let first = text.windows(4).position(|window| window.eq_ignore_ascii_case(b"aA[a"));
                assert_eq!(find(&text), first);
            }
        })*};
    }
    check!(naive morris_pratt kmp no_repeats right_to_left);
}

#[test]
fn a_function_takes_slices_of_its_needles_elements() {
    kmp! {
        fn numbers = [-1i64, -1, 2], algorithm = no_repeats;
        fn wide = "É-a", utf16, ignore_ascii_case;
    }
    assert_eq!(numbers(&[-1, -1, -1, 2]), Some(1));
    // Neither the other case of É nor a unit whose low byte is a letter is a match.
    let text: Vec<u16> = "é-a É-š É-A".encode_utf16().collect();
    assert_eq!(wide(&text), Some(8));
}

#[test]
fn a_trace_reports_the_needle_as_it_was_written() {
    kmp! { fn traced = "aB", trace, ignore_ascii_case; }
    let mut comparisons = Vec::new();
    assert_eq!(traced(b"AAb", |at, byte| comparisons.push((at, byte))), Some(1));
    assert_eq!(comparisons, [(0, b'a'), (1, b'B'), (1, b'a'), (2, b'B')]);
}

#[test]
fn the_deepest_nest_of_loops_compiles() {
    kmp! { fn find = [7; 64], algorithm = morris_pratt; }
    assert_eq!(find(&[&[7; 63][..], &[0], &[7; 64]].concat()), Some(64));
}
