//! Writes JSON Lines.

use super::summary::trace;
use crate::analysis::Analysis;
use crate::corpus::Parsed;
use crate::find::Match;
use linkbridge_core::linkage::Linkage;
use serde::Serialize;
use std::ops::{Not, Range};

/// The record of one sentence: its analysis, with what its file says of it.
#[derive(Serialize)]
pub(super) struct Record<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<usize>,
    #[serde(flatten)]
    analysis: &'a Analysis,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    /// It becomes the fields `start` and `end`.
    #[serde(flatten)]
    offsets: Option<Range<usize>>,
    #[serde(skip_serializing_if = "Not::not")]
    starred: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    alternatives: &'a [Linkage],
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<String>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub matches: &'a [Match],
}

impl<'a> Record<'a> {
    pub(super) fn new(parsed: &'a Parsed) -> Self {
        let sentence = parsed.sentence();
        Self {
            id: sentence.id(),
            analysis: parsed.analysis(),
            part: sentence.part(),
            file: None,
            line: sentence.line().filter(|_| sentence.shows_line),
            offsets: sentence.offsets(),
            starred: sentence.is_starred(),
            alternatives: parsed.alternatives(),
            trace: None,
            matches: &[],
        }
    }

    pub(super) fn add_file(&mut self, file: &'a str) {
        self.file = Some(file);
    }

    pub(super) fn add_trace(&mut self) {
        self.trace = Some(trace(self.analysis));
    }
}

/// JSON on one line, even for readers that also break lines at U+2028 and U+0085, and safe on a terminal.
pub(crate) fn json_line(value: &impl Serialize) -> String {
    // Serialising fails only for maps whose keys are not strings, and none is ever passed.
    let json = serde_json::to_string(value).unwrap_or_default();
    if !json.contains(is_risky) {
        return json + "\n";
    }
    let mut line = String::new();
    for character in json.chars() {
        if is_risky(character) {
            line += &format!("\\u{:04x}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line + "\n"
}

/// The control characters and line separators that JSON does not require to be escaped.
fn is_risky(character: char) -> bool {
    matches!(character, '\u{7F}'..='\u{9F}' | '\u{2028}' | '\u{2029}')
}
