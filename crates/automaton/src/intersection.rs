//! Writes out the intersection of a lexicon language with some axioms.

use crate::axioms::{Axioms, Place, Stack};
use crate::errors::{ARCS_PER_STATE, library_error, too_large};
use crate::labels::{EPSILON, Label, output_label, word_label};
use crate::lexicon::{self, Arc, Lexicon, NodeId, Symbol};
use crate::machine::{Fst, FstArc, FstState, Machine};
use linkbridge_core::cost;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Result;
use rustc_hash::FxHashMap;
use rustfst::prelude::{ExpandedFst, MutableFst, Semiring, TropicalWeight, connect, minimize};
use std::collections::hash_map::Entry;

/// At great depths, the brackets that states remember take most of the memory. So a machine may
/// have this many for each state of its limit.
const BRACKETS_PER_STATE: usize = 16;

/// Builds only the states that the start reaches, and keeps those that reach the end.
///
/// With no axioms, it writes out the lexicon language alone.
pub(crate) fn intersect(
    lexicon: &Lexicon,
    axioms: Option<&Axioms>,
    grammar: &Grammar,
    max_states: usize,
) -> Result<Machine> {
    let mut builder = Builder::new(lexicon, axioms, grammar)?;
    while let Some((pair, state)) = builder.pending.pop() {
        builder.add_arcs(&pair, state)?;
        if builder.is_over(max_states) {
            return Err(too_large(max_states));
        }
    }
    let mut machine = builder.finish();
    connect(&mut machine.fst).map_err(library_error)?;
    Ok(machine)
}

/// Some axioms alone: their intersection with all strings of the dictionary's brackets.
pub(crate) fn minimal_machine_of(
    axioms: &Axioms,
    grammar: &Grammar,
    max_states: usize,
) -> Result<Machine> {
    let all_strings = lexicon::of_all_strings(grammar);
    let mut machine = intersect(&all_strings, Some(axioms), grammar, max_states)?;
    // Minimising needs a deterministic machine, which the axioms are.
    minimize(&mut machine.fst).map_err(library_error)?;
    Ok(machine)
}

/// A state of the intersection: one of the lexicon's with one of the axioms'.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    node: NodeId,
    stack: Stack,
}

struct Builder<'a> {
    lexicon: &'a Lexicon,
    axioms: Option<&'a Axioms>,
    grammar: &'a Grammar,
    machine: Machine,
    /// The one final state, where every arc that reads the end leads.
    end: FstState,
    states: FxHashMap<Pair, FstState>,
    /// The states whose arcs are still to be added.
    pending: Vec<(Pair, FstState)>,
    arc_count: usize,
    bracket_count: usize,
}

impl<'a> Builder<'a> {
    fn new(lexicon: &'a Lexicon, axioms: Option<&'a Axioms>, grammar: &'a Grammar) -> Result<Self> {
        let mut fst = Fst::new();
        let start = fst.add_state();
        let end = fst.add_state();
        fst.set_start(start).map_err(library_error)?;
        fst.set_final(end, TropicalWeight::one())
            .map_err(library_error)?;
        let first = Pair {
            node: Lexicon::START,
            stack: axioms.map(Axioms::start).unwrap_or_default(),
        };
        let mut states = FxHashMap::default();
        states.insert(first.clone(), start);
        Ok(Self {
            lexicon,
            axioms,
            grammar,
            machine: Machine {
                fst,
                words: distinct_words(lexicon),
            },
            end,
            states,
            pending: vec![(first, start)],
            arc_count: 0,
            bracket_count: 0,
        })
    }

    fn add_arcs(&mut self, pair: &Pair, from: FstState) -> Result<()> {
        let lexicon = self.lexicon;
        for arc in lexicon.arcs(pair.node) {
            let Some(stack) = self.stack_after(pair, arc) else {
                continue;
            };
            let to = if arc.symbol == Symbol::End {
                self.end
            } else {
                self.state_of(Pair {
                    node: arc.to,
                    stack,
                })
            };
            let input = self.input_label(arc.symbol);
            let weight = cost::to_f64(arc.cost) as f32;
            let written = FstArc::new(input, output_label(arc.symbol), weight, to);
            self.machine
                .fst
                .add_tr(from, written)
                .map_err(library_error)?;
            self.arc_count += 1;
        }
        Ok(())
    }

    /// Nothing if the axioms forbid the arc.
    fn stack_after(&self, pair: &Pair, arc: &Arc) -> Option<Stack> {
        let Some(axioms) = self.axioms else {
            return Some(Stack::new());
        };
        let place = Place {
            slot: self.lexicon.slot(pair.node),
            last_slot: self.lexicon.last_slot(),
        };
        axioms.after(&pair.stack, arc.symbol, place, self.grammar)
    }

    /// The pair's state, which is added if it is new.
    fn state_of(&mut self, pair: Pair) -> FstState {
        match self.states.entry(pair) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                let state = self.machine.fst.add_state();
                self.bracket_count += new.key().stack.len();
                self.pending.push((new.key().clone(), state));
                new.insert(state);
                state
            }
        }
    }

    fn input_label(&self, symbol: Symbol) -> Label {
        // A language without words gives an acceptor, which reads what it writes.
        if self.lexicon.words.is_empty() {
            return output_label(symbol);
        }
        let Symbol::Word(word) = symbol else {
            return EPSILON;
        };
        let text = &self.lexicon.words[word].text;
        match self.machine.words.binary_search(text) {
            Ok(index) => word_label(index),
            Err(_) => EPSILON,
        }
    }

    fn is_over(&self, max_states: usize) -> bool {
        self.machine.fst.num_states() > max_states
            || self.arc_count / ARCS_PER_STATE > max_states
            || self.bracket_count / BRACKETS_PER_STATE > max_states
    }

    /// Frees the table of states, which may be larger than the machine.
    fn finish(self) -> Machine {
        self.machine
    }
}

/// Sorted, and without the empty words that are a sentence's boundaries.
fn distinct_words(lexicon: &Lexicon) -> Vec<String> {
    let mut words = Vec::new();
    for word in &lexicon.words {
        if !word.text.is_empty() {
            words.push(word.text.clone());
        }
    }
    words.sort();
    words.dedup();
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Size;
    use crate::testing::{CHAIN_OR_FAN, grammar, language};
    use linkbridge_core::error::ErrorKind;

    #[test]
    fn a_sentence_that_nests_too_deeply_leaves_no_state() {
        let grammar = grammar("a: Y+ & Z+; b: Y-; c: Z-;");
        let language = language("a b c", &grammar);
        let shallow = intersect(&language, Some(&Axioms::all(1)), &grammar, 100).unwrap();
        let deep = intersect(&language, Some(&Axioms::all(2)), &grammar, 100).unwrap();
        assert_eq!(shallow.size(), Size { states: 0, arcs: 0 });
        assert!(deep.size().states > 0);
    }

    #[test]
    fn a_machine_over_the_limit_blames_the_settings() {
        let outcome = minimal_machine_of(&Axioms::all(3), &grammar(CHAIN_OR_FAN), 5);
        assert_eq!(outcome.err().unwrap().kind(), ErrorKind::Setting);
    }
}
