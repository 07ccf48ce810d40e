//! The warning for a needle that `find` never reports, against a search of every short text.

use kmp_codegen::__private::plan_any;
use kmp_runtime::__private::any::finder;

#[test]
fn just_the_needles_that_no_text_reports_get_a_warning() {
    const CLASSES: [&str; 7] = ["'a'", "'A'", "'b'", "!'a'", "'a' | 'b'", "!('a' | 'b')", "_"];
    let bytes = *b"aAbB-";
    let pairs = bytes.into_iter().flat_map(|first| bytes.map(|second| vec![first, second]));
    let texts = Vec::from_iter(pairs.chain(bytes.map(|byte| vec![byte])));
    let (mut rng, mut warned) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..500 {
        let (count, option) = (rng.usize(2..8), ["", ", ignore_ascii_case"][rng.usize(..2)]);
        let needle = |_| {
            let classes = (0..rng.usize(1..=2)).map(|_| CLASSES[rng.usize(..CLASSES.len())]);
            format!("[{}]", Vec::from_iter(classes).join(", "))
        };
        let input = Vec::from_iter((0..count).map(needle)).join(" | ") + option;
        let (plan, warnings) = plan_any(input.parse().unwrap()).unwrap();
        let finder = finder(&plan);
        let reported = Vec::from_iter(texts.iter().filter_map(|text| finder.find(text)));
        for index in 0..count {
            let has_warning = warnings.iter().any(|it| it.contains(&format!("needle {index}:")));
            let is_reported = reported.iter().any(|found| found.needle_index() == index);
            assert_ne!(has_warning, is_reported, "needle {index} of {input}");
        }
        warned += warnings.len();
    }
    assert!(warned > 300, "{warned}");
}
