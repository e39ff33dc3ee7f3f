//! Lets the rules that have only `prefer` and `forbid` overrule the linkage that a sentence would get without them.

use super::choice::Choice;
use super::rescue::Rescuer;
use crate::analysis::Analysis;
use crate::bridge::{Spot, Wish, Wishes};
use crate::rules::bound::RuleId;
use crate::rules::file::Force;
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::linkage::{Link, Linkage, Word};
use linkbridge_core::text::character_boundaries;

/// The analysis of a sentence in which such rules match.
pub(super) struct Judged {
    pub analysis: Analysis,
    /// What its other linkages must heed.
    pub wishes: Wishes,
    /// The links that a rule has spoken for, which the dependency tree must show.
    pub binding: Vec<Link>,
}

impl Judged {
    fn new(candidate: Candidate, wishes: Wishes) -> Self {
        let mut binding = candidate.links().to_vec();
        binding.retain(|link| {
            wishes
                .iter()
                .any(|wish| candidate.grants(wish) && wish.accounts_for(&candidate.words, link))
        });
        Self {
            analysis: candidate.analysis,
            wishes,
            binding,
        }
    }
}

/// An analysis, with what wishes are judged by.
struct Candidate {
    analysis: Analysis,
    rank: Cost,
    /// They count bytes.
    words: Vec<Word>,
}

impl Candidate {
    fn links(&self) -> &[Link] {
        self.analysis
            .linkage()
            .map_or(&[], |linkage| &linkage.links)
    }

    fn grants(&self, wish: &Wish) -> bool {
        wish.is_granted(&self.words, self.links())
    }

    /// Whether an outright preference has been paid for more than once.
    fn is_overpaid(&self, wishes: &Wishes) -> bool {
        wishes
            .iter()
            .any(|wish| wish.force == Force::Prefer && wish.count(&self.words, self.links()) > 1)
    }

    /// Lower is better.
    fn standing(&self) -> (usize, Cost) {
        let nulls = self
            .analysis
            .linkage()
            .map_or(usize::MAX, |linkage| linkage.null_count);
        (nulls, self.rank)
    }

    /// Whether it has a link like this one of another candidate's.
    fn has(&self, link: &Link, words: &[Word]) -> bool {
        let ends = |link: &Link, words: &[Word]| {
            [link.left, link.right].map(|word| Spot::of_word(words, word))
        };
        self.links()
            .iter()
            .any(|own| own.label == link.label && ends(own, &self.words) == ends(link, words))
    }
}

impl Rescuer<'_, '_> {
    /// A sentence keeps its linkage unless a wish changes it, so that a rule corrects only what it speaks of.
    pub fn judged(&self, mut wishes: Wishes, others: Vec<RuleId>) -> Judged {
        let plain = self.candidate(&Wishes::default(), &others);
        if wishes.iter().all(|wish| plain.grants(wish)) {
            return Judged::new(plain, wishes);
        }

        let mut heeded = self.candidate(&wishes, &others);
        let all = wishes.clone();
        if heeded.is_overpaid(&wishes) {
            let narrowed = wishes
                .word_by_word()
                .into_iter()
                .map(|way| (self.candidate(&way, &others), way));
            if let Some(best) = narrowed.min_by_key(|(candidate, _)| candidate.standing()) {
                (heeded, wishes) = best;
            }
        }

        let granted: Vec<&Wish> = all
            .iter()
            .filter(|wish| heeded.grants(wish) && !plain.grants(wish))
            .collect();
        // Only a `forbid` may leave more words unlinked.
        let is_worse = heeded.standing().0 > plain.standing().0;
        let must_go = all.bans_any(&plain.words, plain.links());
        if !must_go && (granted.is_empty() || is_worse) {
            return Judged::new(plain, wishes);
        }
        for wish in granted {
            self.credit(wish, &mut heeded, &plain);
        }
        Judged::new(heeded, wishes)
    }

    /// What these rules make of the sentence, under these wishes.
    fn candidate(&self, wishes: &Wishes, rules: &[RuleId]) -> Candidate {
        let rescuer = self.heeding(wishes.clone());
        let choice = rescuer.choose_among(rules.to_vec());
        let analysis = choice.analysis(&rescuer);
        let mut rank = 0;
        let mut words = Vec::new();
        if let Some(linkage) = analysis.linkage() {
            words = counting_bytes(linkage, self.text);
            rank = match &choice {
                Choice::Ruled(ruled) => ruled.solution().rank(),
                _ => cost::from_f64(linkage.cost) + wishes.bias_of_links(&words, &linkage.links),
            };
        }
        Candidate {
            analysis,
            rank,
            words,
        }
    }

    /// Names the wish's rule in the analysis, and on the links that its words have only because of it.
    fn credit(&self, wish: &Wish, heeded: &mut Candidate, plain: &Candidate) {
        let name = self.rules.rules[wish.rule].name();
        let Candidate {
            analysis, words, ..
        } = heeded;
        if !analysis.rules.iter().any(|known| known == name) {
            analysis.rules.push(name.into());
        }
        analysis
            .trace
            .push(format!("match {name}: {}", wish.described(self.text)));
        let Ok(linkage) = &mut analysis.outcome else {
            return;
        };
        for link in &mut linkage.links {
            if wish.accounts_for(words, link) && link.rule.is_none() && !plain.has(link, words) {
                link.rule = Some(name.into());
            }
        }
    }
}

/// The words of a finished linkage of `text`, with `start` and `end` in bytes.
pub(super) fn counting_bytes(linkage: &Linkage, text: &str) -> Vec<Word> {
    let starts = character_boundaries(text);
    let byte_of = |character: usize| starts.get(character).copied().unwrap_or(text.len());
    let mut words = linkage.words.clone();
    for word in &mut words {
        word.start = byte_of(word.start);
        word.end = byte_of(word.end);
    }
    words
}
