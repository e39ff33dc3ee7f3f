//! The translation of one tree.

use super::assign::Assigner;
use super::infer::Inference;
use super::method::Method;
use super::node::Node;
use super::prepare::Preparation;
use super::rules::Rules;
use crate::calculus::Calculus;
use crate::category::Categories;
use crate::chart::{Token, derive};
use crate::derivation::{Derivation, Outcome};
use linkbridge_core::parser::Budget;
use linkbridge_core::tokenizer::MAX_SLOTS;
use linkbridge_core::treebank::Tree;
use serde_json::{Value, json};

/// The work allowed for checking one derivation.
const CHECK_WORK: u64 = 1_000_000_000;

/// What became of one tree.
pub struct Translation {
    /// Its words, and their derivation.
    pub outcome: Outcome,
    /// Where two stages disagree, which often marks a mistake in the treebank.
    pub clashes: Vec<String>,
}

impl Translation {
    /// The outcome's object, with `clashes` too if there is a derivation.
    pub fn json(&self) -> Value {
        let mut record = self.outcome.json();
        if self.outcome.derivation.is_ok() {
            record["clashes"] = json!(self.clashes);
        }
        record
    }
}

/// Translates one tree. There is nothing for a tree that the preparation leaves out.
pub fn translate(
    tree: &Tree,
    preparation: &Preparation,
    method: Method,
    rules: &Rules,
) -> Option<Translation> {
    let root = preparation.apply(tree, rules)?;
    let words = root.words();
    let mut categories = Categories::new();
    let mut clashes = Vec::new();
    let derivation = if words.len() > MAX_SLOTS {
        Err(format!(
            "{} words are over the limit of {MAX_SLOTS}",
            words.len()
        ))
    } else {
        derivation_of(&root, method, rules, &mut categories, &mut clashes)
    };
    let outcome = Outcome {
        text: words.join(" "),
        derivation,
        categories,
    };
    Some(Translation { outcome, clashes })
}

/// The error is why the tree stays untranslated.
fn derivation_of(
    root: &Node,
    method: Method,
    rules: &Rules,
    categories: &mut Categories,
    clashes: &mut Vec<String>,
) -> Result<Derivation, String> {
    let mut inference = Inference {
        rules,
        method,
        categories,
        clashes,
    };
    let inferred = inference.infer(root);
    let mut assigner = Assigner {
        rules,
        method,
        categories,
        clashes,
    };
    let derivation = assigner.derive_root(&inferred)?;
    check(&derivation, categories)?;
    Ok(derivation)
}

/// The AB parser must reach the root's category from the words' alone.
fn check(derivation: &Derivation, categories: &mut Categories) -> Result<(), String> {
    let mut tokens = Vec::new();
    for leaf in derivation.leaves() {
        Token::append(&mut tokens, leaf.word, vec![leaf.category]);
    }
    let mut budget = Budget::new(CHECK_WORK);
    match derive(
        &tokens,
        derivation.category,
        Calculus::Ab,
        categories,
        &mut budget,
    ) {
        Ok(Some(_)) => Ok(()),
        Ok(None) => Err("its categories do not reduce to the root's".into()),
        Err(failure) => Err(failure.reason),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn word(tag: &str, word: &str) -> Tree {
        Tree {
            label: tag.into(),
            word: word.into(),
            children: Vec::new(),
        }
    }

    fn phrase<const N: usize>(label: &str, children: [Tree; N]) -> Tree {
        Tree {
            label: label.into(),
            word: String::new(),
            children: children.into(),
        }
    }

    /// "The sea dog barks ." with the given tag on its verb.
    fn sentence(verb_tag: &str) -> Tree {
        let subject = phrase(
            "NP-SBJ",
            [word("DT", "The"), word("NN", "sea"), word("NN", "dog")],
        );
        let predicate = phrase("VP", [word(verb_tag, "barks")]);
        phrase("ROOT", [phrase("S", [subject, predicate, word(".", ".")])])
    }

    fn translated(tree: &Tree, method: Method) -> Translation {
        translate(
            tree,
            &Preparation::PAPER,
            method,
            &Rules::read(None).unwrap(),
        )
        .unwrap()
    }

    fn lexical_categories(method: Method) -> Vec<String> {
        let outcome = translated(&sentence("VBZ"), method).outcome;
        assert_eq!(outcome.text, "The sea_dog barks");
        let leaves = outcome.derivation.as_ref().unwrap().leaves();
        leaves
            .iter()
            .map(|leaf| outcome.categories.spelt(leaf.category))
            .collect()
    }

    #[test]
    fn only_bottom_up_tells_a_noun_from_a_noun_phrase() {
        assert_eq!(lexical_categories(Method::BottomUp), ["np/n", "n", r"s\np"]);
        assert_eq!(
            lexical_categories(Method::TopDown),
            ["np/np", "np", r"s\np"]
        );
    }

    #[test]
    fn only_bottom_up_notices_a_mistagged_head() {
        let mistagged = sentence("NNS");
        let clashes = translated(&mistagged, Method::BottomUp).clashes;
        assert_eq!(clashes, ["`barks` is tagged NNS, but heads a VP"]);
        assert!(translated(&mistagged, Method::TopDown).clashes.is_empty());
    }
}
