//! Copies what survives pruning from the grammar's tables into the sentence's.
//!
//! Pruning leaves many states equal that were not, and those become one. The chart has a row or a bit for each
//! state, so this makes it much smaller.

use super::states::{LEFT, RIGHT, States, WordBlock, opposite};
use super::survivor::Survivor;
use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{Block, END, Member, SideBuilder, State, StateId};
use crate::dictionary::grammar::Wire;
use crate::tokenizer::{Reading, TokenId};

#[derive(Default)]
pub(super) struct Writer {
    sides: [SideWriter; 2],
    blocks: Vec<WordBlock>,
    /// A buffer for those of one reading.
    new_blocks: Vec<WordBlock>,
}

impl Writer {
    /// For a sentence of this many tokens.
    pub(super) fn new(tokens: usize) -> Self {
        let mut writer = Self::default();
        writer.blocks.reserve(6 * tokens);
        for side in &mut writer.sides {
            side.builder.reserve(20 * tokens);
        }
        writer
    }

    /// Adds the next token, given what survives of each of its readings.
    pub(super) fn add_token(
        &mut self,
        token: TokenId,
        readings: &[Reading],
        survivors: &[Survivor],
    ) {
        for side in &mut self.sides {
            side.start_word();
        }
        for (index, reading) in readings.iter().enumerate() {
            self.add_reading(token, index as u32, reading, &survivors[index]);
        }
    }

    /// The states of each side, and the blocks.
    pub(super) fn finish(self) -> ([States; 2], Vec<WordBlock>) {
        (self.sides.map(SideWriter::finish), self.blocks)
    }

    fn add_reading(&mut self, token: TokenId, index: u32, reading: &Reading, survivor: &Survivor) {
        let inner_only = inner_only_block(reading, survivor);
        if survivor.blocks.is_empty() && inner_only.is_none() {
            return;
        }
        for side in [LEFT, RIGHT] {
            self.sides[side].copy_states(survivor, side, reading.inner[side]);
        }

        let blocks = &mut self.new_blocks;
        for block in survivor.blocks.iter().chain(&inner_only) {
            let left = self.sides[LEFT].copies[block.left];
            let right = self.sides[RIGHT].copies[block.right];
            let cost = block
                .cost
                .saturating_add(left.cost)
                .saturating_add(right.cost);
            blocks.push(WordBlock {
                token,
                penalty: reading.penalty,
                reading: index,
                states: [left.state, right.state],
                cost: cost.saturating_add(reading.cost),
            });
        }

        for side in [LEFT, RIGHT] {
            self.sides[side].merge(blocks, side);
        }
        self.blocks.append(blocks);
    }
}

/// The block in which a reading uses its inner connectors and nothing of its expression, if it may.
fn inner_only_block(reading: &Reading, survivor: &Survivor) -> Option<Block> {
    if reading.inner == [None, None] {
        return None;
    }
    let cost = match survivor.expression {
        Some(wired) => wired.disjuncts.empty?,
        None => 0,
    };
    Some(Block {
        left: END,
        right: END,
        cost,
    })
}

/// Writes the states of one side.
#[derive(Default)]
struct SideWriter {
    builder: SideBuilder,
    /// The end state of each token so far.
    starts: Vec<StateId>,
    /// For each state of the reading at hand that survives, its copy and the cost that was taken out of it. The
    /// other places hold what earlier readings left there.
    copies: Vec<Member>,
    /// A buffer for the members of one choice.
    members: Vec<Member>,
}

impl SideWriter {
    fn start_word(&mut self) {
        self.starts.push(self.builder.start_word());
    }

    fn finish(self) -> States {
        States::new(self.builder.finish(), self.starts)
    }

    /// Copies the surviving states of one reading, and fills `copies`.
    fn copy_states(&mut self, survivor: &Survivor, side: usize, inner: Option<ConnectorId>) {
        let end = self.copy_end(inner);
        let table = survivor.table(side);
        let state_count = table.map_or(1, |table| table.states.len());
        if self.copies.len() < state_count {
            self.copies.resize(state_count, end);
        }
        self.copies[END] = end;

        let Some(table) = table else {
            return;
        };
        // A state refers only to earlier ones, and those are copied by now.
        for wires in survivor.wires[side].chunk_by(|a, b| a.state == b.state) {
            let id = wires[0].state;
            self.copies[id] = match table.states[id] {
                State::Step {
                    connector,
                    multi,
                    outermost,
                    rest,
                } => self
                    .builder
                    .step(connector, multi, outermost, self.copies[rest]),
                _ => self.copy_choice(wires).unwrap_or(end),
            };
        }
    }

    /// What every list of a reading ends in. An inner connector is nearest to the word, so it goes here.
    fn copy_end(&mut self, inner: Option<ConnectorId>) -> Member {
        let end = Member {
            state: self.starts.last().copied().unwrap_or(END),
            cost: 0,
        };
        let Some(connector) = inner else {
            return end;
        };
        let multi = false;
        // It is outermost in some lists only. To say so of all is safe, since the mark only lifts a restriction.
        let outermost = true;
        self.builder.step(connector, multi, outermost, end)
    }

    fn copy_choice(&mut self, wires: &[Wire]) -> Option<Member> {
        self.members.clear();
        for wire in wires {
            self.members
                .push(dearer(self.copies[wire.source], wire.cost));
        }
        self.builder.choice(&mut self.members)
    }

    /// Joins the blocks that differ only on this side.
    fn merge(&mut self, blocks: &mut Vec<WordBlock>, side: usize) {
        if blocks.len() < 2 {
            return;
        }
        let other = opposite(side);
        blocks.sort_by_key(|block| block.states[other]);
        // The merged blocks go after the others, which are then taken out.
        let unmerged = blocks.len();
        let mut first = 0;
        while first < unmerged {
            let mut block = blocks[first];
            let later = &blocks[first..unmerged];
            let count = later
                .iter()
                .take_while(|next| next.states[other] == block.states[other])
                .count();
            if count > 1
                && let Some(choice) = self.choice_among(&later[..count], side)
            {
                block.states[side] = choice.state;
                block.cost = choice.cost;
            }
            blocks.push(block);
            first += count;
        }
        blocks.drain(..unmerged);
    }

    /// One state for all that the blocks have on this side, with their costs moved into it.
    fn choice_among(&mut self, blocks: &[WordBlock], side: usize) -> Option<Member> {
        self.members.clear();
        for block in blocks {
            for member in self.builder.side().beginnings(block.states[side]) {
                self.members.push(dearer(member, block.cost));
            }
        }
        self.builder.choice(&mut self.members)
    }
}

#[inline]
fn dearer(member: Member, extra: Cost) -> Member {
    Member {
        state: member.state,
        cost: member.cost.saturating_add(extra),
    }
}
