//! What the other end would make of the frames that a codec writes.

use core::iter;
use core::ops::Range;
use std::io::{self, ErrorKind};

use crate::tools::chunked::Chunked;

/// The peer's search once it has been sent `frame` and its delimiter, unless it would then not
/// have the frames as they were given.
pub(super) fn after_frame<S: Chunked>(peer: &S, frame: &[u8]) -> io::Result<S> {
    let delimiter = peer.delimiter()?;
    let start = peer.taken() + frame.len() as u64;
    // The delimiters of earlier frames may not be settled, and must stay what they were.
    let mut wanted = unsettled(peer).chain(iter::once(start..start + delimiter.len() as u64));

    let (mut after, mut agrees) = (peer.clone(), true);
    for chunk in [frame, delimiter] {
        let front = after.taken();
        while agrees {
            let rest = &chunk[(after.taken() - front) as usize..];
            let Some(found) = after.next_match(rest) else { break };
            agrees = wanted.next() == Some(after.range_of(found));
        }
    }
    if agrees && unsettled(&after).eq(wanted) {
        return Ok(after);
    }
    let cause = if S::SETTLES_LATE {
        "the frame would not be decoded as it is: a delimiter starts inside it or runs into it"
    } else {
        "the frame would end early: a delimiter starts inside it"
    };
    Err(io::Error::new(ErrorKind::InvalidInput, cause))
}

/// The delimiters that the peer would settle if nothing more were sent.
fn unsettled<S: Chunked>(peer: &S) -> impl Iterator<Item = Range<u64>> + use<S> {
    let mut peer = (peer.unsettled() > 0).then(|| peer.clone());
    iter::from_fn(move || {
        let peer = peer.as_mut()?;
        peer.settle().map(|found| peer.range_of(found))
    })
}
