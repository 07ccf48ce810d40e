fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::SeqLiteral for __Kmp_use_to_finder_or_a_declaration {
        type Element = ::core::primitive::bool;
        const VALUE: Self = Self;
        const NEEDLE: &'static [::core::primitive::bool] = &[true, true, false];
        const BORDER: usize = 0;
        #[inline]
        fn resume(mut state: usize, text: &[::core::primitive::bool]) -> (usize, usize) {
            let end = text.len();
            let mut at = 0;
            if state == 0 {
                if at >= end {
                    return (state, at);
                }
                if text[at] != true {
                    return (0, at.wrapping_add(1));
                }
                at = at.wrapping_add(1);
                state = 1;
            }
            if state == 1 {
                if at >= end {
                    return (state, at);
                }
                if text[at] != true {
                    return (0, at.wrapping_add(1));
                }
                at = at.wrapping_add(1);
                state = 2;
            }
            'compare_2: loop {
                if state == 2 {
                    if at >= end {
                        return (state, at);
                    }
                    if text[at] != false {
                        at = at.wrapping_add(1);
                        state = 2;
                        continue 'compare_2;
                    }
                    at = at.wrapping_add(1);
                    state = 3;
                }
                return (state, at);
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
    const { const_kmp::__private::seq_matcher(__Kmp_use_to_finder_or_a_declaration) }
}
