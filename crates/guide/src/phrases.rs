//! Whether a span is a constituent of the best tree.

use crate::prediction::Prediction;
use linkbridge_core::text::ByteSpan;
use linkbridge_core::treebank::universal;
use std::ops::Range;

/// The relations of what a clause can do without. A list marker is a `nummod` or a `discourse`, by the treebank.
const ADJUNCTS: [&str; 9] = [
    "advcl",
    "advmod",
    "cc",
    "discourse",
    "mark",
    "nummod",
    "obl",
    "parataxis",
    "vocative",
];

impl Prediction<'_> {
    /// Whether the words at these bytes could stand as one: all hang from one of them, and no other has a dependent
    /// outside. Marks belong to either side.
    pub fn is_phrase(&self, bytes: ByteSpan) -> bool {
        let inside = self.tokens_in(bytes);
        match self.tops(&inside)[..] {
            [] => true,
            [top] => self.heads_of_outsiders(&inside).all(|head| head == top),
            _ => false,
        }
    }

    /// Whether the words at these bytes are whole phrases that only accompany the main clause: none is its head,
    /// subject, object or auxiliary, and none has a dependent outside.
    pub fn is_opener(&self, bytes: ByteSpan) -> bool {
        let inside = self.tokens_in(bytes);
        if self.heads_of_outsiders(&inside).next().is_some() {
            return false;
        }
        self.tops(&inside).into_iter().all(|top| {
            let head = self.scored.tokens[top].chosen.head;
            let hangs_from_root = head != 0 && self.scored.tokens[head].chosen.head == 0;
            hangs_from_root && ADJUNCTS.contains(&self.relation_of(top))
        })
    }

    /// The words of a span that hang from outside it.
    fn tops(&self, inside: &Range<usize>) -> Vec<usize> {
        let mut tops = Vec::new();
        for token in inside.clone() {
            let head = self.scored.tokens[token].chosen.head;
            if !self.is_mark(token) && !inside.contains(&head) {
                tops.push(token);
            }
        }
        tops
    }

    /// For each word outside a span that hangs from it, the head.
    fn heads_of_outsiders(&self, inside: &Range<usize>) -> impl Iterator<Item = usize> {
        let tokens = &self.scored.tokens;
        (1..tokens.len())
            .filter(|token| !inside.contains(token) && !self.is_mark(*token))
            .map(|token| tokens[token].chosen.head)
            .filter(|head| inside.contains(head))
    }

    /// The relation by which a token hangs in the best tree, without its subtype.
    pub(crate) fn relation_of(&self, token: usize) -> &str {
        let relation = self.scored.tokens[token].chosen.relation;
        universal(self.guide.model.scheme.relations.name(relation))
    }
}
