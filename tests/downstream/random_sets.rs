//! Seeded random sets, written out as calls of `kmp_any!` and held to the naive search.

use const_kmp::__private::any::{Class, Needle};
use const_kmp::any::MatchKind;
use fastrand::Rng;

use crate::ROOT;
use crate::unoptimised::program;

#[path = "../any/naive.rs"]
mod naive;
#[path = "fixtures/sets.rs"]
mod sets;

fn class(rng: &mut Rng, class: Class) -> String {
    if class == Class::ALL {
        return "_".to_owned();
    } else if class.len() > 128 && rng.bool() {
        return format!("!({})", self::class(rng, !class));
    }
    let range = |(low, high): (u8, u8)| match rng.u8(..4) {
        0 if low == high => format!("b'{}'", low.escape_ascii()),
        1 if high.is_ascii() => format!("{:?}..={:?}", char::from(low), char::from(high)),
        2 if high == u8::MAX => format!("{low}.."),
        2 => format!("{low}..{}", high + 1),
        _ => format!("{low:#x}..={high}u8"),
    };
    Vec::from_iter(class.ranges().map(range)).join(" | ")
}

fn needle(rng: &mut Rng, needle: &Needle) -> String {
    match needle {
        Needle::Plain(bytes) => match rng.u8(..4) {
            0 => format!("{bytes:?}"),
            1 => {
                format!("hex({:?})", String::from_iter(bytes.iter().map(|it| format!("{it:02x}"))))
            }
            _ => format!("b\"{}\"", bytes.escape_ascii()),
        },
        Needle::Classes(classes) if classes.len() == 1 => format!("({})", class(rng, classes[0])),
        Needle::Classes(classes) => {
            format!("[{}]", Vec::from_iter(classes.iter().map(|&it| class(rng, it))).join(", "))
        }
        Needle::Chars(_) => unreachable!(),
    }
}

/// A fuzzer cannot make these, since each has to be compiled.
#[test]
fn random_sets_through_the_macro_match_as_a_naive_search_does() {
    let rng = &mut Rng::with_seed(1);
    let call = |set: naive::NaiveSet| {
        let needles = Vec::from_iter(set.needles.iter().map(|it| needle(rng, it))).join(" | ");
        let option = if set.fold { ", ignore_ascii_case" } else { "" };
        let rule = match set.kind {
            MatchKind::LeftmostFirst => ", leftmost_first",
            MatchKind::Earliest => ", earliest",
            _ => "",
        };
        format!("|set| check(set, kmp_any!({needles}{option}{rule})),\n")
    };
    let calls: String = sets::sets().map(call).collect();
    let modules = ["any/naive", "any/chunks", "downstream/fixtures/sets"].map(|path| {
        let (file, name) = (format!("{ROOT}/tests/{path}.rs"), path.rsplit('/').next().unwrap());
        format!("#[path = {file:?}]\nmod {name};\n")
    });
    program("random-sets", &(modules.concat() + include_str!("fixtures/random_sets.rs")))
        .with("src/checks.rs", &format!("[\n{calls}]"))
        .cargo("run");
}

#[test]
fn sets_at_the_limits_build_and_search() {
    let main = r#"fn main() {
        let set = const_kmp::kmp_any!(include_lines("words.txt"));
        assert_eq!(set.find("-<199999>").unwrap().needle_index(), 199_999);
        let long = const_kmp::kmp_any!([b'a'; 65_280] | [_; 256]);
        assert!(long.find_iter(&[b'a'; 65_536]).map(|it| it.end()).eq([65_280, 65_536]));
    }"#;
    let words = String::from_iter((0..200_000).map(|number| format!("<{number}>\n")));
    program("largest-set", main).with("words.txt", &words).cargo("run");
}
