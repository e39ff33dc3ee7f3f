//! Derivation trees, and how a sentence's outcome is shown.

use crate::category::{Categories, Category};
use crate::side::Sides;
use linkbridge_core::failure::Failure;
use linkbridge_core::text::printable;
use serde_json::{Value, json};

/// The spaces by which an outline indents each level.
const INDENT: usize = 2;

pub(crate) struct Derivation {
    pub(crate) category: Category,
    content: Content,
}

enum Content {
    Word(String),
    Parts(Box<Sides<Derivation>>),
}

/// A word of a derivation.
pub(crate) struct Leaf<'d> {
    pub(crate) word: &'d str,
    pub(crate) category: Category,
}

impl Derivation {
    pub(crate) fn word(word: &str, category: Category) -> Self {
        Self {
            category,
            content: Content::Word(word.into()),
        }
    }

    pub(crate) fn of_parts(category: Category, parts: Sides<Self>) -> Self {
        Self {
            category,
            content: Content::Parts(Box::new(parts)),
        }
    }

    /// In the order of the sentence.
    pub(crate) fn leaves(&self) -> Vec<Leaf<'_>> {
        match &self.content {
            Content::Word(word) => vec![Leaf {
                word,
                category: self.category,
            }],
            Content::Parts(parts) => {
                let mut leaves = parts.left.leaves();
                leaves.extend(parts.right.leaves());
                leaves
            }
        }
    }

    /// A category on each line, with its parts indented under it.
    pub(crate) fn outline(&self, categories: &Categories) -> String {
        let mut out = String::new();
        self.write_outline(0, categories, &mut out);
        out
    }

    fn write_outline(&self, indent: usize, categories: &Categories, out: &mut String) {
        let mut line = " ".repeat(indent) + &categories.spelt(self.category);
        if let Content::Word(word) = &self.content {
            line += "  ";
            line += &printable(word);
        }
        out.push_str(line.trim_end());
        out.push('\n');
        if let Content::Parts(parts) = &self.content {
            parts.left.write_outline(indent + INDENT, categories, out);
            parts.right.write_outline(indent + INDENT, categories, out);
        }
    }

    fn json(&self, categories: &Categories) -> Value {
        let mut node = json!({ "category": categories.spelt(self.category) });
        match &self.content {
            Content::Word(word) => node["word"] = json!(word),
            Content::Parts(parts) => {
                // `json!` would copy the subtrees again at each level.
                let parts = vec![parts.left.json(categories), parts.right.json(categories)];
                node["parts"] = Value::Array(parts);
            }
        }
        node
    }
}

/// A sentence with its derivation, or with the reason why it has none.
pub struct Outcome {
    pub(crate) text: String,
    pub(crate) derivation: Result<Derivation, String>,
    /// What the derivation's categories stand for.
    pub(crate) categories: Categories,
}

impl Outcome {
    pub(crate) fn new(
        text: &str,
        derivation: Result<Derivation, Failure>,
        categories: Categories,
    ) -> Self {
        Self {
            text: text.into(),
            derivation: derivation.map_err(|failure| failure.reason),
            categories,
        }
    }

    /// The outcome of a sentence that was refused before it reached a parser.
    pub fn failed(text: &str, failure: Failure) -> Self {
        Self::new(text, Err(failure), Categories::new())
    }

    /// Why there is no derivation, if there is none.
    pub fn reason(&self) -> Option<&str> {
        self.derivation.as_ref().err().map(String::as_str)
    }

    /// The sentence, then its derivation with a category on each line, and then an empty line.
    pub fn outline(&self) -> String {
        let text = printable(&self.text);
        match &self.derivation {
            Ok(derivation) => format!("{text}\n{}\n", derivation.outline(&self.categories)),
            Err(reason) => format!("{text}\nfailed: {}\n\n", printable(reason)),
        }
    }

    /// An object with `text`, `status`, and either `derivation` or `reason`.
    pub fn json(&self) -> Value {
        match &self.derivation {
            Ok(derivation) => {
                let derivation = derivation.json(&self.categories);
                json!({ "text": self.text, "status": "complete", "derivation": derivation })
            }
            Err(reason) => json!({ "text": self.text, "status": "failed", "reason": reason }),
        }
    }
}
