//! The next best solutions of a sentence that needed rules. They follow the same plans as the best.

use super::fragment::{Solved, Terms, Way};
use super::solution::Solution;
use super::workshop::Workshop;
use linkbridge_guide::Pruning;

/// Up to `count` solutions, best first.
pub(crate) fn variants<'g>(
    workshop: &mut Workshop<'g>,
    solved: &Solved<'g>,
    count: usize,
) -> Vec<Solution> {
    let (plan, inner, rest) = match &solved.way {
        Way::Bare => return vec![solved.solution.clone()],
        Way::Parsed(terms) => return parses(workshop, solved, *terms, count),
        Way::Joined { plan, inner, rest } => (plan, inner, rest),
    };
    let inners: Vec<Option<Solution>> = match inner {
        Some(inner) => variants(workshop, inner, count)
            .into_iter()
            .map(Some)
            .collect(),
        None => vec![None],
    };
    let rests = variants(workshop, rest, count);
    let mut joined = Vec::new();
    for (inner_rank, inner) in inners.iter().enumerate() {
        // A pair is beaten by every pair that is no worse in either part, so later ones cannot be among the best.
        for rest in rests.iter().take(count / (inner_rank + 1)) {
            joined.extend(workshop.put_together(&solved.fragment, plan, inner.as_ref(), rest));
        }
    }
    joined.sort_by_key(Solution::rank);
    joined.truncate(count);
    joined
}

fn parses<'g>(
    workshop: &mut Workshop<'g>,
    solved: &Solved<'g>,
    mut terms: Terms,
    count: usize,
) -> Vec<Solution> {
    // Whoever asks for alternatives wants the unlikely ones too. With null links they might have fewer than the best.
    if let Terms::Weighed { pruning, .. } = &mut terms
        && solved.solution.nulls == 0
    {
        *pruning = Pruning::Off;
    }
    let fragment = &solved.fragment;
    let Ok(mut prepared) = workshop.prepare(fragment, terms) else {
        return vec![solved.solution.clone()];
    };
    let penalty = match terms {
        Terms::Weighed { .. } => solved.solution.nulls,
        Terms::Free | Terms::Tolled { .. } => solved.solution.toll,
    };
    let Ok(Some(best)) = workshop.parse(fragment, &mut prepared, penalty) else {
        return vec![solved.solution.clone()];
    };
    let mut solutions = vec![best];
    while solutions.len() < count
        && let Some(next) = workshop.parse_again(fragment, &mut prepared)
    {
        solutions.push(next);
    }
    solutions
}
