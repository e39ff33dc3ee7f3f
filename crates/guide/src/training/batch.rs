//! Sentences that are learned from together, with a row for each wall and word.

use crate::features::Features;
use std::cmp::Reverse;
use std::ops::Range;

/// What the network should say of a word.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub class: usize,
    pub tag: usize,
    /// Counted within the sentence, where the wall is 0.
    pub head: usize,
    pub relation: usize,
}

pub(super) struct Lesson {
    /// For the wall and each word.
    pub features: Vec<Features>,
    /// For each word. There are none if the words are shuffled.
    pub targets: Vec<Target>,
}

impl Lesson {
    pub fn is_shuffled(&self) -> bool {
        self.targets.is_empty()
    }
}

pub(super) struct Batch {
    /// Longest first, so that the sentences which go on at any place are the first few.
    pub lessons: Vec<Lesson>,
    /// The rows of each sentence.
    pub rows: Vec<Range<usize>>,
}

impl Batch {
    pub fn new(mut lessons: Vec<Lesson>) -> Self {
        lessons.sort_by_key(|lesson| Reverse(lesson.features.len()));
        let mut rows = Vec::new();
        let mut start = 0;
        for lesson in &lessons {
            rows.push(start..start + lesson.features.len());
            start += lesson.features.len();
        }
        Self { lessons, rows }
    }

    pub fn row_count(&self) -> usize {
        self.rows.last().map_or(0, |rows| rows.end)
    }

    pub fn features(&self) -> impl Iterator<Item = &Features> {
        self.lessons.iter().flat_map(|lesson| &lesson.features)
    }

    /// Each word's row, with its target. The target's head is a row too.
    pub fn targets(&self) -> Vec<(usize, Target)> {
        let mut all = Vec::new();
        for (lesson, rows) in self.lessons.iter().zip(&self.rows) {
            for (&target, row) in lesson.targets.iter().zip(rows.start + 1..) {
                let head = rows.start + target.head;
                all.push((row, Target { head, ..target }));
            }
        }
        all
    }

    /// For each tick of an LSTM, the row that it reads in each sentence that has not yet ended.
    pub fn ticks(&self, backward: bool) -> Vec<Vec<usize>> {
        let longest = self.rows.first().map_or(0, Range::len);
        let mut ticks = vec![Vec::new(); longest];
        for rows in &self.rows {
            for (place, tick) in ticks.iter_mut().take(rows.len()).enumerate() {
                tick.push(if backward {
                    rows.end - 1 - place
                } else {
                    rows.start + place
                });
            }
        }
        ticks
    }
}
