//! Where a solution falls short: the places at which a rule might do better.

use crate::guidance::link_bias;
use crate::link_constraints::LinkEnd;
use crate::preprocess::Problem;
use crate::rules::bound::{Action, Rule};
use crate::solution::{Solution, SolvedWord};
use crate::tuning::DOUBTFUL_LINK;
use linkbridge_core::cost::Cost;
use linkbridge_core::text::ByteSpan;

/// Two words that should be linked and are not, or that are and should not be, each by its first byte. The wall has
/// none.
type Pair = [Option<usize>; 2];

#[derive(Clone, Default)]
pub(super) struct Violations {
    pairs: Vec<Pair>,
    /// The first bytes of the words that have no link.
    unlinked: Vec<usize>,
    /// The first bytes of the words that may be misspelt, or several words in one.
    odd: Vec<usize>,
    /// Whether a root, a subject or an object that the guide expects is missing.
    pub lacks_skeleton: bool,
    /// What the missing arcs add to the solution's score.
    pub cost: Cost,
    /// The same without the root.
    pub cost_below_root: Cost,
    /// What the doubtful links add.
    pub cost_of_links: Cost,
    /// Whether any is not for the guide to weigh: an unlinked word, an odd word, or an unmet constraint.
    pub is_binding: bool,
}

impl Violations {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        let fragment = &problem.fragment;
        let mut violations = Self::default();
        for (index, word) in solution.words.iter().enumerate() {
            if solution.nulls > 0 && !word.bytes.is_empty() && !solution.is_linked(index) {
                violations.unlinked.push(word.bytes.start);
            }
            if is_odd(word, fragment.source()) {
                violations.odd.push(word.bytes.start);
            }
        }
        for constraint in problem.constraints.unmet_by(solution).iter() {
            let ends = [constraint.from[0], constraint.to[0]];
            violations.pairs.push(ends.map(first_byte));
        }

        violations.is_binding = violations.count() > 0;
        let Some(prediction) = fragment.prediction() else {
            return violations;
        };
        for link in &solution.links {
            let bias = link_bias(&solution.words, link, fragment);
            if bias > DOUBTFUL_LINK {
                violations.cost_of_links += bias;
                let ends = [link.left, link.right].map(|word| LinkEnd::of(&solution.words[word]));
                violations.pairs.push(ends.map(first_byte));
            }
        }
        let words: Vec<ByteSpan> = solution.words.iter().map(|word| word.bytes).collect();
        let review = prediction.review(&words, &solution.links, fragment.has_true_wall);
        violations.cost = review.cost;
        violations.cost_below_root = review.cost_below_root;
        for arc in review.missing {
            violations.pairs.push([Some(arc.child), arc.head]);
            violations.lacks_skeleton |= arc.is_skeleton;
        }
        violations
    }

    pub fn count(&self) -> usize {
        self.pairs.len() + self.unlinked.len() + self.odd.len()
    }

    pub fn odd_words(&self) -> usize {
        self.odd.len()
    }

    /// How many of them a rule might mend by acting on these bytes.
    pub fn within_reach(&self, rule: &Rule, span: ByteSpan) -> usize {
        let is_parsed = matches!(&rule.action, Action::Split(split) if !split.kinds.is_empty());
        let count_inside =
            |starts: &[usize]| starts.iter().filter(|&&start| span.contains(start)).count();
        let mut count = count_inside(&self.unlinked);
        if matches!(rule.action, Action::Cut(_)) {
            count += count_inside(&self.odd);
        }
        for pair in &self.pairs {
            let [first, second] = pair.map(|start| start.is_some_and(|start| span.contains(start)));
            // What lies wholly in a parsed span would be parsed there as it is here.
            let touches = first != second || (first && !is_parsed);
            // Whatever stands before the root may have taken its link to the wall.
            let hides_root = matches!(pair, [Some(root), None] if span.end <= *root);
            if touches || hides_root {
                count += 1;
            }
        }
        count
    }
}

fn first_byte(end: LinkEnd) -> Option<usize> {
    match end {
        LinkEnd::Word(bytes) if !bytes.is_empty() => Some(bytes.start),
        _ => None,
    }
}

/// Whether the dictionary has only guessed at a word that looks like neither a name nor a number.
fn is_odd(word: &SolvedWord, text: &str) -> bool {
    let written = word.bytes.of(text);
    let is_guessed = word.entry.contains("[?") || word.entry.contains("[!");
    if !is_guessed || written.len() < 4 || !written.contains(char::is_alphabetic) {
        return false;
    }
    written.starts_with(char::is_lowercase) || written.contains(|c: char| !c.is_alphanumeric())
}
