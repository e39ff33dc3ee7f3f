//! Gives every node the category that its place requires, from the root down.
//!
//! This is stage 4 of the bottom-up method, and all of the top-down one. A phrase is taken apart
//! from the outside, one dependent at a time, and what is left at the end is its head's category.

use super::infer::Inferred;
use super::mark::{Dependent, Role};
use super::method::Method;
use super::rules::{Rules, category_in};
use crate::category::{Categories, Category};
use crate::derivation::Derivation;
use crate::notation::MAX_SLASHES;
use crate::side::{Side, Sides};

/// The row of a mapping for the labels that have none of their own.
const DEFAULT_LABEL: &str = "default";

/// The errors of its methods say why the tree stays untranslated.
pub(super) struct Assigner<'a> {
    pub(super) rules: &'a Rules,
    pub(super) method: Method,
    pub(super) categories: &'a mut Categories,
    pub(super) clashes: &'a mut Vec<String>,
}

/// What it means if a word's place requires another category than the rules gave it.
#[derive(Clone, Copy, PartialEq)]
enum Mismatch {
    /// The treebank may have a mistake.
    IsClash,
    /// Nothing: adjuncts and conjuncts take whatever category fits what they modify.
    IsExpected,
}

/// A dependent that has been taken off a phrase.
struct Detached {
    derivation: Derivation,
    /// The category of what is left of the phrase.
    remainder: Category,
}

/// A step on the way back from a head to its whole phrase.
struct Join {
    dependent: Derivation,
    side: Side,
    result: Category,
}

impl Assigner<'_> {
    pub(super) fn derive_root(&mut self, root: &Inferred) -> Result<Derivation, String> {
        let category = self.own_category(root)?;
        self.derive(root, category, Mismatch::IsClash)
    }

    /// What a complement or a root is, where no head dictates it.
    fn own_category(&mut self, inferred: &Inferred) -> Result<Category, String> {
        if let Some(category) = inferred.category {
            return Ok(category);
        }
        let mapping = match self.method {
            Method::TopDown => &self.rules.top_down,
            Method::BottomUp => &self.rules.bottom_up,
        };
        let label = &inferred.node.label;
        for row in [label, DEFAULT_LABEL] {
            if let Some(category) = category_in(mapping, row, self.categories) {
                return Ok(category);
            }
        }
        Err(format!("no rule gives a category to {label}"))
    }

    /// A derivation of `category` from the node's words.
    fn derive(
        &mut self,
        inferred: &Inferred,
        category: Category,
        mismatch: Mismatch,
    ) -> Result<Derivation, String> {
        // Each modifier of a modifier doubles the size.
        if self.categories.slashes(category) as usize > MAX_SLASHES {
            return Err(format!(
                "a category is over the limit of {MAX_SLASHES} slashes"
            ));
        }
        if !inferred.node.is_word() {
            return self.derive_phrase(inferred, category, mismatch);
        }
        if mismatch == Mismatch::IsClash {
            self.check_word(inferred, category);
        }
        Ok(Derivation::word(&inferred.node.word, category))
    }

    fn check_word(&mut self, word: &Inferred, required: Category) {
        if let Some(fixed) = word.category
            && fixed != required
        {
            self.clashes.push(format!(
                "`{}` ({}) is {} by its tag, but {} by its place",
                word.node.word,
                word.node.label,
                self.categories.spelt(fixed),
                self.categories.spelt(required),
            ));
        }
    }

    fn derive_phrase(
        &mut self,
        phrase: &Inferred,
        mut category: Category,
        mismatch: Mismatch,
    ) -> Result<Derivation, String> {
        let dictated = self.dictated_by_head(phrase);
        let mut joins = Vec::new();
        for (&Dependent { index, side, role }, dictated) in
            phrase.marks.dependents.iter().zip(dictated).rev()
        {
            let child = &phrase.children[index];
            let detached = match role {
                Role::Complement => self.detach_complement(child, side, dictated, category)?,
                Role::Adjunct => self.detach_adjunct(child, side, category, mismatch)?,
                Role::Conjunct { conjunction } => {
                    self.detach_conjunct(&phrase.children[conjunction], child, category)?
                }
            };
            joins.push(Join {
                dependent: detached.derivation,
                side,
                result: category,
            });
            category = detached.remainder;
        }

        let mut derivation = self.derive_head(phrase.head(), category, mismatch)?;
        while let Some(join) = joins.pop() {
            let parts = Sides::with(join.side, join.dependent, derivation);
            derivation = Derivation::of_parts(join.result, parts);
        }
        Ok(derivation)
    }

    fn derive_head(
        &mut self,
        head: &Inferred,
        category: Category,
        mismatch: Mismatch,
    ) -> Result<Derivation, String> {
        // A phrase that has to become a functor, as a predicate noun does, is no sign of a mistake.
        if !head.node.is_word() && head.category != Some(category) {
            return self.derive(head, category, Mismatch::IsExpected);
        }
        self.derive(head, category, mismatch)
    }

    /// For each dependent, the argument that a head of known category takes there.
    ///
    /// That overrules the dependent's own category, so in a clash the head is taken to be right.
    fn dictated_by_head(&self, phrase: &Inferred) -> Vec<Option<Category>> {
        let dependents = &phrase.marks.dependents;
        let mut dictated = vec![None; dependents.len()];
        let Some(mut category) = phrase.head().category else {
            return dictated;
        };
        for (position, dependent) in dependents.iter().enumerate() {
            if dependent.role != Role::Complement {
                continue;
            }
            let Some(functor) = self.categories.functor_towards(category, dependent.side) else {
                break;
            };
            dictated[position] = Some(functor.argument);
            category = functor.result;
        }
        dictated
    }

    /// A complement is the argument of the rest of its phrase.
    fn detach_complement(
        &mut self,
        complement: &Inferred,
        side: Side,
        dictated: Option<Category>,
        whole: Category,
    ) -> Result<Detached, String> {
        let argument = match dictated {
            Some(argument) => argument,
            None => self.own_category(complement)?,
        };
        Ok(Detached {
            remainder: self.categories.functor(whole, side, argument),
            derivation: self.derive(complement, argument, Mismatch::IsClash)?,
        })
    }

    /// An adjunct takes the rest of its phrase as its argument. Only a specifier changes what it is.
    fn detach_adjunct(
        &mut self,
        adjunct: &Inferred,
        side: Side,
        whole: Category,
        mismatch: Mismatch,
    ) -> Result<Detached, String> {
        let (remainder, mismatch) = match adjunct.as_specifier(side, self.categories) {
            Some(specifier) => (specifier.argument, mismatch),
            None => (whole, Mismatch::IsExpected),
        };
        let modifier = self.categories.functor(whole, side.opposite(), remainder);
        Ok(Detached {
            remainder,
            derivation: self.derive(adjunct, modifier, mismatch)?,
        })
    }

    /// "and X" modifies a category X.
    fn detach_conjunct(
        &mut self,
        conjunction: &Inferred,
        conjunct: &Inferred,
        whole: Category,
    ) -> Result<Detached, String> {
        let modifier = self.categories.functor(whole, Side::Left, whole);
        let joiner = self.categories.functor(modifier, Side::Right, whole);
        let parts = Sides {
            left: self.derive(conjunction, joiner, Mismatch::IsExpected)?,
            right: self.derive(conjunct, whole, Mismatch::IsExpected)?,
        };
        Ok(Detached {
            remainder: whole,
            derivation: Derivation::of_parts(modifier, parts),
        })
    }
}
