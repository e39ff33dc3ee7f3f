//! Chooses and simplifies trees, as the paper does before it translates them.

use super::rules::Rules;
use linkbridge_core::treebank::Tree;

#[derive(Clone, Copy, Default)]
pub struct Preparation {
    /// Otherwise null elements are cut out, and their trees kept.
    pub skip_null_elements: bool,
    pub declaratives_only: bool,
    pub drop_punctuation: bool,
    pub merge_nominals: bool,
    pub max_words: Option<usize>,
}

/// A constituent, with its label taken apart: `NP-SBJ-1=2` is an `NP` with the function tag `SBJ`.
pub struct Node {
    pub(super) label: String,
    pub(super) functions: Vec<String>,
    /// Empty for a phrase.
    pub(super) word: String,
    pub(super) children: Vec<Node>,
}

impl Node {
    /// `-PRD` stands for any label with that function tag.
    pub(super) fn is_in(&self, labels: &[String]) -> bool {
        let has = |label: &String| {
            label
                .strip_prefix('-')
                .is_some_and(|tag| self.functions.iter().any(|own| own == tag))
        };
        labels
            .iter()
            .any(|label| *label == self.label || has(label))
    }

    pub(super) fn words(&self) -> Vec<&str> {
        if self.children.is_empty() {
            vec![&self.word]
        } else {
            self.children.iter().flat_map(Self::words).collect()
        }
    }

    fn holds(&self, labels: &[String]) -> bool {
        self.is_in(labels) || self.children.iter().any(|child| child.holds(labels))
    }
}

fn has_null_element(tree: &Tree) -> bool {
    tree.label == "-NONE-" || tree.children.iter().any(has_null_element)
}

impl Preparation {
    /// Nothing for a tree that is left out.
    pub fn apply(&self, tree: &Tree, rules: &Rules) -> Option<Node> {
        let mut root = self
            .simplified(tree, rules)
            .filter(|_| !(self.skip_null_elements && has_null_element(tree)))?;
        while ["", "ROOT", "TOP"].contains(&root.label.as_str()) && root.children.len() == 1 {
            root = root.children.remove(0);
        }
        let is_declarative = root.is_in(&rules.preparation.declaratives)
            && !root.holds(&rules.preparation.fragments);
        let is_short = self.max_words.is_none_or(|most| root.words().len() <= most);
        (is_short && (is_declarative || !self.declaratives_only)).then_some(root)
    }

    fn simplified(&self, tree: &Tree, rules: &Rules) -> Option<Node> {
        let mut parts = tree
            .label
            .split(|c| !tree.label.starts_with('-') && "-=|".contains(c))
            .map(String::from);
        let label = parts.next().unwrap_or_default();
        let mut node = Node {
            label,
            functions: parts.collect(),
            word: tree.word.clone(),
            children: Vec::new(),
        };
        for child in tree
            .children
            .iter()
            .filter_map(|child| self.simplified(child, rules))
        {
            let is_nominal =
                |node: &Node| self.merge_nominals && node.is_in(&rules.preparation.nominals);
            match node
                .children
                .last_mut()
                .filter(|last| is_nominal(last) && is_nominal(&child))
            {
                Some(last) => {
                    *last = Node {
                        word: format!("{}_{}", last.word, child.word),
                        ..child
                    }
                }
                None => node.children.push(child),
            }
        }
        let is_dropped = node.label == "-NONE-"
            || (self.drop_punctuation && node.is_in(&rules.preparation.punctuation));
        Some(node)
            .filter(|node| !is_dropped && (!node.word.is_empty() || !node.children.is_empty()))
    }
}
