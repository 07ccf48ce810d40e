pub const LONG: any::Matcher<Long> = const_kmp::__private::any::matcher(Long);
/// The pattern of `LONG`.
pub struct Long;
const _: () = {
    use const_kmp::__private::reclaimed::*;
    impl const_kmp::__private::any::Set for Long {
        type Only = const_kmp::__private::any::Several;
        type Room = const_kmp::__private::any::InlineRoom<0, 0, 149>;
        const FIRST_NEEDLE: &'static [u8] = b"a";
        const LAYOUT: &'static [u8] = b"…";
        const PROBES: &'static [u8] = b"…";
        const MACHINE: &'static [u8] = b"…";
        const COMPARISONS: &'static [u8] = b"…";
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
