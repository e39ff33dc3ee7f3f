//! Patterns as small programs, run over a lattice without ever trying the same thing twice.

use super::lattice::{Place, Tester};
use super::pattern::{Pattern, Shape};
use super::source::Placed;
use super::vocabulary::{TestId, Vocabulary};
use linkbridge_core::error::Result;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The most ways in which one pattern is matched in one sentence, and the most work spent on it.
const MAX_MATCHES: usize = 64;
const MAX_WORK: usize = 200_000;
const UNSET: Place = Place::MAX;

#[derive(Clone, Copy)]
enum Instruction {
    Test(TestId),
    Start,
    End,
    /// Notes the place as one end of one of the two spans that the action names.
    Note(usize),
    /// Goes on both here and there.
    Fork(usize),
    Jump(usize),
}

pub(crate) struct Program {
    instructions: Vec<Instruction>,
    /// For each instruction, the bytes of the pattern that it comes from.
    origins: Vec<Range<usize>>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Match {
    /// The spans that the action names, where they took part.
    pub spans: [Option<Range<Place>>; 2],
    /// The places between the tokens that were matched.
    pub places: Vec<Place>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub matches: Vec<Match>,
    pub work: usize,
    /// Of the attempts that failed, the farthest into the pattern: its bytes there, and the place in the sentence.
    pub stopped: Option<(Range<usize>, Place)>,
}

/// Tables that are kept from one run to the next, to save allocating them.
#[derive(Default)]
pub(super) struct Scratch {
    seen: FxHashSet<(u32, u16, [u16; 4])>,
    ends: Vec<Place>,
}

impl Program {
    pub(crate) fn compile(
        pattern: &Pattern,
        source: &Placed,
        spans: [Option<&str>; 2],
        vocabulary: &mut Vocabulary,
    ) -> Result<Self> {
        let mut program = Self {
            instructions: Vec::new(),
            origins: Vec::new(),
        };
        program.emit(pattern, spans, &mut |test| vocabulary.test(test, source))?;
        Ok(program)
    }

    fn push(&mut self, instruction: Instruction, pattern: &Pattern) -> usize {
        self.instructions.push(instruction);
        self.origins.push(pattern.span.clone());
        self.instructions.len() - 1
    }

    fn emit(
        &mut self,
        pattern: &Pattern,
        spans: [Option<&str>; 2],
        test: &mut dyn FnMut(&Pattern) -> Result<TestId>,
    ) -> Result<()> {
        match &pattern.shape {
            Shape::Start => _ = self.push(Instruction::Start, pattern),
            Shape::End => _ = self.push(Instruction::End, pattern),
            Shape::Sequence(parts) => parts
                .iter()
                .try_for_each(|part| self.emit(part, spans, test))?,
            Shape::Named(name, inner) => {
                let noted = || (0..2).filter(|&span| spans[span] == Some(name));
                noted().for_each(|span| _ = self.push(Instruction::Note(span * 2), pattern));
                self.emit(inner, spans, test)?;
                noted().for_each(|span| _ = self.push(Instruction::Note(span * 2 + 1), pattern));
            }
            Shape::Repeat {
                inner,
                optional,
                many,
            } => {
                let skip = optional.then(|| self.push(Instruction::Fork(0), pattern));
                let body = self.instructions.len();
                self.emit(inner, spans, test)?;
                if *many {
                    self.push(Instruction::Fork(body), pattern);
                }
                if let Some(skip) = skip {
                    self.instructions[skip] = Instruction::Fork(self.instructions.len());
                }
            }
            Shape::Choice(options) if !Vocabulary::is_test(pattern) => {
                let mut exits = Vec::new();
                for (index, option) in options.iter().enumerate() {
                    let fork = (index + 1 < options.len())
                        .then(|| self.push(Instruction::Fork(0), pattern));
                    self.emit(option, spans, test)?;
                    if let Some(fork) = fork {
                        exits.push(self.push(Instruction::Jump(0), pattern));
                        self.instructions[fork] = Instruction::Fork(self.instructions.len());
                    }
                }
                let end = self.instructions.len();
                exits
                    .into_iter()
                    .for_each(|exit| self.instructions[exit] = Instruction::Jump(end));
            }
            _ => _ = self.push(Instruction::Test(test(pattern)?), pattern),
        }
        Ok(())
    }

    /// The tests for the tokens of the action's span, or for all tokens if that span is empty.
    pub(crate) fn tests_in_span(&self) -> Vec<TestId> {
        let tests = |instructions: &[Instruction]| {
            instructions
                .iter()
                .filter_map(|instruction| {
                    if let Instruction::Test(test) = instruction {
                        Some(*test)
                    } else {
                        None
                    }
                })
                .collect()
        };
        let inside: Vec<TestId> = self
            .instructions
            .split(|instruction| matches!(instruction, Instruction::Note(0 | 1)))
            .nth(1)
            .map_or(Vec::new(), tests);
        if inside.is_empty() {
            tests(&self.instructions)
        } else {
            inside
        }
    }

    /// Every distinct way to place the named spans.
    pub(crate) fn run(&self, tester: &mut Tester) -> Outcome {
        let (mut outcome, last) = (Outcome::default(), tester.lattice.last());
        let latest_start = if matches!(self.instructions.first(), Some(Instruction::Start)) {
            0
        } else {
            last
        };
        // Each place passed, with the index of the one before it.
        let mut trail: Vec<(Place, usize)> =
            (0..=latest_start).map(|place| (place, UNSET)).collect();
        let mut threads: Vec<_> = (0..=latest_start)
            .rev()
            .map(|trail_end| (0, trail_end, [UNSET; 4]))
            .collect();
        let (Scratch { mut seen, mut ends }, mut farthest) =
            (std::mem::take(&mut tester.spellings.scratch), (0, 0));
        seen.clear();
        // A sentence has far fewer places than these narrow keys can tell apart.
        let mut is_new = |at: usize, place: Place, notes: [Place; 4]| {
            seen.insert((at as u32, place as u16, notes.map(|note| note as u16)))
        };
        while let Some((at, trail_end, mut notes)) = threads.pop() {
            outcome.work += 1;
            if outcome.work > MAX_WORK || outcome.matches.len() == MAX_MATCHES {
                break;
            }
            let place = trail[trail_end].0;
            farthest = farthest.max((at, place));
            match self.instructions.get(at) {
                Some(&Instruction::Test(test)) => {
                    tester.follow(test, place, &mut ends);
                    ends.sort_unstable();
                    ends.dedup();
                    for end in ends.drain(..).filter(|&end| is_new(at, end, notes)) {
                        trail.push((end, trail_end));
                        threads.push((at + 1, trail.len() - 1, notes));
                    }
                }
                Some(Instruction::Start) => {
                    threads.extend((place == 0).then_some((at + 1, trail_end, notes)))
                }
                Some(Instruction::End) => {
                    threads.extend((place == last).then_some((at + 1, trail_end, notes)))
                }
                Some(&Instruction::Note(slot)) => {
                    notes[slot] = place;
                    threads.push((at + 1, trail_end, notes));
                }
                Some(&Instruction::Fork(other)) if is_new(at, place, notes) => {
                    threads.extend([(other, trail_end, notes), (at + 1, trail_end, notes)])
                }
                Some(Instruction::Fork(_)) => {}
                Some(&Instruction::Jump(target)) => threads.push((target, trail_end, notes)),
                None => {
                    let spans = [0, 2].map(|slot| {
                        (notes[slot + 1] != UNSET).then(|| notes[slot]..notes[slot + 1])
                    });
                    if outcome.matches.iter().all(|known| known.spans != spans) {
                        let back = std::iter::successors(trail.get(trail_end), |&&(_, before)| {
                            trail.get(before)
                        });
                        let mut places: Vec<Place> = back.map(|&(place, _)| place).collect();
                        places.reverse();
                        outcome.matches.push(Match { spans, places });
                    }
                }
            }
        }
        tester.spellings.scratch = Scratch { seen, ends };
        outcome.stopped = self
            .origins
            .get(farthest.0)
            .map(|origin| (origin.clone(), farthest.1));
        outcome
    }
}
