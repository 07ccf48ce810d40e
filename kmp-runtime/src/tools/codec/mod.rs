//! Frames that end at a delimiter, for tokio-util.

mod peer;
mod place;
pub(crate) mod set;

use core::marker::PhantomData;
use core::{fmt, mem};
use std::format;
use std::io::{self, ErrorKind};

use bytes::BytesMut;
use place::Place;
use tokio_util::codec::{Decoder, Encoder};

use super::chunked::Chunked;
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
        Codec::new(self.stream(), max_frame_len)
    }
}

/// A [`Decoder`] of frames without their delimiter, and an [`Encoder`] that adds it. It takes
/// linear time however the input is cut, and does not copy the frames that it decodes.
///
/// - A frame over the limit is one `InvalidData` error, as soon as no delimiter could end it in
///   time. The rest of it is dropped as it arrives, and `decode` carries on after the next
///   delimiter. `FramedRead` may not call it again: treat an error as the end of the connection,
///   or use [`skip_long_frames`](Self::skip_long_frames).
/// - At the end of the input, any bytes after the last delimiter are a frame, as for `LinesCodec`.
/// - Encoding a frame that would not be decoded as it was given is an `InvalidInput` error. So is
///   any use of the empty needle.
/// - Call [`reset`](Self::reset) after you change the buffer other than by appending to it.
///
/// `S` is the stream that finds the delimiters; leave it out.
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
pub struct Codec<P, S = Stream<P>> {
    place: Place<S>,
    /// The search that the other end makes of what was encoded.
    peer: S,
    max_frame_len: usize,
    /// Whether the frame at the front of the buffer was refused.
    discarding: bool,
    skips: bool,
    skipped: u64,
    pattern: PhantomData<P>,
}

impl<P, S: Chunked> Codec<P, S> {
    pub(crate) fn new(stream: S, max_frame_len: usize) -> Self {
        Self {
            place: Place::new(stream.clone()),
            peer: stream,
            max_frame_len,
            discarding: false,
            skips: false,
            skipped: 0,
            pattern: PhantomData,
        }
    }

    /// Drops each frame over the limit with no error, and counts it in
    /// [`skipped`](Self::skipped). `FramedRead` then gives every other frame.
    ///
    /// ```
    /// use bytes::BytesMut;
    /// use tokio_util::codec::Decoder;
    ///
    /// let mut codec = const_kmp::kmp!("\r\n").codec(4).skip_long_frames();
    /// let mut buffer = BytesMut::from("too long\r\nok\r\n");
    /// assert_eq!(codec.decode(&mut buffer)?.unwrap(), "ok");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn skip_long_frames(self) -> Self {
        Self { skips: true, ..self }
    }

    /// How many frames [`skip_long_frames`](Self::skip_long_frames) has dropped. A frame counts as
    /// soon as it is known to be too long.
    ///
    /// ```
    /// use tokio_util::codec::Decoder;
    ///
    /// let mut codec = const_kmp::kmp!("\r\n").codec(4).skip_long_frames();
    /// assert_eq!(codec.decode(&mut "too long\r\nand so is th".into())?, None);
    /// assert_eq!(codec.skipped(), 2);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[must_use]
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// The most bytes that a decoded frame may have, not counting its delimiter.
    ///
    /// ```
    /// assert_eq!(const_kmp::kmp!("\r\n").codec(512).max_frame_len(), 512);
    /// ```
    #[must_use]
    pub fn max_frame_len(&self) -> usize {
        self.max_frame_len
    }

    /// Takes the front of the buffer as the start of a frame, forgetting what was searched and any
    /// long frame that was being dropped. It leaves [`skipped`](Self::skipped) and the encoder alone.
    ///
    /// A codec that is not told of a change looks for one itself: it compares the last 16 bytes
    /// that it searched at each call, and searches a longer frame that took several calls once more
    /// before it gives or refuses it. So no frame holds a delimiter or lacks one, but after a
    /// change that those bytes do not show, a frame may wait for the next delimiter.
    ///
    /// ```
    /// use bytes::BytesMut;
    /// use tokio_util::codec::Decoder;
    ///
    /// let mut codec = const_kmp::kmp!("\r\n").codec(4);
    /// assert!(codec.decode(&mut BytesMut::from("noise on the line")).is_err());
    /// codec.reset();
    /// assert_eq!(codec.decode(&mut BytesMut::from("OK\r\n"))?.unwrap(), "OK");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn reset(&mut self) {
        self.place.restart();
        self.discarding = false;
    }

    #[inline]
    fn decode_to(&mut self, buffer: &mut BytesMut, at_end: bool) -> io::Result<Option<BytesMut>> {
        self.place.stream.check_progress()?;
        self.place.enter(buffer);
        let outcome = self.next_frame(buffer, at_end);
        self.place.leave(buffer);
        outcome
    }

    #[inline]
    fn next_frame(&mut self, buffer: &mut BytesMut, at_end: bool) -> io::Result<Option<BytesMut>> {
        loop {
            if self.discarding && !self.discard(buffer, at_end) {
                return Ok(None);
            }
            let on_trust = self.place.is_on_trust();
            let delimiter = self.place.next_delimiter(buffer, at_end);
            let settled = buffer.len().saturating_sub(self.place.stream.unsettled());
            let (len, end) = match &delimiter {
                Some(delimiter) => (delimiter.start, delimiter.end),
                None if settled > self.max_frame_len && !at_end => (settled, settled),
                None if at_end && !buffer.is_empty() => (buffer.len(), buffer.len()),
                None => return Ok(None),
            };
            if on_trust && self.place.stream.first_in(&buffer[..end]) != delimiter {
                self.place.restart();
                continue;
            }
            if delimiter.is_none() && settled > self.max_frame_len {
                self.discarding = true;
                self.drop_searched(buffer, at_end);
            } else {
                let frame = self.place.take(buffer, len);
                self.place.skip(buffer, end - len);
                if delimiter.is_none() {
                    self.place.restart();
                }
                if len <= self.max_frame_len {
                    return Ok(Some(frame));
                }
            }
            self.refuse()?;
        }
    }

    /// Drops what has come of a refused frame, and says whether that was the last of it.
    fn discard(&mut self, buffer: &mut BytesMut, at_end: bool) -> bool {
        let Some(delimiter) = self.place.next_delimiter(buffer, at_end) else {
            self.drop_searched(buffer, at_end);
            return false;
        };
        self.place.skip(buffer, delimiter.end);
        mem::take(&mut self.discarding)
    }

    /// The stream remembers any start of a delimiter, so only what may follow one has to stay.
    fn drop_searched(&mut self, buffer: &mut BytesMut, at_end: bool) {
        let kept = if S::SETTLES_LATE && !at_end { self.place.stream.unsettled() } else { 0 };
        self.place.skip(buffer, buffer.len().saturating_sub(kept));
    }

    #[cold]
    fn refuse(&mut self) -> io::Result<()> {
        if self.skips {
            self.skipped += 1;
            return Ok(());
        }
        let cause = format!("a frame is longer than the limit of {} bytes", self.max_frame_len);
        Err(io::Error::new(ErrorKind::InvalidData, cause))
    }
}

impl<P, S: Chunked> Decoder for Codec<P, S> {
    type Item = BytesMut;
    type Error = io::Error;

    fn decode(&mut self, buffer: &mut BytesMut) -> io::Result<Option<BytesMut>> {
        self.decode_to(buffer, false)
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> io::Result<Option<BytesMut>> {
        self.decode_to(buffer, true)
    }
}

impl<P, S: Chunked, F: AsRef<[u8]>> Encoder<F> for Codec<P, S> {
    type Error = io::Error;

    fn encode(&mut self, frame: F, buffer: &mut BytesMut) -> io::Result<()> {
        let frame = frame.as_ref();
        self.peer = peer::after_frame(&self.peer, frame)?;
        let delimiter = self.peer.delimiter()?;
        buffer.reserve(frame.len() + delimiter.len());
        buffer.extend_from_slice(frame);
        buffer.extend_from_slice(delimiter);
        Ok(())
    }
}

impl<P, S: Chunked> fmt::Debug for Codec<P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("stream", &self.place.stream)
            .field("max_frame_len", &self.max_frame_len)
            .finish_non_exhaustive()
    }
}
