//! The peers that are Rust crates, each with the best call that it has for a task.

use std::ops::Range;

use aho_corasick::{AhoCorasick, packed};
use daachorse::DoubleArrayAhoCorasick;
use memchr::memmem;
use regex::bytes::Regex;

use crate::answer::Answer;
use crate::searcher::Searcher;

/// For any of up to three bytes.
pub struct Memchr<const N: usize>(pub [u8; N]);

macro_rules! memchr {
    ($count:literal, $find:ident, $rfind:ident, $iter:ident, $($byte:ident),+) => {
        impl Searcher for Memchr<$count> {
            #[inline]
            fn first(&self, text: &[u8]) -> Option<Range<usize>> {
                let [$($byte),+] = self.0;
                memchr::$find($($byte,)+ text).map(|at| at..at + 1)
            }

            #[inline]
            fn last(&self, text: &[u8]) -> Option<usize> {
                let [$($byte),+] = self.0;
                memchr::$rfind($($byte,)+ text)
            }

            fn every(&self, text: &[u8]) -> Answer {
                let [$($byte),+] = self.0;
                Answer::of(memchr::$iter($($byte,)+ text))
            }

            fn count(&self, text: &[u8]) -> usize {
                let [$($byte),+] = self.0;
                memchr::$iter($($byte,)+ text).count()
            }
        }
    };
}

memchr!(1, memchr, memrchr, memchr_iter, a);
memchr!(2, memchr2, memrchr2, memchr2_iter, a, b);
memchr!(3, memchr3, memrchr3, memchr3_iter, a, b, c);

pub struct Memmem<'n>(memmem::Finder<'n>, memmem::FinderRev<'n>);

impl<'n> Memmem<'n> {
    pub fn new(needle: &'n [u8]) -> Self {
        Self(memmem::Finder::new(needle), memmem::FinderRev::new(needle))
    }
}

impl Searcher for Memmem<'_> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        self.0.find(text).map(|at| at..at + self.0.needle().len())
    }

    #[inline]
    fn last(&self, text: &[u8]) -> Option<usize> {
        self.1.rfind(text)
    }

    fn every(&self, text: &[u8]) -> Answer {
        Answer::of(self.0.find_iter(text))
    }
}

pub struct Bytecount(pub u8);

impl Searcher for Bytecount {
    fn first(&self, _: &[u8]) -> Option<Range<usize>> {
        unreachable!("bytecount is asked only to count")
    }

    fn count(&self, text: &[u8]) -> usize {
        bytecount::count(text, self.0)
    }
}

#[cfg(feature = "stringzilla")]
pub struct StringZilla<'n>(pub &'n [u8]);

#[cfg(feature = "stringzilla")]
impl Searcher for StringZilla<'_> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        stringzilla::sz::find(text, self.0).map(|at| at..at + self.0.len())
    }

    #[inline]
    fn last(&self, text: &[u8]) -> Option<usize> {
        stringzilla::sz::rfind(text, self.0)
    }
}

/// These have the same `find` and `find_iter`. Each may add methods in braces.
macro_rules! with_matches {
    ($($searcher:ty $(: $is_match:ident)? { $($more:item)* })+) => {$(
        impl Searcher for $searcher {
            #[inline]
            fn first(&self, text: &[u8]) -> Option<Range<usize>> {
                self.find(text).map(|found| found.range())
            }

            $(#[inline]
            fn is_in(&self, text: &[u8]) -> bool {
                self.$is_match(text)
            })?

            fn every(&self, text: &[u8]) -> Answer {
                Answer::of(self.find_iter(text).map(|found| found.start()))
            }

            $($more)*
        }
    )+};
}

with_matches! {
    Regex: is_match {}
    packed::Searcher {}
    AhoCorasick: is_match {
        fn overlapping(&self, text: &[u8]) -> Answer {
            Answer::in_any_order(self.find_overlapping_iter(text).map(|found| found.range()))
        }
    }
}

impl Searcher for DoubleArrayAhoCorasick<u32> {
    #[inline]
    fn first(&self, text: &[u8]) -> Option<Range<usize>> {
        self.leftmost_find_iter(text).next().map(|found| found.start()..found.end())
    }

    fn every(&self, text: &[u8]) -> Answer {
        Answer::of(self.leftmost_find_iter(text).map(|found| found.start()))
    }

    fn overlapping(&self, text: &[u8]) -> Answer {
        Answer::in_any_order(self.find_overlapping_iter(text).map(|it| it.start()..it.end()))
    }
}
