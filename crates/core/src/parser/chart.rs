//! The recogniser: for every right state, which left states of later words it can face, 64 at a time.
//!
//! Take a right state of one word, and a left state of a later word.
//!
//! - They bound a *region* if the words between them can satisfy all the connectors of both.
//! - They are *linked* if their first connectors link to each other, and what is left of the two bounds a region.
//!
//! For each of the two relations, a right state has a *row* with a bit for each left state. A *layer* holds the
//! rows for one exact *penalty*: the number of null links between the two words, plus the penalties of the readings
//! taken there. A row is made from rows of later words, of earlier states of its own word, and of lower layers. So
//! layers are filled from the lowest up, and each from the last word to the first.
//!
//! The chart holds no costs and no links. It only tells the forest's builder which parts can be completed.

use super::budget::{Budget, Exhausted};
use super::candidates::{Candidate, Candidates};
use super::groups::Groups;
use super::rows::{EMPTY, Row, Rows, Scratch, Union};
use super::sentence::Sentence;
use super::states::{ConnectorStep, LEFT, RIGHT, WordBlock};
use crate::bits::WORD_BITS;
use crate::cost::Cost;
use crate::dictionary::disjuncts::{Member, State, StateId};
use crate::tokenizer::TokenId;
use std::mem;
use std::ops::Range;

/// A chart that grows past this counts as an exhausted budget.
const MAX_BYTES: usize = 256 << 20;
/// What a layer takes for each state, apart from the rows themselves.
const LAYER_BYTES_PER_STATE: usize = 8;

const WORK_PER_STEP: usize = 30;
const WORK_PER_CANDIDATE: usize = 2;
const WORK_PER_BLOCK: usize = 3;
const WORK_PER_LINK: usize = 8;
/// How many words of a row one unit of work adds to another row.
const WORDS_PER_WORK: usize = 4;

/// What may stay unconnected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gaps {
    /// Nothing: the linkage is complete.
    None,
    /// Words with no link at all. Each adds one to the penalty.
    NullWords,
    /// Those, and groups of words that link only to each other. Each group but the first adds one too.
    Islands,
}

/// The rows of one right state at one penalty.
#[derive(Clone, Copy)]
struct StateRows {
    region: Row,
    linked: Row,
}

const NO_ROWS: StateRows = StateRows {
    region: EMPTY,
    linked: EMPTY,
};

struct Layer {
    /// For each right state.
    rows: Vec<StateRows>,
    /// For each left step, the result of [`Chart::find_beyond`], once it has been needed.
    beyond: Vec<Option<Row>>,
}

/// A way to begin a group of linked words that is not attached to anything before it.
pub(super) struct GroupStart {
    /// What it costs the first word to link nothing on its left.
    pub cost: Cost,
    /// The penalty that remains for the region on the first word's right.
    pub penalty_left: usize,
}

pub(super) struct Chart {
    pub gaps: Gaps,
    rows: Rows,
    /// By penalty.
    layers: Vec<Layer>,
    candidates: Candidates,
    /// For each left step or end, the choices that hold it.
    choices: Groups<StateId>,
    /// For each left step or end, the indices of the blocks whose left side may begin with it.
    begun: Groups<u32>,
    /// The two rows of the right state being filled.
    new_region: Scratch,
    new_linked: Scratch,
    union: Union,
    /// Not yet charged to the budget.
    work: usize,
}

impl Chart {
    /// A chart with no layers yet.
    pub(super) fn new(sentence: &Sentence, gaps: Gaps) -> Self {
        let mut rows = Rows::new(sentence.left.len());
        rows.reserve(sentence.right.len());
        Self {
            gaps,
            layers: Vec::new(),
            candidates: Candidates::new(sentence),
            choices: choices_by_member(sentence),
            begun: blocks_by_beginning(sentence),
            new_region: Scratch::new(rows.width()),
            new_linked: Scratch::new(rows.width()),
            union: Union::new(rows.width()),
            rows,
            work: 0,
        }
    }

    pub(super) fn layer_count(&self) -> usize {
        self.layers.len()
    }

    /// `left` must be a state of a later token than `right`.
    #[inline]
    pub(super) fn is_region(&self, right: StateId, left: StateId, penalty: usize) -> bool {
        self.rows.has(self.layers[penalty].rows[right].region, left)
    }

    /// `left` must be a state of a later token than `right`.
    #[inline]
    pub(super) fn is_linked(&self, right: StateId, left: StateId, penalty: usize) -> bool {
        self.rows.has(self.layers[penalty].rows[right].linked, left)
    }

    /// The null count of the words between two tokens, if they may all stay unlinked.
    #[inline]
    pub(super) fn gap(&self, sentence: &Sentence, from: TokenId, to: TokenId) -> Option<usize> {
        let nulls = sentence.paths.between(from, to)?;
        if nulls > 0 && self.gaps == Gaps::None {
            return None;
        }
        Some(nulls)
    }

    /// Whether `block` can be the first linked word after `from`, in a group that links to neither `from` nor `to`.
    #[inline]
    pub(super) fn group_start(
        &self,
        sentence: &Sentence,
        block: &WordBlock,
        from: TokenId,
        to: TokenId,
        penalty: usize,
    ) -> Option<GroupStart> {
        let nulls_before = self.gap(sentence, from, block.token)?;
        let penalty_left = penalty.checked_sub(nulls_before + usize::from(block.penalty))?;
        let cost = sentence.left.cost_of_ending(block.states[LEFT])?;
        if !self.is_region(block.states[RIGHT], sentence.left.end(to), penalty_left) {
            return None;
        }
        Some(GroupStart { cost, penalty_left })
    }

    /// Adds the layers that are missing, up to the one for `penalty`.
    pub(super) fn extend_to(
        &mut self,
        penalty: usize,
        sentence: &Sentence,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        while self.layers.len() <= penalty {
            self.add_layer(sentence, budget)?;
        }
        Ok(())
    }

    fn add_layer(&mut self, sentence: &Sentence, budget: &mut Budget) -> Result<(), Exhausted> {
        let penalty = self.layers.len();
        self.layers.push(Layer {
            rows: vec![NO_ROWS; sentence.right.len()],
            beyond: vec![None; sentence.left.len()],
        });
        let without_boundaries = TokenId::FIRST.next()..sentence.graph.last();
        for token in TokenId::range(without_boundaries).rev() {
            self.fill_token(sentence, token, penalty);
            budget.spend(mem::take(&mut self.work))?;
            if self.bytes(sentence) > MAX_BYTES {
                return Err(Exhausted);
            }
        }
        Ok(())
    }

    fn bytes(&self, sentence: &Sentence) -> usize {
        let state_count = sentence.left.len() + sentence.right.len();
        self.rows.bytes() + self.layers.len() * state_count * LAYER_BYTES_PER_STATE
    }

    fn fill_token(&mut self, sentence: &Sentence, token: TokenId, penalty: usize) {
        let from = first_word_after(sentence, token);
        for state in StateId::range(sentence.right.of(token)) {
            let rows = match sentence.right.get(state) {
                State::End => self.fill_end(sentence, token, penalty),
                State::Step { .. } => self.fill_step(sentence, state, penalty),
                choice => self.fill_choice(sentence.right.side.members(choice), from, penalty),
            };
            self.layers[penalty].rows[state] = rows;
        }
    }

    /// A choice can face whatever one of its members can.
    fn fill_choice(&mut self, members: &[Member], from: usize, penalty: usize) -> StateRows {
        let layer = &self.layers[penalty];
        for member in members {
            self.union
                .add(&self.rows, layer.rows[member.state].region, from);
        }
        let region = self.union.finish(&mut self.rows, from);
        for member in members {
            self.union
                .add(&self.rows, layer.rows[member.state].linked, from);
        }
        let linked = self.union.finish(&mut self.rows, from);

        let words = 2 * members.len() * (self.rows.width() - from);
        self.work += words / WORDS_PER_WORK;
        StateRows { region, linked }
    }

    /// With nothing left to satisfy on the left word, every word inside hangs from the right one, or from none.
    fn fill_end(&mut self, sentence: &Sentence, token: TokenId, penalty: usize) -> StateRows {
        self.face_other_ends(sentence, token, penalty);
        self.face_through_blocks(sentence, token, penalty);
        let from = first_word_after(sentence, token);
        StateRows {
            region: self.rows.store(&mut self.new_region, from),
            linked: EMPTY,
        }
    }

    /// Two end states bound a region if what lies between them may be linked to neither.
    fn face_other_ends(&mut self, sentence: &Sentence, token: TokenId, penalty: usize) {
        for other in TokenId::range(token.next()..sentence.graph.last().next()) {
            if self.gap(sentence, token, other) == Some(penalty)
                || self.holds_island(sentence, token, other, penalty)
            {
                mark(
                    &mut self.new_region,
                    &self.choices,
                    sentence.left.end(other),
                );
            }
        }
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
        // The island itself counts as one null link.
        let penalty_left = penalty - 1;
        for block in &sentence.blocks[sentence.blocks_between(from, to)] {
            if self
                .group_start(sentence, block, from, to, penalty_left)
                .is_some()
            {
                return true;
            }
        }
        false
    }

    /// If the end state of `token` faces the left side of a block, it faces all that the block's right side links to.
    fn face_through_blocks(&mut self, sentence: &Sentence, token: TokenId, penalty: usize) {
        let end = sentence.right.end(token);
        let blocks = &sentence.blocks[sentence.blocks_after(token)];
        for block in blocks {
            let Some(to_share) = penalty.checked_sub(block.penalty.into()) else {
                continue;
            };
            for penalty_before in 0..=to_share {
                // The row of this layer is still being made. Blocks come in order of token and add only bits
                // of later tokens, so the bit asked for is already final.
                let faces_block = if penalty_before == penalty {
                    self.new_region.has(block.states[LEFT])
                } else {
                    self.is_region(end, block.states[LEFT], penalty_before)
                };
                if faces_block {
                    let layer_after = &self.layers[to_share - penalty_before];
                    let onward = layer_after.rows[block.states[RIGHT]].linked;
                    let from = first_word_after(sentence, block.token);
                    self.rows.add_to(&mut self.new_region, onward, from);
                    self.work += self.rows.width() / WORDS_PER_WORK;
                }
            }
        }
        self.work += blocks.len() * (penalty + 1) * WORK_PER_BLOCK;
    }

    /// A step bounds a region by linking to some word inside it, whose right side then faces the far end.
    ///
    /// The penalty is shared between what lies under that link and what lies beyond it.
    fn fill_step(&mut self, sentence: &Sentence, state: StateId, penalty: usize) -> StateRows {
        let Some(step) = sentence.right.step(state) else {
            return NO_ROWS;
        };
        let token = sentence.right.owner(state);
        let in_reach = self.candidates.in_reach(sentence, token, step);
        self.work += WORK_PER_STEP + in_reach.len() * (penalty + 1) * WORK_PER_CANDIDATE;

        for penalty_under in 0..penalty {
            let linked = self.layers[penalty_under].rows[state].linked;
            self.follow_known_links(sentence, in_reach.clone(), linked, penalty - penalty_under);
        }
        self.find_links(sentence, token, step, in_reach, penalty);

        let from = first_word_after(sentence, token);
        StateRows {
            region: self.rows.store(&mut self.new_region, from),
            linked: self.rows.store(&mut self.new_linked, from),
        }
    }

    /// Goes beyond each link in `linked`, the step's row in a lower layer.
    #[inline]
    fn follow_known_links(
        &mut self,
        sentence: &Sentence,
        in_reach: Range<usize>,
        linked: Row,
        penalty_beyond: usize,
    ) {
        if linked == EMPTY {
            return;
        }
        for index in in_reach {
            let left = self.candidates.get(index).state;
            if self.rows.has(linked, left) {
                self.add_beyond(sentence, left, penalty_beyond);
            }
        }
    }

    /// Finds the links of a step that have the whole penalty under them, and goes beyond each.
    #[inline]
    fn find_links(
        &mut self,
        sentence: &Sentence,
        token: TokenId,
        step: ConnectorStep,
        in_reach: Range<usize>,
        penalty: usize,
    ) {
        let rest_faces = self.layers[penalty].rows[step.rest].region;
        // Under a link lies a region of the rest of the step or, if it is a multi-connector, of the step itself.
        // The second kind has to start from the first, in this layer or in a lower one.
        let may_link_again = step.multi && penalty > 0;
        if rest_faces == EMPTY && !may_link_again {
            return;
        }
        let slot = sentence.slot(token);
        for index in in_reach {
            let candidate = self.candidates.get(index);
            if self.encloses_region(step, rest_faces, candidate)
                && candidate.earliest_slot <= slot
                && sentence.allows(token, step.connector, sentence.left.owner(candidate.state))
            {
                mark(&mut self.new_linked, &self.choices, candidate.state);
                self.add_beyond(sentence, candidate.state, 0);
            }
        }
    }

    /// Whether a region can lie under a link from `step` to `candidate`. A multi-connector may stay, to link again.
    #[inline]
    fn encloses_region(&self, step: ConnectorStep, rest_faces: Row, candidate: Candidate) -> bool {
        self.faces_under_link(step, rest_faces, candidate.rest)
            || (candidate.multi && self.faces_under_link(step, rest_faces, candidate.state))
    }

    /// Whether what remains of `step`, once it has linked, bounds a region with `left`.
    #[inline]
    fn faces_under_link(&self, step: ConnectorStep, rest_faces: Row, left: StateId) -> bool {
        // The step's own row is still being made. Candidates come in order of token and add only bits of later
        // tokens, so the bit asked for is already final.
        self.rows.has(rest_faces, left) || (step.multi && self.new_region.has(left))
    }

    /// Having linked to the step `left`, adds to the new region row all that its word can face on its right.
    #[inline]
    fn add_beyond(&mut self, sentence: &Sentence, left: StateId, penalty: usize) {
        let from = first_word_after(sentence, sentence.left.owner(left));
        let beyond = match self.layers[penalty].beyond[left] {
            Some(known) => known,
            None => {
                let found = self.find_beyond(sentence, left, from, penalty);
                self.layers[penalty].beyond[left] = Some(found);
                found
            }
        };
        self.rows.add_to(&mut self.new_region, beyond, from);
        self.work += WORK_PER_LINK + (self.rows.width() - from) / WORDS_PER_WORK;
    }

    /// The left states that the blocks which begin with `left` can face on their right, linked or not.
    ///
    /// It does not depend on what linked to `left`, so every earlier right step shares it.
    fn find_beyond(
        &mut self,
        sentence: &Sentence,
        left: StateId,
        from: usize,
        penalty: usize,
    ) -> Row {
        for &index in self.begun.get(left.index()) {
            let block = &sentence.blocks[index as usize];
            let Some(penalty_left) = penalty.checked_sub(block.penalty.into()) else {
                continue;
            };
            let onward = self.layers[penalty_left].rows[block.states[RIGHT]];
            self.union.add(&self.rows, onward.region, from);
            self.union.add(&self.rows, onward.linked, from);
        }
        self.union.finish(&mut self.rows, from)
    }
}

/// The first 64-bit word of a row that can hold states of the tokens after `token`.
#[inline]
fn first_word_after(sentence: &Sentence, token: TokenId) -> usize {
    sentence.left.end(token.next()).index() / WORD_BITS
}

/// Sets the bit of a left step or end, and those of the choices that hold it. So a choice is tested by one bit.
#[inline]
fn mark(row: &mut Scratch, choices: &Groups<StateId>, state: StateId) {
    row.set(state);
    for &choice in choices.get(state.index()) {
        row.set(choice);
    }
}

fn choices_by_member(sentence: &Sentence) -> Groups<StateId> {
    let left = &sentence.left;
    let mut keyed = Vec::with_capacity(2 * sentence.left.len());
    for state in StateId::below(left.len()) {
        for member in left.side.members(left.get(state)) {
            keyed.push((member.state.index(), state));
        }
    }
    Groups::new(left.len(), &keyed)
}

fn blocks_by_beginning(sentence: &Sentence) -> Groups<u32> {
    let mut keyed = Vec::with_capacity(2 * sentence.left.len());
    for (index, block) in sentence.blocks.iter().enumerate() {
        for member in sentence.left.beginnings(block.states[LEFT]) {
            keyed.push((member.state.index(), index as u32));
        }
    }
    Groups::new(sentence.left.len(), &keyed)
}
