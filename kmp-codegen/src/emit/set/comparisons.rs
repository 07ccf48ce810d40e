//! The code that verifies a candidate: which needle, if any, matches at the start of a text.

use kmp_runtime::__private::any::Class;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::class::class_pattern;
use crate::emit::number;
use crate::request::Set;

const SHORTEST_STRING: usize = 4;

/// One arm for each needle, in the order in which the rule prefers them.
pub(super) fn match_at(set: &Set) -> TokenStream {
    let fold = set.plan.ignores_ascii_case();
    let arms = set.reported().map(|(index, needle)| {
        let classes = Vec::from_iter((0..needle.positions()).map(|at| needle.class(at, fold)));
        let (test, index, len) = (arm_test(&classes), number(index), number(classes.len()));
        quote!(#test => Some((#index, #len)),)
    });
    quote! {
        #[inline]
        fn match_at(text: &[u8]) -> ::core::option::Option<(usize, usize)> {
            use ::core::option::Option::{None, Some};
            match text {
                #(#arms)*
                _ => None,
            }
        }
    }
}

/// A pattern is compared a byte at a time, and a string a word at a time.
///
/// Classes go in the guard, because rustc's check of a slice pattern doubles with each or-pattern
/// in it. A simple first class stays, so that the `match` can branch on the first byte.
fn arm_test(classes: &[Class]) -> TokenStream {
    let bytes: Option<Vec<u8>> = classes.iter().map(|class| class.only()).collect();
    if let Some(bytes) = bytes.filter(|bytes| bytes.len() >= SHORTEST_STRING) {
        let (first, string) = (class_pattern(classes[0]), Literal::byte_string(&bytes));
        return quote!([#first, ..] if text.starts_with(#string));
    }
    let (mut patterns, mut tests) = (Vec::new(), Vec::new());
    for (at, &class) in classes.iter().enumerate() {
        let pattern = class_pattern(class);
        // rustc copies the guard for each alternative of the pattern.
        let may_lead = class.len() <= 2 || class.ranges().count() == 1 || classes.len() == 1;
        if class.len() == 1 || class == Class::ALL || (at == 0 && may_lead) {
            patterns.push(pattern);
        } else {
            let at = number(at);
            patterns.push(quote!(_));
            tests.push(quote!(::core::matches!(text.get(#at), Some(#pattern))));
        }
    }
    let guard = (!tests.is_empty()).then(|| quote!(if #(#tests)&&*));
    quote!([#(#patterns,)* ..] #guard)
}
