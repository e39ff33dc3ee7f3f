//! What pruning leaves of one reading.

use super::states::{LEFT, RIGHT};
use crate::bits;
use crate::dictionary::disjuncts::{Block, END, Side, StateId};
use crate::dictionary::grammar::{Grammar, Wire, Wired};
use crate::failure::Failure;
use crate::tokenizer::Reading;
use std::borrow::Cow;

#[derive(Default)]
pub(super) struct Survivor<'g> {
    /// Absent for a reading without an expression.
    pub expression: Option<&'g Wired>,
    pub blocks: Cow<'g, [Block]>,
    /// For each side, the wires of the states that are still in use. The end state has none, and is never dropped.
    pub wires: [Cow<'g, [Wire]>; 2],
}

/// Buffers that serve one reading after another.
#[derive(Default)]
pub(super) struct PruningBuffers {
    /// For each state on one side.
    marks: Vec<bool>,
    wires: [Vec<Wire>; 2],
    blocks: Vec<Block>,
}

impl<'g> Survivor<'g> {
    /// A reading before any pruning.
    pub(super) fn whole(reading: &Reading, grammar: &'g Grammar) -> Result<Self, Failure> {
        let Some(expression) = reading.expression else {
            return Ok(Self::default());
        };
        let Ok(wired) = grammar.wired(expression) else {
            return Err(Failure::refused(format!(
                "too complex: `{}` has more disjuncts than can be compiled",
                reading.entry
            )));
        };
        Ok(Self {
            expression: Some(wired),
            blocks: Cow::Borrowed(&wired.disjuncts.blocks),
            wires: wired
                .sides
                .each_ref()
                .map(|side| Cow::Borrowed(&side.wires[..])),
        })
    }

    /// The grammar's table of the states on one side.
    #[inline]
    pub(super) fn table(&self, side: usize) -> Option<&'g Side> {
        let disjuncts = &self.expression?.disjuncts;
        if side == LEFT {
            Some(&disjuncts.left)
        } else {
            Some(&disjuncts.right)
        }
    }

    pub(super) fn wire_count(&self) -> usize {
        self.wires[LEFT].len() + self.wires[RIGHT].len()
    }

    /// Keeps the disjuncts whose needs are all in `answered`, which has a set for each side.
    pub(super) fn restrict(&mut self, answered: [&[u64]; 2], buffers: &mut PruningBuffers) {
        let Some(wired) = self.expression else {
            return;
        };
        if self.blocks.is_empty() {
            return;
        }
        let state_counts = [
            wired.disjuncts.left.states.len(),
            wired.disjuncts.right.states.len(),
        ];
        buffers.blocks.clear();
        buffers.blocks.extend_from_slice(&self.blocks);

        let mut live_counts = [0; 2];
        for side in [LEFT, RIGHT] {
            let alive = cleared(&mut buffers.marks, state_counts[side]);
            live_counts[side] = keep_alive(
                &self.wires[side],
                answered[side],
                alive,
                &mut buffers.wires[side],
            );
            keep_blocks(&mut buffers.blocks, side, alive);
            if buffers.blocks.is_empty() {
                self.blocks = Cow::default();
                self.wires = Default::default();
                return;
            }
        }
        if live_counts[LEFT] + live_counts[RIGHT] == self.wire_count() {
            return;
        }

        for side in [LEFT, RIGHT] {
            let used = cleared(&mut buffers.marks, state_counts[side]);
            for block in &buffers.blocks {
                used[state_of(block, side)] = true;
            }
            let kept = keep_used(&mut buffers.wires[side][..live_counts[side]], used);
            replace(&mut self.wires[side], kept);
        }
        replace(&mut self.blocks, &buffers.blocks);
    }
}

// The three loops below write each item whether it is kept or not, and only then move on. Which are kept cannot be
// predicted, so a branch would cost several times as much.

/// Marks the states that spell a list whose connectors are all answered. Puts their wires at the start of `kept`, and
/// returns how many those are.
fn keep_alive(wires: &[Wire], answered: &[u64], alive: &mut [bool], kept: &mut Vec<Wire>) -> usize {
    if kept.len() < wires.len() {
        kept.resize(wires.len(), Wire::default());
    }
    let kept = kept.as_mut_slice();
    alive[END] = true;
    let mut count = 0;
    for wire in wires {
        let is_live = alive[wire.source] & bits::contains(answered, wire.need.index());
        alive[wire.state] |= is_live;
        kept[count] = *wire;
        count += usize::from(is_live);
    }
    count
}

fn keep_blocks(blocks: &mut Vec<Block>, side: usize, alive: &[bool]) {
    let mut count = 0;
    for index in 0..blocks.len() {
        let block = blocks[index];
        blocks[count] = block;
        count += usize::from(alive[state_of(&block, side)]);
    }
    blocks.truncate(count);
}

/// The wires of the states that are marked as used, and of those that they lead to.
fn keep_used<'w>(wires: &'w mut [Wire], used: &mut [bool]) -> &'w [Wire] {
    let mut first_kept = wires.len();
    for index in (0..wires.len()).rev() {
        let wire = wires[index];
        let is_used = used[wire.state];
        used[wire.source] |= is_used;
        wires[first_kept - 1] = wire;
        first_kept -= usize::from(is_used);
    }
    &wires[first_kept..]
}

fn replace<T: Copy>(list: &mut Cow<[T]>, items: &[T]) {
    match list {
        Cow::Borrowed(_) => *list = Cow::Owned(items.to_vec()),
        Cow::Owned(own) => {
            own.clear();
            own.extend_from_slice(items);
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
