//! The splitter.

use const_kmp::{Dynamic, Finder, Matcher, Pattern, Piece, Splitter, kmp};
use fastrand::Rng;

use crate::cases::{for_each_cut, literals, naive_partial_len};
use crate::support::{Naive, random_cut, random_text};

/// The data between the delimiters.
fn join<P: Pattern>(splitter: &mut Splitter<P>, chunks: &[&[u8]]) -> (Vec<Vec<u8>>, usize) {
    let mut parts = vec![Vec::new()];
    for chunk in chunks {
        for piece in splitter.feed(chunk) {
            match piece {
                Piece::Data([]) => panic!("an empty piece"),
                Piece::Data(bytes) => parts.last_mut().unwrap().extend(bytes),
                Piece::Delimiter => parts.push(Vec::new()),
            }
        }
    }
    let held = splitter.finish();
    parts.last_mut().unwrap().extend(held);
    (parts, held.len())
}

fn check_chunks<P: Pattern>(naive: Naive<'_>, splitter: &mut Splitter<P>, chunks: &[&[u8]]) {
    let text = chunks.concat();
    let want = naive.split(&text);
    let (parts, held) = join(splitter, chunks);
    assert_eq!(parts, want, "{chunks:?}: {}", naive.describe(&text));
    assert_eq!(held, naive_partial_len(naive, want[want.len() - 1]), "{}", naive.describe(&text));
}

#[test]
fn any_cut_gives_the_pieces_of_the_whole_text() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        // One splitter serves all texts, since `finish` must leave it as new.
        let mut splitter = matcher.splitter();
        for_each_cut(naive, |chunks| check_chunks(naive, &mut splitter, chunks));
    }
    for_each_matcher!(check);
}

#[test]
fn pieces_left_untaken_change_no_later_ones() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        let mut rng = Rng::with_seed(1);
        for_each_cut(naive, |chunks| {
            let (mut whole, mut hasty) = (matcher.splitter(), matcher.splitter());
            for chunk in chunks {
                let (all, wanted): (Vec<_>, _) = (whole.feed(chunk).collect(), rng.usize(..4));
                assert!(hasty.feed(chunk).take(wanted).eq(all.into_iter().take(wanted)));
            }
            assert_eq!(hasty.finish(), whole.finish(), "{}", naive.describe(&chunks.concat()));
        });
    }
    for_each_matcher!(check);
}

#[test]
fn a_leaked_iterator_makes_up_no_bytes() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        let mut rng = Rng::with_seed(2);
        for_each_cut(naive, |chunks| {
            let mut splitter = matcher.splitter();
            for chunk in chunks {
                let mut pieces = splitter.feed(chunk);
                pieces.by_ref().take(rng.usize(..3)).for_each(drop);
                std::mem::forget(pieces);
            }
            let text = chunks.concat();
            assert!(text.ends_with(splitter.finish()), "{}", naive.describe(&text));
        });
    }
    for_each_matcher!(check);
}

#[test]
fn a_literal_with_packed_tables_keeps_the_case_of_its_text() {
    let matcher = kmp!(
        "abaababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababaaba\
         ababaababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababaa\
         baababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaababaabaabab\
         aabaababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaababaabaab\
         abaabaababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaababaaba\
         ababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababaababaa\
         baababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababaabaa\
         babaababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababaab\
         aababaababaabaababaababaabaababaabaababaababaabaababaababaabaababaabaababaababaabaababa\
         abaababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaababaabaaba\
         baabaababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaababaabaa\
         babaabaababaababaabaababaababaabaababaabaababaababaabaababaabaababaababaabaababaaba",
        ignore_ascii_case
    );
    let naive = Naive { needle: matcher.needle(), fold: true };
    assert!(naive.needle.len() > 1024);
    let mut rng = Rng::with_seed(3);
    for _ in 0..8 {
        let mut text = random_text(&mut rng, naive.needle, 12_000);
        text.iter_mut().filter(|_| rng.bool()).for_each(u8::make_ascii_uppercase);
        check_chunks(naive, &mut matcher.splitter(), &random_cut(&mut rng, &text));
        check_chunks(naive, &mut matcher.splitter(), &text.chunks(1).collect::<Vec<_>>());
    }
}

#[test]
fn a_delimiter_is_found_across_chunks() {
    let text = b"ab]]>c";
    for (front, back) in (0..=text.len()).map(|at| text.split_at(at)) {
        assert_eq!(join(&mut kmp!("]]>").splitter(), &[front, back]).0, [&b"ab"[..], b"c"]);
    }
    let front = [&[b'.'; 62][..], b"go"].concat();
    assert_eq!(join(&mut kmp!("go#").splitter(), &[&front, b"#"]).0, [&front[..62], b""]);
}

#[test]
fn a_clone_goes_on_from_the_same_place() {
    let mut splitter = Finder::builder().ignore_ascii_case(true).build("end").splitter();
    assert_eq!(splitter.feed("eN").next(), None);
    let mut clone = splitter.clone();
    assert!(splitter.feed("D").eq([Piece::Delimiter]));
    assert!(clone.feed("!").eq([Piece::Data(b"eN"), Piece::Data(b"!")]));
}

#[test]
fn a_splitter_is_small_and_can_be_sent() {
    fn can_be_sent<T: Clone + Send + Sync + Unpin + 'static>() {}
    can_be_sent::<Splitter<literals::FoldedAba>>();
    can_be_sent::<Splitter<Dynamic<'static>>>();
    assert!(size_of_val(&kmp!(literals::LONG).splitter()) <= 24);
    assert!(size_of::<Splitter<literals::FoldedAba>>() <= 32);
}
