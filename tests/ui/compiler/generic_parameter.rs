use const_kmp::kmp;

trait Marked {
    const MARK: &str;
}

fn find<T: Marked>(text: &str) -> Option<usize> {
    kmp!(T::MARK).find(text)
}

fn main() {}
