//! Needles on which a careless planner is quadratic or worse.

/// Makes a needle of the given length.
type Make = fn(usize) -> Vec<u8>;

pub const ALL: [(&str, Make); 5] = [
    ("aaa...ab", |len| (1..=len).map(|nth| if nth < len { b'a' } else { b'b' }).collect()),
    ("baa...aa", |len| (0..len).map(|at| if at == 0 { b'b' } else { b'a' }).collect()),
    ("aa..abb..b", |len| (0..len).map(|at| if at < len / 2 { b'a' } else { b'b' }).collect()),
    // Its chains of borders go on with the most distinct bytes.
    ("abacabad...", |len| (1..=len).map(|nth| b'a' + nth.trailing_zeros() as u8).collect()),
    ("Fibonacci", fibonacci),
];

fn fibonacci(len: usize) -> Vec<u8> {
    let (mut word, mut previous) = (b"ab".to_vec(), 1);
    while word.len() < len {
        let current = word.len();
        word.extend_from_within(..previous);
        previous = current;
    }
    word.truncate(len);
    word
}
