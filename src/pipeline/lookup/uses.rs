//! Whether an expression has a disjunct of some shape, found without listing its disjuncts.

use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::dictionary::connector::{Connector, Direction};
use linkbridge_core::dictionary::expression::{ExpressionId, Expressions, Node, Operator};
use linkbridge_core::dictionary::knowledge::pattern_matches;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// What only a dialect allows counts as rare.
const DIALECT_COST: Cost = UNIT;

/// For each set of slots that a disjunct can fill, a bit for each, the lowest cost.
type Fillings = BTreeMap<u32, Cost>;

/// A shape of disjunct, in the notation of `data/frames.toml`.
pub(super) struct Use {
    /// Each needs a connector of its own, which fits one of its patterns.
    slots: Vec<Vec<String>>,
    /// Connectors that fit these may only fill slots.
    banned: Vec<String>,
    known: FxHashMap<ExpressionId, Fillings>,
}

impl Use {
    pub(super) fn new(written: &str) -> Self {
        let mut slots = Vec::new();
        let mut banned = Vec::new();
        for item in written.split_whitespace() {
            match item.strip_prefix('!') {
                Some(pattern) => banned.push(pattern.into()),
                None => slots.push(item.split('|').map(String::from).collect()),
            }
        }
        Self {
            slots,
            banned,
            known: FxHashMap::default(),
        }
    }

    /// The cost of the cheapest such disjunct, if there is any.
    pub(super) fn cost_in(
        &mut self,
        expression: ExpressionId,
        expressions: &Expressions,
    ) -> Option<Cost> {
        let all_slots = (1 << self.slots.len()) - 1;
        let fillings = self.fillings(expression, expressions);
        fillings.get(&all_slots).copied()
    }

    fn fillings(&mut self, expression: ExpressionId, expressions: &Expressions) -> Fillings {
        if let Some(known) = self.known.get(&expression) {
            return known.clone();
        }
        let mut parts = Vec::new();
        for &part in expressions.parts(expression) {
            parts.push(self.fillings(part, expressions));
        }
        let fillings = match expressions.node(expression) {
            Node::Connector { id, direction, .. } => {
                self.of_connector(&expressions.connectors[id], direction)
            }
            Node::Operation {
                operator: Operator::Or,
                ..
            } => of_any(&parts),
            Node::Operation { .. } => of_all(&parts, 0),
            Node::Costly { cost, .. } => of_all(&parts, cost),
            Node::Tagged { .. } => of_all(&parts, DIALECT_COST),
        };
        self.known.insert(expression, fillings.clone());
        fillings
    }

    fn of_connector(&self, connector: &Connector, direction: Direction) -> Fillings {
        let fits = |pattern: &String| {
            let name = pattern.strip_suffix(direction.sign());
            name.is_some_and(|name| match name.strip_prefix('=') {
                Some(exact) => exact == connector.name,
                None => pattern_matches(name, &connector.name),
            })
        };
        let mut fillings = Fillings::new();
        if !self.banned.iter().any(fits) {
            fillings.insert(0, 0);
        }
        for (slot, patterns) in self.slots.iter().enumerate() {
            if patterns.iter().any(fits) {
                fillings.insert(1 << slot, 0);
            }
        }
        fillings
    }
}

fn of_any(parts: &[Fillings]) -> Fillings {
    let mut fillings = Fillings::new();
    for (&slots, &cost) in parts.iter().flatten() {
        keep_cheaper(&mut fillings, slots, cost);
    }
    fillings
}

fn of_all(parts: &[Fillings], extra_cost: Cost) -> Fillings {
    let mut so_far = Fillings::from([(0, extra_cost)]);
    for part in parts {
        let mut joined = Fillings::new();
        for (&filled, &cost) in &so_far {
            for (&slots, &added) in part {
                if filled & slots == 0 {
                    keep_cheaper(&mut joined, filled | slots, cost.saturating_add(added));
                }
            }
        }
        so_far = joined;
    }
    so_far
}

fn keep_cheaper(fillings: &mut Fillings, slots: u32, cost: Cost) {
    let kept = fillings.entry(slots).or_insert(cost);
    *kept = cost.min(*kept);
}
