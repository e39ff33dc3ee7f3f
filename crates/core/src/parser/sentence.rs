//! The pruned disjuncts of a whole sentence, in flat tables.

use super::budget::Budget;
use super::paths::Paths;
use super::prune::prune;
use super::states::{States, WordBlock};
use super::writer::Writer;
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::{TokenId, WordGraph};
use std::ops::Range;

const WORK_PER_STATE_COPIED: usize = 100;

/// A word graph, with those disjuncts of its readings that survive pruning.
pub struct Sentence<'g> {
    /// The grammar that the connectors belong to.
    pub grammar: &'g Grammar,
    /// The tokens and their readings.
    pub graph: WordGraph,
    pub(super) paths: Paths,
    /// The states whose connectors point left.
    pub left: States,
    /// The states whose connectors point right.
    pub right: States,
    /// The blocks of every reading, in order of token.
    pub blocks: Vec<WordBlock>,
}

impl<'g> Sentence<'g> {
    /// Prunes the readings of `graph`. It fails if one is too complex to compile, or the budget runs out.
    pub fn new(
        graph: WordGraph,
        grammar: &'g Grammar,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let paths = Paths::new(&graph);
        let survivors = prune(&graph, &paths, grammar, budget)?;

        let mut writer = Writer::default();
        for token in graph.ids() {
            writer.add_token(token, &graph.tokens[token].readings, &survivors[token]);
        }
        let ([left, right], blocks) = writer.finish();
        budget.spend((left.len() + right.len()) * WORK_PER_STATE_COPIED)?;

        Ok(Self {
            grammar,
            graph,
            paths,
            left,
            right,
            blocks,
        })
    }

    #[inline]
    pub(super) fn slot(&self, token: TokenId) -> u16 {
        self.graph.tokens[token].slot
    }

    /// The indices of the blocks of the tokens after `token`.
    pub(super) fn blocks_after(&self, token: TokenId) -> Range<usize> {
        let first = self.blocks.partition_point(|block| block.token <= token);
        first..self.blocks.len()
    }

    /// The indices of the blocks of the tokens after `from` and before `to`.
    pub(super) fn blocks_between(&self, from: TokenId, to: TokenId) -> Range<usize> {
        let end = self.blocks.partition_point(|block| block.token < to);
        self.blocks_after(from).start..end
    }
}
