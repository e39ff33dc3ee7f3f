//! The monolithic transducer: the whole approximation, built once, through which sentences are sent.

use crate::axioms::Axioms;
use crate::brackets::{BracketedWord, linkage_of};
use crate::errors::too_deep;
use crate::intersection::intersect;
use crate::labels::{WORD_MARK, bracket_of, word_index, word_label};
use crate::lexicon::{self, Symbol};
use crate::machine::{Fst, FstArc, FstState, Machine};
use linkbridge_core::cost;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::engine::{Engine, Found};
use linkbridge_core::error::Result;
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::Word;
use linkbridge_core::tokenizer::{Token, WordGraph, entries_of};
use rustfst::algorithms::compose::compose;
use rustfst::prelude::{
    CoreFst, ExpandedFst, ILabelCompare, MutableFst, OLabelCompare, Semiring, ShortestPathConfig,
    TropicalWeight, shortest_path_with_config, top_sort, tr_sort,
};
use std::error::Error as StdError;

/// Weights closer than this are equal. The library's default is coarser than a dictionary's costs.
const WEIGHT_TOLERANCE: f32 = 1e-6;

/// The outcome of operations in `rustfst`.
type FstResult<T> = Result<T, Box<dyn StdError>>;

/// The intersection of the whole dictionary's language with all the axioms.
pub(crate) fn transducer(grammar: &Grammar, depth: usize, max_states: usize) -> Result<Machine> {
    let language = lexicon::of_dictionary(grammar, max_states)?;
    let mut machine = intersect(&language, Some(&Axioms::all(depth)), grammar, max_states)?;
    // Composition looks arcs up by their input labels.
    tr_sort(&mut machine.fst, ILabelCompare {});
    Ok(machine)
}

/// A parser that composes each sentence with one transducer for the whole dictionary.
pub struct Monolith<'e> {
    engine: &'e Engine,
    transducer: Machine,
    depth: usize,
}

/// A sentence as a transducer, from its readings to the dictionary's entries.
struct SentenceMachine {
    /// It has a state for each token, reached once that token is read.
    fst: Fst,
    /// What the input labels stand for.
    readings: Vec<Word>,
}

impl<'e> Monolith<'e> {
    pub(crate) fn build(engine: &'e Engine, depth: usize, max_states: usize) -> Result<Self> {
        Ok(Self {
            engine,
            transducer: transducer(&engine.grammar, depth, max_states)?,
            depth,
        })
    }

    /// The linkage is the shortest path of the composition, and the count is its number of paths.
    pub fn parse(&self, sentence: &str) -> Result<Found, Failure> {
        self.engine.linkage_on_graph(sentence, |text, graph, _| {
            match self.best_linkage(text, &graph) {
                Ok(Some(found)) => Ok((found.linkage, found.count)),
                Ok(None) => Err(too_deep(self.depth)),
                Err(cause) => Err(Failure::crash(&cause.to_string())),
            }
        })
    }

    fn best_linkage(&self, text: &str, graph: &WordGraph) -> FstResult<Option<Found>> {
        let sentence = self.sentence_machine(text, graph)?;
        let mut parses: Fst = compose::<_, Fst, Fst, _, _, _>(&sentence.fst, &self.transducer.fst)?;
        if parses.start().is_none() {
            return Ok(None);
        }
        top_sort(&mut parses)?;
        let count = count_paths(&parses)?;
        let path = shortest_path(&parses)?;
        let words = words_along(&path, &sentence.readings);
        let mut linkage = linkage_of(&words, &self.engine.grammar);
        linkage.cost = cost_of(&path);
        Ok(Some(Found { linkage, count }))
    }

    fn sentence_machine(&self, text: &str, graph: &WordGraph) -> FstResult<SentenceMachine> {
        let mut sentence = SentenceMachine {
            fst: Fst::new(),
            readings: Vec::new(),
        };
        sentence.fst.add_states(graph.tokens.len());
        sentence.fst.set_start(0)?;
        for (index, token) in graph.tokens.iter().enumerate() {
            let from = index as FstState;
            for &next in &token.next {
                if next == graph.last() {
                    sentence.fst.set_final(from, TropicalWeight::one())?;
                }
                let to = next.index() as FstState;
                self.add_readings(&mut sentence, text, &graph.tokens[next], from, to)?;
            }
        }
        // Composition looks arcs up by their output labels.
        tr_sort(&mut sentence.fst, OLabelCompare {});
        Ok(sentence)
    }

    /// Adds an arc for each entry of the transducer that the tokenizer allows `token` to be.
    fn add_readings(
        &self,
        sentence: &mut SentenceMachine,
        text: &str,
        token: &Token,
        from: FstState,
        to: FstState,
    ) -> FstResult<()> {
        let (entries, mark) = entries_of(&token.text, self.engine.grammar.dictionary.compiled());
        for entry in entries {
            let mut readings = token.readings.iter();
            if !readings.any(|reading| reading.expression == Some(entry.expression)) {
                continue;
            }
            let name = [entry.base, entry.subscript].concat();
            let Ok(entry_index) = self.transducer.words.binary_search(&name) else {
                continue;
            };
            let input = word_label(sentence.readings.len());
            let arc = FstArc::new(input, word_label(entry_index), 0.0, to);
            sentence.fst.add_tr(from, arc)?;
            let printed = [&token.text, &mark, entry.subscript].concat();
            let word = Word::at(text, token.span.clone()).with_entry(printed);
            sentence.readings.push(word);
        }
        Ok(())
    }
}

/// The states must be in topological order, which makes state 0 the start.
fn count_paths(fst: &Fst) -> FstResult<u64> {
    let mut paths_from = vec![0u64; fst.num_states()];
    for state in (0..fst.num_states()).rev() {
        let mut paths = u64::from(fst.is_final(state as FstState)?);
        for arc in fst.get_trs(state as FstState)?.iter() {
            paths = paths.saturating_add(paths_from[arc.nextstate as usize]);
        }
        paths_from[state] = paths;
    }
    Ok(paths_from[0])
}

fn shortest_path(fst: &Fst) -> FstResult<Vec<FstArc>> {
    let config = ShortestPathConfig::default().with_delta(WEIGHT_TOLERANCE);
    let line: Fst = shortest_path_with_config(fst, config)?;
    let mut path = Vec::new();
    let Some(mut state) = line.start() else {
        return Ok(path);
    };
    while let Some(arc) = line.get_trs(state)?.first() {
        state = arc.nextstate;
        path.push(arc.clone());
    }
    Ok(path)
}

fn words_along(path: &[FstArc], readings: &[Word]) -> Vec<BracketedWord<ConnectorId>> {
    let mut words = Vec::new();
    for arc in path {
        if arc.olabel == WORD_MARK
            && let Some(reading) = word_index(arc.ilabel)
        {
            words.push(BracketedWord::new(readings[reading].clone()));
        }
        let Some(word) = words.last_mut() else {
            continue;
        };
        match bracket_of(arc.olabel) {
            Some(Symbol::Close(connector)) => word.closers.push(connector),
            Some(Symbol::Open(connector)) => word.openers.push(connector),
            _ => {}
        }
    }
    words
}

fn cost_of(path: &[FstArc]) -> f64 {
    let mut sum = 0.0;
    for arc in path {
        sum += f64::from(*arc.weight.value());
    }
    // Weights are `f32`, so the sum is rounded back to the decimals that a cost has.
    cost::to_f64(cost::from_f64(sum))
}
