//! What the tokenizer asks about an expression, worked out once for them all.

use super::connector::{ConnectorId, Direction};
use super::expression::{Expressions, Node};
use super::lexicon::Lexicon;
use serde::{Deserialize, Serialize};

/// A stray-quote connector counts only under so many operators, at most.
const MAX_STRAY_DEPTH: u8 = 2;
/// The depth of a connector that is not there.
const ABSENT: u8 = u8::MAX;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Marks {
    /// Holds `<marker-entity>`: words of this regex class may be names wherever they stand.
    pub entity: bool,
    /// Holds `<marker-common-entity>`: this common word may be part of a name.
    pub common_entity: bool,
    /// May hang from whatever word precedes it.
    pub stray_quote: bool,
}

/// The marks of each expression.
pub(super) fn marks_of_all(
    expressions: &Expressions,
    lexicon: &Lexicon,
    stray_connector: Option<ConnectorId>,
) -> Vec<Marks> {
    let entity = holding_marker("<marker-entity>", expressions, lexicon);
    let common_entity = holding_marker("<marker-common-entity>", expressions, lexicon);
    let stray_depths = stray_depths(expressions, stray_connector);

    let mut marks = Vec::with_capacity(expressions.count());
    for index in 0..expressions.count() {
        marks.push(Marks {
            entity: entity[index],
            common_entity: common_entity[index],
            stray_quote: stray_depths[index] <= MAX_STRAY_DEPTH,
        });
    }
    marks
}

/// For each expression, whether it holds the expression of the entry `marker`.
fn holding_marker(marker: &str, expressions: &Expressions, lexicon: &Lexicon) -> Vec<bool> {
    let marker = lexicon.exact(marker).map(|entry| entry.expression);
    expressions.holding(|id| Some(id) == marker)
}

/// For each expression, how many operators lie above its nearest stray-quote connector with `-`.
fn stray_depths(expressions: &Expressions, stray_connector: Option<ConnectorId>) -> Vec<u8> {
    let mut depths: Vec<u8> = Vec::with_capacity(expressions.count());
    for expression in expressions.ids() {
        // Parts come before their expression, so their depths are known.
        let mut in_parts = ABSENT;
        for &part in expressions.parts(expression) {
            in_parts = in_parts.min(depths[part as usize]);
        }
        let depth = match expressions.node(expression) {
            Node::Connector { id, direction, .. } => {
                let is_stray = Some(id) == stray_connector && direction == Direction::Left;
                if is_stray { 0 } else { ABSENT }
            }
            Node::Operation { .. } => in_parts.saturating_add(1),
            Node::Costly { .. } | Node::Tagged { .. } => in_parts,
        };
        depths.push(depth);
    }
    depths
}
