//! Whatever would not end, or would overflow the stack, is an error that says what to do.

use kmp_specialize::__private::Options;

use crate::{refusal, residual, specialized};

#[test]
fn a_value_that_would_make_endless_states_becomes_dynamic() {
    for body in [
        "let mut count = 0; for at in 0..x { if at > 9 { count += 1; } } count",
        "let mut round = n; loop { note(round); round += 1; }",
        "let mut sum = x; for round in 0..u64::MAX { sum ^= round; } sum",
        "let mut all = vec![n]; while other() { all = [&all[..], &[n]].concat(); } all[0]",
        "let mut all = vec![n]; while other() { all.push(n); } all[0]",
        "let mut last = None; while other() { last = Some((1, last.unwrap_or((1, n)).1 + 1)); } last.unwrap().1",
        "if x == 0 { n } else { 1 + f(n + 1, x - 1) }",
    ] {
        let code = residual(&format!("fn f(n: u64, x: u64) -> u64 {{ {body} }} fn g = f(0, _);"));
        assert!(code.lines().count() < 50, "{code}");
    }
}

#[test]
fn each_limit_blames_the_variable_that_ran_into_it() {
    for (body, variable, limit) in [
        (
            "let mut spin = n; loop { spin = spin.wrapping_mul(5).wrapping_add(1); }",
            "spin",
            "steps",
        ),
        (
            "let mut all = [n].to_vec(); loop { all = [&all[..], &all].concat(); }",
            "all",
            "elements",
        ),
        ("f(n + 1, x) + 1", "n", "deep"),
        ("f(n + 1, 0)", "n", "steps"),
    ] {
        let block = format!("fn f(n: u64, x: u64) -> u64 {{ {body} }} fn g = f(0, _);");
        let options = Options { limit_divisor: Some(50), ..Options::default() };
        let error = specialized(&block, options).expect_err(body);
        let (at, message) = (error.span().source_text().unwrap(), error.to_string());
        let blame = format!("{limit}: the static variable `{variable}` of `f`");
        assert!(
            at == variable && message.contains(&blame) && message.contains("dynamic(…)"),
            "{body}: {message}"
        );
    }
}

#[test]
fn a_loop_with_no_variable_is_stopped_too() {
    let options = Options { limit_divisor: Some(100), ..Options::default() };
    for body in ["loop {}", "f()", "f(); f();", "let _ = [0u8; 99999999999];"] {
        let error =
            specialized(&format!("fn f() {{ {body} }} fn g = f();"), options).expect_err(body);
        assert!(error.to_string().contains("is still in `f`"), "{body}: {error}");
    }
}

#[test]
fn deep_static_recursion_uses_no_stack() {
    let block =
        "fn sum(n: u64) -> u64 { if n == 0 { 0 } else { n + sum(n - 1) } } fn g = sum(50_000);";
    assert!(residual(block).contains("1_250_025_000"));
}

/// The compiler gives a macro 8 MiB.
#[test]
fn nesting_is_refused_before_it_overflows_the_stack() {
    let check = || {
        for (before, inside, after) in [
            ("(", "x", ")"),
            ("{", "x", "}"),
            ("!", "x", ""),
            ("", "x", " + x"),
            ("", "x", " as u8"),
            ("", "x", ".min(1)"),
            ("return ", "x", ""),
            ("if x > 1 { 1 } else ", "{ x }", ""),
            ("if x > 1 { ", "x", " } else { 0 }"),
            ("match ", "x", " { _ => 1 }"),
            ("loop { break ", "x", " }"),
            ("|a, b| ", "x", ""),
            ("x = ", "x", ""),
            ("&", "x", ""),
            ("None::<", "u8", ">"),
            ("<", "u8", " as T>::U"),
        ] {
            let is_too_deep = |depth: usize| {
                let body = format!("{}{inside}{}", before.repeat(depth), after.repeat(depth));
                let block = format!("fn f(mut x: u8) -> u8 {{ {body} }} fn g = f(_);");
                specialized(&block, Options::default())
                    .is_err_and(|error| error.to_string().contains("nested too deeply"))
            };
            // The search ends by trying the deepest that is let through.
            let depths: Vec<_> = (0..1000).collect();
            let deepest = depths.partition_point(|&depth| !is_too_deep(depth));
            assert!((30..1000).contains(&deepest), "{before}{inside}{after}: {deepest}");
        }
    };
    std::thread::Builder::new().stack_size(6 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_type_that_doubles_is_refused() {
    let block = format!("fn f(a: u8) {{ {} }}", "let a = (a, a);".repeat(60));
    assert_eq!(refusal(&block).1, "this type has more than 256 parts");
}
