//! A linkage, with its words and links.

use serde::{Deserialize, Serialize};
use std::ops::Range;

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
    /// The connectors that it uses, the nearest first on each side, as in `Ds- Wd- Ss+`.
    #[serde(default)]
    pub disjunct: String,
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
            ..Self::default()
        }
    }

    /// The same word with another entry.
    #[doc(hidden)]
    pub fn with_entry(self, entry: String) -> Self {
        Self { entry, ..self }
    }

    /// The word at some bytes of a sentence, without its entry.
    #[doc(hidden)]
    pub fn at(text: &str, bytes: Range<usize>) -> Self {
        Self {
            start: characters_before(text, bytes.start),
            end: characters_before(text, bytes.end),
            text: text.get(bytes).unwrap_or("").into(),
            ..Self::default()
        }
    }

    fn add_connector(&mut self, name: &str, direction: char) {
        // One multi-connector makes all the links that it can.
        let last = self.disjunct.rsplit(' ').next().unwrap_or("");
        if name.starts_with('@') && last.strip_suffix(direction) == Some(name) {
            return;
        }
        if !self.disjunct.is_empty() {
            self.disjunct.push(' ');
        }
        self.disjunct.push_str(name);
        self.disjunct.push(direction);
    }

    /// Whether this is the left or the right wall.
    pub fn is_wall(&self) -> bool {
        // A wall without links is in square brackets, like any other word.
        let entry = self.entry.trim_matches(['[', ']']);
        self.text.is_empty() && matches!(entry, "LEFT-WALL" | "RIGHT-WALL")
    }
}

fn characters_before(text: &str, byte: usize) -> usize {
    text.get(..byte).map_or(0, |before| before.chars().count())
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

    /// Whether the two would cross if both were drawn above the words. Links that share a word
    /// never do.
    #[doc(hidden)]
    pub fn crosses(&self, other: &Self) -> bool {
        self.is_crossed_from_inside_by(other) || other.is_crossed_from_inside_by(self)
    }

    /// Whether `later` starts under this link and ends beyond it.
    fn is_crossed_from_inside_by(&self, later: &Self) -> bool {
        self.left < later.left && later.left < self.right && self.right < later.right
    }

    /// `word` must be one of its ends.
    fn other_end(&self, word: usize) -> usize {
        if word == self.left {
            self.right
        } else {
            self.left
        }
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

    /// Sets `length` from the links.
    #[doc(hidden)]
    pub fn measure_length(&mut self) {
        self.length = 0;
        for link in &self.links {
            self.length += link.right - link.left - 1;
        }
    }

    /// Sets each word's `disjunct` from the links.
    pub(crate) fn spell_disjuncts(&mut self) {
        let mut shortest_first: Vec<&Link> = self.links.iter().collect();
        shortest_first.sort_by_key(|link| link.right - link.left);
        for word in &mut self.words {
            word.disjunct.clear();
        }
        for link in &shortest_first {
            self.words[link.right].add_connector(&link.connectors[1], '-');
        }
        for link in &shortest_first {
            self.words[link.left].add_connector(&link.connectors[0], '+');
        }
    }

    /// Whether there are words, and links join them all.
    #[doc(hidden)]
    pub fn is_connected(&self) -> bool {
        !self.words.is_empty() && !self.reached_from_start(None).contains(&false)
    }

    /// For each word, whether links lead to it from the first, without the link `avoided`.
    pub(super) fn reached_from_start(&self, avoided: Option<&Link>) -> Vec<bool> {
        let mut reached = vec![false; self.words.len()];
        let mut pending = vec![0];
        while let Some(word) = pending.pop() {
            if word >= reached.len() || reached[word] {
                continue;
            }
            reached[word] = true;
            for (link, other) in self.links_of(word) {
                if Some(link) != avoided {
                    pending.push(other);
                }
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
            .map(move |link| (link, link.other_end(word)))
    }
}
