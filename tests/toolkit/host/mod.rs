//! What needs sockets, threads or tokio.

#[cfg(feature = "tokio")]
pub mod changes;
#[cfg(feature = "tokio")]
pub mod codec;
#[cfg(feature = "tokio")]
pub mod framed;

use crate::examples::assert_parts_of_request;
use crate::programs::upload;

#[test]
fn upload_finds_the_parts_over_a_socket() {
    assert_parts_of_request(&upload::exchange().unwrap());
}
