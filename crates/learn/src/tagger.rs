//! A transformation-based tagger (Brill 1995): each word's commonest tag, then rules that correct it in context.

use std::collections::BTreeMap;

/// The longest ending by which an unknown word is guessed.
pub const LONGEST_ENDING: usize = 4;

/// What rules may look at. A template names one or two of: the `tag` or `word` at an offset, the word's `shape`,
/// and the `ending` of some length of a word that is unknown.
pub const TEMPLATES: [(&str, [Probe; 2]); 16] = {
    use Probe::{Ending, Nothing, Shape, Tag, Word};
    [
        ("tag-1", [Tag(-1), Nothing]),
        ("tag+1", [Tag(1), Nothing]),
        ("tag-1,tag+1", [Tag(-1), Tag(1)]),
        ("tag-2,tag-1", [Tag(-2), Tag(-1)]),
        ("tag+1,tag+2", [Tag(1), Tag(2)]),
        ("word-1", [Word(-1), Nothing]),
        ("word+1", [Word(1), Nothing]),
        ("word,tag-1", [Word(0), Tag(-1)]),
        ("word,tag+1", [Word(0), Tag(1)]),
        ("word,word-1", [Word(0), Word(-1)]),
        ("shape,tag-1", [Shape, Tag(-1)]),
        ("shape,tag+1", [Shape, Tag(1)]),
        ("shape,word-1", [Shape, Word(-1)]),
        ("ending2,tag-1", [Ending(2), Tag(-1)]),
        ("ending2,tag+1", [Ending(2), Tag(1)]),
        ("ending1,tag+1", [Ending(1), Tag(1)]),
    ]
};

#[derive(Clone, Copy)]
pub enum Probe {
    Nothing,
    Tag(isize),
    Word(isize),
    Shape,
    Ending(usize),
}

#[derive(Clone)]
pub struct Transformation {
    pub from: String,
    pub to: String,
    pub template: usize,
    pub values: [String; 2],
}

#[derive(Clone, Default)]
pub struct Tagger {
    pub words: BTreeMap<String, String>,
    /// By a shape, a space and an ending, which may be empty.
    pub endings: BTreeMap<String, String>,
    pub transformations: Vec<Transformation>,
}

/// A sentence while it is being tagged.
pub struct Tagging<'a> {
    pub words: &'a [&'a str],
    pub is_known: Vec<bool>,
    pub tags: Vec<&'a str>,
}

pub fn shape(word: &str) -> &'static str {
    match word {
        _ if word.starts_with(char::is_numeric) => "digit",
        _ if !word.contains(char::is_alphanumeric) => "mark",
        _ if linkbridge_core::text::is_capitalised(word) => "capital",
        _ => "small",
    }
}

pub fn ending(word: &str, length: usize) -> &str {
    &word[word
        .char_indices()
        .rev()
        .take(length)
        .last()
        .map_or(word.len(), |(at, _)| at)..]
}

impl<'a> Tagging<'a> {
    /// Nothing if the template does not apply to this word. Beyond the sentence, words and tags are empty.
    pub fn values(&self, template: usize, at: usize) -> Option<[&'a str; 2]> {
        let near = |items: &[&'a str], offset: isize| {
            at.checked_add_signed(offset)
                .and_then(|at| items.get(at).copied())
                .unwrap_or("")
        };
        let probe = |probe: Probe| match probe {
            Probe::Nothing => Some(""),
            Probe::Tag(offset) => Some(near(&self.tags, offset)),
            Probe::Word(offset) => Some(near(self.words, offset)),
            Probe::Shape => (!self.is_known[at]).then(|| shape(self.words[at])),
            Probe::Ending(length) => (!self.is_known[at]).then(|| ending(self.words[at], length)),
        };
        let [first, second] = TEMPLATES[template].1;
        Some([probe(first)?, probe(second)?])
    }

    /// All places change at once.
    pub fn transform(&mut self, from: &str, to: &'a str, template: usize, values: [&str; 2]) {
        let fits = |&at: &usize| self.tags[at] == from && self.values(template, at) == Some(values);
        for at in (0..self.tags.len()).filter(fits).collect::<Vec<_>>() {
            self.tags[at] = to;
        }
    }
}

impl Tagger {
    /// Before any transformation.
    pub fn start<'a>(&'a self, words: &'a [&'a str]) -> Tagging<'a> {
        let known = |(at, word): (usize, &&str)| {
            self.words
                .get(*word)
                .or_else(|| self.words.get(&word.to_lowercase()).filter(|_| at == 0))
        };
        let guessed = |word: &str| {
            (0..=LONGEST_ENDING).rev().find_map(|length| {
                self.endings
                    .get(&format!("{} {}", shape(word), ending(word, length)))
            })
        };
        let tags: Vec<Option<&String>> = words.iter().enumerate().map(known).collect();
        let is_known = tags.iter().map(Option::is_some).collect();
        let tags = tags
            .into_iter()
            .zip(words)
            .map(|(tag, word)| tag.or_else(|| guessed(word)).map_or("X", String::as_str));
        Tagging {
            words,
            is_known,
            tags: tags.collect(),
        }
    }

    pub fn tag(&self, words: &[&str]) -> Vec<String> {
        let mut tagging = self.start(words);
        for Transformation {
            from,
            to,
            template,
            values,
        } in &self.transformations
        {
            tagging.transform(from, to, *template, [&values[0], &values[1]]);
        }
        tagging.tags.into_iter().map(String::from).collect()
    }
}
