//! Bit rows over a sentence's left states, in one growing arena.
//!
//! A row belongs to some token, and can only hold states of later tokens. So its leading words would be zero, and
//! they are not stored. Each function that needs it is told `from`, the index of the first word that counts.

use crate::bits::{self, WORD_BITS};
use crate::dictionary::disjuncts::StateId;
use std::mem;

/// Where in the arena a row would start if it had all its words.
///
/// The words before its first stored one belong to other rows, and must never be read through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row(u32);

/// The row with no bit set. It has all its words, so it serves for any token.
pub(super) const EMPTY: Row = Row(0);

pub(super) struct Rows {
    words: Vec<u64>,
    /// The words in a whole row.
    width: usize,
}

impl Rows {
    pub(super) fn new(state_count: usize) -> Self {
        let width = bits::words_for(state_count);
        Self {
            // The words of `EMPTY`, and one more so that no other row can get its address.
            words: vec![0; width + 1],
            width,
        }
    }

    /// Makes room for this many rows, within reason.
    pub(super) fn reserve(&mut self, count: usize) {
        self.words.reserve((count * self.width).min(1 << 16));
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
    }

    /// Whether `row` holds `state`, which must be of a later token than the row's own.
    #[inline]
    pub(super) fn has(&self, row: Row, state: StateId) -> bool {
        let word = self.words[row.0 as usize + state.index() / WORD_BITS];
        bits::contains(&[word], state.index() % WORD_BITS)
    }

    /// Sets in `scratch` the bits of `row` from the word `from` on.
    #[inline]
    pub(super) fn add_to(&self, scratch: &mut Scratch, row: Row, from: usize) {
        if row == EMPTY {
            return;
        }
        let start = row.0 as usize;
        let source = &self.words[start + from..start + self.width];
        for (target, word) in scratch.words[from..].iter_mut().zip(source) {
            *target |= word;
        }
        scratch.touched = true;
    }

    /// Stores the words of `scratch` from `from` on, and clears it.
    pub(super) fn store(&mut self, scratch: &mut Scratch, from: usize) -> Row {
        if !scratch.touched {
            return EMPTY;
        }
        let row = Row((self.words.len() - from) as u32);
        self.words.extend_from_slice(&scratch.words[from..]);
        scratch.words[from..].fill(0);
        scratch.touched = false;
        row
    }
}

/// A row under construction.
pub(super) struct Scratch {
    words: Vec<u64>,
    /// Whether any bit is set.
    touched: bool,
}

impl Scratch {
    pub(super) fn new(width: usize) -> Self {
        Self {
            words: vec![0; width],
            touched: false,
        }
    }

    #[inline]
    pub(super) fn has(&self, state: StateId) -> bool {
        bits::contains(&self.words, state.index())
    }

    #[inline]
    pub(super) fn set(&mut self, state: StateId) {
        bits::insert(&mut self.words, state.index());
        self.touched = true;
    }
}

/// A union of rows under construction. Often all but one are empty, and then that one is shared, not copied.
pub(super) struct Union {
    /// The first row that was not empty.
    first: Row,
    others: Scratch,
}

impl Union {
    pub(super) fn new(width: usize) -> Self {
        Self {
            first: EMPTY,
            others: Scratch::new(width),
        }
    }

    #[inline]
    pub(super) fn add(&mut self, rows: &Rows, row: Row, from: usize) {
        if self.first == EMPTY {
            self.first = row;
        } else {
            rows.add_to(&mut self.others, row, from);
        }
    }

    /// The union of the rows added since the last call.
    #[inline]
    pub(super) fn finish(&mut self, rows: &mut Rows, from: usize) -> Row {
        let first = mem::replace(&mut self.first, EMPTY);
        if !self.others.touched {
            return first;
        }
        rows.add_to(&mut self.others, first, from);
        rows.store(&mut self.others, from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Three words' worth.
    const STATES: usize = 150;

    fn store(rows: &mut Rows, states: &[usize], from: usize) -> Row {
        let mut scratch = Scratch::new(rows.width());
        for &state in states {
            scratch.set(StateId::new(state));
        }
        rows.store(&mut scratch, from)
    }

    fn states_of(rows: &Rows, row: Row, from: usize) -> Vec<usize> {
        (from * WORD_BITS..STATES)
            .filter(|&state| rows.has(row, StateId::new(state)))
            .collect()
    }

    #[test]
    fn a_row_takes_room_only_from_its_first_word_on() {
        let mut rows = Rows::new(STATES);
        assert_eq!(rows.bytes(), 32);
        let whole = store(&mut rows, &[0, 63, 149], 0);
        assert_eq!(rows.bytes(), 56);
        let short = store(&mut rows, &[64, 128], 1);
        assert_eq!(rows.bytes(), 72);

        assert_eq!(states_of(&rows, whole, 0), [0, 63, 149]);
        assert_eq!(states_of(&rows, short, 1), [64, 128]);
        assert!(states_of(&rows, EMPTY, 0).is_empty());
    }

    #[test]
    fn storing_clears_the_scratch_row() {
        let mut rows = Rows::new(STATES);
        let mut scratch = Scratch::new(rows.width());
        let state = StateId::new(70);
        scratch.set(state);
        assert!(scratch.has(state));
        assert_ne!(rows.store(&mut scratch, 1), EMPTY);
        assert!(!scratch.has(state));
        assert_eq!(rows.store(&mut scratch, 1), EMPTY);
    }

    #[test]
    fn a_union_copies_only_when_two_rows_have_bits() {
        let mut rows = Rows::new(STATES);
        let first = store(&mut rows, &[64, 130], 1);
        let second = store(&mut rows, &[65, 130], 1);
        let third = store(&mut rows, &[65, 149], 1);
        let mut union = Union::new(rows.width());

        for row in [first, EMPTY, second, third] {
            union.add(&rows, row, 1);
        }
        let all = union.finish(&mut rows, 1);
        assert_eq!(states_of(&rows, all, 1), [64, 65, 130, 149]);

        for row in [EMPTY, second, EMPTY] {
            union.add(&rows, row, 1);
        }
        assert_eq!(union.finish(&mut rows, 1), second);
        assert_eq!(union.finish(&mut rows, 1), EMPTY);
    }
}
