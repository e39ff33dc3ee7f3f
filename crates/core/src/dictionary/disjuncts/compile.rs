//! From an expression to its blocks of disjuncts, under a cost cut-off.

pub use super::automaton::TooComplex;
use super::automaton::{Automata, Edge, NodeId, Outcome, STOP, Set, TURN};
use super::{Block, Disjuncts, END, Member, SideBuilder};
use crate::cost::{self, Cost};
use crate::dictionary::connector::{ConnectorId, Direction};
use crate::dictionary::expression::{ExpressionId, Expressions, Node, Operator};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The work allowed for one expression. The largest English one needs a few per cent of it.
const MAX_WORK: usize = 8_000_000;
/// Results kept for later expressions are dropped at this size.
const MAX_KEPT: usize = 1_000_000;

#[derive(Clone, Copy)]
pub enum CutOff {
    /// Limits the costliest operand of every "and", as release 5.12.0 does.
    Gauge(Cost),
    WholeCost(Cost),
}

/// Remembers the parts that expressions share.
#[derive(Default)]
pub struct DisjunctCompiler {
    automata: Automata,
    sets: FxHashMap<(ExpressionId, Cost), Option<Set>>,
}

impl DisjunctCompiler {
    pub fn compile(
        &mut self,
        expressions: &Expressions,
        tag_costs: &[Cost],
        id: ExpressionId,
        cut_off: CutOff,
    ) -> Outcome<Disjuncts> {
        if self.automata.size() > MAX_KEPT {
            *self = Self::default();
        }
        self.automata.work_left = MAX_WORK;
        let set = match cut_off {
            CutOff::Gauge(limit) => self.set(expressions, tag_costs, id, limit)?,
            // Negative costs elsewhere in a disjunct can pay for a part that is over the limit.
            CutOff::WholeCost(limit) => {
                match self.set(
                    expressions,
                    tag_costs,
                    id,
                    limit.saturating_add(100 * cost::UNIT),
                )? {
                    Some(set) => self.automata.within(set, limit)?,
                    None => None,
                }
            }
        };
        Splitter::new(&mut self.automata).split(set)
    }

    /// The choices of `id` whose gauge is at most `allowance`.
    fn set(
        &mut self,
        expressions: &Expressions,
        tag_costs: &[Cost],
        id: ExpressionId,
        allowance: Cost,
    ) -> Outcome<Option<Set>> {
        if let Some(&known) = self.sets.get(&(id, allowance)) {
            return Ok(known);
        }
        self.automata.spend(8)?;
        let mut costly = |cost: Cost, inner: ExpressionId| {
            Ok(self
                .set(
                    expressions,
                    tag_costs,
                    inner,
                    allowance.saturating_sub(cost),
                )?
                .map(|set| set.dearer(cost)))
        };
        let set = match expressions.node(id) {
            Node::Costly { cost, inner } => costly(cost, inner)?,
            Node::Tagged { tag, inner } => costly(tag_costs[tag as usize], inner)?,
            Node::Connector { .. }
            | Node::Operation {
                operator: Operator::And,
                ..
            } if allowance < 0 => None,
            Node::Connector {
                id,
                direction,
                multi,
            } => {
                let symbol = id.index() as u32 * 2 + u32::from(multi);
                Some(self.automata.string(&if direction == Direction::Left {
                    [symbol, TURN, STOP]
                } else {
                    [TURN, symbol, STOP]
                })?)
            }
            Node::Operation { operator, .. } => {
                let parts = expressions
                    .parts(id)
                    .iter()
                    .map(|&part| self.set(expressions, tag_costs, part, allowance));
                let parts = parts.collect::<Outcome<Vec<_>>>()?;
                match operator {
                    Operator::Or => self.union(&parts)?,
                    Operator::And => self.product(&parts)?,
                }
            }
        };
        self.sets.insert((id, allowance), set);
        Ok(set)
    }

    fn union(&mut self, parts: &[Option<Set>]) -> Outcome<Option<Set>> {
        if parts.len() < 2 {
            return Ok(parts.first().copied().flatten());
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        match (self.union(first)?, self.union(second)?) {
            (Some(a), Some(b)) => self.automata.union(a, b).map(Some),
            (a, b) => Ok(a.or(b)),
        }
    }

    fn product(&mut self, parts: &[Option<Set>]) -> Outcome<Option<Set>> {
        let Some(parts) = parts.iter().copied().collect::<Option<Vec<Set>>>() else {
            return Ok(None);
        };
        let nothing = self.automata.string(&[TURN, STOP])?;
        parts
            .into_iter()
            .try_fold(nothing, |near, far| self.automata.product(near, far))
            .map(Some)
    }
}

/// For each set of right lists, the left lists that lead to it. Sorted by the former.
type LeftsByRight = Rc<[(NodeId, Set)]>;

/// Cuts an automaton at its turns.
struct Splitter<'a> {
    automata: &'a mut Automata,
    lefts: FxHashMap<NodeId, LeftsByRight>,
}

impl<'a> Splitter<'a> {
    fn new(automata: &'a mut Automata) -> Self {
        Self {
            automata,
            lefts: FxHashMap::default(),
        }
    }

    fn split(mut self, set: Option<Set>) -> Outcome<Disjuncts> {
        let (set, empty) = match set {
            Some(set) => self.without_empty(set, &[TURN, STOP])?,
            None => (None, None),
        };
        let (mut left, mut right, mut blocks) = (SideWriter::new(), SideWriter::new(), Vec::new());
        if let Some(set) = set {
            for &(right_node, left_set) in self.lefts_by_right(set.node)?.iter() {
                let (l, r) = (
                    left.state(self.automata, left_set.node, true),
                    right.state(self.automata, right_node, true),
                );
                blocks.push(Block {
                    left: l.state,
                    right: r.state,
                    cost: set.cost.saturating_add(left_set.cost),
                });
            }
        }
        Ok(Disjuncts {
            left: left.builder.finish(),
            right: right.builder.finish(),
            blocks,
            empty,
        })
    }

    /// The set without the string `path`, and that string's cost.
    fn without_empty(&mut self, set: Set, path: &[u32]) -> Outcome<(Option<Set>, Option<Cost>)> {
        let Some((&symbol, rest)) = path.split_first() else {
            return Ok((None, Some(set.cost)));
        };
        let mut edges = self.automata.edges(set.node).to_vec();
        let Some(edge) = edges.pop_if(|edge| edge.symbol == symbol) else {
            return Ok((Some(set), None));
        };
        let (remainder, cost) = self.without_empty(edge.to, rest)?;
        edges.extend(remainder.map(|to| Edge { symbol, to }));
        let kept = if edges.is_empty() {
            None
        } else {
            Some(self.automata.node(&edges)?.dearer(set.cost))
        };
        Ok((kept, cost.map(|cost| cost.saturating_add(set.cost))))
    }

    fn lefts_by_right(&mut self, node: NodeId) -> Outcome<LeftsByRight> {
        if let Some(known) = self.lefts.get(&node) {
            return Ok(known.clone());
        }
        let mut edges_by_right: Vec<(NodeId, Edge)> = Vec::new();
        for at in 0..self.automata.edges(node).len() {
            let Edge { symbol, to } = self.automata.edges(node)[at];
            if symbol == TURN {
                edges_by_right.push((
                    to.node,
                    Edge {
                        symbol: STOP,
                        to: self.automata.node(&[])?.dearer(to.cost),
                    },
                ));
            } else {
                let below = self.lefts_by_right(to.node)?;
                self.automata.spend(below.len())?;
                edges_by_right.extend(below.iter().map(|&(right, left)| {
                    (
                        right,
                        Edge {
                            symbol,
                            to: left.dearer(to.cost),
                        },
                    )
                }));
            }
        }
        edges_by_right.sort_by_key(|&(right, _)| right);
        let (mut lefts, mut edges) = (Vec::new(), Vec::new());
        for group in edges_by_right.chunk_by(|a, b| a.0 == b.0) {
            edges.clear();
            edges.extend(group.iter().map(|&(_, edge)| edge));
            lefts.push((group[0].0, self.automata.node(&edges)?));
        }
        Ok(self.lefts.entry(node).or_insert(lefts.into()).clone())
    }
}

/// Copies automata of connector lists into a side.
struct SideWriter {
    builder: SideBuilder,
    written: FxHashMap<(NodeId, bool), Member>,
}

impl SideWriter {
    fn new() -> Self {
        let mut builder = SideBuilder::default();
        builder.start_word();
        Self {
            builder,
            written: FxHashMap::default(),
        }
    }

    fn state(&mut self, automata: &Automata, node: NodeId, outermost: bool) -> Member {
        if let Some(&known) = self.written.get(&(node, outermost)) {
            return known;
        }
        let member = |&Edge { symbol, to }: &Edge| {
            if symbol == STOP {
                return Member {
                    state: END,
                    cost: to.cost,
                };
            }
            let rest = Member {
                cost: to.cost,
                ..self.state(automata, to.node, false)
            };
            self.builder.step(
                ConnectorId::new(symbol as usize / 2),
                symbol % 2 == 1,
                outermost,
                rest,
            )
        };
        let mut members: Vec<Member> = automata.edges(node).iter().map(member).collect();
        let state = self.builder.choice(&mut members).unwrap_or(Member {
            state: END,
            cost: 0,
        });
        self.written.insert((node, outermost), state);
        state
    }
}
