//! Drops the states of each word whose connectors no other word can answer.
//!
//! Dropping a state takes its connector away from the other words, which may then lose states of their own. So the
//! sentence is swept forwards and backwards in turn, until a sweep drops nothing.
//!
//! Nothing here depends on the penalty, so one pruning serves every layer of the chart.

use super::budget::Budget;
use super::offers::Offers;
use super::paths::Paths;
use super::states::{LEFT, RIGHT, opposite};
use crate::dictionary::disjuncts::{Block, Disjuncts, END, Side, State, StateId};
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::{Reading, TokenId, WordGraph};
use std::mem;

const WORK_PER_STATE_CHECKED: usize = 8;

/// What is left of one reading.
#[derive(Default)]
pub(super) struct Survivor<'g> {
    /// Absent for a reading without an expression.
    pub disjuncts: Option<&'g Disjuncts>,
    pub blocks: Vec<Block>,
    /// For each side, the states still in use, in order. The end state is never dropped, and is not listed.
    pub states: [Vec<StateId>; 2],
}

impl<'g> Survivor<'g> {
    /// A reading before any pruning.
    fn whole(reading: &Reading, grammar: &'g Grammar) -> Result<Self, Failure> {
        let Some(expression) = reading.expression else {
            return Ok(Self::default());
        };
        let Ok(disjuncts) = grammar.disjuncts(expression) else {
            return Err(Failure::refused(format!(
                "too complex: `{}` has more disjuncts than can be compiled",
                reading.entry
            )));
        };
        Ok(Self {
            disjuncts: Some(disjuncts),
            blocks: disjuncts.blocks.clone(),
            states: [all_but_end(&disjuncts.left), all_but_end(&disjuncts.right)],
        })
    }

    /// The grammar's table of the states on one side.
    #[inline]
    pub(super) fn table(&self, side: usize) -> Option<&'g Side> {
        let disjuncts = self.disjuncts?;
        if side == LEFT {
            Some(&disjuncts.left)
        } else {
            Some(&disjuncts.right)
        }
    }
}

fn all_but_end(table: &Side) -> Vec<StateId> {
    StateId::range(END.next()..StateId::new(table.states.len())).collect()
}

/// For every token, for every reading, what survives.
pub(super) fn prune<'g>(
    graph: &WordGraph,
    paths: &Paths,
    grammar: &'g Grammar,
    budget: &mut Budget,
) -> Result<Vec<Vec<Survivor<'g>>>, Failure> {
    let mut survivors = Vec::with_capacity(graph.tokens.len());
    for token in &graph.tokens {
        let mut of_token = Vec::with_capacity(token.readings.len());
        for reading in &token.readings {
            of_token.push(Survivor::whole(reading, grammar)?);
        }
        survivors.push(of_token);
    }

    // A token makes its offers when it is first visited. So the first sweep can judge only left sides.
    let mut pruner = Pruner::new(graph, paths, grammar);
    pruner.sweep(graph.ids(), &[LEFT], &mut survivors);
    budget.spend(mem::take(&mut pruner.work))?;

    let mut backwards = true;
    loop {
        let changed = if backwards {
            pruner.sweep(graph.ids().rev(), &[LEFT, RIGHT], &mut survivors)
        } else {
            pruner.sweep(graph.ids(), &[LEFT, RIGHT], &mut survivors)
        };
        budget.spend(mem::take(&mut pruner.work))?;
        if !changed {
            return Ok(survivors);
        }
        backwards = !backwards;
    }
}

struct Pruner<'a> {
    graph: &'a WordGraph,
    grammar: &'a Grammar,
    offers: Offers<'a>,
    /// For each side of each token, the size of what was offered to it when it was last judged.
    last_offered: Vec<[Option<u32>; 2]>,
    /// A buffer, with a mark for each state on one side of one reading.
    marks: Vec<bool>,
    /// Not yet charged to the budget.
    work: usize,
}

impl<'a> Pruner<'a> {
    fn new(graph: &'a WordGraph, paths: &'a Paths, grammar: &'a Grammar) -> Self {
        Self {
            graph,
            grammar,
            offers: Offers::new(graph, paths, grammar),
            last_offered: vec![[None; 2]; graph.tokens.len()],
            marks: Vec::new(),
            work: 0,
        }
    }

    /// Judges these sides of each token in turn. Returns whether anything was dropped.
    fn sweep(
        &mut self,
        tokens: impl Iterator<Item = TokenId>,
        sides: &[usize],
        survivors: &mut [Vec<Survivor>],
    ) -> bool {
        let mut changed = false;
        for token in tokens {
            changed |= self.restrict_token(token, sides, &mut survivors[token]);
        }
        changed
    }

    /// Returns whether anything was dropped.
    fn restrict_token(
        &mut self,
        token: TokenId,
        sides: &[usize],
        survivors: &mut [Survivor],
    ) -> bool {
        let is_first_visit = self.last_offered[token][LEFT].is_none();
        let mut changed = false;
        for &side in sides {
            let offered = Some(self.offers.gather(token, side));
            self.work += self.offers.work_per_gathering();
            // Offers only ever shrink. So the same size means the same offers, and nothing more to drop.
            if offered == self.last_offered[token][side] {
                continue;
            }
            self.last_offered[token][side] = offered;
            self.offers.forget_verdicts();
            for survivor in survivors.iter_mut() {
                changed |= self.restrict_side(survivor, side);
            }
        }
        if changed || is_first_visit {
            for side in [LEFT, RIGHT] {
                self.publish_offers(token, side, survivors);
            }
        }
        changed
    }

    /// Returns whether anything was dropped.
    fn restrict_side(&mut self, survivor: &mut Survivor, side: usize) -> bool {
        let state_count = survivor.states[side].len();
        let block_count = survivor.blocks.len();
        if block_count == 0 {
            return false;
        }
        self.drop_unanswered(survivor, side);
        self.work += state_count * WORK_PER_STATE_CHECKED;
        if survivor.states[side].len() == state_count {
            return false;
        }
        self.drop_unused(survivor, side);
        // A block that is gone may have been the only user of states on the other side.
        if survivor.blocks.len() < block_count {
            self.drop_unused(survivor, opposite(side));
        }
        true
    }

    /// Drops the states that spell no list whose connectors are all answered, and the blocks that have them.
    fn drop_unanswered(&mut self, survivor: &mut Survivor, side: usize) {
        let Some(table) = survivor.table(side) else {
            return;
        };
        let alive = cleared(&mut self.marks, table.states.len());
        alive[END] = true;
        // A state refers only to earlier ones, so one pass upwards settles them all.
        survivor.states[side].retain(|&id| {
            alive[id] = match table.states[id] {
                State::Step {
                    connector,
                    outermost,
                    rest,
                    ..
                } => alive[rest] && self.offers.is_answered(connector, outermost),
                choice => table
                    .members(choice)
                    .iter()
                    .any(|member| alive[member.state]),
            };
            alive[id]
        });
        survivor.blocks.retain(|block| alive[state_of(block, side)]);
    }

    /// Drops the states that no block leads to.
    fn drop_unused(&mut self, survivor: &mut Survivor, side: usize) {
        let Some(table) = survivor.table(side) else {
            return;
        };
        let used = cleared(&mut self.marks, table.states.len());
        for block in &survivor.blocks {
            used[state_of(block, side)] = true;
        }
        for &id in survivor.states[side].iter().rev() {
            if !used[id] {
                continue;
            }
            match table.states[id] {
                State::Step { rest, .. } => used[rest] = true,
                choice => {
                    for member in table.members(choice) {
                        used[member.state] = true;
                    }
                }
            }
        }
        survivor.states[side].retain(|&id| used[id]);
    }

    /// Tells the other tokens which connectors are left on one side of this one.
    fn publish_offers(&mut self, token: TokenId, side: usize, survivors: &[Survivor]) {
        self.offers.withdraw(token, side);
        for (survivor, reading) in survivors.iter().zip(&self.graph.tokens[token].readings) {
            // A connector that an idiom made up has no bit in the sets, and answers nothing that is pruned.
            if let Some(inner) = reading.inner[side]
                && self.grammar.connector(inner).is_some()
            {
                let outermost = true;
                self.offers.offer(token, side, inner, outermost);
            }
            let Some(table) = survivor.table(side) else {
                continue;
            };
            for &id in &survivor.states[side] {
                if let State::Step {
                    connector,
                    outermost,
                    ..
                } = table.states[id]
                {
                    self.offers.offer(token, side, connector, outermost);
                }
            }
        }
    }
}

#[inline]
fn state_of(block: &Block, side: usize) -> StateId {
    if side == LEFT {
        block.left
    } else {
        block.right
    }
}

/// The buffer as `length` marks, none of them set.
fn cleared(marks: &mut Vec<bool>, length: usize) -> &mut [bool] {
    marks.clear();
    marks.resize(length, false);
    marks
}
