//! Programs that are no matcher, for the tests and the benchmarks.

#![warn(clippy::pedantic)]

block! { POWER:
    pub fn power(base: u64, exponent: u32) -> u64 {
        if exponent == 0 { 1 } else { base * power(base, exponent - 1) }
    }
    pub fn cube = power(_, 3);
}

block! { CHECKSUM:
    pub fn checksum(polynomial: u32, data: &[u8]) -> u32 {
        let mut sum = !0;
        for at in 0..data.len() {
            sum ^= u32::from(data[at]);
            for _ in 0..8 {
                sum = (sum >> 1) ^ (polynomial & (sum & 1).wrapping_neg());
            }
        }
        !sum
    }
    pub fn crc32 = checksum(0xEDB8_8320, _);
}

block! { INTERPRETER:
    /// A machine with two registers. A jump is followed by its target, as a digit.
    pub fn run(code: &[u8], input: u64) -> Option<u64> {
        let (mut counter, mut a, mut b) = (0, input, 0);
        while counter < code.len() {
            let operation = code[counter];
            counter += 1;
            match operation {
                b'+' => b += a,
                b'-' => a -= 1,
                b'i' => b += 1,
                b'h' => a /= 2,
                b't' => a = 3 * a + 1,
                b'z' | b'o' | b'e' | b'j' => {
                    let is_taken = match operation {
                        b'z' => a == 0,
                        b'o' => a == 1,
                        b'e' => a & 1 == 0,
                        _ => true,
                    };
                    counter = if is_taken { target(code[counter]) } else { counter + 1 };
                }
                _ => return None,
            }
        }
        Some(b)
    }

    fn target(digit: u8) -> usize {
        usize::from(if digit <= b'9' { digit - b'0' } else { digit - b'a' + 10 })
    }

    pub fn collatz_steps = run(b"obie8tj0hj0", _);
}

block! { ACKERMANN:
    pub fn ackermann(m: u32, n: u32) -> u32 {
        match (m, n) {
            (0, _) => n + 1,
            (_, 0) => ackermann(m - 1, 1),
            _ => ackermann(m - 1, ackermann(m, n - 1)),
        }
    }
    pub fn ackermann_of_two = ackermann(2, _);
}

block! { AUTOMATON:
    pub fn remainder(divisor: u8, bits: &[bool]) -> u8 {
        let mut remainder = 0;
        for at in 0..bits.len() {
            remainder = if bits[at] { 2 * remainder + 1 } else { 2 * remainder } % divisor;
        }
        remainder
    }
    pub fn modulo_five = remainder(5, _);
}
