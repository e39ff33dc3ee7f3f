//! The table that link-parser prints for `!disjuncts`.
//!
//! The search keeps no cost for each word, so that is looked up again from the connectors that the word used.

use super::morphemes::continues;
use super::printout::Printout;
use linkbridge_core::cost::{Cost, to_f64};
use linkbridge_core::dictionary::disjuncts::{Side, State, StateId};
use linkbridge_core::dictionary::grammar::{Grammar, IDIOM_LABEL};
use linkbridge_core::engine::Engine;
use linkbridge_core::linkage::Word;
use linkbridge_core::tokenizer::Reading;
use unicode_width::UnicodeWidthStr;

const WORD_COLUMNS: usize = 21;

pub(super) fn disjunct_list(engine: &Engine, sentence: &str, printout: &Printout) -> String {
    let mut readings = Vec::new();
    if let Ok(tokens) = engine.on_graph(sentence, |_, graph, _| Ok(graph.tokens)) {
        readings.extend(tokens.into_iter().flat_map(|token| token.readings));
    }
    let found = &printout.found.words;
    let shows_morphemes = found.len() == printout.shown.words.len();
    let parts_of_words = found.chunk_by(|before, word| !shows_morphemes && continues(before, word));

    let mut list = String::new();
    for (word, parts) in printout.shown.words.iter().zip(parts_of_words) {
        if word.disjunct.is_empty() {
            continue;
        }
        let mut cost = 0;
        for part in parts {
            // What a rule has made of a word is in no entry. Its cost shows only in the linkage's.
            cost += cost_of_word(&engine.grammar, &readings, part).unwrap_or(0);
        }
        list += &" ".repeat(WORD_COLUMNS.saturating_sub(word.entry.width()));
        list += &format!(
            "{}    {:6.3}  {}\n",
            word.entry,
            to_f64(cost),
            word.disjunct
        );
    }
    list + "\n"
}

fn cost_of_word(grammar: &Grammar, readings: &[Reading], word: &Word) -> Option<Cost> {
    let connectors: Vec<&str> = word
        .disjunct
        .split(' ')
        .filter(|name| !name.starts_with(IDIOM_LABEL))
        .collect();
    let left: Vec<&str> = connectors
        .iter()
        .filter_map(|name| name.strip_suffix('-'))
        .collect();
    let right: Vec<&str> = connectors
        .iter()
        .filter_map(|name| name.strip_suffix('+'))
        .collect();
    let is_in_idiom = word.disjunct.contains(IDIOM_LABEL);

    let mut costs = Vec::new();
    for reading in readings {
        if reading.entry != word.entry || reading.inner.iter().any(Option::is_some) != is_in_idiom {
            continue;
        }
        let Some(Ok(disjuncts)) = reading
            .expression
            .map(|expression| grammar.disjuncts(expression))
        else {
            continue;
        };
        for block in &disjuncts.blocks {
            if let Some(left) = cost_of_list(grammar, &disjuncts.left, block.left, &left)
                && let Some(right) = cost_of_list(grammar, &disjuncts.right, block.right, &right)
            {
                costs.push(reading.cost + block.cost + left + right);
            }
        }
    }
    costs.into_iter().min()
}

/// What it costs a state to have just these connectors, the nearest first.
fn cost_of_list(grammar: &Grammar, side: &Side, state: StateId, names: &[&str]) -> Option<Cost> {
    let mut costs = Vec::new();
    for member in side.beginnings(state) {
        let cost_of_rest = match (side.states[member.state.index()], names.split_last()) {
            (State::End, None) => Some(0),
            (
                State::Step {
                    connector,
                    multi,
                    rest,
                    ..
                },
                Some((farthest, nearer)),
            ) => {
                let name = grammar.connector(connector)?.to_string();
                if farthest.starts_with('@') != multi || farthest.trim_start_matches('@') != name {
                    continue;
                }
                cost_of_list(grammar, side, rest, nearer)
            }
            _ => None,
        };
        if let Some(cost) = cost_of_rest {
            costs.push(member.cost + cost);
        }
    }
    costs.into_iter().min()
}
