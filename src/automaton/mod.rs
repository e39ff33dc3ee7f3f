//! Ginter and others' regular approximation: linkages as bracket strings whose nesting has a limit.
//!
//! The lexicon language says which brackets each word may have, and the axioms say which strings of brackets are
//! linkages. Their intersection is the approximation.

pub(crate) mod axioms;
pub(crate) mod encoding;
pub(crate) mod export;
pub(crate) mod lexicon;
pub(crate) mod machine;
pub(crate) mod monolith;
mod search;

use crate::dictionary::grammar::Grammar;
use crate::linkage::{Analysis, Failure, Linkage};
use crate::parser::{Budget, Sentence};
use crate::pipeline::Parser;
use crate::tokenizer::WordGraph;
use lexicon::Lexicon;

pub(crate) const MAX_DEPTH: u16 = 400;

fn too_deep(depth: usize) -> Failure {
    Failure { reason: format!("no linkage: none is complete within depth {depth}"), ..Failure::no_linkage() }
}

/// The lexicon language of one sentence, pruned. It is empty if the sentence has no linkage at any depth.
pub(crate) fn sentence_language(graph: WordGraph, grammar: &Grammar, budget: &mut Budget) -> Result<Lexicon, Failure> {
    let sentence = Sentence::new(graph, grammar, budget)?;
    Ok(sentence.useful(budget)?.map_or_else(Lexicon::empty, |useful| Lexicon::of_sentence(&sentence, &useful)))
}

/// Intersects the sentence's language with the axioms, and returns the shortest path and the number of paths.
pub(crate) fn parse(parser: &Parser, sentence: &str, depth: usize) -> Analysis {
    parser.analyse_with(sentence, |text, graph, budget| {
        let lexicon = sentence_language(graph, &parser.grammar, budget)?;
        let (path, count) =
            search::shortest(&lexicon, &parser.grammar, depth, budget)?.ok_or_else(|| too_deep(depth))?;
        let linkage = encoding::linkage_of(&lexicon.spell(&path, text), &parser.grammar);
        Ok((
            Linkage { cost: crate::cost::to_f64(path.iter().map(|arc| i64::from(arc.cost)).sum::<i64>()), ..linkage },
            count,
        ))
    })
}
