//! All that is known of one sentence while it is searched.

use super::core_parse::CoreParse;
use super::goal::{Goal, Objective};
use super::log::Log;
use super::setup::Setup;
use super::shortlist::WeighedPlans;
use crate::lattice::{Fragment, Lattice};
use crate::link_constraints::{LinkConstraint, LinkConstraints};
use crate::preprocess::{Matcher, Problem, RuleMatch, sighting};
use crate::rules::bound::{Rule, RuleId};
use crate::solution::{Sighting, Solution};
use crate::tuning::{GOALS_PER_BUDGET, MOST_DISORDER, default_max_edits, work_per_goal};
use linkbridge_core::parser::Budget;
use linkbridge_guide::{Prediction, Pruning};
use std::sync::Arc;

pub(crate) struct SearchContext<'g> {
    pub setup: Setup<'g>,
    /// The whole sentence, with the constraints of the rules that have only `prefer` and `forbid`.
    pub sentence: Problem<'g>,
    /// The other rules that may match, in order.
    pub candidates: Vec<RuleId>,
    /// The matches of the rules that report an error, and change no words.
    suspects: Vec<RuleMatch>,
    pub word_count: usize,
    pub(super) matcher: Matcher<'g>,
    /// For all the work with rules. The core's own parse has its own, as it has without rules.
    pub(super) budget: Budget,
    /// Whether any goal was given up for want of budget.
    pub ran_out: bool,
    core: Option<CoreParse<'g>>,
    pub log: Log,
    pub(super) weighed: WeighedPlans<'g>,
}

impl<'g> SearchContext<'g> {
    /// `candidates` are the rules that may match, in order.
    pub fn new(setup: Setup<'g>, lattice: Lattice<'g>, candidates: Vec<RuleId>) -> Self {
        let rules = &setup.rules.rules;
        let fragment = Fragment::sentence(Arc::new(lattice));
        let mut matcher = Matcher::new(setup.rules, setup.engine.grammar.dictionary.compiled());

        let (judges, candidates): (Vec<RuleId>, Vec<RuleId>) = candidates
            .into_iter()
            .partition(|&rule| rules[rule].only_judges_links());
        let mut suspects = Vec::new();
        let mut constraints = LinkConstraints::default();
        for RuleMatch { rule, found } in matcher.matches(&fragment, &judges) {
            constraints.add_match(rule, &rules[rule], &found, &fragment);
            if rules[rule].error.is_some() {
                suspects.push(RuleMatch { rule, found });
            }
        }

        let word_count = fragment.word_count();
        Self {
            setup,
            sentence: Problem::new(fragment, &constraints),
            candidates,
            suspects,
            word_count,
            matcher,
            budget: setup
                .engine
                .budget(GOALS_PER_BUDGET * work_per_goal(word_count)),
            ran_out: false,
            core: None,
            log: Log::new(setup.options.logs),
            weighed: WeighedPlans::default(),
        }
    }

    pub fn text(&self) -> &str {
        self.sentence.fragment.source()
    }

    pub fn prediction(&self) -> Option<&Arc<Prediction<'g>>> {
        self.sentence.fragment.prediction()
    }

    /// Whether the guide takes the words for shuffled ones.
    pub fn is_word_salad(&self) -> bool {
        self.prediction()
            .is_some_and(|prediction| prediction.disorder() > MOST_DISORDER)
    }

    /// Those of `rules` that pass a test.
    pub fn select(&self, rules: &[RuleId], test: impl Fn(&Rule) -> bool) -> Vec<RuleId> {
        let mut selected = rules.to_vec();
        selected.retain(|&rule| test(&self.setup.rules.rules[rule]));
        selected
    }

    /// Whether any of these rules matches a fragment.
    pub(super) fn has_match(&mut self, fragment: &Fragment<'g>, rules: &[RuleId]) -> bool {
        !rules.is_empty() && !self.matcher.matches(fragment, rules).is_empty()
    }

    /// The core's own parse, with no guide and no rule. It is made when it is first asked for.
    pub(super) fn core(&mut self) -> &mut CoreParse<'g> {
        let lattice = &self.sentence.fragment.lattice;
        self.core
            .get_or_insert_with(|| CoreParse::new(&lattice.text, lattice.graph.clone(), self.setup))
    }

    pub(super) fn take_core(&mut self) -> Option<CoreParse<'g>> {
        self.core.take()
    }

    /// The errors at those matches of the sentence that a solution bears out.
    pub(super) fn sightings(&self, solution: &Solution) -> Vec<Sighting> {
        let sentence = &self.sentence.fragment;
        let mut sightings = Vec::new();
        for RuleMatch { rule: id, found } in &self.suspects {
            let rule = &self.setup.rules.rules[*id];
            let is_borne_out = match rule
                .error
                .as_ref()
                .and_then(|error| error.if_linked.as_ref())
            {
                Some(link) => LinkConstraint::new(*id, link, found, sentence)
                    .is_some_and(|link| link.is_met(solution)),
                // A `prefer` or a `forbid` is used where it has changed the linkage.
                None => rule.preferences.is_empty() || solution.rules.contains(id),
            };
            if is_borne_out {
                sightings.extend(sighting(*id, rule, found, sentence));
            }
        }
        sightings
    }

    pub(super) fn has_suspects(&self) -> bool {
        !self.suspects.is_empty()
    }

    /// The cap on edits when the fewest are sought.
    pub fn max_edits(&self) -> usize {
        let default = default_max_edits(self.word_count);
        self.setup.options.max_edits.unwrap_or(default)
    }

    /// A complete linkage with the fewest edits by these rules.
    pub fn fewest_edits(&self, rules: Vec<RuleId>) -> Goal {
        Goal {
            objective: Objective::FewestEdits,
            max_edits: self.max_edits(),
            pruning: Pruning::Off,
            ..self.lowest_score(rules)
        }
    }

    /// The complete linkage with the lowest score by these rules.
    pub fn lowest_score(&self, rules: Vec<RuleId>) -> Goal {
        let options = &self.setup.options;
        let prunes = options.pruning && self.prediction().is_some();
        Goal {
            objective: Objective::LowestScore,
            rules,
            needs_rule: false,
            max_edits: options.max_edits.unwrap_or(usize::MAX),
            max_nulls: 0,
            pruning: if prunes { Pruning::Tight } else { Pruning::Off },
            heeds_chances: prunes,
            work: work_per_goal(self.word_count),
        }
    }
}
