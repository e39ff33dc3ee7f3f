//! What older releases wrote in another way: the version, the locale and the unknown word.

use super::entries::{Definition, Entries};
use super::expression::Node;
use super::lexicon::{UNKNOWN_WORD, split_subscript};

const BARE_UNKNOWN_WORD: &str = "UNKNOWN-WORD";

/// `<dictionary-version-number>: V5v8v1+;` means 5.8.1.
pub(super) fn version(entries: &Entries) -> Option<String> {
    let connector = connector_of("<dictionary-version-number>", entries)?;
    let numbers = connector.strip_prefix('V')?;
    Some(numbers.replace('v', "."))
}

/// `<dictionary-locale>: EN4us+;` means `en_US.UTF-8`. The locale `C` is written as itself.
pub(super) fn locale(entries: &Entries) -> Option<String> {
    let connector = connector_of("<dictionary-locale>", entries)?;
    let Some((language, country)) = connector.split_once('4') else {
        return Some(connector.into());
    };
    let language = language.to_ascii_lowercase();
    let country = country.to_ascii_uppercase();
    Some(format!("{language}_{country}.UTF-8"))
}

/// Before there was `#define`, a setting was an entry whose one connector spelt the value.
fn connector_of<'e>(word: &str, entries: &'e Entries) -> Option<&'e str> {
    let mut definitions = entries.definitions.iter();
    let definition = definitions.find(|definition| definition.word == word)?;
    let expressions = entries.expressions.expressions();
    match expressions.node(definition.expression) {
        Node::Connector { id, .. } => Some(&expressions.connectors[id].name),
        _ => None,
    }
}

/// Gives `UNKNOWN-WORD` its angle brackets, unless the dictionary has today's spelling too.
pub(super) fn rename_unknown_word(definitions: &mut [Definition]) {
    let has_todays_spelling = definitions
        .iter()
        .any(|definition| split_subscript(&definition.word).0 == UNKNOWN_WORD);
    if has_todays_spelling {
        return;
    }
    for definition in definitions {
        let (base, subscript) = split_subscript(&definition.word);
        if base == BARE_UNKNOWN_WORD {
            definition.word = format!("{UNKNOWN_WORD}{subscript}");
        }
    }
}
