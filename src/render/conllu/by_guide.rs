//! The rows of a tree in Universal Dependencies, whose words need not be the linkage's.

use super::misc::{EMPTY, LINK_KEYS, ROOT_ID, joined, link_attributes};
use crate::tree::DependencyTree;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::printable;
use std::ops::Range;

const NO_SPACE: &str = "SpaceAfter=No";

/// What is written as one: a word, or a multiword token.
pub(super) struct Token {
    /// Indices into the tree's words.
    words: Range<usize>,
    form: String,
    touches_next: bool,
}

/// The text that tokens spell. Unlike the sentence as it was given, it has no invisible characters.
pub(super) fn spelt(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        text += &token.form;
        if !token.touches_next {
            text.push(' ');
        }
    }
    text.trim_end().into()
}

pub(super) struct Rows<'a> {
    tree: &'a DependencyTree,
    linkage: Option<&'a Linkage>,
    /// For each word of the linkage, the id of the row that holds it. Phantoms after word 3 are 3.1, 3.2 and so on.
    ids: Vec<String>,
    /// For each word of the tree, the words of the linkage that start in it.
    held: Vec<Vec<usize>>,
}

impl<'a> Rows<'a> {
    pub fn new(tree: &'a DependencyTree, linkage: Option<&'a Linkage>) -> Self {
        let mut ids = Vec::new();
        let mut held = vec![Vec::new(); tree.words.len()];
        let mut phantoms = 0;
        for (index, word) in linkage
            .iter()
            .flat_map(|linkage| &linkage.words)
            .enumerate()
        {
            let earlier = tree.words.partition_point(|row| row.end <= word.start);
            if word.is_wall() {
                ids.push(ROOT_ID.into());
            } else if word.text.is_empty() {
                phantoms += 1;
                ids.push(format!("{earlier}.{phantoms}"));
            } else {
                phantoms = 0;
                let row = earlier.min(tree.words.len() - 1);
                held[row].push(index);
                ids.push((row + 1).to_string());
            }
        }
        Self {
            tree,
            linkage,
            ids,
            held,
        }
    }

    /// For each phantom, its id and its attributes. It is no word, so it has no row.
    pub fn phantoms(&self) -> Vec<String> {
        let Some(linkage) = self.linkage else {
            return Vec::new();
        };
        let mut phantoms = Vec::new();
        for (index, word) in linkage.words.iter().enumerate() {
            if word.text.is_empty() && !word.is_wall() {
                let attributes = link_attributes(linkage, &[index], &self.ids);
                phantoms.push(format!("{} {}", self.ids[index], joined(&attributes)));
            }
        }
        phantoms
    }

    /// `text` is the sentence that the words point into.
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let words = &self.tree.words;
        let mut tokens: Vec<Token> = Vec::new();
        for (index, word) in words.iter().enumerate() {
            let touches_next = words
                .get(index + 1)
                .is_some_and(|next| next.start <= word.end);
            let Some(token) = tokens.last_mut().filter(|_| word.continues_token) else {
                tokens.push(Token {
                    words: index..index + 1,
                    form: word.form.clone(),
                    touches_next,
                });
                continue;
            };
            token.words.end += 1;
            token.touches_next = touches_next;
            if word.start >= words[index - 1].end {
                token.form += &word.form;
            } else {
                // The words of a contraction do not spell it.
                let start = words[token.words.start].start;
                token.form = text.chars().take(word.end).skip(start).collect();
            }
        }
        tokens
    }

    pub fn of_tokens(&self, tokens: &[Token]) -> String {
        let mut out = String::new();
        for token in tokens {
            let spacing: &[&str] = if token.touches_next { &[NO_SPACE] } else { &[] };
            let Range { start, end } = token.words;
            if token.words.len() == 1 {
                out += &self.row(start, &(start + 1).to_string(), &token.form, spacing);
                continue;
            }
            let misc = spacing.first().unwrap_or(&EMPTY);
            out += &format!(
                "{}-{end}\t{}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n",
                start + 1,
                printable(&token.form)
            );
            for word in start..end {
                out += &self.row(
                    word,
                    &(word + 1).to_string(),
                    &self.tree.words[word].form,
                    &[],
                );
            }
        }
        out
    }

    /// The rows of a block of CoNLL-U, whose words are the tree's, with their ids, forms and other attributes.
    ///
    /// Empty nodes belong to the enhanced graph, and are dropped with it.
    pub fn in_place_of(&self, lines: &[String]) -> String {
        let mut out = String::new();
        let mut next_word = 0;
        for line in lines.iter().filter(|line| !line.starts_with('#')) {
            let fields: Vec<&str> = line.trim_end().split('\t').collect();
            let [id, form, ..] = fields[..] else { continue };
            let misc = fields.get(9).copied().unwrap_or(EMPTY);
            if id.parse::<usize>().is_ok() && next_word < self.tree.words.len() {
                let mut kept: Vec<&str> = misc.split('|').collect();
                kept.retain(|&attribute| {
                    attribute != EMPTY && !LINK_KEYS.iter().any(|key| attribute.starts_with(key))
                });
                out += &self.row(next_word, id, form, &kept);
                next_word += 1;
            } else if id.contains('-') {
                out += &format!(
                    "{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n",
                    printable(id),
                    printable(form),
                    printable(misc)
                );
            }
        }
        out
    }

    fn row(&self, index: usize, id: &str, form: &str, more_attributes: &[&str]) -> String {
        let word = &self.tree.words[index];
        let mut attributes = match self.linkage {
            Some(linkage) => link_attributes(linkage, &self.held[index], &self.ids),
            None => Vec::new(),
        };
        attributes.extend(
            more_attributes
                .iter()
                .map(|&attribute| attribute.to_owned()),
        );
        let head = word.head.to_string();
        let misc = joined(&attributes);
        let fields = [
            id,
            form,
            &word.lemma,
            &word.upos,
            &word.xpos,
            &word.features,
            &head,
            &word.relation,
            EMPTY,
            &misc,
        ];
        fields.map(printable).join("\t") + "\n"
    }
}
