//! Distances in the word graph.

use crate::tokenizer::{TokenId, WordGraph};

const NO_PATH: u16 = u16::MAX;

pub(super) struct Paths {
    tokens: usize,
    /// For each pair of tokens, the fewest tokens between them.
    between: Vec<u16>,
}

impl Paths {
    pub(super) fn new(graph: &WordGraph) -> Self {
        let tokens = graph.tokens.len();
        let mut between = vec![NO_PATH; tokens * tokens];
        for (from, token) in graph.tokens.iter().enumerate().rev() {
            let (earlier, later) = between.split_at_mut((from + 1) * tokens);
            let row = &mut earlier[from * tokens..];
            for &next in &token.next {
                let onward = &later[(next.index() - from - 1) * tokens..][..tokens];
                row.iter_mut()
                    .zip(onward)
                    .for_each(|(best, onward)| *best = onward.saturating_add(1).min(*best));
                row[next] = 0;
            }
        }
        Self { tokens, between }
    }

    /// The fewest tokens between two tokens, if a path leads from the first to the second.
    #[inline]
    pub(super) fn between(&self, from: TokenId, to: TokenId) -> Option<usize> {
        Some(self.between[from.index() * self.tokens + to.index()])
            .filter(|&count| count != NO_PATH)
            .map(usize::from)
    }

    /// The tokens of a shortest path, without its ends.
    pub(super) fn shortest(
        &self,
        graph: &WordGraph,
        from: TokenId,
        to: TokenId,
    ) -> impl Iterator<Item = TokenId> {
        let onward = move |&at: &TokenId| {
            let remaining = self.between(at, to)?.checked_sub(1)?;
            graph.tokens[at]
                .next
                .iter()
                .copied()
                .find(|&next| self.between(next, to) == Some(remaining))
        };
        std::iter::successors(Some(from), onward).skip(1)
    }
}
