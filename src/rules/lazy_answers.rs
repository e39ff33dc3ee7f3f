//! Answers to yes-or-no questions, each worked out when it is first asked.

use std::sync::atomic::{AtomicU8, Ordering};

const UNASKED: u8 = 0;
const NO: u8 = 1;
const YES: u8 = 2;

/// Threads may share one. Two may judge at once, and both then store the same.
pub(super) struct LazyAnswers(Box<[AtomicU8]>);

impl LazyAnswers {
    pub fn new(questions: usize) -> Self {
        Self((0..questions).map(|_| AtomicU8::new(UNASKED)).collect())
    }

    #[inline]
    pub fn get_or_judge(&self, question: usize, judge: impl FnOnce() -> bool) -> bool {
        let mut answer = self.0[question].load(Ordering::Relaxed);
        if answer == UNASKED {
            answer = if judge() { YES } else { NO };
            self.0[question].store(answer, Ordering::Relaxed);
        }
        answer == YES
    }
}
