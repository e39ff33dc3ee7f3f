//! Turns a source of bytes into decoded text, through gzip if need be.

use encoding_rs::Encoding;
use flate2::read::MultiGzDecoder;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::files::Decoded;
use std::io::{self, BufRead, BufReader, Read, Take};

const BUFFER_BYTES: usize = 64 << 10;
const GZIP_MAGIC: [u8; 2] = [0x1F, 0x8B];
/// Text compresses about fourfold, and treebanks tenfold. Beyond this ratio and this size, it is a bomb.
const MAX_RATIO: u64 = 200;
const HARMLESS_BYTES: u64 = 8 << 20;

/// UTF-8, with `\n` for every line end.
pub(super) type Text = Box<dyn BufRead + Send>;

pub(super) struct Opened {
    /// The start of the text, as far as it came without waiting. Formats are guessed from it.
    pub sample: String,
    /// The whole text, the sample included.
    pub text: Text,
}

pub(super) fn decode(
    source: impl Read + Send + 'static,
    encoding: Option<&'static Encoding>,
) -> Result<Opened> {
    let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
    let first_bytes = source.fill_buf().map_err(|cause| unreadable(&cause))?;
    let bytes: Box<dyn Read + Send> = if first_bytes.starts_with(&GZIP_MAGIC) {
        Box::new(Inflated::new(source))
    } else {
        Box::new(source)
    };
    let mut text = Decoded::new(bytes, encoding);
    let sample = match text.fill_buf() {
        Ok(start) => String::from_utf8_lossy(start).into_owned(),
        Err(cause) => return Err(unreadable(&cause).on_line(1)),
    };
    Ok(Opened {
        sample,
        text: Box::new(text),
    })
}

/// The system's errors are told from those of decoding, unpacking and limits by their error number.
pub(super) fn unreadable(cause: &io::Error) -> Error {
    let kind = match cause.raw_os_error() {
        Some(_) => ErrorKind::Io,
        None => ErrorKind::Input,
    };
    Error::new(format!("cannot read: {cause}")).with_kind(kind)
}

/// Unpacks gzip, and refuses data that expands too far.
struct Inflated<R> {
    /// The `Take` is there to count: its limit starts at the greatest number, and falls with each byte read.
    decoder: MultiGzDecoder<Take<R>>,
    produced: u64,
}

impl<R: Read> Inflated<R> {
    fn new(source: R) -> Self {
        Self {
            decoder: MultiGzDecoder::new(source.take(u64::MAX)),
            produced: 0,
        }
    }
}

impl<R: Read> Read for Inflated<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(out)?;
        self.produced += count as u64;
        let consumed = u64::MAX - self.decoder.get_ref().limit();
        if self.produced > HARMLESS_BYTES && self.produced > consumed * MAX_RATIO {
            return Err(io::Error::other(format!(
                "the gzip data expands past the limit of {MAX_RATIO} times its size; if it is real text, unpack it first"
            )));
        }
        Ok(count)
    }
}
