//! What the language lacks is an error at its token.

use crate::refusal;

#[test]
fn each_construct_outside_the_language_is_refused_where_it_stands() {
    for (statements, token, cause) in [
        ("let f = |x| x;", "|x| x", "no closures"),
        ("println!(\"x\");", "println", "no such macro"),
        ("let x = 1.5;", "1.5", "only integers"),
        ("let x = \"ab\";", "\"ab\"", "write a byte string"),
        ("let x: f64 = other();", "f64", "does not know this type"),
        ("let x = Point { n };", "Point", "no structs"),
        ("other(&mut n);", "mut", "no `&mut`"),
        ("other(n)?;", "?", "use `match`"),
        ("let bytes = text.iter();", "iter", "put this in a `for`"),
        ("text.sort();", "sort", "no method `sort`"),
        ("for byte in other() {}", "other", "write the type on a `let`"),
        ("let mut a = [1]; for x in a.iter_mut() {}", "iter_mut", "write `a[i] = x`"),
        ("text.iter().any(other);", "other", "a closure written in place"),
        ("text.iter().any(move |_| true);", "move", "leave `move` out"),
        ("for _ in (n..).zip(0..=n) {}", "zip", "swap them"),
        ("debug_assert!(n > 0);", "debug_assert", "write `assert!`"),
        ("let a = vec![other(); 2];", "vec", "write their type"),
        ("const N: usize = 1; other::<N>();", "other", "move the constant out"),
        ("let mut a = [1]; a[0] += text.first().unwrap();", "+=", "write `*` before it"),
        ("let a = [0; other()];", "other()", "write `vec![x; n]`"),
        ("let mut a = (1, 2); a.0 = 2;", "a.0", "such as `a = x` or `a[i] = x`"),
        ("other(LIMIT);", "LIMIT", "nothing outside its block"),
        ("match n { LIMIT => {} _ => {} }", "LIMIT", "cannot see a constant"),
        ("match n { Point { x } => {} }", "Point { x }", "no such pattern"),
        ("if let Ok(x) = other() {}", "Ok", "variants but `Some` and `None`"),
        ("#[cfg(test)] other();", "#[cfg(test)]", "no `#[cfg]`"),
        ("unsafe {}", "unsafe {}", "no such expression"),
        ("fn inner() {}", "fn inner() {}", "no items"),
        ("n = 1;", "n", "`n` is not `mut`"),
        ("let x: u8 = 256;", "256", "out of range for `u8`"),
        ("let x = n + true;", "+", "needs `u8` here, and sees `bool`"),
        ("let x; other(x);", "x", "before it has a value"),
        ("f(n);", "f", "takes 2 arguments, not 1"),
        ("break;", "break", "inside no such loop"),
    ] {
        let (at, message) = refusal(&format!("fn f(n: u8, text: &[u8]) {{ {statements} }}"));
        assert!(at == token && message.contains(cause), "{statements}: {message}, at `{at}`");
    }
}

#[test]
fn each_fault_of_a_signature_or_a_request_is_refused_where_it_stands() {
    for (items, token, cause) in [
        ("struct S;", "struct", "other items go outside the block"),
        ("fn g<T>(x: T) {}", "T", "no generic types"),
        ("fn g(x: &str) {}", "str", "does not know this type"),
        ("fn g(x: &mut [u8]) {}", "&mut [u8]", "does not know this type"),
        ("fn f() {}", "f", "already has a `f`"),
        ("fn dynamic() {}", "dynamic", "the specialiser's own"),
        ("fn g = h(_);", "h", "no function `h`"),
        ("fn g = f(_, 1);", "f", "takes 1 argument, not 2"),
        ("fn g = f(true);", "true", "needs `u8` here, and sees `bool`"),
        ("fn g = f(_ + 1);", "_", "must be a whole argument"),
        ("fn g = f(LIMIT);", "LIMIT", "nothing outside its block"),
        ("#[instrument] fn h() {} fn g = h();", "instrument", "what this attribute makes"),
        ("#[cfg_attr(test, traced)] fn h() {} fn g = h();", "traced", "what this attribute makes"),
        ("fn g = 1;", "1", "expected a call"),
    ] {
        let (at, message) = refusal(&format!("fn f(n: u8) {{}} {items}"));
        assert!(at == token && message.contains(cause), "{items}: {message}, at `{at}`");
    }
}
