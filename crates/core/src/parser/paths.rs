//! Distances in the word graph.

use super::preferences::Preferences;
use crate::dictionary::link_types::LinkTypes;
use crate::tokenizer::{TokenId, WordGraph};
use std::iter::successors;

/// Greater than any distance, and it stays so under saturating addition.
const NO_PATH: u16 = u16::MAX;

pub(super) struct Paths {
    token_count: usize,
    /// A row for each token, with the fewest tokens between it and each other token.
    between: Vec<u16>,
    /// Laid out in the same way: the types of link that the two may have. Empty if all are allowed.
    allowed: Vec<LinkTypes>,
}

impl Paths {
    pub(super) fn new(graph: &WordGraph) -> Self {
        let token_count = graph.tokens.len();
        let mut between = vec![NO_PATH; token_count * token_count];
        // A token comes before its successors, so going backwards finds their rows finished.
        for (from, token) in graph.tokens.iter().enumerate().rev() {
            let (row, later_rows) = between[from * token_count..].split_at_mut(token_count);
            for &next in &token.next {
                let rows_skipped = next.index() - from - 1;
                let row_of_next = &later_rows[rows_skipped * token_count..][..token_count];
                for (best, onward) in row.iter_mut().zip(row_of_next) {
                    *best = onward.saturating_add(1).min(*best);
                }
                row[next] = 0;
            }
        }
        Self {
            token_count,
            between,
            allowed: Vec::new(),
        }
    }

    /// Allows only the links that the preferences do.
    pub(super) fn restrict(&mut self, graph: &WordGraph, preferences: &dyn Preferences) {
        self.allowed = vec![LinkTypes::NONE; self.between.len()];
        for left in graph.ids() {
            for right in graph.ids() {
                if self.between(left, right).is_some() {
                    self.allowed[left.index() * self.token_count + right.index()] =
                        preferences.allowed_types(left, right);
                }
            }
        }
    }

    /// The types of link that the preferences let two tokens have.
    #[inline]
    pub(super) fn allowed(&self, left: TokenId, right: TokenId) -> LinkTypes {
        let allowed = self
            .allowed
            .get(left.index() * self.token_count + right.index());
        allowed.copied().unwrap_or(LinkTypes::ALL)
    }

    /// The fewest tokens between two tokens, if a path leads from the first to the second.
    #[inline]
    pub(super) fn between(&self, from: TokenId, to: TokenId) -> Option<usize> {
        match self.between[from.index() * self.token_count + to.index()] {
            NO_PATH => None,
            count => Some(usize::from(count)),
        }
    }

    /// The tokens of a shortest path, without its ends. Among equal paths it takes the earliest tokens.
    pub(super) fn shortest(
        &self,
        graph: &WordGraph,
        from: TokenId,
        to: TokenId,
    ) -> impl Iterator<Item = TokenId> {
        let first = self.next_toward(graph, from, to);
        successors(first, move |&token| self.next_toward(graph, token, to))
    }

    /// The token after `from` on a shortest path to `to`, unless that is `to` itself.
    fn next_toward(&self, graph: &WordGraph, from: TokenId, to: TokenId) -> Option<TokenId> {
        let remaining = self.between(from, to)?.checked_sub(1)?;
        let mut successors = graph.tokens[from].next.iter().copied();
        successors.find(|&next| self.between(next, to) == Some(remaining))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tokenizer::{Token, TokenKind};

    /// Two ways lead from 0 to 4: through 1 and 3, or through 2. Then comes 5.
    fn forked_graph() -> WordGraph {
        let successors: [&[usize]; 6] = [&[1, 2], &[3], &[4], &[4], &[5], &[]];
        let mut tokens = Vec::new();
        for next in successors {
            let mut token = Token::new(String::new(), 0..0, TokenKind::Word);
            token.next = next.iter().copied().map(TokenId::new).collect();
            tokens.push(token);
        }
        WordGraph { tokens }
    }

    #[test]
    fn distances_follow_the_shorter_way() {
        let paths = Paths::new(&forked_graph());
        let row =
            |from| [0, 1, 2, 3, 4, 5].map(|to| paths.between(TokenId::new(from), TokenId::new(to)));
        assert_eq!(row(0), [None, Some(0), Some(0), Some(1), Some(1), Some(2)]);
        assert_eq!(row(1), [None, None, None, Some(0), Some(1), Some(2)]);
        assert_eq!(row(5), [None; 6]);
    }

    #[test]
    fn a_shortest_path_leaves_out_its_ends() {
        let graph = forked_graph();
        let paths = Paths::new(&graph);
        let cases: [(usize, usize, &[usize]); 4] =
            [(0, 5, &[2, 4]), (1, 5, &[3, 4]), (4, 5, &[]), (1, 2, &[])];
        for (from, to, expected) in cases {
            let path = paths.shortest(&graph, TokenId::new(from), TokenId::new(to));
            assert_eq!(Vec::from_iter(path.map(TokenId::index)), expected);
        }
    }
}
