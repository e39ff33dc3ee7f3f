//! What a guide adds to a sentence's analysis: a confidence, and a dependency tree.

use super::rescue::Rescuer;
use super::words::GivenWords;
use crate::analysis::Analysis;
use crate::tree::{DependencyTree, TreeWord};
use linkbridge_core::linkage::{Link, Linkage};

impl Rescuer<'_, '_> {
    pub fn with_guides_view(
        &self,
        mut analysis: Analysis,
        words: Option<&GivenWords>,
        binding: &[Link],
    ) -> Analysis {
        let mut chance = 0.0;
        if let (Some(lens), Some(linkage)) = (&self.lens, analysis.linkage())
            && analysis.is_complete()
        {
            chance = lens
                .advice()
                .confidence(linkage, !analysis.rules.is_empty());
        }
        // More digits would claim more than the fit knows.
        analysis.confidence = Some((f64::from(chance) * 1000.0).round() / 1000.0);
        if self.options.trees {
            analysis.tree = Some(self.tree(analysis.linkage(), words, binding));
        }
        analysis.at_least_as_sure_as(self.options.min_confidence.unwrap_or(0.0))
    }

    /// It shows the links that the user's rules made, and those that are `binding`.
    pub fn tree(
        &self,
        linkage: Option<&Linkage>,
        words: Option<&GivenWords>,
        binding: &[Link],
    ) -> DependencyTree {
        let forms = words.map(|words| &words.forms[..]);
        if let Some(lens) = &self.lens {
            let is_binding = |link: &Link| {
                let has_same_ends =
                    |other: &Link| (other.left, other.right) == (link.left, link.right);
                self.is_users(link) || binding.iter().any(has_same_ends)
            };
            let found = lens.advice().tree(linkage, is_binding, forms);
            return DependencyTree::of_guide(found);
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
        self.rules
            .rules
            .iter()
            .any(|rule| !rule.is_bundled() && rule.name() == name)
    }
}
