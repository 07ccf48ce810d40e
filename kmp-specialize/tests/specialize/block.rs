/// Specialises a block, and keeps its text as a constant.
macro_rules! block {
    ($name:ident: $($items:tt)*) => {
        kmp_macro::specialize! { $($items)* }
        pub const $name: &str = stringify!($($items)*);
    };
}
