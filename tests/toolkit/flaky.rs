//! Readers and writers that are as awkward as `std::io` allows.

use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use fastrand::Rng;

/// Moves a few bytes at a time, is often interrupted, and may fail for good at one offset.
pub struct Flaky {
    pub file: Cursor<Vec<u8>>,
    pub bytes_read: usize,
    longest: usize,
    fails_at: u64,
    faults: &'static [ErrorKind],
    rng: Rng,
}

impl Flaky {
    pub fn new(text: &[u8], longest: usize) -> Self {
        let (file, rng) = (Cursor::new(text.to_vec()), Rng::with_seed(text.len() as u64));
        Self {
            file,
            bytes_read: 0,
            longest,
            fails_at: u64::MAX,
            faults: &[ErrorKind::Interrupted],
            rng,
        }
    }

    pub fn failing_at(self, offset: usize) -> Self {
        Self { fails_at: offset as u64, ..self }
    }

    /// As a socket that does not block, or that has a timeout.
    pub fn blocking(self) -> Self {
        Self {
            faults: &[ErrorKind::Interrupted, ErrorKind::WouldBlock, ErrorKind::TimedOut],
            ..self
        }
    }

    fn interrupt(&mut self) -> io::Result<()> {
        let fault = self.faults.get(self.rng.usize(..4 * self.faults.len()));
        fault.map_or(Ok(()), |&kind| Err(kind.into()))
    }

    fn allowance(&mut self, wanted: usize) -> io::Result<usize> {
        self.interrupt()?;
        match self.fails_at.saturating_sub(self.file.position()) {
            0 => Err(ErrorKind::ConnectionReset.into()),
            left => Ok(left.min(self.rng.usize(1..=self.longest).min(wanted) as u64) as usize),
        }
    }
}

impl Read for Flaky {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.allowance(buffer.len())?;
        self.file.read(&mut buffer[..len]).inspect(|len| self.bytes_read += len)
    }
}

impl Write for Flaky {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = self.allowance(bytes.len())?;
        self.file.write(&bytes[..len])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.interrupt()
    }
}

impl Seek for Flaky {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.interrupt()?;
        self.file.seek(to)
    }
}

pub fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock | ErrorKind::TimedOut)
}

/// Calls `operation` until it succeeds.
pub fn retry<T>(mut operation: impl FnMut() -> io::Result<T>) -> T {
    loop {
        match operation() {
            Err(error) if is_transient(&error) => {}
            result => return result.unwrap(),
        }
    }
}

/// Gives the outcomes that it is told to, and panics if it is read once more.
pub struct Script(std::vec::IntoIter<Result<&'static str, ErrorKind>>);

impl Script {
    pub fn new(reads: impl Into<Vec<Result<&'static str, ErrorKind>>>) -> Self {
        Self(reads.into().into_iter())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("read past the script")?.as_bytes().read(buffer)
    }
}
