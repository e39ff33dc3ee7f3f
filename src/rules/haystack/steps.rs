//! Sets of steps from one place of a fragment to a later one, as bits. A test is such a set.

use crate::lattice::Place;
use linkbridge_core::define_id;
use std::ops::Range;

const WORD_BITS: usize = u128::BITS as usize;

/// A set of places, in a fragment that has no more of them than this has bits.
pub(in crate::rules) type Places = u128;

define_id! {
    /// One of the sets of a [`StepSets`].
    pub(super) struct SetId(u32);
}

/// A step to the next place has the number of the place that it leaves. The longer ones are numbered after those,
/// from the start of a word of their own.
#[derive(Clone, Copy)]
pub(super) struct Step(usize);

/// Numbers the steps of a fragment.
pub(super) struct Steps {
    /// The words that the steps to the next place take.
    near_width: usize,
    longer: Vec<Range<Place>>,
}

impl Steps {
    pub fn new(last: Place) -> Self {
        Self {
            near_width: last / WORD_BITS + 1,
            longer: Vec::new(),
        }
    }

    /// Finds the step, or adds it.
    pub fn over(&mut self, places: Range<Place>) -> Step {
        if places.end == places.start + 1 {
            return Step(places.start);
        }
        let known = self.longer.iter().rposition(|longer| *longer == places);
        let index = known.unwrap_or_else(|| {
            self.longer.push(places);
            self.longer.len() - 1
        });
        self.longer_step(index)
    }

    #[inline]
    fn longer_step(&self, index: usize) -> Step {
        Step(self.near_width * WORD_BITS + index)
    }
}

pub(super) struct StepSets {
    steps: Steps,
    /// The words in one set.
    width: usize,
    words: Vec<u128>,
}

impl StepSets {
    /// The set with no step. It must never be changed.
    pub const EMPTY: SetId = SetId::FIRST;

    pub fn new(steps: Steps) -> Self {
        let width = steps.near_width + steps.longer.len().div_ceil(WORD_BITS);
        let mut words = Vec::with_capacity(256 * width);
        words.resize(width, 0);
        Self {
            steps,
            width,
            words,
        }
    }

    #[inline]
    pub fn add_copy(&mut self, of: SetId) -> SetId {
        let copy = SetId::new(self.words.len());
        for index in 0..self.width {
            self.words.push(self.words[of.index() + index]);
        }
        copy
    }

    #[inline]
    pub fn insert_if(&mut self, set: SetId, step: Step, is_in: bool) {
        self.words[set.index() + step.0 / WORD_BITS] |= u128::from(is_in) << (step.0 % WORD_BITS);
    }

    #[inline]
    fn contains(&self, set: SetId, step: Step) -> bool {
        (self.words[set.index() + step.0 / WORD_BITS] >> (step.0 % WORD_BITS)) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self, set: SetId) -> bool {
        self.words[set.index()..][..self.width]
            .iter()
            .all(|&word| word == 0)
    }

    /// Replaces each word of `set` by what `merge` makes of it and of that of `other`.
    #[inline]
    pub fn merge(&mut self, set: SetId, other: SetId, merge: impl Fn(u128, u128) -> u128) {
        for index in 0..self.width {
            let own = set.index() + index;
            self.words[own] = merge(self.words[own], self.words[other.index() + index]);
        }
    }

    /// A new set, with every step from each place that some step of `set` leaves.
    pub fn add_rivals(&mut self, set: SetId) -> SetId {
        let rivals = self.add_copy(set);
        for index in 0..self.steps.longer.len() {
            let is_taken = self.contains(set, self.steps.longer_step(index));
            self.insert_if(rivals, Step(self.steps.longer[index].start), is_taken);
        }
        for index in 0..self.steps.longer.len() {
            let is_left = self.contains(rivals, Step(self.steps.longer[index].start));
            self.insert_if(rivals, self.steps.longer_step(index), is_left);
        }
        rivals
    }

    /// Adds to `ends` the places that the steps of `set` lead to from one place.
    pub fn follow(&self, set: SetId, from: Place, ends: &mut Vec<Place>) {
        if self.contains(set, Step(from)) {
            ends.push(from + 1);
        }
        self.for_each_longer(set, |step| {
            if step.start == from {
                ends.push(step.end);
            }
        });
    }

    /// The places from which a step of `set` leads to one of `ends`.
    #[inline]
    pub fn leading_to(&self, set: SetId, ends: Places) -> Places {
        let mut starts = self.words[set.index()] & (ends >> 1);
        self.for_each_longer(set, |step| starts |= ((ends >> step.end) & 1) << step.start);
        starts
    }

    #[inline]
    fn for_each_longer(&self, set: SetId, mut visit: impl FnMut(&Range<Place>)) {
        let words = &self.words[set.index() + self.steps.near_width..set.index() + self.width];
        for (index, &word) in words.iter().enumerate() {
            let mut word = word;
            while word != 0 {
                visit(&self.steps.longer[index * WORD_BITS + word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
    }
}
