//! Small grammars for the unit tests.

use crate::lexicon::{self, Lexicon};
use linkbridge_core::dictionary::Dictionary;
use linkbridge_core::dictionary::grammar::{Grammar, GrammarOptions};
use linkbridge_core::parser::Budget;
use linkbridge_core::tokenizer::tokenize;

/// "a b c" has two linkages: a chain of depth 1 that costs 1, and a fan of depth 2 that is free.
pub(crate) const CHAIN_OR_FAN: &str = "a: [X+] or (Y+ & Z+); b: (X- & X+) or Y-; c: X- or Z-;";

pub(crate) fn grammar(entries: &str) -> Grammar {
    let dictionary = Dictionary::from_text(entries).unwrap();
    let expressions = dictionary.compiled().expressions.clone();
    Grammar::new(&dictionary, expressions, &GrammarOptions::default()).unwrap()
}

pub(crate) fn language(sentence: &str, grammar: &Grammar) -> Lexicon {
    let graph = tokenize(sentence, grammar).unwrap();
    lexicon::of_sentence(graph, grammar, &mut Budget::new(u64::MAX)).unwrap()
}
