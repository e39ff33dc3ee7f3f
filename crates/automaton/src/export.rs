//! Machines as OpenFst's text, with its symbol tables, and as Graphviz.

use crate::labels::{EPSILON, Label, mark_name, output_name, shared_labels, word_index};
use crate::machine::{FstArc, FstState, Machine};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Result;
use linkbridge_core::files::FileKind;
use linkbridge_core::text::printable;
use rustfst::prelude::{CoreFst, ExpandedFst, Semiring};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// A way to write an automaton down.
#[derive(Clone, Copy)]
pub enum Notation {
    /// OpenFst's text.
    OpenFst,
    /// Graphviz's `dot` language.
    Graphviz,
}

/// An automaton that is ready to be written down.
pub struct Export<'g> {
    machine: Machine,
    grammar: &'g Grammar,
}

/// How OpenFst's text shows labels.
#[derive(Clone, Copy)]
enum Labels {
    /// These need no symbol tables.
    Numbers,
    Names,
}

impl<'g> Export<'g> {
    pub(crate) fn new(machine: Machine, grammar: &'g Grammar) -> Self {
        Self { machine, grammar }
    }

    /// Whether the automaton accepts nothing.
    pub fn is_empty(&self) -> bool {
        self.machine.fst.num_states() == 0
    }

    /// The automaton as one text. OpenFst's has numbers for labels, and so needs no symbol tables.
    pub fn text(&self, notation: Notation) -> String {
        match notation {
            Notation::OpenFst => self.openfst(Labels::Numbers),
            Notation::Graphviz => self.graphviz(),
        }
    }

    /// Writes `PREFIX.isyms`, `PREFIX.osyms` and `PREFIX.txt`, or `PREFIX.dot`.
    pub fn save(&self, notation: Notation, prefix: &Path) -> Result<()> {
        notation.check_writable(prefix)?;
        let texts = match notation {
            Notation::OpenFst => vec![
                self.input_table(),
                self.output_table(),
                self.openfst(Labels::Names),
            ],
            Notation::Graphviz => vec![self.graphviz()],
        };
        for ((ending, kind), text) in notation.files().iter().zip(texts) {
            kind.write(&with_ending(prefix, ending), text.as_bytes())?;
        }
        Ok(())
    }

    /// The start comes first, as OpenFst's text requires.
    fn states(&self) -> Vec<FstState> {
        let start = self.machine.fst.start();
        let mut states = Vec::from_iter(start);
        for state in 0..self.machine.fst.num_states() as FstState {
            if Some(state) != start {
                states.push(state);
            }
        }
        states
    }

    fn final_states(&self) -> Vec<FstState> {
        let mut states = self.states();
        states.retain(|&state| self.machine.fst.is_final(state).unwrap_or(false));
        states
    }

    fn arcs(&self, state: FstState) -> Vec<FstArc> {
        match self.machine.fst.get_trs(state) {
            Ok(arcs) => arcs.to_vec(),
            Err(_) => Vec::new(),
        }
    }

    fn input_name(&self, label: Label) -> String {
        let word = word_index(label).and_then(|index| self.machine.words.get(index));
        let Some(word) = word else {
            return output_name(label, self.grammar);
        };
        // A word that looks like epsilon is escaped, and so is one that looks escaped.
        if word == mark_name(EPSILON) || word.starts_with('\\') {
            format!("\\{}", printable(word))
        } else {
            printable(word).into()
        }
    }

    fn openfst(&self, labels: Labels) -> String {
        let mut text = String::new();
        for state in self.states() {
            for arc in self.arcs(state) {
                text += &self.openfst_line(state, &arc, labels);
            }
        }
        for state in self.final_states() {
            text += &format!("{state}\n");
        }
        text
    }

    fn openfst_line(&self, from: FstState, arc: &FstArc, labels: Labels) -> String {
        let columns = match labels {
            Labels::Numbers => format!("{}\t{}", arc.ilabel, arc.olabel),
            Labels::Names => {
                let input = self.input_name(arc.ilabel);
                let output = output_name(arc.olabel, self.grammar);
                format!("{input}\t{output}")
            }
        };
        let to = arc.nextstate;
        let weight = arc.weight.value();
        format!("{from}\t{to}\t{columns}\t{weight}\n")
    }

    fn input_table(&self) -> String {
        if self.machine.is_acceptor() {
            return self.output_table();
        }
        let mut table = String::new();
        for label in EPSILON..=self.machine.words.len() as Label {
            table += &format!("{}\t{label}\n", self.input_name(label));
        }
        table
    }

    /// It lists the dictionary's labels, used or not, so that all exports can share a table.
    fn output_table(&self) -> String {
        let mut labels: BTreeSet<Label> = shared_labels(self.grammar).collect();
        for state in self.states() {
            for arc in self.arcs(state) {
                labels.insert(arc.olabel);
            }
        }
        let mut table = String::new();
        for label in labels {
            table += &format!("{}\t{label}\n", output_name(label, self.grammar));
        }
        table
    }

    fn graphviz(&self) -> String {
        let mut text = String::from("digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n");
        if let Some(start) = self.machine.fst.start() {
            text += &format!("  {start} [style=bold];\n");
        }
        for state in self.final_states() {
            text += &format!("  {state} [shape=doublecircle];\n");
        }
        for state in self.states() {
            for arc in self.arcs(state) {
                let label = escaped_for_graphviz(&self.graphviz_label(&arc));
                text += &format!("  {state} -> {} [label=\"{label}\"];\n", arc.nextstate);
            }
        }
        text + "}\n"
    }

    fn graphviz_label(&self, arc: &FstArc) -> String {
        let reads_a_word = arc.ilabel != EPSILON && !self.machine.is_acceptor();
        let symbol = if arc.olabel == EPSILON {
            "ε".into()
        } else if reads_a_word {
            format!("#{}", self.input_name(arc.ilabel))
        } else {
            output_name(arc.olabel, self.grammar)
        };
        let weight = *arc.weight.value();
        if weight == 0.0 {
            symbol
        } else {
            format!("{symbol} / {weight}")
        }
    }
}

/// Graphviz reads HTML's entities even in a quoted label.
fn escaped_for_graphviz(label: &str) -> String {
    label
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

const SYMBOLS: FileKind = FileKind {
    name: "a table of symbols",
    starts_so: |text| text.starts_with("<eps>"),
};
const ARCS: FileKind = FileKind {
    name: "an automaton in OpenFst's text",
    starts_so: is_openfst,
};
const GRAPH: FileKind = FileKind {
    name: "an automaton for Graphviz",
    starts_so: |text| text.starts_with("digraph") && text.contains("rankdir"),
};

/// Each line is an arc between two numbered states, or a final state. The last may have been cut short.
fn is_openfst(text: &str) -> bool {
    let whole_lines = text.rsplit_once('\n').map_or(text, |(whole, _)| whole);
    whole_lines.lines().all(|line| {
        let is_number = |field: &str| field.parse::<f64>().is_ok();
        line.split('\t').take(2).all(is_number) && !line.contains(' ')
    })
}

impl Notation {
    /// The ending and the kind of each file that is saved.
    fn files(self) -> &'static [(&'static str, FileKind)] {
        match self {
            Self::OpenFst => &[(".isyms", SYMBOLS), (".osyms", SYMBOLS), (".txt", ARCS)],
            Self::Graphviz => &[(".dot", GRAPH)],
        }
    }

    /// Fails if any file with this prefix cannot be written, or would replace one of another kind.
    pub fn check_writable(self, prefix: &Path) -> Result<()> {
        for (ending, kind) in self.files() {
            kind.check_writable(&with_ending(prefix, ending))?;
        }
        Ok(())
    }
}

/// The ending is added, not swapped in, since a prefix may have a dot of its own.
fn with_ending(prefix: &Path, ending: &str) -> PathBuf {
    let mut path = prefix.as_os_str().to_owned();
    path.push(ending);
    path.into()
}
