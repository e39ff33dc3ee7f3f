//! Drops the states of each word whose connectors no other word can answer.
//!
//! Nothing here depends on the null count, so one pruning serves them all.

use super::budget::Budget;
use super::paths::Paths;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::disjuncts::{Block, Disjuncts, END, Side, State, StateId};
use crate::dictionary::grammar::Grammar;
use crate::failure::Failure;
use crate::tokenizer::{TokenId, WordGraph};

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// What is left of one reading.
pub(super) struct Survivor<'g> {
    /// Absent for a reading without an expression.
    pub disjuncts: Option<&'g Disjuncts>,
    pub blocks: Vec<Block>,
    /// For each side, the states still in use, in order.
    pub states: [Vec<StateId>; 2],
}

pub(super) fn side_of(disjuncts: &Disjuncts, side: usize) -> &Side {
    if side == LEFT {
        &disjuncts.left
    } else {
        &disjuncts.right
    }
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
        let whole = token.readings.iter().map(|reading| {
            let too_complex = |_| {
                Failure::refused(format!(
                    "too complex: `{}` has more disjuncts than can be compiled",
                    reading.entry
                ))
            };
            let disjuncts = reading
                .expression
                .map(|id| grammar.disjuncts(id))
                .transpose()
                .map_err(too_complex)?;
            let states = [LEFT, RIGHT].map(|side| {
                disjuncts.map_or(Vec::new(), |d| {
                    StateId::range(END.next()..StateId::new(side_of(d, side).states.len()))
                        .collect()
                })
            });
            Ok(Survivor {
                disjuncts,
                blocks: disjuncts.map_or(Vec::new(), |d| d.blocks.clone()),
                states,
            })
        });
        survivors.push(whole.collect::<Result<Vec<_>, Failure>>()?);
    }
    let mut pruner = Pruner::new(graph, paths, grammar);
    // The first sweep knows only the words on the left; each later one knows both sides.
    let mut sides = &[LEFT][..];
    for sweep in 0.. {
        let mut changed = false;
        for at in 0..graph.tokens.len() {
            let token = if sweep % 2 == 0 {
                TokenId::new(at)
            } else {
                TokenId::new(graph.last().index() - at)
            };
            changed |= pruner.restrict(token, &mut survivors[token], sides);
        }
        budget.spend(std::mem::take(&mut pruner.work))?;
        sides = &[LEFT, RIGHT];
        if !changed && sweep > 0 {
            break;
        }
    }
    Ok(survivors)
}

/// Connector sets are bit sets. Each side of a token offers two: its outermost connectors, then all of them.
struct Pruner<'a> {
    graph: &'a WordGraph,
    paths: &'a Paths,
    grammar: &'a Grammar,
    /// The 64-bit words in one set.
    width: usize,
    offers: [Vec<u64>; 2],
    /// The distinct length limits, rising, each with the connectors that have at least that limit.
    reaches: Vec<(u16, Vec<u64>)>,
    /// For each limit, what is offered within it to the side being restricted.
    in_reach: Vec<u64>,
    /// For each side of each token, `in_reach` when the side was last restricted, as a count of bits.
    last_seen: Vec<[u32; 2]>,
    /// For each connector, as an inner and as an outermost one: unknown, unanswered or answered.
    verdicts: Vec<Option<bool>>,
    alive: [Vec<bool>; 2],
    used: Vec<bool>,
    work: usize,
}

impl<'a> Pruner<'a> {
    fn new(graph: &'a WordGraph, paths: &'a Paths, grammar: &'a Grammar) -> Self {
        let width = grammar.connector_count().div_ceil(64);
        let mut reaches: Vec<(u16, Vec<u64>)> = Vec::new();
        for (id, &limit) in grammar.limits.iter().enumerate() {
            let at = reaches
                .binary_search_by_key(&limit, |reach| reach.0)
                .unwrap_or_else(|at| {
                    reaches.insert(
                        at,
                        (
                            limit,
                            reaches
                                .get(at)
                                .map_or(vec![0; width], |longer| longer.1.clone()),
                        ),
                    );
                    at
                });
            reaches[..=at]
                .iter_mut()
                .for_each(|reach| reach.1[id / 64] |= 1 << (id % 64));
        }
        Self {
            graph,
            paths,
            grammar,
            width,
            offers: [(); 2].map(|()| vec![0; graph.tokens.len() * 2 * width]),
            in_reach: vec![0; reaches.len() * 2 * width],
            reaches,
            last_seen: vec![[u32::MAX; 2]; graph.tokens.len()],
            verdicts: vec![None; grammar.connector_count() * 2],
            alive: Default::default(),
            used: Vec::new(),
            work: 0,
        }
    }

    /// Returns whether anything was dropped.
    fn restrict(&mut self, token: TokenId, survivors: &mut [Survivor], sides: &[usize]) -> bool {
        let (mut changed, first_visit) = (false, self.last_seen[token][LEFT] == u32::MAX);
        for &side in sides {
            let offered = self.gather_offers(token, side);
            if std::mem::replace(&mut self.last_seen[token][side], offered) == offered {
                continue;
            }
            self.verdicts.fill(None);
            for survivor in survivors.iter_mut() {
                changed |= self.restrict_side(survivor, side);
            }
        }
        if changed || first_visit {
            self.publish_offers(token, survivors);
        }
        changed
    }

    fn gather_offers(&mut self, token: TokenId, side: usize) -> u32 {
        let (tokens, width) = (&self.graph.tokens, self.width);
        self.in_reach.fill(0);
        let others = if side == LEFT {
            TokenId::FIRST..token
        } else {
            token.next()..TokenId::new(tokens.len())
        };
        for other in TokenId::range(others) {
            let distance = tokens[token].slot.abs_diff(tokens[other].slot);
            let nearest = self.reaches.partition_point(|reach| reach.0 < distance);
            let on_one_path = self
                .paths
                .between(token.min(other), token.max(other))
                .is_some();
            let Some((_, long_enough)) = self.reaches.get(nearest).filter(|_| on_one_path) else {
                continue;
            };
            for set in 0..2 {
                let offered = &self.offers[1 - side][(other.index() * 2 + set) * width..][..width];
                let gathered = &mut self.in_reach[(nearest * 2 + set) * width..][..width];
                gathered
                    .iter_mut()
                    .zip(offered)
                    .zip(long_enough)
                    .for_each(|((to, offered), long_enough)| *to |= offered & long_enough);
            }
        }
        for at in 2 * width..self.in_reach.len() {
            self.in_reach[at] |= self.in_reach[at - 2 * width];
        }
        self.work += tokens.len() * width / 4;
        self.in_reach.iter().map(|word| word.count_ones()).sum()
    }

    /// Two connectors that both have farther ones on their words cannot link.
    #[inline]
    fn is_answered(&mut self, connector: ConnectorId, outermost: bool) -> bool {
        *self.verdicts[connector.index() * 2 + usize::from(outermost)].get_or_insert_with(|| {
            let reach = self
                .reaches
                .partition_point(|reach| reach.0 < self.grammar.limit(connector));
            let offered =
                &self.in_reach[(reach * 2 + usize::from(outermost)) * self.width..][..self.width];
            self.grammar
                .partners(&connector)
                .iter()
                .any(|&partner| offered[partner.index() / 64] >> (partner.index() % 64) & 1 == 1)
        })
    }

    fn restrict_side(&mut self, survivor: &mut Survivor, side: usize) -> bool {
        let Some(disjuncts) = survivor.disjuncts.filter(|_| !survivor.blocks.is_empty()) else {
            return false;
        };
        let table = side_of(disjuncts, side);
        let mut alive = std::mem::take(&mut self.alive[side]);
        reset(&mut alive, table.states.len());
        alive[END] = true;
        let before = (survivor.states[side].len(), survivor.blocks.len());
        survivor.states[side].retain(|&id| {
            alive[id] = match table.states[id] {
                State::Step {
                    connector,
                    outermost,
                    rest,
                    ..
                } => alive[rest] && self.is_answered(connector, outermost),
                choice => table
                    .members(choice)
                    .iter()
                    .any(|member| alive[member.state]),
            };
            alive[id]
        });
        self.work += before.0 * 8;
        let top = |block: &Block, side: usize| {
            if side == LEFT {
                block.left
            } else {
                block.right
            }
        };
        survivor.blocks.retain(|block| alive[top(block, side)]);
        self.alive[side] = alive;
        if survivor.states[side].len() == before.0 {
            return false;
        }
        for side in [LEFT, RIGHT]
            .into_iter()
            .filter(|&other| other == side || survivor.blocks.len() < before.1)
        {
            self.keep_used(
                side_of(disjuncts, side),
                survivor.blocks.iter().map(|block| top(block, side)),
                &mut survivor.states[side],
            );
        }
        true
    }

    /// Keeps the states that some block leads to.
    fn keep_used(
        &mut self,
        table: &Side,
        tops: impl Iterator<Item = StateId>,
        states: &mut Vec<StateId>,
    ) {
        let used = &mut self.used;
        reset(used, table.states.len());
        tops.for_each(|top| used[top] = true);
        for &id in states.iter().rev() {
            match table.states[id] {
                _ if !used[id] => {}
                State::Step { rest, .. } => used[rest] = true,
                choice => table
                    .members(choice)
                    .iter()
                    .for_each(|member| used[member.state] = true),
            }
        }
        states.retain(|&id| used[id]);
    }

    fn publish_offers(&mut self, token: TokenId, survivors: &[Survivor]) {
        let width = self.width;
        for side in [LEFT, RIGHT] {
            let (outermost_set, whole_set) =
                self.offers[side][token.index() * 2 * width..][..2 * width].split_at_mut(width);
            outermost_set.fill(0);
            whole_set.fill(0);
            let mut offer = |connector: ConnectorId, outermost: bool| {
                whole_set[connector.index() / 64] |= 1 << (connector.index() % 64);
                outermost_set[connector.index() / 64] |=
                    u64::from(outermost) << (connector.index() % 64);
            };
            for (survivor, reading) in survivors.iter().zip(&self.graph.tokens[token].readings) {
                if let Some(inner) =
                    reading.inner[side].filter(|&inner| self.grammar.connector(inner).is_some())
                {
                    offer(inner, true);
                }
                let Some(disjuncts) = survivor.disjuncts else {
                    continue;
                };
                for &id in &survivor.states[side] {
                    if let State::Step {
                        connector,
                        outermost,
                        ..
                    } = side_of(disjuncts, side).states[id]
                    {
                        offer(connector, outermost);
                    }
                }
            }
        }
    }
}

fn reset(flags: &mut Vec<bool>, length: usize) {
    flags.clear();
    flags.resize(length, false);
}
