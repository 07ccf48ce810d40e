// The start of the program that holds generated residual functions to their sources.
#![deny(warnings)]
#![allow(dead_code)]

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::fmt::Debug;
use std::{ops, panic, thread};

thread_local! {
    static EVENTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    static IS_REFUSED: Cell<bool> = const { Cell::new(false) };
}

fn note(value: impl Debug) {
    let shown = format!("{}: {value:?}", std::any::type_name_of_val(&value));
    EVENTS.with_borrow_mut(|events| events.push(shown));
}

fn seen<T: Debug + Copy>(value: T) -> T {
    note(value);
    value
}

fn takes_u8(value: u8) {
    note(value);
}

fn takes_u64(value: u64) {
    note(value);
}

fn real(number: u8) -> f32 {
    if number % 2 == 1 { f32::NAN } else { number.into() }
}

fn bytes(byte: u8) -> Vec<u8> {
    vec![seen(byte), 1]
}

/// Its number tells it from every other.
struct Guard(u8, usize);

fn guard(byte: u8) -> Guard {
    Guard(seen(byte), EVENTS.with_borrow(Vec::len))
}

fn touch(guard: &Guard) -> u8 {
    seen(guard.0)
}

fn consume(guard: Guard) {
    note(("consume", guard.1));
}

fn pair(one: Guard, other: Guard, byte: u8) {
    note(("pair", one.1, other.1, byte));
}

impl Drop for Guard {
    fn drop(&mut self) {
        note(("drop", self.1, thread::panicking()));
    }
}

/// No two of its operators agree.
#[derive(Debug)]
struct Odd(u8);

fn odd(byte: u8) -> Odd {
    Odd(byte)
}

impl PartialEq for Odd {
    fn eq(&self, other: &Self) -> bool {
        seen(("eq", self.0)).1 == other.0
    }

    fn ne(&self, other: &Self) -> bool {
        seen(("ne", self.0)).1 > other.0
    }
}

impl PartialOrd for Odd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (seen(("order", self.0)).1 != 1).then(|| self.0.cmp(&other.0))
    }
}

impl ops::Add<u8> for Odd {
    type Output = i64;

    fn add(self, other: u8) -> i64 {
        seen(i64::from(self.0) - i64::from(other))
    }
}

impl ops::AddAssign<u8> for Odd {
    fn add_assign(&mut self, other: u8) {
        self.0 ^= seen(other);
    }
}

impl ops::Deref for Odd {
    type Target = u8;

    fn deref(&self) -> &u8 {
        note("deref");
        &self.0
    }
}

/// Stands in for the assertion that would stop the build.
fn refuse_unless(is_allowed: bool, _: &str) {
    IS_REFUSED.set(IS_REFUSED.get() || !is_allowed);
}

/// The result or the panic, and the events. The words for a bad range vary between releases.
fn outcome<T: Debug>(call: fn() -> T) -> String {
    let result = panic::catch_unwind(call).map_err(|panic| {
        let message = panic.downcast_ref::<String>().map(|message| &**message);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap();
        if message.contains("slice") { "a bad range".to_owned() } else { message.to_owned() }
    });
    format!("{result:?} after {:?}", EVENTS.take())
}

fn check<T: Debug>(seed: u64, source: fn() -> T, residual: fn() -> T) {
    let (expected, found) = (outcome(source), outcome(residual));
    let verdict = match IS_REFUSED.take() {
        true => "refused",
        false if found == expected => "same",
        false => "DIFFERENT",
    };
    println!("{verdict} {seed}: {expected} | {found}");
}
