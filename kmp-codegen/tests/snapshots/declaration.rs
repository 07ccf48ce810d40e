/// The end of a tag.
pub static END: Matcher<End> = const_kmp::__private::matcher(End);
/// The pattern of `END`.
pub struct End;
const _: () = {
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::Literal for End {
        const VALUE: Self = Self;
        const NEEDLE: &'static [u8] = b"P>";
        const IGNORE_ASCII_CASE: ::core::primitive::bool = true;
        const BORDER: usize = 0;
        type Tables = const_kmp::__private::Evaluated<Self, 2, 2>;
        #[inline]
        fn resume(mut state: usize, text: &[u8]) -> (usize, usize) {
            let end = text.len();
            let mut at = 0;
            'compare_0: loop {
                if state == 0 {
                    if at >= end {
                        return (state, at);
                    }
                    if (text[at] | 0x20) != b'p' {
                        return (0, at.wrapping_add(1));
                    }
                    at = at.wrapping_add(1);
                    state = 1;
                }
                if state == 1 {
                    if at >= end {
                        return (state, at);
                    }
                    if text[at] != b'>' {
                        state = 0;
                        continue 'compare_0;
                    }
                    at = at.wrapping_add(1);
                    state = 2;
                }
                return (state, at);
            }
        }
    }
    impl ::core::marker::Copy for End {}
    #[automatically_derived]
    impl ::core::clone::Clone for End {
        fn clone(&self) -> Self {
            *self
        }
    }
    impl ::core::fmt::Debug for End {
        #[inline]
        fn fmt(
            &self,
            __kmp_out: &mut ::core::fmt::Formatter<'_>,
        ) -> ::core::fmt::Result {
            __kmp_out.write_str("End")
        }
    }
};
