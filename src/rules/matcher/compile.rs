//! Turns a pattern into a program.

use super::program::{Instruction, Program, SPANS_OF_ACTION};
use crate::rules::pattern::{Pattern, Shape};
use crate::rules::source::Placed;
use crate::rules::vocabulary::Vocabulary;
use linkbridge_core::error::Result;

/// The target of a fork or jump forward, until the code that it passes over has been emitted.
const PENDING: usize = 0;

impl Program {
    /// Matches record the spans that have these names, of which there may be [`MAX_SPANS`](super::MAX_SPANS).
    pub(crate) fn compile(
        pattern: &Pattern,
        source: &Placed,
        span_names: &[&str],
        vocabulary: &mut Vocabulary,
    ) -> Result<Self> {
        let mut compiler = Compiler {
            program: Self::default(),
            source,
            span_names,
            vocabulary,
        };
        compiler.program.span_count = span_names.len().max(SPANS_OF_ACTION);
        compiler.emit(pattern)?;
        compiler.program.survey();
        Ok(compiler.program)
    }
}

struct Compiler<'a> {
    program: Program,
    source: &'a Placed,
    span_names: &'a [&'a str],
    vocabulary: &'a mut Vocabulary,
}

impl Compiler<'_> {
    fn emit(&mut self, pattern: &Pattern) -> Result<()> {
        match &pattern.shape {
            Shape::Start => self.push(Instruction::Start, pattern),
            Shape::End => self.push(Instruction::End, pattern),
            Shape::Sequence(parts) => {
                for part in parts {
                    self.emit(part)?;
                }
            }
            Shape::Named(name, inner) => {
                self.note_span(name, Instruction::Open, pattern);
                self.emit(inner)?;
                self.note_span(name, Instruction::Close, pattern);
            }
            Shape::Repeat {
                inner,
                optional,
                many,
            } => {
                let start = self.next_index();
                if *optional {
                    self.push(Instruction::Fork(PENDING), pattern);
                }
                let body = self.next_index();
                self.emit(inner)?;
                if *many {
                    self.push(Instruction::Fork(body), pattern);
                }
                if *optional {
                    self.program.instructions[start] = Instruction::Fork(self.next_index());
                }
            }
            // A choice among single tokens is one test, and needs no forks.
            Shape::Choice(options) if !pattern.is_test() => self.emit_choice(options, pattern)?,
            _ => {
                let test = self.vocabulary.test(pattern, self.source)?;
                self.push(Instruction::Test(test), pattern);
            }
        }
        Ok(())
    }

    /// Each option but the last is a fork to the next option, its own code, and a jump to the end.
    fn emit_choice(&mut self, options: &[Pattern], choice: &Pattern) -> Result<()> {
        let Some((last, others)) = options.split_last() else {
            return Ok(());
        };
        let mut jumps = Vec::new();
        for option in others {
            let fork = self.next_index();
            self.push(Instruction::Fork(PENDING), choice);
            self.emit(option)?;
            jumps.push(self.next_index());
            self.push(Instruction::Jump(PENDING), choice);
            self.program.instructions[fork] = Instruction::Fork(self.next_index());
        }
        self.emit(last)?;
        for jump in jumps {
            self.program.instructions[jump] = Instruction::Jump(self.next_index());
        }
        Ok(())
    }

    /// One name may stand for both of the action's spans, or for neither.
    fn note_span(&mut self, name: &str, instruction: fn(usize) -> Instruction, origin: &Pattern) {
        for span in 0..self.span_names.len() {
            if self.span_names[span] == name {
                self.push(instruction(span), origin);
            }
        }
    }

    fn next_index(&self) -> usize {
        self.program.instructions.len()
    }

    fn push(&mut self, instruction: Instruction, origin: &Pattern) {
        self.program.instructions.push(instruction);
        self.program.origins.push(origin.span.clone());
    }
}
