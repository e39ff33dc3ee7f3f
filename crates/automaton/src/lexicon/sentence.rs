//! The lexicon language of one sentence.

use super::graph::{Arc, Lexicon, NodeId, Symbol, WordId};
use super::sides::{WordNodes, WordSide};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Sentence, Useful};
use linkbridge_core::tokenizer::{TokenId, WordGraph};

/// The words of a sentence in order, along every path of its word graph.
///
/// It keeps only the connectors that are in some linkage of any depth, so it is empty if the
/// sentence has no linkage.
pub(crate) fn of_sentence(
    graph: WordGraph,
    grammar: &Grammar,
    budget: &mut Budget,
) -> Result<Lexicon, Failure> {
    let sentence = Sentence::new(graph, grammar, budget)?;
    let mut lexicon = Lexicon::empty();
    let Some(useful) = sentence.useful(budget)? else {
        return Ok(lexicon);
    };
    // The first and last tokens are boundaries, not words. The start stands for the first.
    let mut tokens = vec![TokenNodes {
        entrance: Lexicon::START,
        exit: Lexicon::START,
    }];
    for token in TokenId::range(TokenId::FIRST.next()..sentence.graph.last()) {
        tokens.push(add_token(&mut lexicon, token, &sentence, &useful));
    }
    join_tokens(&mut lexicon, &sentence.graph, &tokens);
    lexicon.trim();
    Ok(lexicon)
}

/// The nodes before and after the brackets of a token.
struct TokenNodes {
    entrance: NodeId,
    exit: NodeId,
}

fn add_token(
    lexicon: &mut Lexicon,
    id: TokenId,
    sentence: &Sentence,
    useful: &Useful,
) -> TokenNodes {
    let token = &sentence.graph.tokens[id];
    let [useful_left, useful_right] = &useful.steps;
    let left = WordSide {
        table: &sentence.left.side,
        states: sentence.left.of(id),
        useful_steps: Some(useful_left),
    };
    let right = WordSide {
        table: &sentence.right.side,
        states: sentence.right.of(id),
        useful_steps: Some(useful_right),
    };
    let nodes = WordNodes::add(lexicon, &left, &right, token.slot);
    for (block, &is_useful) in sentence.blocks.iter().zip(&useful.blocks) {
        if is_useful && block.token == id {
            let reading = &token.readings[block.reading as usize];
            let entry = Symbol::Entry(lexicon.add_entry(reading.entry.clone()));
            let [left_state, right_state] = block.states;
            nodes.join_sides(lexicon, left_state, right_state, entry, block.cost);
        }
    }
    TokenNodes {
        entrance: nodes.entrance,
        exit: nodes.exit,
    }
}

/// Adds an arc for each edge of the word graph. `nodes` are those of each token but the last.
fn join_tokens(lexicon: &mut Lexicon, graph: &WordGraph, nodes: &[TokenNodes]) {
    // Boundaries are added too, so that a word has the index of its token.
    for token in &graph.tokens {
        lexicon.add_word(token.text.clone(), token.span.clone());
    }
    let end = lexicon.add_final_node();
    for (token, own) in graph.tokens.iter().zip(nodes) {
        for &next in &token.next {
            let arc = if next == graph.last() {
                Arc::free(Symbol::End, end)
            } else {
                let word = Symbol::Word(WordId::new(next.index()));
                Arc::free(word, nodes[next].entrance)
            };
            lexicon.add_arc(own.exit, arc);
        }
    }
}
