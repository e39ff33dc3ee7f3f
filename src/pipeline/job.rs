//! One tidied sentence on its way through the search, and what a guide adds to its analysis.

use super::words::GivenWords;
use crate::analysis::Analysis;
use crate::lattice::Lattice;
use crate::link_constraints::LinkConstraints;
use crate::rules::bound::RuleId;
use crate::search::{Alternatives, Choice, CoreParse, SearchContext, Setup};
use crate::tree::{DependencyTree, TreeWord};
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::tokenizer::MAX_SENTENCE_BYTES;
use linkbridge_guide::Prediction;
use std::sync::Arc;

pub(super) struct Job<'p, 't> {
    pub setup: Setup<'p>,
    pub text: &'t str,
    /// The caller's own words, for the tree.
    pub words: Option<&'t GivenWords>,
    /// Whether a guide ranks it. The guide has no prediction for a text that it cannot read.
    pub is_guided: bool,
    pub prediction: Option<Arc<Prediction<'p>>>,
    /// If it is given, no other rule is used. It is sorted.
    pub only: Option<&'t [RuleId]>,
}

impl<'p> Job<'p, '_> {
    /// The rules that may match, in order.
    pub fn candidates(&self) -> Vec<RuleId> {
        let rules = self.setup.rules;
        if self.only == Some(&[]) || rules.rules.is_empty() || self.text.len() > MAX_SENTENCE_BYTES
        {
            return Vec::new();
        }
        let mut candidates = rules.candidates(self.text);
        if let Some(only) = self.only {
            candidates.retain(|rule| only.binary_search(rule).is_ok());
        }
        candidates
    }

    pub fn lattice(&self) -> Result<Lattice<'p>, Failure> {
        let graph = self.setup.engine.word_graph(self.text)?;
        Ok(Lattice::new(
            self.text.into(),
            graph,
            self.prediction.clone(),
        ))
    }

    pub fn context(&self) -> Result<SearchContext<'p>, Failure> {
        Ok(SearchContext::new(
            self.setup,
            self.lattice()?,
            self.candidates(),
        ))
    }

    /// The core's search for a complete linkage, with no guide and no rule.
    pub fn core_parse(&self) -> CoreParse<'p> {
        match self.setup.engine.word_graph(self.text) {
            Ok(graph) => CoreParse::new(self.text, graph, self.setup),
            Err(failure) => CoreParse::failed(self.text, failure),
        }
    }

    /// The analysis, and the search for the linkages after its own.
    pub fn analyse(&self) -> (Analysis, Alternatives<'p>) {
        let has_rules = self.only != Some(&[]) && !self.setup.rules.rules.is_empty();
        if !has_rules && !self.is_guided {
            let mut core = self.core_parse();
            if self.setup.options.null_links {
                core.allow_nulls(usize::MAX);
            }
            return (
                core.analysis,
                Alternatives::of_core(core.search, self.setup),
            );
        }
        match self.context() {
            Ok(mut context) => {
                let choice = context.choose();
                self.conclude(&context, choice)
            }
            Err(failure) => {
                let mut failed = Analysis::failed(self.text, failure);
                failed.provenance.is_judged = true;
                (
                    self.with_guides_view(failed, &LinkConstraints::default()),
                    Alternatives::None,
                )
            }
        }
    }

    pub fn conclude(
        &self,
        context: &SearchContext<'p>,
        choice: Choice<'p>,
    ) -> (Analysis, Alternatives<'p>) {
        let (analysis, alternatives) = context.conclude(choice);
        let mut analysis = self.with_guides_view(analysis, &context.sentence.constraints);
        if self.setup.options.strict {
            analysis = analysis.strict();
        }
        if analysis.linkage().is_none() {
            return (analysis, Alternatives::None);
        }
        (analysis, alternatives)
    }

    /// Adds a confidence and a tree.
    fn with_guides_view(&self, mut analysis: Analysis, constraints: &LinkConstraints) -> Analysis {
        if !self.is_guided {
            return analysis;
        }
        let mut chance = 0.0;
        if let (Some(prediction), Some(linkage)) = (&self.prediction, analysis.linkage())
            && analysis.is_complete()
        {
            chance = prediction.confidence(linkage, !analysis.rules.is_empty());
        }
        // More digits would claim more than the fit knows.
        analysis.confidence = Some((f64::from(chance) * 1000.0).round() / 1000.0);
        let options = self.setup.options;
        if options.trees {
            let linkage = analysis.linkage();
            let binding = linkage.map_or(Vec::new(), |linkage| {
                constraints.binding_links(linkage, self.text)
            });
            analysis.tree = Some(self.tree(linkage, &binding));
        }
        analysis.at_least_as_sure_as(options.min_confidence.unwrap_or(0.0))
    }

    /// It shows the links that the user's rules made, and those that are `binding`.
    pub fn tree(&self, linkage: Option<&Linkage>, binding: &[Link]) -> DependencyTree {
        let forms = self.words.map(|words| &words.forms[..]);
        if let Some(prediction) = &self.prediction {
            let is_binding = |link: &Link| {
                let has_same_ends =
                    |other: &Link| (other.left, other.right) == (link.left, link.right);
                self.is_users(link) || binding.iter().any(has_same_ends)
            };
            return DependencyTree::of_guide(prediction.tree(linkage, is_binding, forms));
        }
        let Some(forms) = forms else {
            return DependencyTree::flat(self.text);
        };
        let mut tree = DependencyTree::default();
        for (index, form) in forms.iter().enumerate() {
            tree.words.push(TreeWord::unknown(form, 0, 0, index == 0));
        }
        tree
    }

    /// Whether one of the user's own rules made the link.
    fn is_users(&self, link: &Link) -> bool {
        let Some(name) = &link.rule else {
            return false;
        };
        let mut rules = self.setup.rules.rules.iter();
        rules.any(|rule| !rule.is_bundled() && rule.name() == name)
    }
}
