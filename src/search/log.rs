//! What the search tried, in order, for `--trace`.

use super::agenda::Round;
use super::hypothesis::{Derivation, Hypothesis};
use crate::lattice::Fragment;
use crate::preprocess::Plan;
use crate::rules::bound::BoundRules;
use linkbridge_core::cost;

/// A search for the fewest edits may take thousands of steps, which nobody would read.
const MOST_STEPS: usize = 200;

pub(crate) struct Log {
    is_kept: bool,
    pub lines: Vec<String>,
    /// Those since the last remark.
    steps: usize,
}

impl Log {
    pub(super) fn new(is_kept: bool) -> Self {
        Self {
            is_kept,
            lines: Vec::new(),
            steps: 0,
        }
    }

    /// Tells of a goal, or of what came of it.
    pub(super) fn remark(&mut self, remark: impl FnOnce() -> String) {
        if !self.is_kept {
            return;
        }
        if self.steps > MOST_STEPS {
            self.lines.push(format!(
                "search:   and {} more steps",
                self.steps - MOST_STEPS
            ));
        }
        self.steps = 0;
        self.lines.push(format!("search: {}", remark()));
    }

    fn step(&mut self, step: impl FnOnce() -> String) {
        self.steps += 1;
        if self.is_kept && self.steps <= MOST_STEPS {
            self.lines.push(format!("search:   {}", step()));
        }
    }

    pub(super) fn parse(&mut self, fragment: &Fragment, round: Round) {
        self.step(|| {
            let how = match round {
                Round::Plain => "with no rule".into(),
                Round::Readings => "with the rules' readings".into(),
                Round::Widened => "with less pruning".into(),
                Round::Edits(edits) => format!("with an edit count of {edits}"),
            };
            let kind = if fragment.kinds.is_empty() {
                ""
            } else {
                " as a phrase"
            };
            format!("parse {}{kind} {how}", named(fragment))
        });
    }

    pub(super) fn try_plan(&mut self, plan: &Plan, fragment: &Fragment, chance: Option<f32>) {
        self.step(|| {
            let chance = chance.map_or(String::new(), |chance| format!(" (chance {chance:.2})"));
            format!("try {}{chance}", plan.described(fragment))
        });
    }

    pub(super) fn found(
        &mut self,
        new: &Hypothesis,
        is_within_cap: bool,
        is_best: bool,
        rules: &BoundRules,
    ) {
        self.step(|| {
            let what = match &new.derivation {
                Derivation::Joined { .. } => format!("join {}:", named(&new.problem.fragment)),
                Derivation::Parsed(_) | Derivation::Walls => "  found".into(),
            };
            let fate = match (is_within_cap, is_best) {
                (false, _) => "too many edits",
                (true, true) => "the best so far",
                (true, false) => "no better",
            };
            format!("{what} {}; {fate}", summary(new, rules))
        });
    }
}

fn named(fragment: &Fragment) -> String {
    if fragment.is_whole() {
        return "the sentence".into();
    }
    format!("\"{}\"", fragment.text(0..fragment.last()))
}

/// A solution's rules, its score, and what is wrong with it.
pub(super) fn summary(hypothesis: &Hypothesis, rules: &BoundRules) -> String {
    let solution = &hypothesis.solution;
    let names = solution.rule_names(rules);
    let by = if names.is_empty() {
        "the core".into()
    } else {
        names.join(" + ")
    };
    let mut summary = format!("score {:.2} by {by}", cost::to_f64(hypothesis.score()));
    for (what, count) in [
        ("edits", solution.edits),
        ("null links", solution.nulls),
        ("violations", hypothesis.violations.count()),
    ] {
        if count > 0 {
            summary += &format!(", {what} {count}");
        }
    }
    summary
}
