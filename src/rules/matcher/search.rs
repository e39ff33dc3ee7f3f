//! Runs a program over a fragment, depth first.
//!
//! Rules are tried in the order of their matches, so a change to that can change which linkage a sentence gets.

use super::program::{Instruction, MAX_SPANS, Program, SPANS_OF_ACTION};
use super::prospects::Prospects;
use crate::lattice::Place;
use crate::rules::haystack::Tester;
use crate::rules::vocabulary::TestId;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::ops::Range;

/// The most ways in which one pattern is matched in one sentence.
const MAX_MATCHES: usize = 64;
/// The most work spent on one pattern in one sentence.
const MAX_WORK: usize = 200_000;

/// Stands for no place, and for no step. An `Option` would make each thread much larger.
const UNSET: usize = usize::MAX;

#[derive(Clone, PartialEq)]
pub(crate) struct Match {
    /// The named spans, where they took part. For one action: its own, and then its second.
    pub spans: SmallVec<[Option<Range<Place>>; SPANS_OF_ACTION]>,
    /// The places between the tokens that were matched.
    pub places: SmallVec<[Place; 6]>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub matches: Vec<Match>,
    /// One unit for each instruction that was run, and for each arrival at the end.
    pub work: usize,
    /// If a trace found no match, the attempt that came farthest into the pattern:
    /// its bytes there, and the place in the sentence.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub stopped: Option<(Range<usize>, Place)>,
}

/// One attempt at a match, waiting to run its next instruction.
#[derive(Clone, Copy)]
struct Thread<const SPANS: usize> {
    instruction: usize,
    /// An index into the trail, which tells where the thread is and how it came there.
    step: usize,
    spans: [SpanBounds; SPANS],
}

#[derive(Clone, Copy)]
struct SpanBounds {
    start: Place,
    end: Place,
}

/// A place that some thread has reached. Threads with a common past share its steps.
struct TrailEntry {
    place: Place,
    previous: usize,
}

/// A state of the matcher. A sentence has far fewer places than these narrow fields can tell apart.
#[derive(PartialEq, Eq, Hash)]
struct Visit<const SPANS: usize> {
    instruction: u32,
    place: u16,
    /// Where each span starts and ends.
    span_bounds: [[u16; 2]; SPANS],
}

/// Ordered by the instruction first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    instruction: usize,
    place: Place,
}

/// It has room for `SPANS` spans. Nearly all rules need only two, and small threads are faster.
struct Search<'a, const SPANS: usize> {
    program: &'a Program,
    /// A stack: the thread that is pushed last runs first.
    threads: Vec<Thread<SPANS>>,
    trail: Vec<TrailEntry>,
    prospects: Prospects,
    visited: FxHashSet<Visit<SPANS>>,
    /// The places that one test leads to. It is empty between tests.
    ends: Vec<Place>,
    farthest: Progress,
    most_matches: usize,
    outcome: Outcome,
}

impl Program {
    /// Every distinct way to place the named spans.
    #[inline]
    pub(crate) fn run(&self, tester: &mut Tester) -> Outcome {
        let Some(prospects) = Prospects::of(self, tester) else {
            return Outcome {
                work: 1,
                ..Outcome::default()
            };
        };
        self.search(tester, prospects, None)
    }

    /// The same, with even the hopeless attempts, to tell where they stop.
    #[cfg(any(feature = "cli", test))]
    pub(crate) fn trace(&self, tester: &mut Tester) -> Outcome {
        self.search(tester, Prospects::default(), None)
    }

    /// The matches that a reader would mark: from the left, each the longest that starts there, and none empty.
    ///
    /// The first span must be the whole pattern.
    pub(crate) fn longest_matches(&self, tester: &mut Tester) -> Vec<Match> {
        let mut longest = Vec::new();
        let mut start = 0;
        while start < tester.last {
            let Some(prospects) = Prospects::of(self, tester) else {
                break;
            };
            let matches = self.search(tester, prospects, Some(start)).matches;
            // Of equals, `max_by_key` takes the last, and the first is wanted.
            let best = matches.into_iter().rev().max_by_key(Match::end);
            match best {
                Some(found) if found.end() > start => {
                    start = found.end();
                    longest.push(found);
                }
                _ => start += 1,
            }
        }
        longest
    }

    /// With a `start`, it finds all the matches that start there, however many.
    #[inline]
    fn search(&self, tester: &mut Tester, prospects: Prospects, start: Option<Place>) -> Outcome {
        let last = tester.last;
        if self.span_count == SPANS_OF_ACTION {
            Search::<SPANS_OF_ACTION>::new(self, last, prospects, start).run(tester)
        } else {
            Search::<MAX_SPANS>::new(self, last, prospects, start).run(tester)
        }
    }
}

impl Match {
    /// The place after its last token.
    pub(crate) fn end(&self) -> Place {
        self.places.last().copied().unwrap_or(0)
    }
}

impl<'a, const SPANS: usize> Search<'a, SPANS> {
    /// Has a thread at each place where a match could start, with the leftmost on top.
    fn new(
        program: &'a Program,
        last_place: Place,
        prospects: Prospects,
        start: Option<Place>,
    ) -> Self {
        let is_anchored = matches!(program.instructions.first(), Some(Instruction::Start));
        let latest_start = if is_anchored { 0 } else { last_place };
        let (starts, most_matches) = match start {
            Some(start) => (start..=start, usize::MAX),
            None => (0..=latest_start, MAX_MATCHES),
        };
        let mut threads = Vec::with_capacity(16);
        let mut trail = Vec::with_capacity(32);
        for place in starts.rev() {
            if prospects.has_hope(0, place) {
                threads.push(Thread::starting_at(trail.len()));
                trail.push(TrailEntry {
                    place,
                    previous: UNSET,
                });
            }
        }
        Self {
            program,
            threads,
            trail,
            prospects,
            visited: FxHashSet::with_capacity_and_hasher(48, Default::default()),
            ends: Vec::new(),
            farthest: Progress::default(),
            most_matches,
            outcome: Outcome::default(),
        }
    }

    fn run(mut self, tester: &mut Tester) -> Outcome {
        while let Some(thread) = self.threads.pop() {
            self.outcome.work += 1;
            if self.outcome.work > MAX_WORK || self.outcome.matches.len() == self.most_matches {
                break;
            }
            self.advance(thread, tester);
        }
        if let Some(origin) = self.program.origins.get(self.farthest.instruction) {
            self.outcome.stopped = Some((origin.clone(), self.farthest.place));
        }
        self.outcome
    }

    /// Runs one instruction. A thread that fails is simply not pushed again.
    fn advance(&mut self, thread: Thread<SPANS>, tester: &mut Tester) {
        let place = self.trail[thread.step].place;
        if !self.prospects.has_hope(thread.instruction, place) {
            return;
        }
        self.farthest = self.farthest.max(Progress {
            instruction: thread.instruction,
            place,
        });
        let Some(&instruction) = self.program.instructions.get(thread.instruction) else {
            self.accept(thread);
            return;
        };
        let mut next = thread.sent_to(thread.instruction + 1);
        match instruction {
            Instruction::Test(test) => self.take_token(thread, test, place, tester),
            Instruction::Start => {
                if place == 0 {
                    self.threads.push(next);
                }
            }
            Instruction::End => {
                if place == tester.last {
                    self.threads.push(next);
                }
            }
            Instruction::Open(span) => {
                next.spans[span].start = place;
                self.threads.push(next);
            }
            Instruction::Close(span) => {
                next.spans[span].end = place;
                self.threads.push(next);
            }
            Instruction::Fork(other) => {
                // This also ends a loop whose body takes no token.
                if self.visited.insert(thread.visit(place)) {
                    self.threads.push(thread.sent_to(other));
                    self.threads.push(next);
                }
            }
            Instruction::Jump(target) => self.threads.push(thread.sent_to(target)),
        }
    }

    /// Goes on from each place that `test` leads to, the farthest first.
    fn take_token(
        &mut self,
        thread: Thread<SPANS>,
        test: TestId,
        place: Place,
        tester: &mut Tester,
    ) {
        let Self { visited, ends, .. } = self;
        tester.follow(test, place, ends);
        ends.sort_unstable();
        for end in ends.drain(..) {
            // A second thread in the same state could find only the same spans again.
            if visited.insert(thread.visit(end)) {
                self.threads.push(Thread {
                    instruction: thread.instruction + 1,
                    step: self.trail.len(),
                    spans: thread.spans,
                });
                self.trail.push(TrailEntry {
                    place: end,
                    previous: thread.step,
                });
            }
        }
    }

    fn accept(&mut self, thread: Thread<SPANS>) {
        let spans = thread.spans.map(SpanBounds::range);
        let spans = &spans[..self.program.span_count];
        let is_known = self
            .outcome
            .matches
            .iter()
            .any(|known| known.spans[..] == *spans);
        if !is_known {
            let places = self.places_up_to(thread.step);
            self.outcome.matches.push(Match {
                spans: spans.into(),
                places,
            });
        }
    }

    fn places_up_to(&self, mut step: usize) -> SmallVec<[Place; 6]> {
        let mut places = SmallVec::new();
        while step != UNSET {
            places.push(self.trail[step].place);
            step = self.trail[step].previous;
        }
        places.reverse();
        places
    }
}

impl<const SPANS: usize> Thread<SPANS> {
    fn starting_at(step: usize) -> Self {
        let unset = SpanBounds {
            start: UNSET,
            end: UNSET,
        };
        Self {
            instruction: 0,
            step,
            spans: [unset; SPANS],
        }
    }

    fn sent_to(self, instruction: usize) -> Self {
        Self {
            instruction,
            ..self
        }
    }

    fn visit(&self, place: Place) -> Visit<SPANS> {
        Visit {
            instruction: self.instruction as u32,
            place: place as u16,
            span_bounds: self.spans.map(|span| [span.start as u16, span.end as u16]),
        }
    }
}

impl SpanBounds {
    fn range(self) -> Option<Range<Place>> {
        if self.end == UNSET {
            return None;
        }
        Some(self.start..self.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::{pattern, placed, tester, vocabulary};

    /// The action's spans are named `x` and `y`.
    fn run(written: &str, text: &str) -> Outcome {
        let mut vocabulary = vocabulary();
        let names = &["x", "y"];
        let program = Program::compile(&pattern(written), &placed(written), names, &mut vocabulary);
        let program = program.unwrap();
        let mut tester = tester(text, &vocabulary);
        let traced = program.trace(&mut tester);
        // What spares the hopeless attempts must lose no match.
        assert!(
            program.run(&mut tester).matches == traced.matches,
            "{written} on {text}"
        );
        traced
    }

    /// Where each match puts `x`.
    fn spans(written: &str, text: &str) -> String {
        let matches = run(written, text).matches;
        let spans: Vec<_> = matches.iter().flat_map(|found| &found.spans[0]).collect();
        format!("{spans:?}")
    }

    #[test]
    fn matches_come_from_the_left_and_then_in_the_order_of_the_forks() {
        assert_eq!(spans("x:(a+)", "a a"), "[0..1, 0..2, 1..2]");
        assert_eq!(spans("^ x:(a?)", "a"), "[0..1, 0..0]");
        assert_eq!(spans("^ x:(a*)", "a a"), "[0..1, 0..2, 0..0]");
        assert_eq!(spans("x:(a b|c|a)", "a b c"), "[0..2, 0..1, 2..3]");
        assert_eq!(spans("^ x:(/^a/)", "a-b"), "[0..3, 0..2, 0..1]");
    }

    fn random_pattern(random: &mut fastrand::Rng, depth: usize) -> String {
        let tests = [
            "a",
            "b",
            "_",
            "!a",
            "a-b",
            "@pets",
            "@pets&!cat",
            "(b|/^a/)",
            "!@pets",
            "^",
            "$",
            "...",
        ];
        if depth == 0 {
            return tests[random.usize(..tests.len())].into();
        }
        let first = random_pattern(random, depth - 1);
        let depth = random.usize(..depth);
        let second = random_pattern(random, depth);
        match random.usize(..6) {
            0 => format!("({first}|{second})"),
            1 => format!("({first} _?)* {second}"),
            2 => format!("({first} {second})+"),
            3 => format!("({first} {second})?"),
            _ => format!("{first} {second}"),
        }
    }

    #[test]
    fn random_patterns_match_alike_with_and_without_prospects() {
        let mut random = fastrand::Rng::with_seed(15);
        let words = ["a", "b", "a-b", "cat", "guinea pig", "guinea"];
        let mut matched = 0;
        for round in 0..1000 {
            let [before, span] = [1, 2].map(|depth| random_pattern(&mut random, depth));
            // Some sentences have about as many places as one set holds.
            let length = if round % 50 == 0 {
                random.usize(80..90)
            } else {
                random.usize(..7)
            };
            let text: Vec<&str> = (0..length)
                .map(|_| words[random.usize(..words.len())])
                .collect();
            matched += usize::from(
                !run(&format!("{before} x:({span})"), &text.join(" "))
                    .matches
                    .is_empty(),
            );
        }
        assert!((100..900).contains(&matched), "{matched}");
    }

    #[test]
    fn anchors_hold_only_at_the_ends() {
        assert_eq!(spans("x:(^ a)", "a a a"), "[0..1]");
        assert_eq!(spans("x:(a) $", "a a a"), "[2..3]");
    }

    #[test]
    fn a_match_has_its_spans_and_the_places_that_it_passed() {
        let matches = run("a x:(@pets y:()) other:(b)", "z a guinea pig b").matches;
        assert_eq!(matches.len(), 1);
        assert_eq!(matches[0].spans[..], [Some(2..4), Some(4..4)]);
        assert_eq!(matches[0].places[..], [1, 2, 4, 5]);
        assert_eq!(
            run("x:(a) y:(b)?", "a").matches[0].spans[..],
            [Some(0..1), None]
        );
    }

    #[test]
    fn matches_that_place_the_spans_alike_are_one() {
        assert_eq!(spans("b? x:(a) b?", "b a b"), "[1..2]");
    }

    #[test]
    fn a_loop_that_takes_no_token_ends() {
        assert_eq!(spans("^ x:((a?)*) $", "a a"), "[0..2]");
    }

    #[test]
    fn work_is_one_unit_an_instruction() {
        // A test at each of three places, and one arrival.
        assert_eq!(run("a", "a b").work, 4);
        // Only the first place is tried.
        assert_eq!(run("^ a", "a b").work, 3);
        assert_eq!(run("^ x:(a b|a)", "a b").work, 11);
    }

    #[test]
    fn matches_and_work_are_capped() {
        let text = "a ".repeat(100);
        assert_eq!(run("x:(a)", &text).matches.len(), 64);
        assert_eq!(run("x:(...) ... y:(...) b", &text).work, 200_001);
    }

    #[test]
    fn a_failure_tells_how_far_it_came() {
        assert_eq!(run("a b c", "a z a b z").stopped, Some((4..5, 4)));
    }
}
