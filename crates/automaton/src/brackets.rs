//! Words with their brackets, and the linkage that they make once the brackets are paired.

use linkbridge_core::dictionary::connector::{Connector, ConnectorId};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::cmp::Reverse;

/// A word with its brackets, in the order that they are written. `C` is a connector or its id.
pub(crate) struct BracketedWord<C> {
    pub(crate) word: Word,
    pub(crate) closers: Vec<C>,
    pub(crate) openers: Vec<C>,
}

impl<C> BracketedWord<C> {
    pub(crate) fn new(word: Word) -> Self {
        Self {
            word,
            closers: Vec::new(),
            openers: Vec::new(),
        }
    }
}

/// One end of a link.
pub(crate) struct LinkEnd<'c, C> {
    /// The index of its word.
    pub(crate) word: usize,
    pub(crate) connector: &'c C,
}

/// An idiom's connectors are made for one sentence, and have no spelling but their number.
pub(crate) fn connector_name(id: ConnectorId, grammar: &Grammar) -> String {
    match grammar.connector(id) {
        Some(connector) => Connector::to_string(connector),
        None => format!("ID{}", id.index()),
    }
}

/// Pairs each closer with the innermost open bracket. The error is a cause.
///
/// `link_of` makes the link of a left end and a right one, or says why they make none.
pub(crate) fn pair_brackets<C>(
    words: &[BracketedWord<C>],
    link_of: impl Fn(LinkEnd<C>, LinkEnd<C>) -> Result<Link, String>,
) -> Result<Linkage, String> {
    let mut linkage = Linkage::default();
    let mut open = Vec::new();
    for (word, bracketed) in words.iter().enumerate() {
        for connector in &bracketed.closers {
            let Some(left) = open.pop() else {
                let entry = &bracketed.word.entry;
                return Err(format!("`{entry}` closes a bracket that is not open"));
            };
            let right = LinkEnd { word, connector };
            linkage.links.push(link_of(left, right)?);
        }
        for connector in &bracketed.openers {
            open.push(LinkEnd { word, connector });
        }
        linkage.words.push(bracketed.word.clone());
    }
    if let Some(unclosed) = open.last() {
        let entry = &words[unclosed.word].word.entry;
        return Err(format!("a bracket of `{entry}` is never closed"));
    }
    // The core's order: by left word, and the longest first.
    linkage
        .links
        .sort_by_key(|link| (link.left, Reverse(link.right)));
    linkage.measure_length();
    Ok(linkage)
}

/// The linkage of a path that the axioms accept, whose brackets therefore pair.
pub(crate) fn linkage_of(words: &[BracketedWord<ConnectorId>], grammar: &Grammar) -> Linkage {
    let linkage = pair_brackets(words, |left, right| {
        let label = grammar.label(*left.connector, *right.connector);
        let connectors = [
            connector_name(*left.connector, grammar),
            connector_name(*right.connector, grammar),
        ];
        Ok(Link::new(
            left.word,
            right.word,
            label.text.clone(),
            connectors,
        ))
    });
    linkage.unwrap_or_default()
}
