//! What a word must look like to match a regular expression, as far as that is quick to test.

use crate::text::ByteSet;
use regex_syntax::hir::literal::{ExtractKind, Extractor};
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use serde::{Deserialize, Serialize};

/// The largest class of characters, such as `[ds]`, that is spelt out into endings.
const MAX_CLASS_IN_ENDING: usize = 16;
/// With more endings, testing them would be no quicker than running the regex.
const MAX_ENDINGS: usize = 32;

/// The default admits every word.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Outline {
    /// If there are any, every match ends the word with one of them.
    endings: Vec<Vec<u8>>,
    /// If there are any, every match has one of them.
    telling_bytes: Option<ByteSet>,
}

impl Outline {
    pub(super) fn of(syntax: &Hir) -> Self {
        Self {
            endings: endings_of(syntax),
            telling_bytes: telling_bytes(syntax),
        }
    }

    #[inline]
    pub(super) fn admits(&self, word: &[u8]) -> bool {
        if let Some(telling) = &self.telling_bytes
            && !word.iter().any(|&byte| telling.contains(byte))
        {
            return false;
        }
        // Comparing one byte first saves a call for nearly every ending.
        let fits = |ending: &Vec<u8>| {
            ending.is_empty() || (ending.last() == word.last() && word.ends_with(ending))
        };
        self.endings.is_empty() || self.endings.iter().any(fits)
    }
}

/// What a word must end in to match, if the pattern ends in `$` and that is a short list.
fn endings_of(syntax: &Hir) -> Vec<Vec<u8>> {
    if !syntax.properties().look_set_suffix().contains(Look::End) {
        return Vec::new();
    }
    let suffixes = Extractor::new()
        .kind(ExtractKind::Suffix)
        .limit_class(MAX_CLASS_IN_ENDING)
        .limit_total(MAX_ENDINGS)
        .extract(syntax);
    let literals = suffixes.literals().unwrap_or(&[]);
    literals
        .iter()
        .map(|suffix| suffix.as_bytes().to_vec())
        .collect()
}

/// Bytes of which every match has one, chosen to be rare in plain words.
fn telling_bytes(syntax: &Hir) -> Option<ByteSet> {
    match syntax.kind() {
        HirKind::Literal(literal) => {
            rarest(literal.0.iter().map(|&byte| ByteSet::from_iter([byte])))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let mut bytes = ByteSet::default();
            for range in class.iter() {
                for character in (range.start()..=range.end()).take_while(char::is_ascii) {
                    bytes.insert(character as u8);
                }
            }
            if class.is_ascii() {
                return Some(bytes);
            }
            Some(bytes.members().chain(0x80..=u8::MAX).collect())
        }
        HirKind::Repetition(repetition) if repetition.min > 0 => telling_bytes(&repetition.sub),
        HirKind::Capture(capture) => telling_bytes(&capture.sub),
        HirKind::Concat(parts) => rarest(parts.iter().filter_map(telling_bytes)),
        HirKind::Alternation(options) => {
            let mut bytes = Vec::new();
            for option in options {
                bytes.extend(telling_bytes(option)?.members());
            }
            Some(bytes.into_iter().collect())
        }
        _ => None,
    }
}

fn rarest(sets: impl Iterator<Item = ByteSet>) -> Option<ByteSet> {
    sets.min_by_key(|set| set.members().filter(u8::is_ascii_lowercase).count())
}
