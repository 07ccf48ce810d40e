//! `rfind_in_reader` on files that do not know their length.

use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom};

use const_kmp::kmp;

use crate::support::{Naive, all_strings};

/// A file that answers a seek to its end as it is told to.
struct Claiming<'t>(Cursor<&'t [u8]>, Result<u64, ErrorKind>);

impl Read for Claiming<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for Claiming<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(if let SeekFrom::End(_) = to { SeekFrom::Start(self.1?) } else { to })
    }
}

#[test]
fn a_file_of_unknown_length_gives_its_last_match_or_an_error() {
    for needle in all_strings(b"ab", 3) {
        let (naive, finder) = (Naive::exact(&needle), Naive::exact(&needle).finder());
        for text in all_strings(b"ab", 5) {
            let last = |claim| {
                let file = Claiming(Cursor::new(&text), claim);
                finder.rfind_in_reader(file).map_err(|error| error.kind())
            };
            let (want, len) =
                (naive.overlapping(&text).pop().map(|at| at as u64), text.len() as u64);
            for claim in (0..=len).map(Ok).chain([Err(ErrorKind::InvalidInput)]) {
                assert_eq!(last(claim), Ok(want), "{claim:?}, {}", naive.describe(&text));
            }
            assert_eq!(last(Ok(len + 1)), Err(ErrorKind::UnexpectedEof));
            assert_eq!(last(Err(ErrorKind::NotSeekable)), Err(ErrorKind::NotSeekable));
        }
    }
}

#[test]
fn a_device_with_no_end_is_refused() {
    struct Zeros;
    impl Read for Zeros {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            io::repeat(0).read(buffer)
        }
    }
    impl Seek for Zeros {
        fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
            Ok(0)
        }
    }
    assert_eq!(kmp!("a").rfind_in_reader(Zeros).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[cfg(target_os = "linux")]
#[test]
fn the_files_of_proc_are_searched() -> io::Result<()> {
    // The first cannot seek to its end, and the second has a length of 0.
    for path in ["/proc/filesystems", "/proc/sys/kernel/ostype"] {
        let last = std::fs::read_to_string(path)?.rfind('\n').unwrap() as u64;
        assert_eq!(kmp!("\n").rfind_in_reader(std::fs::File::open(path)?)?, Some(last), "{path}");
    }
    Ok(())
}
