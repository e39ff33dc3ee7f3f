//! Parses one raw sentence, and says what the grammar should learn from it.

use crate::connector::{Connector, Side};
use crate::crossing::with_crossing;
use crate::disjunct::Disjunct;
use crate::grammar::{FuzzyGrammar, Scoring};
use crate::graph::{Crossing, Sentence};
use crate::learned::Learned;
use crate::lexicon::Usage;
use crate::offers::{Purpose, Reach};
use crate::parses::cheapest_first;
use crate::text::Text;
use crate::tokens::TaggedWord;
use linkbridge_core::dictionary::grammar::GrammarOptions;
use linkbridge_core::engine::Engine;
use linkbridge_core::error::Result;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::parser::{Budget, Gaps, Search};
use std::sync::Arc;

/// The work allowed for one sentence, over all attempts.
const WORK: u64 = 300_000_000;
/// The paper's three attempts at a sentence.
const ATTEMPTS: [Reach; 3] = [Reach::Crisp, Reach::Fuzzy, Reach::Altered];

/// What the best linkage of a sentence teaches.
pub(crate) struct Lesson {
    /// How far the words had to go for their disjuncts.
    pub(crate) reach: Reach,
    pub(crate) usages: Vec<ValuedUsage>,
}

pub(crate) struct ValuedUsage {
    pub(crate) usage: Usage,
    pub(crate) membership: f64,
}

/// A parser for the grammar as it stood at some moment. Threads may share one.
pub(crate) struct Student {
    learned: Arc<Learned>,
    engine: Engine,
    /// How many linkages are compared by their memberships.
    beam: usize,
}

impl Student {
    pub(crate) fn new(grammar: &FuzzyGrammar, beam: usize) -> Result<Self> {
        let learned = Arc::new(Learned::compile(grammar.clone(), Purpose::Learning, None)?);
        let dictionary = learned.dictionary();
        let expressions = dictionary.compiled().expressions.clone();
        let budget_factor = 1.0;
        let engine = Engine::new(
            dictionary,
            learned.clone(),
            expressions,
            &GrammarOptions::default(),
            budget_factor,
        )?;
        let beam = match grammar.scoring {
            Scoring::Membership => beam,
            // The parser's own order is the ranking.
            Scoring::Frequency => 1,
        };
        Ok(Self {
            learned,
            engine,
            beam,
        })
    }

    /// `None` if no attempt finds a complete linkage.
    pub(crate) fn study(&self, text: &Text) -> Option<Lesson> {
        let words = text.words(&self.learned.grammar.tagger)?;
        let sentence = self
            .learned
            .sentence(&text.text, &words, &self.engine.grammar);
        let mut budget = Budget::new(WORK);
        for reach in ATTEMPTS {
            if let Some(linkages) = self.linkages(&sentence, reach, &mut budget)
                && let Some(usages) = self.surest_usages(&linkages, &words)
            {
                return Some(Lesson { reach, usages });
            }
        }
        None
    }

    /// The cheapest complete linkages, as many as the beam holds. `None` if the search fails.
    fn linkages(
        &self,
        sentence: &Sentence,
        reach: Reach,
        budget: &mut Budget,
    ) -> Option<Vec<Linkage>> {
        let graph = sentence.graph(reach, Crossing::Forbidden).ok()?;
        let mut search = Search::new(graph, sentence.grammar, Gaps::None, false, budget).ok()?;
        let mut linkages = Vec::new();
        for parse in cheapest_first(&mut search, sentence.text, 0, budget)?.take(self.beam) {
            linkages.push(parse.linkage);
        }

        let rival_cost = linkages.first().map(|best| best.cost);
        // Disjuncts are not altered in a linkage that has crossing links.
        let reach = reach.min(Reach::Borrowed);
        if let Some(crossed) = with_crossing(sentence, reach, rival_cost, budget) {
            linkages.insert(0, crossed);
            linkages.truncate(self.beam);
        }
        Some(linkages)
    }

    /// The usages in the first linkage with the highest mean membership. All have the same words, so sums will do.
    fn surest_usages(
        &self,
        linkages: &[Linkage],
        words: &[TaggedWord],
    ) -> Option<Vec<ValuedUsage>> {
        let mut surest = None;
        let mut highest_sum = f64::NEG_INFINITY;
        for linkage in linkages {
            let usages = self.usages_in(linkage, words);
            let sum: f64 = usages.iter().map(|valued| valued.membership).sum();
            if sum > highest_sum {
                highest_sum = sum;
                surest = Some(usages);
            }
        }
        surest
    }

    fn usages_in(&self, linkage: &Linkage, words: &[TaggedWord]) -> Vec<ValuedUsage> {
        let mut usages = Vec::new();
        // The linkage begins with the wall.
        for (position, tagged) in (1..linkage.words.len()).zip(words) {
            let word = &linkage.words[position];
            let usage = Usage {
                word: word.text.to_lowercase(),
                class: self.class_of(word, &tagged.class).into(),
                disjunct: disjunct_at(linkage, position),
            };
            let membership = self.learned.grammar.lexicon.membership(&usage);
            usages.push(ValuedUsage { usage, membership });
        }
        usages
    }

    /// A word's class is that of the entry which the parse chose, and that need not be its tag.
    fn class_of<'a>(&'a self, word: &Word, tag: &'a str) -> &'a str {
        let classes = &self.learned.grammar.lexicon.classes;
        // A class that is new to the grammar had to borrow from the others, and now gets a disjunct of its own.
        if !classes.contains_key(tag) {
            return tag;
        }
        for class in classes.keys() {
            if word.entry.ends_with(&format!(".{}", class.to_lowercase())) {
                return class;
            }
        }
        tag
    }
}

fn disjunct_at(linkage: &Linkage, position: usize) -> Disjunct {
    let mut links: Vec<_> = linkage.links_of(position).collect();
    links.sort_by_key(|(_, other)| other.abs_diff(position));
    let mut disjunct = Disjunct::default();
    for (link, other) in links {
        let [of_left_word, of_right_word] = &link.connectors;
        let side = Side::facing(position, other);
        let spelling = match side {
            Side::Left => of_right_word,
            Side::Right => of_left_word,
        };
        if let Some(connector) = Connector::parse_unsigned(spelling, side) {
            disjunct.push(connector);
        }
    }
    disjunct
}
