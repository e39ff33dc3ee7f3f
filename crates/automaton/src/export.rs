//! Machines as OpenFst's text, with its symbol tables, and as Graphviz.

use super::machine::{Machine, output_name};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::text::printable;
use rustfst::prelude::{CoreFst, ExpandedFst, Semiring, Tr, TropicalWeight};
use std::collections::BTreeSet;

pub struct Export<'a> {
    pub machine: &'a Machine,
    pub grammar: &'a Grammar,
}

impl Export<'_> {
    /// The start comes first, as OpenFst's text requires.
    fn states(&self) -> impl Iterator<Item = u32> {
        let (fst, start) = (&self.machine.fst, self.machine.fst.start());
        start
            .into_iter()
            .chain((0..fst.num_states() as u32).filter(move |&state| Some(state) != start))
    }

    fn arcs(&self) -> impl Iterator<Item = (u32, Tr<TropicalWeight>)> {
        self.states().flat_map(|state| {
            let arcs = self
                .machine
                .fst
                .get_trs(state)
                .map(|arcs| arcs.to_vec())
                .unwrap_or_default();
            arcs.into_iter().map(move |arc| (state, arc))
        })
    }

    fn finals(&self) -> impl Iterator<Item = u32> {
        self.states()
            .filter(|&state| self.machine.fst.is_final(state).unwrap_or(false))
    }

    fn input_name(&self, label: u32) -> String {
        match label
            .checked_sub(1)
            .and_then(|index| self.machine.words.get(index as usize))
        {
            Some(word) if word == "<eps>" || word.starts_with('\\') => {
                format!("\\{}", printable(word))
            }
            Some(word) => printable(word).into(),
            None => output_name(label, self.grammar),
        }
    }

    /// With `named`, labels are symbols; otherwise numbers, which need no tables.
    pub fn text(&self, named: bool) -> String {
        let arcs = self.arcs().map(
            |(
                from,
                Tr {
                    ilabel,
                    olabel,
                    weight,
                    nextstate,
                },
            )| {
                let labels = match named {
                    true => format!(
                        "{}\t{}",
                        self.input_name(ilabel),
                        output_name(olabel, self.grammar)
                    ),
                    false => format!("{ilabel}\t{olabel}"),
                };
                format!("{from}\t{nextstate}\t{labels}\t{}\n", weight.value())
            },
        );
        arcs.chain(self.finals().map(|state| format!("{state}\n")))
            .collect()
    }

    /// The input table and the output table.
    pub fn symbol_tables(&self) -> [String; 2] {
        let shared = 0..3 + 2 * self.grammar.connector_count() as u32;
        let labels: BTreeSet<u32> = shared
            .chain(self.arcs().map(|(_, arc)| arc.olabel))
            .collect();
        let outputs: String = labels
            .iter()
            .map(|&label| format!("{}\t{label}\n", output_name(label, self.grammar)))
            .collect();
        let inputs = (0..=self.machine.words.len() as u32)
            .map(|label| format!("{}\t{label}\n", self.input_name(label)));
        [
            if self.machine.words.is_empty() {
                outputs.clone()
            } else {
                inputs.collect()
            },
            outputs,
        ]
    }

    pub fn graphviz(&self) -> String {
        let arcs = self.arcs().map(|(from, arc)| {
            let mut label = match arc.olabel {
                0 => "ε".into(),
                _ if arc.ilabel != 0 && !self.machine.words.is_empty() => {
                    format!("#{}", self.input_name(arc.ilabel))
                }
                label => output_name(label, self.grammar),
            };
            label
                .extend((*arc.weight.value() != 0.0).then(|| format!(" / {}", arc.weight.value())));
            let label = label
                .replace('\\', "\\\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;");
            format!("  {from} -> {} [label=\"{label}\"];\n", arc.nextstate)
        });
        let start = self
            .machine
            .fst
            .start()
            .map(|state| format!("  {state} [style=bold];\n"));
        let finals = self
            .finals()
            .map(|state| format!("  {state} [shape=doublecircle];\n"));
        let body: String = start.into_iter().chain(finals).chain(arcs).collect();
        format!("digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];\n{body}}}\n")
    }
}
