//! The second phase: phrases that have no domain, but are what is left of one constituent beside
//! another. A subject, for one, is the part of a clause before its verb phrase.

use super::draft::{Constituent, Draft};
use std::cmp::Reverse;

/// Which part of the outer constituent becomes the new one.
#[derive(Clone, Copy)]
enum Part {
    BeforeInner,
    AfterInner,
}

struct Pass {
    inner_label: &'static str,
    inner_test: fn(&Constituent) -> bool,
    outer_label: &'static str,
    part: Part,
    new_label: &'static str,
}

/// Each pass sees what the earlier ones added.
const PASSES: [Pass; 9] = [
    // The main clause after an opening clause, preposition or participle.
    Pass {
        inner_label: "SBAR",
        inner_test: |inner| inner.letter == 'f',
        outer_label: "S",
        part: Part::AfterInner,
        new_label: "S",
    },
    Pass {
        inner_label: "PP",
        inner_test: |inner| inner.letter == 'g',
        outer_label: "S",
        part: Part::AfterInner,
        new_label: "S",
    },
    Pass {
        inner_label: "S",
        inner_test: |inner| inner.is_started_by(&["COp"]),
        outer_label: "S",
        part: Part::AfterInner,
        new_label: "S",
    },
    // The subject, unless it is a question word.
    Pass {
        inner_label: "VP",
        inner_test: |inner| {
            inner.is_started_by(&["S", "SX", "SF"]) && !inner.is_started_by(&["S##w"])
        },
        outer_label: "S",
        part: Part::BeforeInner,
        new_label: "NP",
    },
    // The noun before a relative clause, a participle, a preposition or an apposition.
    Pass {
        inner_label: "SBAR",
        inner_test: |inner| inner.is_started_by(&["Rn", "R*", "MX#r", "Mr", "MX#d"]),
        outer_label: "NP",
        part: Part::BeforeInner,
        new_label: "NP",
    },
    Pass {
        inner_label: "VP",
        inner_test: |inner| inner.is_started_by(&["M"]),
        outer_label: "NP",
        part: Part::BeforeInner,
        new_label: "NP",
    },
    Pass {
        inner_label: "PP",
        inner_test: |inner| inner.is_started_by(&["M"]),
        outer_label: "NP",
        part: Part::BeforeInner,
        new_label: "NP",
    },
    Pass {
        inner_label: "NP",
        inner_test: |inner| inner.is_started_by(&["MX#*"]),
        outer_label: "NP",
        part: Part::BeforeInner,
        new_label: "NP",
    },
    // The verb before an inverted subject.
    Pass {
        inner_label: "NP",
        inner_test: |inner| inner.is_started_by(&["SI"]),
        outer_label: "SINV",
        part: Part::BeforeInner,
        new_label: "VP",
    },
];

pub(super) fn add_all(draft: &mut Draft) {
    for pass in &PASSES {
        pass.run(draft);
    }
}

impl Pass {
    fn run(&self, draft: &mut Draft) {
        // A pass does not see its own additions.
        let present = draft.all.len();
        for index in 0..present {
            let inner = draft.all[index];
            if !self.applies_to(&inner) {
                continue;
            }
            let Some(outer) = self.nearest_around(index, &draft.all[..present]) else {
                continue;
            };
            let complement = match self.part {
                Part::BeforeInner => {
                    Constituent::plain(self.new_label, outer.first, inner.first - 1)
                }
                Part::AfterInner => Constituent::plain(self.new_label, inner.last + 1, outer.last),
            };
            if complement.first <= complement.last {
                draft.all.push(complement);
                draft.drop_leading_comma(index);
                draft.drop_trailing_comma(index);
            }
        }
    }

    fn applies_to(&self, inner: &Constituent) -> bool {
        inner.label == self.inner_label && inner.letter != 'z' && (self.inner_test)(inner)
    }

    /// Of the others with the outer label that contain `all[inner]`, the one that starts latest, and
    /// then ends earliest.
    fn nearest_around<'a>(&self, inner: usize, all: &[Constituent<'a>]) -> Option<Constituent<'a>> {
        let mut around = Vec::new();
        for (index, outer) in all.iter().enumerate() {
            if index != inner && outer.label == self.outer_label && outer.contains(&all[inner]) {
                around.push(*outer);
            }
        }
        around
            .into_iter()
            .min_by_key(|outer| (Reverse(outer.first), outer.last))
    }
}
