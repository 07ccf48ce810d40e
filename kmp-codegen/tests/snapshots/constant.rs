fn expression() {
    struct __KmpPattern;
    impl ::core::marker::Copy for __KmpPattern {}
    #[automatically_derived]
    impl ::core::clone::Clone for __KmpPattern {
        fn clone(&self) -> Self {
            *self
        }
    }
    impl const_kmp::__private::Literal for __KmpPattern {
        const VALUE: Self = Self;
        const NEEDLE: &'static [u8] = const_kmp::__private::constant_needle!(MARK);
        type Tables = const_kmp::__private::Evaluated<
            Self,
            { <__KmpPattern as const_kmp::__private::Literal>::NEEDLE.len() },
        >;
    }
    const { const_kmp::__private::matcher(__KmpPattern) }
}
