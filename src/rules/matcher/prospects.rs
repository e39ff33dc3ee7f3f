//! Works out, from the end of a program backwards, where each instruction can still lead to a match.
//!
//! This takes all the places at once. Nearly every pattern fails on nearly every sentence, and then no thread starts.

use super::program::{Instruction, Program};
use crate::lattice::Place;
use crate::rules::haystack::{Places, Tester};
use smallvec::{SmallVec, smallvec};

/// For each instruction, and for the end, the places from which it can lead to a match. Empty if that is not known.
#[derive(Default)]
pub(super) struct Prospects(SmallVec<[Places; 32]>);

impl Prospects {
    /// `None` if the program matches nowhere.
    pub(super) fn of(program: &Program, tester: &mut Tester) -> Option<Self> {
        if !program
            .required
            .iter()
            .all(|&test| tester.applies_anywhere(test))
        {
            return None;
        }
        let last = tester.last;
        if last >= Places::BITS as usize {
            return Some(Self::default());
        }

        let mut index = program.instructions.len();
        let mut hopeful: SmallVec<[Places; 32]> = smallvec![0; index + 1];
        hopeful[index] = Places::MAX >> (Places::BITS as usize - 1 - last);
        while index > 0 {
            index -= 1;
            let onward = hopeful[index + 1];
            hopeful[index] = match program.instructions[index] {
                Instruction::Test(test) => tester.leading_to(test, onward),
                Instruction::Start => onward & 1,
                Instruction::End => onward & (1 << last),
                Instruction::Open(_) | Instruction::Close(_) => onward,
                Instruction::Fork(other) => onward | hopeful[other],
                Instruction::Jump(target) => hopeful[target],
            };
            if hopeful[index] == 0 && program.is_unavoidable[index] {
                return None;
            }
            // If the start of a loop has gained places, the loop is gone through again.
            let has_gained = |&&(start, fork): &&(usize, usize)| {
                start == index && hopeful[start] & !hopeful[fork] != 0
            };
            if let Some(&(_, fork)) = program.loops.iter().find(has_gained) {
                index = fork + 1;
            }
        }
        Some(Self(hopeful))
    }

    #[inline]
    pub(super) fn has_hope(&self, instruction: usize, place: Place) -> bool {
        self.0
            .get(instruction)
            .is_none_or(|places| (places >> place) & 1 == 1)
    }
}
