//! The search in which rules compete: the costs of the dictionary, the rules and the guide are weighed on one scale.
//!
//! A fragment is *studied* by parsing it once, with all its extra readings and perhaps a few null links. If the
//! result has troubles, the likeliest plans that touch them are tried, each by studying its parts. Only the most
//! promising are then followed deeper, by solving their parts in the same way. If the fragment still has no good
//! solution, it is parsed again with less pruning. So the search climbs, and may miss the top.

use super::effort::Effort;
use super::fragment::{Fragment, Key, Solved, Terms, Way};
use super::lens::rule_bias;
use super::preprocess::Plan;
use super::shortlist::{Listed, shortlist};
use super::solution::NULL_COST;
use super::trouble::Troubles;
use super::workshop::{WORK_PER_LOOKUP, Workshop};
use crate::rules::bound::{Action, Rule};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::parser::Exhausted;
use linkbridge_guide::Pruning;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// How many plans are followed deeper while there is no complete solution. With one, only the first is.
const PLANS_FOLLOWED: usize = 2;
/// The first plan that is this likely is followed deeper at once, before any other is tried.
const ODDS_TO_FOLLOW_AT_ONCE: f32 = 0.25;
/// How far a plan's estimate may lag behind a complete solution, for the plan to be followed deeper.
const GREATEST_LAG: Cost = 6 * UNIT;
/// A span of fewer words than this is given up if it does not parse at once.
const LONG_SPAN: usize = 6;
/// A longer fragment is not parsed again only because its solution lacks a root, a subject or an object.
const LONGEST_TO_RETRY: usize = 20;
/// A longer one is parsed again with loose pruning, and not with none.
const LONGEST_UNPRUNED: usize = 10;

/// How far a contest goes.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// What the guide rules out at first.
    pub pruning: Pruning,
    pub widening: Widening,
    /// Whether the guide's odds choose the plans. If not, only the troubles do.
    pub heeds_odds: bool,
    /// Whether linkages must pass the dictionary's constraints.
    pub constraints: bool,
    /// How many words may stay unlinked in one parse.
    pub nulls: usize,
    /// How many plans may be followed one inside another.
    pub depth: usize,
}

/// Which solutions count that are found only when the pruning is loosened.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Widening {
    /// It is never loosened.
    None,
    /// Those that improve a complete one, and those that have neither a trouble nor a guess.
    Wary,
    /// Those that improve a complete one, and those that have the root, the subjects and the objects.
    IfSound,
    All,
}

/// A solution in a contest.
pub(crate) struct Entry<'g> {
    pub solved: Rc<Solved<'g>>,
    troubles: Troubles,
}

impl<'g> Entry<'g> {
    fn new(solved: Rc<Solved<'g>>) -> Rc<Self> {
        let troubles = Troubles::of(&solved.fragment, &solved.solution);
        Rc::new(Self { solved, troubles })
    }

    /// Whether no rule has anything to gain.
    pub(crate) fn is_untroubled(&self) -> bool {
        self.troubles.is_empty()
    }

    /// Whether it has the root, the subjects and the objects that the guide expects.
    pub(crate) fn has_skeleton(&self) -> bool {
        !self.troubles.lacks_skeleton
    }

    /// What it costs that it lacks arcs of the guide's tree, other than the root.
    pub(crate) fn shortfall(&self) -> Cost {
        self.troubles.cost_below_root
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.solved.solution.nulls == 0
    }

    /// How many of its troubles a rule might mend by acting on these bytes of the sentence.
    pub(super) fn mendable(&self, rule: &Rule, span: &Range<usize>) -> usize {
        self.troubles.within_reach(rule, span)
    }

    /// Lower is better.
    pub(crate) fn score(&self) -> Cost {
        self.solved
            .solution
            .rank()
            .saturating_add(self.troubles.cost)
    }

    /// A complete solution beats any that is not.
    pub(crate) fn beats(&self, other: &Self) -> bool {
        (!self.is_complete(), self.score()) < (!other.is_complete(), other.score())
    }
}

type Found<'g> = Option<Rc<Entry<'g>>>;

/// What came of following a plan.
struct Trial<'g> {
    joined: Found<'g>,
    /// The score of the whole, or a guess at it if a part has no solution yet.
    estimate: Cost,
    /// Whether its parts have troubles of their own, which other plans might mend.
    can_improve: bool,
}

pub(crate) struct Contest<'w, 'g> {
    workshop: &'w mut Workshop<'g>,
    limits: Limits,
    studied: FxHashMap<Key, Found<'g>>,
    /// While a fragment is being solved, it stands here as it was studied.
    solved: FxHashMap<Key, Found<'g>>,
    effort: Effort,
}

impl<'w, 'g> Contest<'w, 'g> {
    /// The best solution that is found within the workshop's budget.
    pub(crate) fn run(
        workshop: &'w mut Workshop<'g>,
        sentence: &Rc<Fragment<'g>>,
        limits: Limits,
    ) -> Found<'g> {
        let mut contest = Self {
            workshop,
            limits,
            studied: FxHashMap::default(),
            solved: FxHashMap::default(),
            effort: Effort::on(sentence),
        };
        contest.solve(sentence, limits.depth).ok()?
    }

    fn solve(&mut self, fragment: &Rc<Fragment<'g>>, depth: usize) -> Result<Found<'g>, Exhausted> {
        if let Some(plans) = self.workshop.pledged_plans(fragment) {
            // These are parts of a plan that is being followed, so they take none of the depth.
            let mut best = None;
            for plan in plans {
                keep_better(&mut best, self.follow(&plan, fragment, depth)?.joined);
            }
            return Ok(best);
        }
        let studied = self.study(fragment)?;
        let is_settled = studied.as_ref().is_some_and(|entry| entry.is_untroubled());
        if depth == 0 || (is_settled && !self.workshop.has_defiant_match(fragment)?) {
            return Ok(studied);
        }
        if let Some(known) = self.solved.get(&fragment.key()) {
            return Ok(known.clone());
        }
        self.solved.insert(fragment.key(), studied.clone());
        let mut best = studied;
        // A solution in hand is better than none, though a better one may exist.
        if self.improve(fragment, depth, &mut best).is_err() && best.is_none() {
            return Err(Exhausted);
        }
        let widened = self.widened(fragment, best.as_deref());
        keep_better(&mut best, widened);
        self.solved.insert(fragment.key(), best.clone());
        Ok(best)
    }

    /// A parse with less pruning, if the best so far calls for one: the guide may have ruled out the link that is needed.
    fn widened(&mut self, fragment: &Rc<Fragment<'g>>, best: Option<&Entry>) -> Found<'g> {
        let words = fragment.word_count();
        let is_short = words <= LONGEST_TO_RETRY;
        let is_good =
            best.is_some_and(|entry| entry.is_complete() && (entry.has_skeleton() || !is_short));
        if is_good || self.limits.widening == Widening::None {
            return None;
        }
        let pruning = if words <= LONGEST_UNPRUNED {
            Pruning::Off
        } else {
            Pruning::Loose
        };
        let entry = self.parse(fragment, pruning).ok()??;
        let mut rules = entry.solved.solution.rules.iter();
        let has_guess = rules.any(|&rule| self.workshop.rules.rules[rule].written.guess);
        let may_complete = match self.limits.widening {
            Widening::Wary => entry.is_untroubled() && !has_guess,
            Widening::IfSound => entry.has_skeleton(),
            Widening::None | Widening::All => true,
        };
        if !may_complete && !best.is_some_and(Entry::is_complete) {
            return None;
        }
        Some(entry)
    }

    /// The best parse of a fragment as it stands.
    fn study(&mut self, fragment: &Rc<Fragment<'g>>) -> Result<Found<'g>, Exhausted> {
        if let Some(bare) = Solved::bare(fragment) {
            return Ok(Some(Entry::new(bare)));
        }
        let key = fragment.key();
        if let Some(known) = self.studied.get(&key) {
            return Ok(known.clone());
        }
        let found = self.parse(fragment, self.limits.pruning)?;
        self.studied.insert(key, found.clone());
        Ok(found)
    }

    fn parse(
        &mut self,
        fragment: &Rc<Fragment<'g>>,
        pruning: Pruning,
    ) -> Result<Found<'g>, Exhausted> {
        self.effort.count(&fragment.text, self.limits.nulls);
        self.workshop
            .budget
            .spend(WORK_PER_LOOKUP + fragment.text.len())?;
        let Limits {
            constraints, nulls, ..
        } = self.limits;
        let terms = Terms::Weighed {
            pruning,
            allows_nulls: nulls > 0,
            constraints,
        };
        let mut prepared = self.workshop.prepare(fragment, terms)?;
        let mut found = None;
        if let Some(solution) = self.workshop.parse(fragment, &mut prepared, nulls)?
            && solution.is_linked(0)
        {
            let way = Way::Parsed(terms);
            found = Some(Entry::new(Rc::new(Solved {
                fragment: Rc::clone(fragment),
                solution,
                way,
            })));
        }

        Ok(found)
    }

    fn improve(
        &mut self,
        fragment: &Rc<Fragment<'g>>,
        depth: usize,
        best: &mut Found<'g>,
    ) -> Result<(), Exhausted> {
        let start = best
            .as_ref()
            .map_or(unsolved_score(fragment), |entry| entry.score());
        let mut unfinished = Vec::new();
        let mut followed = 0;
        for listed in shortlist(
            self.workshop,
            fragment,
            best.as_deref(),
            self.limits.heeds_odds,
        )? {
            if !self.is_worth_trying(&listed, fragment, best.as_deref()) {
                continue;
            }
            let trial = self.follow(&listed.plan, fragment, 0)?;
            keep_better(best, trial.joined);
            if !trial.can_improve || depth == 1 {
                continue;
            }
            if followed == 0
                && listed
                    .odds
                    .is_some_and(|odds| odds >= ODDS_TO_FOLLOW_AT_ONCE)
            {
                followed += 1;
                keep_better(best, self.follow(&listed.plan, fragment, depth - 1)?.joined);
            } else {
                unfinished.push((trial.estimate, listed.plan));
            }
        }

        unfinished.sort_by_key(|(estimate, _)| *estimate);
        for (estimate, plan) in unfinished {
            let complete = best.as_ref().filter(|entry| entry.is_complete());
            let is_worth_it = match complete {
                Some(entry) if entry.is_untroubled() => false,
                Some(entry) => followed == 0 && estimate <= start.min(entry.score() + GREATEST_LAG),
                None => followed < PLANS_FOLLOWED,
            };
            if !is_worth_it {
                break;
            }
            followed += 1;
            let trial = self.follow(&plan, fragment, depth - 1)?;
            keep_better(best, trial.joined);
        }
        Ok(())
    }

    fn is_worth_trying(&self, listed: &Listed, fragment: &Fragment, best: Option<&Entry>) -> bool {
        let Some(odds) = listed.odds else {
            return true;
        };
        let rule = &self.workshop.rules.rules[listed.plan.rule];
        if odds < self.effort.least_odds(rule, best) {
            return false;
        }
        // An earlier plan may have mended all that this one could.
        let Some(entry) = best.filter(|entry| entry.is_complete()) else {
            return true;
        };
        let mut spans = listed.plan.spans.iter();
        spans.any(|span| entry.mendable(rule, &fragment.in_sentence(&span.bytes)) > 0)
    }

    /// Solves a plan's parts to this depth, and joins them.
    fn follow(
        &mut self,
        plan: &Rc<Plan>,
        fragment: &Rc<Fragment<'g>>,
        depth: usize,
    ) -> Result<Trial<'g>, Exhausted> {
        let rule = &self.workshop.rules.rules[plan.rule];
        let mut trial = Trial {
            joined: None,
            estimate: rule.cost + rule_bias(rule.cost) - rule.bonus(),
            can_improve: false,
        };

        let mut inner = None;
        let mut has_parts = true;
        if let Action::Split(split) = plan.action(rule)
            && plan.parsed().is_some()
        {
            let candidates = fragment.merged_inners(plan, &split.kinds);
            let Some(first) = candidates.first() else {
                return Ok(trial);
            };
            for candidate in &candidates {
                let found = self.solve(candidate, depth)?;
                keep_better(&mut inner, found.filter(|entry| is_mostly_linked(entry)));
            }
            trial.count_part(first, &inner);
            has_parts = inner.is_some();
            // A short span that does not parse is no evidence for its rule.
            if !has_parts && first.word_count() < LONG_SPAN {
                trial.can_improve = false;
                return Ok(trial);
            }
        }

        let respelt = if matches!(plan.action(rule), Action::Cut(_)) {
            fragment.respelt(plan)
        } else {
            None
        };
        let is_respelt = respelt.is_some();
        let rest_fragment = respelt.unwrap_or_else(|| fragment.rest(plan));
        // A sentence that has been read afresh has troubles of its own, which the caller cannot see.
        let rest_depth = if is_respelt && rule.defies_guide() {
            depth.max(1)
        } else {
            depth
        };
        let rest = self.solve(&rest_fragment, rest_depth)?;
        trial.count_part(&rest_fragment, &rest);
        let Some(rest) = rest else { return Ok(trial) };
        if !has_parts {
            return Ok(trial);
        }

        let inner = inner.map(|entry| Rc::clone(&entry.solved));
        let Some(joined) = self
            .workshop
            .join(fragment, plan, inner, Rc::clone(&rest.solved))?
        else {
            trial.estimate += NULL_COST;
            return Ok(trial);
        };
        let solved = Rc::new(joined);
        let entry = if is_respelt {
            Rc::new(Entry {
                solved,
                troubles: rest.troubles.without_places(),
            })
        } else {
            Entry::new(solved)
        };
        trial.estimate = entry.score();
        trial.joined = Some(entry);
        Ok(trial)
    }
}

impl Trial<'_> {
    fn count_part(&mut self, part: &Fragment, found: &Found) {
        let score = found
            .as_ref()
            .map_or(unsolved_score(part), |entry| entry.score());
        self.estimate = self.estimate.saturating_add(score);
        self.can_improve |= found.as_ref().is_none_or(|entry| !entry.is_untroubled());
    }
}

fn keep_better<'g>(best: &mut Found<'g>, found: Found<'g>) {
    if let Some(entry) = found
        && best.as_ref().is_none_or(|best| entry.beats(best))
    {
        *best = Some(entry);
    }
}

/// What a fragment with no solution counts for. The longer it is, the less has been achieved.
fn unsolved_score(fragment: &Fragment) -> Cost {
    3 * NULL_COST + fragment.text.len() as Cost * (UNIT / 20)
}

fn is_mostly_linked(entry: &Entry) -> bool {
    let solution = &entry.solved.solution;
    solution.nulls * 4 < solution.words.len()
}
