//! The disjuncts of one expression, as blocks over two sides.

use super::side::{List, Side, StateId};
use crate::cost::Cost;
use crate::dictionary::connector::{ConnectorId, Direction};

/// How many blocks, and how many lists on each side of each, [`Disjuncts::first_few`] takes.
const FEW: usize = 16;

/// Every disjunct that has a list of `left` and a list of `right`.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    /// A state of [`Disjuncts::left`].
    pub left: StateId,
    /// A state of [`Disjuncts::right`].
    pub right: StateId,
    /// The cost of its cheapest disjunct. The others add the costs of their two lists.
    pub cost: Cost,
}

/// All the ways to link a word that one expression allows.
pub struct Disjuncts {
    /// The lists of connectors to the left.
    pub left: Side,
    /// The lists of connectors to the right.
    pub right: Side,
    /// Which go together. No two blocks share a disjunct.
    pub blocks: Vec<Block>,
    /// The cost of using no connector at all, which is no disjunct unless an idiom adds one.
    pub empty: Option<Cost>,
}

impl Disjuncts {
    /// What is left of an expression that the cut-off takes whole.
    pub(super) fn none() -> Self {
        Self {
            left: Side::of_empty_list(),
            right: Side::of_empty_list(),
            blocks: Vec::new(),
            empty: None,
        }
    }

    /// All the disjuncts of a small expression, or some of a large one, cheapest first.
    ///
    /// Each has its cost, and its left connectors and then its right ones, nearest first.
    pub fn first_few(&self) -> Vec<(Cost, Vec<(ConnectorId, Direction)>)> {
        let mut disjuncts = Vec::new();
        for block in self.blocks.iter().take(FEW) {
            let rights = self.right.lists(block.right, FEW);
            for left in self.left.lists(block.left, FEW) {
                for right in &rights {
                    let cost = block
                        .cost
                        .saturating_add(left.cost)
                        .saturating_add(right.cost);
                    disjuncts.push((cost, with_directions(&left, right)));
                }
            }
        }
        disjuncts.sort_by_key(|&(cost, _)| cost);
        disjuncts
    }
}

fn with_directions(left: &List, right: &List) -> Vec<(ConnectorId, Direction)> {
    let mut connectors = Vec::with_capacity(left.connectors.len() + right.connectors.len());
    for &id in &left.connectors {
        connectors.push((id, Direction::Left));
    }
    for &id in &right.connectors {
        connectors.push((id, Direction::Right));
    }
    connectors
}
