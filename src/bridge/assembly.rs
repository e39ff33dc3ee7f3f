//! Puts the solutions of a plan's parts together, and charges for the plan.

use super::fragment::{Fragment, Solved, Way};
use super::lens::rule_bias;
use super::order::restore_order;
use super::postprocess::Joiner;
use super::preprocess::Plan;
use super::solution::Solution;
use super::workshop::Workshop;
use crate::rules::bound::{Action, Rule};
use linkbridge_core::cost::Cost;
use linkbridge_core::parser::Exhausted;
use std::rc::Rc;

const WORK_PER_WORD_JOINED: usize = 500;

impl<'g> Workshop<'g> {
    /// A fragment as solved by a plan, given its parts. `None` if a bridge finds no place.
    pub(super) fn join(
        &mut self,
        fragment: &Rc<Fragment<'g>>,
        plan: &Rc<Plan>,
        inner: Option<Rc<Solved<'g>>>,
        rest: Rc<Solved<'g>>,
    ) -> Result<Option<Solved<'g>>, Exhausted> {
        self.budget
            .spend(rest.solution.words.len() * WORK_PER_WORD_JOINED)?;
        let inner_solution = inner.as_ref().map(|inner| &inner.solution);
        let Some(solution) = self.put_together(fragment, plan, inner_solution, &rest.solution)
        else {
            return Ok(None);
        };
        let plan = Rc::clone(plan);
        Ok(Some(Solved {
            fragment: Rc::clone(fragment),
            solution,
            way: Way::Joined { plan, inner, rest },
        }))
    }

    pub(super) fn put_together(
        &self,
        fragment: &Fragment,
        plan: &Plan,
        inner: Option<&Solution>,
        rest: &Solution,
    ) -> Option<Solution> {
        let text = &fragment.text;
        let rule = &self.rules.rules[plan.rule];
        let mut solution = plan.rest.restore(rest, text.len());
        let action = plan.action(rule);
        if let Action::Split(split) = action {
            let joiner = Joiner {
                text,
                rule: rule.name(),
                split,
                rules: self.rules,
                grammar: &self.engine.grammar,
                lens: fragment.lens.as_ref(),
                wishes: &fragment.pledges.wishes,
            };
            for span in &plan.spans {
                // A plan with a parsed part has only one span.
                let parts = span.parsed.as_ref().zip(inner);
                let inner = parts.map(|(parsed, inner)| parsed.restore(inner, text.len()));
                if !joiner.join(&mut solution, span, inner) {
                    return None;
                }
            }
        } else if !matches!(action, Action::Together(_)) {
            restore_order(&mut solution, &plan.spans[0].bytes, rule.name());
        }
        weigh_wishes(&mut solution, fragment, plan, rule)?;
        record_use(&mut solution, rule, plan, fragment);
        Some(solution)
    }
}

/// Judges the whole afresh, since no part could see the links between the parts. `None` if one is forbidden.
fn weigh_wishes(
    solution: &mut Solution,
    fragment: &Fragment,
    plan: &Plan,
    rule: &Rule,
) -> Option<()> {
    let wishes = &fragment.pledges.wishes;
    if wishes.bans_any(&solution.words, &solution.links) {
        return None;
    }
    solution.bias = solution.bias.saturating_sub(solution.wished);
    solution.wished = wishes.bias_of(solution);
    // No larger fragment knows of the plan's own wishes, so what they add is settled here.
    let settled = plan.wishes.bias_of(solution);
    solution.bias = solution
        .bias
        .saturating_add(solution.wished)
        .saturating_add(settled);

    for link in &mut solution.links {
        if plan
            .wishes
            .iter()
            .any(|wish| wish.force.is_favourable() && wish.fits_link(&solution.words, link))
        {
            link.rule = Some(rule.name().into());
        }
    }
    Some(())
}

/// Names a plan's rule in its solution, and charges for it: the cost for each span, but the toll only once.
fn record_use(solution: &mut Solution, rule: &Rule, plan: &Plan, fragment: &Fragment) {
    let verb = match plan.action(rule) {
        Action::Split(_) => "split",
        Action::Move => "move",
        Action::Together(_) => "all its actions on",
        _ => "cut",
    };
    let line = format!(
        "match {}: {verb} {}",
        rule.name(),
        plan.quoted_spans(&fragment.text)
    );
    solution.trace.insert(0, line);
    if plan.step.is_some() {
        return;
    }
    solution.rules.insert(0, plan.rule);
    let cost = rule.cost.saturating_mul(plan.spans.len() as Cost);
    solution.cost = solution.cost.saturating_add(cost);
    solution.toll += plan.toll(rule);
    if fragment.lens.is_some() {
        solution.bias = solution.bias.saturating_add(rule_bias(cost) - rule.bonus());
    }
}
