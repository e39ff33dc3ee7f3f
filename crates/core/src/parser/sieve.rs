//! Removes from a forest, all at once, the derivations that a small automaton rejects.

use super::budget::{Budget, Exhausted};
use super::forest::{Addition, Edge, Forest, ForestLink, ItemId, NOTHING};

/// Reads a derivation from the inside out. A state describes what lies between two words, and the default
/// state is that of nothing. `None` rejects.
pub(super) trait Sieve {
    type State: Copy + Default + Ord;

    /// The two bounding words are linked.
    fn link(&self, inside: Self::State, link: &ForestLink) -> Option<Self::State>;

    /// Two stretches meet at a word, which has no other links.
    fn join(&self, left: Self::State, right: Self::State) -> Option<Self::State>;

    fn accepts(&self, whole: Self::State) -> bool;
}

/// The forest of the accepted derivations, if there are any. Each item is split by the states that it can reach.
pub(super) fn sift<'g, S: Sieve>(
    forest: &Forest<'g>,
    sieve: &S,
    budget: &mut Budget,
) -> Result<Option<Forest<'g>>, Exhausted> {
    let mut sifted = Forest::new(forest.links.clone());
    // The new items of old item `i` are `firsts[i]..firsts[i + 1]`.
    let (mut firsts, mut states) = (vec![NOTHING, NOTHING + 1], vec![S::State::default()]);
    let (mut made, mut group) = (Vec::new(), Vec::new());
    for item in 1..=forest.root() {
        made.clear();
        for edge in &forest.edges[forest.edges_of(item)] {
            let [first, second] = edge
                .parts
                .map(|part| firsts[part as usize]..firsts[part as usize + 1]);
            for a in first {
                for b in second.clone() {
                    let state = match edge.adds.link() {
                        Some(link) => sieve.link(states[a as usize], &forest.links[link as usize]),
                        None if edge.adds.block().is_some() => {
                            sieve.join(states[a as usize], states[b as usize])
                        }
                        None => Some(states[a as usize]),
                    };
                    made.extend(state.map(|state| {
                        (
                            state,
                            Edge {
                                parts: [a, b],
                                ..*edge
                            },
                        )
                    }));
                }
            }
        }
        budget.spend(20 + forest.edges_of(item).len() * 5 + made.len() * 30)?;
        if item == forest.root() {
            made.retain_mut(|(state, _)| sieve.accepts(std::mem::take(state)));
        }
        made.sort_by_key(|&(state, _)| state);
        for same_state in made.chunk_by(|a, b| a.0 == b.0) {
            group.clear();
            group.extend(same_state.iter().map(|&(_, edge)| edge));
            sifted.add_item(&group)?;
            states.push(same_state[0].0);
        }
        firsts.push(states.len() as ItemId);
    }
    if made.is_empty() {
        Ok(None)
    } else {
        trimmed(&sifted).map(Some)
    }
}

/// The forest without the items and links that its root does not use.
fn trimmed<'g>(forest: &Forest<'g>) -> Result<Forest<'g>, Exhausted> {
    let mut used = vec![false; forest.items.len()];
    used[forest.root() as usize] = true;
    for item in (1..=forest.root()).rev() {
        if used[item as usize] {
            forest.edges[forest.edges_of(item)]
                .iter()
                .flat_map(|edge| edge.parts)
                .for_each(|part| used[part as usize] = true);
        }
    }
    let (mut kept, mut edges) = (Forest::new(Vec::new()), Vec::new());
    let (mut new_items, mut new_links) = (
        vec![NOTHING; forest.items.len()],
        vec![None; forest.links.len()],
    );
    for item in (1..=forest.root()).filter(|&item| used[item as usize]) {
        edges.clear();
        for edge in &forest.edges[forest.edges_of(item)] {
            let adds = edge.adds.link().map_or(edge.adds, |link| {
                *new_links[link as usize].get_or_insert_with(|| {
                    kept.links.push(forest.links[link as usize]);
                    Addition::of_link(kept.links.len() as u32 - 1)
                })
            });
            edges.push(Edge {
                parts: edge.parts.map(|part| new_items[part as usize]),
                adds,
                ..*edge
            });
        }
        new_items[item as usize] = kept.add_item(&edges)?;
    }
    Ok(kept)
}
