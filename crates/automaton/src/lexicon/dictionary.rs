//! The lexicon languages of a whole dictionary.

use super::graph::{Arc, Lexicon, NodeId, Symbol, WordId};
use super::sides::{WordNodes, WordSide};
use crate::errors::too_large;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::disjuncts::{Disjuncts, Side, StateId};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::dictionary::lexicon::{Entry, EntryKind, is_not_a_word};
use linkbridge_core::error::{Error, Result};
use rustc_hash::FxHashMap;

/// Any sequence of the dictionary's entries, idioms apart. It is refused past `max_states`.
pub(crate) fn of_dictionary(grammar: &Grammar, max_states: usize) -> Result<Lexicon> {
    let mut lexicon = Lexicon::empty();
    let end = lexicon.add_final_node();
    lexicon.add_arc(Lexicon::START, Arc::free(Symbol::End, end));
    // The words of one expression share its nodes.
    let mut entrances = FxHashMap::default();
    let dictionary = grammar.dictionary.compiled();
    for entry in dictionary.lexicon.all() {
        if !can_be_a_token(&entry, dictionary) {
            continue;
        }
        let name = [entry.base, entry.subscript].concat();
        let Ok(disjuncts) = grammar.disjuncts(entry.expression) else {
            let cause = format!("`{name}` has more disjuncts than can be compiled");
            return Err(Error::dictionary(cause));
        };
        let entrance = *entrances
            .entry(entry.expression)
            .or_insert_with(|| add_disjuncts(&mut lexicon, disjuncts));
        let word = lexicon.add_word(name, 0..0);
        lexicon.add_arc(Lexicon::START, Arc::free(Symbol::Word(word), entrance));
        if lexicon.node_count() > max_states {
            return Err(too_large(max_states));
        }
    }
    Ok(lexicon)
}

/// Every string of words and of the dictionary's brackets, whether or not it makes sense.
pub(crate) fn of_all_strings(grammar: &Grammar) -> Lexicon {
    let mut symbols = Vec::new();
    for (connector, direction) in grammar.expressions.connectors_used() {
        match direction {
            Direction::Left => symbols.push(Symbol::Close(connector)),
            Direction::Right => symbols.push(Symbol::Open(connector)),
        }
    }
    // The axioms do not tell words apart, so one stands for all and none is listed.
    symbols.push(Symbol::Word(WordId::FIRST));
    symbols.push(Symbol::End);
    let mut lexicon = Lexicon::empty();
    for symbol in symbols {
        lexicon.add_arc(Lexicon::START, Arc::free(symbol, Lexicon::START));
    }
    lexicon
}

/// True of words, and of the entries that unlisted words take. False of macros and idioms.
fn can_be_a_token(entry: &Entry, dictionary: &Compiled) -> bool {
    if entry.kind != EntryKind::Word {
        return false;
    }
    !is_not_a_word(entry.base)
        || entry.base == "<UNKNOWN-WORD>"
        || dictionary.classes.names().any(|class| class == entry.base)
}

/// Adds the brackets of one expression, and a way back to the start. Returns where they begin.
fn add_disjuncts(lexicon: &mut Lexicon, disjuncts: &Disjuncts) -> NodeId {
    let left = whole_side(&disjuncts.left);
    let right = whole_side(&disjuncts.right);
    let nodes = WordNodes::add(lexicon, &left, &right, 0);
    for block in &disjuncts.blocks {
        nodes.join_sides(
            lexicon,
            block.left,
            block.right,
            Symbol::Epsilon,
            block.cost,
        );
    }
    lexicon.add_arc(nodes.exit, Arc::free(Symbol::Epsilon, Lexicon::START));
    nodes.entrance
}

fn whole_side(table: &Side) -> WordSide<'_> {
    WordSide {
        table,
        states: StateId::FIRST..StateId::new(table.states.len()),
        useful_steps: None,
    }
}
