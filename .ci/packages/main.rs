//! What a new user does first, with the packages as a registry would serve them.

use const_kmp::kmp;

fn main() {
    let head_end = kmp!("\r\n\r\n");
    let text = "Host: a\r\n".repeat(1000) + "\r\nbody";
    assert_eq!(head_end.find(&text), Some(8998));
    assert_eq!(head_end.rfind(&text), Some(8998));

    let (mut stream, (first, second)) = (head_end.stream(), text.split_at(9000));
    assert_eq!(stream.feed(first).next(), None);
    assert_eq!(stream.feed(second).next(), Some(8998));

    #[cfg(feature = "std")]
    {
        let finder = const_kmp::Finder::new("body");
        assert_eq!(finder.find_in_reader(text.as_bytes()).next().unwrap().unwrap(), 9002);

        const_kmp::specialize! {
            fn power(base: u64, exponent: u32) -> u64 {
                if exponent == 0 { 1 } else { base * power(base, exponent - 1) }
            }
            fn cube = power(_, 3);
        }
        assert_eq!(cube(5), 125);
    }
    println!("the packages search, with `std`: {}", cfg!(feature = "std"));
}
