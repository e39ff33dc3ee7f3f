//! For pruning: the connectors that each token still offers, and whether a connector has an answer among them.
//!
//! Sets of connectors are bit sets, and they come in pairs: the outermost connectors, then all of them. That is
//! because one end of every link is outermost. If both words had a farther connector on the side that faces the
//! other, those two links would cross. So an outermost connector may take any answer, and any other needs an
//! outermost one.

use super::bits;
use super::paths::Paths;
use super::states::{LEFT, opposite};
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::grammar::Grammar;
use crate::dictionary::link_types::LinkTypes;
use crate::tokenizer::{TokenId, WordGraph};

/// The place in a pair of the set of outermost connectors.
const OUTERMOST: usize = 0;
/// The place in a pair of the set of all connectors.
const ALL: usize = 1;

const WORDS_GATHERED_PER_WORK: usize = 4;

/// A list of pairs of connector sets, in one allocation.
struct SetPairs {
    words: Vec<u64>,
    /// The words in one set.
    width: usize,
}

impl SetPairs {
    fn new(pair_count: usize, width: usize) -> Self {
        Self {
            words: vec![0; pair_count * 2 * width],
            width,
        }
    }

    #[inline]
    fn set(&self, pair: usize, place: usize) -> &[u64] {
        &self.words[(pair * 2 + place) * self.width..][..self.width]
    }

    #[inline]
    fn set_mut(&mut self, pair: usize, place: usize) -> &mut [u64] {
        &mut self.words[(pair * 2 + place) * self.width..][..self.width]
    }

    /// Adds to each pair all the pairs before it.
    fn accumulate(&mut self) {
        let pair_width = 2 * self.width;
        for index in pair_width..self.words.len() {
            self.words[index] |= self.words[index - pair_width];
        }
    }

    fn count_bits(&self) -> u32 {
        self.words.iter().map(|word| word.count_ones()).sum()
    }
}

/// One of the limits that the grammar puts on the length of links. There are only a few.
struct Reach {
    /// In slots.
    limit: u16,
    /// The connectors whose limit is this one or longer.
    connectors: Vec<u64>,
}

pub(super) struct Offers<'a> {
    graph: &'a WordGraph,
    paths: &'a Paths,
    grammar: &'a Grammar,
    /// For each side, what each token offers on it.
    offered: [SetPairs; 2],
    /// Shortest first.
    reaches: Vec<Reach>,
    /// For each reach, what the last gathering found within it.
    gathered: SetPairs,
    /// For each connector, whether it is answered, once that is known: as an inner one, then as an outermost one.
    verdicts: Vec<Option<bool>>,
}

impl<'a> Offers<'a> {
    /// At first no token offers anything.
    pub(super) fn new(graph: &'a WordGraph, paths: &'a Paths, grammar: &'a Grammar) -> Self {
        let width = bits::words_for(grammar.connector_count());
        let reaches = reaches(&grammar.limits, width);
        Self {
            graph,
            paths,
            grammar,
            offered: [
                SetPairs::new(graph.tokens.len(), width),
                SetPairs::new(graph.tokens.len(), width),
            ],
            gathered: SetPairs::new(reaches.len(), width),
            reaches,
            verdicts: vec![None; grammar.connector_count() * 2],
        }
    }

    /// Takes back all that one side of a token offers.
    pub(super) fn withdraw(&mut self, token: TokenId, side: usize) {
        for place in [OUTERMOST, ALL] {
            self.offered[side].set_mut(token.index(), place).fill(0);
        }
    }

    #[inline]
    pub(super) fn offer(
        &mut self,
        token: TokenId,
        side: usize,
        connector: ConnectorId,
        outermost: bool,
    ) {
        let offered = &mut self.offered[side];
        bits::insert(offered.set_mut(token.index(), ALL), connector.index());
        if outermost {
            bits::insert(offered.set_mut(token.index(), OUTERMOST), connector.index());
        }
    }

    /// Collects what the tokens on one side of `token` offer to it, and returns the size of that.
    pub(super) fn gather(&mut self, token: TokenId, side: usize) -> u32 {
        let others = if side == LEFT {
            TokenId::FIRST..token
        } else {
            token.next()..self.graph.last().next()
        };
        self.gathered.words.fill(0);
        for other in TokenId::range(others) {
            self.gather_from(other, token, side);
        }
        // Each offer was filed under the shortest reach that gets to it. The longer ones get to it too.
        self.gathered.accumulate();
        self.gathered.count_bits()
    }

    pub(super) fn work_per_gathering(&self) -> usize {
        self.graph.tokens.len() * self.gathered.width / WORDS_GATHERED_PER_WORK
    }

    #[inline]
    fn gather_from(&mut self, other: TokenId, token: TokenId, side: usize) {
        let left = token.min(other);
        let right = token.max(other);
        // Tokens that are alternatives to each other are never in one linkage.
        let allowed = self.paths.allowed(left, right);
        if self.paths.between(left, right).is_none() || allowed == LinkTypes::NONE {
            return;
        }
        let tokens = &self.graph.tokens;
        let distance = tokens[token].slot.abs_diff(tokens[other].slot);
        let shortest = self.reaches.partition_point(|reach| reach.limit < distance);
        let Some(reach) = self.reaches.get(shortest) else {
            return;
        };
        for place in [OUTERMOST, ALL] {
            let offered = self.offered[opposite(side)].set(other.index(), place);
            let gathered = self.gathered.set_mut(shortest, place);
            if allowed != LinkTypes::ALL {
                for word in self.grammar.types.connectors_of(allowed) {
                    gathered[word.index] |=
                        offered[word.index] & reach.connectors[word.index] & word.connectors;
                }
                continue;
            }
            // A link must be within the limits of both its connectors. This checks that of the one offered.
            for (target, (offered, long_enough)) in gathered
                .iter_mut()
                .zip(offered.iter().zip(&reach.connectors))
            {
                *target |= offered & long_enough;
            }
        }
    }

    /// Must come between a gathering and the first [`is_answered`](Self::is_answered) about it.
    pub(super) fn forget_verdicts(&mut self) {
        self.verdicts.fill(None);
    }

    /// Whether the last gathering holds a connector that this one can link to.
    #[inline]
    pub(super) fn is_answered(&mut self, connector: ConnectorId, outermost: bool) -> bool {
        let index = connector.index() * 2 + usize::from(outermost);
        if let Some(verdict) = self.verdicts[index] {
            return verdict;
        }
        let verdict = self.has_partner(connector, outermost);
        self.verdicts[index] = Some(verdict);
        verdict
    }

    fn has_partner(&self, connector: ConnectorId, outermost: bool) -> bool {
        let limit = self.grammar.limit(connector);
        let reach = self.reaches.partition_point(|reach| reach.limit < limit);
        let place = if outermost { ALL } else { OUTERMOST };
        let answers = self.gathered.set(reach, place);
        let partners = self.grammar.partners(&connector);
        partners
            .iter()
            .any(|partner| bits::contains(answers, partner.index()))
    }
}

/// The distinct limits among those of the connectors, shortest first.
fn reaches(limits: &[u16], width: usize) -> Vec<Reach> {
    let mut reaches: Vec<Reach> = Vec::new();
    for (connector, &limit) in limits.iter().enumerate() {
        let position = match reaches.binary_search_by_key(&limit, |reach| reach.limit) {
            Ok(position) => position,
            Err(position) => {
                let connectors = match reaches.get(position) {
                    Some(longer) => longer.connectors.clone(),
                    None => vec![0; width],
                };
                reaches.insert(position, Reach { limit, connectors });
                position
            }
        };
        for reach in &mut reaches[..=position] {
            bits::insert(&mut reach.connectors, connector);
        }
    }
    reaches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reach_holds_the_connectors_that_go_at_least_as_far() {
        let reaches = reaches(&[16, 1, 99, 16, 5], 1);
        let found = Vec::from_iter(
            reaches
                .iter()
                .map(|reach| (reach.limit, reach.connectors[0])),
        );
        assert_eq!(
            found,
            [(1, 0b11111), (5, 0b11101), (16, 0b01101), (99, 0b00100)]
        );
    }
}
