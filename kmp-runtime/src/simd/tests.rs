//! Each operation of each vector that this processor has, against the same on plain bytes.

use core::array::from_fn;

use super::choice::tiers;
use super::native::Baseline;
use super::software::Software;
use super::vector::{Classes, Counters, Splice, Vector};
use super::word::Word;
use crate::simd::block::BLOCK;

/// Calls each generic check for those of the vectors that the processor supports.
macro_rules! test_each_vector {
    ($module:ident, $vectors:tt: $($check:ident)*) => {
        mod $module {
            use super::*;
            $(#[test]
            fn $check() {
                test_each_vector!($check $vectors);
            })*
        }
    };
    ($check:ident [$($vector:ty),*]) => {$(
        if <$vector>::is_supported() {
            // SAFETY: the processor supports the vector, which is all that a check asks.
            unsafe { super::$check::<$vector>() };
        }
    )*};
}

test_each_vector! {
    each_vector, [Word, Baseline, tiers::Wide, tiers::Widest, Software]:
    equal_tells_every_pair_of_bytes_apart
    each_lane_has_its_own_bit
    or_joins_bytes
    both_and_either_join_hits
    load_needs_no_alignment
    load_short_fills_up_with_zeros
    enter_passes_its_arguments_on
}

test_each_vector! {
    each_vector_that_counts, [Word, Baseline, tiers::Wide]:
    lanes_count_up_to_255
}

test_each_vector! {
    each_vector_with_classes, [Word, Baseline, tiers::Wide, tiers::Widest, Software]:
    arithmetic_holds_for_every_pair_of_bytes
    look_up_takes_the_low_nibble_of_ascii
    load_until_gives_the_bytes_before_the_end
}

test_each_vector! {
    each_vector_that_splices, [Word, Baseline]:
    after_starts_with_the_end_of_the_earlier
}

/// Masks with no bit, every bit, each one bit set or clear, and mixtures.
fn masks<V: Vector>() -> impl Iterator<Item = u64> + Clone {
    let single = (0..V::LANES).flat_map(|lane| [1 << lane, !(1 << lane)]);
    let mixed = (0..40u64).map(|i| i.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(i as u32));
    single.chain(mixed).chain([u64::MAX]).map(|mask| mask & all_lanes::<V>())
}

fn all_lanes<V: Vector>() -> u64 {
    u64::MAX >> (64 - V::LANES)
}

/// # Safety
/// Here and below: the processor supports `V`.
unsafe fn vector<V: Vector>(lane: impl FnMut(usize) -> u8) -> V {
    // SAFETY: no vector is longer than a block.
    unsafe { V::load(from_fn::<u8, BLOCK, _>(lane).as_ptr()) }
}

/// Hits where `mask` says. The misses differ from lane to lane, as they do in a text.
unsafe fn hits<V: Vector>(mask: u64, salt: usize) -> V {
    let byte = |lane: usize| if mask >> lane & 1 == 1 { 0 } else { 1 << ((lane + salt) % 8) };
    // SAFETY: the caller vouches for `V`.
    unsafe { vector::<V>(byte).equal(V::splat(0)) }
}

unsafe fn equal_tells_every_pair_of_bytes_apart<V: Vector>() {
    for wanted in 0..=u8::MAX {
        for first in 0..=u8::MAX {
            let byte = |lane: usize| first.wrapping_add(lane as u8);
            // SAFETY: the caller vouches for `V`.
            let bits = unsafe { vector::<V>(byte).equal(V::splat(wanted)) }.bits();
            let lane = wanted.wrapping_sub(first) as usize;
            assert_eq!(bits, if lane < V::LANES { 1 << lane } else { 0 }, "{:?}", V::SET);
        }
    }
}

unsafe fn each_lane_has_its_own_bit<V: Vector>() {
    for mask in masks::<V>() {
        // SAFETY: the caller vouches for `V`.
        let hits = unsafe { hits::<V>(mask, 0) };
        assert_eq!((hits.bits(), hits.any()), (mask, mask != 0), "{:?}", V::SET);
    }
}

unsafe fn or_joins_bytes<V: Vector>() {
    for other in 0..=u8::MAX {
        let byte = |lane: usize| (37 * lane) as u8;
        // SAFETY: the caller vouches for `V`.
        let same = unsafe {
            vector::<V>(byte).or(V::splat(other)).equal(vector(|lane| byte(lane) | other))
        };
        assert_eq!(same.bits(), all_lanes::<V>(), "{:?}", V::SET);
    }
}

unsafe fn both_and_either_join_hits<V: Vector>() {
    for (a, b) in masks::<V>().flat_map(|a| masks::<V>().map(move |b| (a, b))) {
        // SAFETY: the caller vouches for `V`.
        let (left, right) = unsafe { (hits::<V>(a, 0), hits::<V>(b, 3)) };
        let (both, either) = (left.both(right), left.either(right));
        assert_eq!((both.bits(), both.any()), (a & b, a & b != 0), "{:?}", V::SET);
        assert_eq!((either.bits(), either.any()), (a | b, a | b != 0), "{:?}", V::SET);
        // What they give are hits too.
        assert_eq!(either.both(left).either(both).bits(), a, "{:?}", V::SET);
    }
}

unsafe fn load_needs_no_alignment<V: Vector>() {
    let bytes: [u8; 2 * BLOCK] = from_fn(|index| index as u8);
    for from in 0..=BLOCK {
        // SAFETY: the caller vouches for `V`, and a block is left from any of these offsets.
        let same = unsafe { V::load(bytes[from..].as_ptr()).equal(vector(|i| (from + i) as u8)) };
        assert_eq!(same.bits(), all_lanes::<V>(), "{:?}", V::SET);
    }
}

unsafe fn load_short_fills_up_with_zeros<V: Vector>() {
    let bytes: [u8; BLOCK] = from_fn(|index| !(index as u8));
    for len in 0..=V::LANES {
        let wanted = |lane: usize| if lane < len { bytes[lane] } else { 0 };
        // SAFETY: the caller vouches for `V`, and the text fits it.
        let same = unsafe { V::load_short(&bytes[..len]).equal(vector(wanted)) };
        assert_eq!(same.bits(), all_lanes::<V>(), "{:?}, {len} bytes", V::SET);
    }
}

unsafe fn lanes_count_up_to_255<V: Counters>() {
    for mask in masks::<V>() {
        // SAFETY: the caller vouches for `V`.
        let (mut counts, hits) = unsafe { (V::splat(0), hits::<V>(mask, 0)) };
        for times in 1..=255 {
            counts = counts.count(hits);
            assert_eq!(counts.total(), times * mask.count_ones() as usize, "{:?}", V::SET);
        }
    }
}

unsafe fn enter_passes_its_arguments_on<V: Vector>() {
    // SAFETY: the caller vouches for `V`.
    assert_eq!(unsafe { V::enter(1, 2, 3, |a, b, c| [a, b, c]) }, [1, 2, 3], "{:?}", V::SET);
}

/// The lanes for which `is_hit` holds.
fn lanes_where<V: Vector>(is_hit: impl Fn(usize) -> bool) -> u64 {
    (0..V::LANES).map(|lane| u64::from(is_hit(lane)) << lane).sum()
}

unsafe fn arithmetic_holds_for_every_pair_of_bytes<V: Classes>() {
    for (first, other) in (0..=u8::MAX).flat_map(|a| (0..=u8::MAX).map(move |b| (a, b))) {
        let byte = |lane: usize| first.wrapping_add((lane * 37) as u8);
        // SAFETY: the caller vouches for `V`.
        unsafe {
            let (left, right) = (vector::<V>(byte), V::splat(other));
            let same = (left.and(right).equal(vector(|lane| byte(lane) & other)))
                .both(left.add(right).equal(vector(|lane| byte(lane).wrapping_add(other))))
                .both(left.high_nibbles().equal(vector(|lane| byte(lane) >> 4)));
            assert_eq!(same.bits(), all_lanes::<V>(), "{:?}", V::SET);

            let less = lanes_where::<V>(|lane| (byte(lane) as i8) < other as i8);
            let shared = lanes_where::<V>(|lane| byte(lane) & other != 0);
            let (a, b) = (left.less(right), left.and(right).nonzero());
            let got = (a.bits(), b.bits(), b.any(), a.both(b).bits(), a.either(b).bits());
            assert_eq!(got, (less, shared, shared != 0, less & shared, less | shared));
        }
    }
}

unsafe fn look_up_takes_the_low_nibble_of_ascii<V: Classes>() {
    if !tiers::Wide::is_supported() {
        // The baseline borrows this operation, so nothing here uses it.
        return assert!(super::Tier::current().shuffle_index() > 2);
    }
    let table: [u8; 16] = from_fn(|index| (index as u8 + 1) * 15);
    for first in 0..=u8::MAX {
        let byte = |lane: usize| first.wrapping_add((lane * 37) as u8);
        let wanted = |lane| if byte(lane) < 0x80 { table[usize::from(byte(lane) % 16)] } else { 0 };
        // SAFETY: the caller vouches for `V`, and the processor supports `Wide`.
        let same = unsafe { vector::<V>(byte).look_up(V::repeat(&table)).equal(vector(wanted)) };
        assert_eq!(same.bits(), all_lanes::<V>(), "{:?}", V::SET);
    }
}

unsafe fn load_until_gives_the_bytes_before_the_end<V: Classes>() {
    if !tiers::Wide::is_supported() {
        return assert!(super::Tier::current().shuffle_index() > 2);
    }
    let text: [u8; 100] = from_fn(|at| at as u8 + 100);
    for (len, at) in (16..100).flat_map(|len| (0..300).map(move |at| (len, at))) {
        // SAFETY: the caller vouches for `V`, the processor supports `Wide`, and the text has 16 bytes.
        let same =
            unsafe { V::load_until(&text[..len], at).equal(vector(|it| (at + it + 100) as u8)) };
        let inside = all_lanes::<V>() & !crate::simd::block::bits_from(len.saturating_sub(at));
        assert_eq!(same.bits() & inside, inside, "{:?}: {at} of {len}", V::SET);
    }
}

unsafe fn after_starts_with_the_end_of_the_earlier<V: Splice>() {
    // SAFETY: the caller vouches for `V`.
    let from = |first: usize| unsafe { vector::<V>(|lane| (first + lane) as u8) };
    for count in 1..8 {
        let same = from(216).after(from(200), count).equal(from(216 - count));
        assert_eq!(same.bits(), all_lanes::<V>(), "{:?}: {count}", V::SET);
    }
}
