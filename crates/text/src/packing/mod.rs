//! What a text may be packed in: compression, archives, and formats that are no text at all.

mod allowance;
mod archive;
mod binary;
mod compression;
mod source;
mod zstd;

pub(super) use allowance::Allowance;
pub(super) use archive::{Member, Members, Zip, is_tar, is_zip, spooled, tar_members};
pub(super) use binary::{is_not_text, refusal_of_archive, refusal_of_start};
pub(super) use compression::{Compression, without_packing};
pub(super) use source::{Bytes, Seekable};
