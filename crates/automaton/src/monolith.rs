//! The monolithic transducer: the whole approximation, built once, through which sentences are sent.

use super::axioms::Axioms;
use super::encoding::{Spelt, linkage_of};
use super::lexicon::{Lexicon, Symbol};
use super::machine::{Fst, Machine, WORD_MARK, bracket};
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::engine::{Engine, Found};
use linkbridge_core::error::Result;
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::tokenizer::WordGraph;
use rustfst::algorithms::compose::compose;
use rustfst::prelude::*;

pub struct Monolith {
    pub machine: Machine,
    depth: usize,
}

impl Monolith {
    pub fn build(grammar: &Grammar, depth: usize, max_states: usize) -> Result<Self> {
        let lexicon = Lexicon::of_dictionary(grammar, max_states)?;
        let mut machine =
            Machine::intersection(&lexicon, Some(&Axioms::all(depth)), grammar, max_states)?;
        tr_sort(&mut machine.fst, ILabelCompare {});
        Ok(Self { machine, depth })
    }

    pub fn parse(&self, engine: &Engine, sentence: &str) -> Result<Found, Failure> {
        engine.linkage_on_graph(sentence, |text, graph, _| {
            let found = self
                .shortest(text, &graph, &engine.grammar)
                .map_err(|cause| Failure::crash(&cause.to_string()))?;
            found.ok_or_else(|| super::too_deep(self.depth))
        })
    }

    fn shortest(
        &self,
        text: &str,
        graph: &WordGraph,
        grammar: &Grammar,
    ) -> Result<Option<(Linkage, u64)>, Box<dyn std::error::Error>> {
        let (sentence, words) = self.acceptor(text, graph, grammar)?;
        let mut parses: Fst = compose::<_, Fst, Fst, _, _, _>(&sentence, &self.machine.fst)?;
        if parses.start().is_none() {
            return Ok(None);
        }
        top_sort(&mut parses)?;
        let mut counts = vec![0u64; parses.num_states()];
        for state in (0..parses.num_states()).rev() {
            let onward = parses.get_trs(state as u32)?;
            let own = u64::from(parses.is_final(state as u32)?);
            counts[state] = onward.iter().fold(own, |count, arc| {
                count.saturating_add(counts[arc.nextstate as usize])
            });
        }
        let best: Fst =
            shortest_path_with_config(&parses, ShortestPathConfig::default().with_delta(1e-6))?;
        let (mut spelt, mut cost, mut state) =
            (Vec::<Spelt<ConnectorId>>::new(), 0.0, best.start());
        while let Some(arc) = state.and_then(|state| best.get_trs(state).ok()?.first().cloned()) {
            match (bracket(arc.olabel), spelt.last_mut()) {
                _ if arc.olabel == WORD_MARK => {
                    spelt.push(Spelt::new(words[arc.ilabel as usize - 1].clone()))
                }
                (Some(Symbol::Close(connector)), Some(last)) => last.closes.push(connector),
                (Some(Symbol::Open(connector)), Some(last)) => last.opens.push(connector),
                _ => {}
            }
            (cost, state) = (cost + f64::from(*arc.weight.value()), Some(arc.nextstate));
        }
        let cost = linkbridge_core::cost::to_f64(linkbridge_core::cost::from_f64(cost));
        let mut linkage = linkage_of(&spelt, grammar);
        linkage.cost = cost;
        Ok(Some((linkage, counts[0])))
    }

    /// From the sentence's readings, numbered from 1, to the entries that they stand for.
    fn acceptor(
        &self,
        text: &str,
        graph: &WordGraph,
        grammar: &Grammar,
    ) -> Result<(Fst, Vec<Word>), Box<dyn std::error::Error>> {
        let (mut fst, mut words) = (Fst::new(), Vec::new());
        fst.add_states(graph.tokens.len());
        fst.set_start(0)?;
        for (before, next) in graph
            .tokens
            .iter()
            .zip(0..)
            .flat_map(|(token, id)| token.next.iter().map(move |&next| (id, next)))
        {
            let token = &graph.tokens[next];
            if next == graph.last() {
                fst.set_final(before, TropicalWeight::one())?;
            }
            let (entries, mark) =
                linkbridge_core::tokenizer::entries_of(&token.text, grammar.dictionary.compiled());
            for entry in entries.filter(|entry| {
                token
                    .readings
                    .iter()
                    .any(|reading| reading.expression == Some(entry.expression))
            }) {
                let Ok(label) = self
                    .machine
                    .words
                    .binary_search(&[entry.base, entry.subscript].concat())
                else {
                    continue;
                };
                words.push(
                    Word::at(text, token.span.clone())
                        .with_entry([&token.text, &mark, entry.subscript].concat()),
                );
                fst.add_tr(
                    before,
                    Tr::new(
                        words.len() as u32,
                        label as u32 + 1,
                        0.0,
                        next.index() as u32,
                    ),
                )?;
            }
        }
        tr_sort(&mut fst, OLabelCompare {});
        Ok((fst, words))
    }
}
