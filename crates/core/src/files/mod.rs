//! Reading text files in any encoding, listing folders, and writing files whole.

mod decode;
mod disk;

pub use decode::{BINARY_FILE, Decoded, encoding_named, read_to_string};
pub use disk::{visible_entries, write_atomically};
