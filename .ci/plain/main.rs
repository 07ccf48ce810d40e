//! Searches through a runtime that was compiled with no Cargo and no build script.

use kmp_runtime::__private::InstructionSet;
use kmp_runtime::{Finder, find};

/// What a thread of Rust's has by default is eight times this.
const STACK: usize = 256 << 10;

fn search() {
    let text = "abc ".repeat(20_000) + "needle";
    let finder = Finder::builder().ignore_ascii_case(true).build("NEEDLE");
    assert_eq!((find(&text, "needle"), finder.rfind(&text)), (Some(80_000), Some(80_000)));
    assert_eq!((Finder::new("c a").count(&text), finder.stream().feed(&text).count()), (19_999, 1));
}

fn main() {
    let set = InstructionSet::current();
    println!("with no build script the scan runs on {set:?}");
    assert_ne!(set, InstructionSet::Word);
    let thread = std::thread::Builder::new().stack_size(STACK).spawn(search);
    thread.expect("a thread can start").join().expect("the searches are right");
}
