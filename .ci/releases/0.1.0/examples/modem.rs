//! Reads a modem's replies a byte at a time, as a serial port's interrupt handler would: with no
//! `std`, no allocation and no line buffer. Only `main`, which stands in for the port, prints.
//!
//! `cargo run --example modem`

#![no_std]

use const_kmp::{Matcher, Stream, kmp};

kmp! {
    const OK: Matcher<OkLine> = "\r\nOK\r\n";
    const ERROR: Matcher<ErrorLine> = "\r\nERROR\r\n";
    const RING: Matcher<RingLine> = "\r\nRING\r\n";
}

/// A result code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply {
    /// The command ran.
    Ok,
    /// The command failed.
    Error,
    /// A call is coming in.
    Ring,
}

/// All that is remembered between bytes: three states.
pub struct Replies {
    ok: Stream<OkLine>,
    error: Stream<ErrorLine>,
    ring: Stream<RingLine>,
}

impl Default for Replies {
    fn default() -> Self {
        // Overlapping, since the line break that ends one reply may also start the next.
        Self {
            ok: OK.overlapping_stream(),
            error: ERROR.overlapping_stream(),
            ring: RING.overlapping_stream(),
        }
    }
}

impl Replies {
    /// The reply that this byte completes.
    pub fn on_byte(&mut self, byte: u8) -> Option<Reply> {
        let ok = self.ok.advance(&[byte]).map(|_| Reply::Ok);
        let error = self.error.advance(&[byte]).map(|_| Reply::Error);
        let ring = self.ring.advance(&[byte]).map(|_| Reply::Ring);
        ok.or(error).or(ring)
    }
}

fn main() {
    extern crate std;

    let port = b"AT+CSQ\r\r\n+CSQ: 21,0\r\n\r\nOK\r\n\r\nRING\r\nAT+X\r\r\nERROR\r\n";
    let mut replies = Replies::default();
    for reply in port.iter().filter_map(|&byte| replies.on_byte(byte)) {
        std::println!("{reply:?}");
    }
}
