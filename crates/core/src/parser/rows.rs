//! Bit rows over a sentence's left states, in one growing arena.

use crate::dictionary::disjuncts::StateId;

/// A row holds only the 64-bit words from some first one on, and is addressed as if it held them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row(u32);

/// The row with no bit set.
pub(super) const EMPTY: Row = Row(0);

pub(super) struct Rows {
    words: Vec<u64>,
    width: usize,
}

impl Rows {
    pub(super) fn new(bits: usize) -> Self {
        let width = bits.div_ceil(64);
        Self {
            words: vec![0; width + 1],
            width,
        }
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn bytes(&self) -> usize {
        self.words.len() * 8
    }

    #[inline]
    pub(super) fn has(&self, row: Row, state: StateId) -> bool {
        self.words[row.0 as usize + state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    /// Sets in `scratch` the bits of `row` from the word `from` on.
    #[inline]
    pub(super) fn add_to(&self, scratch: &mut Scratch, row: Row, from: usize) {
        if row != EMPTY {
            let source = &self.words[row.0 as usize + from..row.0 as usize + self.width];
            scratch.words[from..]
                .iter_mut()
                .zip(source)
                .for_each(|(to, bits)| *to |= bits);
            scratch.touched = true;
        }
    }

    /// Stores the words of `scratch` from `from` on, and clears it.
    pub(super) fn store(&mut self, scratch: &mut Scratch, from: usize) -> Row {
        if !std::mem::take(&mut scratch.touched) {
            return EMPTY;
        }
        let row = Row((self.words.len() - from) as u32);
        self.words.extend_from_slice(&scratch.words[from..]);
        scratch.words[from..].fill(0);
        row
    }

    /// The union of rows, which is one of them if the others are empty.
    pub(super) fn union(
        &mut self,
        rows: impl Iterator<Item = Row>,
        scratch: &mut Scratch,
        from: usize,
    ) -> Row {
        let mut rows = rows.filter(|&row| row != EMPTY).peekable();
        let first = rows.next().unwrap_or(EMPTY);
        if rows.peek().is_none() {
            return first;
        }
        rows.chain([first])
            .for_each(|row| self.add_to(scratch, row, from));
        self.store(scratch, from)
    }
}

/// A row under construction.
#[derive(Default)]
pub(super) struct Scratch {
    words: Vec<u64>,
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
        self.words[state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn set(&mut self, state: StateId) {
        self.words[state.index() / 64] |= 1 << (state.index() % 64);
        self.touched = true;
    }
}
