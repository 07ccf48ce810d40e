//! A set of needles with its machine, at either binding time. The searches are written once, for
//! the trait in `parts`.

mod compile_time;
mod parts;
mod room;
#[cfg(feature = "alloc")]
mod run_time;

pub use compile_time::{Set, Several};
pub use parts::Pattern;
pub use room::InlineRoom;
pub(super) use room::Room;
#[cfg(feature = "alloc")]
pub use run_time::Dynamic;
