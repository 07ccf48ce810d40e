//! The tables of a set, as a constant expression.

use kmp_runtime::__private::any::{
    Anchors, Bytes, Classes, Gate, NearTeddy, Prefilter, QGrams, Table, Tables, Teddy, Test, Trie,
};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::emit::number;

/// The most bytes that are written as a constant, which each codegen unit may copy.
const LONGEST_CONSTANT: usize = 256;

/// An expression of type `&'static Tables`.
pub(super) fn expression(private: &TokenStream, tables: &Tables) -> TokenStream {
    let Tables { needles, min_len, max_len, kind, positions, first_needle, .. } = tables;
    let [needles, min_len, max_len] = [*needles, *min_len, *max_len].map(number);
    let (kind, positions, first_needle) = (variant(kind), variant(positions), bytes(first_needle));
    let (trie, classes) = (trie(&tables.trie), classes(&tables.classes));
    let prefilter = prefilter(&tables.prefilter);
    quote!({
        use #private::any as set;
        &set::Tables {
            needles: #needles,
            min_len: #min_len,
            max_len: #max_len,
            kind: set::MatchKind::#kind,
            positions: set::Positions::#positions,
            first_needle: #first_needle,
            trie: #trie,
            classes: #classes,
            prefilter: #prefilter,
        }
    })
}

fn variant(value: &impl std::fmt::Debug) -> Ident {
    Ident::new(&format!("{value:?}"), Span::call_site())
}

fn bytes(bytes: &Bytes) -> TokenStream {
    let (literal, len) = (Literal::byte_string(bytes), number(bytes.len()));
    if bytes.len() <= LONGEST_CONSTANT {
        quote!(set::Bytes::new(#literal))
    } else {
        quote!(set::Bytes::new({ static BYTES: [u8; #len] = *#literal; &BYTES }))
    }
}

fn table<const N: usize>(table: &Table<N>) -> TokenStream {
    match table.parts() {
        (widths, _) if widths == [0; N] => quote!(set::Table::EMPTY),
        (widths, rows) => {
            let (widths, rows) = (widths.map(Literal::u8_unsuffixed), bytes(rows));
            quote!(set::Table::new([#(#widths),*], #rows))
        }
    }
}

fn mask(bits: u64) -> TokenStream {
    let [a, b, c, d] = [48, 32, 16, 0].map(|shift| (bits >> shift) as u16);
    format!("0x{a:04X}_{b:04X}_{c:04X}_{d:04X}").parse().unwrap_or_else(|_| quote!(#bits))
}

fn trie(trie: &Trie) -> TokenStream {
    let [codes, units, high_bases] = [&trie.codes, &trie.units, &trie.high_bases].map(bytes);
    let [reports, needles] = [&trie.reports, &trie.needles].map(table);
    let (states, exits) = (table(&trie.states), table(&trie.exits));
    quote!(set::Trie {
        codes: #codes,
        units: #units,
        high_bases: #high_bases,
        states: #states,
        exits: #exits,
        reports: #reports,
        needles: #needles,
    })
}

fn classes(classes: &Classes) -> TokenStream {
    if classes.words == 0 {
        return quote!(set::Classes::NONE);
    }
    let [masks, bounds, started_words] =
        [&classes.masks, &classes.bounds, &classes.started_words].map(bytes);
    let (words, needles, owners) =
        (number(classes.words), table(&classes.needles), table(&classes.owners));
    quote!(set::Classes {
        words: #words,
        masks: #masks,
        bounds: #bounds,
        started_words: #started_words,
        needles: #needles,
        owners: #owners,
    })
}

fn prefilter(prefilter: &Prefilter) -> TokenStream {
    let gate = prefilter.gate.as_ref().map_or(quote!(::core::option::Option::None), gate);
    let levels = prefilter.levels.as_ref().map_or(quote!(::core::option::Option::None), |levels| {
        let (levels, first, rival) = levels.parts();
        let (len, levels, first) = (number(levels.len()), levels.iter().map(teddy), number(first));
        let rival = rival.map(number).map_or(quote!(None), |cost| quote!(Some(#cost)));
        quote!({
            static LEVELS: [set::Teddy; #len] = [#(#levels),*];
            ::core::option::Option::Some(
                set::Levels::new(&LEVELS, #first, ::core::option::Option::#rival)
            )
        })
    });
    let ranges = prefilter.ranges.parts().iter().map(|&[offset, low, high]| {
        let (offset, [low, high]) =
            (Literal::u8_unsuffixed(offset), [low, high].map(Literal::byte_character));
        quote!([#offset, #low, #high])
    });
    let (near, qgrams) = (near(&prefilter.near), qgrams(&prefilter.qgrams));
    let Prefilter { is_crowded, is_exact, .. } = prefilter;
    let (anchors, peek, reach) =
        (anchors(&prefilter.anchors), number(prefilter.peek), number(prefilter.reach));
    quote!(set::Prefilter {
        gate: #gate,
        levels: #levels,
        near: #near,
        ranges: set::Ranges::new(&[#(#ranges),*]),
        peek: #peek,
        qgrams: #qgrams,
        anchors: #anchors,
        is_crowded: #is_crowded,
        is_exact: #is_exact,
        reach: #reach,
    })
}

fn probes((test, offsets, masks): (Test, &[u8], &[u8])) -> TokenStream {
    let (test, [offsets, masks]) = (variant(&test), [offsets, masks].map(Literal::byte_string));
    quote!(set::Test::#test, #offsets, #masks)
}

fn teddy(teddy: &Teddy) -> TokenStream {
    let probes = probes(teddy.parts());
    quote!(set::Teddy::new(#probes))
}

fn near(teddy: &NearTeddy) -> TokenStream {
    let (probes, overhangs) = (probes(teddy.parts()), teddy.overhangs());
    quote!(set::NearTeddy::new(#probes, #overhangs))
}

fn gate(gate: &Gate) -> TokenStream {
    let (test, masks, lead, is_sure) = gate.parts();
    let (test, masks, lead) = (variant(&test), Literal::byte_string(masks), number(lead));
    quote!(::core::option::Option::Some(set::Gate::new(set::Test::#test, #masks, #lead, #is_sure)))
}

fn qgrams(qgrams: &QGrams) -> TokenStream {
    if qgrams.entries.is_empty() {
        return quote!(set::QGrams::NONE);
    }
    let (stride, [mask, start_mask]) =
        (number(qgrams.stride), [qgrams.mask, qgrams.start_mask].map(mask));
    let [entries, starts] = [&qgrams.entries, &qgrams.starts].map(bytes);
    quote!(set::QGrams {
        scan: set::QGrams::SCAN,
        stride: #stride,
        mask: #mask,
        entries: #entries,
        start_mask: #start_mask,
        starts: #starts,
    })
}

fn anchors(anchors: &Anchors) -> TokenStream {
    if anchors.entries.is_empty() {
        return quote!(set::Anchors::NONE);
    }
    let ([offsets, key_mask], shift) =
        ([anchors.offsets, anchors.key_mask].map(mask), Literal::u32_unsuffixed(anchors.shift));
    let (buckets, entries) = (table(&anchors.buckets), bytes(&anchors.entries));
    quote!(set::Anchors {
        offsets: #offsets,
        key_mask: #key_mask,
        shift: #shift,
        buckets: #buckets,
        entries: #entries,
    })
}
