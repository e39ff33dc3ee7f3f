//! The regular expressions of dictionaries: translated from PCRE, and compiled only when needed.

use regex::bytes::{Regex, RegexBuilder};
use regex_syntax::hir::Look;
use regex_syntax::hir::literal::{ExtractKind, Extractor};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::OnceLock;

#[derive(Serialize, Deserialize)]
pub struct LazyRegex {
    source: String,
    /// If there are any, every match ends the word with one of them.
    endings: Vec<Vec<u8>>,
    /// The same pattern for ASCII words, which compiles many times faster.
    #[serde(skip)]
    ascii: OnceLock<Option<Box<Regex>>>,
    #[serde(skip)]
    unicode: OnceLock<Option<Box<Regex>>>,
}

impl LazyRegex {
    pub fn new(pcre: &str) -> Result<Self, String> {
        let syntax = regex_syntax::parse(&translate(pcre, true)).map_err(|error| {
            let message = error.to_string();
            format!(
                "bad regular expression: {}",
                message
                    .lines()
                    .last()
                    .unwrap_or("")
                    .trim_start_matches("error: ")
            )
        })?;
        let mut endings = Vec::new();
        if syntax.properties().look_set_suffix().contains(Look::End) {
            let suffixes = Extractor::new()
                .kind(ExtractKind::Suffix)
                .limit_class(16)
                .limit_total(32)
                .extract(&syntax);
            endings = suffixes
                .literals()
                .unwrap_or(&[])
                .iter()
                .map(|suffix| suffix.as_bytes().to_vec())
                .collect();
        }
        Ok(Self {
            source: pcre.into(),
            endings,
            ascii: OnceLock::new(),
            unicode: OnceLock::new(),
        })
    }

    /// Without `check`, skips the parsing, for patterns that the tests have checked.
    pub fn checked(pcre: &str, check: bool) -> Result<Self, String> {
        if !check {
            return Ok(Self {
                source: pcre.into(),
                endings: Vec::new(),
                ascii: OnceLock::new(),
                unicode: OnceLock::new(),
            });
        }
        let regex = Self::new(pcre)?;
        match regex.compiled_for("é") {
            Some(_) => Ok(regex),
            None => Err("the regular expression is over the limit of 10 MB once compiled".into()),
        }
    }

    /// The word with every match replaced, where `$1` stands for a group.
    pub fn replaced(&self, word: &str, replacement: &str) -> Option<String> {
        String::from_utf8(
            self.compiled_for(word)?
                .replace_all(word.as_bytes(), replacement.as_bytes())
                .into_owned(),
        )
        .ok()
    }

    /// The bytes of every match, or of its first group if it has one.
    pub fn all(&self, word: &str) -> Vec<Range<usize>> {
        let found = self
            .compiled_for(word)
            .into_iter()
            .flat_map(|regex| regex.captures_iter(word.as_bytes()));
        found
            .filter_map(|groups| {
                Some(
                    groups
                        .iter()
                        .skip(1)
                        .flatten()
                        .next()
                        .or(groups.get(0))?
                        .range(),
                )
            })
            .collect()
    }

    pub fn is_match(&self, word: &str) -> bool {
        let ends_well = self.endings.is_empty()
            || self
                .endings
                .iter()
                .any(|ending| word.as_bytes().ends_with(ending));
        ends_well
            && self
                .compiled_for(word)
                .is_some_and(|regex| regex.is_match(word.as_bytes()))
    }

    /// The bytes of `group` in the first match.
    pub fn group(&self, word: &str, group: usize) -> Option<Range<usize>> {
        let regex = self
            .compiled_for(word)
            .filter(|regex| regex.is_match(word.as_bytes()))?;
        Some(regex.captures(word.as_bytes())?.get(group)?.range())
    }

    fn compiled_for(&self, word: &str) -> Option<&Regex> {
        let compile = |unicode: bool| {
            RegexBuilder::new(&translate(&self.source, unicode))
                .unicode(unicode)
                .build()
                .ok()
                .map(Box::new)
        };
        let quick = if word.is_ascii() {
            self.ascii.get_or_init(|| compile(false)).as_deref()
        } else {
            None
        };
        quick.or_else(|| self.unicode.get_or_init(|| compile(true)).as_deref())
    }
}

/// PCRE takes `[`, `&` and `~` in a class literally, and its POSIX classes cover Unicode.
fn translate(pcre: &str, unicode: bool) -> String {
    let (mut out, mut rest, mut in_class) = (String::new(), pcre, false);
    while let Some(c) = rest.chars().next() {
        let mut taken = c.len_utf8();
        match c {
            '\\' => {
                let escaped = rest[1..].chars().next();
                taken += escaped.map_or(0, char::len_utf8);
                match escaped {
                    Some('X') => out.push_str(r"(?:\P{M}\p{M}*)"),
                    Some(literal @ ('<' | '>' | '\u{80}'..)) => out.push(literal),
                    _ => out.push_str(&rest[..taken]),
                }
            }
            '[' if !in_class => {
                in_class = true;
                taken += usize::from(rest[1..].starts_with('^'));
                out.push_str(&rest[..taken]);
            }
            '[' => match rest
                .strip_prefix("[:")
                .and_then(|named| named.split_once(":]"))
            {
                Some((name, _)) if name.bytes().all(|byte| byte.is_ascii_lowercase()) => {
                    taken = name.len() + 4;
                    out.push_str(
                        unicode_class(name)
                            .filter(|_| unicode)
                            .unwrap_or(&rest[..taken]),
                    );
                }
                _ => out.push_str(r"\["),
            },
            ']' if in_class
                && !(out.ends_with('[') && !out.ends_with(r"\[") || out.ends_with("[^")) =>
            {
                in_class = false;
                out.push(c);
            }
            '&' | '~' if in_class => out.extend(['\\', c]),
            _ => out.push(c),
        }
        rest = &rest[taken..];
    }
    out
}

fn unicode_class(name: &str) -> Option<&'static str> {
    Some(match name {
        "upper" => r"\p{Lu}",
        "lower" => r"\p{Ll}",
        "alpha" => r"\p{L}",
        "alnum" => r"\p{L}\p{N}",
        "digit" => r"\p{Nd}",
        "space" => r"\s",
        "word" => r"\w",
        "punct" => r"\p{P}[:punct:]",
        _ => return None,
    })
}

/// Where the pattern that starts `body` ends.
pub fn closing_slash(body: &str) -> Option<usize> {
    let mut escaped = false;
    body.bytes().position(|byte| {
        let closes = byte == b'/' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })
}
