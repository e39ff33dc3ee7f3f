//! For pruning: the connectors that each token still offers, and which of a token's own have an answer among them.
//!
//! One end of every link is outermost. If both words had a farther connector on the side that faces the other, those
//! two links would cross. So an outermost connector may take any answer, and any other needs an outermost one.

use super::groups::Groups;
use super::paths::Paths;
use super::states::{LEFT, RIGHT, opposite};
use crate::bits::{self, WORD_BITS};
use crate::dictionary::grammar::{Grammar, Need, Needs};
use crate::dictionary::link_types::LinkTypes;
use crate::tokenizer::{TokenId, WordGraph};

const WORK_PER_GATHERING: usize = 100;
const WORK_PER_NEIGHBOUR: usize = 10;

/// A token that another may link to.
#[derive(Clone, Copy, Default)]
struct Neighbour {
    token: TokenId,
    /// The index of the shortest reach that gets to it.
    reach: u16,
}

/// What is known of one side of one token.
#[derive(Clone, Copy, Default)]
struct Times {
    changed: u32,
    judged: u32,
}

pub(super) struct Offers<'a> {
    grammar: &'a Grammar,
    needs: &'a Needs,
    paths: &'a Paths,
    /// For each side of each token, by [`face`], the types that it had before any pruning.
    types: Vec<LinkTypes>,
    /// For each side of each token, by [`face`], a set of needs.
    offered: Vec<u64>,
    neighbours: Groups<Neighbour>,
    times: Vec<Times>,
    /// It ticks at each change and each judgement.
    clock: u32,
    /// For each reach, what the last gathering found within it.
    gathered: Vec<u64>,
    /// A buffer for one set.
    mask: Vec<u64>,
    /// Not yet charged to the budget.
    pub work: usize,
}

/// The index of one side of one token.
#[inline]
pub(super) fn face(token: TokenId, side: usize) -> usize {
    token.index() * 2 + side
}

impl<'a> Offers<'a> {
    /// `offered` and `types` are by [`face`], and say what the tokens have before any pruning.
    pub(super) fn new(
        graph: &WordGraph,
        paths: &'a Paths,
        grammar: &'a Grammar,
        offered: Vec<u64>,
        types: Vec<LinkTypes>,
    ) -> Self {
        let needs = &grammar.needs;
        Self {
            grammar,
            needs,
            offered,
            neighbours: neighbours(graph, paths, needs, &types),
            paths,
            times: vec![Times::default(); types.len()],
            types,
            clock: 0,
            gathered: vec![0; needs.reaches.len() * needs.width],
            mask: vec![0; needs.width],
            work: 0,
        }
    }

    /// Replaces what one side of a token offers. Returns whether that is a change.
    pub(super) fn publish(&mut self, token: TokenId, side: usize, needs: &[u64]) -> bool {
        let offered = &mut self.offered[self.needs.words_of_set(face(token, side))];
        if !differ(offered, needs) {
            return false;
        }
        offered.copy_from_slice(needs);
        self.clock += 1;
        self.times[face(token, side)].changed = self.clock;
        true
    }

    /// Fills `answered` with the needs on one side of a token that some other token can answer. Returns whether any
    /// other is left out.
    pub(super) fn judge(&mut self, token: TokenId, side: usize, answered: &mut [u64]) -> bool {
        let own = face(token, side);
        answered.copy_from_slice(&self.offered[self.needs.words_of_set(own)]);
        let mut has_lost = false;
        if self.has_news(token, side) {
            self.clock += 1;
            self.times[own].judged = self.clock;
            let possible = self.gather(token, side);
            self.keep_types(possible, answered);
            self.drop_unanswered(answered);
            has_lost = differ(answered, &self.offered[self.needs.words_of_set(own)]);
        }
        bits::insert(answered, Need::NONE.index());
        has_lost
    }

    fn has_news(&self, token: TokenId, side: usize) -> bool {
        let judged = self.times[face(token, side)].judged;
        let mut neighbours = self.neighbours.get(face(token, side)).iter();
        judged == 0
            || neighbours
                .any(|other| self.times[face(other.token, opposite(side))].changed > judged)
    }

    /// Collects what the tokens on one side of `token` offer to it. Returns the types that may be among that.
    fn gather(&mut self, token: TokenId, side: usize) -> LinkTypes {
        let needs = self.needs;
        let neighbours = self.neighbours.get(face(token, side));
        self.work += WORK_PER_GATHERING + neighbours.len() * WORK_PER_NEIGHBOUR;
        self.gathered.fill(0);
        let mut possible = LinkTypes::NONE;
        for other in neighbours {
            let allowed = self
                .paths
                .allowed(token.min(other.token), token.max(other.token));
            let shared = allowed
                & self.types[face(token, side)]
                & self.types[face(other.token, opposite(side))];
            possible |= shared;
            let offered = &self.offered[needs.words_of_set(face(other.token, opposite(side)))];
            let gathered = &mut self.gathered[needs.words_of_set(other.reach.into())];
            if allowed == LinkTypes::ALL {
                bits::add_all(gathered, offered);
                continue;
            }
            for bit in shared.bits() {
                for word in needs.of_type(bit) {
                    gathered[word.index] |= offered[word.index] & word.needs;
                }
            }
        }
        // A link must be within the limits of both its connectors. This checks that of the one offered.
        for (set, reach) in self
            .gathered
            .chunks_exact_mut(needs.width)
            .zip(&needs.reaches)
        {
            bits::keep_only(set, &reach.needs);
        }
        // Each offer was filed under the shortest reach that gets to it. The longer ones get to it too.
        for longer in 1..needs.reaches.len() {
            let (before, after) = self.gathered.split_at_mut(longer * needs.width);
            bits::add_all(after, &before[needs.words_of_set(longer - 1)]);
        }
        possible
    }

    /// Drops the needs of all other types.
    fn keep_types(&mut self, types: LinkTypes, wanted: &mut [u64]) {
        self.mask.fill(0);
        for bit in types.bits() {
            for word in self.needs.of_type(bit) {
                self.mask[word.index] |= word.needs;
            }
        }
        bits::keep_only(wanted, &self.mask);
    }

    fn drop_unanswered(&self, wanted: &mut [u64]) {
        for (index, word) in wanted.iter_mut().enumerate() {
            for bit in bits::members_of_word(*word) {
                let need = Need::new(index * WORD_BITS + bit);
                *word &= !(u64::from(!self.is_answered(need)) << bit);
            }
        }
    }

    /// Whether the last gathering holds a connector that this one can link to.
    #[inline]
    fn is_answered(&self, need: Need) -> bool {
        let connector = self.needs.connector(need);
        let partners = self.grammar.partner_needs(connector);
        let answers = &self.gathered[self.needs.words_of_set(partners.reach)];
        let mut found = 0;
        for word in &partners.words {
            found |= answers[word.index] & word.needs;
        }
        found & Need::suitable_for(need.is_outermost()) != 0
    }
}

/// Sets are so short that this beats the call that `!=` makes.
#[inline]
fn differ(first: &[u64], second: &[u64]) -> bool {
    let mut differences = 0;
    for (a, b) in first.iter().zip(second) {
        differences |= a ^ b;
    }
    differences != 0
}

/// By [`face`].
fn neighbours(
    graph: &WordGraph,
    paths: &Paths,
    needs: &Needs,
    types: &[LinkTypes],
) -> Groups<Neighbour> {
    let mut neighbours = Groups::empty(types.len());
    for token in graph.ids() {
        for (side, others) in [
            (LEFT, TokenId::FIRST..token),
            (RIGHT, token.next()..graph.last().next()),
        ] {
            let own_types = types[face(token, side)];
            for other in TokenId::range(others) {
                let left = token.min(other);
                let right = token.max(other);
                let shared = own_types & types[face(other, opposite(side))];
                // Tokens that are alternatives to each other are never in one linkage.
                if !paths.allowed(left, right).meets(shared) || paths.between(left, right).is_none()
                {
                    continue;
                }
                let reach = needs.reach_for(graph.tokens[right].slot - graph.tokens[left].slot);
                if reach < needs.reaches.len() {
                    neighbours.push(Neighbour {
                        token: other,
                        reach: reach as u16,
                    });
                }
            }
            neighbours.end_group();
        }
    }
    neighbours
}
