//! Frames that end at a delimiter, for tokio-util.

use core::{fmt, mem};
use std::format;
use std::io::{self, ErrorKind};

use bytes::{Buf, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

use super::reader::check_delimiter;
use crate::one::{Matcher, Stream};
use crate::pattern::Pattern;

impl<P: Pattern> Matcher<P> {
    /// A tokio-util codec of frames that end at the needle and have at most `max_frame_len` bytes
    /// before it.
    ///
    /// ```
    /// use bytes::BytesMut;
    /// use tokio_util::codec::Decoder;
    ///
    /// let mut codec = const_kmp::kmp!("\r\n").codec(512);
    /// let mut buffer = BytesMut::from("PING\r\nPO");
    /// assert_eq!(codec.decode(&mut buffer)?.unwrap(), "PING");
    /// assert_eq!(codec.decode(&mut buffer)?, None);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn codec(&self, max_frame_len: usize) -> Codec<P> {
        Codec { stream: self.stream(), max_frame_len, searched: 0, discarding: false }
    }
}

/// A [`Decoder`] of frames without their delimiter, and an [`Encoder`] that adds it. It never
/// searches its buffer twice, and does not copy the frames that it decodes.
///
/// - A frame over the limit is one `InvalidData` error, as soon as no delimiter could end it in
///   time. The rest of it is dropped as it arrives, and decoding carries on after the next
///   delimiter. `FramedRead` gives one `None` after any error, and then reads on if it is polled.
/// - At the end of the input, any bytes after the last delimiter are a frame, as for `LinesCodec`.
/// - Encoding a frame that would be decoded as several is an `InvalidInput` error. So is any use
///   of the empty needle.
///
/// ```
/// use bytes::BytesMut;
/// use tokio_util::codec::Decoder;
///
/// let mut codec = const_kmp::kmp!("\r\n").codec(4);
/// let mut buffer = BytesMut::from("too long\r\nlast");
/// let error = codec.decode(&mut buffer).unwrap_err();
/// assert_eq!(error.to_string(), "a frame is longer than the limit of 4 bytes");
/// assert_eq!(codec.decode_eof(&mut buffer)?.unwrap(), "last");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a codec decodes only what it is given"]
pub struct Codec<P> {
    stream: Stream<P>,
    max_frame_len: usize,
    /// How much of the buffer the stream has taken.
    searched: usize,
    /// Whether the frame at the front of the buffer was refused.
    discarding: bool,
}

impl<P: Pattern> Codec<P> {
    /// The most bytes that a decoded frame may have, not counting its delimiter.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("\r\n").codec(512).max_frame_len(), 512);
    /// ```
    #[must_use]
    pub fn max_frame_len(&self) -> usize {
        self.max_frame_len
    }

    fn check_len(&self, frame_len: usize) -> io::Result<()> {
        if frame_len > self.max_frame_len {
            let cause = format!("a frame is longer than the limit of {} bytes", self.max_frame_len);
            return Err(io::Error::new(ErrorKind::InvalidData, cause));
        }
        Ok(())
    }

    fn start_over(&mut self) {
        self.stream.reset();
        self.searched = 0;
    }
}

impl<P: Pattern> Decoder for Codec<P> {
    type Item = BytesMut;
    type Error = io::Error;

    fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<BytesMut>> {
        check_delimiter(self.stream.needle())?;
        if buffer.len() < self.searched {
            // The caller took bytes out, as `read_buffer_mut` allows.
            self.start_over();
        }
        while let Some(taken) = self.stream.advance(&buffer[self.searched..]) {
            let end = mem::take(&mut self.searched) + taken;
            if mem::take(&mut self.discarding) {
                buffer.advance(end);
                continue;
            }
            let frame = buffer.split_to(end - self.stream.needle().len());
            buffer.advance(self.stream.needle().len());
            return self.check_len(frame.len()).map(|()| Some(frame));
        }
        let mut outcome = Ok(());
        if !self.discarding {
            outcome = self.check_len(buffer.len() - self.stream.partial_len());
            self.discarding = outcome.is_err();
        }
        if self.discarding {
            // The stream's state remembers any start of a delimiter.
            buffer.clear();
        }
        self.searched = buffer.len();
        outcome.map(|()| None)
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<BytesMut>> {
        let frame = self.decode(buffer)?;
        if frame.is_some() || buffer.is_empty() {
            return Ok(frame);
        }
        self.start_over();
        let last = buffer.split();
        self.check_len(last.len()).map(|()| Some(last))
    }
}

impl<P: Pattern, F: AsRef<[u8]>> Encoder<F> for Codec<P> {
    type Error = io::Error;

    fn encode(&mut self, frame: F, buffer: &mut BytesMut) -> io::Result<()> {
        let (frame, delimiter) = (frame.as_ref(), self.stream.needle());
        check_delimiter(delimiter)?;
        let mut peer = self.stream.clone();
        peer.reset();
        if peer.advance(frame).is_some() || peer.advance(delimiter) != Some(delimiter.len()) {
            let cause = "the frame would end early: a delimiter starts inside it";
            return Err(io::Error::new(ErrorKind::InvalidInput, cause));
        }
        buffer.reserve(frame.len() + delimiter.len());
        buffer.extend_from_slice(frame);
        buffer.extend_from_slice(delimiter);
        Ok(())
    }
}

impl<P: Pattern> fmt::Debug for Codec<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("stream", &self.stream)
            .field("max_frame_len", &self.max_frame_len)
            .finish_non_exhaustive()
    }
}
