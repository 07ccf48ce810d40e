//! One needle of bytes: the matcher, its iterators and its stream.

mod finder;
mod fixed;
mod iter;
mod matcher;
mod stream;

pub use finder::Finder;
#[cfg(feature = "alloc")]
pub use finder::FinderBuilder;
pub use fixed::matcher;
pub use iter::{FindIter, RFindIter};
pub use matcher::Matcher;
pub use stream::{Feed, Stream};
