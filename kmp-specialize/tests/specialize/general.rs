//! Programs that are no matcher.

use kmp_macro::specialize;

use crate::programs::*;
use crate::residual;

#[test]
fn power_is_unrolled() {
    assert_eq!((cube(7), cube(0)), (343, 0));
    assert!(residual(POWER).contains("    base * (base * (base * 1))\n"));
}

#[test]
fn recursion_is_unfolded_unless_it_branches() {
    let block = |body| {
        format!("fn f(x: u64, n: u8) -> u64 {{ if n < 2 {{ x }} else {body} }} fn g = f(_, 30);")
    };
    let by_squaring =
        "if n % 2 == 0 { let half = f(x, n / 2); half * half } else { x * f(x, n - 1) }";
    assert_eq!(residual(&block(by_squaring)).matches("fn ").count(), 1);
    assert_eq!(residual(&block("{ f(x, n - 1) + f(x, n - 2) }")).matches("fn ").count(), 1 + 31);
}

#[test]
fn a_checksum_has_its_polynomial_written_in() {
    assert_eq!(crc32(b"123456789"), 0xCBF4_3926);
    assert_eq!(crc32(b""), checksum(0xEDB8_8320, b""));
    assert_eq!(residual(CHECKSUM).matches("0xEDB8_8320").count(), 8);
}

#[test]
fn an_interpreter_becomes_the_program_that_it_runs() {
    assert_eq!(collatz_steps(27), Some(111));
    for start in 1..200 {
        assert_eq!(collatz_steps(start), run(b"obie8tj0hj0", start));
    }
    let code = residual(INTERPRETER);
    let body = &code[code.find("fn ").unwrap()..];
    assert_eq!(body.matches("if ").count(), 2, "{code}");
    assert!(!body.contains("code") && !body.contains("counter") && body.contains("loop"), "{code}");
}

#[test]
fn recursion_that_is_dynamic_stays_recursion() {
    assert!((0..20).all(|n| ackermann_of_two(n) == 2 * n + 3));
    assert_eq!(residual(ACKERMANN).matches("    fn ackermann_").count(), 2);
}

#[test]
fn a_static_variable_under_dynamic_control_becomes_the_state() {
    for number in 0..=255_u8 {
        let bits = [7, 6, 5, 4, 3, 2, 1, 0].map(|place| number >> place & 1 == 1);
        assert_eq!(modulo_five(&bits), number % 5);
    }
    let code = residual(AUTOMATON);
    assert!(code.contains("State::Remainder4(") && !code.contains('%'), "{code}");
}

#[test]
fn static_calls_are_memoised() {
    specialize! {
        fn fibonacci(n: u32) -> u128 {
            if n < 2 { u128::from(n) } else { fibonacci(n - 1) + fibonacci(n - 2) }
        }
        fn large = fibonacci(180);
    }
    assert_eq!(large(), 18_547_707_689_471_986_212_190_138_521_399_707_760);
}
