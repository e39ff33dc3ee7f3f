//! A lexicon language, as a graph of nodes and arcs.

use crate::brackets::BracketedWord;
use linkbridge_core::cost::Cost;
use linkbridge_core::define_id;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::linkage::Word;
use std::ops::Range;

define_id! {
    /// A node of a [`Lexicon`].
    pub(crate) struct NodeId(u32);
}

define_id! {
    /// An index into [`Lexicon::words`].
    pub(crate) struct WordId(u32);
}

define_id! {
    /// An index into the entries of a [`Lexicon`].
    pub(crate) struct EntryId(u32);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Epsilon,
    /// An epsilon that settles which entry of the dictionary the word is.
    Entry(EntryId),
    Word(WordId),
    Close(ConnectorId),
    Open(ConnectorId),
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub(crate) symbol: Symbol,
    pub(crate) cost: Cost,
    pub(crate) to: NodeId,
}

impl Arc {
    /// An arc that costs nothing.
    pub(crate) fn free(symbol: Symbol, to: NodeId) -> Self {
        Self {
            symbol,
            cost: 0,
            to,
        }
    }
}

/// A word that the language reads.
pub(crate) struct LexiconWord {
    pub(crate) text: String,
    /// In bytes of the sentence. It is empty in a dictionary's language.
    pub(crate) span: Range<usize>,
}

/// An automaton that starts at [`Self::START`], and accepts once it has read [`Symbol::End`].
///
/// In a sentence's language, every arc but a multi-connector's loop leads to a later node.
pub(crate) struct Lexicon {
    /// For each node, the arcs that leave it.
    arcs: Vec<Vec<Arc>>,
    /// For each node, the slot of its word in the sentence, or 0 if there is no sentence.
    slots: Vec<u16>,
    pub(crate) words: Vec<LexiconWord>,
    /// As they are printed, such as `cat.n`.
    entries: Vec<String>,
}

impl Lexicon {
    pub(crate) const START: NodeId = NodeId::FIRST;

    /// The language without any string: a start, and no arc.
    pub(super) fn empty() -> Self {
        Self {
            arcs: vec![Vec::new()],
            slots: vec![0],
            words: Vec::new(),
            entries: Vec::new(),
        }
    }

    pub(crate) fn arcs(&self, node: NodeId) -> &[Arc] {
        &self.arcs[node]
    }

    pub(crate) fn slot(&self, node: NodeId) -> u16 {
        self.slots[node]
    }

    pub(crate) fn last_slot(&self) -> u16 {
        self.slots.last().copied().unwrap_or(0)
    }

    pub(super) fn node_count(&self) -> usize {
        self.arcs.len()
    }

    /// Returns the first of the new nodes.
    pub(super) fn add_nodes(&mut self, count: usize, slot: u16) -> NodeId {
        let first = self.node_count();
        self.arcs.resize_with(first + count, Vec::new);
        self.slots.resize(first + count, slot);
        NodeId::new(first)
    }

    /// Adds the node that the arcs which read the end lead to.
    pub(super) fn add_final_node(&mut self) -> NodeId {
        self.add_nodes(1, self.last_slot())
    }

    pub(super) fn add_arc(&mut self, from: NodeId, arc: Arc) {
        self.arcs[from].push(arc);
    }

    pub(super) fn add_word(&mut self, text: String, span: Range<usize>) -> WordId {
        let id = WordId::new(self.words.len());
        self.words.push(LexiconWord { text, span });
        id
    }

    pub(super) fn add_entry(&mut self, entry: String) -> EntryId {
        let id = EntryId::new(self.entries.len());
        self.entries.push(entry);
        id
    }

    /// Drops the arcs of a sentence's language from which the end is out of reach.
    pub(super) fn trim(&mut self) {
        // Arcs lead onward, so one sweep backwards settles every node.
        let mut reaches_end = vec![false; self.node_count()];
        for (node, arcs) in self.arcs.iter_mut().enumerate().rev() {
            // The node is settled before its arcs, since a loop is of use only if another arc is.
            reaches_end[node] = arcs.iter().any(|arc| leads_to_end(arc, &reaches_end));
            arcs.retain(|arc| leads_to_end(arc, &reaches_end));
        }
    }

    /// The words and brackets along a path through the language of the sentence `text`.
    pub(crate) fn words_along(&self, path: &[Arc], text: &str) -> Vec<BracketedWord<ConnectorId>> {
        let mut words = Vec::new();
        for arc in path {
            if let Symbol::Word(id) = arc.symbol {
                let word = Word::at(text, self.words[id].span.clone());
                words.push(BracketedWord::new(word));
            }
            let Some(current) = words.last_mut() else {
                continue;
            };
            match arc.symbol {
                Symbol::Entry(id) => current.word.entry.clone_from(&self.entries[id]),
                Symbol::Close(connector) => current.closers.push(connector),
                Symbol::Open(connector) => current.openers.push(connector),
                Symbol::Epsilon | Symbol::Word(_) | Symbol::End => {}
            }
        }
        words
    }
}

fn leads_to_end(arc: &Arc, reaches_end: &[bool]) -> bool {
    arc.symbol == Symbol::End || reaches_end[arc.to]
}
