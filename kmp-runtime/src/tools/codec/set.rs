//! Frames that end at any of several needles.

use crate::set::{Matcher, Pattern, Stream};

/// The [`Codec`](crate::Codec) of a set; see [`Matcher::codec`].
///
/// ```
/// use const_kmp::any;
///
/// let lines: any::Codec<any::Dynamic> = any::Finder::new(["\r\n", "\n"])?.codec(512);
/// assert_eq!(lines.max_frame_len(), 512);
/// # Ok::<(), any::Error>(())
/// ```
pub type Codec<P> = super::Codec<P, Stream<P>>;

impl<P: Pattern> Matcher<P> {
    /// A tokio-util codec of frames that end at any needle and have at most `max_frame_len` bytes
    /// before it. A frame comes once its delimiter is settled, so for `"\r" | "\r\n"` one that ends
    /// at `\r` waits for one more byte or for the end.
    ///
    /// It encodes with the first needle. That must be plain, and the frame must be one that would be
    /// decoded as it is, after those before it; otherwise the error is `InvalidInput`.
    ///
    /// ```
    /// use bytes::BytesMut;
    /// use tokio_util::codec::{Decoder, Encoder};
    ///
    /// let mut codec = const_kmp::kmp_any!("\r" | "\r\n").codec(512);
    /// let mut buffer = BytesMut::new();
    /// codec.encode("a", &mut buffer)?;
    /// // Its first byte would be taken for part of the last delimiter.
    /// assert!(codec.encode("\nb", &mut buffer).is_err());
    /// assert_eq!(codec.decode_eof(&mut buffer)?.unwrap(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn codec(&self, max_frame_len: usize) -> Codec<P> {
        Codec::new(self.stream(), max_frame_len)
    }
}
