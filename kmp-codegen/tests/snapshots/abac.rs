fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::Literal for __Kmp_use_to_finder_or_a_declaration {
        const VALUE: Self = Self;
        const NEEDLE: &'static [u8] = b"abac";
        const BORDER: usize = 0;
        type Tables = const_kmp::__private::Evaluated<Self, 4>;
        #[inline]
        fn resume(mut state: usize, text: &[u8]) -> (usize, usize) {
            let end = text.len();
            let mut at = 0;
            'compare_0: loop {
                if state == 0 {
                    if at >= end {
                        return (state, at);
                    }
                    if text[at] != b'a' {
                        return (0, at.wrapping_add(1));
                    }
                    at = at.wrapping_add(1);
                    state = 1;
                }
                'compare_1: loop {
                    if state == 1 {
                        if at >= end {
                            return (state, at);
                        }
                        if text[at] != b'b' {
                            state = 0;
                            continue 'compare_0;
                        }
                        at = at.wrapping_add(1);
                        state = 2;
                    }
                    if state == 2 {
                        if at >= end {
                            return (state, at);
                        }
                        if text[at] != b'a' {
                            return (0, at.wrapping_add(1));
                        }
                        at = at.wrapping_add(1);
                        state = 3;
                    }
                    if state == 3 {
                        if at >= end {
                            return (state, at);
                        }
                        if text[at] != b'c' {
                            state = 1;
                            continue 'compare_1;
                        }
                        at = at.wrapping_add(1);
                        state = 4;
                    }
                    return (state, at);
                }
            }
        }
    }
    impl ::core::marker::Copy for __Kmp_use_to_finder_or_a_declaration {}
    #[automatically_derived]
    impl ::core::clone::Clone for __Kmp_use_to_finder_or_a_declaration {
        fn clone(&self) -> Self {
            *self
        }
    }
    const_kmp::Matcher::<__Kmp_use_to_finder_or_a_declaration>::__CONSTANT
}
