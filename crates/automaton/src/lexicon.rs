//! The lexicon language: each word, then the brackets of one of its disjuncts.
//!
//! The states of the compiled disjuncts serve as states of the automaton, so no disjunct is ever listed. A word
//! closes its nearest link first and opens its farthest first, so its left side is read backwards.

use super::encoding::Spelt;
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::disjuncts::{Side, State, StateId};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::dictionary::lexicon::{EntryKind, is_not_a_word};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::linkage::Word;
use linkbridge_core::parser::{Sentence, Useful};
use linkbridge_core::tokenizer::TokenId;
use rustc_hash::FxHashMap;
use std::ops::Range;

pub type NodeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Epsilon,
    /// An epsilon that settles which of `Lexicon::entries` the word is.
    Entry(u32),
    /// One of `Lexicon::words`.
    Word(u32),
    Close(ConnectorId),
    Open(ConnectorId),
    End,
}

#[derive(Clone, Copy)]
pub struct Arc {
    pub symbol: Symbol,
    pub cost: Cost,
    pub to: NodeId,
}

/// It starts at node 0 and accepts after `End`. In a sentence's, every arc but a multi-connector's loop leads onward.
#[derive(Default)]
pub struct Lexicon {
    pub arcs: Vec<Vec<Arc>>,
    /// For each node of a sentence's language, the slot of its word.
    pub slots: Vec<u16>,
    /// Each with its bytes in the sentence.
    pub words: Vec<(String, Range<usize>)>,
    entries: Vec<String>,
}

/// Where the states of one word stand among the nodes.
struct Placed {
    first: NodeId,
    states: [Range<StateId>; 2],
}

impl Placed {
    fn node(&self, side: usize, state: StateId) -> NodeId {
        let [left, right] = &self.states;
        let offset = if side == 0 {
            state.index() - left.start.index()
        } else {
            let left_count = left.end.index() - left.start.index();
            left_count + right.end.index() - 1 - state.index()
        };
        self.first + offset as NodeId
    }

    fn exit(&self) -> NodeId {
        self.node(1, self.states[1].start)
    }
}

impl Lexicon {
    pub fn empty() -> Self {
        Self {
            arcs: vec![Vec::new()],
            slots: vec![0],
            ..Self::default()
        }
    }

    fn add(&mut self, from: NodeId, symbol: Symbol, cost: Cost, to: NodeId) {
        self.arcs[from as usize].push(Arc { symbol, cost, to });
    }

    fn add_sides(
        &mut self,
        sides: [&Side; 2],
        states: [Range<StateId>; 2],
        slot: u16,
        keeps: impl Fn(usize, StateId) -> bool,
    ) -> Placed {
        let placed = Placed {
            first: self.arcs.len() as NodeId,
            states,
        };
        self.arcs.resize_with(placed.exit() as usize + 1, Vec::new);
        self.slots.resize(self.arcs.len(), slot);
        for (side, table) in sides.into_iter().enumerate() {
            let mut add = |outer: StateId, symbol: Symbol, cost: Cost, inner: StateId| {
                let (from, to) = if side == 0 {
                    (inner, outer)
                } else {
                    (outer, inner)
                };
                self.add(placed.node(side, from), symbol, cost, placed.node(side, to));
            };
            let is_dropped =
                |id: StateId| matches!(table.states[id], State::Step { .. }) && !keeps(side, id);
            for id in StateId::range(placed.states[side].clone()).filter(|&id| !is_dropped(id)) {
                match table.states[id] {
                    State::Step {
                        connector,
                        multi,
                        rest,
                        ..
                    } => {
                        let symbol = if side == 0 {
                            Symbol::Close(connector)
                        } else {
                            Symbol::Open(connector)
                        };
                        [Some(rest), multi.then_some(id)]
                            .into_iter()
                            .flatten()
                            .for_each(|inner| add(id, symbol, 0, inner));
                    }
                    choice => {
                        let members = table
                            .members(choice)
                            .iter()
                            .filter(|member| !is_dropped(member.state));
                        members
                            .for_each(|member| add(id, Symbol::Epsilon, member.cost, member.state));
                    }
                }
            }
        }
        placed
    }

    fn add_node(&mut self) -> NodeId {
        self.arcs.push(Vec::new());
        self.slots.push(self.slots.last().copied().unwrap_or(0));
        self.arcs.len() as NodeId - 1
    }

    /// The words of the sentence in order, along every path of its word graph.
    pub(super) fn of_sentence(sentence: &Sentence, useful: &Useful) -> Self {
        let (mut lexicon, tokens) = (Self::empty(), &sentence.graph.tokens);
        // For each token, the node that begins it and the one that ends it.
        let mut ends = vec![(0, 0)];
        for (id, token) in TokenId::all()
            .zip(tokens)
            .take(sentence.graph.last().index())
            .skip(1)
        {
            let (sides, states) = (
                [&sentence.left.side, &sentence.right.side],
                [sentence.left.of(id), sentence.right.of(id)],
            );
            let placed = lexicon.add_sides(sides, states, token.slot, |side, state| {
                useful.steps[side][state]
            });
            let blocks = sentence
                .blocks
                .iter()
                .zip(&useful.blocks)
                .filter(|&(block, &used)| used && block.token == id);
            for (block, _) in blocks {
                let entry = Symbol::Entry(lexicon.entries.len() as u32);
                lexicon
                    .entries
                    .push(token.readings[block.reading as usize].entry.clone());
                lexicon.add(
                    placed.node(0, block.states[0]),
                    entry,
                    block.cost,
                    placed.node(1, block.states[1]),
                );
            }
            ends.push((placed.first, placed.exit()));
        }
        let last = lexicon.add_node();
        lexicon.words = tokens
            .iter()
            .map(|token| (token.text.clone(), token.span.clone()))
            .collect();
        for (token, &(_, exit)) in tokens.iter().zip(&ends) {
            for &next in &token.next {
                let (symbol, to) = ends.get(next.index()).map_or((Symbol::End, last), |ends| {
                    (Symbol::Word(next.index() as u32), ends.0)
                });
                lexicon.add(exit, symbol, 0, to);
            }
        }
        lexicon.trimmed()
    }

    /// Any sequence of the dictionary's entries, idioms apart. It stops past `max_states`.
    pub fn of_dictionary(grammar: &Grammar, max_states: usize) -> Result<Self> {
        let (mut lexicon, mut starts) = (Self::empty(), FxHashMap::default());
        let last = lexicon.add_node();
        lexicon.add(0, Symbol::End, 0, last);
        let dictionary = grammar.dictionary.compiled();
        let is_class = |name: &str| {
            name == "<UNKNOWN-WORD>" || dictionary.classes.names().any(|class| class == name)
        };
        let entries = dictionary
            .lexicon
            .all()
            .filter(|entry| entry.kind == EntryKind::Word);
        for entry in entries.filter(|entry| !is_not_a_word(entry.base) || is_class(entry.base)) {
            let name = [entry.base, entry.subscript].concat();
            let too_complex =
                |_| Error::new(format!("`{name}` has more disjuncts than can be compiled"));
            let disjuncts = grammar.disjuncts(entry.expression).map_err(too_complex)?;
            let start = *starts.entry(entry.expression).or_insert_with(|| {
                let sides = [&disjuncts.left, &disjuncts.right];
                let placed = lexicon.add_sides(
                    sides,
                    sides.map(|side| StateId::FIRST..StateId::new(side.states.len())),
                    0,
                    |_, _| true,
                );
                for block in &disjuncts.blocks {
                    lexicon.add(
                        placed.node(0, block.left),
                        Symbol::Epsilon,
                        block.cost,
                        placed.node(1, block.right),
                    );
                }
                lexicon.add(placed.exit(), Symbol::Epsilon, 0, 0);
                placed.first
            });
            lexicon.add(0, Symbol::Word(lexicon.words.len() as u32), 0, start);
            lexicon.words.push((name, 0..0));
            if lexicon.arcs.len() > max_states {
                return Err(super::machine::too_large(max_states));
            }
        }
        Ok(lexicon)
    }

    /// Drops the arcs from which the end is out of reach.
    fn trimmed(mut self) -> Self {
        let mut ends = vec![false; self.arcs.len()];
        for (node, arcs) in self.arcs.iter_mut().enumerate().rev() {
            ends[node] = arcs
                .iter()
                .any(|arc| arc.symbol == Symbol::End || ends[arc.to as usize]);
            arcs.retain(|arc| arc.symbol == Symbol::End || ends[arc.to as usize]);
        }
        self
    }

    /// The words and brackets along a path through the language of the sentence `text`.
    pub(super) fn spell(&self, path: &[Arc], text: &str) -> Vec<Spelt<ConnectorId>> {
        let mut spelt: Vec<Spelt<ConnectorId>> = Vec::new();
        for arc in path {
            match (arc.symbol, spelt.last_mut()) {
                (Symbol::Word(word), _) => spelt.push(Spelt::new(Word::at(
                    text,
                    self.words[word as usize].1.clone(),
                ))),
                (Symbol::Entry(entry), Some(last)) => {
                    last.word.entry.clone_from(&self.entries[entry as usize])
                }
                (Symbol::Close(connector), Some(last)) => last.closes.push(connector),
                (Symbol::Open(connector), Some(last)) => last.opens.push(connector),
                _ => {}
            }
        }
        spelt
    }
}
