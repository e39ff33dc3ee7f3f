//! Reading text files in any encoding, listing folders, and writing files whole.

mod decode;
mod disk;
mod encoding;
mod replacing;

pub use decode::{BINARY_FILE, DAMAGE, Decoded};
pub use disk::{MEGABYTE, is_plain_path, read_to_string, visible_entries, write_atomically};
pub use encoding::encoding_named;
pub use replacing::{FileKind, check_folder_can_be_made};
