//! Puts a fragment's wishes to the core parser, on top of whatever the guide advises.

use super::edits::{Edit, stated_head};
use super::wishes::{Spot, Wishes};
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::link_types::LinkTypes;
use linkbridge_core::parser::Preferences;
use linkbridge_core::tokenizer::{Reading, Token, TokenId, TokenKind, WordGraph};

type Boxed<'g> = Option<Box<dyn Preferences + 'g>>;

struct Wishful<'g> {
    advice: Boxed<'g>,
    wishes: Wishes,
    /// For each token.
    spots: Vec<Spot>,
}

impl Wishes {
    /// The preferences for the tokenizer's own graph of `text`.
    pub(crate) fn preferences(&self, text: &str, graph: &WordGraph) -> Boxed<'static> {
        self.on_top_of(None, text, graph, &[])
    }

    pub(super) fn on_top_of<'g>(
        &self,
        advice: Boxed<'g>,
        text: &str,
        graph: &WordGraph,
        edits: &[Edit],
    ) -> Boxed<'g> {
        if self.is_empty() {
            return advice;
        }
        let spots = graph.tokens.iter().map(|token| spot_of(token, text, edits));
        Some(Box::new(Wishful {
            advice,
            wishes: self.clone(),
            spots: spots.collect(),
        }))
    }
}

/// Of a phrase that is read as one word, only the head counts, since it takes the links.
fn spot_of(token: &Token, text: &str, edits: &[Edit]) -> Spot {
    if token.kind == TokenKind::Wall && token.text == "LEFT-WALL" {
        return Spot::Wall;
    }
    if let Some(head) = stated_head(token, edits) {
        return Spot::Bytes(head);
    }
    let Some(written) = text.get(token.span.clone()) else {
        return Spot::Nowhere;
    };
    let last_word = written.rsplit(' ').next().unwrap_or(written);
    Spot::Bytes(token.span.end - last_word.len()..token.span.end)
}

impl Preferences for Wishful<'_> {
    // The guide would rule out the very links that a rule is there to ask for.
    fn prunes(&self) -> bool {
        false
    }

    fn allowed_types(&self, _left: TokenId, _right: TokenId) -> LinkTypes {
        LinkTypes::ALL
    }

    fn has_bans(&self) -> bool {
        self.wishes.has_bans()
    }

    fn bans(&self, left: TokenId, right: TokenId, label: &str) -> bool {
        self.wishes
            .bans(&self.spots[left], &self.spots[right], label)
    }

    fn link_bias(&self, left: TokenId, right: TokenId, label: &str) -> Cost {
        let mut bias = self
            .wishes
            .bias(&self.spots[left], &self.spots[right], label);
        if let Some(advice) = &self.advice {
            bias += advice.link_bias(left, right, label);
        }
        bias
    }

    fn reading_bias(&self, token: TokenId, reading: &Reading) -> Cost {
        match &self.advice {
            Some(advice) => advice.reading_bias(token, reading),
            None => 0,
        }
    }
}
