//! Parses with a lexicon, and no dictionary.

use super::file::{LEFT_WALL, Lexicon, RIGHT_WALL, UNKNOWN_WORD};
use super::pieces::pieces;
use crate::ab::add_types;
use crate::calculus::{Calculus, CalculusChoice};
use crate::category::{Categories, Category, Term};
use crate::chart::{Token, derive_sentence};
use crate::derivation::{Derivation, Outcome};
use linkbridge_core::engine::CORE_WORK;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;
use linkbridge_core::files::read_to_string;
use linkbridge_core::parser::Budget;
use linkbridge_core::text::{composed, decapitalised, is_capitalised, is_space};
use linkbridge_core::tokenizer::{MAX_SENTENCE_BYTES, MAX_SLOTS};
use std::path::Path;

/// A parser for a lexicon that was exported from a dictionary, or translated from a treebank.
pub struct LexiconParser {
    lexicon: Lexicon,
    /// The lexicon's own, or another that its categories can be turned into.
    calculus: Calculus,
    work_per_sentence: u64,
}

impl LexiconParser {
    /// Reads a lexicon. What `choice` leaves open, the file decides.
    ///
    /// `budget_factor` multiplies the work allowed for one sentence.
    pub fn open(path: &Path, choice: CalculusChoice, budget_factor: f64) -> Result<Self> {
        let lexicon = Lexicon::from_text(&read_to_string(path, None)?, path)?;
        let calculus = choice.or(lexicon.calculus)?;
        if lexicon.calculus == Calculus::Ab && calculus != Calculus::Ab {
            return Err(Error::setting("an AB lexicon cannot be parsed as clg").in_file(path));
        }
        Ok(Self {
            lexicon,
            calculus,
            work_per_sentence: (CORE_WORK * budget_factor) as u64,
        })
    }

    /// Finds one derivation of a sentence by the reduction rules.
    pub fn parse(&self, text: &str) -> Outcome {
        let mut categories = Categories::new();
        let derivation = self.derive(text, &mut categories);
        Outcome::new(text, derivation, categories)
    }

    fn derive(&self, text: &str, categories: &mut Categories) -> Result<Derivation, Failure> {
        if text.len() > MAX_SENTENCE_BYTES {
            return Err(Failure::too_long(text.len(), MAX_SENTENCE_BYTES, "bytes"));
        }
        let text = composed(text);
        let words = self.words_of(&text);
        if words.len() > MAX_SLOTS {
            return Err(Failure::too_long(words.len(), MAX_SLOTS, "tokens"));
        }
        let first_word = if self.lexicon.is_listed(LEFT_WALL) {
            1
        } else {
            0
        };
        let mut tokens = Vec::new();
        for (index, word) in words.into_iter().enumerate() {
            let mut types = Vec::new();
            for form in self.listed_forms(word, index == first_word)? {
                self.add_types_of(&form, categories, &mut types)?;
            }
            Token::append(&mut tokens, word, types);
        }
        let mut budget = Budget::new(self.work_per_sentence);
        derive_sentence(&tokens, self.calculus, categories, &mut budget)
    }

    /// The sentence's words, between the walls that the lexicon lists.
    fn words_of<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut words = Vec::new();
        if self.lexicon.is_listed(LEFT_WALL) {
            words.push(LEFT_WALL);
        }
        for word in text.split(is_space) {
            if !word.is_empty() {
                words.extend(pieces(word, &self.lexicon));
            }
        }
        if self.lexicon.is_listed(RIGHT_WALL) {
            words.push(RIGHT_WALL);
        }
        words
    }

    /// The words of the lexicon that `word` may be.
    fn listed_forms(&self, word: &str, starts_sentence: bool) -> Result<Vec<String>, Failure> {
        let mut forms = vec![word.to_owned()];
        if starts_sentence && is_capitalised(word) {
            forms.push(decapitalised(word));
        }
        forms.retain(|form| self.lexicon.is_listed(form));
        if forms.is_empty() {
            if !self.lexicon.is_listed(UNKNOWN_WORD) {
                return Err(Failure::unknown_word(word));
            }
            forms.push(UNKNOWN_WORD.into());
        }
        Ok(forms)
    }

    fn add_types_of(
        &self,
        form: &str,
        categories: &mut Categories,
        types: &mut Vec<Category>,
    ) -> Result<(), Failure> {
        for spelling in self.lexicon.spellings_of(form) {
            let category = categories.read(spelling).map_err(Failure::refused)?;
            match categories.term(category) {
                // This is how a lexicon of CLG can be parsed as AB.
                Term::Disjunct(disjunct) => add_types(disjunct, self.calculus, categories, types),
                _ => types.push(category),
            }
        }
        Ok(())
    }
}
