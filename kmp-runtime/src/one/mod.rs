//! One needle of bytes: the matcher, its iterators and its stream.

mod finder;
mod fixed;
#[cfg(feature = "alloc")]
mod functions;
mod iter;
mod matcher;
mod search;
mod stream;

pub use finder::Finder;
#[cfg(feature = "alloc")]
pub use finder::FinderBuilder;
pub use fixed::matcher;
#[cfg(feature = "alloc")]
pub use functions::{find, find_iter, rfind, rfind_iter};
pub use iter::{FindIter, RFindIter};
#[cfg(feature = "alloc")]
pub use iter::{Occurrences, ROccurrences};
pub use matcher::Matcher;
pub(crate) use search::Matches;
pub use stream::{Feed, Stream};
