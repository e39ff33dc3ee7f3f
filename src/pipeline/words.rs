//! The caller's own words of a sentence, for the guide to read in place of those that it would cut.

use linkbridge_core::input::Input;
use linkbridge_core::text::{character_boundaries, composed};
use std::ops::Range;

/// A word that a caller has cut: its spelling, and where it stands in the sentence, in Unicode scalar values.
pub(crate) type Cut<'a> = (&'a str, Range<usize>);

pub(super) struct GivenWords {
    pub forms: Vec<String>,
    /// In the tidied text. Neither the starts nor the ends ever go back.
    pub bytes: Vec<Range<usize>>,
}

impl GivenWords {
    /// A span that lies outside the text, or before an earlier one, is moved to where it can be.
    pub fn new(words: &[Cut], input: &Input) -> Self {
        let text = input.text();
        let boundaries = character_boundaries(text);
        let origins: Vec<usize> = (0..boundaries.len())
            .map(|offset| input.origin_of(offset))
            .collect();
        let byte_of = |given: usize| {
            let offset = origins.partition_point(|&origin| origin < given);
            boundaries.get(offset).copied().unwrap_or(text.len())
        };

        let mut forms = Vec::new();
        let mut bytes = Vec::new();
        let mut last = 0..0;
        for (form, span) in words {
            let start = byte_of(span.start).max(last.start);
            last = start..byte_of(span.end).max(last.end).max(start);
            forms.push(composed(form).into_owned());
            bytes.push(last.clone());
        }
        Self { forms, bytes }
    }
}
