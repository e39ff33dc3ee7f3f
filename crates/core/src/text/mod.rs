//! Text as people save it, and as it is safe to show.

mod byte_set;
mod case;
mod characters;
mod offsets;
pub mod table;
mod tidy;

pub use case::{capitalised, decapitalised, is_capitalised};
pub use characters::{character_boundaries, composed, is_space, printable, range_in};
pub use offsets::{ByteSpan, CharSpan, OffsetMap};

pub(crate) use tidy::{Tidied, tidied};

pub(crate) use byte_set::ByteSet;
