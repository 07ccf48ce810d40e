//! A set of needles at either binding time. The searches are written once, for the trait in `parts`.

mod compile_time;
mod parts;
#[cfg(feature = "alloc")]
mod run_time;
mod scratch;

pub use compile_time::{Set, Several};
pub use parts::Pattern;
#[cfg(feature = "alloc")]
pub use run_time::Dynamic;
pub(super) use scratch::Buffer;
pub use scratch::InlineScratch;
pub(crate) use scratch::Scratch;
