//! A plan as code: the one emitter behind every generated machine.
//!
//! The states follow one another, so a successful comparison just runs on. A mismatch only ever
//! goes back, so each state that one can lead to opens a loop, `'compare_1`, and the jump is a
//! `continue`. A `loop` over `match state` would pay for an indirect jump at every element.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::literal::{literal, number};
use crate::needle::{Needle, as_letter};
use crate::plan::{Direction, Jump, Plan};

/// How a machine starts and stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Protocol {
    /// `(text) -> Option<usize>`: from the start of the text to the first match.
    Find,
    /// `(state, text) -> (state, taken)`, as the runtime defines it. For forward plans only.
    Resume,
}

pub(super) struct Machine<'a> {
    pub(super) needle: &'a Needle,
    pub(super) plan: &'a Plan,
    pub(super) protocol: Protocol,
    pub(super) ignore_ascii_case: bool,
    /// Whether to call `compared` before each comparison.
    pub(super) trace: bool,
}

impl Machine<'_> {
    /// The body of a function. The needle is not empty.
    pub(super) fn body(&self) -> TokenStream {
        let order = self.plan.order();
        let targets = self.loop_heads();
        let len = number(order.len());
        let found = match (self.protocol, self.plan.direction) {
            (Protocol::Resume, _) => quote!(return (state, at);),
            (Protocol::Find, Direction::Forward) => quote!(return Some(at - #len);),
            (Protocol::Find, Direction::Backward) => quote!(return Some(at);),
        };
        let states = order.iter().rev().fold(found, |later, &state| {
            let code = self.state(state);
            if targets[state] {
                let label = label(state);
                quote!(#label: loop { #code #later })
            } else {
                quote!(#code #later)
            }
        });
        let start = number(order[0]);
        quote! {
            let end = text.len();
            let mut at = #start;
            #states
        }
    }

    /// For each state, whether some `continue` leads to it.
    fn loop_heads(&self) -> Vec<bool> {
        let mut heads = vec![false; self.plan.states.len()];
        for state in &self.plan.states {
            let jumps = state.retries.iter().map(|&retry| Jump::past(retry)).chain([state.jump]);
            jumps.filter(|&jump| !self.leaves(jump)).for_each(|jump| heads[jump.state] = true);
        }
        heads
    }

    /// Whether a jump hands the search back to the scan.
    fn leaves(&self, jump: Jump) -> bool {
        self.protocol == Protocol::Resume && jump == Jump::SKIP
    }

    fn state(&self, index: usize) -> TokenStream {
        let state = &self.plan.states[index];
        let retries = state
            .retries
            .iter()
            .map(|&retry| self.compare(retry, &quote!(==), &self.jump(Jump::past(retry))));
        let mismatch = retries.chain([self.jump(state.jump)]).collect();
        let compare = self.compare(index, &quote!(!=), &mismatch);
        let step = match self.plan.direction {
            Direction::Forward => self.step(1),
            Direction::Backward => self.step(self.plan.after(index).map_or(0, |next| next.step)),
        };
        match self.protocol {
            Protocol::Find => quote! {
                if at >= end { return None; }
                #compare
                #step
            },
            // The guard picks the state to start in. After that the optimiser knows its outcome.
            Protocol::Resume => {
                let (this, next) = (number(index), number(index + 1));
                quote! {
                    if state == #this {
                        if at >= end { return (state, at); }
                        #compare
                        #step
                        state = #next;
                    }
                }
            }
        }
    }

    /// Runs `then` if the text under the cursor stands in `relation` to the needle's element.
    fn compare(&self, index: usize, relation: &TokenStream, then: &TokenStream) -> TokenStream {
        let Needle { element_type, elements } = self.needle;
        let written = literal(elements[index], *element_type);
        let trace = self.trace.then(|| quote!(compared(at, #written);));
        match as_letter(elements[index]).filter(|_| self.ignore_ascii_case) {
            Some(letter) => {
                let letter = literal(letter.into(), *element_type);
                quote!(#trace if (text[at] | 0x20) #relation #letter { #then })
            }
            None => quote!(#trace if text[at] #relation #written { #then }),
        }
    }

    fn jump(&self, jump: Jump) -> TokenStream {
        if self.leaves(jump) {
            return quote!(return (0, at.wrapping_add(1)););
        }
        let (step, state, label) = (self.step(jump.step), number(jump.state), label(jump.state));
        match self.protocol {
            Protocol::Find => quote!(#step continue #label;),
            Protocol::Resume => quote!(#step state = #state; continue #label;),
        }
    }

    fn step(&self, step: isize) -> Option<TokenStream> {
        let distance = number(step.unsigned_abs());
        match (step, self.protocol) {
            (0, _) => None,
            (..0, _) => Some(quote!(at -= #distance;)),
            (_, Protocol::Find) => Some(quote!(at += #distance;)),
            // It never wraps, but a build for size with overflow checks would keep a panic path.
            (_, Protocol::Resume) => Some(quote!(at = at.wrapping_add(#distance);)),
        }
    }
}

fn label(state: usize) -> Lifetime {
    Lifetime::new(&format!("'compare_{state}"), Span::call_site())
}
