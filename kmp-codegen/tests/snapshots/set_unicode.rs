fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for __Kmp_use_to_finder_or_a_declaration {
        const COMPARES_IN_CODE: ::core::primitive::bool = true;
        #[inline]
        fn match_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            'needle_0: {
                let rest = text;
                let rest = match rest {
                    [b'o', rest @ ..] => rest,
                    [b'O', rest @ ..] => rest,
                    _ => break 'needle_0,
                };
                let rest = match rest {
                    [b'k', rest @ ..] => rest,
                    [b'K', rest @ ..] => rest,
                    [b'\xE2', b'\x84', b'\xAA', rest @ ..] => rest,
                    _ => break 'needle_0,
                };
                return Some((0, text.len() - rest.len()));
            }
            'needle_1: {
                let rest = text;
                let rest = match rest {
                    [b'\xD0', b'\xB4', rest @ ..] => rest,
                    [b'\xD0', b'\x94', rest @ ..] => rest,
                    [b'\xE1', b'\xB2', b'\x81', rest @ ..] => rest,
                    _ => break 'needle_1,
                };
                let rest = match rest {
                    [b'\xD0', b'\xB0', rest @ ..] => rest,
                    [b'\xD0', b'\x90', rest @ ..] => rest,
                    _ => break 'needle_1,
                };
                return Some((1, text.len() - rest.len()));
            }
            None
        }
        type Only = const_kmp::__private::any::Several;
        type Scratch = const_kmp::__private::any::InlineScratch<8, 6, 6>;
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
