//! The search in which rules compete: the costs of the dictionary, the rules and the guide are weighed on one scale.
//!
//! A fragment is *studied* by parsing it once, with all its extra readings and perhaps a few null links. If the
//! result has troubles, the plans that touch them are tried, each by studying its parts. Only the most promising
//! are then followed deeper, by solving their parts in the same way. So the search climbs, and may miss the top.

use super::fragment::{Fragment, Key, Solved, Terms, Way};
use super::lens::rule_bias;
use super::preprocess::Plan;
use super::solution::NULL_COST;
use super::trouble::Troubles;
use super::workshop::{WORK_PER_LOOKUP, Workshop};
use crate::rules::bound::{Action, Rule};
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::parser::Exhausted;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;

/// How many plans are tried on a fragment that has a complete solution, and on one that has none.
const PLANS_TO_IMPROVE: usize = 4;
const PLANS_TO_COMPLETE: usize = 8;
/// How many of those are followed deeper while there is no complete solution. With one, only the first is.
const PLANS_FOLLOWED: usize = 2;
/// How far a plan's estimate may lag behind a complete solution, for the plan to be followed deeper.
const GREATEST_LAG: Cost = 6 * UNIT;
/// A span of fewer words than this is given up if it does not parse at once.
const LONG_SPAN: usize = 6;
/// A span is not split off if this many arcs are expected to cross its edge.
const MOST_STRAY_ARCS: f32 = 0.8;
/// In ordering plans, one such arc outweighs all the troubles that a plan can be credited with.
const MOST_CREDITED_TROUBLES: usize = 3;

/// How far a contest goes.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// Whether the guide rules out unlikely readings and links, or only ranks them.
    pub prunes: bool,
    /// Whether linkages must pass the dictionary's constraints.
    pub constraints: bool,
    /// How many words may stay unlinked in one parse.
    pub nulls: usize,
    /// How many plans may be followed one inside another.
    pub depth: usize,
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
        };
        contest.solve(sentence, limits.depth).ok()?
    }

    fn solve(&mut self, fragment: &Rc<Fragment<'g>>, depth: usize) -> Result<Found<'g>, Exhausted> {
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
        self.solved.insert(fragment.key(), best.clone());
        Ok(best)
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
        self.workshop
            .budget
            .spend(WORK_PER_LOOKUP + fragment.text.len())?;
        let Limits {
            prunes,
            constraints,
            nulls,
            ..
        } = self.limits;
        let terms = Terms::Weighed {
            prunes,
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
        self.studied.insert(key, found.clone());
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
        for plan in self.likely_plans(fragment, best.as_deref())? {
            let trial = self.follow(&plan, fragment, 0)?;
            keep_better(best, trial.joined);
            if trial.can_improve {
                unfinished.push((trial.estimate, plan));
            }
        }
        if depth == 1 {
            return Ok(());
        }

        unfinished.sort_by_key(|(estimate, _)| *estimate);
        for (index, (estimate, plan)) in unfinished.into_iter().enumerate() {
            let complete = best.as_ref().filter(|entry| entry.is_complete());
            let is_worth_it = match complete {
                Some(entry) if entry.is_untroubled() => false,
                Some(entry) => index == 0 && estimate <= start.min(entry.score() + GREATEST_LAG),
                None => index < PLANS_FOLLOWED,
            };
            if !is_worth_it {
                break;
            }
            let trial = self.follow(&plan, fragment, depth - 1)?;
            keep_better(best, trial.joined);
        }
        Ok(())
    }

    /// The plans that are worth trying, the most promising first. Those that defy the guide always are.
    fn likely_plans(
        &mut self,
        fragment: &Fragment<'g>,
        studied: Option<&Entry>,
    ) -> Result<Vec<Rc<Plan>>, Exhausted> {
        let plans = self.workshop.plans(fragment, |rule, bytes| {
            price(rule, bytes, fragment, studied).is_some()
        })?;
        let mut defiant = Vec::new();
        let mut others = Vec::new();
        for plan in plans {
            let rule = &self.workshop.rules.rules[plan.rule];
            if rule.defies_guide() {
                defiant.push(Rc::new(plan));
                continue;
            }
            let prices = plan
                .spans
                .iter()
                .filter_map(|span| price(rule, &span.bytes, fragment, studied));
            others.push((prices.sum::<Cost>(), Rc::new(plan)));
        }
        others.sort_by_key(|(price, _)| *price);
        let is_complete = studied.is_some_and(Entry::is_complete);
        others.truncate(if is_complete {
            PLANS_TO_IMPROVE
        } else {
            PLANS_TO_COMPLETE
        });
        defiant.extend(others.into_iter().map(|(_, plan)| plan));
        Ok(defiant)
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
        if let Action::Split(split) = &rule.action
            && let Some(parsed) = &plan.spans[0].parsed
        {
            let candidates = fragment.merged_inners(parsed, &split.kinds);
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
            if !has_parts && first.text.split(' ').count() < LONG_SPAN {
                trial.can_improve = false;
                return Ok(trial);
            }
        }

        let respelt = if matches!(rule.action, Action::Cut(_)) {
            fragment.respelt(&plan.rest)
        } else {
            None
        };
        let is_respelt = respelt.is_some();
        let rest_fragment = respelt.unwrap_or_else(|| fragment.rest(&plan.rest));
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

/// How unpromising it is to use a rule on these bytes of a fragment. `None` if it is not worth trying at all.
fn price(
    rule: &Rule,
    bytes: &Range<usize>,
    fragment: &Fragment,
    studied: Option<&Entry>,
) -> Option<Cost> {
    if rule.defies_guide() {
        return Some(0);
    }
    let span = fragment.in_sentence(bytes);
    let mended = studied.map_or(0, |entry| entry.troubles.within_reach(rule, &span));
    // Null links need not fall on the words that are to blame, so with them any plan may help.
    if mended == 0 && studied.is_some_and(Entry::is_complete) {
        return None;
    }
    let stray_arcs = match (&rule.action, &fragment.lens) {
        (Action::Split(_), Some(lens)) => lens.stray_arcs(bytes),
        _ => 0.0,
    };
    if stray_arcs >= MOST_STRAY_ARCS {
        return None;
    }
    let doubt =
        MOST_CREDITED_TROUBLES as f32 * stray_arcs - mended.min(MOST_CREDITED_TROUBLES) as f32;
    Some(rule.cost + (doubt * UNIT as f32) as Cost)
}
