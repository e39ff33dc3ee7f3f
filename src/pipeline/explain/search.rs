//! Says what stopped a rule that matched and was tried.

use super::Explanation;
use crate::bridge::{Bridge, Solution, toll};
use crate::pipeline::limits::guess_ceiling;
use crate::rules::bound::RuleId;
use crate::rules::file::When;
use linkbridge_core::cost;
use linkbridge_core::parser::Exhausted;

/// How many steps beyond the cap are tried, to see whether the cap is to blame.
const STEPS_BEYOND_THE_CAP: usize = 8;

struct Trial {
    /// A solution that uses the rule.
    outcome: Result<Option<Solution>, Exhausted>,
    setbacks: Vec<String>,
}

impl Explanation<'_, '_> {
    pub(super) fn tell_of_search(&mut self, core_is_complete: bool) {
        let alone = self.trial(vec![self.id], core_is_complete);
        let works_alone =
            matches!(&alone.outcome, Ok(Some(solution)) if !self.is_over_the_cap(solution));
        match alone.outcome {
            Ok(Some(solution)) if works_alone => self.tell_of_solution(&solution),
            Ok(Some(solution)) => self.tell_of_cap(&solution),
            Ok(None) => self.tell_of_no_solution(alone.setbacks, core_is_complete),
            Err(Exhausted) => self.say("the search ran out of budget: raise --budget"),
        }
        self.tell_of_winner(works_alone);
    }

    /// The search for the fewest of these rules, well beyond the cap.
    fn trial(&self, candidates: Vec<RuleId>, core_is_complete: bool) -> Trial {
        let max_toll = self.rescuer.max_toll().max(toll(self.rule)) + STEPS_BEYOND_THE_CAP;
        // A `forbid` of another rule holds in every search.
        let (judges, _) = self.rescuer.judges_and_others();
        let wishes = self
            .rescuer
            .workshop(judges)
            .wishes(&self.rescuer.sentence());
        let sentence = self.rescuer.heeding(wishes).sentence();
        let mut workshop = self.rescuer.workshop(candidates);
        let mut bridge = Bridge::new(&mut workshop);
        bridge.setbacks = Some(Vec::new());
        let outcome = if core_is_complete {
            bridge.overrule(&sentence, max_toll)
        } else {
            bridge.rescue(&sentence, max_toll)
        };
        let outcome = outcome.map(|solved| {
            let solution = solved.map(|solved| solved.solution.clone());
            solution.filter(|solution| solution.rules.contains(&self.id))
        });
        Trial {
            outcome,
            setbacks: bridge.setbacks.unwrap_or_default(),
        }
    }

    fn is_over_the_cap(&self, solution: &Solution) -> bool {
        // A contest has no cap unless the user sets one.
        let is_uncapped = self.rescuer.lens.is_some()
            && self.rule.written.when == When::Competes
            && self.rescuer.options.max_toll.is_none();
        !is_uncapped && solution.toll > self.rescuer.max_toll()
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
        let (steps, cap) = (solution.toll, self.rescuer.max_toll());
        self.say(format!(
            "{how}it takes {steps} steps, and this sentence may have {cap}: lower its cost, or raise --max-rule-cost"
        ));
    }

    fn tell_of_solution(&mut self, solution: &Solution) {
        let cost = cost::to_f64(solution.cost);
        let ceiling = guess_ceiling(self.text);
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
            .filter(|_| self.rescuer.options.min_confidence.is_some())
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

    fn tell_of_no_solution(&mut self, setbacks: Vec<String>, core_is_complete: bool) {
        if !self.analysis.is_complete() {
            let (_, all) = self.rescuer.judges_and_others();
            // Where a guess is part of it, more than the cap may stand in the way.
            let sure = all
                .into_iter()
                .filter(|&rule| rule == self.id || !self.rescuer.is_guess(rule));
            if let Ok(Some(solution)) = self.trial(sure.collect(), core_is_complete).outcome
                && solution.toll > self.rescuer.max_toll()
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
        let verdict = match (works_alone, &self.rescuer.lens) {
            (false, _) => "another analysis works",
            (true, None) => "a cheaper analysis won",
            (true, Some(_)) => "a likelier analysis won",
        };
        self.say(format!("{verdict}: {winner}, at cost {:.2}", linkage.cost));
    }
}
