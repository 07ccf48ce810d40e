pub const LONG: any::Matcher<Long> = const_kmp::__private::any::matcher(Long);
/// The pattern of `LONG`.
pub struct Long;
const _: () = {
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for Long {
        type Only = const_kmp::__private::any::Several;
        type Scratch = const_kmp::__private::any::InlineScratch<0, 202, 149>;
        const TABLES: &'static const_kmp::__private::any::Tables = …;
    }
    impl ::core::marker::Copy for Long {}
    #[automatically_derived]
    impl ::core::clone::Clone for Long {
        fn clone(&self) -> Self {
            *self
        }
    }
    impl ::core::fmt::Debug for Long {
        #[inline]
        fn fmt(
            &self,
            __kmp_out: &mut ::core::fmt::Formatter<'_>,
        ) -> ::core::fmt::Result {
            __kmp_out.write_str("Long")
        }
    }
};
