//! Marks a tree and, bottom-up, works out the categories that rules and heads settle.
//!
//! Stage 1 gives some words a category by their part of speech, and stage 2 by their place in a
//! phrase. Stage 3 works out what each phrase is from its head. Top-down, all three are skipped.

use super::mark::{Dependent, Marks, Role, mark};
use super::method::Method;
use super::node::Node;
use super::rules::{Labels, Rules, SubtreeRule, category_in};
use crate::category::{Categories, Category, Functor};
use crate::side::Side;
use std::slice;

/// A node with what stages 1 to 3 know of it.
pub(super) struct Inferred<'n> {
    pub(super) node: &'n Node,
    pub(super) category: Option<Category>,
    /// Empty for a word.
    pub(super) marks: Marks,
    pub(super) children: Vec<Inferred<'n>>,
}

impl Inferred<'_> {
    /// It must be a phrase.
    pub(super) fn head(&self) -> &Self {
        &self.children[self.marks.head]
    }

    /// The category of a word, such as a determiner, that has been fixed as a functor of its head.
    ///
    /// `side` is the side of the head that the word is on.
    pub(super) fn as_specifier(&self, side: Side, categories: &Categories) -> Option<Functor> {
        if !self.node.is_word() {
            return None;
        }
        categories.functor_towards(self.category?, side.opposite())
    }
}

pub(super) struct Inference<'a> {
    pub(super) rules: &'a Rules,
    pub(super) method: Method,
    pub(super) categories: &'a mut Categories,
    pub(super) clashes: &'a mut Vec<String>,
}

impl Inference<'_> {
    /// A word's category depends on its phrase, so it is left for the phrase to fill in.
    pub(super) fn infer<'n>(&mut self, node: &'n Node) -> Inferred<'n> {
        let mut inferred = Inferred {
            node,
            category: None,
            marks: Marks::default(),
            children: Vec::new(),
        };
        if node.is_word() {
            return inferred;
        }
        let is_bottom_up = self.method == Method::BottomUp;
        inferred.marks = mark(node, self.rules);
        for (index, child) in node.children.iter().enumerate() {
            let mut child = self.infer(child);
            if is_bottom_up && child.node.is_word() {
                child.category = self.category_of_word(node, index, inferred.marks.head);
            }
            inferred.children.push(child);
        }
        if is_bottom_up {
            self.check_head(node, inferred.head().node);
            inferred.category = self.category_of_phrase(&inferred);
        }
        inferred
    }

    /// Stages 1 and 2, of which the second overrules the first.
    fn category_of_word(&mut self, phrase: &Node, index: usize, head: usize) -> Option<Category> {
        for rule in &self.rules.subtrees {
            if fits(rule, phrase, index, head) {
                return self.categories.read(rule.category.get_ref()).ok();
            }
        }
        let tag = &phrase.children[index].label;
        category_in(&self.rules.parts_of_speech, tag, self.categories)
    }

    /// Notes a clash if a word heads a phrase that its part of speech should not.
    fn check_head(&mut self, phrase: &Node, head: &Node) {
        if head.is_word()
            && let Some(expected) = self.rules.expected_heads.get(&phrase.label)
            && !head.is_in(expected)
        {
            self.clashes.push(format!(
                "`{}` is tagged {}, but heads a {}",
                head.word, head.label, phrase.label
            ));
        }
    }

    /// Stage 3. Where the head says nothing, the phrase's label does.
    fn category_of_phrase(&mut self, phrase: &Inferred) -> Option<Category> {
        if let Some(category) = self.category_from_head(phrase) {
            return Some(category);
        }
        category_in(&self.rules.bottom_up, &phrase.node.label, self.categories)
    }

    /// The head's category, less the complements that it takes and changed by its determiners.
    fn category_from_head(&self, phrase: &Inferred) -> Option<Category> {
        let mut category = phrase.head().category?;
        for &Dependent { index, side, role } in &phrase.marks.dependents {
            if role == Role::Complement {
                category = self.categories.functor_towards(category, side)?.result;
                continue;
            }
            if let Some(specifier) = phrase.children[index].as_specifier(side, self.categories)
                && specifier.argument == category
            {
                category = specifier.result;
            }
        }
        Some(category)
    }
}

/// Whether a rule of stage 2 is about the word at `index` of a phrase.
fn fits(rule: &SubtreeRule, phrase: &Node, index: usize, head: usize) -> bool {
    let is_head = index == head;
    phrase.children[index].is_in(&rule.tags)
        && rule.head.is_none_or(|wants_head| wants_head == is_head)
        && is_met(&rule.phrases, slice::from_ref(phrase))
        && is_met(&rule.before, &phrase.children[..index])
        && is_met(&rule.after, &phrase.children[index + 1..])
}

/// Whether one of `nodes` has one of the labels, if the rule asks for any.
fn is_met(condition: &Option<Labels>, nodes: &[Node]) -> bool {
    match condition {
        Some(labels) => nodes.iter().any(|node| node.is_in(labels)),
        None => true,
    }
}
