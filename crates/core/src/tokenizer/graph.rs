//! The word graph: the parser's one input.

use crate::cost::Cost;
use crate::define_id;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::expression::ExpressionId;
use crate::failure::Failure;
use std::mem;
use std::ops::Range;

/// The most tokens on one path, walls included.
pub const MAX_SLOTS: usize = 400;
/// The most tokens on all paths together, walls included.
const MAX_TOKENS: usize = 2000;

define_id! {
    /// An index into the tokens of a [`WordGraph`].
    pub struct TokenId(u16);
}

/// What part a token plays in the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TokenKind {
    /// The first or last token of every graph, which is no word and joins the paths.
    Boundary,
    /// `LEFT-WALL` or `RIGHT-WALL`: a word that the dictionary puts at an end of every sentence.
    Wall,
    /// A word, or what is left of one.
    Word,
    /// A mark that was cut from a word.
    Punctuation,
    /// What is left of a word without its ending, in a language that lists stems.
    Stem,
    /// A prefix or a suffix.
    Affix,
    /// Put in by the caller. It takes no slot, so it makes no link longer.
    Phantom,
}

/// One way to take a token.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// How it may link. Absent for the words of an idiom before its last.
    pub expression: Option<ExpressionId>,
    /// The word as printed, such as `cat.n`.
    pub entry: String,
    /// Connectors added nearest to the word, on its left and on its right.
    pub inner: [Option<ConnectorId>; 2],
    /// Added to the cost of whichever disjunct is used.
    pub cost: Cost,
    /// Linkages are sought in order of the sum of their penalties and null links.
    pub penalty: u8,
    /// The caller's own mark, handed back with the linkage.
    pub tag: Option<usize>,
}

/// A node of the word graph: a piece of the text, with the ways to take it.
#[derive(Clone, Debug)]
pub struct Token {
    /// As looked up, so perhaps in lower case or with a morpheme mark.
    pub text: String,
    /// In bytes of the sentence.
    pub span: Range<usize>,
    /// What part it plays.
    pub kind: TokenKind,
    /// The length of the longest path to the token, phantoms apart.
    pub slot: u16,
    /// The tokens that may follow it.
    pub next: Vec<TokenId>,
    /// A linkage takes one of them, or leaves the token without links.
    pub readings: Vec<Reading>,
}

impl Token {
    /// A token that has no place in a graph yet, and no readings.
    pub fn new(text: String, span: Range<usize>, kind: TokenKind) -> Self {
        Self {
            text,
            span,
            kind,
            slot: 0,
            next: Vec::new(),
            readings: Vec::new(),
        }
    }
}

/// Tokens in order of slot, from one boundary to the other. A linkage follows one path.
#[derive(Clone, Debug)]
pub struct WordGraph {
    /// Every token comes before those that may follow it.
    pub tokens: Vec<Token>,
}

impl WordGraph {
    /// Orders tokens whose `next` lists form an acyclic graph from the first, and drops those that it never reaches.
    pub fn new(mut tokens: Vec<Token>) -> Result<Self, Failure> {
        // This comes first: in a list too long for `TokenId`, the `next` lists mean nothing.
        let without_boundaries = tokens.len().saturating_sub(2);
        if without_boundaries > MAX_TOKENS {
            return Err(Failure::too_long(
                without_boundaries,
                MAX_TOKENS,
                "alternative tokens",
            ));
        }
        let predecessors = count_predecessors(&mut tokens);
        let order = assign_slots(&mut tokens, predecessors);

        // The first boundary has slot 0, and the last has a slot of its own.
        let last_slot = order.last().map_or(0, |&last| tokens[last].slot);
        let slots = usize::from(last_slot).saturating_sub(1);
        if slots > MAX_SLOTS {
            return Err(Failure::too_long(slots, MAX_SLOTS, "tokens"));
        }
        Ok(Self {
            tokens: renumbered(tokens, &order),
        })
    }

    /// The boundary where every path ends.
    pub fn last(&self) -> TokenId {
        TokenId::new(self.tokens.len() - 1)
    }

    /// The id of every token, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = TokenId> + use<> {
        TokenId::below(self.tokens.len())
    }
}

/// For each token, how many reachable tokens lead straight to it. On the way, it clears the slots of
/// those and takes repeats out of their `next` lists.
fn count_predecessors(tokens: &mut [Token]) -> Vec<u32> {
    let mut predecessors = vec![0; tokens.len()];
    let mut pending = vec![TokenId::FIRST];
    while let Some(id) = pending.pop() {
        let token = &mut tokens[id];
        token.slot = 0;
        token.next.sort_unstable();
        token.next.dedup();
        for &next in &token.next {
            predecessors[next] += 1;
            if predecessors[next] == 1 {
                pending.push(next);
            }
        }
    }
    predecessors
}

/// Gives each reachable token its slot, and returns them in order.
///
/// A token is visited once all its predecessors have been, when its longest path is known.
fn assign_slots(tokens: &mut [Token], mut waiting_for: Vec<u32>) -> Vec<TokenId> {
    // Like slots, but with phantoms counted. A phantom shares the slot of the token before it, and
    // must still be sorted after that token.
    let mut depths = vec![0_u32; tokens.len()];
    let mut order = Vec::new();
    let mut ready = vec![TokenId::FIRST];
    while let Some(id) = ready.pop() {
        order.push(id);
        for index in 0..tokens[id].next.len() {
            let next = tokens[id].next[index];
            let slots_taken = if tokens[next].kind == TokenKind::Phantom {
                0
            } else {
                1
            };
            tokens[next].slot = tokens[next].slot.max(tokens[id].slot + slots_taken);
            depths[next] = depths[next].max(depths[id] + 1);
            waiting_for[next] -= 1;
            if waiting_for[next] == 0 {
                ready.push(next);
            }
        }
    }
    order.sort_unstable_by_key(|&id| (tokens[id].slot, depths[id], id));
    order
}

/// The tokens of `order`, in that order, with their `next` lists rewritten to match.
fn renumbered(mut tokens: Vec<Token>, order: &[TokenId]) -> Vec<Token> {
    let mut new_ids = vec![TokenId::FIRST; tokens.len()];
    for (index, &old_id) in order.iter().enumerate() {
        new_ids[old_id] = TokenId::new(index);
    }

    let mut ordered = Vec::with_capacity(order.len());
    for &old_id in order {
        let placeholder = Token::new(String::new(), 0..0, TokenKind::Boundary);
        let mut token = mem::replace(&mut tokens[old_id], placeholder);
        for next in &mut token.next {
            *next = new_ids[*next];
        }
        token.next.sort_unstable();
        ordered.push(token);
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    fn token(text: &str, kind: TokenKind, next: &[usize]) -> Token {
        let mut token = Token::new(text.into(), 0..0, kind);
        token.next = next.iter().copied().map(TokenId::new).collect();
        token
    }

    /// Each token as `slot text>next,next`.
    fn described(graph: &WordGraph) -> Vec<String> {
        let mut lines = Vec::new();
        for token in &graph.tokens {
            let next: Vec<&str> = token
                .next
                .iter()
                .map(|&id| &*graph.tokens[id].text)
                .collect();
            lines.push(format!("{} {}>{}", token.slot, token.text, next.join(",")));
        }
        lines
    }

    #[test]
    fn a_slot_is_the_length_of_the_longest_path() {
        let graph = WordGraph::new(vec![
            token("start", TokenKind::Boundary, &[4, 3, 4]),
            token("end", TokenKind::Boundary, &[]),
            token(".", TokenKind::Punctuation, &[1]),
            token("Mr.", TokenKind::Word, &[1]),
            token("Mr", TokenKind::Word, &[2]),
            token("unreached", TokenKind::Word, &[1]),
        ]);
        let expected = ["0 start>Mr.,Mr", "1 Mr.>end", "1 Mr>.", "2 .>end", "3 end>"];
        assert_eq!(described(&graph.unwrap()), expected);
    }

    #[test]
    fn a_phantom_takes_no_slot_but_keeps_its_place() {
        let graph = WordGraph::new(vec![
            token("start", TokenKind::Boundary, &[2]),
            token("phantom", TokenKind::Phantom, &[3]),
            token("word", TokenKind::Word, &[1, 3]),
            token("end", TokenKind::Boundary, &[]),
        ]);
        let expected = [
            "0 start>word",
            "1 word>phantom,end",
            "1 phantom>end",
            "2 end>",
        ];
        assert_eq!(described(&graph.unwrap()), expected);
    }

    fn chain_of(words: usize) -> Result<WordGraph, Failure> {
        let mut tokens = vec![token("", TokenKind::Boundary, &[1])];
        for index in 1..=words {
            tokens.push(token("word", TokenKind::Word, &[index + 1]));
        }
        tokens.push(token("", TokenKind::Boundary, &[]));
        WordGraph::new(tokens)
    }

    #[test]
    fn boundaries_do_not_count_against_the_limit() {
        assert!(chain_of(MAX_SLOTS).is_ok());
        let too_long = Failure::too_long(MAX_SLOTS + 1, MAX_SLOTS, "tokens");
        assert_eq!(chain_of(MAX_SLOTS + 1).unwrap_err(), too_long);
    }

    #[test]
    fn more_tokens_than_ids_are_refused() {
        let count = TokenId::MAX.index() + 10;
        let mut tokens = vec![Token::new(String::new(), 0..0, TokenKind::Word); count];
        for index in 1..count {
            tokens[index - 1].next.push(TokenId::new(index));
        }
        assert_eq!(tokens[count - 2].next, [TokenId::MAX]);

        let refusal = WordGraph::new(tokens).unwrap_err();
        let too_long = Failure::too_long(count - 2, MAX_TOKENS, "alternative tokens");
        assert_eq!(refusal, too_long);
    }
}
