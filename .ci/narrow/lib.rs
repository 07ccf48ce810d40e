//! Uses each kind of search, since a constant in generic code is evaluated only for its users.

#![no_std]

use const_kmp::{Finder, Matcher, Pattern, SeqFinder, any, kmp, kmp_any};

fn every_search<P: Pattern>(matcher: &Matcher<P>, text: &[u8]) -> [Option<usize>; 6] {
    [
        matcher.find(text),
        matcher.rfind_iter(text).next(),
        matcher.stream().advance(text),
        Some(matcher.overlapping_stream().feed(text).count()),
        Some(matcher.splitter().feed(text).count()),
        Some(matcher.replace(text, "").len()),
    ]
}

#[inline(never)]
pub fn of_bytes(needle: &[u8], text: &[u8]) -> [[Option<usize>; 6]; 3] {
    [
        every_search(&kmp!("\r\nOK\r\n"), text),
        every_search(&kmp!(concat!("ri", "ng"), ignore_ascii_case), text),
        every_search(&Finder::new(needle), text),
    ]
}

#[inline(never)]
pub fn of_elements(needle: &[u32], text: &[u32]) -> [Option<usize>; 2] {
    [kmp!([1u32, 70_000]).find(text), SeqFinder::new(needle).find(text)]
}

fn every_search_of_a_set<P: any::Pattern>(matcher: &any::Matcher<P>, text: &[u8]) -> [usize; 5] {
    [
        matcher.count(text),
        matcher.rsplit_once(text).map_or(0, |(before, _)| before.len()),
        matcher.find_overlapping_iter(text).count(),
        matcher.splitter().feed(text).count(),
        matcher.replace(text, "").len(),
    ]
}

#[inline(never)]
pub fn of_sets(needles: &[&[u8]], text: &[u8]) -> Option<[[usize; 5]; 3]> {
    Some([
        every_search_of_a_set(&kmp_any!("OK\r\n" | "ERROR\r\n"), text),
        every_search_of_a_set(&kmp_any!(hex("7E ?? 0?")), text),
        every_search_of_a_set(&any::Finder::new(needles).ok()?, text),
    ])
}
