//! The shortest path and the number of paths of an intersection, without writing out its states.
//!
//! Until a bracket closes, nothing depends on the brackets outside it. So the states of the intersection that
//! differ only outside it have the same paths up to there, and those are followed once for them all.

use super::axioms::{Inside, may_link};
use super::lexicon::{Arc, Lexicon, NodeId, Symbol};
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::parser::{Budget, Exhausted};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Bounds memory, at some 40 bytes each.
const MAX_TRAILS: usize = 12_000_000;

/// Some paths with the same ends: how many, and the best by cost and then length.
#[derive(Clone, Copy)]
struct Paths {
    count: u64,
    weight: (i64, u32),
    trail: u32,
}

/// An arc, between two stretches of arcs. Trail 0 is empty.
#[derive(Clone, Copy)]
struct Trail {
    before: u32,
    arc: Arc,
    after: u32,
}

type Ends = Rc<[(NodeId, Paths)]>;
const START: Paths = Paths {
    count: 1,
    weight: (0, 0),
    trail: 0,
};

struct Search<'a> {
    lexicon: &'a Lexicon,
    grammar: &'a Grammar,
    budget: &'a mut Budget,
    trails: Vec<Trail>,
    levels: FxHashMap<(NodeId, usize), Ends>,
    links: FxHashMap<(NodeId, ConnectorId, usize), Ends>,
}

pub(super) fn shortest(
    lexicon: &Lexicon,
    grammar: &Grammar,
    depth: usize,
    budget: &mut Budget,
) -> Result<Option<(Vec<Arc>, u64)>, Exhausted> {
    let trails = vec![Trail {
        before: 0,
        arc: Arc {
            symbol: Symbol::Epsilon,
            cost: 0,
            to: 0,
        },
        after: 0,
    }];
    let mut search = Search {
        lexicon,
        grammar,
        budget,
        trails,
        levels: Default::default(),
        links: Default::default(),
    };
    let ends = search.level(0, depth)?;
    let ends = ends.iter().filter(|(node, _)| {
        lexicon.arcs[*node as usize]
            .iter()
            .any(|arc| arc.symbol == Symbol::End)
    });
    let count = ends.clone().fold(0, |count: u64, (_, paths)| {
        count.saturating_add(paths.count)
    });
    Ok(ends.min_by_key(|(_, paths)| paths.weight).map(|(_, best)| {
        let mut arcs = Vec::new();
        search.unroll(best.trail, &mut arcs);
        (arcs, count)
    }))
}

impl Search<'_> {
    /// The nodes where a bracket that opened just before `start` could close, with `room` for brackets inside it.
    fn level(&mut self, start: NodeId, room: usize) -> Result<Ends, Exhausted> {
        if let Some(known) = self.levels.get(&(start, room)) {
            return Ok(known.clone());
        }
        let (mut pending, mut ends) = (
            BTreeMap::from([((start, Inside::Nothing), START)]),
            Vec::new(),
        );
        while let Some(((node, inside), paths)) = pending.pop_first() {
            let arcs = &self.lexicon.arcs[node as usize];
            self.spend(arcs.len())?;
            if inside.may_close()
                && arcs
                    .iter()
                    .any(|arc| matches!(arc.symbol, Symbol::Close(_) | Symbol::End))
            {
                ends.push((node, paths));
            }
            for &arc in arcs {
                match (arc.symbol, inside.after_word()) {
                    (Symbol::Epsilon | Symbol::Entry(_), _) => {
                        self.extend(&mut pending, (arc.to, inside), paths, arc, START)
                    }
                    (Symbol::Word(_), Some(inside)) => {
                        self.extend(&mut pending, (arc.to, inside), paths, arc, START)
                    }
                    (Symbol::Open(connector), _) if room > 0 => {
                        let links = self.link(arc.to, connector, room - 1)?;
                        self.spend(links.len())?;
                        for &(to, link) in links.iter() {
                            self.extend(&mut pending, (to, inside.after_link()), paths, arc, link);
                        }
                    }
                    _ => {}
                }
            }
        }
        Ok(self
            .levels
            .entry((start, room))
            .or_insert(ends.into())
            .clone())
    }

    /// The nodes just after the closing of a bracket that `opener` opened just before `start`.
    fn link(&mut self, start: NodeId, opener: ConnectorId, room: usize) -> Result<Ends, Exhausted> {
        let Lexicon { arcs, slots, .. } = self.lexicon;
        // Each bracket inside needs a word of its own to close at.
        let room = room.min(usize::from(slots[slots.len() - 1] - slots[start as usize]));
        if let Some(known) = self.links.get(&(start, opener, room)) {
            return Ok(known.clone());
        }
        let (ends, mut closed) = (self.level(start, room)?, BTreeMap::new());
        self.spend(ends.len())?;
        for &(node, inner) in ends.iter() {
            let length = slots[node as usize] - slots[start as usize];
            for &arc in &arcs[node as usize] {
                if matches!(arc.symbol, Symbol::Close(closer) if may_link([opener, closer], length, self.grammar))
                {
                    self.extend(
                        &mut closed,
                        arc.to,
                        inner,
                        arc,
                        Paths {
                            weight: (0, length.into()),
                            ..START
                        },
                    );
                }
            }
        }
        Ok(self
            .links
            .entry((start, opener, room))
            .or_insert(closed.into_iter().collect())
            .clone())
    }

    fn extend<K: Ord>(
        &mut self,
        reached: &mut BTreeMap<K, Paths>,
        key: K,
        before: Paths,
        arc: Arc,
        after: Paths,
    ) {
        let weight = (
            before.weight.0 + i64::from(arc.cost) + after.weight.0,
            before.weight.1 + after.weight.1,
        );
        let paths = reached.entry(key).or_insert(Paths {
            count: 0,
            weight: (i64::MAX, 0),
            trail: 0,
        });
        paths.count = paths
            .count
            .saturating_add(before.count.saturating_mul(after.count));
        if weight < paths.weight {
            (paths.weight, paths.trail) = (weight, self.trails.len() as u32);
            self.trails.push(Trail {
                before: before.trail,
                arc,
                after: after.trail,
            });
        }
    }

    fn spend(&mut self, arcs: usize) -> Result<(), Exhausted> {
        if self.trails.len() > MAX_TRAILS {
            Err(Exhausted)
        } else {
            self.budget.spend(30 * (arcs + 1))
        }
    }

    fn unroll(&self, trail: u32, arcs: &mut Vec<Arc>) {
        if trail != 0 {
            let Trail { before, arc, after } = self.trails[trail as usize];
            self.unroll(before, arcs);
            arcs.push(arc);
            self.unroll(after, arcs);
        }
    }
}
