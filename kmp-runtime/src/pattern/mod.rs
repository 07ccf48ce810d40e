//! A needle with its machine, at either binding time. The searches above are written once, for the
//! trait in `parts`.

mod compile_time;
mod constant;
mod parts;
mod query;
mod run_time;
mod scratch;
#[cfg(feature = "alloc")]
mod single_use;

pub use compile_time::{Evaluated, Literal, SeqLiteral, Tables};
pub use constant::with_reader;
pub use parts::Pattern;
pub(crate) use query::Query;
pub use run_time::Dynamic;
pub use scratch::InlineTextScratch;
pub(crate) use scratch::TextScratch;
#[cfg(feature = "alloc")]
pub(crate) use single_use::{OneByte, SingleUse};
