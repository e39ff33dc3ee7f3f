//! Turns the bytes of a text file into UTF-8 with `\n` line ends, as a stream.

use crate::error::{Error, Result};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, BufRead, Read};
use std::path::Path;

/// The largest dictionary, rule or word-list file that is read whole.
const MAX_FILE_BYTES: u64 = 256 << 20;
pub const BINARY_FILE: &str = "a NUL character: this is a binary file, or needs --encoding";
const CHUNK_BYTES: usize = 64 << 10;

pub fn encoding_named(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
        Error::setting(format!("unknown encoding `{name}`")).with_hint(
            "try utf-8, utf-16le, utf-16be, windows-1252, windows-1251, macintosh or iso-8859-2",
        )
    })
}

/// Reads a whole text file, whichever way it was saved.
pub fn read_to_string(path: &Path, encoding: Option<&'static Encoding>) -> Result<String> {
    let file = std::fs::File::open(path).map_err(|cause| Error::io("read", path, &cause))?;
    let mut text = String::new();
    let outcome = Decoded::new(file, encoding)
        .take(MAX_FILE_BYTES + 1)
        .read_to_string(&mut text);
    match outcome {
        Ok(size) if size as u64 > MAX_FILE_BYTES => Err(Error::input(format!(
            "the file is larger than the limit of {} MB",
            MAX_FILE_BYTES >> 20
        ))
        .in_file(path)),
        Ok(_) => Ok(text),
        Err(cause) => Err(Error::io("read", path, &cause).on_line(text.matches('\n').count() + 1)),
    }
}

/// A reader of clean UTF-8 over a reader of text in any encoding.
///
/// Without a byte-order mark or a named encoding, the first bytes outside ASCII decide between UTF-8 and
/// Windows-1252. Text before a bad byte is delivered before the error is.
pub struct Decoded<R> {
    source: R,
    decoder: Option<Decoder>,
    named: Option<&'static Encoding>,
    raw: Vec<u8>,
    ready: String,
    delivered: usize,
    after_carriage_return: bool,
    started: bool,
    ended: bool,
    error: Option<String>,
}

impl<R: Read> Decoded<R> {
    pub fn new(source: R, named: Option<&'static Encoding>) -> Self {
        Self {
            source,
            decoder: None,
            named,
            raw: Vec::new(),
            ready: String::new(),
            delivered: 0,
            after_carriage_return: false,
            started: false,
            ended: false,
            error: None,
        }
    }

    fn read_more(&mut self) -> io::Result<()> {
        let held = self.raw.len();
        self.raw.resize(held + CHUNK_BYTES, 0);
        let outcome = self.source.read(&mut self.raw[held..]);
        self.raw
            .truncate(held + outcome.as_ref().map_or(0, |&count| count));
        self.ended = outcome? == 0;
        Ok(())
    }

    /// Chooses the decoder as soon as the bytes at hand allow.
    fn choose_decoder(&mut self) -> io::Result<()> {
        if !self.started {
            while !self.ended && self.raw.len() < 3 && !self.raw.contains(&b'\n') {
                self.read_more()?;
            }
            self.started = true;
            let marked = Encoding::for_bom(&self.raw).map(|(encoding, _)| encoding);
            self.decoder = marked
                .or(self.named)
                .or_else(|| unmarked_utf16(&self.raw))
                .map(Encoding::new_decoder);
        }
        while self.decoder.is_none() && !self.raw.is_ascii() {
            let encoding = match std::str::from_utf8(&self.raw) {
                Ok(_) => UTF_8,
                Err(error) if !self.raw[..error.valid_up_to()].is_ascii() => UTF_8,
                Err(error) if error.error_len().is_none() && !self.ended => {
                    self.read_more()?;
                    continue;
                }
                Err(_) if holds_utf8(&self.raw) => UTF_8,
                Err(_) if looks_western(&self.raw) => WINDOWS_1252,
                Err(_) => {
                    let cause = "the text is in neither UTF-8, UTF-16 nor Windows-1252; save it as UTF-8, or name a corpus's encoding with --encoding";
                    return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
                }
            };
            self.decoder = Some(encoding.new_decoder_without_bom_handling());
        }
        Ok(())
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        self.read_more()?;
        let choice = self.choose_decoder();
        let mut text = String::with_capacity(self.raw.len() * 3 + 16);
        if self.raw.contains(&0) && self.decoder.is_none() {
            // Left to the test for NUL below, which names the better cause.
            text.push_str(&String::from_utf8_lossy(&self.raw));
        } else if let Some(decoder) = &mut self.decoder {
            let (outcome, _) =
                decoder.decode_to_string_without_replacement(&self.raw, &mut text, self.ended);
            if outcome != DecoderResult::InputEmpty {
                let name = decoder.encoding().name();
                self.error = Some(format!(
                    "bytes that are not {name}; save it as UTF-8, or name a corpus's encoding with --encoding"
                ));
            }
        } else {
            choice?;
            text.push_str(&String::from_utf8_lossy(&self.raw));
        }
        self.raw.clear();
        if let Some(nul) = text.find('\0') {
            text.truncate(text[..nul].rfind(['\n', '\r']).map_or(0, |end| end + 1));
            self.error = Some(BINARY_FILE.into());
        }
        let continued = self.after_carriage_return && text.starts_with('\n');
        if !text.is_empty() {
            self.after_carriage_return = text.ends_with('\r');
        }
        self.delivered = usize::from(continued);
        self.ready = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text
        };
        Ok(())
    }
}

/// UTF-16 without a mark shows as zero bytes at every other position.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.len() / 2;
    let zeros = |parity: usize| {
        bytes
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 2 > pairs && even * 16 <= odd => Some(UTF_16LE),
        (even, odd) if even * 2 > pairs && odd * 16 <= even => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether well-formed UTF-8 sequences outnumber malformed ones, as in a damaged UTF-8 file.
fn holds_utf8(bytes: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as isize
            - isize::from(!chunk.invalid().is_empty())
    };
    bytes.utf8_chunks().map(balance).sum::<isize>() > 0
}

/// Western text has accented letters here and there; other alphabets have whole words of high bytes, or bytes
/// that Windows-1252 leaves undefined.
fn looks_western(bytes: &[u8]) -> bool {
    let is_typographic = |byte: &u8| matches!(byte, 0x85 | 0x91..=0x97 | 0xA0 | 0xAB | 0xBB);
    !bytes.windows(4).any(|run| {
        run.iter().all(|byte| !byte.is_ascii())
            && run.iter().filter(|byte| is_typographic(byte)).count() < 2
    }) && !bytes
        .iter()
        .any(|byte| matches!(byte, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D))
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.delivered >= self.ready.len() {
            if let Some(cause) = &self.error {
                return Err(io::Error::new(io::ErrorKind::InvalidData, cause.clone()));
            }
            if self.ended {
                return Ok(&[]);
            }
            self.decode_chunk()?;
        }
        Ok(&self.ready.as_bytes()[self.delivered..])
    }

    fn consume(&mut self, count: usize) {
        self.delivered += count;
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}
