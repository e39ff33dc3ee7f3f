//! Gives the entries of a dictionary, and the words of a sentence, their types.

use super::atoms::Atoms;
use super::disjuncts::{MAX_DISJUNCTS, Packed};
use crate::ab::add_types;
use crate::calculus::Calculus;
use crate::category::{Categories, Disjunct};
use crate::chart::{Token, derive_sentence};
use crate::derivation::Outcome;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::engine::Engine;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Sentence};
use linkbridge_core::tokenizer::WordGraph;

/// A link grammar as a categorial grammar. Entries are converted only when they are needed.
pub struct Converter<'e> {
    pub(super) engine: &'e Engine,
    pub(super) calculus: Calculus,
    atoms: Atoms<'e>,
}

impl<'e> Converter<'e> {
    /// The engine's expressions should have been through
    /// [`adapt_expressions`](crate::adapt_expressions) for the same calculus.
    pub fn new(engine: &'e Engine, calculus: Calculus) -> Self {
        Self {
            engine,
            calculus,
            atoms: Atoms::new(&engine.grammar),
        }
    }

    /// Finds one derivation of a sentence by the reduction rules.
    pub fn parse(&self, text: &str) -> Outcome {
        let mut categories = Categories::new();
        let derivation = self.engine.on_graph(text, |_, graph, budget| {
            let tokens = self.tokens(graph, &mut categories, budget)?;
            derive_sentence(&tokens, self.calculus, &mut categories, budget)
        });
        Outcome::new(text, derivation, categories)
    }

    /// The sentence's words with the types that survive the core's pruning, as in the paper.
    fn tokens(
        &self,
        graph: WordGraph,
        categories: &mut Categories,
        budget: &mut Budget,
    ) -> Result<Vec<Token>, Failure> {
        let sentence = Sentence::new(graph, &self.engine.grammar, budget)?;
        let packed = Packed::of_sentence(&sentence);
        let count = packed.count();
        if count > MAX_DISJUNCTS {
            return Err(Failure::refused(format!(
                "too complex: {count} disjuncts after pruning, over the limit of {MAX_DISJUNCTS}"
            )));
        }
        let mut tokens = tokens_without_types(&sentence.graph);
        for (&block, of_sentence) in packed.blocks.iter().zip(&sentence.blocks) {
            let types = &mut tokens[of_sentence.token].categories;
            for disjunct in packed.list(block, &self.atoms, categories) {
                add_types(disjunct, self.calculus, categories, types);
            }
        }
        Ok(tokens)
    }

    /// How many disjuncts an entry has. One too complex to compile has more than any limit.
    pub(super) fn count_disjuncts(&self, expression: ExpressionId) -> u64 {
        match self.engine.grammar.disjuncts(expression) {
            Ok(compiled) => Packed::of_entry(compiled).count(),
            Err(_) => u64::MAX,
        }
    }

    pub(super) fn list_disjuncts(
        &self,
        expression: ExpressionId,
        categories: &mut Categories,
    ) -> Vec<Disjunct> {
        let mut disjuncts = Vec::new();
        if let Ok(compiled) = self.engine.grammar.disjuncts(expression) {
            let packed = Packed::of_entry(compiled);
            for &block in &packed.blocks {
                disjuncts.extend(packed.list(block, &self.atoms, categories));
            }
        }
        disjuncts
    }

    /// Whether an entry may use none of its connectors.
    pub(super) fn may_be_empty(&self, expression: ExpressionId) -> bool {
        let compiled = self.engine.grammar.disjuncts(expression);
        compiled.is_ok_and(|compiled| compiled.empty.is_some())
    }
}

/// The graph's two boundaries are among them, so that indices agree, but never get a type.
fn tokens_without_types(graph: &WordGraph) -> Vec<Token> {
    let first_words = &graph.tokens[0].next;
    let mut tokens = Vec::new();
    for (id, token) in graph.ids().zip(&graph.tokens) {
        tokens.push(Token {
            text: token.text.clone(),
            categories: Vec::new(),
            next: token.next.iter().map(|next| next.index()).collect(),
            may_start: first_words.contains(&id),
            may_end: token.next.contains(&graph.last()),
        });
    }
    tokens
}
