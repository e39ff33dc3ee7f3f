//! Says what stopped a rule that matched and was tried.

use super::Explanation;
use crate::rules::bound::RuleId;
use crate::rules::file::When;
use crate::search::Goal;
use crate::solution::Solution;
use crate::tuning::guess_ceiling;
use linkbridge_core::cost;

/// How many edits beyond the cap are tried, to see whether the cap is to blame.
const EDITS_BEYOND_THE_CAP: usize = 8;

impl Explanation<'_, '_> {
    pub(super) fn tell_of_search(&mut self, core_is_complete: bool) {
        let alone = self.beyond_the_cap(vec![self.id], core_is_complete);
        let solution = self.solution_with_rule(&alone);
        let works_alone = solution
            .as_ref()
            .is_some_and(|solution| !self.is_over_the_cap(solution));
        match solution {
            Some(solution) if works_alone => self.tell_of_solution(&solution),
            Some(solution) => self.tell_of_cap(&solution),
            None if self.context.ran_out => {
                self.say("the search ran out of budget: raise --budget")
            }
            None => self.tell_of_no_solution(&alone, core_is_complete),
        }
        self.tell_of_winner(works_alone);
    }

    /// The fewest edits by these rules, though they be far too many.
    fn beyond_the_cap(&self, rules: Vec<RuleId>, core_is_complete: bool) -> Goal {
        Goal {
            needs_rule: core_is_complete,
            max_edits: self.context.max_edits().max(self.rule.edit_count()) + EDITS_BEYOND_THE_CAP,
            ..self.context.fewest_edits(rules)
        }
    }

    fn solution_with_rule(&mut self, goal: &Goal) -> Option<Solution> {
        let solution = self.context.pursue(goal)?.solution;
        solution.rules.contains(&self.id).then_some(solution)
    }

    fn is_over_the_cap(&self, solution: &Solution) -> bool {
        // The search for the best score has no cap unless the user sets one.
        let is_uncapped = self.job.prediction.is_some()
            && self.rule.written.when == When::Competes
            && self.parser.options.max_edits.is_none();
        !is_uncapped && solution.edits > self.context.max_edits()
    }

    fn tell_of_cap(&mut self, solution: &Solution) {
        let mut partners: Vec<&str> = Vec::new();
        for &rule in &solution.rules {
            let name = self.parser.rules.rules[rule].name();
            if rule != self.id && !partners.contains(&name) {
                partners.push(name);
            }
        }
        let uses = solution.rules.len();
        let how = if !partners.is_empty() {
            format!("with {}, ", partners.join(", "))
        } else if uses > 1 {
            format!("used {uses} times, ")
        } else {
            String::new()
        };
        let (steps, cap) = (solution.edits, self.context.max_edits());
        self.say(format!(
            "{how}it takes {steps} steps, and this sentence may have {cap}: lower its cost, or raise --max-rule-cost"
        ));
    }

    fn tell_of_solution(&mut self, solution: &Solution) {
        let cost = cost::to_f64(solution.cost);
        let ceiling = guess_ceiling(self.context.word_count);
        let is_guess = self.rule.written.guess;
        if is_guess && cost > ceiling {
            self.say(format!(
                "it gives a linkage at cost {cost:.2}, but it is a guess, which may cost {ceiling:.2} here"
            ));
            return;
        }
        self.say(format!(
            "alone, it gives a complete linkage at cost {cost:.2}"
        ));
        if self.analysis.is_complete() {
            return;
        }
        if let Some(reason) = self
            .analysis
            .reason()
            .filter(|_| self.parser.options.min_confidence.is_some())
        {
            self.say(format!("but the sentence is refused: {reason}"));
        } else if is_guess {
            self.say("but it is a guess, and the guide does not believe that linkage");
        } else {
            self.say(
                "but the guide found that too unlikely to try (see --no-pruning, and `bonus`)",
            );
        }
    }

    fn tell_of_no_solution(&mut self, alone: &Goal, core_is_complete: bool) {
        let setbacks = self.context.setbacks(alone);
        if !self.analysis.is_complete() {
            // Where a guess is part of it, more than the cap may stand in the way.
            let mut sure = self.context.candidates.clone();
            sure.retain(|&rule| rule == self.id || !self.parser.rules.rules[rule].written.guess);
            if let Some(solution) =
                self.solution_with_rule(&self.beyond_the_cap(sure, core_is_complete))
                && solution.edits > self.context.max_edits()
            {
                self.tell_of_cap(&solution);
                return;
            }
        }
        if self.rule.action.is_edit() && core_is_complete {
            self.say("no complete linkage takes that reading");
        } else if self.rule.action.is_edit() {
            self.say("with that reading too, the core finds no complete linkage");
        } else if setbacks.is_empty() {
            self.say("its action would leave the words as they are");
        } else {
            self.lines.extend(setbacks);
        }
    }

    /// Names what parsed the sentence completely instead, if anything did.
    fn tell_of_winner(&mut self, works_alone: bool) {
        let Some(linkage) = self
            .analysis
            .linkage()
            .filter(|_| self.analysis.is_complete())
        else {
            return;
        };
        let winner = if self.analysis.rules().is_empty() {
            "the core".into()
        } else {
            self.analysis.rules().join(", ")
        };
        let outcome = match (works_alone, &self.job.prediction) {
            (false, _) => "another analysis works",
            (true, None) => "a cheaper analysis won",
            (true, Some(_)) => "a likelier analysis won",
        };
        self.say(format!("{outcome}: {winner}, at cost {:.2}", linkage.cost));
    }
}
