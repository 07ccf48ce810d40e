//! The machine of a small set, as code.

use kmp_runtime::__private::any::{Class, Machine, Plan, Position, State, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::class::class_pattern;
use crate::emit::number;

pub(super) fn functions(plan: &Plan, tables: &Tables) -> TokenStream {
    match plan.machine(tables) {
        Machine::Trie(states) => {
            let (next, fail) = (next(&states, plan.ignores_ascii_case()), fail(&states));
            quote!(#next #fail)
        }
        Machine::Shift(positions) => shift(&positions),
    }
}

/// The edges of the trie.
fn next(states: &[State], fold: bool) -> TokenStream {
    let arms = states.iter().flat_map(|state| {
        state.edges.iter().map(move |&(byte, to)| {
            let class = if fold { Class::of(byte).folded() } else { Class::of(byte) };
            let (from, bytes, to) =
                (number(state.slot), class_pattern(class), number(states[to].slot));
            quote!((#from, #bytes) => Some(#to),)
        })
    });
    quote! {
        #[inline]
        fn next(state: usize, byte: u8) -> ::core::option::Option<usize> {
            use ::core::option::Option::{None, Some};
            match (state, byte) {
                #(#arms)*
                _ => None,
            }
        }
    }
}

/// The failure table, unless each state falls back to the root as the trait assumes.
fn fail(states: &[State]) -> Option<TokenStream> {
    let targets = states.iter().map(|state| (number(state.slot), states[state.fail].slot));
    let arms = grouped(targets).into_iter().map(|(to, from)| {
        let to = number(to);
        quote!(#(#from)|* => #to,)
    });
    (arms.len() > 0).then(|| {
        quote! {
            #[inline]
            fn fail(state: usize) -> usize {
                match state {
                    #(#arms)*
                    _ => 0,
                }
            }
        }
    })
}

/// For each byte, the positions that take it.
fn shift(positions: &[Position]) -> TokenStream {
    let mask = |byte| {
        positions.iter().rev().fold(0, |mask, it| (mask << 1) | u64::from(it.class.contains(byte)))
    };
    let groups = grouped((0..=u8::MAX).map(|byte| (byte, mask(byte))));
    let is_total = groups.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() == 256;
    let arms = groups.into_iter().map(|(mask, bytes)| {
        let (bytes, mask) = (class_pattern(bytes.into_iter().collect()), binary(mask, positions));
        quote!(#bytes => #mask,)
    });
    let others = (!is_total).then(|| quote!(_ => 0,));
    quote! {
        #[inline]
        fn positions(byte: u8) -> ::core::primitive::u64 {
            match byte {
                #(#arms)*
                #others
            }
        }
    }
}

/// A digit for each position, in fours.
fn binary(mask: u64, positions: &[Position]) -> Literal {
    let fours = (0..positions.len().div_ceil(4)).rev();
    let digits = Vec::from_iter(fours.map(|four| format!("{:04b}", (mask >> (4 * four)) & 0xF)));
    format!("0b{}", digits.join("_")).parse().unwrap_or_else(|_| Literal::u64_unsuffixed(mask))
}

/// The keys of each value but zero, in the order in which the values first come.
fn grouped<K, V: Default + PartialEq>(pairs: impl Iterator<Item = (K, V)>) -> Vec<(V, Vec<K>)> {
    let mut groups: Vec<(V, Vec<K>)> = Vec::new();
    for (key, value) in pairs.filter(|(_, value)| *value != V::default()) {
        match groups.iter_mut().find(|(other, _)| *other == value) {
            Some((_, keys)) => keys.push(key),
            None => groups.push((value, vec![key])),
        }
    }
    groups
}
