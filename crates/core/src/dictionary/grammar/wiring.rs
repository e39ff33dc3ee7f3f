//! An expression's states as flat lists, which pruning can run through without a branch.

use super::needs::{Need, Needs};
use crate::bits;
use crate::cost::Cost;
use crate::dictionary::disjuncts::{Disjuncts, Side, State, StateId};
use crate::dictionary::link_types::LinkTypes;

/// Says that `state` is alive if `source` is, and the need is answered.
///
/// A step has one wire, from its rest. A choice has one from each member, with no need.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wire {
    pub state: StateId,
    pub source: StateId,
    pub need: Need,
    /// That of a choice's member.
    pub cost: Cost,
}

/// One side of an expression.
pub(crate) struct Wiring {
    /// In order of state, so each wire comes after those of its source.
    pub wires: Vec<Wire>,
    /// The set of their needs.
    pub needs: Vec<u64>,
    /// The types of their connectors.
    pub types: LinkTypes,
}

/// All that the parser takes from one expression.
pub(crate) struct Wired {
    pub disjuncts: Disjuncts,
    /// The left side, then the right.
    pub sides: [Wiring; 2],
}

impl Wired {
    pub(super) fn new(disjuncts: Disjuncts, needs: &Needs) -> Self {
        let sides = [&disjuncts.left, &disjuncts.right].map(|side| Wiring::new(side, needs));
        Self { disjuncts, sides }
    }
}

impl Wiring {
    fn new(side: &Side, needs: &Needs) -> Self {
        let mut wiring = Self {
            wires: Vec::new(),
            needs: vec![0; needs.width],
            types: LinkTypes::NONE,
        };
        for (&contents, state) in side.states.iter().zip(StateId::all()) {
            if let State::Step {
                connector,
                outermost,
                rest,
                ..
            } = contents
            {
                let need = needs.of(connector, outermost);
                wiring.wires.push(Wire {
                    state,
                    source: rest,
                    need,
                    cost: 0,
                });
                bits::insert(&mut wiring.needs, need.index());
                wiring.types |= needs.type_of(connector);
            }
            for member in side.members(contents) {
                wiring.wires.push(Wire {
                    state,
                    source: member.state,
                    need: Need::NONE,
                    cost: member.cost,
                });
            }
        }
        wiring.wires.shrink_to_fit();
        wiring
    }
}
