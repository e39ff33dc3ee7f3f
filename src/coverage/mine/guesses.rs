//! Counts the guesses that a corpus needs. They are a linguist's list of work.

use crate::analysis::Analysis;
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const WORDS_SHOWN: usize = 5;

/// One rule that guesses.
#[derive(Serialize)]
pub(crate) struct Guess<'a> {
    pub rule: &'a str,
    pub sentences: usize,
    /// Those that it links most often.
    pub words: Vec<&'a str>,
}

#[derive(Default)]
struct Uses {
    sentences: usize,
    by_word: BTreeMap<String, usize>,
}

#[derive(Default)]
pub(crate) struct Guesses(BTreeMap<String, Uses>);

impl Guesses {
    pub fn add(&mut self, analysis: &Analysis) {
        let Some(linkage) = analysis.linkage() else {
            return;
        };
        for rule in analysis.guesses() {
            let uses = self.0.entry(rule.clone()).or_default();
            uses.sentences += 1;
            // A word that a rule has read has the rule's name on all its links.
            let mut by_rule = BTreeSet::new();
            let mut by_others = BTreeSet::new();
            for link in &linkage.links {
                let ends = if link.rule.as_ref() == Some(rule) {
                    &mut by_rule
                } else {
                    &mut by_others
                };
                ends.extend([link.left, link.right]);
            }
            for &word in by_rule.difference(&by_others) {
                let word = linkage.words[word].text.to_lowercase();
                if word.contains(char::is_alphanumeric) {
                    *uses.by_word.entry(word).or_default() += 1;
                }
            }
        }
    }

    /// Those that most sentences need.
    pub fn ranked(&self, most: usize) -> Vec<Guess<'_>> {
        let mut ranked = Vec::new();
        for (rule, uses) in &self.0 {
            let mut words: Vec<&str> = uses.by_word.keys().map(String::as_str).collect();
            words.sort_by_key(|&word| Reverse(uses.by_word[word]));
            words.truncate(WORDS_SHOWN);
            let sentences = uses.sentences;
            ranked.push(Guess {
                rule,
                sentences,
                words,
            });
        }
        ranked.sort_by_key(|guess| Reverse(guess.sentences));
        ranked.truncate(most);
        ranked
    }
}
