//! Every threshold of the search, each with its reason.
//!
//! Those that trade accuracy for time were chosen on samples of the train files of GUM, EWT and Atis.

use linkbridge_core::cost::{Cost, UNIT};

// What a solution's score is made of, beside the costs of the dictionary and of the guide's links.

/// For each unlinked word. It outweighs any one rule, so that a rule which links the word is worth its cost.
pub(crate) const NULL_COST: Cost = 6 * UNIT;
/// A `prefer` without a weight must outweigh all else in any sentence.
pub(crate) const WORTH_OF_PREFERRED: Cost = 200 * UNIT;
/// The guide's costs spread wider than a dictionary's, so a rule's cost is added this many times more.
pub(crate) const WEIGHT_OF_RULES: f32 = 1.2;
/// For each use of a bundled rule.
pub(crate) const CHARGE_FOR_RULE: Cost = UNIT / 2;
/// The same for a guess that reads a word as the guide's tags suggest. So a rule that names the construction goes first.
pub(crate) const CHARGE_FOR_GUESS_BY_TAGS: Cost = 2 * UNIT;
/// Once, for using bundled rules at all. So the core's linkage stands unless a rule's is clearly better.
pub(crate) const MARGIN_FOR_CONSTRUCTION: Cost = 2 * UNIT;
pub(crate) const MARGIN_FOR_GUESS: Cost = 4 * UNIT;
/// For a word that the dictionary lacks. Its guess at the word is no better than a rule's, so it pays the same.
pub(crate) const COST_OF_ODD_WORD: Cost = MARGIN_FOR_GUESS + CHARGE_FOR_RULE;
/// For lacking any root, subject or object that the guide expects. A rule that mends that is worth its margin.
pub(crate) const COST_OF_UNSOUND: Cost = 3 * UNIT;
/// For a word that was not written, of which the guide has no opinion.
pub(crate) const COST_OF_PHANTOM: Cost = 3 * UNIT / 2;
/// For hanging a span by a word that is unlikely to be its head.
pub(crate) const COST_OF_WRONG_HEAD: Cost = 5 * UNIT / 2;

// Which tasks are worth doing, in the search for the lowest score.

/// A link on which the guide puts more than this is probably wrong, and so is a violation.
pub(crate) const DOUBTFUL_LINK: Cost = 2 * UNIT;
/// A sound solution whose violations cost no more is final: after its margin and its own cost, a rule would seldom win.
pub(crate) const NEGLIGIBLE_GAIN: Cost = 4 * UNIT;
/// A span is not split off if this many arcs of the guide's tree are expected to cross its edge.
pub(crate) const MOST_STRAY_ARCS: f32 = 0.8;
/// The most plans that are tried on a fragment whose own parse is complete, and on any other.
pub(crate) const PLANS_TO_IMPROVE: usize = 4;
pub(crate) const PLANS_TO_COMPLETE: usize = 8;
/// While a fragment has no complete solution, plans are sought within this many of its best plans. Then only within one.
pub(crate) const BEAM: usize = 2;

/// How often the best parse needs a rule's reading, and a link that the guide has pruned. They order those parses among
/// the plans.
pub(crate) const CHANCE_OF_READINGS: f32 = 0.4;
pub(crate) const CHANCE_OF_WIDENING: f32 = 0.2;
/// The chance of a plan that the guide has no opinion of.
pub(crate) const CHANCE_OF_UNKNOWN_PLAN: f32 = 0.2;
/// Within a plan, each chance is multiplied by the plan's own and by this, but at most doubled. So a likely plan is
/// followed to its end before its rivals are tried.
pub(crate) const BOOST_WITHIN_PLAN: f32 = 4.0;
pub(crate) const MOST_BOOST: f32 = 2.0;
/// The same factor within a plan of unknown chance. Each plan within a plan is half as likely.
pub(crate) const FACTOR_WITHIN_UNKNOWN_PLAN: f32 = 0.5;
/// That ends such plans after a few, one inside another.
pub(crate) const LEAST_UNKNOWN_CHANCE: f32 = 0.008;

/// The chance that a task needs for each word that it parses: while the sentence has no complete solution, while its
/// best is unsound, and after that. The less there is to gain, the higher the bar.
pub(crate) const CHANCE_TO_COMPLETE: f32 = 0.0003;
pub(crate) const CHANCE_TO_MEND: f32 = 0.005;
pub(crate) const CHANCE_TO_POLISH: f32 = 0.01;
/// Where null links are allowed. Such a parse is slow, and the sentence will be incomplete in any case.
pub(crate) const CHANCE_WITH_NULLS: f32 = 0.02;
/// The words parsed so far count for this much beside a task's own. The longer a search has failed, the less it promises.
pub(crate) const WEIGHT_OF_PAST_WORK: f32 = 0.3;

/// No plan is likely enough once so many words have been parsed. It bounds the time on a hopeless sentence.
pub(crate) fn most_words_parsed(words: usize) -> usize {
    7 * (words + 8)
}

/// How many words may stay unlinked in one fragment, where rules mend an incomplete sentence.
pub(crate) const NULLS_WITH_RULES: usize = 2;

/// A span needs more words than this for each null link. With many unlinked words it is no evidence for its rule.
pub(crate) const WORDS_PER_NULL_IN_SPAN: usize = 4;

/// In comparing plans, a fragment with no solution counts as some null links, and as more the longer it is.
pub(crate) fn score_of_unsolved(pieces: usize) -> Cost {
    3 * NULL_COST + pieces as Cost * (UNIT / 4)
}

// Whether a guess may stand.

/// A sentence is taken for word salad if the guide gives that more than this chance.
pub(crate) const MOST_DISORDER: f32 = 0.2;

/// What the arcs that a linkage lacks may cost. A guess that sets a sentence against the guide's tree is only a way round
/// an error, but a long sentence seldom has every arc.
pub(crate) fn most_shortfall(words: usize) -> f64 {
    0.3 * words as f64
}

/// What a linkage may cost where the guide is not asked. Word salad links only through rare, costly disjuncts.
pub(crate) fn guess_ceiling(words: usize) -> f64 {
    0.35 * words.max(10) as f64
}

// Limits on work, at a budget factor of 1.

/// What one goal may spend. Parsing takes longer with the square of the length.
pub(crate) fn work_per_goal(words: usize) -> f64 {
    let words = words as f64;
    (1e7 + 2.5e4 * words * words).min(1e8)
}

/// A sentence's budget is enough for this many goals: the user's rules, all rules, and null links.
pub(crate) const GOALS_PER_BUDGET: f64 = 3.0;
/// For constructions that the guide thinks unlikely. It is enough for a short sentence; in a long one they are seldom right.
pub(crate) const WORK_AGAINST_THE_GUIDE: f64 = 3e6;
/// What it takes to make a fragment, or to join one, for each of its pieces.
pub(crate) const WORK_PER_PIECE: usize = 500;

/// The cap on a sentence's edit count, unless the user sets one. A longer sentence has room for more constructions.
pub(crate) fn default_max_edits(words: usize) -> usize {
    (1 + words / 8).clamp(2, 5)
}

/// With no guide to narrow it, a search for a repair with more edits seldom ends within its budget.
pub(crate) const EDITS_OF_UNGUIDED_REPAIR: usize = 3;
/// A `prefer` between long spans is tried on at most so many pairs of single words.
pub(crate) const MOST_NARROWINGS: usize = 24;
/// A longer token is no misspelt word, and would have too many neighbours to look up.
pub(crate) const LONGEST_MISSPELT: usize = 30;
/// Each spelling is more readings to parse, and the later ones are rare slips.
pub(crate) const MOST_SPELLINGS: usize = 6;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limits_grow_with_the_sentence() {
        assert_eq!(
            [1, 15, 16, 31, 32, 99].map(default_max_edits),
            [2, 2, 3, 4, 5, 5]
        );
        assert_eq!([0, 20, 99].map(work_per_goal), [1e7, 2e7, 1e8]);
        assert_eq!([3, 20].map(guess_ceiling), [3.5, 7.0]);
    }
}
