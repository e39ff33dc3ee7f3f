//! Derivation trees.

use super::category::{Categories, Category};
use serde_json::{Value, json};

pub struct Derivation {
    pub category: Category,
    word: String,
    /// None for a word, and otherwise two.
    parts: Vec<Derivation>,
}

impl Derivation {
    pub fn word(word: &str, category: Category) -> Self {
        Self {
            category,
            word: word.into(),
            parts: Vec::new(),
        }
    }

    pub fn of(category: Category, parts: [Self; 2]) -> Self {
        Self {
            category,
            word: String::new(),
            parts: parts.into(),
        }
    }

    pub fn words(&self) -> Vec<(&str, Category)> {
        if self.parts.is_empty() {
            vec![(&self.word, self.category)]
        } else {
            self.parts.iter().flat_map(Self::words).collect()
        }
    }

    /// A category on each line, with its parts indented under it.
    pub fn outline(&self, indent: usize, categories: &Categories) -> String {
        let line = format!(
            "{:indent$}{}  {}",
            "",
            categories.spelt(self.category),
            linkbridge_core::text::printable(&self.word)
        );
        let parts = self
            .parts
            .iter()
            .map(|part| part.outline(indent + 2, categories));
        [line.trim_end().to_owned() + "\n"]
            .into_iter()
            .chain(parts)
            .collect()
    }

    pub fn json(&self, categories: &Categories) -> Value {
        let mut node = json!({ "category": categories.spelt(self.category) });
        match self.parts.is_empty() {
            true => node["word"] = json!(self.word),
            false => {
                node["parts"] = self
                    .parts
                    .iter()
                    .map(|part| part.json(categories))
                    .collect()
            }
        }
        node
    }
}
