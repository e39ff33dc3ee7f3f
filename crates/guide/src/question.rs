//! What a rule may ask of a word: whether it has one of some tags, or hangs by one of some relations.

use crate::labels::Labels;
use crate::prediction::{Prediction, Site};
use linkbridge_core::treebank::universal;

/// For each of one guide's labels, whether it is asked for.
#[derive(Default)]
pub struct Question {
    classes: Vec<bool>,
    tags: Vec<bool>,
    relations: Vec<bool>,
}

impl Prediction<'_> {
    /// Asks for these word classes or tags. The question serves for any sentence of the same guide.
    pub fn question_of_tags(&self, names: &[String]) -> Question {
        let scheme = &self.guide.model.scheme;
        let is_named = |label: &str| names.iter().any(|name| name == label);
        Question {
            classes: marked(&scheme.classes, is_named),
            // A name that is both means the class.
            tags: marked(&scheme.tags, |tag| {
                is_named(tag) && scheme.classes.number(tag).is_none()
            }),
            relations: Vec::new(),
        }
    }

    /// Asks for these relations, or their subtypes.
    pub fn question_of_relations(&self, names: &[String]) -> Question {
        let is_named = |label: &str| {
            names
                .iter()
                .any(|name| name == label || name == universal(label))
        };
        Question {
            relations: marked(&self.guide.model.scheme.relations, is_named),
            ..Question::default()
        }
    }

    /// The chance that the answer for this word is yes.
    #[inline]
    pub fn chance_of(&self, question: &Question, site: Site) -> f32 {
        let token = &self.scored.tokens[site.0];
        let mut chance = 0.0;
        if question.relations.is_empty() {
            for class in &token.classes {
                chance += class.chance * f32::from(question.classes[class.label]);
            }
            for tag in &token.tags {
                chance += tag.chance * f32::from(question.tags[tag.label]);
            }
        } else {
            for attachment in &token.attachments {
                chance += attachment.chance * f32::from(question.relations[attachment.relation]);
            }
        }
        chance
    }
}

fn marked(labels: &Labels, is_asked: impl Fn(&str) -> bool) -> Vec<bool> {
    labels.names().map(is_asked).collect()
}
