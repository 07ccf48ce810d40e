//! Callers whose items have the names that an expansion uses.

#![allow(dead_code, nonstandard_style, unused_imports, unused_macros)]
#![allow(clippy::builtin_type_shadow)]

macro_rules! every_form_works {
    () => {
        const MARK: &::core::primitive::str = "ab";

        ::const_kmp::kmp! {
            const SHORT: ::const_kmp::Matcher<Short> = "ab", ignore_ascii_case;
            static LONG: ::const_kmp::Matcher<Long> = [b'a'; 2000], ignore_ascii_case;
            const NAMED: ::const_kmp::Matcher<Named> = MARK, ignore_ascii_case;
            const WIDE: ::const_kmp::SeqMatcher<Wide> = [100_000_usize; 2];
            const BITS: ::const_kmp::SeqMatcher<Bits> = [true; 70];
            fn plain = "ab";
            fn empty = "", trace;
            fn traced = "ab", trace, utf16;
            fn wide = [100_000_usize];
        }

        ::const_kmp::kmp_any! {
            const WORDS: ::const_kmp::any::Matcher<Words> = "ab" | "bb", ignore_ascii_case;
            static CLASSES: ::const_kmp::any::Matcher<Classes> = [b'a', !b'a'];
        }

        struct Holder;

        impl Holder {
            ::const_kmp::kmp! { fn associated = "ab"; }
        }

        #[cfg(feature = "unicode")]
        #[test]
        fn folding_unicode_works() {
            ::core::assert!(::const_kmp::kmp_any!("σk", ignore_case).is_match("ςK"));
        }

        #[test]
        fn every_form_works() {
            ::core::assert_eq!(
                [
                    ::const_kmp::kmp!("ab").find("aab"),
                    ::const_kmp::kmp!(MARK).find("aab"),
                    ::const_kmp::kmp!(['b']).find(&['a', 'b']),
                    SHORT.find("aAB"),
                    LONG.rfind(&[b'A'; 2001]),
                    NAMED.find("aAB"),
                    WIDE.find(&[0, 100_000, 100_000]),
                    BITS.find_overlapping_iter(&[true; 71]).nth(1),
                    plain(b"aab"),
                    empty(b"", |_, _| {}).map(|start| start + 1),
                    traced(&[97, 97, 98], |_, _| {}),
                    wide(&[0, 100_000]),
                    Holder::associated(b"aab"),
                    WORDS.find("aAB").map(|__kmp_found| __kmp_found.start()),
                    CLASSES.find("aab").map(|__kmp_found| __kmp_found.start()),
                    ::const_kmp::kmp_any!("ab").find("aab").map(|__kmp_found| __kmp_found.start()),
                    ::const_kmp::kmp_any!([_; 70]).find(&[0; 70]).map(|_| 1),
                ],
                [::core::option::Option::Some(1); 17]
            );
        }
    };
}

macro_rules! with_each_variable_as {
    ($declare:ident) => {
        $declare! { state text end at rest needle compared constant f formatter _text byte None Some }
        every_form_works!();
    };
}

mod statics {
    macro_rules! statics { ($($name:ident)*) => { $(static $name: u8 = 0;)* }; }
    with_each_variable_as!(statics);
}

mod constants {
    macro_rules! constants { ($($name:ident)*) => { $(const $name: usize = 0;)* }; }
    with_each_variable_as!(constants);

    #[test]
    fn a_needle_can_have_the_name_of_one_of_our_variables() {
        const text: &str = "ab";
        const constant: &str = "b";
        assert_eq!(const_kmp::kmp!(text).find("aab"), Option::Some(1));
        assert_eq!(const_kmp::kmp!(constant).find("aab"), Option::Some(2));
    }
}

mod unit_structs {
    macro_rules! unit_structs { ($($name:ident)*) => { $(struct $name;)* }; }
    with_each_variable_as!(unit_structs);
}

mod variants {
    macro_rules! variants { ($($name:ident)*) => { enum Mine { $($name(u8)),* } use Mine::*; }; }
    with_each_variable_as!(variants);
}

mod types_and_macros {
    macro_rules! types { ($($name:ident)*) => { $(struct $name {})* }; }
    types! { u8 u16 u64 usize bool char str Option FnMut Copy Clone Debug Literal Set core const_kmp }
    macro_rules! macros { ($($name:ident)*) => { $(macro_rules! $name { () => {}; })* }; }
    macros! { assert matches constant_needle }
    every_form_works!();
}

mod methods {
    trait Greedy: Sized {
        fn bytes(self) {}
        fn len(self) {}
        fn read(self) {}
        fn wrapping_add(self) {}
        fn write_str(self) {}
    }
    impl<T> Greedy for T {}
    every_form_works!();
}

#[test]
fn type_parameters_can_have_the_names_of_primitives() {
    fn find<u8: AsRef<[core::primitive::u8]>, usize>(text: u8, _: usize) -> bool {
        const_kmp::kmp!("ab").is_match(&text)
    }
    assert!(find("aab", ()));
}

mod pattern_types {
    const_kmp::kmp_any! {
        const A: const_kmp::any::Matcher<Option> = "a" | "ab";
        const B: const_kmp::any::Matcher<None> = "a";
        const C: const_kmp::any::Matcher<u64> = [b'a', _];
        const D: const_kmp::any::Matcher<byte> = "ab" | "b";
        const E: const_kmp::any::Matcher<Some> = "b" | "a";
    }

    #[test]
    fn a_sets_type_can_have_a_name_that_its_expansion_uses() {
        assert_eq!(
            [A.count("ab"), B.count("ab"), C.count("ab"), D.count("ab"), E.count("a")],
            [1; 5]
        );
    }
}
