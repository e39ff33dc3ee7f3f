//! Cuts a JSON array into its items without holding it whole, so that a bad item costs only itself.

use super::open::{MAX_WHOLE_BYTES, Text, unreadable};
use linkbridge_core::error::{Error, Result};
use std::io::{Bytes, Read};

/// The text of one item, or of a value outside any array.
pub(super) struct Item {
    pub text: String,
    pub line: usize,
}

/// After an error it gives nothing more.
pub(super) struct Items {
    bytes: Bytes<Text>,
    /// The byte that ended the last item, if it was no part of it.
    held: Option<u8>,
    line: usize,
    is_in_array: bool,
    failed: bool,
}

impl Items {
    pub fn new(text: Text) -> Self {
        Self {
            bytes: text.bytes(),
            held: None,
            line: 1,
            is_in_array: false,
            failed: false,
        }
    }

    fn next_byte(&mut self) -> Result<Option<u8>> {
        if let Some(byte) = self.held.take() {
            return Ok(Some(byte));
        }
        let byte = self
            .bytes
            .next()
            .transpose()
            .map_err(|cause| unreadable(&cause).on_line(self.line))?;
        self.line += usize::from(byte == Some(b'\n'));
        Ok(byte)
    }

    fn read_item(&mut self) -> Result<Option<Item>> {
        loop {
            match self.next_byte()? {
                None if self.is_in_array => {
                    return Err(Error::input(
                        "the JSON array is never closed; is the file cut short?",
                    )
                    .on_line(self.line));
                }
                None => return Ok(None),
                Some(b'[') if !self.is_in_array => self.is_in_array = true,
                Some(b']') if self.is_in_array => self.is_in_array = false,
                Some(byte) if byte == b',' || byte.is_ascii_whitespace() => {}
                Some(first) => return self.read_from(first).map(Some),
            }
        }
    }

    /// Reads on until the brackets and the quotation marks that have opened are closed.
    fn read_from(&mut self, first: u8) -> Result<Item> {
        let line = self.line;
        let mut bytes = Vec::new();
        let mut depth = 0_usize;
        let mut is_in_string = false;
        let mut is_escaped = false;
        let mut next = Some(first);
        while let Some(byte) = next {
            if depth == 0
                && !is_in_string
                && !bytes.is_empty()
                && matches!(byte, b',' | b']' | b'\n')
            {
                self.held = Some(byte);
                break;
            }
            bytes.push(byte);
            if bytes.len() > MAX_WHOLE_BYTES {
                let cause = format!(
                    "a JSON value is larger than the limit of {} MB",
                    MAX_WHOLE_BYTES >> 20
                );
                return Err(Error::input(cause)
                    .on_line(line)
                    .with_hint("write the records as an array, or one a line"));
            }
            match byte {
                b'"' if !is_escaped => is_in_string = !is_in_string,
                // No string holds a line end, so one whose mark is missing ends here.
                b'\n' => is_in_string = false,
                b'{' | b'[' if !is_in_string => depth += 1,
                b'}' | b']' if !is_in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_escaped = byte == b'\\' && !is_escaped;
            if depth == 0 && !is_in_string && matches!(byte, b'}' | b']' | b'"' | b'\n') {
                break;
            }
            next = self.next_byte()?;
        }
        let text = String::from_utf8_lossy(&bytes).into_owned();
        Ok(Item { text, line })
    }
}

impl Iterator for Items {
    type Item = Result<Item>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.failed {
            return None;
        }
        let item = self.read_item();
        self.failed = item.is_err();
        item.transpose()
    }
}
