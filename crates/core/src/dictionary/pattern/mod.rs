//! The regular expressions of dictionaries: translated from PCRE, and compiled only when needed.

mod pcre;

pub use pcre::closing_slash;

use pcre::{Alphabet, translate};
use regex::bytes::{Regex, RegexBuilder};
use regex_syntax::hir::literal::{ExtractKind, Extractor};
use regex_syntax::hir::{Hir, Look};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::OnceLock;

/// The largest class of characters, such as `[ds]`, that is spelt out into endings.
const MAX_CLASS_IN_ENDING: usize = 16;
/// With more endings, testing them would be no quicker than running the regex.
const MAX_ENDINGS: usize = 32;

/// A regular expression in PCRE's syntax.
///
/// A dictionary has dozens, and compiling them all would take longer than parsing a sentence.
#[derive(Serialize, Deserialize)]
pub struct LazyRegex {
    source: String,
    /// If there are any, every match ends the word with one of them. So most words are refused
    /// without compiling anything.
    endings: Vec<Vec<u8>>,
    /// The same pattern for ASCII words, which compiles many times faster. It holds nothing if the
    /// pattern needs Unicode.
    #[serde(skip)]
    ascii: OnceLock<Option<Box<Regex>>>,
    /// Holds nothing if the pattern is too large to compile, and then nothing matches.
    #[serde(skip)]
    unicode: OnceLock<Option<Box<Regex>>>,
}

impl LazyRegex {
    /// Checks the pattern's syntax. The error is a cause, which the caller gives a place.
    pub(super) fn new(pcre: &str) -> Result<Self, String> {
        let translated = translate(pcre, Alphabet::Unicode);
        let syntax = regex_syntax::parse(&translated).map_err(|error| cause_of(&error))?;
        Ok(Self {
            endings: endings_of(&syntax),
            ..Self::unchecked(pcre)
        })
    }

    fn unchecked(pcre: &str) -> Self {
        Self {
            source: pcre.into(),
            endings: Vec::new(),
            ascii: OnceLock::new(),
            unicode: OnceLock::new(),
        }
    }

    /// Makes sure that the pattern compiles. Without `check` it is not even parsed, which is for
    /// patterns that the tests have checked.
    pub fn checked(pcre: &str, check: bool) -> Result<Self, String> {
        if !check {
            return Ok(Self::unchecked(pcre));
        }
        let regex = Self::new(pcre)?;
        if regex.for_unicode().is_none() {
            return Err("the regular expression is over the limit of 10 MB once compiled".into());
        }
        Ok(regex)
    }

    /// The word with every match replaced, where `$1` stands for a group.
    pub fn replaced(&self, word: &str, replacement: &str) -> Option<String> {
        let regex = self.compiled_for(word)?;
        let bytes = regex.replace_all(word.as_bytes(), replacement.as_bytes());
        String::from_utf8(bytes.into_owned()).ok()
    }

    /// The bytes of every match, or of its first group if it has one.
    pub fn all(&self, word: &str) -> Vec<Range<usize>> {
        let Some(regex) = self.compiled_for(word) else {
            return Vec::new();
        };
        let mut spans = Vec::new();
        for groups in regex.captures_iter(word.as_bytes()) {
            // Group 0 is the whole match. The others may have taken no part in it.
            let first_group = groups.iter().skip(1).flatten().next();
            if let Some(found) = first_group.or(groups.get(0)) {
                spans.push(found.range());
            }
        }
        spans
    }

    /// Whether the pattern is found anywhere in the word.
    pub fn is_match(&self, word: &str) -> bool {
        if !self.may_end(word.as_bytes()) {
            return false;
        }
        self.compiled_for(word)
            .is_some_and(|regex| regex.is_match(word.as_bytes()))
    }

    fn may_end(&self, word: &[u8]) -> bool {
        self.endings.is_empty() || self.endings.iter().any(|ending| word.ends_with(ending))
    }

    /// The bytes of `group` in the first match.
    pub(super) fn group(&self, word: &str, group: usize) -> Option<Range<usize>> {
        let regex = self.compiled_for(word)?;
        // Most words do not match, and this test allocates nothing.
        if !regex.is_match(word.as_bytes()) {
            return None;
        }
        let groups = regex.captures(word.as_bytes())?;
        Some(groups.get(group)?.range())
    }

    fn compiled_for(&self, word: &str) -> Option<&Regex> {
        if word.is_ascii()
            && let Some(regex) = self.for_ascii()
        {
            return Some(regex);
        }
        self.for_unicode()
    }

    fn for_ascii(&self) -> Option<&Regex> {
        self.ascii
            .get_or_init(|| self.compile(Alphabet::Ascii))
            .as_deref()
    }

    fn for_unicode(&self) -> Option<&Regex> {
        self.unicode
            .get_or_init(|| self.compile(Alphabet::Unicode))
            .as_deref()
    }

    fn compile(&self, alphabet: Alphabet) -> Option<Box<Regex>> {
        let mut builder = RegexBuilder::new(&translate(&self.source, alphabet));
        builder.unicode(alphabet == Alphabet::Unicode);
        builder.build().ok().map(Box::new)
    }
}

/// Only the last line of the message is kept. The others draw the translated pattern, which the user
/// did not write.
fn cause_of(error: &regex_syntax::Error) -> String {
    let message = error.to_string();
    let last_line = message.lines().last().unwrap_or("");
    let cause = last_line.trim_start_matches("error: ");
    format!("bad regular expression: {cause}")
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

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(pcre: &str, word: &str) -> bool {
        LazyRegex::new(pcre).unwrap().is_match(word)
    }

    #[test]
    fn posix_classes_cover_unicode() {
        for word in ["Emile", "Émile"] {
            assert!(matches("^[[:upper:]][[:lower:]]+$", word));
        }
        assert!(!matches("^[[:upper:]]", "émile"));
    }

    #[test]
    fn what_pcre_takes_literally_is_literal() {
        for word in ["[", "]", "&", "~"] {
            assert!(matches("^[][&&~~]$", word), "{word}");
            assert!(!matches("^[^][&&~~]$", word), "{word}");
        }
        assert!(matches(r"^\<\é\>$", "<é>"));
    }

    #[test]
    fn endings_refuse_only_what_the_pattern_would() {
        assert!(matches("^.+(ed|ing)$", "glorping"));
        assert!(!matches("^.+(ed|ing)$", "glorps"));
        assert!(matches("ed$|^x", "xy"));
    }
}
