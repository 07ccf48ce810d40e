//! Sets in chunks: streams, splitters, and the tools on whole texts and readers.

use const_kmp::__private::any::{Class, Needle};
use const_kmp::any::{Finder, Matcher, Pattern, Piece};
use const_kmp::kmp_any;
use fastrand::Rng;

use crate::linear::{hostile_sets, with_classes};
use crate::naive::{NaiveSet, RULES};
use crate::support::{all_cuts, all_strings, on_each_instruction_set, random_cut, random_len};

fn check_every_cut(set: &NaiveSet, texts: &[Vec<u8>]) {
    for set in RULES.map(|kind| set.under(kind)) {
        let finder = set.finder();
        for text in texts {
            all_cuts(text).for_each(|chunks| set.check_chunks(&finder, &chunks));
        }
    }
}

#[test]
fn every_cut_of_every_short_text() {
    let (needles, texts) = (&all_strings(b"ab?", 3)[1..], all_strings(b"ab", 4));
    let class = |&byte: &u8| if byte == b'?' { Class::ALL } else { Class::of(byte) };
    let needle = |bytes: &Vec<u8>| Needle::Classes(bytes.iter().map(class).collect());
    for (index, first) in needles.iter().enumerate() {
        for second in &needles[index..] {
            let set = NaiveSet::of(vec![needle(second), needle(first)]);
            check_every_cut(&set, &texts[15..]);
        }
    }
    let set = NaiveSet::plain(["a", "abab", "ba", "aabb", "babaa"]);
    check_every_cut(&set, &all_strings(b"ab", 6));
}

#[test]
fn any_cut_gives_each_match_as_soon_as_it_is_settled() {
    let rng = &mut Rng::with_seed(11);
    on_each_instruction_set(|| {
        for _ in 0..300 {
            let set = NaiveSet::random(rng).under_any_rule(rng);
            let finder = set.finder();
            for longest in [60, 400, 20_000 / set.needles.len()] {
                let len = random_len(rng, longest);
                let text = set.random_text(rng, len);
                set.check_chunks(&finder, &random_cut(rng, &text));
            }
        }
    });
}

#[test]
fn machines_in_code_give_each_match_as_soon_as_it_is_settled() {
    fn check<P: Pattern>(matcher: Matcher<P>, set: &NaiveSet) {
        let rng = &mut Rng::with_seed(15);
        on_each_instruction_set(|| {
            for _ in 0..150 {
                let len = random_len(rng, 3000);
                let text = set.random_text(rng, len);
                set.check_chunks(&matcher, &random_cut(rng, &text));
            }
        });
    }
    check(kmp_any!('<' | '&'), &NaiveSet::plain(["<", "&"]));
    check(kmp_any!("\r\n\r\n" | "\n\n" | "\r"), &NaiveSet::plain(["\r\n\r\n", "\n\n", "\r"]));
    let folded = NaiveSet { fold: true, ..NaiveSet::plain(["abaabc", "baab", "aaaaab"]) };
    check(kmp_any!("abaabc" | "baab" | "aaaaab", ignore_ascii_case), &folded);
    let classes = with_classes(&NaiveSet::plain(["abab", "ba"]));
    check(kmp_any!(['a' | 'x', 'b', 'a' | 'x', 'b'] | ['b', 'a' | 'x']), &classes);
}

#[test]
fn every_cut_around_a_match_in_a_long_text() {
    let set = NaiveSet::plain(["<!--", "-->", "<!-- a long needle -->", "->>"]);
    let (finder, dots) = (set.finder(), ".".repeat(200));
    let text = format!("{dots}<!-- a long needle -->>{dots}<!-- a long noodle -->>{dots}");
    on_each_instruction_set(|| {
        for at in 0..text.len() {
            set.check_chunks(&finder, &[&text.as_bytes()[..at], &text.as_bytes()[at..]]);
        }
    });
}

#[test]
fn chunks_are_joined_rightly_when_the_machine_has_taken_over() {
    let rng = &mut Rng::with_seed(12);
    for (set, unit) in hostile_sets(40) {
        for set in [with_classes(&set), set].map(|it| it.under_any_rule(rng)) {
            let mut text = Vec::new();
            for _ in 0..6 {
                text.extend(unit.bytes().cycle().take(rng.usize(200..400)));
                text.extend(set.sample(rng, set.needles.last().unwrap()));
            }
            let finder = set.finder();
            for size in [7, 331, 700] {
                set.check_chunks(&finder, &Vec::from_iter(text.chunks(size)));
            }
        }
    }
}

#[test]
fn the_tools_cut_at_the_matches_of_the_whole_text() {
    let rng = &mut Rng::with_seed(13);
    for _ in 0..500 {
        let set = NaiveSet::random(rng).under_any_rule(rng);
        let (finder, len) = (set.finder(), random_len(rng, 600));
        let text = set.random_text(rng, len);
        set.check_cuts(&finder, &text);
        set.check_cuts(&finder, String::from_utf8_lossy(&text).as_bytes());
        set.check_readers(&finder, &random_cut(rng, &text));
    }
}

#[test]
fn a_match_that_would_cut_a_character_is_passed_over() {
    let finder = Finder::from_hex(["61 ??"]).unwrap();
    assert!(finder.split("aé-ab-aé").eq(["aé-", "-aé"]));
    assert_eq!(finder.split_once("aé-ab-aé"), Some(("aé-", "-aé")));
    assert_eq!(finder.rsplit_once("aé-ab-aé"), Some(("aé-", "-aé")));
    assert_eq!((finder.split_once("aé"), finder.rsplit_once("aé")), (None, None));
    assert_eq!(finder.replace("aé-ab", "*"), "aé-*");
    assert_eq!(*finder.replace("aé".as_bytes(), b"*"), *b"*\xA9");
}

#[test]
fn strings_give_pieces_that_are_whole_characters() {
    let rng = &mut Rng::with_seed(14);
    let mut string = |len: usize| -> String {
        (0..rng.usize(1..=len)).map(|_| rng.choice(['a', 'é', 'è', '日', '本']).unwrap()).collect()
    };
    for _ in 0..300 {
        let mut splitter = Finder::new([string(2), string(3), string(6)]).unwrap().splitter();
        let check = |piece: Piece<'_>| {
            let (Piece::Data(bytes) | Piece::Match(_, bytes)) = piece;
            assert!(std::str::from_utf8(bytes).is_ok(), "{piece:?}");
        };
        (0..20).for_each(|turn| splitter.feed(&string(1 + turn * turn / 4)).for_each(check));
        splitter.finish().for_each(check);
    }
}

#[test]
fn finishing_and_resetting_start_another_text() {
    for set in [NaiveSet::plain(["a", "abc"]), with_classes(&NaiveSet::plain(["a", "abc"]))] {
        let finder = set.finder();
        for mut stream in [finder.stream(), finder.overlapping_stream()] {
            for way in 0..3 {
                stream.feed("ab");
                match way {
                    0 => stream.reset(),
                    1 => drop(stream.finish()),
                    _ => std::mem::forget(stream.finish()),
                }
                assert!(stream.feed("c-a-").map(|it| it.range()).eq(Some(2..3)));
                stream.reset();
            }
        }
    }
}

#[cfg(debug_assertions)]
#[test]
fn streams_are_linear_in_chunks_of_any_size() {
    use const_kmp::__private::count_steps;

    const LEN: usize = 12_000;
    for size in [8, 600] {
        for (index, (set, unit)) in hostile_sets(size).iter().enumerate() {
            let (finder, text) = (set.finder(), Vec::from_iter(unit.bytes().cycle().take(LEN)));
            for len in [1, 17, 300, 1500, LEN] {
                let (mut stream, mut splitter) = (finder.stream(), finder.splitter());
                let mut steps = vec![
                    count_steps(|| text.chunks(len).for_each(|it| drop(stream.feed(it)))).1,
                    count_steps(|| text.chunks(len).for_each(|it| drop(splitter.feed(it)))).1,
                ];
                // Every match is a step, and this set has hundreds for each byte.
                if finder.find_overlapping_iter(&text).nth(2 * LEN).is_none() {
                    let mut stream = finder.overlapping_stream();
                    steps.push(
                        count_steps(|| text.chunks(len).for_each(|it| drop(stream.feed(it)))).1,
                    );
                }
                for steps in steps {
                    let case = format!("set {index} of size {size} in chunks of {len}: {steps}");
                    assert!((LEN / 64..=14 * LEN).contains(&(steps as usize)), "{case}");
                }
            }
        }
    }
}

#[cfg(debug_assertions)]
#[test]
fn the_scan_takes_the_body_of_each_chunk() {
    use const_kmp::__private::count_steps;

    let (finder, chunk) = (Finder::new(["\r\n\r\n", "\n\n"]).unwrap(), "data ".repeat(1000) + "\n");
    for mut stream in [finder.stream(), finder.overlapping_stream()] {
        let steps = count_steps(|| (0..10).for_each(|_| drop(stream.feed(&chunk)))).1;
        assert!(steps < stream.offset() / 2, "{steps} steps");
    }
}
