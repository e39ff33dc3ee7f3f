//! Compiles subscripts away, so that connectors match exactly when their atoms share a name.
//!
//! Right connectors that match the same left ones form a class, named after the first of them in
//! alphabetical order. A left connector has the names of all the classes that it matches.

use crate::category::{Categories, Category};
use crate::side::{Side, Sides};
use linkbridge_core::dictionary::connector::{ConnectorId, Direction};
use linkbridge_core::dictionary::grammar::Grammar;
use rustc_hash::FxHashMap;

/// The atoms of a grammar's connectors.
pub(super) struct Atoms<'g> {
    grammar: &'g Grammar,
    spellings: Sides<FxHashMap<ConnectorId, String>>,
}

impl<'g> Atoms<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let used = grammar.expressions.connectors_used();
        let mut rights = Vec::new();
        for &(id, direction) in &used {
            if direction == Direction::Right {
                rights.push(id);
            }
        }
        // The tokenizer gives this one to stray quotation marks, so no expression need have it.
        if let Some(stray) = grammar.dictionary.compiled().stray_connector {
            rights.push(stray);
        }
        rights.sort_by_cached_key(|&id| spelling_of(id, grammar));

        let mut atoms = Self {
            grammar,
            spellings: Sides::default(),
        };
        let mut class_names = FxHashMap::default();
        for right in rights {
            let mut lefts = grammar.partners(&right).to_vec();
            lefts.retain(|&partner| used.contains(&(partner, Direction::Left)));
            let name = class_names
                .entry(lefts)
                .or_insert_with_key(|lefts| atoms.add_class(right, lefts));
            atoms.spellings.right.insert(right, name.clone());
        }
        atoms
    }

    /// Names a class after its `first` member, and gives that name to the `lefts` that it matches.
    fn add_class(&mut self, first: ConnectorId, lefts: &[ConnectorId]) -> String {
        let name = spelling_of(first, self.grammar);
        for &left in lefts {
            let spelling = self.spellings.left.entry(left).or_default();
            if !spelling.is_empty() {
                spelling.push('|');
            }
            spelling.push_str(&name);
        }
        name
    }

    /// Nothing for a left connector that no right one matches.
    pub(super) fn atom(
        &self,
        connector: ConnectorId,
        side: Side,
        categories: &mut Categories,
    ) -> Option<Category> {
        // The dictionary does not know the connectors that are made for a sentence's idioms.
        if self.grammar.connector(connector).is_none() {
            return Some(idiom_atom(connector.index(), categories));
        }
        let spelling = self.spellings[side].get(&connector)?;
        Some(categories.atom(spelling))
    }
}

/// An atom that joins two words of an idiom, and nothing else.
pub(super) fn idiom_atom(number: usize, categories: &mut Categories) -> Category {
    categories.atom(&format!("ID{number}"))
}

fn spelling_of(id: ConnectorId, grammar: &Grammar) -> String {
    grammar
        .connector(id)
        .map(ToString::to_string)
        .unwrap_or_default()
}
