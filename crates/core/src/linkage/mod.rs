//! What parsing returns.

mod bridged;
pub mod constituents;
pub mod domains;

use serde::{Deserialize, Serialize};

/// One reading of a sentence: its words, and the labelled links between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Linkage {
    /// How many words are left without a link. With islands, how many extra groups there are.
    pub null_count: usize,
    /// The costs of the disjuncts and rules used. Lower is better.
    pub cost: f64,
    /// How many words the links pass over, in all. Of two linkages of one cost, the shorter is better.
    pub length: usize,
    /// The walls and every token, in the order of the text.
    pub words: Vec<Word>,
    /// The links between them.
    pub links: Vec<Link>,
}

/// A token of the sentence, a wall, or a phantom word that a rule put in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Word {
    /// As it stands in the sentence. Empty for walls and phantoms.
    pub text: String,
    /// The dictionary entry, as in `cat.n` or `blorf[?].n`. A word without links is in square brackets.
    pub entry: String,
    /// Where it starts in the sentence, in Unicode scalar values.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Whether a rule put it in.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub phantom: bool,
}

impl Word {
    /// A word that stands nowhere in the text.
    #[doc(hidden)]
    pub fn of_entry(entry: String) -> Self {
        Self {
            entry,
            ..Self::default()
        }
    }

    /// A word whose entry is its text.
    #[doc(hidden)]
    pub fn plain(text: &str, start: usize, end: usize) -> Self {
        Self {
            text: text.into(),
            entry: text.into(),
            start,
            end,
            phantom: false,
        }
    }

    /// The same word with another entry.
    #[doc(hidden)]
    pub fn with_entry(self, entry: String) -> Self {
        Self { entry, ..self }
    }

    /// The word at some bytes of a sentence, without its entry.
    #[doc(hidden)]
    pub fn at(text: &str, bytes: std::ops::Range<usize>) -> Self {
        let [start, end] = [bytes.start, bytes.end]
            .map(|byte| text.get(..byte).map_or(0, |before| before.chars().count()));
        Self {
            text: text.get(bytes).unwrap_or("").into(),
            start,
            end,
            ..Self::default()
        }
    }

    /// Whether this is the left or the right wall.
    pub fn is_wall(&self) -> bool {
        self.text.is_empty()
            && matches!(
                self.entry.trim_matches(['[', ']']),
                "LEFT-WALL" | "RIGHT-WALL"
            )
    }
}

/// A link between two words.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// The index of the earlier word in [`Linkage::words`].
    pub left: usize,
    /// The index of the later word.
    pub right: usize,
    /// The link's type and subscripts, as in `Ss*b`.
    pub label: String,
    /// The rule that made the link possible, if the core dictionary did not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// Whether it is allowed to cross other links, and does.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub crossing: bool,
    /// The connectors that it joins, as in `hWV` and `@dWV`.
    #[serde(skip)]
    #[doc(hidden)]
    pub connectors: [String; 2],
}

impl Link {
    /// A link that no rule made, and that crosses nothing.
    #[doc(hidden)]
    pub fn new(left: usize, right: usize, label: String, connectors: [String; 2]) -> Self {
        Self {
            left,
            right,
            label,
            rule: None,
            crossing: false,
            connectors,
        }
    }

    #[doc(hidden)]
    pub fn crosses(&self, other: &Self) -> bool {
        let (a, b) = if self.left < other.left {
            (self, other)
        } else {
            (other, self)
        };
        a.left < b.left && b.left < a.right && a.right < b.right
    }
}

impl Linkage {
    /// A complete linkage of no cost, whose length is yet to be measured.
    #[doc(hidden)]
    pub fn new(words: Vec<Word>, links: Vec<Link>) -> Self {
        Self {
            words,
            links,
            ..Self::default()
        }
    }

    #[doc(hidden)]
    pub fn measure_length(&mut self) {
        self.length = self
            .links
            .iter()
            .map(|link| link.right - link.left - 1)
            .sum();
    }

    #[doc(hidden)]
    pub fn is_connected(&self) -> bool {
        !self.words.is_empty() && !self.reached_from_start().contains(&false)
    }

    fn reached_from_start(&self) -> Vec<bool> {
        let (mut reached, mut pending) = (vec![false; self.words.len()], vec![0]);
        while let Some(word) = pending.pop() {
            if reached
                .get_mut(word)
                .is_some_and(|reached| !std::mem::replace(reached, true))
            {
                pending.extend(self.links_of(word).map(|(_, other)| other));
            }
        }
        reached
    }

    /// The links of a word, each with the word at its other end.
    #[doc(hidden)]
    pub fn links_of(&self, word: usize) -> impl Iterator<Item = (&Link, usize)> {
        self.links
            .iter()
            .filter(move |link| link.left == word || link.right == word)
            .map(move |link| (link, link.left + link.right - word))
    }
}
