fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for __Kmp_use_to_finder_or_a_declaration {
        const COMPARES_IN_CODE: ::core::primitive::bool = true;
        #[inline]
        fn match_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            match text {
                [b'\r', ..] if text.starts_with(b"\r\n\r\n") => Some((0, 4)),
                [b'\n', b'\n', ..] => Some((1, 2)),
                [b'\r', b'\r', ..] => Some((2, 2)),
                _ => None,
            }
        }
        const MACHINE_IS_CODE: ::core::primitive::bool = true;
        #[inline]
        fn next(state: usize, byte: u8) -> ::core::option::Option<usize> {
            use ::core::option::Option::{None, Some};
            match (state, byte) {
                (0, b'\n') => Some(1),
                (0, b'\r') => Some(2),
                (1, b'\n') => Some(7),
                (2, b'\n') => Some(3),
                (2, b'\r') => Some(4),
                (3, b'\r') => Some(5),
                (5, b'\n') => Some(6),
                _ => None,
            }
        }
        #[inline]
        fn fail(state: usize) -> usize {
            match state {
                7 | 3 => 1,
                4 | 5 => 2,
                6 => 3,
                _ => 0,
            }
        }
        type Only = const_kmp::__private::any::Several;
        type Scratch = const_kmp::__private::any::InlineScratch<0, 6, 5>;
        const TABLES: &'static const_kmp::__private::any::Tables = …;
    }
    impl ::core::marker::Copy for __Kmp_use_to_finder_or_a_declaration {}
    #[automatically_derived]
    impl ::core::clone::Clone for __Kmp_use_to_finder_or_a_declaration {
        fn clone(&self) -> Self {
            *self
        }
    }
    const { const_kmp::__private::any::matcher(__Kmp_use_to_finder_or_a_declaration) }
}
