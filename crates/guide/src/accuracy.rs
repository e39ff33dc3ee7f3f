//! How often the network alone agrees with a treebank, on the treebank's own words.

use crate::example::Example;
use crate::features::WordLists;
use crate::model::Model;
use crate::scored_tree::ScoredTree;
use linkbridge_core::text::table::percent;

/// Shares of words, in per cent.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// With the right word class.
    pub classes: f64,
    /// With the right head: UAS.
    pub heads: f64,
    /// With the right head and relation: LAS.
    pub relations: f64,
}

impl Model {
    /// Measures the network on examples that it was not trained on.
    pub fn accuracy(&self, examples: &[&Example], lists: &WordLists) -> Accuracy {
        let mut words = 0;
        let mut classes = 0;
        let mut heads = 0;
        let mut relations = 0;
        for example in examples {
            let encoded = self.encode(example.forms(), lists);
            let scored = ScoredTree::of_network(&example.bytes, &encoded);
            for (found, wanted) in scored.tokens[1..].iter().zip(&example.words) {
                let has_head = found.chosen.head == wanted.head;
                let relation = self.scheme.relations.name(found.chosen.relation);
                words += 1;
                classes +=
                    usize::from(self.scheme.classes.name(found.classes[0].label) == wanted.tag);
                heads += usize::from(has_head);
                relations += usize::from(has_head && relation == wanted.relation);
            }
        }
        Accuracy {
            classes: percent(classes, words),
            heads: percent(heads, words),
            relations: percent(relations, words),
        }
    }
}
