//! Pruning at its strongest, for the parsers that work from disjuncts in another way.

use super::budget::{Budget, Exhausted};
use super::chart::{Chart, Gaps};
use super::forest::Forest;
use super::sentence::Sentence;

/// The parts of a sentence that some complete linkage uses, before constraints.
pub struct Useful {
    pub blocks: Vec<bool>,
    /// For each side, by state. Only steps are marked.
    pub steps: [Vec<bool>; 2],
}

impl Sentence<'_> {
    /// Nothing, if there is no complete linkage.
    pub fn useful(&self, budget: &mut Budget) -> Result<Option<Useful>, Exhausted> {
        let mut chart = Chart::new(self, Gaps::None);
        chart.add_layer(self, budget)?;
        Ok(Forest::build(self, &chart, 0, None, budget)?.map(|forest| {
            let mut blocks = vec![false; self.blocks.len()];
            forest
                .edges
                .iter()
                .filter_map(|edge| edge.adds.block())
                .for_each(|block| blocks[block] = true);
            Useful {
                blocks,
                steps: forest.linked_steps,
            }
        }))
    }
}
