//! A solution from a search with rules, and the analysis and the alternatives that it gives.

use crate::analysis::Analysis;
use crate::bridge::{Solution, Solved, Workshop, variants};
use crate::rules::bound::BoundRules;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::parser::Budget;
use std::mem;
use std::rc::Rc;

/// A solution, with what is needed to find the next best. In a contest it may turn out to use no rule.
pub(super) struct Ruled<'p> {
    pub solved: Rc<Solved<'p>>,
    pub workshop: Workshop<'p>,
    /// Whether nothing was pruned on the way.
    pub exhaustive: bool,
}

impl Ruled<'_> {
    pub fn solution(&self) -> &Solution {
        &self.solved.solution
    }

    pub fn analysis(&self, text: &str, rules: &BoundRules) -> Analysis {
        let mut solution = self.solution().clone();
        let mut names: Vec<String> = Vec::new();
        for &rule in &solution.rules {
            let name = rules.rules[rule].name();
            if !names.iter().any(|known| known == name) {
                names.push(name.to_owned());
            }
        }
        let linkage_count = solution.count.max(1);
        let mut trace = mem::take(&mut solution.trace);
        if names.is_empty() {
            trace.clear();
        }
        Analysis {
            rules: names,
            trace,
            exhaustive: self.exhaustive,
            ..Analysis::found(text, solution.into_linkage(text), linkage_count)
        }
    }

    /// Up to `count` linkages of `text` that follow the same plans, best first.
    pub fn linkages(mut self, text: &str, count: usize, budget: Budget) -> Vec<Linkage> {
        self.workshop.budget = budget;
        let solutions = variants(&mut self.workshop, &self.solved, count);
        solutions
            .into_iter()
            .map(|solution| solution.into_linkage(text))
            .collect()
    }
}
