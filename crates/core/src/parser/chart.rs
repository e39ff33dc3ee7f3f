//! The recogniser: for every right state, which left states of later words it can face, 64 at a time.
//!
//! A right state `r` and a left state `l` bound a *region* if the words between them can satisfy both. They are
//! *linked* if their first connectors link to each other, around a region. Each layer holds one exact
//! *penalty*: the number of null links plus the penalties of the readings taken.

use super::budget::{Budget, Exhausted};
use super::groups::Groups;
use super::prune::{LEFT, RIGHT};
use super::rows::{EMPTY, Row, Rows, Scratch};
use super::sentence::Sentence;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{State, StateId};
use crate::tokenizer::TokenId;

const MAX_BYTES: usize = 256 << 20;

/// What may stay unconnected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gaps {
    None,
    NullWords,
    Islands,
}

/// A left step that some right connector matches.
#[derive(Clone, Copy, Default)]
struct Candidate {
    state: StateId,
    rest: StateId,
    slot: u16,
    /// The first slot that its connector reaches.
    earliest: u16,
    multi: bool,
}

pub(super) struct Layer {
    /// For each right state.
    pub region: Vec<Row>,
    pub linked: Vec<Row>,
    /// For each left step that begins blocks: what the right sides of those blocks face, either way.
    beyond: Vec<Option<Row>>,
}

pub(super) struct Chart {
    pub rows: Rows,
    pub layers: Vec<Layer>,
    pub gaps: Gaps,
    /// For each right connector, doubled: the outermost left steps that it matches; and, one on, all of them.
    candidates: Groups<Candidate>,
    /// For each left step or end, the choices that hold it, and the blocks that it begins.
    choices: Groups<StateId>,
    begun: Groups<u32>,
    region: Scratch,
    linked: Scratch,
    spare: Scratch,
    work: usize,
}

impl Chart {
    pub(super) fn new(sentence: &Sentence, gaps: Gaps) -> Self {
        let left = &sentence.left;
        let members = |id: StateId| {
            left.side
                .members(left.get(id))
                .iter()
                .map(move |member| (member.state.index(), id))
        };
        let choices: Vec<_> = StateId::below(left.len()).flat_map(members).collect();
        let blocks = sentence.blocks.iter().zip(0..);
        let begun: Vec<_> = blocks
            .flat_map(|(block, id)| {
                left.side
                    .beginnings(block.states[LEFT])
                    .map(move |member| (member.state.index(), id))
            })
            .collect();
        let rows = Rows::new(left.len());
        Self {
            layers: Vec::new(),
            gaps,
            candidates: candidates(sentence),
            choices: Groups::new(left.len(), &choices),
            begun: Groups::new(left.len(), &begun),
            region: Scratch::new(rows.width()),
            linked: Scratch::new(rows.width()),
            spare: Scratch::new(rows.width()),
            rows,
            work: 0,
        }
    }

    #[inline]
    pub(super) fn is_region(&self, right: StateId, left: StateId, penalty: usize) -> bool {
        self.rows.has(self.layers[penalty].region[right], left)
    }

    #[inline]
    pub(super) fn is_linked(&self, right: StateId, left: StateId, penalty: usize) -> bool {
        self.rows.has(self.layers[penalty].linked[right], left)
    }

    /// The null count of the words between two tokens, if they may all stay unlinked.
    #[inline]
    pub(super) fn gap(&self, sentence: &Sentence, from: TokenId, to: TokenId) -> Option<usize> {
        sentence
            .paths
            .between(from, to)
            .filter(|&nulls| nulls == 0 || self.gaps != Gaps::None)
    }

    /// Fills the layer for the next penalty, from the last word to the first.
    pub(super) fn add_layer(
        &mut self,
        sentence: &Sentence,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (penalty, right) = (self.layers.len(), &sentence.right);
        self.layers.push(Layer {
            region: vec![EMPTY; right.len()],
            linked: vec![EMPTY; right.len()],
            beyond: vec![None; sentence.left.len()],
        });
        for token in TokenId::range(TokenId::FIRST.next()..sentence.graph.last()).rev() {
            let from = first_word(sentence, token);
            for id in StateId::range(right.of(token)) {
                let (region, linked) = match right.get(id) {
                    State::End => (self.fill_end(sentence, token, penalty), EMPTY),
                    State::Step { .. } => self.fill_step(sentence, id, penalty),
                    choice => {
                        let (members, layer) = (right.side.members(choice), &self.layers[penalty]);
                        self.work += members.len() * (self.rows.width() - from) / 2;
                        let mut union = |rows: &[Row]| {
                            self.rows.union(
                                members.iter().map(|member| rows[member.state]),
                                &mut self.spare,
                                from,
                            )
                        };
                        (union(&layer.region), union(&layer.linked))
                    }
                };
                self.layers[penalty].region[id] = region;
                self.layers[penalty].linked[id] = linked;
            }
            budget.spend(std::mem::take(&mut self.work))?;
            if self.rows.bytes() + self.layers.len() * (right.len() + sentence.left.len()) * 8
                > MAX_BYTES
            {
                return Err(Exhausted);
            }
        }
        Ok(())
    }

    /// With nothing left to satisfy on the left word, every word inside hangs from the right one, or from none.
    fn fill_end(&mut self, sentence: &Sentence, token: TokenId, penalty: usize) -> Row {
        let end = sentence.right.end(token);
        for other in TokenId::range(token.next()..sentence.graph.last().next()) {
            if self.gap(sentence, token, other) == Some(penalty)
                || self.holds_island(sentence, token, other, penalty)
            {
                mark(&mut self.region, &self.choices, sentence.left.end(other));
            }
        }
        let blocks = &sentence.blocks[sentence.blocks_after(token)];
        for block in blocks {
            let Some(shared) = penalty.checked_sub(block.penalty.into()) else {
                continue;
            };
            for before in 0..=shared {
                let left = block.states[LEFT];
                if if before == penalty {
                    self.region.has(left)
                } else {
                    self.is_region(end, left, before)
                } {
                    let onward = self.layers[shared - before].linked[block.states[RIGHT]];
                    self.rows
                        .add_to(&mut self.region, onward, first_word(sentence, block.token));
                    self.work += self.rows.width() / 4;
                }
            }
        }
        self.work += blocks.len() * (penalty + 1) * 3;
        self.rows
            .store(&mut self.region, first_word(sentence, token))
    }

    fn holds_island(
        &mut self,
        sentence: &Sentence,
        from: TokenId,
        to: TokenId,
        penalty: usize,
    ) -> bool {
        if self.gaps != Gaps::Islands || penalty == 0 {
            return false;
        }
        self.work += sentence.blocks.len();
        self.first_groups(sentence, from, to, penalty - 1)
            .next()
            .is_some()
    }

    /// The ways to begin a group of linked words after `from`, null words before it, and to go on unattached to
    /// `to`: each a block, the cost of its linking nothing on its left, and the penalty left for its right.
    pub(super) fn first_groups(
        &self,
        sentence: &Sentence,
        from: TokenId,
        to: TokenId,
        penalty: usize,
    ) -> impl Iterator<Item = (usize, crate::cost::Cost, usize)> {
        let inside = sentence
            .blocks_after(from)
            .take_while(move |&id| sentence.blocks[id].token < to);
        inside.filter_map(move |id| {
            let block = &sentence.blocks[id];
            let rest = penalty
                .checked_sub(self.gap(sentence, from, block.token)? + usize::from(block.penalty))?;
            let end = sentence
                .left
                .side
                .beginnings(block.states[LEFT])
                .find(|member| sentence.left.get(member.state) == State::End)?;
            self.is_region(block.states[RIGHT], sentence.left.end(to), rest)
                .then_some((id, end.cost, rest))
        })
    }

    fn fill_step(&mut self, sentence: &Sentence, id: StateId, penalty: usize) -> (Row, Row) {
        let State::Step {
            connector,
            multi,
            outermost,
            rest,
        } = sentence.right.get(id)
        else {
            return (EMPTY, EMPTY);
        };
        let token = sentence.right.owner(id);
        let (slot, from) = (sentence.slot(token), first_word(sentence, token));
        let latest = slot.saturating_add(sentence.grammar.limit(connector));
        let key = connector.index() * 2 + usize::from(outermost);
        let all = self.candidates.get(key);
        let in_reach = all
            .partition_point(|candidate| candidate.state < sentence.left.end(token.next()))
            ..all.partition_point(|candidate| candidate.slot <= latest);

        for before in 0..penalty {
            let linked = self.layers[before].linked[id];
            for at in in_reach.clone().filter(|_| linked != EMPTY) {
                let state = self.candidates.get(key)[at].state;
                if self.rows.has(linked, state) {
                    self.go_beyond(sentence, state, penalty - before);
                }
            }
        }
        let inner = self.layers[penalty].region[rest];
        for at in in_reach
            .clone()
            .filter(|_| inner != EMPTY || (multi && penalty > 0))
        {
            let candidate = self.candidates.get(key)[at];
            let encloses =
                |left: StateId| self.rows.has(inner, left) || (multi && self.region.has(left));
            if (encloses(candidate.rest) || (candidate.multi && encloses(candidate.state)))
                && candidate.earliest <= slot
            {
                mark(&mut self.linked, &self.choices, candidate.state);
                self.go_beyond(sentence, candidate.state, 0);
            }
        }
        self.work += 30 + in_reach.len() * (penalty + 1) * 2;
        (
            self.rows.store(&mut self.region, from),
            self.rows.store(&mut self.linked, from),
        )
    }

    /// Having linked to the left step `state`, adds what lies to the right of its word, at `penalty` more.
    #[inline]
    fn go_beyond(&mut self, sentence: &Sentence, state: StateId, penalty: usize) {
        let from = first_word(sentence, sentence.left.owner(state));
        let beyond = self.layers[penalty].beyond[state].unwrap_or_else(|| {
            let blocks = self
                .begun
                .get(state.index())
                .iter()
                .map(|&block| &sentence.blocks[block as usize]);
            let rows = blocks.filter_map(|block| {
                let (layer, right) = (
                    &self.layers[penalty.checked_sub(block.penalty.into())?],
                    block.states[RIGHT].index(),
                );
                Some([layer.region[right], layer.linked[right]])
            });
            let beyond = self.rows.union(rows.flatten(), &mut self.spare, from);
            *self.layers[penalty].beyond[state].insert(beyond)
        });
        self.rows.add_to(&mut self.region, beyond, from);
        self.work += 8 + (self.rows.width() - from) / 4;
    }
}

/// The first 64-bit word of a row that can hold states of the tokens after `token`.
#[inline]
fn first_word(sentence: &Sentence, token: TokenId) -> usize {
    sentence.left.end(token.next()).index() / 64
}

#[inline]
fn mark(row: &mut Scratch, choices: &Groups<StateId>, state: StateId) {
    row.set(state);
    choices
        .get(state.index())
        .iter()
        .for_each(|&choice| row.set(choice));
}

fn candidates(sentence: &Sentence) -> Groups<Candidate> {
    let key =
        |connector: ConnectorId, outermost: bool| connector.index() * 2 + usize::from(outermost);
    let mut wanted = Vec::new();
    for state in &sentence.right.side.states {
        if let &State::Step {
            connector,
            outermost,
            ..
        } = state
        {
            wanted.resize(wanted.len().max(key(connector, true) + 1), false);
            wanted[key(connector, outermost)] = true;
        }
    }
    let mut pairs = Vec::new();
    for (&step, state) in sentence.left.side.states.iter().zip(StateId::all()) {
        let State::Step {
            connector,
            multi,
            outermost,
            rest,
        } = step
        else {
            continue;
        };
        let slot = sentence.slot(sentence.left.owner(state));
        let candidate = Candidate {
            state,
            rest,
            slot,
            earliest: slot.saturating_sub(sentence.grammar.limit(connector)),
            multi,
        };
        for &partner in sentence.grammar.partners(&connector) {
            let keys = [
                Some(key(partner, true)),
                outermost.then_some(key(partner, false)),
            ];
            pairs.extend(
                keys.into_iter()
                    .flatten()
                    .filter(|&key| wanted.get(key) == Some(&true))
                    .map(|key| (key, candidate)),
            );
        }
    }
    Groups::new(wanted.len(), &pairs)
}
