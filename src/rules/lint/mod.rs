//! Warnings about a user's rule files: what loads, but cannot be what was meant.

mod link_names;
mod never_matches;
mod unused_entries;

use super::file::{self, RuleFile, WrittenRule};
use super::pattern::{Pattern, Shape};
use super::source::{Placed, SourceFile};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Error;
use never_matches::never_matches;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use unused_entries::unused_entries;

/// In order of file and line. Errors are passed over, since binding reports them.
pub(super) fn warnings(sources: &[Arc<SourceFile>], grammar: &Grammar) -> Vec<Error> {
    let mut files = Vec::new();
    for source in sources {
        if !source.is_tiny_dictionary() {
            files.push(file::read(source, &mut Vec::new()));
        }
    }
    let mut linter = Linter {
        grammar,
        rule_names: FxHashMap::default(),
        used_lists: FxHashSet::default(),
        warnings: Vec::new(),
    };
    for rule in files.iter().flat_map(|file| &file.rules) {
        linter.check_examples(rule);
        linter.check_name(&rule.name);
        for pattern in rule.patterns.iter().chain(&rule.unless) {
            linter.check_pattern(pattern);
        }
    }
    for file in &files {
        linter.check_lists(file);
    }
    let mut warnings = linter.warnings;
    warnings.extend(link_names::warnings(&files, sources, grammar));
    warnings.extend(unused_entries(sources, grammar));
    warnings.sort_by(|a, b| (a.file(), a.line()).cmp(&(b.file(), b.line())));
    warnings
}

struct Linter<'a> {
    grammar: &'a Grammar,
    /// Where each name was last seen.
    rule_names: FxHashMap<&'a str, &'a Placed>,
    used_lists: FxHashSet<String>,
    warnings: Vec<Error>,
}

impl<'a> Linter<'a> {
    fn check_examples(&mut self, rule: &WrittenRule) {
        if rule.example_count() == 0 {
            let cause = format!("the rule `{}` has no examples", rule.name.value);
            let hint = "add `parses` and `rejects` sentences, which `linkbridge rules test` runs";
            self.warnings.push(rule.name.error(cause).with_hint(hint));
        }
    }

    fn check_name(&mut self, name: &'a Placed) {
        if let Some(other) = self.rule_names.insert(&name.value, name) {
            let cause = format!("duplicate name `{}`", name.value);
            let hint = format!(
                "the other is at {}:{}",
                other.file.path.display(),
                other.line()
            );
            self.warnings.push(name.error(cause).with_hint(hint));
        }
    }

    fn check_pattern(&mut self, source: &Placed) {
        let Ok(pattern) = Pattern::parse(source) else {
            return;
        };
        for part in pattern.all() {
            if let Some(warning) = never_matches(part, source, self.grammar) {
                self.warnings.push(warning);
            }
            if let Shape::List(name) = &part.shape {
                self.used_lists.insert(name.clone());
            }
        }
    }

    /// Every pattern must have been checked by now.
    fn check_lists(&mut self, file: &RuleFile) {
        for list in &file.lists {
            let name = &list.name.value;
            if !self.used_lists.contains(name) {
                let warning = list.name.error(format!("unused list `{name}`"));
                self.warnings
                    .push(warning.with_hint(format!("a pattern names it as @{name}")));
            }
        }
    }
}
