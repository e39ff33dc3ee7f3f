//! Chooses and simplifies trees, as the paper does before it translates them.

use super::node::Node;
use super::rules::Rules;
use linkbridge_core::treebank::Tree;

/// The label of a trace, or of another word that is not pronounced.
const NULL_ELEMENT: &str = "-NONE-";
/// The labels of the brackets that treebanks put round a whole tree.
const WRAPPERS: [&str; 3] = ["", "ROOT", "TOP"];

/// Which trees to leave out, and how to simplify the rest. By default all are kept.
#[derive(Clone, Copy, Default)]
pub struct Preparation {
    /// Leave out trees with null elements. Otherwise those are cut out, and their trees kept.
    pub skip_null_elements: bool,
    /// Leave out all but declarative sentences without fragments.
    pub declaratives_only: bool,
    /// Remove punctuation.
    pub drop_punctuation: bool,
    /// Join adjacent nouns of one phrase into one word.
    pub merge_nominals: bool,
    /// Leave out trees that have more words once they are simplified.
    pub max_words: Option<usize>,
}

impl Preparation {
    /// What the paper does.
    pub const PAPER: Self = Self {
        skip_null_elements: true,
        declaratives_only: true,
        drop_punctuation: true,
        merge_nominals: true,
        max_words: Some(15),
    };

    /// Nothing for a tree that is left out.
    pub(super) fn apply(&self, tree: &Tree, rules: &Rules) -> Option<Node> {
        if self.skip_null_elements && has_null_element(tree) {
            return None;
        }
        let mut root = self.simplified(tree, rules)?;
        while WRAPPERS.contains(&root.label.as_str()) && root.children.len() == 1 {
            root = root.children.remove(0);
        }
        if self.declaratives_only && !is_declarative(&root, rules) {
            return None;
        }
        if self.max_words.is_some_and(|most| root.words().len() > most) {
            return None;
        }
        Some(root)
    }

    /// Nothing if no word of the tree is left.
    fn simplified(&self, tree: &Tree, rules: &Rules) -> Option<Node> {
        let mut node = Node::new(&tree.label, &tree.word);
        if node.label == NULL_ELEMENT {
            return None;
        }
        if self.drop_punctuation && node.is_in(&rules.preparation.punctuation) {
            return None;
        }
        for child in &tree.children {
            if let Some(child) = self.simplified(child, rules) {
                self.add_child(&mut node, child, rules);
            }
        }
        if node.word.is_empty() && node.children.is_empty() {
            return None;
        }
        Some(node)
    }

    fn add_child(&self, parent: &mut Node, mut child: Node, rules: &Rules) {
        let nominals = &rules.preparation.nominals;
        // The merged word has the tag of its last noun, which is its head.
        if self.merge_nominals
            && child.is_in(nominals)
            && let Some(previous) = parent.children.pop_if(|last| last.is_in(nominals))
        {
            child.word = format!("{}_{}", previous.word, child.word);
        }
        parent.children.push(child);
    }
}

fn has_null_element(tree: &Tree) -> bool {
    tree.label == NULL_ELEMENT || tree.children.iter().any(has_null_element)
}

fn is_declarative(root: &Node, rules: &Rules) -> bool {
    root.is_in(&rules.preparation.declaratives) && !root.contains(&rules.preparation.fragments)
}
