fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for __Kmp_use_to_finder_or_a_declaration {
        const IS_CODE: ::core::primitive::bool = true;
        #[inline]
        fn longest_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            match text {
                [b'\r', ..] if text.starts_with(b"\r\n\r\n") => Some((0, 4)),
                [b'\n', b'\n', ..] => Some((1, 2)),
                [b'\r', b'\r', ..] => Some((2, 2)),
                _ => None,
            }
        }
        #[inline]
        fn next(state: usize, byte: u8) -> ::core::option::Option<usize> {
            use ::core::option::Option::{None, Some};
            match (state, byte) {
                (0, b'\n') => Some(1),
                (0, b'\r') => Some(2),
                (1, b'\n') => Some(3),
                (2, b'\n') => Some(4),
                (2, b'\r') => Some(5),
                (4, b'\r') => Some(6),
                (6, b'\n') => Some(7),
                _ => None,
            }
        }
        #[inline]
        fn fail(state: usize) -> usize {
            match state {
                3 | 4 => 1,
                5 | 6 => 2,
                7 => 4,
                _ => 0,
            }
        }
        type Only = const_kmp::__private::any::Several;
        type Room = const_kmp::__private::any::InlineRoom<0, 0, 5>;
        const FIRST_NEEDLE: &'static [u8] = b"\r\n\r\n";
        const LAYOUT: &'static [u8] = b"…";
        const PROBES: &'static [u8] = b"…";
        const MACHINE: &'static [u8] = b"…";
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
