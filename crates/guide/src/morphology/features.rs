//! What a word's features are looked up by.

use super::fields::tags_key;
use crate::hash;
use linkbridge_core::treebank::{GoldWord, universal};

/// From the most general key to the most telling.
pub(super) fn keys(words: &[GoldWord], index: usize) -> Vec<u64> {
    let word = &words[index];
    let tags = tags_key(word);
    let spelt = hash::of(tags, &word.form.to_lowercase());
    if !matches!(word.tag.as_str(), "VERB" | "AUX") {
        let placed = hash::of(spelt, &word.relation);
        let exact = hash::of(placed, &word.form);
        return vec![tags, spelt, placed, exact];
    }
    // A verb's person, number, mood and voice show in its clause more than in its spelling.
    let clause = clause_of(words, index);
    let in_clause = hash::pair(tags, clause);
    vec![
        tags,
        in_clause,
        hash::of(in_clause, &word.relation),
        hash::pair(spelt, clause),
    ]
}

/// A hash of a verb's subject, and of which helpers stand before it.
fn clause_of(words: &[GoldWord], verb: usize) -> u64 {
    let is_helper = matches!(universal(&words[verb].relation), "aux" | "cop");
    let head = if is_helper {
        words[verb].head
    } else {
        verb + 1
    };
    let mut subject = 0;
    let mut helper = 0;
    for (index, word) in words.iter().enumerate() {
        if word.head != head {
            continue;
        }
        match universal(&word.relation) {
            "nsubj" if word.tag == "PRON" => subject = hash::of(1, &word.form.to_lowercase()),
            "nsubj" => subject = hash::of(2, &word.fine_tag),
            "aux" | "mark" if index < verb => helper = hash::of(3, &word.relation),
            _ => {}
        }
    }
    hash::pair(subject, helper)
}
