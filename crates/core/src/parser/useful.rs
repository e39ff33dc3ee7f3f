//! Pruning at its strongest, for the parsers that work from disjuncts in another way.

use super::budget::{Budget, Exhausted};
use super::builder::build_forest;
use super::chart::{Chart, Gaps};
use super::sentence::Sentence;

/// The parts of a sentence that some complete linkage uses, before constraints.
pub struct Useful {
    /// For each block of the sentence, whether it is used.
    pub blocks: Vec<bool>,
    /// For each left state, then for each right state, whether it is used. Only steps are marked.
    pub steps: [Vec<bool>; 2],
}

impl Sentence<'_> {
    /// The parts that some complete linkage uses, or nothing if there is no such linkage.
    pub fn useful(&self, budget: &mut Budget) -> Result<Option<Useful>, Exhausted> {
        let penalty = 0;
        let mut chart = Chart::new(self, Gaps::None);
        chart.extend_to(penalty, self, budget)?;
        let Some(built) = build_forest(self, &chart, penalty, None, budget)? else {
            return Ok(None);
        };

        let mut blocks = vec![false; self.blocks.len()];
        for edge in &built.forest.edges {
            if let Some(block) = edge.adds.block() {
                blocks[block] = true;
            }
        }
        Ok(Some(Useful {
            blocks,
            steps: built.linked_steps,
        }))
    }
}
