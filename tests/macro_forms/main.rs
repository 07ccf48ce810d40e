//! Every form that `kmp!` takes, and the machines that it generates.

#![forbid(unsafe_code)]

mod declarations;
mod functions;
mod lists;
mod machines;
mod names;
mod needles;
mod places;

/// Every text of up to `max_len` elements of `alphabet`.
fn texts<T: Copy>(alphabet: &[T], max_len: usize) -> Vec<Vec<T>> {
    let mut texts = vec![Vec::new()];
    let mut next = 0;
    while texts[next].len() < max_len {
        for &element in alphabet {
            texts.push([&texts[next][..], &[element]].concat());
        }
        next += 1;
    }
    texts
}
