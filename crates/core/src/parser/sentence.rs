//! The pruned disjuncts of a whole sentence, in flat tables.

use super::budget::Budget;
use super::paths::Paths;
use super::prune::{LEFT, RIGHT, Survivor, prune, side_of};
use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{END, Member, Side, SideBuilder, State, StateId};
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::{TokenId, WordGraph};
use std::ops::Range;

/// Disjuncts of one reading: any list of `states[LEFT]` with any list of `states[RIGHT]`.
#[derive(Clone, Copy, Debug)]
pub struct WordBlock {
    pub token: TokenId,
    pub penalty: u8,
    pub reading: u32,
    pub states: [StateId; 2],
    pub cost: Cost,
}

/// The states on one side of every token, token after token.
pub struct States {
    pub side: Side,
    /// Where each token's states start, with its end state; and one entry more.
    starts: Vec<StateId>,
    pub owners: Vec<TokenId>,
}

impl States {
    fn new(side: Side, mut starts: Vec<StateId>) -> Self {
        starts.push(StateId::new(side.states.len()));
        let owners = starts
            .windows(2)
            .zip(TokenId::all())
            .flat_map(|(range, token)| StateId::range(range[0]..range[1]).map(move |_| token))
            .collect();
        Self {
            side,
            starts,
            owners,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.side.states.len()
    }

    #[inline]
    pub(super) fn get(&self, state: StateId) -> State {
        self.side.states[state]
    }

    #[inline]
    pub(super) fn owner(&self, state: StateId) -> TokenId {
        self.owners[state]
    }

    /// The end state of a token, which is also its first.
    #[inline]
    pub(super) fn end(&self, token: TokenId) -> StateId {
        self.starts[token]
    }

    pub fn of(&self, token: TokenId) -> Range<StateId> {
        self.starts[token]..self.starts[token.next()]
    }
}

pub struct Sentence<'g> {
    pub grammar: &'g Grammar,
    pub graph: WordGraph,
    pub(super) paths: Paths,
    pub left: States,
    pub right: States,
    /// In order of token.
    pub blocks: Vec<WordBlock>,
}

impl<'g> Sentence<'g> {
    pub fn new(
        graph: WordGraph,
        grammar: &'g Grammar,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        let paths = Paths::new(&graph);
        let survivors = prune(&graph, &paths, grammar, budget)?;
        let (mut writers, mut blocks) = (<[SideWriter; 2]>::default(), Vec::new());
        for ((token, survivors), id) in graph.tokens.iter().zip(&survivors).zip(TokenId::all()) {
            writers.iter_mut().for_each(SideWriter::start_word);
            for ((reading, survivor), index) in token.readings.iter().zip(survivors).zip(0..) {
                let empty = survivor
                    .disjuncts
                    .map_or(Some(0), |disjuncts| disjuncts.empty)
                    .filter(|_| reading.inner != [None; 2]);
                if survivor.blocks.is_empty() && empty.is_none() {
                    continue;
                }
                [LEFT, RIGHT]
                    .into_iter()
                    .for_each(|side| writers[side].copy(survivor, side, reading.inner[side]));
                let pairs = survivor
                    .blocks
                    .iter()
                    .map(|block| ([block.left, block.right], block.cost));
                let copied =
                    pairs
                        .chain(empty.map(|cost| ([END; 2], cost)))
                        .filter_map(|(states, cost)| {
                            let (left, right) = (
                                writers[LEFT].copies[states[LEFT]]?,
                                writers[RIGHT].copies[states[RIGHT]]?,
                            );
                            let cost = [left.cost, right.cost, reading.cost]
                                .into_iter()
                                .fold(cost, Cost::saturating_add);
                            Some(WordBlock {
                                token: id,
                                penalty: reading.penalty,
                                reading: index,
                                states: [left.state, right.state],
                                cost,
                            })
                        });
                let mut copied: Vec<WordBlock> = copied.collect();
                [LEFT, RIGHT]
                    .into_iter()
                    .for_each(|side| writers[side].merge(&mut copied, side));
                blocks.extend(copied);
            }
        }
        let [left, right] =
            writers.map(|writer| States::new(writer.builder.finish(), writer.starts));
        budget.spend((left.len() + right.len()) * 100)?;
        Ok(Self {
            grammar,
            graph,
            paths,
            left,
            right,
            blocks,
        })
    }

    #[inline]
    pub(super) fn slot(&self, token: TokenId) -> u16 {
        self.graph.tokens[token].slot
    }

    /// The indices of the blocks of the tokens after `token`.
    pub(super) fn blocks_after(&self, token: TokenId) -> Range<usize> {
        self.blocks.partition_point(|block| block.token <= token)..self.blocks.len()
    }
}

/// Copies surviving states. Pruning leaves many of them equal, and those become one.
#[derive(Default)]
struct SideWriter {
    builder: SideBuilder,
    starts: Vec<StateId>,
    /// What each state of the reading at hand has become.
    copies: Vec<Option<Member>>,
    members: Vec<Member>,
}

impl SideWriter {
    fn start_word(&mut self) {
        self.starts.push(self.builder.start_word());
    }

    fn copy(&mut self, survivor: &Survivor, side: usize, inner: Option<ConnectorId>) {
        let end = Member {
            state: self.starts.last().copied().unwrap_or(END),
            cost: 0,
        };
        self.copies.clear();
        self.copies.push(Some(
            inner.map_or(end, |inner| self.builder.step(inner, false, true, end)),
        ));
        let Some(table) = survivor.disjuncts.map(|disjuncts| side_of(disjuncts, side)) else {
            return;
        };
        self.copies.resize(table.states.len(), None);
        for &id in &survivor.states[side] {
            self.copies[id] = match table.states[id] {
                State::Step {
                    connector,
                    multi,
                    outermost,
                    rest,
                } => self.copies[rest]
                    .map(|rest| self.builder.step(connector, multi, outermost, rest)),
                choice => {
                    let copy = |member: &Member| {
                        self.copies[member.state].map(|copy| Member {
                            cost: copy.cost.saturating_add(member.cost),
                            ..copy
                        })
                    };
                    self.members.clear();
                    self.members
                        .extend(table.members(choice).iter().filter_map(copy));
                    self.builder.choice(&mut self.members)
                }
            };
        }
    }

    /// Joins the blocks that differ only on this side.
    fn merge(&mut self, blocks: &mut Vec<WordBlock>, side: usize) {
        blocks.sort_by_key(|block| block.states[1 - side]);
        let merged = blocks
            .chunk_by(|a, b| a.states[1 - side] == b.states[1 - side])
            .filter_map(|group| {
                let mut block = group[0];
                if group.len() > 1 {
                    self.members.clear();
                    for block in group {
                        let beginnings = self.builder.side().beginnings(block.states[side]);
                        self.members.extend(beginnings.map(|member| Member {
                            cost: member.cost.saturating_add(block.cost),
                            ..member
                        }));
                    }
                    Member {
                        state: block.states[side],
                        cost: block.cost,
                    } = self.builder.choice(&mut self.members)?;
                }
                Some(block)
            });
        *blocks = merged.collect();
    }
}
