//! Tries the candidates of one site on the sentences that they can touch.

use super::candidate::{Candidate, Rescue, Suggestion};
use super::site::{Position, Site};
use crate::pipeline::Parser;
use crate::rules::bound::RuleId;
use crate::rules::pattern::literal;
use std::collections::BTreeSet;

/// The sentences that are parsed with all candidates at once, to vote for those worth a full trial.
const VOTERS: usize = 24;
const FINALISTS: usize = 3;
/// A shuffle of fewer words is too often good language.
const LEAST_WORDS_TO_SCRAMBLE: usize = 5;

/// The parser's rules are the candidates, in order.
pub(super) struct Trial<'a> {
    pub parser: &'a Parser,
    pub candidates: &'a [Candidate],
    pub least_rescues: usize,
}

impl Trial<'_> {
    pub(super) fn best(&self, site: &Site, rules: Vec<RuleId>, sentences: &[&str]) -> Option<Suggestion> {
        if sentences.len() < site.least_rescues {
            return None;
        }
        let voters = sentences.iter().step_by(sentences.len().div_ceil(VOTERS));
        let votes: Vec<RuleId> = voters.filter_map(|text| Some(self.parser.rescue_with(text, &rules)?.0)).collect();
        let mut finalists: Vec<RuleId> = votes.iter().copied().collect::<BTreeSet<_>>().into_iter().collect();
        finalists.sort_by_key(|rule| std::cmp::Reverse(votes.iter().filter(|vote| *vote == rule).count()));
        let rescues = |rule: RuleId| {
            let rescue = |text: &&str| Some(Rescue::new(text, self.parser.rescue_with(text, &[rule])?.1, site));
            (rule, sentences.iter().filter_map(rescue).collect::<Vec<_>>())
        };
        let mut tried: Vec<_> = finalists.into_iter().take(FINALISTS).map(rescues).collect();
        // A rescue counts for less as its linkage costs more, since the wrong reading needs odd links around it.
        let merit =
            |rescues: &[Rescue]| rescues.iter().map(|rescue| 1.0 / (3.0 + rescue.linkage.cost.max(0.0))).sum::<f64>();
        tried.retain(|(_, rescues)| rescues.len() >= site.least_rescues);
        tried.sort_by(|a, b| merit(&b.1).total_cmp(&merit(&a.1)));
        let (rule, rescues) = tried.into_iter().next()?;
        self.guarded(site, rule, rescues)
    }

    /// If a scrambled copy gets through, the rule is narrowed to the next words that it has only in real sentences.
    fn guarded(&self, site: &Site, rule: RuleId, mut rescues: Vec<Rescue>) -> Option<Suggestion> {
        let copies = rescues.iter().filter_map(|rescue| scrambled(&rescue.text, site.position == Position::End));
        let rejects: Vec<String> = copies.filter(|copy| !self.parser.core_accepts(copy)).collect();
        let through = rejects.iter().filter_map(|copy| Some(self.parser.rescue_with(copy, &[rule])?.1));
        let bad: Vec<BTreeSet<String>> = through.map(|linkage| next_words(site, &linkage)).collect();
        let mut candidate = self.candidates[rule].clone();
        if !bad.is_empty() {
            let is_clean = |words: &BTreeSet<String>| !words.is_empty() && bad.iter().all(|bad| bad.is_disjoint(words));
            rescues.retain(|rescue| is_clean(&next_words(site, &rescue.linkage)));
            let good: BTreeSet<String> = rescues.iter().flat_map(|rescue| next_words(site, &rescue.linkage)).collect();
            candidate.pattern += &format!(" ({})", good.into_iter().collect::<Vec<_>>().join("|"));
        }
        (rescues.len() >= self.least_rescues && candidate.pattern.len() < crate::rules::pattern::MAX_BYTES)
            .then(|| Suggestion { name: candidate.name.clone(), candidate, rescues, rejects })
    }
}

/// What follows the site's words, wherever they stand, as a pattern writes it.
fn next_words(site: &Site, linkage: &crate::linkage::Linkage) -> BTreeSet<String> {
    let written = linkage.words.iter().filter(|word| !word.text.is_empty());
    let tokens: Vec<String> = written.map(|word| word.text.to_lowercase()).collect();
    let starts = (0..tokens.len()).filter(|&at| tokens[at..].starts_with(&site.words));
    starts.map(|at| tokens.get(at + site.words.len()).map_or("$".into(), |next| literal(next))).collect()
}

/// The same words in another order, the same on every run. The final mark stays, unless it is what is on trial.
pub(crate) fn scrambled(text: &str, moves_final_mark: bool) -> Option<String> {
    let body = if moves_final_mark { text } else { text.trim_end_matches(['.', '?', '!']) };
    let original: Vec<&str> = body.split_whitespace().collect();
    let mut words = original.clone();
    fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64(text.as_bytes())).shuffle(&mut words);
    let has_moved = words != original && !(moves_final_mark && words.last() == original.last());
    (words.len() >= LEAST_WORDS_TO_SCRAMBLE && has_moved).then(|| words.join(" ") + &text[body.len()..])
}
