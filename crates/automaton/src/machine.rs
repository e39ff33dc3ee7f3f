//! An automaton written out in full, as a weighted transducer from words to brackets.

use rustfst::prelude::{CoreFst, ExpandedFst, Tr, TropicalWeight, VectorFst};

pub(crate) type Fst = VectorFst<TropicalWeight>;
pub(crate) type FstArc = Tr<TropicalWeight>;
/// A state as `rustfst` numbers them.
pub(crate) type FstState = u32;

pub(crate) struct Machine {
    pub(crate) fst: Fst,
    /// The input symbols after epsilon, sorted. With none, the machine is an acceptor of brackets.
    pub(crate) words: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Size {
    pub(crate) states: usize,
    pub(crate) arcs: usize,
}

impl Machine {
    pub(crate) fn is_acceptor(&self) -> bool {
        self.words.is_empty()
    }

    pub(crate) fn size(&self) -> Size {
        let states = self.fst.num_states();
        let mut arcs = 0;
        for state in 0..states as FstState {
            arcs += self.fst.num_trs(state).unwrap_or(0);
        }
        Size { states, arcs }
    }
}
