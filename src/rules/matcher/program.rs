//! The instructions that a pattern is compiled to.

use crate::rules::vocabulary::TestId;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One action names at most two spans: its own, and the part to parse, the place to move to or the head.
pub(super) const SPANS_OF_ACTION: usize = 2;
/// The most spans that all the actions of a rule may name.
pub(crate) const MAX_SPANS: usize = 16;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Instruction {
    /// Takes a token that passes the test.
    Test(TestId),
    /// Goes on only at the start of the sentence.
    Start,
    /// Goes on only at its end.
    End,
    /// Notes the place as the start of a span, by its index among the names that were asked for.
    Open(usize),
    Close(usize),
    /// Goes on with the next instruction first, and then with the one at this index.
    Fork(usize),
    Jump(usize),
}

/// It has matched when it runs past its last instruction.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Program {
    pub(super) instructions: Vec<Instruction>,
    /// How many spans a match records: at least [`SPANS_OF_ACTION`].
    pub(super) span_count: usize,
    /// For each instruction, the bytes of the pattern that it comes from.
    pub(super) origins: Vec<Range<usize>>,
    /// For each instruction, whether every match runs it.
    pub(super) is_unavoidable: Vec<bool>,
    /// The tests of those instructions.
    pub(super) required: Vec<TestId>,
    /// The first instruction of each loop, with the fork that leads back to it.
    pub(super) loops: Vec<(usize, usize)>,
}

impl Program {
    /// Whether it has a `^` or a `$`.
    pub(crate) fn is_anchored(&self) -> bool {
        let mut instructions = self.instructions.iter();
        instructions.any(|instruction| matches!(instruction, Instruction::Start | Instruction::End))
    }

    /// Fills the fields that follow from the instructions.
    pub(super) fn survey(&mut self) {
        let mut farthest_target = 0;
        for (index, &instruction) in self.instructions.iter().enumerate() {
            let is_unavoidable = farthest_target <= index;
            self.is_unavoidable.push(is_unavoidable);
            match instruction {
                Instruction::Test(test) if is_unavoidable => self.required.push(test),
                Instruction::Fork(start) if start <= index => self.loops.push((start, index)),
                Instruction::Fork(target) | Instruction::Jump(target) => {
                    farthest_target = farthest_target.max(target)
                }
                _ => {}
            }
        }
    }
}

#[cfg(feature = "cli")]
impl Program {
    /// The tests for the tokens of the action's span, or for all tokens if that span is empty.
    pub(crate) fn tests_in_span(&self) -> Vec<TestId> {
        let mut stretches = self.instructions.split(|instruction| {
            matches!(instruction, Instruction::Open(0) | Instruction::Close(0))
        });
        // The first stretch comes before the span.
        let inside = tests_among(stretches.nth(1).unwrap_or_default());
        if inside.is_empty() {
            return tests_among(&self.instructions);
        }
        inside
    }
}

#[cfg(feature = "cli")]
fn tests_among(instructions: &[Instruction]) -> Vec<TestId> {
    let mut tests = Vec::new();
    for instruction in instructions {
        if let Instruction::Test(test) = instruction {
            tests.push(*test);
        }
    }
    tests
}
