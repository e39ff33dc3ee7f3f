//! Finds entries of a user's tiny dictionary that no rule names.

use crate::rules::bundled;
use crate::rules::source::SourceFile;
use crate::rules::tiny::TinyDictionary;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Error;
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub(super) fn unused_entries(sources: &[Arc<SourceFile>], grammar: &Grammar) -> Vec<Error> {
    let Some(tiny) = read_tiny_dictionary(sources, grammar) else {
        return Vec::new();
    };
    let mut entries = tiny.entries();
    entries.retain(|entry| !entry.name.file.bundled);

    // Words that share an expression are one entry, so it is enough that one of them is named.
    let named_by_rules = names_after_entry_keys(sources);
    let mut used = FxHashSet::default();
    for entry in &entries {
        let name = &entry.name.value;
        if named_by_rules.contains(name) || is_used_macro(name, sources) {
            used.insert(entry.expression);
        }
    }

    let mut warnings = Vec::new();
    for entry in entries {
        if !used.contains(&entry.expression) {
            let name = &entry.name.value;
            let hint = format!("an entry counts only where a rule says `entry = \"{name}\"`");
            warnings.push(
                entry
                    .name
                    .error(format!("unused entry `{name}`"))
                    .with_hint(hint),
            );
        }
    }
    warnings
}

fn read_tiny_dictionary<'d>(
    sources: &[Arc<SourceFile>],
    grammar: &'d Grammar,
) -> Option<TinyDictionary<'d>> {
    let mut tiny = TinyDictionary::new(grammar.dictionary.compiled()).ok()?;
    let bundled = bundled::sources(grammar.dictionary.language());
    for source in bundled.iter().chain(sources) {
        if source.is_tiny_dictionary() {
            // Binding reports the error. The entries before it still count.
            let _ = tiny.read(source);
        }
    }
    Some(tiny)
}

/// The first string after each `entry`. The text is searched, so that a rule with an error counts too.
fn names_after_entry_keys(sources: &[Arc<SourceFile>]) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    for source in sources {
        if source.is_tiny_dictionary() {
            continue;
        }
        for after_key in source.text.split("entry").skip(1) {
            if let Some(quoted) = after_key.split(['"', '\'']).nth(1) {
                names.insert(quoted.replace(' ', "_"));
            }
        }
    }
    names
}

/// Only a macro can be named inside an expression. Its definition is one mention.
fn is_used_macro(name: &str, sources: &[Arc<SourceFile>]) -> bool {
    if !name.starts_with('<') {
        return false;
    }
    let mut mentions = 0;
    for source in sources {
        mentions += source.text.matches(name).count();
    }
    mentions > 1
}
