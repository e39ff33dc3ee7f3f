//! A sentence of a corpus, with its analysis.

use crate::analysis::Analysis;
use crate::pipeline::Parser;
use crate::tree::DependencyTree;
use linkbridge_core::linkage::Linkage;
use linkbridge_text::Sentence;

/// A sentence of a corpus, with its analysis. It is what [`Pool::parse`](super::Pool::parse) gives.
#[derive(Clone, Debug)]
pub struct Parsed {
    sentence: Sentence,
    number: usize,
    analysis: Analysis,
    alternatives: Vec<Linkage>,
    /// With a guide, one for each alternative.
    alternative_trees: Vec<DependencyTree>,
}

impl Parsed {
    /// Parses one sentence on this thread. A malformed one gets a failed analysis.
    pub fn new(parser: &Parser, sentence: Sentence) -> Self {
        Self::with_linkages(parser, sentence, 1)
    }

    /// Like [`new`](Self::new), but keeps up to `count` linkages: the best, and its alternatives.
    pub fn with_linkages(parser: &Parser, sentence: Sentence, count: usize) -> Self {
        if let Some(refusal) = sentence.refusal() {
            let mut analysis = Analysis::failed(sentence.text(), refusal);
            if parser.has_guide() {
                analysis.tree = Some(DependencyTree::flat(sentence.text()));
            }
            return Self::of(sentence, analysis);
        }
        let words = sentence.kept_words();
        let (analysis, later_linkages) = parser.analyse_words(sentence.text(), words.as_deref());
        let alternatives: Vec<Linkage> = later_linkages.take(count.saturating_sub(1)).collect();
        let alternative_trees = parser.trees(sentence.text(), words.as_deref(), &alternatives);
        Self {
            alternatives,
            alternative_trees,
            ..Self::of(sentence, analysis)
        }
    }

    /// `analyse` is not called for a sentence with a defect.
    pub(crate) fn analysed_by(sentence: Sentence, analyse: impl FnOnce(&str) -> Analysis) -> Self {
        let analysis = match sentence.refusal() {
            Some(refusal) => Analysis::failed(sentence.text(), refusal),
            None => analyse(sentence.text()),
        };
        Self::of(sentence, analysis)
    }

    fn of(sentence: Sentence, analysis: Analysis) -> Self {
        Self {
            sentence,
            number: 1,
            alternative_trees: Vec::new(),
            analysis,
            alternatives: Vec::new(),
        }
    }

    /// Sets its place in the corpus, which is otherwise 1.
    #[must_use]
    pub fn with_number(mut self, number: usize) -> Self {
        self.number = number;
        self
    }

    /// The sentence, with what its file says of it.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// Its place in the corpus, counted from 1. In CoNLL-U it stands in for a missing id.
    pub fn number(&self) -> usize {
        self.number
    }

    /// What became of it.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// The analysis alone.
    pub fn into_analysis(self) -> Analysis {
        self.analysis
    }

    /// The linkages after the best, if more than one was asked for.
    pub fn alternatives(&self) -> &[Linkage] {
        &self.alternatives
    }

    /// With a guide: the tree that goes with the linkage of this rank, counted from 1.
    pub(crate) fn tree(&self, rank: usize) -> Option<&DependencyTree> {
        match rank.checked_sub(2) {
            Some(alternative) => self.alternative_trees.get(alternative),
            None => self.analysis.tree(),
        }
    }

    /// The best linkage, and then its alternatives.
    pub fn linkages(&self) -> impl Iterator<Item = &Linkage> {
        let best = self.analysis.linkage();
        best.into_iter().chain(&self.alternatives)
    }
}

/// So that what [`Parser::parse`] gives can be rendered.
impl From<Analysis> for Parsed {
    fn from(analysis: Analysis) -> Self {
        let sentence = Sentence::new(analysis.text());
        Self::analysed_by(sentence, |_| analysis)
    }
}
