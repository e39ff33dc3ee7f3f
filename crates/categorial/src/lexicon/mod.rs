//! Lexicons in files: reading one, and looking a sentence up in it.

pub mod export;

use super::Calculus;
use super::category::{Categories, Term};
use super::chart::Token;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;
use linkbridge_core::tokenizer::{MAX_SENTENCE_BYTES, MAX_SLOTS};
use rustc_hash::FxHashMap;
use std::path::Path;

const FORMAT: &str = "1";
const UNKNOWN: &str = "<UNKNOWN-WORD>";

pub fn heading(calculus: Calculus) -> String {
    let (name, cycles) = match calculus {
        Calculus::Clg => ("clg", "drop"),
        Calculus::ClgWithCycles => ("clg", "rules"),
        Calculus::Ab => ("ab", "drop"),
    };
    format!(
        "# A categorial lexicon, for `linkbridge categorial parse --lexicon`.\nformat {FORMAT}\ncalculus {name}\ncycles {cycles}\n"
    )
}

pub struct Lexicon {
    pub calculus: Calculus,
    /// Categories stay text until a sentence needs them.
    entries: Vec<Vec<Box<str>>>,
    words: FxHashMap<String, Vec<usize>>,
}

impl Lexicon {
    pub fn read(path: &Path) -> Result<Self> {
        let text = linkbridge_core::files::read_to_string(path, None)?;
        let mut lexicon = Self {
            calculus: Calculus::Ab,
            entries: Vec::new(),
            words: FxHashMap::default(),
        };
        let (mut has_format, mut categories) = (false, Categories::new());
        for (line, number) in linkbridge_core::text::composed(&text).lines().zip(1..) {
            let error = |cause: String| Error::input(cause).in_file(path).on_line(number);
            let is_indented = line.starts_with(linkbridge_core::text::is_space);
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                [] => {}
                [first, ..] if first.starts_with('#') => {}
                ["format", FORMAT] => has_format = true,
                ["format", other] => {
                    return Err(error(format!(
                        "this release reads format {FORMAT} of lexicons, not {other}"
                    )));
                }
                _ if !has_format => {
                    return Err(error(format!("a lexicon begins with `format {FORMAT}`")));
                }
                [category] | [category, _] if is_indented => {
                    let read = categories.read(category).map_err(error)?;
                    if matches!(categories.term(read), Term::Disjunct(_))
                        == (lexicon.calculus == Calculus::Ab)
                    {
                        return Err(error(format!(
                            "`{category}` is not of the calculus that the lexicon names"
                        )));
                    }
                    lexicon
                        .entries
                        .last_mut()
                        .ok_or_else(|| error("a category comes before any `words`".into()))?
                        .push(category.into());
                }
                ["calculus", "clg"] => lexicon.calculus = Calculus::Clg,
                ["cycles", "rules"] if lexicon.calculus == Calculus::Clg => {
                    lexicon.calculus = Calculus::ClgWithCycles
                }
                ["calculus", "ab"] | ["cycles", "drop"] => {}
                ["words", ref words @ ..] => {
                    words.iter().for_each(|&word| {
                        lexicon
                            .words
                            .entry(word.into())
                            .or_default()
                            .push(lexicon.entries.len())
                    });
                    lexicon.entries.push(Vec::new());
                    categories = Categories::new();
                }
                _ => {
                    return Err(error(
                        "expected `calculus clg|ab`, `cycles rules|drop`, `words …`, or an indented category".into(),
                    ));
                }
            }
        }
        if has_format {
            Ok(lexicon)
        } else {
            Err(Error::input("there is no lexicon in it").in_file(path))
        }
    }

    /// A lexicon of `clg` may be parsed as `ab`.
    pub fn tokens(
        &self,
        text: &str,
        calculus: Calculus,
        categories: &mut Categories,
    ) -> Result<Vec<Token>, Failure> {
        if text.len() > MAX_SENTENCE_BYTES {
            return Err(Failure::too_long(text.len(), MAX_SENTENCE_BYTES, "bytes"));
        }
        let (text, wall) = (linkbridge_core::text::composed(text), |name| {
            self.words.contains_key(name).then_some(name)
        });
        let pieces = text
            .split(linkbridge_core::text::is_space)
            .filter(|word| !word.is_empty())
            .flat_map(|word| self.pieces(word));
        let words: Vec<&str> = wall("LEFT-WALL")
            .into_iter()
            .chain(pieces)
            .chain(wall("RIGHT-WALL"))
            .collect();
        if words.len() > MAX_SLOTS {
            return Err(Failure::too_long(words.len(), MAX_SLOTS, "tokens"));
        }
        let first = usize::from(wall("LEFT-WALL").is_some());
        let typed = words.iter().enumerate().map(|(index, &word)| {
            let lowered = self
                .words
                .get(&linkbridge_core::text::decapitalised(word))
                .filter(|_| index == first && linkbridge_core::text::is_capitalised(word));
            let listed: Vec<_> = self.words.get(word).into_iter().chain(lowered).collect();
            let listed = if listed.is_empty() {
                vec![
                    self.words
                        .get(UNKNOWN)
                        .ok_or_else(|| Failure::unknown_word(word))?,
                ]
            } else {
                listed
            };
            let mut types = Vec::new();
            for spelling in listed
                .into_iter()
                .flatten()
                .flat_map(|&entry| &self.entries[entry])
            {
                let category = categories.read(spelling).map_err(Failure::refused)?;
                match categories.term(category) {
                    Term::Disjunct(lists) if calculus == Calculus::Ab => {
                        super::convert::add_ab_types(lists, categories, &mut types)
                    }
                    _ => types.push(category),
                }
            }
            Ok((word.to_owned(), types))
        });
        Ok(Token::row(typed.collect::<Result<Vec<_>, Failure>>()?))
    }

    /// A word that is not listed loses the marks at its ends, and a listed ending such as "'s".
    fn pieces<'t>(&self, mut word: &'t str) -> Vec<&'t str> {
        let is_listed = |word: &str| {
            self.words.contains_key(word)
                || self
                    .words
                    .contains_key(&linkbridge_core::text::decapitalised(word))
        };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        while !is_listed(word) && word.chars().nth(1).is_some() {
            let is_mark = |&(_, c): &(usize, char)| !c.is_alphanumeric();
            let ending = word.char_indices().rfind(is_mark).filter(|&(at, mark)| {
                at > 0
                    && (at + mark.len_utf8() == word.len()
                        || (mark == '\'' && is_listed(&word[at..])))
            });
            match (ending, word.char_indices().next().filter(is_mark)) {
                (Some((at, _)), _) => {
                    after.insert(0, &word[at..]);
                    word = &word[..at];
                }
                (_, Some((_, mark))) => {
                    before.push(&word[..mark.len_utf8()]);
                    word = &word[mark.len_utf8()..];
                }
                _ => break,
            }
        }
        [before, vec![word], after].concat()
    }
}
