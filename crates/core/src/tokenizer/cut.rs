//! What the ways of splitting a word return.

use super::graph::TokenKind;
use std::ops::Range;

/// A part of a word, as one round of splitting proposes it.
#[derive(Clone)]
pub(super) struct Cut<'d> {
    /// As it will be looked up.
    pub text: String,
    /// In bytes of the word that was cut.
    pub span: Range<usize>,
    pub kind: TokenKind,
    /// Not to be cut again.
    pub is_final: bool,
    /// If there are any, the only entries that it may take.
    pub subscripts: &'d [String],
}

/// One way to split a word: its parts, from left to right.
pub(super) type Split<'d> = Vec<Cut<'d>>;

impl Cut<'_> {
    /// Some bytes of `word`, as a word that may be cut again.
    pub(super) fn of(word: &str, span: Range<usize>) -> Self {
        Self {
            text: word[span.clone()].into(),
            span,
            kind: TokenKind::Word,
            is_final: false,
            subscripts: &[],
        }
    }

    /// Moves the span from the text that was cut, of `length` bytes, onto `target`, where the same
    /// word stands, perhaps with its first letter in another case.
    ///
    /// A letter and its capital may differ in length, so places are counted from the end.
    pub(super) fn move_onto(&mut self, target: &Range<usize>, length: usize) {
        let start = place_in(target, length, self.span.start);
        let end = place_in(target, length, self.span.end);
        self.span = start..end;
    }
}

fn place_in(target: &Range<usize>, length: usize, at: usize) -> usize {
    if at == 0 {
        return target.start;
    }
    let from_end = length - at;
    target.end.saturating_sub(from_end).max(target.start)
}
