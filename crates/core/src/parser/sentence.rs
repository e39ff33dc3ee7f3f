//! The pruned disjuncts of a whole sentence, in flat tables.

use super::budget::Budget;
use super::paths::Paths;
use super::preferences::Preferences;
use super::prune::prune;
use super::states::{States, WordBlock};
use super::writer::Writer;
use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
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
    preferences: Option<Box<dyn Preferences + 'g>>,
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
        Self::with_preferences(graph, grammar, None, false, budget)
    }

    pub(super) fn with_preferences(
        graph: WordGraph,
        grammar: &'g Grammar,
        preferences: Option<Box<dyn Preferences + 'g>>,
        must_link_all: bool,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let mut paths = Paths::new(&graph);
        if let Some(preferences) = &preferences
            && preferences.prunes()
        {
            paths.restrict(&graph, preferences.as_ref());
        }
        let survivors = prune(&graph, &paths, grammar, must_link_all, budget)?;

        let mut writer = Writer::new(graph.tokens.len());
        for token in graph.ids() {
            writer.add_token(token, &graph.tokens[token].readings, &survivors[token]);
        }
        let ([left, right], blocks) = writer.finish();
        budget.spend((left.len() + right.len()) * WORK_PER_STATE_COPIED)?;

        let mut sentence = Self {
            grammar,
            graph,
            paths,
            preferences,
            left,
            right,
            blocks,
        };
        if sentence.preferences.is_some() {
            sentence.add_reading_biases();
        }
        Ok(sentence)
    }

    fn add_reading_biases(&mut self) {
        let mut blocks = std::mem::take(&mut self.blocks);
        for of_one_reading in
            blocks.chunk_by_mut(|a, b| a.token == b.token && a.reading == b.reading)
        {
            let bias = self.reading_bias(&of_one_reading[0]);
            for block in of_one_reading {
                block.cost = block.cost.saturating_add(bias);
            }
        }
        self.blocks = blocks;
    }

    /// Whether the preferences rule some links out.
    pub(super) fn is_pruned(&self) -> bool {
        self.preferences
            .as_ref()
            .is_some_and(|preferences| preferences.prunes())
    }

    /// The preferences, if they ban any link.
    pub(super) fn bans(&self) -> Option<&dyn Preferences> {
        let preferences = self.preferences.as_deref()?;
        preferences.has_bans().then_some(preferences)
    }

    pub(super) fn has_preferences(&self) -> bool {
        self.preferences.is_some()
    }

    /// The part of a block's cost that comes from the preferences.
    pub(super) fn reading_bias(&self, block: &WordBlock) -> Cost {
        let Some(preferences) = &self.preferences else {
            return 0;
        };
        let reading = &self.graph.tokens[block.token].readings[block.reading as usize];
        preferences.reading_bias(block.token, reading)
    }

    /// Whether the preferences let this connector of `left` link to `right`.
    #[inline]
    pub(super) fn allows(&self, left: TokenId, connector: ConnectorId, right: TokenId) -> bool {
        self.preferences.is_none()
            || self
                .paths
                .allowed(left, right)
                .meets(self.grammar.needs.type_of(connector))
    }

    pub(super) fn link_bias(&self, [left, right]: [TokenId; 2], label: &str) -> Cost {
        match &self.preferences {
            Some(preferences) => preferences.link_bias(left, right, label),
            None => 0,
        }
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
