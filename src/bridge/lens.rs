//! The guide's advice on a sentence, as one of its fragments sees it.

use super::edits::{Edit, Tag, stated_head};
use super::excerpt::Excerpt;
use super::solution::Solution;
use crate::rules::lattice::{Beliefs, Lattice};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::link_types::LinkTypes;
use linkbridge_core::linkage::Link;
use linkbridge_core::parser::Preferences;
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};
use linkbridge_guide::{Advice, Pruning, Review, Site};
use std::ops::Range;
use std::sync::Arc;

/// What the guide adds for a word that was not written.
const COST_OF_PHANTOM: Cost = 3 * UNIT / 2;
/// What it adds for hanging a span by a word that is unlikely to be its head.
const COST_OF_WRONG_HEAD: Cost = 5 * UNIT / 2;
/// What it adds for a rule, as a multiple of the rule's own cost.
const WEIGHT_OF_RULES: f32 = 1.2;

/// Translates a fragment's bytes to the sentence's, which are the ones that the guide knows.
#[derive(Clone)]
pub(crate) struct Lens<'g> {
    advice: Arc<Advice<'g>>,
    /// For each byte of the fragment, the bytes of the sentence that it stands for.
    origins: Vec<Range<usize>>,
    /// Whether the fragment's wall is the sentence's. That of a span is dropped when the span is joined.
    has_true_wall: bool,
}

/// What tells two fragments with the same text apart.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Identity {
    bytes: Range<usize>,
    has_true_wall: bool,
    /// It grows when the guide reads a sentence afresh after a cut.
    sentence_length: usize,
}

impl<'g> Lens<'g> {
    /// The lens of the whole sentence.
    pub(crate) fn new(advice: Arc<Advice<'g>>) -> Self {
        Self {
            origins: (0..advice.text().len())
                .map(|byte| byte..byte + 1)
                .collect(),
            advice,
            has_true_wall: true,
        }
    }

    pub(crate) fn advice(&self) -> &Advice<'g> {
        &self.advice
    }

    /// The lens of what a plan leaves of this fragment.
    pub(super) fn of_rest(&self, rest: &Excerpt) -> Self {
        let sources = rest.source_of_each_byte();
        Self {
            advice: Arc::clone(&self.advice),
            origins: sources
                .iter()
                .map(|bytes| self.in_sentence(bytes))
                .collect(),
            has_true_wall: self.has_true_wall,
        }
    }

    /// The lens of the parsed part of a span.
    pub(super) fn of_inner(&self, inner: &Excerpt) -> Self {
        Self {
            has_true_wall: false,
            ..self.of_rest(inner)
        }
    }

    pub(super) fn identity(&self) -> Identity {
        Identity {
            bytes: self.whole(),
            has_true_wall: self.has_true_wall,
            sentence_length: self.advice.text().len(),
        }
    }

    fn whole(&self) -> Range<usize> {
        self.in_sentence(&(0..self.origins.len()))
    }

    /// Empty for no bytes, such as a phantom's.
    pub(super) fn in_sentence(&self, bytes: &Range<usize>) -> Range<usize> {
        let origins = self.origins.get(bytes.clone()).unwrap_or(&[]);
        let mut real = origins.iter().filter(|origin| !origin.is_empty());
        let Some(first) = real.next() else {
            return 0..0;
        };
        let last = real.next_back().unwrap_or(first);
        // A `move` may have put the later bytes first.
        first.start.min(last.start)..first.end.max(last.end)
    }

    fn site(&self, bytes: &Range<usize>) -> Option<Site> {
        self.advice.site(&self.in_sentence(bytes))
    }

    /// Whether these bytes are a word that a rule has put in place of a span. The guide has not read that word.
    fn is_stand_in(&self, bytes: &Range<usize>) -> bool {
        !bytes.is_empty()
            && self
                .origins
                .get(bytes.start)
                .is_some_and(|origin| origin.len() > 1)
    }

    fn wall(&self) -> Option<Site> {
        self.has_true_wall.then_some(Site::WALL)
    }

    /// See [`Advice::stray_arcs`].
    pub(super) fn stray_arcs(&self, bytes: &Range<usize>) -> f32 {
        self.advice.stray_arcs(&self.in_sentence(bytes))
    }

    /// See [`Advice::phrase_cost`].
    pub(super) fn phrase_bias(&self, bytes: &Range<usize>) -> Cost {
        self.advice.phrase_cost(&self.in_sentence(bytes))
    }

    /// What the guide adds for one link of a solution of this fragment.
    pub(super) fn link_bias(&self, solution: &Solution, link: &Link) -> Cost {
        let sites = [link.left, link.right].map(|index| {
            let word = &solution.words[index];
            if index == 0 && word.is_wall() {
                self.wall()
            } else {
                self.site(&(word.start..word.end))
            }
        });
        bias_between(&self.advice, sites, &link.label)
    }

    /// See [`Advice::review`].
    pub(super) fn review(&self, solution: &Solution) -> Review {
        let mut words = Vec::with_capacity(solution.words.len());
        for word in &solution.words {
            words.push(self.in_sentence(&(word.start..word.end)));
        }
        self.advice
            .review(&words, &solution.links, self.has_true_wall)
    }

    /// The site of the word that takes a token's links. Of a phrase that is read as one word, that is the head.
    fn site_of_token(&self, text: &str, token: &Token, edits: &[Edit]) -> Option<Site> {
        if let Some(head) = stated_head(token, edits) {
            return self.site(&head);
        }
        let written = text.as_bytes().get(token.span.clone())?;
        let last_word = written
            .iter()
            .rev()
            .take_while(|&&byte| byte != b' ')
            .count();
        self.site(&(token.span.end - last_word..token.span.end))
    }

    /// For the patterns that ask what the guide believes of this fragment's tokens.
    pub(super) fn beliefs(&self, lattice: &Lattice) -> Beliefs<'g> {
        let mut sites = Vec::with_capacity(lattice.tokens.len());
        for token in &lattice.tokens {
            let is_read = !token.joined && !self.is_stand_in(&token.bytes);
            sites.push(if is_read {
                self.site(&token.bytes)
            } else {
                None
            });
        }
        Beliefs {
            advice: Arc::clone(&self.advice),
            sites,
        }
    }

    /// Drops the readings that do not suit the words' tags, except from a word that would have none left.
    pub(super) fn drop_unlikely_readings(&self, text: &str, graph: &mut WordGraph, edits: &[Edit]) {
        for token in &mut graph.tokens {
            if token.readings.len() < 2 || self.is_stand_in(&token.span) {
                continue;
            }
            let Some(site) = self.site_of_token(text, token, edits) else {
                continue;
            };
            let is_likely = |reading: &Reading| self.advice.may_be_read_as(site, &reading.entry);
            if token.readings.iter().any(is_likely) {
                token.readings.retain(is_likely);
            }
        }
    }

    /// The guide's say in the search through a word graph of the fragment `text`. `bonuses` has that of each edit.
    pub(super) fn preferences(
        &self,
        text: &str,
        graph: &WordGraph,
        edits: &[Edit],
        bonuses: Vec<Cost>,
        pruning: Pruning,
    ) -> Box<dyn Preferences + 'g> {
        let mut tokens = Vec::new();
        let whole = self.whole();
        for token in &graph.tokens {
            let mut advice = TokenAdvice::default();
            if token.kind == TokenKind::Wall && token.text == "LEFT-WALL" {
                advice.site = self.wall();
                advice.is_false_wall = !self.has_true_wall;
            } else if token.kind == TokenKind::Phantom {
                advice.bias = COST_OF_PHANTOM;
            } else if let Some(site) = self.site_of_token(text, token, edits) {
                advice.site = Some(site);
                advice.is_stand_in = self.is_stand_in(&token.span);
                if !advice.is_stand_in {
                    advice.bias = self.phrase_bias(&token.span);
                }
                advice.is_below_top = !self.has_true_wall && !self.advice.is_top(site, &whole);
            }
            tokens.push(advice);
        }
        Box::new(GraphAdvice {
            advice: Arc::clone(&self.advice),
            tokens,
            bonuses,
            pruning,
        })
    }
}

/// What the guide adds for a use of a rule with this cost. Its own costs spread wider than a dictionary's, so
/// a rule must count for more to keep its weight.
pub(super) fn rule_bias(cost: Cost) -> Cost {
    (cost as f32 * WEIGHT_OF_RULES) as Cost
}

/// Whether a link from the wall picks out the head, and not a subject, a question word or a mark.
fn names_head(label: &str) -> bool {
    match split_label(label).0 {
        "W" => label.starts_with("Wa") || label.starts_with("Wi"),
        "X" | "C" | "R" | "O" | "QI" | "ZZZ" => false,
        _ => true,
    }
}

/// The guide has nothing to say of a phantom or of the right wall.
fn bias_between(advice: &Advice, sites: [Option<Site>; 2], label: &str) -> Cost {
    match sites {
        [Some(first), Some(second)] => advice.link_cost(first, second, label),
        _ => 0,
    }
}

#[derive(Default)]
struct TokenAdvice {
    site: Option<Site>,
    /// For a phantom, and for a token that holds several of the guide's words.
    bias: Cost,
    /// Whether it is the wall of a span. That stands for whatever the span will be linked to.
    is_false_wall: bool,
    is_stand_in: bool,
    /// Whether it is a word of a span that is unlikely to be the span's head.
    is_below_top: bool,
}

struct GraphAdvice<'g> {
    advice: Arc<Advice<'g>>,
    tokens: Vec<TokenAdvice>,
    /// By edit.
    bonuses: Vec<Cost>,
    pruning: Pruning,
}

impl Preferences for GraphAdvice<'_> {
    fn prunes(&self) -> bool {
        self.pruning != Pruning::Off
    }

    fn allowed_types(&self, left: TokenId, right: TokenId) -> LinkTypes {
        if self.tokens[left].is_stand_in || self.tokens[right].is_stand_in {
            return LinkTypes::ALL;
        }
        match (self.tokens[left].site, self.tokens[right].site) {
            (Some(first), Some(second)) => self.advice.likely_types(first, second, self.pruning),
            _ => LinkTypes::ALL,
        }
    }

    fn link_bias(&self, left: TokenId, right: TokenId, label: &str) -> Cost {
        if self.tokens[left].is_false_wall && self.tokens[right].is_below_top && names_head(label) {
            return COST_OF_WRONG_HEAD;
        }
        bias_between(
            &self.advice,
            [self.tokens[left].site, self.tokens[right].site],
            label,
        )
    }

    fn reading_bias(&self, token: TokenId, reading: &Reading) -> Cost {
        let token = &self.tokens[token];
        // Only a rule's readings have a cost of their own.
        let mut bias = token.bias + rule_bias(reading.cost);
        if let Some(tag) = reading.tag.map(Tag::from_number)
            && !tag.is_later_word
        {
            bias -= self.bonuses[tag.edit];
        }
        if let Some(site) = token.site
            && !token.is_stand_in
        {
            bias += self.advice.reading_cost(site, &reading.entry);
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
