//! The search for the solution with the fewest rules.
//!
//! A fragment is parsed with all its extra readings at once; or a rule makes new fragments of it, and those are
//! solved in the same way with what is left of the toll. Solutions are sought at a toll of nothing, then of one, and
//! so on. So the first toll that has a solution is the lowest, and no more rules are used than are needed.
//!
//! Many plans lead to the same fragment, and each toll follows every plan again. So each fragment is remembered,
//! with how far it has been tried, and is never tried twice at one toll.

use super::fragment::{Fragment, Key, Solved, Terms, Way};
use super::preprocess::Plan;
use super::workshop::{Prepared, WORK_PER_LOOKUP, Workshop};
use crate::rules::bound::Action;
use linkbridge_core::define_id;
use linkbridge_core::parser::Exhausted;
use rustc_hash::FxHashMap;
use std::rc::Rc;

define_id! {
    /// An index into the fragments that a [`Bridge`] remembers.
    struct FragmentId(usize);
}

/// What is remembered of one fragment.
#[derive(Default)]
struct Progress<'g> {
    prepared: Prepared<'g>,
    /// Every lower toll has been tried.
    next_toll: usize,
    /// The best at the lowest toll that has any.
    solved: Option<Rc<Solved<'g>>>,
}

type Outcome<'g> = Result<Option<Rc<Solved<'g>>>, Exhausted>;

/// One search with rules through one sentence.
pub(crate) struct Bridge<'w, 'g> {
    workshop: &'w mut Workshop<'g>,
    /// The toll of even the cheapest reading.
    least_toll: usize,
    ids: FxHashMap<Key, FragmentId>,
    progress: Vec<Progress<'g>>,
    /// If it is there, it collects why plans came to nothing.
    pub setbacks: Option<Vec<String>>,
}

impl<'w, 'g> Bridge<'w, 'g> {
    pub(crate) fn new(workshop: &'w mut Workshop<'g>) -> Self {
        Self {
            workshop,
            least_toll: 0,
            ids: FxHashMap::default(),
            progress: Vec::new(),
            setbacks: None,
        }
    }

    /// The best complete linkage among those with the lowest toll, which is at most `max_toll`.
    pub(crate) fn rescue(&mut self, sentence: &Rc<Fragment<'g>>, max_toll: usize) -> Outcome<'g> {
        self.solve(sentence, max_toll)
    }

    /// The same for a sentence that the core parses, where only a linkage that uses a rule will do.
    pub(crate) fn overrule(&mut self, sentence: &Rc<Fragment<'g>>, max_toll: usize) -> Outcome<'g> {
        // With no reading free, the linkages at toll 0 are just the core's own. That toll is skipped.
        self.least_toll = 1;
        let whole = self.fragment_id(sentence)?;
        self.progress[whole].next_toll = 1;
        self.solve(sentence, max_toll)
    }

    /// Tries a fragment at the tolls that it has not had yet, until one has a solution or `max_toll` is passed.
    fn solve(&mut self, fragment: &Rc<Fragment<'g>>, max_toll: usize) -> Outcome<'g> {
        let id = self.fragment_id(fragment)?;
        while self.progress[id].solved.is_none() && self.progress[id].next_toll <= max_toll {
            let toll = self.progress[id].next_toll;
            // Counted first, so that a rule which leads back to this fragment finds it already tried.
            self.progress[id].next_toll += 1;
            if let Some(solved) = self.best_at(id, fragment, toll)? {
                self.progress[id].solved = Some(Rc::new(solved));
                self.progress[id].prepared.search = None;
            }
        }
        // An earlier caller may have allowed a higher toll than this one does.
        let solved = self.progress[id].solved.clone();
        Ok(solved.filter(|solved| solved.solution.toll <= max_toll))
    }

    /// Finds the fragment, or adds it.
    fn fragment_id(&mut self, fragment: &Fragment) -> Result<FragmentId, Exhausted> {
        self.workshop
            .budget
            .spend(WORK_PER_LOOKUP + fragment.text.len())?;
        let unused = FragmentId::new(self.progress.len());
        let id = *self.ids.entry(fragment.key()).or_insert(unused);
        if id == unused {
            self.progress.push(Progress::default());
        }
        Ok(id)
    }

    /// The best solution at one toll. A tie goes to the fragment's own parse, and then to the earliest plan.
    fn best_at(
        &mut self,
        id: FragmentId,
        fragment: &Rc<Fragment<'g>>,
        toll: usize,
    ) -> Result<Option<Solved<'g>>, Exhausted> {
        let mut best = self.parse(id, fragment, toll)?;
        for plan in self.progress[id].prepared.plans.clone() {
            let found = match self.follow(&plan, fragment, toll) {
                Ok(Some(found)) => found,
                Ok(None) => continue,
                // A solution in hand is better than none, though a better one may exist.
                Err(Exhausted) if best.is_some() => break,
                Err(Exhausted) => return Err(Exhausted),
            };
            if best
                .as_ref()
                .is_none_or(|best| found.solution.rank() < best.solution.rank())
            {
                best = Some(found);
            }
        }
        Ok(best)
    }

    /// Parses a fragment as it stands. A reading's penalty is its rule's toll, so the core's penalty is the toll.
    fn parse(
        &mut self,
        id: FragmentId,
        fragment: &Rc<Fragment<'g>>,
        toll: usize,
    ) -> Result<Option<Solved<'g>>, Exhausted> {
        // Most fragments are never allowed a toll. So only the free rules are matched at first, and all at toll 1.
        let terms = if toll == 0 {
            Terms::Free
        } else {
            Terms::Tolled {
                least: self.least_toll,
            }
        };
        let prepared = &mut self.progress[id].prepared;
        if toll <= 1 {
            *prepared = self.workshop.prepare(fragment, terms)?;
        }
        let Some(mut solution) = self.workshop.parse(fragment, prepared, toll)? else {
            return Ok(None);
        };
        solution.toll = toll;
        Ok(Some(Solved {
            fragment: Rc::clone(fragment),
            solution,
            way: Way::Parsed(terms),
        }))
    }

    /// Solves the fragments of a plan within `max_toll` in all, and puts them together.
    fn follow(
        &mut self,
        plan: &Rc<Plan>,
        fragment: &Rc<Fragment<'g>>,
        max_toll: usize,
    ) -> Result<Option<Solved<'g>>, Exhausted> {
        let rule = &self.workshop.rules.rules[plan.rule];
        let Some(mut toll_left) = max_toll.checked_sub(plan.toll(rule)) else {
            return Ok(None);
        };

        let mut inner = None;
        if let Action::Split(split) = plan.action(rule)
            && let Some(parsed) = plan.parsed()
        {
            let Some(solved) = self.solve_best(&fragment.inners(plan, &split.kinds), toll_left)?
            else {
                self.note_setback(|| {
                    let kinds = rule.kind_names(plan.step.unwrap_or(0));
                    format!("the fragment \"{}\" does not parse as {kinds}", parsed.text)
                });
                return Ok(None);
            };
            toll_left -= solved.solution.toll;
            inner = Some(solved);
        }

        let rest = fragment.rest(plan);
        let solved_rest = match Solved::bare(&rest) {
            Some(bare) => Some(bare),
            None => self.solve(&rest, toll_left)?,
        };
        let Some(solved_rest) = solved_rest else {
            self.note_setback(|| {
                if let Action::Together(_) = plan.action(rule) {
                    return "with all its actions at once, the core finds no complete linkage"
                        .into();
                }
                format!(
                    "the fragment that is left, \"{}\", does not parse",
                    rest.text
                )
            });
            return Ok(None);
        };

        let joined = self.workshop.join(fragment, plan, inner, solved_rest)?;
        if joined.is_none() {
            self.note_setback(|| {
                format!(
                    "the bridge from {} found no place: no word of the kind that `to` names lies that way, \
                     clear of other links, and not forbidden",
                    plan.quoted_spans(&fragment.text)
                )
            });
        }
        Ok(joined)
    }

    /// Solves each of these fragments, and returns the best: by toll, then by rank.
    fn solve_best(&mut self, fragments: &[Rc<Fragment<'g>>], max_toll: usize) -> Outcome<'g> {
        let mut solved = Vec::new();
        for fragment in fragments {
            solved.extend(self.solve(fragment, max_toll)?);
        }
        Ok(solved
            .into_iter()
            .min_by_key(|solved| (solved.solution.toll, solved.solution.rank())))
    }

    /// The description is made only if setbacks are being collected.
    fn note_setback(&mut self, describe: impl FnOnce() -> String) {
        let Some(setbacks) = &mut self.setbacks else {
            return;
        };
        let setback = describe();
        if !setbacks.contains(&setback) {
            setbacks.push(setback);
        }
    }
}
