//! Tells the encoding of a text, from a name or from its bytes.

use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// In UTF-16, the zeros at one parity outnumber those at the other by at least this factor.
const UTF16_ZERO_RATIO: usize = 16;
/// So many bytes outside ASCII in a row look like a word of another alphabet...
const FOREIGN_RUN: usize = 4;
/// ...unless this many of them are quotes, dashes and the like.
const TYPOGRAPHIC_IN_RUN: usize = 2;
const UNDEFINED_IN_WINDOWS_1252: [u8; 5] = [0x81, 0x8D, 0x8F, 0x90, 0x9D];

/// The encoding that a user means by a name such as `windows-1251`.
pub fn encoding_named(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
        Error::setting(format!("unknown encoding `{name}`")).with_hint(
            "try utf-8, utf-16le, utf-16be, windows-1252, windows-1251, macintosh or iso-8859-2",
        )
    })
}

/// UTF-16 without a mark shows as zero bytes at every other position.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut even_zeros = 0;
    let mut odd_zeros = 0;
    for pair in bytes.chunks(2) {
        if pair[0] == 0 {
            even_zeros += 1;
        }
        if pair.get(1) == Some(&0) {
            odd_zeros += 1;
        }
    }

    let pairs = bytes.len() / 2;
    if odd_zeros * 2 > pairs && even_zeros * UTF16_ZERO_RATIO <= odd_zeros {
        Some(UTF_16LE)
    } else if even_zeros * 2 > pairs && odd_zeros * UTF16_ZERO_RATIO <= even_zeros {
        Some(UTF_16BE)
    } else {
        None
    }
}

pub(super) enum Guess {
    Found(&'static Encoding),
    /// The bytes end inside what may be a character of UTF-8.
    NeedsMore,
    Unknown,
}

/// Decides between UTF-8 and Windows-1252, for bytes that are not all ASCII.
pub(super) fn guess_beyond_ascii(bytes: &[u8], at_end: bool) -> Guess {
    let Err(flaw) = str::from_utf8(bytes) else {
        return Guess::Found(UTF_8);
    };
    // A well-formed sequence before the flaw is very unlikely to be chance.
    if !bytes[..flaw.valid_up_to()].is_ascii() {
        return Guess::Found(UTF_8);
    }
    let is_cut_short = flaw.error_len().is_none();
    if is_cut_short && !at_end {
        Guess::NeedsMore
    } else if is_mostly_utf8(bytes) {
        Guess::Found(UTF_8)
    } else if looks_western(bytes) {
        Guess::Found(WINDOWS_1252)
    } else {
        Guess::Unknown
    }
}

/// Whether at most a third of the lines have bytes outside ASCII. Those are then accidents, and not another alphabet.
pub(super) fn has_few_odd_lines(bytes: &[u8]) -> bool {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    let odd = lines.clone().filter(|line| !line.is_ascii()).count();
    odd * 3 <= lines.count()
}

/// Whether there are well-formed UTF-8 sequences, and no more malformed ones, as in a damaged UTF-8 file.
pub(super) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut well_formed = 0;
    let mut malformed = 0;
    for chunk in bytes.utf8_chunks() {
        well_formed += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            malformed += 1;
        }
    }
    well_formed > 0 && well_formed >= malformed
}

/// Western text has accented letters here and there; other alphabets have whole words of high
/// bytes, or bytes that Windows-1252 leaves undefined.
fn looks_western(bytes: &[u8]) -> bool {
    let has_foreign_word = bytes.windows(FOREIGN_RUN).any(is_foreign_run);
    let has_undefined = bytes
        .iter()
        .any(|byte| UNDEFINED_IN_WINDOWS_1252.contains(byte));
    !has_foreign_word && !has_undefined
}

fn is_foreign_run(run: &[u8]) -> bool {
    if run.iter().any(u8::is_ascii) {
        return false;
    }
    run.iter().filter(|&&byte| is_typographic(byte)).count() < TYPOGRAPHIC_IN_RUN
}

/// In Windows-1252: the ellipsis, quotes, the bullet, dashes, the no-break space and guillemets.
fn is_typographic(byte: u8) -> bool {
    matches!(byte, 0x85 | 0x91..=0x97 | 0xA0 | 0xAB | 0xBB)
}
