use const_kmp::kmp;

struct Parser {
    mark: &'static str,
}

impl Parser {
    fn find(&self, text: &str) {
        let _ = kmp!(self.mark);
        let _ = kmp!("a", text);
        let _ = kmp!("a", &text);
        let _ = kmp!("a", self.mark);
        let _ = kmp!(text, "a");
    }
}

fn main() {
    let _ = kmp!("GET" | "POST");
    let _ = kmp!('<' || '&');
    let _ = kmp!(&["GET", "POST"]);
    let _ = kmp!([1, _]);
    let _ = kmp!(b'0'..=b'9');
    let _ = kmp!([b'x', ..=0x1F]);
}
