//! Counts and lists the disjuncts that the core holds as graphs of states.

use super::atoms::Atoms;
use crate::category::{Categories, Category, Disjunct, NIL};
use crate::side::{Side, Sides};
use linkbridge_core::dictionary::disjuncts::{Disjuncts, Side as StateTable, State, StateId};
use linkbridge_core::parser::Sentence;

/// The most disjuncts of one entry, or of one sentence after pruning.
pub(super) const MAX_DISJUNCTS: u64 = 1_000_000;

/// It stands for every disjunct with one list from each of its two states.
pub(super) type Block = Sides<StateId>;

/// The disjuncts of an entry or of a sentence, as yet unlisted.
pub(super) struct Packed<'a> {
    tables: Sides<&'a StateTable>,
    pub(super) blocks: Vec<Block>,
}

impl<'a> Packed<'a> {
    pub(super) fn of_entry(disjuncts: &'a Disjuncts) -> Self {
        let mut blocks = Vec::new();
        for block in &disjuncts.blocks {
            blocks.push(Block {
                left: block.left,
                right: block.right,
            });
        }
        let tables = Sides {
            left: &disjuncts.left,
            right: &disjuncts.right,
        };
        Self { tables, blocks }
    }

    /// Its blocks are in the order of the sentence's own.
    pub(super) fn of_sentence(sentence: &'a Sentence) -> Self {
        let mut blocks = Vec::new();
        for block in &sentence.blocks {
            let [left, right] = block.states;
            blocks.push(Block { left, right });
        }
        let tables = Sides {
            left: &sentence.left.side,
            right: &sentence.right.side,
        };
        Self { tables, blocks }
    }

    /// How many disjuncts there are, without listing them. It saturates.
    pub(super) fn count(&self) -> u64 {
        let left_counts = count_lists(self.tables.left);
        let right_counts = count_lists(self.tables.right);
        let mut total: u64 = 0;
        for block in &self.blocks {
            let in_block = left_counts[block.left].saturating_mul(right_counts[block.right]);
            total = total.saturating_add(in_block);
        }
        total
    }

    /// The disjuncts of one block, but for those with a connector that has no atom.
    pub(super) fn list(
        &self,
        block: Block,
        atoms: &Atoms,
        categories: &mut Categories,
    ) -> Vec<Disjunct> {
        let mut lists: Sides<Vec<Category>> = Sides::default();
        for side in Side::BOTH {
            let mut lister = Lister {
                table: self.tables[side],
                side,
                atoms,
                categories,
                lists: &mut lists[side],
            };
            lister.add_lists(block[side], NIL);
        }
        let mut disjuncts = Vec::with_capacity(lists.left.len() * lists.right.len());
        for &left in &lists.left {
            for &right in &lists.right {
                disjuncts.push(Disjunct { left, right });
            }
        }
        disjuncts
    }
}

/// For each state, how many lists it spells. A state refers only to states before it.
fn count_lists(table: &StateTable) -> Vec<u64> {
    let mut counts: Vec<u64> = Vec::new();
    for &state in &table.states {
        let count = match state {
            State::End => 1,
            State::Step { rest, .. } => counts[rest],
            State::Choice { .. } => {
                let members = table.members(state).iter();
                saturating_sum(members.map(|member| counts[member.state]))
            }
        };
        counts.push(count);
    }
    counts
}

pub(super) fn saturating_sum(counts: impl Iterator<Item = u64>) -> u64 {
    let mut sum: u64 = 0;
    for count in counts {
        sum = sum.saturating_add(count);
    }
    sum
}

/// Spells out the lists of connectors on one side.
struct Lister<'a> {
    table: &'a StateTable,
    side: Side,
    atoms: &'a Atoms<'a>,
    categories: &'a mut Categories,
    lists: &'a mut Vec<Category>,
}

impl Lister<'_> {
    /// Adds each list that `state` spells, with `farther` after it.
    ///
    /// States give the farthest connector first, so putting each in front leaves the nearest first.
    fn add_lists(&mut self, state: StateId, farther: Category) {
        let table = self.table;
        for member in table.beginnings(state) {
            let State::Step {
                connector,
                multi,
                rest,
                ..
            } = table.states[member.state]
            else {
                self.lists.push(farther);
                continue;
            };
            if let Some(atom) = self.atoms.atom(connector, self.side, self.categories) {
                let list = self.categories.cons(atom, multi, farther);
                self.add_lists(rest, list);
            }
        }
    }
}
