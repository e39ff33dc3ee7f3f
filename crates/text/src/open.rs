//! Turns a source of bytes into decoded text.

use encoding_rs::Encoding;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::files::Decoded;
use std::io::{self, BufRead, Read};

/// The most that is read of a format whose text cannot be had line by line.
pub(super) const MAX_WHOLE_BYTES: usize = 64 << 20;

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
    let mut text = Decoded::new(source, encoding).marking_damage();
    let sample = match text.fill_buf() {
        Ok(start) => String::from_utf8_lossy(start).into_owned(),
        Err(cause) => return Err(unreadable(&cause).on_line(1)),
    };
    Ok(Opened {
        sample,
        text: Box::new(text),
    })
}

pub(super) fn read_whole(text: Text) -> Result<String> {
    let mut bytes = Vec::new();
    // One byte more tells a text over the limit from one that just fits.
    if let Err(cause) = text
        .take(MAX_WHOLE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
    {
        let line = bytes.iter().filter(|&&byte| byte == b'\n').count() + 1;
        return Err(unreadable(&cause).on_line(line));
    }
    if bytes.len() > MAX_WHOLE_BYTES {
        let cause = format!(
            "the document is larger than the limit of {} MB",
            MAX_WHOLE_BYTES >> 20
        );
        return Err(Error::input(cause).with_hint("cut it into several files"));
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The system's errors are told from those of decoding, unpacking and limits by their error number.
pub(super) fn unreadable(cause: &io::Error) -> Error {
    let kind = match cause.raw_os_error() {
        Some(_) => ErrorKind::Io,
        None => ErrorKind::Input,
    };
    Error::new(format!("cannot read: {cause}")).with_kind(kind)
}

/// Fills each buffer whole. An unpacker gives little at a time, and a format must not be guessed from that little.
pub(super) struct Filling<R> {
    source: R,
    /// To be returned once the bytes before it have been.
    error: Option<io::Error>,
}

impl<R> Filling<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            error: None,
        }
    }
}

impl<R: Read> Read for Filling<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < out.len() && self.error.is_none() {
            match self.source.read(&mut out[filled..]) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(cause) => self.error = Some(cause),
            }
        }
        match self.error.take_if(|_| filled == 0) {
            Some(cause) => Err(cause),
            None => Ok(filled),
        }
    }
}
