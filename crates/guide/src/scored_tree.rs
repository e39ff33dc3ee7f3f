//! What is believed of a sentence: each word's tags and attachments with their chances, and the best tree.

use crate::example::Example;
use crate::labels::Scheme;
use crate::network::activation::best;
use crate::network::run::Encoded;
use crate::outline::{Outline, Row};
use crate::tree::best_heads;
use std::ops::Range;

/// Less likely choices are forgotten.
const LEAST_CHANCE: f32 = 0.01;

/// A tag or a word class, by its number in the scheme.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub label: usize,
    pub chance: f32,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Attachment {
    /// The index of a token, where the wall is 0.
    pub head: usize,
    pub relation: usize,
    pub chance: f32,
}

/// The wall, or a word as the treebank cuts words.
#[derive(Clone, Default)]
pub(crate) struct Token {
    pub bytes: Range<usize>,
    /// Likeliest first. Empty only for the wall, like the next two.
    pub classes: Vec<Choice>,
    pub tags: Vec<Choice>,
    pub attachments: Vec<Attachment>,
    /// Its attachment in the best tree.
    pub chosen: Attachment,
}

/// The beliefs about one sentence.
#[derive(Clone)]
pub struct ScoredTree {
    /// The wall, and then the words.
    pub(crate) tokens: Vec<Token>,
    /// For each token, the chance of each head. Empty for a treebank's tree.
    pub(crate) head_chances: Vec<Vec<f32>>,
}

impl ScoredTree {
    pub(crate) fn of_network(words: &[Range<usize>], encoded: &Encoded) -> Self {
        let chances = encoded.heads();
        // Summing chances, and not their logarithms, gives the tree with the most right arcs to be expected.
        let heads = best_heads(&chances);

        let classes = encoded.classes();
        let tags = encoded.tags();
        let mut tokens = vec![Token::default()];
        let mut arcs = Vec::new();
        for (bytes, word) in words.iter().zip(1..) {
            tokens.push(Token {
                bytes: bytes.clone(),
                classes: likely(classes.of(word), 1.0),
                tags: likely(tags.of(word), 1.0),
                ..Token::default()
            });
            for (head, &chance) in chances[word].iter().enumerate() {
                if chance >= LEAST_CHANCE || head == heads[word] {
                    arcs.push((word, head));
                }
            }
        }
        let relations = encoded.relations(&arcs);
        for (arc, &(word, head)) in arcs.iter().enumerate() {
            let likely = likely(relations.of(arc), chances[word][head]);
            tokens[word].add_head(head, &likely, head == heads[word]);
        }
        Self {
            tokens,
            head_chances: chances,
        }
    }

    /// A treebank's tree, as beliefs that are certain.
    pub(crate) fn of_example(example: &Example, scheme: &Scheme) -> Self {
        let mut tokens = vec![Token::default()];
        for (word, bytes) in example.words.iter().zip(&example.bytes) {
            let mut token = Token {
                bytes: bytes.clone(),
                classes: certain(scheme.classes.number(&word.tag)),
                tags: certain(scheme.tags.number(&word.fine_tag)),
                ..Token::default()
            };
            token.add_head(
                word.head,
                &certain(scheme.relations.number(&word.relation)),
                true,
            );
            tokens.push(token);
        }
        Self {
            tokens,
            head_chances: Vec::new(),
        }
    }

    /// That of the best tree.
    pub(crate) fn outline(&self, scheme: &Scheme) -> Outline {
        let mut rows = Vec::new();
        for token in &self.tokens[1..] {
            rows.push(Row {
                class: scheme.classes.name(token.classes[0].label),
                head: token.chosen.head,
                relation: scheme.relations.name(token.chosen.relation),
            });
        }
        Outline::new(&rows)
    }

    /// How many arcs of the best tree lie between a token and the wall.
    pub(crate) fn depth(&self, mut token: usize) -> usize {
        let mut depth = 0;
        while token != 0 {
            token = self.tokens[token].chosen.head;
            depth += 1;
        }
        depth
    }
}

impl Token {
    fn add_head(&mut self, head: usize, relations: &[Choice], is_in_tree: bool) {
        let first = self.attachments.len();
        for relation in relations {
            self.attachments.push(Attachment {
                head,
                relation: relation.label,
                chance: relation.chance,
            });
        }
        if is_in_tree {
            self.chosen = self.attachments[first];
        }
    }
}

fn certain(label: Option<usize>) -> Vec<Choice> {
    vec![Choice {
        label: label.unwrap_or(0),
        chance: 1.0,
    }]
}

/// The best choice, and then any other that is likely enough once its chance is multiplied by `given`.
fn likely(chances: &[f32], given: f32) -> Vec<Choice> {
    let first = best(chances);
    let mut choices = Vec::new();
    for (label, chance) in chances.iter().enumerate() {
        let chance = chance * given;
        if label == first {
            choices.insert(0, Choice { label, chance });
        } else if chance >= LEAST_CHANCE {
            choices.push(Choice { label, chance });
        }
    }
    choices
}
