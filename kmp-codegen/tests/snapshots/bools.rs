fn expression() {
    struct __KmpPattern;
    impl ::core::marker::Copy for __KmpPattern {}
    #[automatically_derived]
    impl ::core::clone::Clone for __KmpPattern {
        fn clone(&self) -> Self {
            *self
        }
    }
    impl const_kmp::__private::SeqLiteral for __KmpPattern {
        type Element = bool;
        const VALUE: Self = Self;
        const NEEDLE: &'static [bool] = &[true, true, false];
        const BORDER: usize = 0;
        #[inline]
        fn resume(mut state: usize, text: &[bool]) -> (usize, usize) {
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
    const { const_kmp::__private::seq_matcher(__KmpPattern) }
}
