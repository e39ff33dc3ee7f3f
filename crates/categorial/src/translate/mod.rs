//! Translates Penn-style trees into AB derivations and a lexicon.

mod assign;
mod mark;
mod prepare;
pub mod report;
pub mod rules;

pub use prepare::Preparation;

use super::Calculus;
use super::category::Categories;
use super::chart::{Token, derive};
use super::derivation::Derivation;
use assign::Assigner;
use linkbridge_core::parser::Budget;
use linkbridge_core::tokenizer::MAX_SLOTS;
use linkbridge_core::treebank::Tree;
use rules::Rules;
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    TopDown,
    BottomUp,
}

/// What became of one tree.
pub struct Translation {
    pub text: String,
    /// Or why there is none.
    pub derivation: Result<Derivation, String>,
    pub categories: Categories,
    pub clashes: Vec<String>,
}

/// Nothing for a tree that the preparation leaves out.
pub fn translate(
    tree: &Tree,
    preparation: &Preparation,
    method: Method,
    rules: &Rules,
) -> Option<Translation> {
    let (root, mut categories) = (preparation.apply(tree, rules)?, Categories::new());
    let (words, mut assigner) = (
        root.words(),
        Assigner {
            rules,
            method,
            categories: &mut categories,
            clashes: Vec::new(),
        },
    );
    let derivation = match words.len() {
        ..=MAX_SLOTS => assigner.translate(&root),
        count => Err(format!("{count} words are over the limit of {MAX_SLOTS}")),
    };
    let clashes = assigner.clashes;
    let derivation = derivation.and_then(|derivation| checked(derivation, &mut categories));
    Some(Translation {
        text: words.join(" "),
        derivation,
        categories,
        clashes,
    })
}

/// The AB parser must reach the root's category from the words' alone.
fn checked(derivation: Derivation, categories: &mut Categories) -> Result<Derivation, String> {
    let tokens = Token::row(
        derivation
            .words()
            .into_iter()
            .map(|(word, category)| (word.to_owned(), vec![category])),
    );
    match derive(
        &tokens,
        derivation.category,
        Calculus::Ab,
        categories,
        &mut Budget::new(1_000_000_000),
    ) {
        Ok(Some(_)) => Ok(derivation),
        Ok(None) => Err("its categories do not reduce to the root's".into()),
        Err(failure) => Err(failure.reason),
    }
}
