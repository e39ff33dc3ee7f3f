//! Follows the quotation marks of a row, to tell where the row ends, and whether they are in order.

#[derive(Clone, Copy, PartialEq)]
enum State {
    StartOfCell,
    Plain,
    Quoted,
    /// It is the end of the cell, or the first of two marks that stand for one.
    AfterMark,
}

pub(super) struct Quoting {
    delimiter: u8,
    state: State,
    /// Whether a quoted cell has gone on after its closing mark.
    pub has_stray_mark: bool,
}

impl Quoting {
    pub fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            state: State::StartOfCell,
            has_stray_mark: false,
        }
    }

    /// Whether the row goes on in the next line.
    pub fn is_open(&self) -> bool {
        self.state == State::Quoted
    }

    pub fn read_line(&mut self, line: &str) {
        for byte in line.trim_end_matches(' ').bytes() {
            self.state = match (self.state, byte) {
                (State::Quoted, b'"') => State::AfterMark,
                (State::Quoted, _) | (State::StartOfCell | State::AfterMark, b'"') => State::Quoted,
                _ if byte == self.delimiter => State::StartOfCell,
                (State::AfterMark, _) => {
                    self.has_stray_mark = true;
                    State::Plain
                }
                _ => State::Plain,
            };
        }
    }
}
