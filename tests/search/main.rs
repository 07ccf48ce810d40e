//! The searches and streams of every kind of matcher, against a naive search.

#[path = "../support/mod.rs"]
mod support;

mod finder;
