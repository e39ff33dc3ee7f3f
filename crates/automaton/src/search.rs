//! The shortest path and the number of paths of an intersection, without writing out its states.
//!
//! Until a bracket closes, nothing depends on the brackets outside it. So the states of the
//! intersection that differ only outside it have the same paths up to there, and those are followed
//! once for them all.

use crate::axioms::{Inside, may_link};
use crate::lexicon::{Arc, Lexicon, NodeId, Symbol};
use linkbridge_core::define_id;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::parser::{Budget, Exhausted};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// Bounds memory, at some 40 bytes each.
const MAX_TRAILS: usize = 12_000_000;
const WORK_PER_ARC: usize = 30;

/// The best path through an intersection.
pub(crate) struct Shortest {
    pub(crate) arcs: Vec<Arc>,
    pub(crate) cost: i64,
    /// How many paths there are, the best included. It saturates.
    pub(crate) path_count: u64,
}

/// Searches the intersection of a sentence's language with all the axioms.
pub(crate) fn shortest_path(
    lexicon: &Lexicon,
    grammar: &Grammar,
    depth: usize,
    budget: &mut Budget,
) -> Result<Option<Shortest>, Exhausted> {
    let mut search = Search {
        lexicon,
        grammar,
        budget,
        trails: Trails::new(),
        insides: FxHashMap::default(),
        links: FxHashMap::default(),
    };
    // The sentence is the inside of a bracket that its end closes.
    let sentence = Opening {
        node: Lexicon::START,
        room: depth,
    };
    let mut complete = Paths::NONE;
    for &Arrival { node, paths } in search.inside(sentence)?.iter() {
        if !lexicon
            .arcs(node)
            .iter()
            .any(|arc| arc.symbol == Symbol::End)
        {
            continue;
        }
        complete.count = complete.count.saturating_add(paths.count);
        if paths.weight < complete.weight {
            complete.weight = paths.weight;
            complete.best = paths.best;
        }
    }
    if complete.count == 0 {
        return Ok(None);
    }
    let mut arcs = Vec::new();
    search.trails.unroll(complete.best, &mut arcs);
    Ok(Some(Shortest {
        arcs,
        cost: complete.weight.cost,
        path_count: complete.count,
    }))
}

/// Paths are compared as the core compares linkages: by cost, and then by the length of their links.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    cost: i64,
    length: u32,
}

/// Some paths with the same ends: how many there are, and the best of them.
#[derive(Clone, Copy)]
struct Paths {
    count: u64,
    weight: Weight,
    best: TrailId,
}

impl Paths {
    /// No path at all. Any path is better.
    const NONE: Self = Self {
        count: 0,
        weight: Weight {
            cost: i64::MAX,
            length: 0,
        },
        best: Trails::EMPTY,
    };

    /// The one path that has no arcs.
    const EMPTY: Self = Self::empty_of_length(0);

    /// A path without arcs that adds the length of a link to whatever it is joined to.
    const fn empty_of_length(length: u32) -> Self {
        Self {
            count: 1,
            weight: Weight { cost: 0, length },
            best: Trails::EMPTY,
        }
    }
}

define_id! {
    /// An index into [`Trails`].
    struct TrailId(u32);
}

/// A sequence of arcs: one arc between two shorter sequences, which other trails may share.
#[derive(Clone, Copy)]
struct Trail {
    before: TrailId,
    arc: Arc,
    after: TrailId,
}

/// Every sequence of arcs that has been the best way between two nodes.
struct Trails(Vec<Trail>);

impl Trails {
    const EMPTY: TrailId = TrailId::FIRST;

    fn new() -> Self {
        // It only takes up the id of the empty trail, and is never read.
        let placeholder = Trail {
            before: Self::EMPTY,
            arc: Arc::free(Symbol::Epsilon, Lexicon::START),
            after: Self::EMPTY,
        };
        Self(vec![placeholder])
    }

    /// Adds to `paths` those made of one of `before`, then `arc`, then one of `after`.
    fn join(&mut self, paths: &mut Paths, before: Paths, arc: Arc, after: Paths) {
        let count = before.count.saturating_mul(after.count);
        paths.count = paths.count.saturating_add(count);
        let weight = Weight {
            cost: before.weight.cost + i64::from(arc.cost) + after.weight.cost,
            length: before.weight.length + after.weight.length,
        };
        if weight < paths.weight {
            paths.weight = weight;
            paths.best = TrailId::new(self.0.len());
            self.0.push(Trail {
                before: before.best,
                arc,
                after: after.best,
            });
        }
    }

    /// Appends the arcs of a trail, in order.
    fn unroll(&self, id: TrailId, arcs: &mut Vec<Arc>) {
        if id == Self::EMPTY {
            return;
        }
        let trail = self.0[id];
        self.unroll(trail.before, arcs);
        arcs.push(trail.arc);
        self.unroll(trail.after, arcs);
    }
}

/// A bracket that has just opened.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Opening {
    /// The node after its arc.
    node: NodeId,
    /// How deeply brackets may nest inside it.
    room: usize,
}

/// The paths from an opening to one node.
#[derive(Clone, Copy)]
struct Arrival {
    node: NodeId,
    paths: Paths,
}

/// How far a path has come inside a bracket.
///
/// Every step makes it greater: an arc leads to a later node, and a link ends at a later word. So
/// when the least pending position is taken, all the paths to it have been counted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    node: NodeId,
    inside: Inside,
}

type Pending = BTreeMap<Position, Paths>;

struct Search<'a> {
    lexicon: &'a Lexicon,
    grammar: &'a Grammar,
    budget: &'a mut Budget,
    trails: Trails,
    /// The answers of [`Self::inside`].
    insides: FxHashMap<Opening, Rc<[Arrival]>>,
    /// The answers of [`Self::link`].
    links: FxHashMap<(Opening, ConnectorId), Rc<[Arrival]>>,
}

impl Search<'_> {
    /// The paths inside a bracket, to each node where it could close.
    fn inside(&mut self, opening: Opening) -> Result<Rc<[Arrival]>, Exhausted> {
        if let Some(known) = self.insides.get(&opening) {
            return Ok(Rc::clone(known));
        }
        let start = Position {
            node: opening.node,
            inside: Inside::Nothing,
        };
        let mut pending = Pending::from([(start, Paths::EMPTY)]);
        let mut arrivals = Vec::new();
        while let Some((Position { node, inside }, paths)) = pending.pop_first() {
            let arcs = self.lexicon.arcs(node);
            self.spend(arcs.len())?;
            if inside.may_close() && arcs.iter().any(closes_a_bracket) {
                arrivals.push(Arrival { node, paths });
            }
            for &arc in arcs {
                self.follow(arc, inside, paths, opening.room, &mut pending)?;
            }
        }
        let arrivals: Rc<[Arrival]> = arrivals.into();
        self.insides.insert(opening, Rc::clone(&arrivals));
        Ok(arrivals)
    }

    /// Extends the paths `before` along an arc, or if it opens a bracket, along the whole link.
    fn follow(
        &mut self,
        arc: Arc,
        inside: Inside,
        before: Paths,
        room: usize,
        pending: &mut Pending,
    ) -> Result<(), Exhausted> {
        match arc.symbol {
            Symbol::Epsilon | Symbol::Entry(_) => {
                let paths = paths_to(arc.to, inside, pending);
                self.trails.join(paths, before, arc, Paths::EMPTY);
            }
            Symbol::Word(_) => {
                if let Some(inside) = inside.after_word() {
                    let paths = paths_to(arc.to, inside, pending);
                    self.trails.join(paths, before, arc, Paths::EMPTY);
                }
            }
            Symbol::Open(opener) if room > 0 => {
                let links = self.link(arc.to, opener, room - 1)?;
                self.spend(links.len())?;
                for link in links.iter() {
                    let paths = paths_to(link.node, inside.after_link(), pending);
                    self.trails.join(paths, before, arc, link.paths);
                }
            }
            Symbol::Open(_) | Symbol::Close(_) | Symbol::End => {}
        }
        Ok(())
    }

    /// The paths from `start`, just after `opener`, to each node just after a closer that fits it.
    fn link(
        &mut self,
        start: NodeId,
        opener: ConnectorId,
        room: usize,
    ) -> Result<Rc<[Arrival]>, Exhausted> {
        let lexicon = self.lexicon;
        // Each bracket inside needs a word of its own to close at. More room than that changes
        // nothing, and capping it lets openings at different depths share one answer.
        let words_left = usize::from(lexicon.last_slot() - lexicon.slot(start));
        let opening = Opening {
            node: start,
            room: room.min(words_left),
        };
        if let Some(known) = self.links.get(&(opening, opener)) {
            return Ok(Rc::clone(known));
        }
        let insides = self.inside(opening)?;
        self.spend(insides.len())?;
        let mut closed = BTreeMap::new();
        for inner in insides.iter() {
            let length = lexicon.slot(inner.node) - lexicon.slot(start);
            for &arc in lexicon.arcs(inner.node) {
                if let Symbol::Close(closer) = arc.symbol
                    && may_link(opener, closer, length, self.grammar)
                {
                    let paths = closed.entry(arc.to).or_insert(Paths::NONE);
                    let after = Paths::empty_of_length(length.into());
                    self.trails.join(paths, inner.paths, arc, after);
                }
            }
        }
        let arrivals = closed
            .into_iter()
            .map(|(node, paths)| Arrival { node, paths });
        let arrivals: Rc<[Arrival]> = arrivals.collect();
        self.links.insert((opening, opener), Rc::clone(&arrivals));
        Ok(arrivals)
    }

    /// Charges for a visit to a node, and for some arcs from it.
    fn spend(&mut self, arc_count: usize) -> Result<(), Exhausted> {
        if self.trails.0.len() > MAX_TRAILS {
            return Err(Exhausted);
        }
        self.budget.spend(WORK_PER_ARC * (arc_count + 1))
    }
}

fn closes_a_bracket(arc: &Arc) -> bool {
    matches!(arc.symbol, Symbol::Close(_) | Symbol::End)
}

fn paths_to(node: NodeId, inside: Inside, pending: &mut Pending) -> &mut Paths {
    pending
        .entry(Position { node, inside })
        .or_insert(Paths::NONE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{CHAIN_OR_FAN, grammar, language};
    use linkbridge_core::cost;

    fn search(depth: usize, work: u64) -> Result<Option<Shortest>, Exhausted> {
        let grammar = grammar(CHAIN_OR_FAN);
        let language = language("a b c", &grammar);
        shortest_path(&language, &grammar, depth, &mut Budget::new(work))
    }

    #[test]
    fn more_depth_admits_the_cheaper_linkage() {
        assert!(search(0, u64::MAX).unwrap().is_none());
        let chain = search(1, u64::MAX).unwrap().unwrap();
        assert_eq!(chain.path_count, 1);
        assert_eq!(chain.cost, i64::from(cost::UNIT));
        let fan = search(2, u64::MAX).unwrap().unwrap();
        assert_eq!(fan.path_count, 2);
        assert_eq!(fan.cost, 0);
    }

    #[test]
    fn the_search_stops_when_its_budget_is_spent() {
        assert!(search(2, 100).is_err());
    }
}
