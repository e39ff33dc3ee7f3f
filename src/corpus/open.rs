//! Opens a file or standard input as decoded text, through gzip if need be.

use encoding_rs::Encoding;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::Decoded;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// Text compresses about fourfold, and treebanks tenfold. Beyond this ratio and this size, it is a bomb.
const MAX_RATIO: u64 = 200;
const HARMLESS_BYTES: u64 = 8 << 20;

pub(super) type Text = Box<dyn BufRead + Send>;

/// The start of the text, as far as it comes without waiting, and the whole text.
pub(super) fn open(path: &Path, encoding: Option<&'static Encoding>) -> Result<(String, Text)> {
    let unreadable = |cause: io::Error| Error::new(format!("cannot read: {cause}"));
    let source: Box<dyn Read + Send> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(std::fs::File::open(path).map_err(unreadable)?)
    };
    let mut source = BufReader::with_capacity(64 << 10, source);
    let bytes: Box<dyn Read + Send> = if source
        .fill_buf()
        .map_err(unreadable)?
        .starts_with(&[0x1F, 0x8B])
    {
        Box::new(Inflated {
            decoder: flate2::read::MultiGzDecoder::new(source.take(u64::MAX)),
            produced: 0,
        })
    } else {
        Box::new(source)
    };
    let mut text = Decoded::new(bytes, encoding);
    let sample = String::from_utf8_lossy(
        text.fill_buf()
            .map_err(|cause| unreadable(cause).on_line(1))?,
    )
    .into_owned();
    Ok((sample, Box::new(text)))
}

struct Inflated<R> {
    /// What is left of the inner limit tells how much has been read.
    decoder: flate2::read::MultiGzDecoder<io::Take<R>>,
    produced: u64,
}

impl<R: Read> Read for Inflated<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(out)?;
        self.produced += count as u64;
        if self.produced
            > HARMLESS_BYTES.max((u64::MAX - self.decoder.get_ref().limit()) * MAX_RATIO)
        {
            return Err(io::Error::other(format!(
                "the gzip data expands past the limit of {MAX_RATIO} times its size; if it is real text, unpack it first"
            )));
        }
        Ok(count)
    }
}
