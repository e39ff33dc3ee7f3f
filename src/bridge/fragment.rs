//! A text to parse, and a solution of one together with the way that it was found.

use super::lens::{Identity, Lens};
use super::occasions::Use;
use super::pledges::Pledges;
use super::preprocess::Plan;
use super::solution::Solution;
use super::wishes::Wishes;
use crate::rules::bound::{BoundRules, Kind};
use crate::rules::lattice::{Lattice, Tester};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_guide::{Occasion, Pruning};
use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// The sentence, or what a rule makes of it.
pub(crate) struct Fragment<'g> {
    pub(super) text: String,
    /// What may stand in for its walls. It is a whole sentence if there is nothing.
    pub(super) kinds: Vec<ExpressionId>,
    /// Present if a guide ranks the linkages.
    pub(super) lens: Option<Lens<'g>>,
    pub(super) pledges: Pledges,
    /// Once rules have been matched on it. Every search shares it.
    pub(super) tester: OnceCell<RefCell<Tester<'g>>>,
    /// For training: the matches that were weighed.
    pub(super) occasions: RefCell<Vec<(Use, Occasion)>>,
}

/// Fragments with equal keys have equal solutions.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key(String, Vec<ExpressionId>, Option<Identity>, Pledges);

impl<'g> Fragment<'g> {
    fn new(
        text: &str,
        kinds: Vec<ExpressionId>,
        lens: Option<Lens<'g>>,
        pledges: Pledges,
    ) -> Rc<Self> {
        Rc::new(Self {
            pledges,
            text: text.into(),
            kinds,
            lens,
            tester: OnceCell::new(),
            occasions: RefCell::default(),
        })
    }

    pub(crate) fn sentence(text: &str, lens: Option<Lens<'g>>, wishes: Wishes) -> Rc<Self> {
        let pledges = Pledges {
            wishes,
            deeds: Vec::new(),
        };
        Self::new(text, Vec::new(), lens, pledges)
    }

    /// What a plan leaves of this fragment, which must be of the same kind.
    pub(super) fn rest(&self, plan: &Plan) -> Rc<Self> {
        let lens = self.lens.as_ref().map(|lens| lens.of_rest(&plan.rest));
        Self::new(
            &plan.rest.text,
            self.kinds.clone(),
            lens,
            plan.pledges_of_rest.clone(),
        )
    }

    /// How many pieces its spaces cut it into.
    pub(super) fn word_count(&self) -> usize {
        self.text.split(' ').count()
    }

    /// The same after a cut. If this is the whole sentence, the guide reads its new words afresh.
    pub(super) fn respelt(&self, plan: &Plan) -> Option<Rc<Self>> {
        let rest = &plan.rest;
        let lens = self.lens.as_ref()?;
        if lens.advice().text() != self.text || !self.kinds.is_empty() {
            return None;
        }
        let advice = lens.advice().on_respelt(&rest.text)?;
        let lens = Lens::new(Arc::new(advice));
        Some(Self::new(
            &rest.text,
            Vec::new(),
            Some(lens),
            plan.pledges_of_rest.clone(),
        ))
    }

    /// The parsed part of a plan's span, as each of these kinds.
    pub(super) fn inners(&self, plan: &Plan, kinds: &[Kind]) -> Vec<Rc<Self>> {
        let apart = kinds.iter().map(|kind| kind.iter().copied().collect());
        self.inners_of(plan, apart.collect())
    }

    /// The same in as few fragments as can be: one as a sentence, and one as all the other kinds.
    pub(super) fn merged_inners(&self, plan: &Plan, kinds: &[Kind]) -> Vec<Rc<Self>> {
        let mut groups = Vec::new();
        let phrases: Vec<ExpressionId> = kinds.iter().flatten().copied().collect();
        if !phrases.is_empty() {
            groups.push(phrases);
        }
        if kinds.contains(&None) {
            groups.push(Vec::new());
        }
        self.inners_of(plan, groups)
    }

    fn inners_of(&self, plan: &Plan, groups: Vec<Vec<ExpressionId>>) -> Vec<Rc<Self>> {
        let Some(inner) = plan.parsed() else {
            return Vec::new();
        };
        let mut inners = Vec::new();
        for kinds in groups {
            // The whole fragment as the same kind again would get nowhere.
            if kinds != self.kinds || inner.text != self.text {
                let lens = self.lens.as_ref().map(|lens| lens.of_inner(inner));
                inners.push(Self::new(
                    &inner.text,
                    kinds,
                    lens,
                    plan.pledges_of_inner.clone(),
                ));
            }
        }
        inners
    }

    /// The bytes of the sentence that these stand for. Without a guide, nothing needs more than the fragment's own.
    pub(super) fn in_sentence(&self, bytes: &Range<usize>) -> Range<usize> {
        match &self.lens {
            Some(lens) => lens.in_sentence(bytes),
            None => bytes.clone(),
        }
    }

    pub(crate) fn new_tester(
        &self,
        lattice: Lattice,
        rules: &'g BoundRules,
        dictionary: &'g Compiled,
    ) -> Tester<'g> {
        let beliefs = self.lens.as_ref().map(|lens| lens.beliefs(&lattice));
        Tester::new(&self.text, lattice, &rules.vocabulary, dictionary, beliefs)
    }

    pub(super) fn key(&self) -> Key {
        Key(
            self.text.clone(),
            self.kinds.clone(),
            self.lens.as_ref().map(Lens::identity),
            self.pledges.clone(),
        )
    }
}

/// How the rules' readings enter a fragment's word graph.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Terms {
    /// Only the rules with no toll are matched.
    Free,
    /// Each reading has its rule's toll, or at least this, as its penalty. So the fewest rules win.
    Tolled { least: usize },
    /// No reading has a penalty, so costs alone decide. The guide may prune the links.
    Weighed {
        pruning: Pruning,
        allows_nulls: bool,
        constraints: bool,
    },
}

pub(crate) struct Solved<'g> {
    pub(super) fragment: Rc<Fragment<'g>>,
    pub(crate) solution: Solution,
    pub(super) way: Way<'g>,
}

pub(super) enum Way<'g> {
    /// The core parsed the fragment as it stands.
    Parsed(Terms),
    /// A span took all of the sentence, and left only its walls.
    Bare,
    Joined {
        plan: Rc<Plan>,
        inner: Option<Rc<Solved<'g>>>,
        rest: Rc<Solved<'g>>,
    },
}

impl<'g> Solved<'g> {
    /// The solution of a sentence with no words, if this fragment is that.
    pub(super) fn bare(fragment: &Rc<Fragment<'g>>) -> Option<Rc<Self>> {
        if !fragment.text.is_empty()
            || !fragment.kinds.is_empty()
            || !fragment.pledges.deeds.is_empty()
        {
            return None;
        }
        Some(Rc::new(Self {
            fragment: Rc::clone(fragment),
            solution: Solution::bare_walls(),
            way: Way::Bare,
        }))
    }
}
