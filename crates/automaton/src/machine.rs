//! Automata written out in full, as weighted transducers from words to brackets.
//!
//! A word's arc reads the word and writes `#`, so the axioms need no arc for each word.

use super::axioms::{Axioms, Stack};
use super::encoding::connector_name;
use super::lexicon::{Arc, Lexicon, NodeId, Symbol};
use linkbridge_core::dictionary::connector::{ConnectorId, Direction};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::{Error, Result};
use rustc_hash::FxHashMap;
use rustfst::prelude::{
    CoreFst, ExpandedFst, MutableFst, Semiring, Tr, TropicalWeight, VectorFst, connect,
};

pub type Fst = VectorFst<TropicalWeight>;

/// Arcs take memory too, so a machine may have this many for each state of its limit.
const ARCS_PER_STATE: usize = 10;
/// So do the brackets that states remember, at great depths.
const BRACKETS_PER_STATE: usize = 16;
pub(super) const WORD_MARK: u32 = 1;
const END_MARK: u32 = 2;

pub struct Machine {
    pub fst: Fst,
    /// The input symbols after epsilon. With none, the machine is an acceptor of brackets.
    pub words: Vec<String>,
}

pub(super) fn too_large(max_states: usize) -> Error {
    Error::new(format!(
        "the automaton is over the limit of {max_states} states, or {ARCS_PER_STATE} times as many arcs"
    ))
    .with_hint("lower --depth, use a smaller dictionary or a shorter sentence, or raise --max-states")
}

pub(super) fn library_error(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("an operation on an automaton failed: {cause}"))
}

/// Labels are the same for every machine of one dictionary, so that exports can be composed.
fn output_label(symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Epsilon | Symbol::Entry(_) => 0,
        Symbol::Word(_) => WORD_MARK,
        Symbol::End => END_MARK,
        Symbol::Open(connector) => 3 + 2 * connector.index() as u32,
        Symbol::Close(connector) => 4 + 2 * connector.index() as u32,
    }
}

pub(super) fn bracket(label: u32) -> Option<Symbol> {
    let number = u16::try_from(label.checked_sub(3)? / 2).ok()?;
    let connector = ConnectorId::new(number.into());
    Some(if label % 2 == 1 {
        Symbol::Open(connector)
    } else {
        Symbol::Close(connector)
    })
}

pub(super) fn output_name(label: u32, grammar: &Grammar) -> String {
    match (label, bracket(label)) {
        (_, Some(Symbol::Open(connector))) => format!("<{}", connector_name(connector, grammar)),
        (_, Some(Symbol::Close(connector))) => format!("{}>", connector_name(connector, grammar)),
        (WORD_MARK, _) => "#".into(),
        (END_MARK, _) => "#END".into(),
        _ => "<eps>".into(),
    }
}

impl Machine {
    /// An axiom alone: its intersection with the language of all strings of the dictionary's brackets.
    pub fn of_axioms(axioms: &Axioms, grammar: &Grammar, max_states: usize) -> Result<Self> {
        let brackets =
            grammar
                .expressions
                .connectors_used()
                .into_iter()
                .map(|(connector, direction)| match direction {
                    Direction::Left => Symbol::Close(connector),
                    Direction::Right => Symbol::Open(connector),
                });
        let arcs = brackets
            .chain([Symbol::Word(0), Symbol::End])
            .map(|symbol| Arc {
                symbol,
                cost: 0,
                to: 0,
            });
        let mut everything = Lexicon::empty();
        everything.arcs[0] = arcs.collect();
        Self::intersection(&everything, Some(axioms), grammar, max_states)
    }

    /// Builds only the states that the start reaches, and keeps those that reach the end.
    pub fn intersection(
        lexicon: &Lexicon,
        axioms: Option<&Axioms>,
        grammar: &Grammar,
        max_states: usize,
    ) -> Result<Self> {
        let mut words: Vec<String> = lexicon
            .words
            .iter()
            .map(|(word, _)| word.clone())
            .filter(|word| !word.is_empty())
            .collect();
        words.sort();
        words.dedup();
        let input_label = |symbol: Symbol| match symbol {
            _ if lexicon.words.is_empty() => output_label(symbol),
            Symbol::Word(word) => words
                .binary_search(&lexicon.words[word as usize].0)
                .map_or(0, |index| index as u32 + 1),
            _ => 0,
        };
        let (mut fst, mut arc_count, mut bracket_count) = (Fst::new(), 0, 0);
        let (start, end, last_slot) = (
            fst.add_state(),
            fst.add_state(),
            lexicon.slots[lexicon.slots.len() - 1],
        );
        fst.set_start(start)
            .and_then(|()| fst.set_final(end, TropicalWeight::one()))
            .map_err(library_error)?;
        let first: (NodeId, Stack) = (0, axioms.map(Axioms::start).unwrap_or_default());
        let (mut ids, mut pending) = (
            FxHashMap::from_iter([(first.clone(), start)]),
            vec![(first, start)],
        );
        while let Some(((node, stack), from)) = pending.pop() {
            let slots = [lexicon.slots[node as usize], last_slot];
            for arc in &lexicon.arcs[node as usize] {
                let after = axioms.map_or(Some(Stack::new()), |axioms| {
                    axioms.after(&stack, arc.symbol, slots, grammar)
                });
                let to = match after {
                    None => continue,
                    Some(_) if arc.symbol == Symbol::End => end,
                    Some(stack) => *ids.entry((arc.to, stack)).or_insert_with_key(|state| {
                        pending.push((state.clone(), fst.num_states() as u32));
                        bracket_count += state.1.len();
                        fst.add_state()
                    }),
                };
                let weight = linkbridge_core::cost::to_f64(arc.cost) as f32;
                fst.add_tr(
                    from,
                    Tr::new(
                        input_label(arc.symbol),
                        output_label(arc.symbol),
                        weight,
                        to,
                    ),
                )
                .map_err(library_error)?;
                arc_count += 1;
            }
            if fst
                .num_states()
                .max(arc_count / ARCS_PER_STATE)
                .max(bracket_count / BRACKETS_PER_STATE)
                > max_states
            {
                return Err(too_large(max_states));
            }
        }
        drop(ids);
        connect(&mut fst).map_err(library_error)?;
        Ok(Self { fst, words })
    }

    /// States, then arcs.
    pub fn size(&self) -> [usize; 2] {
        let states = self.fst.num_states();
        [
            states,
            (0..states as u32)
                .map(|state| self.fst.num_trs(state).unwrap_or(0))
                .sum(),
        ]
    }

    /// For an axiom, which is deterministic.
    pub fn minimised(mut self) -> Result<Self> {
        rustfst::prelude::minimize(&mut self.fst).map_err(library_error)?;
        Ok(self)
    }
}
