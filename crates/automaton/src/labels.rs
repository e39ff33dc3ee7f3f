//! The numbers that stand for symbols on the arcs of a machine.
//!
//! Output labels are the same for every machine of one dictionary, so that exports can be composed.
//! After the three marks, each connector has two: its opening bracket and then its closing one.

use crate::brackets::connector_name;
use crate::lexicon::Symbol;
use linkbridge_core::dictionary::connector::ConnectorId;
use linkbridge_core::dictionary::grammar::Grammar;
use std::ops::Range;

pub(crate) type Label = u32;

pub(crate) const EPSILON: Label = 0;
/// What every word writes, so that the axioms need no arc for each word.
pub(crate) const WORD_MARK: Label = 1;
const END_MARK: Label = 2;
const FIRST_BRACKET: Label = 3;
const LABELS_PER_CONNECTOR: Label = 2;

/// The input label of the item at `index` in a table of words. Labels start after epsilon.
pub(crate) fn word_label(index: usize) -> Label {
    index as Label + 1
}

/// The inverse of [`word_label`]; nothing for epsilon.
pub(crate) fn word_index(label: Label) -> Option<usize> {
    (label as usize).checked_sub(1)
}

pub(crate) fn output_label(symbol: Symbol) -> Label {
    match symbol {
        Symbol::Epsilon | Symbol::Entry(_) => EPSILON,
        Symbol::Word(_) => WORD_MARK,
        Symbol::End => END_MARK,
        Symbol::Open(connector) => opening_label(connector.index()),
        Symbol::Close(connector) => opening_label(connector.index()) + 1,
    }
}

fn opening_label(connector_index: usize) -> Label {
    FIRST_BRACKET + LABELS_PER_CONNECTOR * connector_index as Label
}

/// The output labels of the dictionary. Those of a sentence's idioms come after them.
pub(crate) fn shared_labels(grammar: &Grammar) -> Range<Label> {
    EPSILON..opening_label(grammar.connector_count())
}

/// The bracket that an output label stands for; nothing for a mark.
pub(crate) fn bracket_of(label: Label) -> Option<Symbol> {
    let offset = label.checked_sub(FIRST_BRACKET)?;
    let connector = ConnectorId::new((offset / LABELS_PER_CONNECTOR) as usize);
    if label == opening_label(connector.index()) {
        Some(Symbol::Open(connector))
    } else {
        Some(Symbol::Close(connector))
    }
}

pub(crate) fn output_name(label: Label, grammar: &Grammar) -> String {
    match bracket_of(label) {
        Some(Symbol::Open(connector)) => format!("<{}", connector_name(connector, grammar)),
        Some(Symbol::Close(connector)) => format!("{}>", connector_name(connector, grammar)),
        _ => mark_name(label).into(),
    }
}

pub(crate) fn mark_name(label: Label) -> &'static str {
    match label {
        WORD_MARK => "#",
        END_MARK => "#END",
        _ => "<eps>",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bracket_comes_back_from_its_label_and_a_mark_is_none() {
        for connector in [ConnectorId::FIRST, ConnectorId::new(7), ConnectorId::MAX] {
            for bracket in [Symbol::Open(connector), Symbol::Close(connector)] {
                assert_eq!(bracket_of(output_label(bracket)), Some(bracket));
            }
        }
        for mark in [EPSILON, WORD_MARK, END_MARK] {
            assert_eq!(bracket_of(mark), None);
        }
    }
}
