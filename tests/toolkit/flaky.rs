//! A reader and writer that is as awkward as `std::io` allows.

use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use fastrand::Rng;

/// Moves a few bytes at a time, is often interrupted, and may fail for good at one offset.
pub struct Flaky {
    pub file: Cursor<Vec<u8>>,
    pub bytes_read: usize,
    longest: usize,
    fails_at: u64,
    rng: Rng,
}

impl Flaky {
    pub fn new(text: &[u8], longest: usize) -> Self {
        let (file, rng) = (Cursor::new(text.to_vec()), Rng::with_seed(text.len() as u64));
        Self { file, bytes_read: 0, longest, fails_at: u64::MAX, rng }
    }

    pub fn failing_at(self, offset: usize) -> Self {
        Self { fails_at: offset as u64, ..self }
    }

    fn interrupt(&mut self) -> io::Result<()> {
        if self.rng.u8(..4) == 0 { Err(ErrorKind::Interrupted.into()) } else { Ok(()) }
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
