//! The two kinds of source that bytes are read from: in order only, and in any order.

use std::io::{Read, Seek};

pub(crate) type Bytes = Box<dyn Read + Send>;

pub(crate) trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}
