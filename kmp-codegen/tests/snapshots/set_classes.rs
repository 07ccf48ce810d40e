fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for __Kmp_use_to_finder_or_a_declaration {
        const COMPARES_IN_CODE: ::core::primitive::bool = true;
        #[inline]
        fn match_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            match text {
                [b'<', b'/', _, _, ..,
                ] if ::core::matches!(text.get(2), Some(b'P' | b'p'))
                    && ::core::matches!(text.get(3), Some(b' ' | b'>')) => Some((0, 4)),
                [b'0'..=b'9', ..] => Some((1, 1)),
                _ => None,
            }
        }
        const MACHINE_IS_CODE: ::core::primitive::bool = true;
        #[inline]
        fn positions(byte: u8) -> ::core::primitive::u64 {
            match byte {
                b' ' | b'>' => 0b0000_1000,
                b'/' => 0b0000_0010,
                b'0'..=b'9' => 0b0001_0000,
                b'<' => 0b0000_0001,
                b'P' | b'p' => 0b0000_0100,
                _ => 0,
            }
        }
        type Only = const_kmp::__private::any::Several;
        type Scratch = const_kmp::__private::any::InlineScratch<12, 10, 5>;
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
