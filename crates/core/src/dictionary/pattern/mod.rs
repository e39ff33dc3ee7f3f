//! The regular expressions of dictionaries: translated from PCRE, and compiled only when needed.

mod outline;
mod pcre;

pub use pcre::closing_slash;

use outline::Outline;
use pcre::{Alphabet, translate};
use regex::bytes::{Regex, RegexBuilder};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// How often a pattern is run by the engine that compiles quickly, before the one that matches quickly takes over.
const USES_BEFORE_COMPILING: u32 = 400;
const USES_BEFORE_OUTLINE: u32 = 100;

/// A regular expression in PCRE's syntax.
///
/// A dictionary has dozens, and compiling them all would take longer than parsing a sentence.
#[derive(Serialize, Deserialize)]
pub struct LazyRegex {
    source: String,
    /// It refuses most words without compiling anything.
    outline: Option<Outline>,
    /// The same for a pattern that was not parsed when it was read, once it has been used often.
    #[serde(skip)]
    late_outline: OnceLock<Outline>,
    #[serde(skip)]
    uses: AtomicU32,
    /// For the first few ASCII words. It holds nothing if this engine lacks some of the pattern's syntax.
    #[serde(skip)]
    light: OnceLock<Option<regex_lite::Regex>>,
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
            outline: Some(Outline::of(&syntax)),
            ..Self::unchecked(pcre)
        })
    }

    fn unchecked(pcre: &str) -> Self {
        Self {
            source: pcre.into(),
            outline: None,
            late_outline: OnceLock::new(),
            uses: AtomicU32::new(0),
            light: OnceLock::new(),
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
        if self
            .outline()
            .is_some_and(|outline| !outline.admits(word.as_bytes()))
        {
            return false;
        }
        if let Some(light) = self.light_for(word) {
            return light.is_match(word);
        }
        self.compiled_for(word)
            .is_some_and(|regex| regex.is_match(word.as_bytes()))
    }

    fn outline(&self) -> Option<&Outline> {
        if self.outline.is_some() || self.uses.load(Ordering::Relaxed) < USES_BEFORE_OUTLINE {
            return self.outline.as_ref();
        }
        Some(self.late_outline.get_or_init(|| {
            let syntax = regex_syntax::parse(&translate(&self.source, Alphabet::Unicode));
            syntax
                .map(|syntax| Outline::of(&syntax))
                .unwrap_or_default()
        }))
    }

    fn light_for(&self, word: &str) -> Option<&regex_lite::Regex> {
        if !word.is_ascii() || self.uses.load(Ordering::Relaxed) >= USES_BEFORE_COMPILING {
            return None;
        }
        self.uses.fetch_add(1, Ordering::Relaxed);
        let compile = || regex_lite::Regex::new(&translate(&self.source, Alphabet::Ascii)).ok();
        self.light.get_or_init(compile).as_ref()
    }

    /// The bytes of `group` in the first match.
    pub(super) fn group(&self, word: &str, group: usize) -> Option<Range<usize>> {
        // Most words do not match, and this test allocates nothing.
        if !self.is_match(word) {
            return None;
        }
        let groups = self.compiled_for(word)?.captures(word.as_bytes())?;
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
    fn the_engines_and_the_outline_agree() {
        let patterns = [
            r"^\p{Lu}[\p{Ll}.]*$",
            r"^[$£€]?\d+(k|–\d)?$",
            r"[^0-9]([,:])",
            r"^[^\p{L}é]+$",
            r"\p{L}{2}\W",
            r"(?i)^a|b$",
            r"^[[:upper:]]\P{Lu}",
            r"^[a-é]+$",
            r"^’?x*$",
            r"\b\w-|^$",
            r"^\p{N}+\s?$",
        ];
        let mut random = fastrand::Rng::with_seed(15);
        let letters: Vec<char> = "aAbBkx0$,:.- é".chars().collect();
        for pattern in patterns {
            let lazy = LazyRegex::checked(pattern, random.bool()).unwrap();
            let plain = regex::Regex::new(&translate(pattern, Alphabet::Unicode)).unwrap();
            for _ in 0..2000 {
                let length = random.usize(0..4);
                let word: String = (0..length)
                    .map(|_| letters[random.usize(..letters.len())])
                    .collect();
                assert_eq!(
                    lazy.is_match(&word),
                    plain.is_match(&word),
                    "{pattern} on {word}"
                );
            }
        }
    }

    #[test]
    fn endings_refuse_only_what_the_pattern_would() {
        assert!(matches("^.+(ed|ing)$", "glorping"));
        assert!(!matches("^.+(ed|ing)$", "glorps"));
        assert!(matches("ed$|^x", "xy"));
    }
}
