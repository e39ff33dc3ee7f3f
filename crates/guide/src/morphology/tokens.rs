//! Multiword tokens: words that are written as one, like `do` and `n't`, or German `in` and `dem` as `im`.

use super::backoff::Backoff;
use crate::example::Example;
use crate::hash;
use linkbridge_core::text::capitalised;
use linkbridge_core::treebank::GoldWord;
use serde::{Deserialize, Serialize};

/// One word of a contraction.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Part {
    form: String,
    lemma: String,
    class: String,
    tag: String,
    features: String,
    relation: String,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Tokens {
    /// Whether a word that touches the one before it shares that one's token.
    joins: Backoff<bool>,
    /// The words of a token that does not spell them out. Any other token has none.
    contractions: Backoff<Vec<Part>>,
}

impl Tokens {
    pub fn learn(&mut self, examples: &[&Example]) {
        let mut joins = Vec::new();
        let mut contractions = Vec::new();
        for example in examples {
            for pair in example.words.windows(2) {
                if pair[0].span.end == pair[1].span.start {
                    joins.push((joining_keys(&pair[0], &pair[1]), pair[1].continues_token));
                }
            }
            for (form, contracted) in example.forms().zip(&example.contracted) {
                let parts = contracted.iter().map(Part::of).collect();
                contractions.push((contraction_keys(form), parts));
            }
        }
        self.joins.learn(&joins);
        self.contractions.learn(&contractions);
    }

    pub fn apply(&self, mut words: Vec<GoldWord>) -> Vec<GoldWord> {
        for later in 1..words.len() {
            if words[later - 1].span.end == words[later].span.start {
                let keys = joining_keys(&words[later - 1], &words[later]);
                words[later].continues_token = self.joins.get(&keys) == Some(&true);
            }
        }
        // From the last word to the first, since taking one apart shifts those after it.
        for index in (0..words.len()).rev() {
            if let Some(parts) = self.contractions.get(&contraction_keys(&words[index].form))
                && parts.len() > 1
            {
                take_apart(&mut words, index, parts);
            }
        }
        words
    }
}

impl Part {
    fn of(word: &GoldWord) -> Self {
        Self {
            form: word.form.to_lowercase(),
            lemma: word.lemma.clone(),
            class: word.tag.clone(),
            tag: word.fine_tag.clone(),
            features: word.features.clone(),
            relation: word.relation.clone(),
        }
    }
}

fn joining_keys(earlier: &GoldWord, later: &GoldWord) -> Vec<u64> {
    let classes = hash::of(hash::of(0, &earlier.tag), &later.fine_tag);
    // A mark never shares a token with what follows it, whatever that is.
    let after_letter = u64::from(earlier.form.ends_with(char::is_alphanumeric));
    let tag = hash::of(after_letter, &later.fine_tag);
    vec![tag, classes, hash::of(tag, &later.form.to_lowercase())]
}

fn contraction_keys(form: &str) -> Vec<u64> {
    vec![0, hash::of(0, &form.to_lowercase())]
}

/// The first part keeps the word's place in the tree, and the others hang beside it.
fn take_apart(words: &mut Vec<GoldWord>, index: usize, parts: &[Part]) {
    let number = index + 1;
    for word in words.iter_mut() {
        if word.head > number {
            word.head += parts.len() - 1;
        }
    }
    let whole = words[index].clone();
    let mut apart = Vec::new();
    for part in parts {
        let mut word = GoldWord {
            form: part.form.clone(),
            lemma: part.lemma.clone(),
            tag: part.class.clone(),
            fine_tag: part.tag.clone(),
            features: part.features.clone(),
            ..whole.clone()
        };
        if apart.is_empty() {
            if whole.form.starts_with(char::is_uppercase) {
                word.form = capitalised(&word.form);
            }
        } else {
            word.continues_token = true;
            word.relation = if part.relation == "root" {
                "dep"
            } else {
                &part.relation
            }
            .into();
            if whole.head == 0 {
                word.head = number;
            }
        }
        apart.push(word);
    }
    words.splice(index..=index, apart);
}
