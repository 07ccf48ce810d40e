//! What a residual function could get wrong about the values, names and types round its block.
//! Each is right, or does not compile.

#![deny(warnings)]

use std::cell::Cell;
use std::sync::Mutex;

use kmp_macro::specialize;
use kmp_specialize::__private::{Options, expand, residual_sources};

use crate::{refusal, try_to_compile};

#[test]
fn a_guard_is_dropped_where_its_scope_ends() {
    static LOCK: Mutex<()> = Mutex::new(());
    fn lock() -> impl Sized {
        LOCK.try_lock().expect("it would deadlock")
    }
    fn is_locked() -> bool {
        LOCK.try_lock().is_err()
    }
    fn touch<T>(_: &T) {}
    specialize! {
        fn held(k: u8, x: u8) -> (bool, bool, bool) {
            for _ in 0..k {
                let guard = lock();
                touch(&guard);
            }
            let _ = lock();
            let before = is_locked();
            let guard = lock();
            let during = is_locked();
            if x > 0 {
                drop(guard);
            }
            (before, during, is_locked())
        }
        fn thrice = held(3, _);
    }
    assert_eq!([thrice(0), thrice(1)], [(false, true, true), (false, true, false)]);
    assert!(!is_locked());
}

#[test]
fn a_comparison_of_foreign_values_is_not_turned_round() {
    fn nan() -> f32 {
        f32::NAN
    }
    specialize! {
        #[allow(clippy::neg_cmp_op_on_partial_ord, clippy::nonminimal_bool)]
        fn unordered(k: u8) -> (bool, bool, u8) {
            (!(Some(nan()) < Some(nan())), !((k, nan()) >= (k, nan())), if [nan()] <= [nan()] { 0 } else { k })
        }
        fn three = unordered(3);
    }
    assert_eq!(three(), (true, true, 3));
}

#[test]
fn a_raw_name_is_its_plain_name() {
    specialize! {
        #[allow(unused_variables)]
        fn shadowed(k: u8) -> u8 {
            let a = 1;
            let r#a = k;
            r#twice(a)
        }
        fn twice(r#x: u8) -> u8 { x * 2 }
        fn three = r#shadowed(3);
    }
    assert_eq!(three(), 6);
}

#[test]
fn an_integer_keeps_the_type_that_only_an_outside_call_gives_it() {
    fn takes_u64(_: u64) {}
    fn same<T>(value: T) -> T {
        value
    }
    fn size_of_its_type<T>(_: T) -> usize {
        size_of::<T>()
    }
    specialize! {
        #[allow(clippy::unnecessary_cast)]
        fn sizes(k: u8, x: u8) -> (usize, usize, u64) {
            let (a, b) = (1, same(2));
            let mut wide = 1;
            for _ in 0..x {
                wide *= 256;
            }
            if k > 3 {
                takes_u64(a);
                takes_u64(b);
                takes_u64(wide);
            }
            (size_of_its_type(a), size_of_its_type(b), wide as u64)
        }
        fn three = sizes(3, _);
    }
    assert_eq!(three(5), (8, 8, 1 << 40));

    specialize! {
        fn optional(x: u8) -> usize {
            let wide = 1;
            takes_u64(wide);
            size_of_its_type(if x > 0 { Some(wide) } else { None })
        }
        fn either = optional(_);
    }
    assert_eq!([either(0), either(1)], [16; 2]);
}

#[test]
fn a_foreign_value_is_coerced_and_operated_on_as_it_is_written() {
    fn owned(byte: u8) -> String {
        char::from(byte).to_string()
    }
    fn table() -> &'static Vec<u8> {
        Box::leak(Box::new(vec![4, 5]))
    }
    fn first(bytes: &[u8]) -> &u8 {
        &bytes[0]
    }
    fn second() -> std::time::Duration {
        std::time::Duration::from_secs(1)
    }
    specialize! {
        fn count(bytes: &[u8]) -> usize { bytes.len() }
        fn mixed(k: u8, x: u8) -> (usize, &'static [u8], u8, bool) {
            let text: usize = String::len(&owned(x));
            let rows = table();
            let name = owned(k);
            let is_long = u32::from(k) * second() > second() && !name.is_empty();
            (text + count(rows), rows, k + first(&[x]), is_long)
        }
        fn three = mixed(3, _);
    }
    assert_eq!(three(b'a'), (3, &[4, 5][..], 100, true));
}

#[test]
fn a_recursive_call_is_a_jump_though_a_foreign_value_is_in_scope() {
    thread_local!(static CALLS: Cell<u32> = const { Cell::new(0) });
    fn tick() -> u32 {
        CALLS.replace(CALLS.get() + 1)
    }
    specialize! {
        fn down(step: u32, left: u32) -> u32 {
            let _count = tick();
            if left < step { left } else { down(step, left - step) }
        }
        fn by_three = down(3, _);
    }
    let run = || (by_three(3_000_002), CALLS.get());
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(run);
    assert_eq!(thread.unwrap().join().unwrap(), (2, 1_000_001));
}

#[test]
fn valid_rust_is_not_called_ill_typed() {
    specialize! {
        #[allow(unused_braces, clippy::op_ref, clippy::unnecessary_cast, clippy::needless_borrow)]
        fn lent(k: u8, x: u8, text: &[u8]) -> (u8, u64, bool, u8) {
            let a = &k;
            let mut sum = !a & &x;
            sum += a;
            let is_ab = text.get(..2) == Some(b"ab") && &a != &&x;
            (a + x / 2, { 3_000_000_000 } as u64, is_ab, behind(&&a).wrapping_add(sum))
        }
        fn behind(byte: &u8) -> u8 { byte.wrapping_neg() }
        fn three = lent(3, _, _);
    }
    assert_eq!(three(8, b"abc"), (7, 3_000_000_000, true, 8));
    assert_eq!(three(8, b"abc"), lent(3, 8, b"abc"));

    fn give_up() -> ! {
        panic!("no value")
    }
    specialize! {
        fn checked(k: u8, x: u8) -> u8 {
            let step = if x > k { give_up(); } else { 2 };
            x + step
        }
        fn up_to_three = checked(3, _);
    }
    assert_eq!(up_to_three(3), 5);
    assert!(std::panic::catch_unwind(|| up_to_three(4)).is_err());
}

#[test]
fn a_place_that_changes_while_it_is_read_is_refused() {
    for body in [
        "let mut a = [1, 2]; a[{ a = [k, k]; 0 }]",
        "let mut a = [[1, 2]; 2]; a[0][{ a[0][0] = k; 0 }]",
        "let mut a = ([1, 2], 0); a.0[{ a = ([k, k], 0); 0 }]",
        "let mut a = 1; match a { _ if { a = k; false } => 0, b => b }",
    ] {
        let (at, message) = refusal(&format!("fn f(k: u8) -> u8 {{ {body} }}"));
        assert!(
            at == "a" && message.contains("while it is indexed or matched"),
            "{body}: {message}"
        );
    }
}

const HASH: &str = "fn hash(name: &[u8], x: u32) -> u32 {
    let mut h = 0_u32;
    for &byte in name { h = h * 31 + u32::from(byte); }
    h ^ x
}";

#[test]
fn a_static_overflow_wraps_where_its_source_would_and_is_warned_of() {
    let printed = |request: &str| {
        let block = format!("{HASH} {request}").parse().unwrap();
        residual_sources(block, Options::default()).unwrap().remove(0)
    };
    let always = printed("fn fixed = hash(b\"content-length\", _);");
    assert!(always.warning.unwrap().to_string().starts_with("`fixed` overflows on static values"));
    assert!(printed("fn fixed = hash(b\"host\", _);").warning.is_none());
    let sometimes =
        "fn some(x: u32) -> u32 { if x > 0 { hash(b\"content-length\", 0) } else { 0 } }";
    assert!(printed(&format!("{sometimes} fn fixed = some(_);")).warning.is_none());

    let main = "fn main() { assert_eq!(fixed(1), hash(b\"content-length\", 1)); }";
    let program = format!("{HASH} {} {main}", always.source);
    let binary = try_to_compile("rustc", "wrapping", &program, "-Coverflow-checks=no").unwrap();
    assert!(std::process::Command::new(binary).status().unwrap().success());
}

/// Expands each block on a line of its own, after the items round it, and gives each line's errors.
fn errors_beside(name: &str, cases: &[(&str, &str, &str)], emit: &str) -> Vec<String> {
    let module = |(at, (outside, functions, _)): (usize, &(&str, &str, &str))| {
        let block = format!("{functions} pub fn fixed = f(3, _);").parse().unwrap();
        let (items, outcome) = expand(block, Options::default());
        outcome.unwrap();
        format!("pub mod m{at} {{ {} {items} }}\n", outside.replace('\n', " "))
    };
    let library: String = cases.iter().enumerate().map(module).collect();
    let arguments =
        format!("--edition=2024 --crate-type=lib -Awarnings --error-format=short --emit={emit}");
    let errors = try_to_compile("rustc", name, &library, &arguments).err().unwrap_or_default();
    let on_line =
        |line: usize| errors.lines().filter(|one| one.contains(&format!(".rs:{line}:"))).collect();
    (1..=cases.len()).map(on_line).collect()
}

fn assert_each_is_refused(name: &str, cases: &[(&str, &str, &str)], emit: &str) {
    for (errors, (outside, block, cause)) in errors_beside(name, cases, emit).iter().zip(cases) {
        assert!(errors.contains(cause), "{outside} {block}: {errors}");
    }
}

#[test]
fn a_name_that_means_something_else_outside_the_block_stops_the_build() {
    let imports = [
        (
            "fn dynamic(x: u8) -> u8 { x + 1 }",
            "fn f(k: u8, x: u8) -> u8 { dynamic(k) + x }",
            "`dynamic` is ambiguous",
        ),
        (
            "fn Some(x: u8) -> Option<u8> { None }",
            "fn f(k: u8, _: u8) -> Option<u8> { Some(k) }",
            "`Some` is ambiguous",
        ),
        (
            "macro_rules! assert { ($e:expr) => {} }",
            "fn f(k: u8, x: u8) { assert!(k > x); }",
            "`assert` is ambiguous",
        ),
        (
            "macro_rules! vec { ($e:expr) => { [$e; 2] } }",
            "fn f(k: u8, _: u8) -> usize { vec![k].len() }",
            "`vec` is ambiguous",
        ),
        (
            "fn g() -> u8 { 1 }",
            "#[cfg(any())] fn g() -> u8 { 2 } fn f(_: u8, _: u8) -> u8 { g() }",
            "`g` is configured out",
        ),
        (
            "fn g() -> u8 { 1 }",
            "#[cfg_attr(all(), cfg(any()))] fn g() -> u8 { 2 } fn f(_: u8, _: u8) -> u8 { g() }",
            "`g` is configured out",
        ),
    ];
    assert_each_is_refused("imports", &imports, "metadata");
    let method = "NoTraitInScopeMayHaveAMethodOfThisName";
    let types = [
        (
            "const limit: u8 = 2;",
            "fn f(k: u8, x: u8) -> u8 { match x { limit => 1, _ => k } }",
            "mismatched types",
        ),
        ("type u16 = u8;", "fn f(k: u8, _: u8) -> u32 { !(k as u16) as u32 }", "mismatched types"),
        (
            "macro_rules! panic { ($($t:tt)*) => {} }",
            "fn f(k: u8, _: u8) -> u8 { if k > 0 { panic!(); } k }",
            "mismatched types",
        ),
        (
            "trait L: Sized { fn len(&self) -> usize { 9 } } impl L for [u8; 2] {}",
            "fn f(k: u8, _: u8) -> usize { [k, k].len() }",
            method,
        ),
        (
            "trait L: Sized { fn len(self) -> usize { 9 } } impl L for Vec<u8> {}",
            "fn f(k: u8, _: u8) -> usize { vec![k].len() }",
            "multiple applicable",
        ),
        (
            "trait A: Sized { fn any(self, _: fn(u8) -> bool) -> bool { false } } impl A for std::ops::Range<u8> {}",
            "fn f(k: u8, _: u8) -> bool { (0..k).any(|_| true) }",
            "argument",
        ),
        (
            "fn g() -> &'static (u8, u8) { &(1, 2) } fn h<T>(_: T) {}",
            "fn f(_: u8, _: u8) { let (a, _) = g(); h(a); }",
            "mismatched types",
        ),
    ];
    assert_each_is_refused("types", &types, "metadata");
}

#[test]
fn a_destructor_that_the_specialiser_cannot_follow_stops_the_build() {
    let outside = "pub struct G; impl Drop for G { fn drop(&mut self) {} } fn g() -> G { G } fn h(_: &G) -> u8 { 0 }";
    let bodies = [
        "let a = if x > k { g() } else { g() }; h(&a)",
        "let a = &g(); h(a)",
        "let mut a = g(); a = g(); h(&a)",
        "let a = (g(), k); a.1",
        "match h(&g()) { 0 => k, _ => x }",
        "let _a = g(); h(&g())",
        "let a = g(); None::<u8>.map(|_| { drop(a); k }).unwrap_or(x)",
        "let _a = g(); if x == 0 { k } else { f(k, x - 1) }",
    ];
    let blocks = bodies.map(|body| {
        format!("#[inline(never)] fn f(k: u8, x: u8) -> u8 {{ {body} }} #[inline(never)]")
    });
    let cases = blocks
        .each_ref()
        .map(|block| (outside, &**block, "cannot tell when this value is dropped"));
    assert_each_is_refused("destructors", &cases, "obj");
}
