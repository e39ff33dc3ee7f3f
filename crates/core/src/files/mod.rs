//! Reading text files in any encoding, listing folders, and writing files whole.

mod decode;
mod disk;
mod encoding;

pub use decode::{BINARY_FILE, Decoded};
pub use disk::{read_to_string, visible_entries, write_atomically};
pub use encoding::encoding_named;

pub(crate) use disk::{MEGABYTE, is_plain_path};
