//! Finds the steps that pass each test. A test is put to all the tokens of a fragment at once, when it is first needed.

use super::steps::{Places, SetId, Step, StepSets, Steps};
use super::tokens::Haystack;
use crate::lattice::{Fragment, Place};
use crate::rules::spelling::Spelling;
use crate::rules::vocabulary::{Belief, Test, TestId, Vocabulary};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_guide::{Prediction, Site};
use std::ops::Range;
use std::sync::Arc;

/// A word matches `<tag:…>` or `<dep:…>` if that is at least this likely.
const LEAST_BELIEF: f32 = 0.2;

/// What a guide believes of the words of the text that is being matched.
struct Beliefs<'g> {
    prediction: Arc<Prediction<'g>>,
    /// For each token, unless the guide has not read it.
    sites: Vec<Option<Site>>,
}

impl<'g> Beliefs<'g> {
    fn new(prediction: &Arc<Prediction<'g>>, haystack: &Haystack) -> Self {
        let mut sites = Vec::with_capacity(haystack.tokens.len());
        for token in &haystack.tokens {
            let bytes = token.bytes.filter(|_| !token.joined);
            sites.push(bytes.and_then(|bytes| prediction.site(bytes)));
        }
        Self {
            prediction: Arc::clone(prediction),
            sites,
        }
    }
}

/// Applies tests to one fragment.
pub(crate) struct Tester<'g> {
    /// The place at the fragment's end.
    pub last: Place,
    vocabulary: &'g Vocabulary,
    dictionary: &'g Compiled,
    /// Without a guide, no belief holds.
    beliefs: Option<Beliefs<'g>>,
    /// For each token.
    spellings: Vec<Arc<Spelling>>,
    joined: Vec<bool>,
    steps: Vec<Step>,
    sets: StepSets,
    /// The steps that `_` takes: those of the tokens that are not joined pieces.
    any_token: SetId,
    /// For each test, the steps that pass it.
    passing: Vec<Option<SetId>>,
    /// For each test, all the steps from the places where it applies.
    rivals: Vec<Option<SetId>>,
}

impl<'g> Tester<'g> {
    pub(crate) fn new(
        fragment: &Fragment<'g>,
        vocabulary: &'g Vocabulary,
        dictionary: &'g Compiled,
    ) -> Self {
        let haystack = Haystack::new(fragment);
        let written = haystack.tokens.iter().map(|token| token.text);
        let spellings = vocabulary
            .spellings
            .all(&written.collect::<Vec<_>>(), |unknown| {
                unknown
                    .iter()
                    .map(|word| vocabulary.spelling(word))
                    .collect()
            });

        let mut numbering = Steps::new(fragment.last());
        let mut steps = Vec::with_capacity(spellings.len());
        let mut named = Vec::new();
        for (token, spelling) in haystack.tokens.iter().zip(&spellings) {
            let step = numbering.over(token.places.clone());
            steps.push(step);
            named.extend(spelling.named_by.iter().map(|&test| (test, step)));
        }
        for (test, places) in phrases(&haystack, &spellings, vocabulary) {
            named.push((test, numbering.over(places)));
        }

        let mut sets = StepSets::new(numbering);
        let any_token = sets.add_copy(StepSets::EMPTY);
        for (token, &step) in haystack.tokens.iter().zip(&steps) {
            sets.insert_if(any_token, step, !token.joined);
        }
        let mut passing = vec![None; vocabulary.tests.len()];
        for (test, step) in named {
            let set = *passing[test].get_or_insert_with(|| sets.add_copy(StepSets::EMPTY));
            sets.insert_if(set, step, true);
        }
        Self {
            last: fragment.last(),
            vocabulary,
            dictionary,
            beliefs: fragment
                .prediction()
                .map(|prediction| Beliefs::new(prediction, &haystack)),
            spellings,
            joined: haystack.tokens.iter().map(|token| token.joined).collect(),
            steps,
            sets,
            any_token,
            rivals: vec![None; passing.len()],
            passing,
        }
    }

    /// Adds to `ends` each place that `test` can lead to from `from`.
    pub(in crate::rules) fn follow(&mut self, test: TestId, from: Place, ends: &mut Vec<Place>) {
        let set = self.steps_passing(test);
        self.sets.follow(set, from, ends);
    }

    /// The places from which `test` can lead to one of `ends`.
    #[inline]
    pub(in crate::rules) fn leading_to(&mut self, test: TestId, ends: Places) -> Places {
        if ends == 0 {
            return 0;
        }
        let set = self.steps_passing(test);
        self.sets.leading_to(set, ends)
    }

    #[inline]
    pub(in crate::rules) fn applies_anywhere(&mut self, test: TestId) -> bool {
        self.steps_passing(test) != StepSets::EMPTY
    }

    /// If there are none, the set is [`StepSets::EMPTY`].
    #[inline]
    fn steps_passing(&mut self, test: TestId) -> SetId {
        match self.passing[test] {
            Some(known) => known,
            None => self.put(test),
        }
    }

    fn put(&mut self, test: TestId) -> SetId {
        let vocabulary = self.vocabulary;
        let dictionary = self.dictionary;
        let mut set = match &vocabulary.tests[test] {
            // Those that some token passes are known from the start.
            Test::Word(_) | Test::List(_) => StepSets::EMPTY,
            Test::Regex(regex) => self.spelt(|spelling, _| vocabulary.has_shape(spelling, *regex)),
            Test::Class(class) => self.spelt(|spelling, joined| {
                !joined && vocabulary.has_class(spelling, *class, dictionary)
            }),
            Test::Guide(belief) => self.believed(test, belief),
            Test::AnyToken => self.any_token,
            Test::Not(inner) => {
                let set = self.sets.add_copy(self.any_token);
                self.strike_out(set, *inner);
                set
            }
            Test::Any(options) => self.passing_any(options),
            Test::All(parts) => self.passing_all(parts),
        };
        if self.sets.is_empty(set) {
            set = StepSets::EMPTY;
        }
        self.passing[test] = Some(set);
        set
    }

    /// `passes` is also told whether the token is joined pieces.
    #[inline]
    fn spelt(&mut self, passes: impl Fn(&Spelling, bool) -> bool) -> SetId {
        let set = self.sets.add_copy(StepSets::EMPTY);
        for (index, &joined) in self.joined.iter().enumerate() {
            if passes(&self.spellings[index], joined) {
                self.sets.insert_if(set, self.steps[index], true);
            }
        }
        set
    }

    fn believed(&mut self, test: TestId, belief: &Belief) -> SetId {
        let Some(Beliefs { prediction, sites }) = &self.beliefs else {
            return StepSets::EMPTY;
        };
        // Bound rules serve one parser, and so one guide.
        let question = self.vocabulary.question(test).get_or_init(|| match belief {
            Belief::Tags(names) => prediction.question_of_tags(names).into(),
            Belief::Relations(names) => prediction.question_of_relations(names).into(),
        });
        let set = self.sets.add_copy(StepSets::EMPTY);
        for (site, &step) in sites.iter().zip(&self.steps) {
            if site.is_some_and(|site| prediction.chance_of(question, site) >= LEAST_BELIEF) {
                self.sets.insert_if(set, step, true);
            }
        }
        set
    }

    fn passing_any(&mut self, options: &[TestId]) -> SetId {
        let set = self.sets.add_copy(StepSets::EMPTY);
        for &option in options {
            let of_option = self.steps_passing(option);
            if of_option != StepSets::EMPTY {
                self.sets.merge(set, of_option, |own, other| own | other);
            }
        }
        set
    }

    /// The first part proposes steps, and each later part strikes some out.
    fn passing_all(&mut self, parts: &[TestId]) -> SetId {
        let proposed = self.steps_passing(parts[0]);
        let set = self.sets.add_copy(proposed);
        for &part in &parts[1..] {
            if self.sets.is_empty(set) {
                break;
            }
            if let Test::Not(inner) = self.vocabulary.tests[part] {
                // A negation says nothing of where to end, so it lets a whole phrase pass.
                self.strike_out(set, inner);
            } else {
                let allowed = self.steps_passing(part);
                self.sets.merge(set, allowed, |own, other| own & other);
            }
        }
        set
    }

    /// Takes out of `set` the steps from each place where `test` applies.
    fn strike_out(&mut self, set: SetId, test: TestId) {
        let passing = self.steps_passing(test);
        if passing != StepSets::EMPTY {
            let rivals = *self.rivals[test].get_or_insert_with(|| self.sets.add_rivals(passing));
            self.sets.merge(set, rivals, |own, other| own & !other);
        }
    }
}

/// Where each list's phrases of several words stand, with the list's test.
fn phrases(
    haystack: &Haystack,
    spellings: &[Arc<Spelling>],
    vocabulary: &Vocabulary,
) -> Vec<(TestId, Range<Place>)> {
    let after_word = |place: Place, word: &String| {
        let token = haystack
            .tokens_from(place)
            .find(|&token| spellings[token].folded == *word)?;
        Some(haystack.tokens[token].places.end)
    };
    let mut found = Vec::new();
    for (token, spelling) in haystack.tokens.iter().zip(spellings) {
        for &(list, test) in &spelling.begins_phrase_of {
            for rest in vocabulary.lists.items[list].continuations(&spelling.folded) {
                if let Some(end) = rest.iter().try_fold(token.places.end, after_word) {
                    found.push((test, token.places.start..end));
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::fixture::{pattern, placed, tester, vocabulary};

    /// Where `test` leads from the start of `text`.
    fn ends(test: &str, text: &str) -> Vec<Place> {
        let mut vocabulary = vocabulary();
        let test = vocabulary.test(&pattern(test), &placed(test)).unwrap();
        let mut ends = vec![99];
        tester(text, &vocabulary).follow(test, 0, &mut ends);
        assert_eq!(ends.remove(0), 99, "what was there must stay");
        ends
    }

    #[test]
    fn words_ignore_case_and_shapes_do_not() {
        assert_eq!(ends("cat", "Cat ran"), [1]);
        assert_eq!(ends("<noun>", "Cat ran"), [1]);
        assert_eq!(ends("/^C/", "Cat ran"), [1]);
        assert!(ends("/^c/", "Cat ran").is_empty());
        assert!(ends("<noun>", "ran").is_empty());
    }

    #[test]
    fn a_list_takes_a_whole_phrase() {
        assert_eq!(ends("@pets", "guinea Pig ran"), [2]);
        assert!(ends("@pets", "guinea fowl").is_empty());
    }

    #[test]
    fn joined_pieces_match_words_and_shapes_but_no_class_or_wildcard() {
        assert_eq!(ends("x-y", "x-y"), [3]);
        assert_eq!(ends("/^x/", "x-y"), [1, 2, 3]);
        assert_eq!(ends("_", "x-y"), [1]);
        assert!(ends("<noun>", "x-y").is_empty());
    }

    #[test]
    fn tests_combine() {
        assert_eq!(ends("!dog", "cat"), [1]);
        assert!(ends("!cat", "cat").is_empty());
        assert_eq!(ends("(x-y|dog|x)", "x-y"), [1, 3]);
        assert_eq!(ends("/^x/&/[-y]$/", "x-y"), [2, 3]);
        assert_eq!(ends("@pets&!cat", "guinea pig"), [2]);
        assert!(ends("@pets&!cat", "cat").is_empty());
    }
}
