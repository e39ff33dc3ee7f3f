//! Removes from a forest, all at once, the derivations that a small automaton rejects.
//!
//! Each item is split into one new item for each state that its derivations can reach. An edge then knows the
//! states of its parts, and so its own, or that it is rejected.

use super::budget::{Budget, Exhausted};
use super::forest::{Addition, Edge, Forest, ForestLink, ItemId, LinkId, NOTHING};
use std::ops::Range;

const WORK_PER_ITEM: usize = 20;
const WORK_PER_EDGE_READ: usize = 5;
const WORK_PER_EDGE_MADE: usize = 30;

/// Reads a derivation from the inside out. A method that returns `None` rejects it.
pub(super) trait ForestFilter {
    /// Describes what lies between two words, the *bounding words*. The default is the state of nothing.
    ///
    /// Its order is that of the new items, and so decides ties between linkages.
    type State: Copy + Default + Ord;

    /// The two bounding words are linked.
    fn link(&self, inside: Self::State, link: &ForestLink) -> Option<Self::State>;

    /// Two stretches meet at a word, which has no other links.
    fn join(&self, left: Self::State, right: Self::State) -> Option<Self::State>;

    /// Whether a whole linkage may end in this state.
    fn accepts(&self, whole: Self::State) -> bool;
}

/// The forest of the accepted derivations, if there are any.
pub(super) fn filter_forest<'g, F: ForestFilter>(
    forest: &Forest<'g>,
    filter: &F,
    budget: &mut Budget,
) -> Result<Option<Forest<'g>>, Exhausted> {
    let mut pass = FilterPass::new(forest, filter);
    for item in forest.built_items() {
        let edges = forest.edges_of(item);
        pass.make_edges(edges);
        let edge_work = edges.len() * WORK_PER_EDGE_READ + pass.made.len() * WORK_PER_EDGE_MADE;
        budget.spend(WORK_PER_ITEM + edge_work)?;
        if item == forest.root() {
            pass.keep_accepted();
        }
        pass.add_item_for_each_state()?;
    }
    if pass.new_items_of(forest.root()).is_empty() {
        return Ok(None);
    }
    Ok(Some(trimmed(&pass.filtered)?))
}

/// A new edge, with the state that it reaches.
struct Made<State> {
    state: State,
    edge: Edge,
}

struct FilterPass<'a, 'g, F: ForestFilter> {
    filter: &'a F,
    filtered: Forest<'g>,
    /// For each old item so far, the first of its new items; and one entry more.
    first_new_items: Vec<ItemId>,
    /// For each new item.
    states: Vec<F::State>,
    /// The new edges of the old item at hand.
    made: Vec<Made<F::State>>,
    /// A buffer for the edges of one new item.
    edges: Vec<Edge>,
}

impl<'a, 'g, F: ForestFilter> FilterPass<'a, 'g, F> {
    fn new(forest: &Forest<'g>, filter: &'a F) -> Self {
        let mut filtered = Forest::new();
        filtered.links = forest.links.clone();
        Self {
            filter,
            filtered,
            first_new_items: vec![NOTHING, NOTHING.next()],
            states: vec![F::State::default()],
            made: Vec::new(),
            edges: Vec::new(),
        }
    }

    #[inline]
    fn new_items_of(&self, old: ItemId) -> Range<ItemId> {
        self.first_new_items[old]..self.first_new_items[old.next()]
    }

    /// Fills `made` with a copy of each old edge for each pair of new parts that the filter lets through.
    fn make_edges(&mut self, old_edges: &[Edge]) {
        self.made.clear();
        for old in old_edges {
            let firsts = self.new_items_of(old.parts[0]);
            let seconds = self.new_items_of(old.parts[1]);
            for first in ItemId::range(firsts) {
                for second in ItemId::range(seconds.clone()) {
                    let edge = Edge {
                        parts: [first, second],
                        ..*old
                    };
                    if let Some(state) = self.state_of(&edge) {
                        self.made.push(Made { state, edge });
                    }
                }
            }
        }
    }

    #[inline]
    fn state_of(&self, edge: &Edge) -> Option<F::State> {
        let first = self.states[edge.parts[0]];
        if let Some(link) = edge.adds.link() {
            self.filter.link(first, &self.filtered.links[link])
        } else if edge.adds.block().is_some() {
            self.filter.join(first, self.states[edge.parts[1]])
        } else {
            Some(first)
        }
    }

    /// Keeps the accepted edges of the root, and gives them all one state, so that they make one new root.
    fn keep_accepted(&mut self) {
        self.made.retain(|made| self.filter.accepts(made.state));
        for made in &mut self.made {
            made.state = F::State::default();
        }
    }

    fn add_item_for_each_state(&mut self) -> Result<(), Exhausted> {
        // The sort is stable, since the order of edges decides ties.
        self.made.sort_by_key(|made| made.state);
        for same_state in self.made.chunk_by(|a, b| a.state == b.state) {
            self.edges.clear();
            self.edges.extend(same_state.iter().map(|made| made.edge));
            self.filtered.add_item(&self.edges)?;
            self.states.push(same_state[0].state);
        }
        self.first_new_items.push(ItemId::new(self.states.len()));
        Ok(())
    }
}

/// The forest without the items and links that its root does not use.
fn trimmed<'g>(forest: &Forest<'g>) -> Result<Forest<'g>, Exhausted> {
    let used = used_items(forest);
    let mut kept = Forest::new();
    let mut new_items = vec![NOTHING; forest.items.len()];
    let mut new_links: Vec<Option<LinkId>> = vec![None; forest.links.len()];
    let mut edges = Vec::new();
    for item in forest.built_items() {
        if !used[item] {
            continue;
        }
        edges.clear();
        for mut edge in forest.edges_of(item).iter().copied() {
            edge.parts = edge.parts.map(|part| new_items[part]);
            if let Some(link) = edge.adds.link() {
                let new_link =
                    new_links[link].get_or_insert_with(|| kept.add_link(forest.links[link]));
                edge.adds = Addition::of_link(*new_link);
            }
            edges.push(edge);
        }
        new_items[item] = kept.add_item(&edges)?;
    }
    Ok(kept)
}

/// For each item, whether the root leads to it.
fn used_items(forest: &Forest) -> Vec<bool> {
    let mut used = vec![false; forest.items.len()];
    used[forest.root()] = true;
    for item in forest.built_items().rev() {
        if !used[item] {
            continue;
        }
        for edge in forest.edges_of(item) {
            for part in edge.parts {
                used[part] = true;
            }
        }
    }
    used
}
