//! Ginter and others' regular approximation: linkages as bracket strings whose nesting has a limit.
//!
//! The lexicon language says which brackets each word may have, and the axioms say which strings of brackets are
//! linkages. Their intersection is the approximation.

pub mod axioms;
pub mod encoding;
pub mod export;
pub mod lexicon;
pub mod machine;
pub mod monolith;
mod search;

use lexicon::Lexicon;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::engine::{Engine, Found};
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Sentence};
use linkbridge_core::tokenizer::WordGraph;

pub const MAX_DEPTH: u16 = 400;

fn too_deep(depth: usize) -> Failure {
    Failure {
        reason: format!("no linkage: none is complete within depth {depth}"),
        ..Failure::no_linkage()
    }
}

/// The lexicon language of one sentence, pruned. It is empty if the sentence has no linkage at any depth.
pub fn sentence_language(
    graph: WordGraph,
    grammar: &Grammar,
    budget: &mut Budget,
) -> Result<Lexicon, Failure> {
    let sentence = Sentence::new(graph, grammar, budget)?;
    Ok(sentence
        .useful(budget)?
        .map_or_else(Lexicon::empty, |useful| {
            Lexicon::of_sentence(&sentence, &useful)
        }))
}

/// Intersects the sentence's language with the axioms, and returns the shortest path and the number of paths.
pub fn parse(engine: &Engine, sentence: &str, depth: usize) -> Result<Found, Failure> {
    engine.linkage_on_graph(sentence, |text, graph, budget| {
        let lexicon = sentence_language(graph, &engine.grammar, budget)?;
        let (path, count) = search::shortest(&lexicon, &engine.grammar, depth, budget)?
            .ok_or_else(|| too_deep(depth))?;
        let mut linkage = encoding::linkage_of(&lexicon.spell(&path, text), &engine.grammar);
        linkage.cost =
            linkbridge_core::cost::to_f64(path.iter().map(|arc| i64::from(arc.cost)).sum::<i64>());
        Ok((linkage, count))
    })
}
