//! The say of the guide and of the link constraints in the core's parse of one fragment.

use crate::guidance::rule_bias;
use crate::lattice::{Fragment, Piece};
use crate::link_constraints::{LinkConstraints, LinkEnd};
use crate::preprocess::{ReadingTag, RuleReading};
use crate::rules::bound::BoundRules;
use crate::tuning::{COST_OF_PHANTOM, COST_OF_WRONG_HEAD};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::link_types::LinkTypes;
use linkbridge_core::parser::Preferences;
use linkbridge_core::text::ByteSpan;
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};
use linkbridge_guide::{Prediction, Pruning, Site};
use std::sync::Arc;

/// What is known of one token of the fragment's word graph.
struct TokenFacts {
    end: LinkEnd,
    site: Option<Site>,
    /// For a phantom, and for a token that holds several of the guide's words.
    bias: Cost,
    /// Whether a rule has put it in place of a span. The guide has not read that word.
    is_stand_in: bool,
    /// Whether it is a word of a span that is unlikely to be the span's head.
    is_below_top: bool,
}

pub(super) struct FragmentPreferences<'g> {
    prediction: Option<Arc<Prediction<'g>>>,
    pruning: Pruning,
    constraints: LinkConstraints,
    tokens: Vec<TokenFacts>,
    /// For each rule reading.
    rule_biases: Vec<Cost>,
}

impl<'g> FragmentPreferences<'g> {
    pub fn new(
        fragment: &Fragment<'g>,
        graph: &WordGraph,
        readings: &[RuleReading],
        rules: &BoundRules,
        constraints: &LinkConstraints,
        pruning: Pruning,
    ) -> Self {
        let mut rule_biases = Vec::with_capacity(readings.len());
        for reading in readings {
            let bias = rule_bias(&rules.rules[reading.rule], 1, fragment);
            rule_biases.push(if reading.is_forced { 0 } else { bias });
        }
        let tokens = graph.tokens.iter();
        Self {
            prediction: fragment.prediction().cloned(),
            pruning,
            constraints: constraints.clone(),
            tokens: tokens
                .map(|token| TokenFacts::of(token, fragment, readings))
                .collect(),
            rule_biases,
        }
    }

    /// Drops the readings that do not suit the words' tags, except from a word that would have none left.
    pub fn drop_unlikely_readings(&self, graph: &mut WordGraph) {
        for (token, facts) in graph.tokens.iter_mut().zip(&self.tokens) {
            let (Some(prediction), Some(site)) = (&self.prediction, facts.site) else {
                continue;
            };
            let is_likely = |reading: &Reading| prediction.may_be_read_as(site, &reading.entry);
            if token.readings.len() > 1
                && !facts.is_stand_in
                && token.readings.iter().any(is_likely)
            {
                token.readings.retain(is_likely);
            }
        }
    }
}

impl TokenFacts {
    fn of(token: &Token, fragment: &Fragment, readings: &[RuleReading]) -> Self {
        let bytes = ByteSpan::from(token.span.clone());
        let mut pieces = fragment.pieces.iter();
        let is_stand_in =
            pieces.any(|piece| matches!(piece, Piece::StandIn(_, own) if *own == bytes));
        let head = if is_stand_in {
            bytes
        } else {
            head_of(token, fragment.source(), readings)
        };
        let mut facts = Self {
            end: LinkEnd::Word(head),
            site: None,
            bias: 0,
            is_stand_in,
            is_below_top: false,
        };

        if token.kind == TokenKind::Wall && token.text == "LEFT-WALL" {
            facts.end = LinkEnd::Wall;
            facts.site = fragment.has_true_wall.then_some(Site::WALL);
        } else if let Some(prediction) = fragment.prediction() {
            facts.site = prediction.site(head);
            if token.kind == TokenKind::Phantom {
                facts.bias = COST_OF_PHANTOM;
            } else if !is_stand_in {
                facts.bias = prediction.phrase_cost(bytes);
            }
            if let Some(site) = facts.site
                && !fragment.has_true_wall
            {
                facts.is_below_top = !prediction.is_top(site, fragment.bytes(0..fragment.last()));
            }
        }
        facts
    }
}

/// The word that takes a token's links. Of a phrase that is read as one, that is the head that its rule names, or else
/// the last word.
fn head_of(token: &Token, text: &str, readings: &[RuleReading]) -> ByteSpan {
    if let Some(number) = token.readings.first().and_then(|reading| reading.tag)
        && let Some(reading) = readings.get(ReadingTag::from_number(number).index)
        && let Some(head) = reading.head
        && !token.span.is_empty()
    {
        return reading.words[head];
    }
    let written = ByteSpan::from(token.span.clone()).of(text);
    let last_word = written.rsplit(' ').next().unwrap_or(written);
    ByteSpan::new(token.span.end - last_word.len(), token.span.end)
}

/// Whether a link from the wall picks out the head, and not a subject, a question word or a mark.
fn names_head(label: &str) -> bool {
    match split_label(label).0 {
        "W" => label.starts_with("Wa") || label.starts_with("Wi"),
        "X" | "C" | "R" | "O" | "QI" | "ZZZ" => false,
        _ => true,
    }
}

impl Preferences for FragmentPreferences<'_> {
    fn prunes(&self) -> bool {
        self.pruning != Pruning::Off
    }

    fn allowed_types(&self, left: TokenId, right: TokenId) -> LinkTypes {
        let (left, right) = (&self.tokens[left], &self.tokens[right]);
        match (&self.prediction, left.site, right.site) {
            _ if left.is_stand_in || right.is_stand_in => LinkTypes::ALL,
            (Some(prediction), Some(first), Some(second)) => {
                prediction.likely_types(first, second, self.pruning)
            }
            _ => LinkTypes::ALL,
        }
    }

    fn has_bans(&self) -> bool {
        self.constraints.has_bans()
    }

    fn bans(&self, left: TokenId, right: TokenId, label: &str) -> bool {
        self.constraints
            .bans(self.tokens[left].end, self.tokens[right].end, label)
    }

    fn link_bias(&self, left: TokenId, right: TokenId, label: &str) -> Cost {
        let (left, right) = (&self.tokens[left], &self.tokens[right]);
        let of_guide = match (&self.prediction, left.site, right.site) {
            (Some(prediction), Some(first), Some(second)) => {
                prediction.link_cost(first, second, label)
            }
            // The wall of a span stands for whatever the span will be linked to.
            _ if left.end == LinkEnd::Wall && right.is_below_top && names_head(label) => {
                COST_OF_WRONG_HEAD
            }
            _ => 0,
        };
        of_guide + self.constraints.bias(left.end, right.end, label)
    }

    fn reading_bias(&self, token: TokenId, reading: &Reading) -> Cost {
        let token = &self.tokens[token];
        let mut bias = token.bias;
        if let Some(tag) = reading.tag.map(ReadingTag::from_number)
            && !tag.is_later_word
        {
            bias += self.rule_biases[tag.index];
        }
        if let (Some(prediction), Some(site)) = (&self.prediction, token.site)
            && !token.is_stand_in
        {
            bias += prediction.reading_cost(site, &reading.entry);
        }
        bias
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_the_walls_links_only_some_name_the_head() {
        for label in ["WV", "Wa", "Wi"] {
            assert!(names_head(label), "{label}");
        }
        for label in ["Wd", "Wq", "Xp", "QI"] {
            assert!(!names_head(label), "{label}");
        }
    }
}
