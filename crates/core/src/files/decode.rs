//! Turns the bytes of a text file into UTF-8 with `\n` line ends, as a stream.

use super::encoding::{
    Guess, guess_beyond_ascii, has_few_odd_lines, is_mostly_utf8, unmarked_utf16,
};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, WINDOWS_1252};
use std::io::{self, BufRead, Read};

/// The cause that is given for a file with a NUL character in it.
pub const BINARY_FILE: &str = "a NUL character: this is a binary file, or needs --encoding";
/// Stands for a NUL or a bad byte in a text that is read [on past them](Decoded::marking_damage). Unicode keeps it
/// for such uses, and no text has it.
pub const DAMAGE: char = '\u{FFFF}';
const ENCODING_ADVICE: &str = "save it as UTF-8, or name a corpus's encoding with --encoding";

const CHUNK_BYTES: usize = 64 * 1024;
/// The longest byte-order mark, which is UTF-8's.
const MARK_BYTES: usize = 3;
/// In no encoding does one byte become more than this many of UTF-8.
const MAX_GROWTH: usize = 3;
/// Room for a character that the last chunk began.
const SPARE_BYTES: usize = 16;

/// A reader of clean UTF-8 over a reader of text in any encoding.
///
/// Without a byte-order mark or a named encoding, the first bytes outside ASCII decide between UTF-8 and
/// Windows-1252. Text before a bad byte is delivered before the error is.
pub struct Decoded<R> {
    source: R,
    /// Absent while the text is all ASCII, which leaves the encoding open.
    decoder: Option<Decoder>,
    named: Option<&'static Encoding>,
    /// Read from the source, and not yet decoded.
    raw: Vec<u8>,
    /// The latest chunk, decoded.
    ready: String,
    /// How many bytes of `ready` the caller has taken.
    delivered: usize,
    /// Whether the latest chunk ended in `\r`, so that the next may start with its `\n`.
    after_carriage_return: bool,
    /// Whether the start of the source has been searched for a byte-order mark.
    started: bool,
    ended: bool,
    marks_damage: bool,
    /// The cause to report once `ready` is delivered.
    error: Option<String>,
}

impl<R: Read> Decoded<R> {
    /// Decodes `source`. A byte-order mark overrules the `named` encoding.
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
            marks_damage: false,
            error: None,
        }
    }

    /// Puts [`DAMAGE`] for a stray NUL or bad byte, and goes on. A binary file is still an error.
    pub fn marking_damage(mut self) -> Self {
        self.marks_damage = true;
        self
    }

    /// Refills `ready` from the source.
    fn next_chunk(&mut self) -> io::Result<()> {
        self.read_more()?;
        let mut text = self.decode_raw()?;
        self.raw.clear();
        if self.marks_damage && text.contains('\0') && !is_binary(&text) {
            text = text.replace('\0', DAMAGE.encode_utf8(&mut [0; 3]));
        }
        self.stop_before_nul(&mut text);
        self.make_ready(text);
        Ok(())
    }

    /// Appends one read of the source to `raw`.
    fn read_more(&mut self) -> io::Result<()> {
        let held = self.raw.len();
        self.raw.resize(held + CHUNK_BYTES, 0);
        match self.source.read(&mut self.raw[held..]) {
            Ok(count) => {
                self.raw.truncate(held + count);
                self.ended = count == 0;
                Ok(())
            }
            Err(cause) => {
                self.raw.truncate(held);
                Err(cause)
            }
        }
    }

    /// The text of `raw`, as far as its first bad byte.
    fn decode_raw(&mut self) -> io::Result<String> {
        let choice = self.choose_decoder();
        let Some(decoder) = &mut self.decoder else {
            // A binary file fits no encoding either, but the test for NUL names the better cause.
            if !self.raw.contains(&0) {
                choice?;
            }
            return Ok(String::from_utf8_lossy(&self.raw).into_owned());
        };

        // The decoder never grows the string, so it needs room for the worst case.
        let mut text = String::with_capacity(self.raw.len() * MAX_GROWTH + SPARE_BYTES);
        let mut raw = &self.raw[..];
        loop {
            let (outcome, bytes_read) =
                decoder.decode_to_string_without_replacement(raw, &mut text, self.ended);
            if outcome == DecoderResult::InputEmpty {
                return Ok(text);
            }
            if !self.marks_damage {
                let name = decoder.encoding().name();
                self.error = Some(format!("bytes that are not {name}; {ENCODING_ADVICE}"));
                return Ok(text);
            }
            raw = &raw[bytes_read..];
            text.push(DAMAGE);
            text.reserve(raw.len() * MAX_GROWTH + SPARE_BYTES);
        }
    }

    /// Chooses the decoder as soon as the bytes at hand allow.
    fn choose_decoder(&mut self) -> io::Result<()> {
        if !self.started {
            self.choose_at_start()?;
        }
        // One stray byte may have passed for Windows-1252, before the text showed itself to be UTF-8.
        let is_guessed_western = self.named.is_none()
            && self
                .decoder
                .as_ref()
                .is_some_and(|decoder| decoder.encoding() == WINDOWS_1252);
        if is_guessed_western && is_mostly_utf8(&self.raw) {
            self.decoder = Some(UTF_8.new_decoder_without_bom_handling());
        }
        while self.decoder.is_none() && !self.raw.is_ascii() {
            match guess_beyond_ascii(&self.raw, self.ended) {
                Guess::Found(encoding) => {
                    self.decoder = Some(encoding.new_decoder_without_bom_handling());
                }
                Guess::NeedsMore => self.read_more()?,
                Guess::Unknown if self.marks_damage && has_few_odd_lines(&self.raw) => {
                    self.decoder = Some(UTF_8.new_decoder_without_bom_handling());
                }
                Guess::Unknown => {
                    let cause = format!(
                        "the text is in neither UTF-8, UTF-16 nor Windows-1252; {ENCODING_ADVICE}"
                    );
                    return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
                }
            }
        }
        Ok(())
    }

    /// Goes by the byte-order mark, the named encoding or the zero bytes of UTF-16, in that order.
    fn choose_at_start(&mut self) -> io::Result<()> {
        // A whole line must not wait for more: someone may be typing it.
        while !self.ended && self.raw.len() < MARK_BYTES && !self.raw.contains(&b'\n') {
            self.read_more()?;
        }
        self.started = true;
        let encoding = match Encoding::for_bom(&self.raw) {
            Some((marked, _mark_length)) => Some(marked),
            None => self.named.or_else(|| unmarked_utf16(&self.raw)),
        };
        self.decoder = encoding.map(Encoding::new_decoder);
        Ok(())
    }

    /// If the text has a NUL, keeps only the whole lines before it, and makes the rest an error.
    fn stop_before_nul(&mut self, text: &mut String) {
        let Some(nul) = text.find('\0') else {
            return;
        };
        let line_start = text[..nul].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        text.truncate(line_start);
        self.error = Some(BINARY_FILE.into());
    }

    /// Offers the text to the caller, with `\n` for every kind of line end.
    fn make_ready(&mut self, text: String) {
        // Where a chunk ends inside `\r\n`, the `\r` has already been delivered as the line end.
        let starts_inside_line_end = self.after_carriage_return && text.starts_with('\n');
        self.delivered = if starts_inside_line_end { 1 } else { 0 };
        if !text.is_empty() {
            self.after_carriage_return = text.ends_with('\r');
        }
        self.ready = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text
        };
    }
}

/// Whether control characters are too many for a text that has met with an accident.
fn is_binary(text: &str) -> bool {
    const MOST_STRAYS: usize = 3;
    const BYTES_PER_STRAY: usize = 20;
    let is_odd = |byte: &u8| byte.is_ascii_control() && !b"\t\n\r\x0C\x1B".contains(byte);
    let count = text.bytes().filter(is_odd).count();
    // The bad bytes among them have each grown to three.
    count > MOST_STRAYS && count * BYTES_PER_STRAY >= text.chars().count()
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
            self.next_chunk()?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use encoding_rs::WINDOWS_1251;

    /// A source that gives at most `size` bytes at a time, as a pipe may.
    struct Trickle<'a> {
        bytes: &'a [u8],
        size: usize,
    }

    impl Read for Trickle<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            let size = self.size.min(out.len());
            self.bytes.read(&mut out[..size])
        }
    }

    fn decode(source: impl Read, named: Option<&'static Encoding>) -> String {
        let mut text = String::new();
        Decoded::new(source, named)
            .read_to_string(&mut text)
            .unwrap();
        text
    }

    /// Checks the text that comes before the error, and returns the error's cause.
    fn cause_after(bytes: &[u8], delivered: &str) -> String {
        let mut text = String::new();
        let outcome = Decoded::new(bytes, None).read_to_string(&mut text);
        assert_eq!(text, delivered);
        outcome.unwrap_err().to_string()
    }

    fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_one_text_however_it_arrives() {
        let savings = [
            "a café\nb\nc\n".as_bytes().to_vec(),
            "\u{FEFF}a café\r\nb\r\nc\r\n".as_bytes().to_vec(),
            b"a caf\xE9\rb\r\nc\n".to_vec(),
            utf16("\u{FEFF}a café\r\nb\nc\n", u16::to_le_bytes),
            utf16("\u{FEFF}a café\nb\r\nc\n", u16::to_be_bytes),
            utf16("a café\nb\nc\n", u16::to_le_bytes),
            utf16("a café\nb\nc\n", u16::to_be_bytes),
        ];
        for bytes in &savings {
            for size in 1..=bytes.len() {
                let text = decode(Trickle { bytes, size }, None);
                assert_eq!(text, "a café\nb\nc\n", "{bytes:?} by {size}");
            }
        }
    }

    #[test]
    fn another_alphabet_needs_its_encoding_named() {
        let cyrillic = b"\xEC\xE0\xEC\xE0\n";
        assert_eq!(decode(&cyrillic[..], Some(WINDOWS_1251)), "мама\n");
        assert!(cause_after(cyrillic, "").contains("in neither UTF-8"));
    }

    #[test]
    fn the_text_before_a_bad_byte_is_delivered() {
        let cause = cause_after(b"caf\xC3\xA9\nbad \xFF\n", "café\nbad ");
        assert!(cause.starts_with("bytes that are not UTF-8"));
    }

    #[test]
    fn a_nul_ends_the_text_at_the_line_before() {
        assert_eq!(
            cause_after(b"one line\ntwo\0 lines\n", "one line\n"),
            BINARY_FILE
        );
    }
}
