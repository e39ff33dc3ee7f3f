//! The disjuncts of an expression, held without ever listing them.
//!
//! A verb can have a hundred thousand disjuncts, but they are built from few parts. Each side of a word is a
//! graph of [`State`]s that spells connector lists, farthest connector first, and a [`Block`] pairs a set of left
//! lists with a set of right lists. Every disjunct lies in exactly one block, once, at its lowest cost.

mod automaton;
mod compile;
mod side;

pub use compile::{CutOff, DisjunctCompiler, TooComplex};
pub use side::{END, Member, Side, SideBuilder, State, StateId};

use super::connector::{ConnectorId, Direction};
use crate::cost::Cost;

#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub left: StateId,
    pub right: StateId,
    pub cost: Cost,
}

pub struct Disjuncts {
    pub left: Side,
    pub right: Side,
    pub blocks: Vec<Block>,
    /// The cost of using no connector at all, which is no disjunct unless an idiom adds one.
    pub empty: Option<Cost>,
}

impl Disjuncts {
    /// All the disjuncts of a small expression, or some of a large one, cheapest first.
    ///
    /// Each has its left connectors and then its right ones, nearest first.
    pub fn first_few(&self) -> Vec<(Cost, Vec<(ConnectorId, Direction)>)> {
        const FEW: usize = 16;
        let mut all = Vec::new();
        for block in self.blocks.iter().take(FEW) {
            for (left_cost, left) in self.left.lists(block.left, FEW) {
                for (right_cost, right) in self.right.lists(block.right, FEW) {
                    let connectors = left
                        .iter()
                        .map(|&id| (id, Direction::Left))
                        .chain(right.iter().map(|&id| (id, Direction::Right)));
                    all.push((
                        block
                            .cost
                            .saturating_add(left_cost)
                            .saturating_add(right_cost),
                        connectors.collect(),
                    ));
                }
            }
        }
        all.sort_by_key(|&(cost, _)| cost);
        all
    }
}
