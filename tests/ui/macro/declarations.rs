use const_kmp::kmp;

const MARK: &str = "-->";

kmp! {
    const UNTYPED = "abac";
    const UNNAMED: Matcher = "abac";
    const INFERRED: Matcher<_> = "abac";
    const NUMBERS: Matcher<Numbers> = [1u32, 2];
    const BYTES: SeqMatcher<Bytes> = [1, 2];
    const ELEMENTS: SeqMatcher<u32> = [1u32, 2];
    let local = "abac";
    fn with_arguments(text: &[u8]) = "abac";
    fn of_a_constant = MARK;
    const fn traced = "abac", trace;
    fn unfinished = "ab"
    fn next = "ac";
}

struct Parser;

impl Parser {
    const MARK: &str = "-->";

    fn find(text: &str) -> Option<usize> {
        kmp!(Self::MARK).find(text)
    }
}

fn main() {}
