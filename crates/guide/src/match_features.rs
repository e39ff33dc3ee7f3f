//! Describes a match of a rule by how it lies in the best tree, and asks the regression for its chance.

use crate::hash;
use crate::match_model::MatchFeatures;
use crate::prediction::Prediction;
use linkbridge_core::text::ByteSpan;

/// Stands in a feature for a word that is not there.
const NOBODY: u64 = u64::MAX;

impl Prediction<'_> {
    /// Whether the guide has learned where rules are needed.
    pub fn has_match_model(&self) -> bool {
        !self.is_certain() && !self.guide.model.matches.is_empty()
    }

    /// The chance that the best parse uses the rule there. `None` for a rule that the guide does not know.
    pub fn chance_of_match(&self, features: &MatchFeatures) -> Option<f32> {
        self.guide.model.matches.of(features)
    }

    /// A match of the rule with this name on these bytes.
    pub fn match_features(&self, rule: &str, span: ByteSpan) -> MatchFeatures {
        let mut features = MatchFeatures::of_rule(rule);
        let inside = self.tokens_in(span);
        let before = inside.start.saturating_sub(1);
        let [tag_before, relation_before] = self.labels_of(before);
        let [tag_after, relation_after] = self.labels_of(inside.end);
        let [first_tag, first_relation] = self.labels_of(inside.start);
        let top = self.site(span).map_or(inside.end, |site| site.0);
        let [tag, relation] = self.labels_of(top);
        let head = self
            .scored
            .tokens
            .get(top)
            .map_or(0, |token| token.chosen.head);
        let [tag_of_head, _] = self.labels_of(head);

        features.add(&[relation]);
        features.add(&[tag, relation]);
        features.add(&[relation, tag_of_head, u64::from(head < top)]);
        features.add(&[first_tag, first_relation]);
        features.add(&[tag_before]);
        features.add(&[tag_after]);
        features.add(&[relation_before, relation_after]);
        features.add(&[self.spelling_of(inside.start)]);
        features.add(&[self.spelling_of(top)]);
        features.add(&[self.spelling_of(head)]);
        features.add(&[u64::from((inside.len() + 1).ilog2())]);
        features.add(&[relation, self.dependants_of(top)]);
        features.add(&[(self.stray_arcs(span) * 5.0).sqrt() as u64]);
        features
    }

    /// A token's likeliest tag, and its relation in the best tree.
    fn labels_of(&self, token: usize) -> [u64; 2] {
        match self.scored.tokens.get(token) {
            Some(found) if token > 0 => [found.tags[0].label as u64, found.chosen.relation as u64],
            _ => [NOBODY; 2],
        }
    }

    fn spelling_of(&self, token: usize) -> u64 {
        let bytes = self
            .scored
            .tokens
            .get(token)
            .map(|token| token.bytes.clone());
        bytes
            .and_then(|bytes| self.text.get(bytes))
            .map_or(NOBODY, |word| hash::of(0, word))
    }

    /// The set of the roles of the words that hang from a token.
    fn dependants_of(&self, token: usize) -> u64 {
        let mut roles = 0;
        for word in &self.outline.words {
            if let Some(role) = word.role
                && word.head == token
            {
                roles |= 1 << role as u64;
            }
        }
        roles
    }
}
