//! What the language lacks is an error at its token.

use crate::{refusal, residual};

#[test]
fn each_construct_outside_the_language_is_refused_where_it_stands() {
    for (statements, token, cause) in [
        ("let f = |x| x;", "|x| x", "no closures"),
        ("println!(\"x\");", "println", "no macros"),
        ("let x = 1.5;", "1.5", "only integers"),
        ("let x = \"ab\";", "\"ab\"", "write a byte string"),
        ("let x: f64 = other();", "f64", "does not know this type"),
        ("let x = Point { n };", "Point", "no structs"),
        ("other(&mut n);", "mut", "no `&mut`"),
        ("other(n)?;", "?", "use `match`"),
        ("text.iter();", "iter", "no method `iter`"),
        ("for byte in text {}", "text", "`for` but over a range"),
        ("let mut a = [1]; a[0] = 2;", "a", "assignment but to a whole variable"),
        ("other(LIMIT);", "LIMIT", "nothing outside its block"),
        ("match n { LIMIT => {} _ => {} }", "LIMIT", "cannot see a constant"),
        ("match text { [] => {} _ => {} }", "[]", "no such pattern"),
        ("if let Ok(x) = other() {}", "Ok", "variants but `Some` and `None`"),
        ("#[cfg(test)] other();", "#[cfg(test)]", "no `#[cfg]`"),
        ("unsafe {}", "unsafe {}", "no such expression"),
        ("fn inner() {}", "fn inner() {}", "no items"),
        ("n = 1;", "n", "`n` is not `mut`"),
        ("let x: u8 = 256;", "256", "out of range for `u8`"),
        ("let x = n + true;", "+", "expected `u8`, found `bool`"),
        ("let x; other(x);", "x", "before it has a value"),
        ("f(n);", "f", "takes 2 arguments, not 1"),
        ("break;", "break", "inside no such loop"),
    ] {
        let (at, message) = refusal(&format!("fn f(n: u8, text: &[u8]) {{ {statements} }}"));
        assert!(at == token && message.contains(cause), "{statements}: {message}, at `{at}`");
    }
}

#[test]
fn an_integer_that_would_lose_its_type_is_refused() {
    let block = |ty| {
        format!(
            "fn f(verbose: bool, x: u8) -> u64 {{
                let mut size{ty} = dynamic(1);
                for _ in 0..x {{ size *= 2; }}
                if verbose {{ takes_u64(size); }}
                size as u64
            }}
            fn g = f(false, _);"
        )
    };
    assert!(refusal(&block("")).1.contains("`size`, whose type only a function outside"));
    assert!(residual(&block(": u64")).contains("size: u64"));
}

#[test]
fn each_fault_of_a_signature_or_a_request_is_refused_where_it_stands() {
    for (items, token, cause) in [
        ("struct S;", "struct", "expected a plain function, or a request"),
        ("fn g<T>(x: T) {}", "T", "no generic types"),
        ("fn g(x: &str) {}", "str", "does not know this type"),
        ("fn g(x: &mut [u8]) {}", "&mut [u8]", "does not know this type"),
        ("fn f() {}", "f", "already has a `f`"),
        ("fn dynamic() {}", "dynamic", "the specialiser's own"),
        ("fn g = h(_);", "h", "no function `h`"),
        ("fn g = f(_, 1);", "f", "takes 1 argument, not 2"),
        ("fn g = f(true);", "true", "expected `u8`, found `bool`"),
        ("fn g = f(_ + 1);", "_", "must be a whole argument"),
        ("fn g = f(LIMIT);", "LIMIT", "nothing outside its block"),
        ("fn g = 1;", "1", "expected a call"),
    ] {
        let (at, message) = refusal(&format!("fn f(n: u8) {{}} {items}"));
        assert!(at == token && message.contains(cause), "{items}: {message}, at `{at}`");
    }
}
