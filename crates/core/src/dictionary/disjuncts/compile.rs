//! From an expression to its disjuncts, under a cost cut-off.

use super::automaton::{Automata, Outcome, Set};
use super::split::split_into_blocks;
use super::symbol::{NO_CONNECTORS, Symbol};
use super::table::Disjuncts;
use crate::cost::{self, Cost};
use crate::dictionary::connector::Direction;
use crate::dictionary::expression::{ExpressionId, Expressions, Node, Operator};
use rustc_hash::FxHashMap;

/// The work allowed for one expression. The largest English one needs a few per cent of it.
const MAX_WORK: usize = 8_000_000;
/// The work of visiting one part of an expression, where storing one edge is 1.
const WORK_PER_PART: usize = 8;
/// Results kept for later expressions are dropped at this size.
const MAX_KEPT: usize = 1_000_000;
/// How far a part's gauge may pass a limit on the whole cost, since negative costs elsewhere in the
/// disjunct can pay for it. It is far too little for a part that the dialect has turned off.
const NEGATIVE_COST_MARGIN: Cost = 100 * cost::UNIT;

/// Which disjuncts are too costly to keep.
#[derive(Clone, Copy)]
pub(crate) enum CutOff {
    /// Limits a disjunct's gauge, as release 5.12.0 does. Brackets add to the gauge as to the cost,
    /// but an "and" has the gauge of its costliest operand, or 0 if that is more. So `[[A+]] & [[B+]]`
    /// has cost 4 and gauge 2.
    Gauge(Cost),
    /// Limits its cost, as later releases do.
    WholeCost(Cost),
}

/// An expression, without the disjuncts whose gauge is over `allowance`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    id: ExpressionId,
    allowance: Cost,
}

/// Remembers the parts that expressions share, so that a macro is compiled once for all its words.
///
/// It must always be given the same expressions and tag costs, and must not be used after it fails.
#[derive(Default)]
pub(crate) struct DisjunctCompiler {
    automata: Automata,
    parts: FxHashMap<Part, Option<Set>>,
    /// Whether the order of an expression's blocks is the same whatever was compiled before it.
    steady: bool,
}

impl DisjunctCompiler {
    pub(crate) fn new(steady: bool) -> Self {
        Self {
            steady,
            ..Self::default()
        }
    }

    pub(crate) fn compile(
        &mut self,
        expressions: &Expressions,
        tag_costs: &[Cost],
        id: ExpressionId,
        cut_off: CutOff,
    ) -> Outcome<Disjuncts> {
        if self.automata.size() > MAX_KEPT {
            *self = Self::new(self.steady);
        }
        self.automata.allow(MAX_WORK);
        let mut evaluator = Evaluator {
            expressions,
            tag_costs,
            automata: &mut self.automata,
            known: &mut self.parts,
        };
        match evaluator.under_cut_off(id, cut_off)? {
            Some(set) => split_into_blocks(&mut self.automata, set, self.steady),
            None => Ok(Disjuncts::none()),
        }
    }
}

/// Its methods return `None` where no disjunct is left.
struct Evaluator<'a> {
    expressions: &'a Expressions,
    tag_costs: &'a [Cost],
    automata: &'a mut Automata,
    known: &'a mut FxHashMap<Part, Option<Set>>,
}

impl Evaluator<'_> {
    fn under_cut_off(&mut self, id: ExpressionId, cut_off: CutOff) -> Outcome<Option<Set>> {
        match cut_off {
            CutOff::Gauge(limit) => self.set(id, limit),
            CutOff::WholeCost(limit) => {
                let allowance = limit.saturating_add(NEGATIVE_COST_MARGIN);
                let Some(set) = self.set(id, allowance)? else {
                    return Ok(None);
                };
                self.automata.within(set, limit)
            }
        }
    }

    /// The disjuncts of `id` whose gauge is at most `allowance`.
    ///
    /// No gauge is ever stored. An "and" is within an allowance exactly when each operand is, so the
    /// allowance is handed down, and brackets take their cost out of it on the way.
    fn set(&mut self, id: ExpressionId, allowance: Cost) -> Outcome<Option<Set>> {
        let part = Part { id, allowance };
        if let Some(&known) = self.known.get(&part) {
            return Ok(known);
        }
        self.automata.spend(WORK_PER_PART)?;
        let set = self.evaluate(id, allowance)?;
        self.known.insert(part, set);
        Ok(set)
    }

    fn evaluate(&mut self, id: ExpressionId, allowance: Cost) -> Outcome<Option<Set>> {
        // A negative allowance rules out a connector or an "and", whose gauge is at least 0. Under
        // anything else, brackets with a negative cost may yet restore it.
        let is_overdrawn = allowance < 0;
        match self.expressions.node(id) {
            Node::Costly { cost, inner } => self.bracketed(inner, cost, allowance),
            Node::Tagged { tag, inner } => {
                self.bracketed(inner, self.tag_costs[tag as usize], allowance)
            }
            Node::Connector {
                id,
                direction,
                multi,
            } => {
                if is_overdrawn {
                    return Ok(None);
                }
                let symbol = Symbol::of_connector(id, multi);
                let string = match direction {
                    Direction::Left => [symbol, Symbol::TURN, Symbol::STOP],
                    Direction::Right => [Symbol::TURN, symbol, Symbol::STOP],
                };
                Ok(Some(self.automata.string(&string)?))
            }
            Node::Operation {
                operator: Operator::And,
                ..
            } => {
                if is_overdrawn {
                    return Ok(None);
                }
                let operands = self.operands(id, allowance)?;
                self.product(&operands)
            }
            Node::Operation {
                operator: Operator::Or,
                ..
            } => {
                let operands = self.operands(id, allowance)?;
                self.union(&operands)
            }
        }
    }

    fn bracketed(
        &mut self,
        inner: ExpressionId,
        cost: Cost,
        allowance: Cost,
    ) -> Outcome<Option<Set>> {
        let set = self.set(inner, allowance.saturating_sub(cost))?;
        Ok(set.map(|set| set.dearer(cost)))
    }

    fn operands(&mut self, id: ExpressionId, allowance: Cost) -> Outcome<Vec<Option<Set>>> {
        let parts = self.expressions.parts(id);
        let mut sets = Vec::with_capacity(parts.len());
        for &part in parts {
            sets.push(self.set(part, allowance)?);
        }
        Ok(sets)
    }

    /// Joins half with half. Adding the operands one at a time would copy the growing result for each.
    fn union(&mut self, operands: &[Option<Set>]) -> Outcome<Option<Set>> {
        match operands {
            [] => return Ok(None),
            [only] => return Ok(*only),
            _ => {}
        }
        let (first_half, second_half) = operands.split_at(operands.len() / 2);
        let first = self.union(first_half)?;
        let second = self.union(second_half)?;
        if let Some(first) = first
            && let Some(second) = second
        {
            return Ok(Some(self.automata.union(first, second)?));
        }
        Ok(first.or(second))
    }

    /// Each operand links farther away than those before it.
    fn product(&mut self, operands: &[Option<Set>]) -> Outcome<Option<Set>> {
        if operands.contains(&None) {
            return Ok(None);
        }
        let mut near = self.automata.string(&NO_CONNECTORS)?;
        for &far in operands.iter().flatten() {
            near = self.automata.product(near, far)?;
        }
        Ok(Some(near))
    }
}
