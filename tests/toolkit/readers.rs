//! The readers, on reads that are short, interrupted or fail for good.

use std::cell::RefCell;
use std::io::{self, BufReader, BufWriter, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use const_kmp::{Finder, Matcher, Pattern, kmp};

use crate::cases::for_each_text;
use crate::flaky::{Flaky, Script};
use crate::support::{Naive, random_text};

/// The most that a reader asks for at once.
const CHUNK: usize = 64 * 1024;

fn offsets(starts: impl Iterator<Item = io::Result<u64>>) -> Vec<Result<u64, ErrorKind>> {
    starts.map(|start| start.map_err(|error| error.kind())).collect()
}

fn check_readers<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>, text: &[u8], longest: usize) {
    let (reader, case) = (|| Flaky::new(text, longest), || naive.describe(text));
    let starts = naive.forward(text);

    let want: Vec<_> = starts.iter().map(|&at| Ok(at as u64)).collect();
    assert_eq!(offsets(matcher.find_in_reader(reader())), want, "{}", case());

    let last = naive.overlapping(text).last().map(|&at| at as u64);
    assert_eq!(matcher.rfind_in_reader(reader()).unwrap(), last, "{}", case());

    let mut writer = Flaky::new(b"", longest);
    let count = matcher.replace_in_reader(reader(), &mut writer, "<>").unwrap();
    assert_eq!(count, starts.len() as u64, "{}", case());
    assert_eq!(*writer.file.get_ref(), naive.split(text).join(&b"<>"[..]), "{}", case());

    if !naive.needle.is_empty() {
        let (mut reader, mut read) = (BufReader::new(reader()), Vec::new());
        let ends = starts.iter().map(|at| at + naive.needle.len());
        for end in ends.chain([text.len(); 2]) {
            let len = end - read.len();
            assert_eq!(matcher.read_until(&mut reader, &mut read).unwrap(), len, "{}", case());
            assert_eq!(reader.get_ref().bytes_read - reader.buffer().len(), end, "{}", case());
        }
        assert_eq!(read, text);
    }
}

#[test]
fn short_and_interrupted_reads_change_no_answer() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        for_each_text(naive, |text| check_readers(naive, matcher, text, 1 + text.len() / 3));
    }
    for_each_matcher!(check);
}

#[test]
fn texts_of_many_chunks_are_read_rightly() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (needle, fold) in [(&b""[..], false), (b"abab", false), (b"\r\n--Boundary", true)] {
        let naive = Naive { needle, fold };
        let text = random_text(&mut rng, needle, 3 * CHUNK + 5);
        check_readers(naive, &naive.finder(), &text, 4 * CHUNK);
    }
}

#[test]
fn an_error_comes_after_all_that_was_read_before_it() {
    let (text, matcher) = (b"a--b---c--", kmp!("--"));
    let naive = Naive { needle: b"--", fold: false };
    for len in 0..=text.len() {
        let (reader, before) = (|| Flaky::new(text, 4).failing_at(len), &text[..len]);

        let mut want: Vec<_> = naive.forward(before).iter().map(|&at| Ok(at as u64)).collect();
        want.push(Err(ErrorKind::ConnectionReset));
        assert_eq!(offsets(matcher.find_in_reader(reader())), want);

        let mut written = Vec::new();
        let error = matcher.replace_in_reader(reader(), &mut written, "=").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::ConnectionReset);
        assert_eq!(written, naive.split(before).join(&b'='));

        let (mut buffered, mut read) = (BufReader::new(reader()), Vec::new());
        let error = (0..=len).find_map(|_| matcher.read_until(&mut buffered, &mut read).err());
        assert_eq!((error.unwrap().kind(), &read[..]), (ErrorKind::ConnectionReset, before));
    }
    let error = matcher.rfind_in_reader(Flaky::new(text, 4).failing_at(3)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ConnectionReset);
}

#[test]
fn an_error_of_the_writer_reaches_the_caller() {
    for len in 0..4 {
        let mut writer = Flaky::new(b"", 2).failing_at(len);
        // Through a buffer, only the flush can report it.
        let result = kmp!("--").replace_in_reader(&b"a--b-"[..], BufWriter::new(&mut writer), "=");
        assert_eq!(result.unwrap_err().kind(), ErrorKind::ConnectionReset);
        assert_eq!(writer.file.get_ref()[..], b"a=b-"[..len]);
    }
}

/// A reader that is a closure.
struct Scripted<F>(F);

impl<F: FnMut() -> io::Result<&'static str>> Read for Scripted<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0()?.as_bytes().read(buffer)
    }
}

#[test]
fn a_search_goes_on_after_a_read_that_would_block() {
    let (blocked, late) = (ErrorKind::WouldBlock, ErrorKind::TimedOut);
    let reader = Script::new([Ok("a-"), Err(blocked), Err(late), Ok("-b"), Ok("")]);
    assert_eq!(offsets(kmp!("--").find_in_reader(reader)), [Err(blocked), Err(late), Ok(1)]);
}

#[test]
fn a_filter_writes_what_it_can_before_it_waits_for_more() {
    struct Shared<'a>(&'a RefCell<Vec<u8>>);
    impl Write for Shared<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.borrow_mut().write(bytes)
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let written = RefCell::new(Vec::new());
    let mut script = [("", "a--b-"), ("a=b", "-"), ("a=b=", "")].into_iter();
    let reader = Scripted(|| {
        let (so_far, chunk) = script.next().unwrap();
        assert_eq!(*written.borrow(), so_far.as_bytes());
        Ok(chunk)
    });
    assert_eq!(kmp!("--").replace_in_reader(reader, Shared(&written), "=").unwrap(), 2);
}

#[test]
fn a_replacement_may_be_longer_than_a_chunk() {
    let (with, mut written) = ("x".repeat(CHUNK + 1), Vec::new());
    assert_eq!(kmp!("-").replace_in_reader(&b"a-b-"[..], &mut written, &with).unwrap(), 2);
    assert_eq!(written, "a-b-".replace('-', &with).as_bytes());
}

#[test]
fn each_reader_counts_from_where_it_says() {
    let mut file = Cursor::new("ab..ab..");
    file.seek(SeekFrom::Start(1)).unwrap();
    assert_eq!(offsets(kmp!("ab").find_in_reader(&mut file)), [Ok(3)]);
    assert_eq!(kmp!("ab").rfind_in_reader(&mut file).unwrap(), Some(4));
}

#[test]
fn read_until_refuses_the_empty_needle() {
    let mut reader = &b"hi"[..];
    let error = kmp!("").read_until(&mut reader, &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), reader), (ErrorKind::InvalidInput, &b"hi"[..]));
}

#[test]
fn reading_backwards_misses_no_match_between_two_reads() {
    let text = [&[b'.'; 30][..], b"PK\x05\x06", &[b'.'; 14]].concat();
    assert_eq!(kmp!(b"PK\x05\x06").rfind_in_reader(Flaky::new(&text, 16)).unwrap(), Some(30));
    for after in (CHUNK - 8..CHUNK + 8).chain(2 * CHUNK - 8..2 * CHUNK + 8) {
        let text = [&text[..34], &vec![b'.'; after]].concat();
        assert_eq!(kmp!(b"PK\x05\x06").rfind_in_reader(Cursor::new(text)).unwrap(), Some(30));
    }
}

#[test]
fn reading_backwards_reads_no_byte_more_than_twice() {
    let needle = [&b"q"[..], &b"mn".repeat(CHUNK)].concat();
    let text = [&b"mn"[..], &needle, &b"mn".repeat(5 * CHUNK)].concat();
    let mut reader = Flaky::new(&text, CHUNK);
    assert_eq!(Finder::new(&needle).rfind_in_reader(&mut reader).unwrap(), Some(2));
    assert!(reader.bytes_read <= 2 * text.len());
}

/// Zeros, with `END` at one offset.
struct Sparse {
    position: u64,
    end_at: u64,
    len: u64,
}

impl Read for Sparse {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = (buffer.len() as u64).min(self.len - self.position);
        for (byte, at) in buffer.iter_mut().zip(self.position..self.position + len) {
            let is_marked = (self.end_at..self.end_at + 3).contains(&at);
            *byte = if is_marked { b"END"[(at - self.end_at) as usize] } else { 0 };
        }
        self.position += len;
        Ok(len as usize)
    }
}

impl Seek for Sparse {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(offset) => offset,
            SeekFrom::End(offset) => self.len.wrapping_add_signed(offset),
            SeekFrom::Current(offset) => self.position.wrapping_add_signed(offset),
        };
        Ok(self.position)
    }
}

#[test]
fn reading_backwards_counts_past_32_bits() {
    let file = Sparse { position: 0, end_at: (1 << 32) + 5, len: (1 << 32) + 200_000 };
    assert_eq!(kmp!("END").rfind_in_reader(file).unwrap(), Some(4_294_967_301));
}
