fn expression() {
    struct __Kmp_use_to_finder_or_a_declaration;
    impl const_kmp::__private::Literal for __Kmp_use_to_finder_or_a_declaration {
        const VALUE: Self = Self;
        const NEEDLE: &'static [::core::primitive::u8] = const_kmp::__private::constant_needle!(
            MARK
        );
        type Tables = const_kmp::__private::Evaluated<
            Self,
            {
                <__Kmp_use_to_finder_or_a_declaration as const_kmp::__private::Literal>::NEEDLE
                    .len()
            },
        >;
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
