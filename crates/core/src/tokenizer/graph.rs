//! The word graph: the parser's one input.

use crate::cost::Cost;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::expression::ExpressionId;
use crate::failure::Failure;
use std::ops::Range;

/// The most tokens on one path, walls included.
pub const MAX_SLOTS: usize = 400;
/// The most tokens on all paths together.
const MAX_TOKENS: usize = 2000;

crate::define_id! {
    /// An index into the tokens of a [`WordGraph`].
    pub struct TokenId(u16);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TokenKind {
    /// The first or last token of every graph, which is no word and joins the paths.
    Boundary,
    Wall,
    Word,
    Punctuation,
    Stem,
    Affix,
    /// Put in by the caller. It takes no slot, so it makes no link longer.
    Phantom,
}

/// One way to take a token.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// Absent for the words of an idiom before its last.
    pub expression: Option<ExpressionId>,
    /// The word as printed, such as `cat.n`.
    pub entry: String,
    /// Connectors added nearest to the word, on its left and on its right.
    pub inner: [Option<ConnectorId>; 2],
    pub cost: Cost,
    /// Linkages are sought in order of the sum of their penalties and null links.
    pub penalty: u8,
    /// The caller's own mark, handed back with the linkage.
    pub tag: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As looked up, so perhaps in lower case or with a morpheme mark.
    pub text: String,
    /// In bytes.
    pub span: Range<usize>,
    pub kind: TokenKind,
    /// The length of the longest path to the token, phantoms apart.
    pub slot: u16,
    pub next: Vec<TokenId>,
    pub readings: Vec<Reading>,
}

impl Token {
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
    pub tokens: Vec<Token>,
}

impl WordGraph {
    /// Orders tokens whose `next` lists form an acyclic graph from the first, and drops those that it never reaches.
    pub fn new(mut tokens: Vec<Token>) -> Result<Self, Failure> {
        // This comes first: in a list too long for `TokenId`, the `next` lists mean nothing.
        if tokens.len() > MAX_TOKENS {
            return Err(Failure::too_long(
                tokens.len(),
                MAX_TOKENS,
                "alternative tokens",
            ));
        }
        let (mut waiting, mut reached) = (vec![0; tokens.len()], vec![TokenId::FIRST]);
        while let Some(token) = reached.pop() {
            tokens[token].slot = 0;
            tokens[token].next.sort_unstable();
            tokens[token].next.dedup();
            for &next in &tokens[token].next {
                waiting[next] += 1;
                reached.extend((waiting[next] == 1).then_some(next));
            }
        }
        let (mut order, mut ready, mut depths) =
            (Vec::new(), vec![TokenId::FIRST], vec![0; tokens.len()]);
        while let Some(token) = ready.pop() {
            order.push(token);
            for at in 0..tokens[token].next.len() {
                let next = tokens[token].next[at];
                let slots_taken = u16::from(tokens[next].kind != TokenKind::Phantom);
                tokens[next].slot = tokens[next].slot.max(tokens[token].slot + slots_taken);
                depths[next] = depths[next].max(depths[token] + 1);
                waiting[next] -= 1;
                ready.extend((waiting[next] == 0).then_some(next));
            }
        }
        order.sort_unstable_by_key(|&token| (tokens[token].slot, depths[token], token));
        let slots = order
            .last()
            .map_or(0, |&last| usize::from(tokens[last].slot).saturating_sub(1));
        if slots > MAX_SLOTS {
            return Err(Failure::too_long(slots, MAX_SLOTS, "tokens"));
        }
        let mut position = vec![TokenId::FIRST; tokens.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(at, &token)| position[token] = TokenId::new(at));
        let renumbered = |token: TokenId| {
            let mut token = std::mem::replace(
                &mut tokens[token],
                Token::new(String::new(), 0..0, TokenKind::Boundary),
            );
            token
                .next
                .iter_mut()
                .for_each(|next| *next = position[*next]);
            token.next.sort_unstable();
            token
        };
        Ok(Self {
            tokens: order.into_iter().map(renumbered).collect(),
        })
    }

    pub fn last(&self) -> TokenId {
        TokenId::new(self.tokens.len() - 1)
    }

    /// The id of every token, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = TokenId> + use<> {
        TokenId::below(self.tokens.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_tokens_than_ids_are_refused() {
        let count = TokenId::MAX.index() + 10;
        let mut tokens = vec![Token::new(String::new(), 0..0, TokenKind::Word); count];
        for index in 1..count {
            tokens[index - 1].next.push(TokenId::new(index));
        }
        assert_eq!(tokens[count - 2].next, [TokenId::MAX]);

        let refusal = WordGraph::new(tokens).unwrap_err();
        let too_long = Failure::too_long(count, MAX_TOKENS, "alternative tokens");
        assert_eq!(refusal, too_long);
    }
}
