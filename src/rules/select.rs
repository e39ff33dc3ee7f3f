//! Drops the rules that are disabled, skipped, or replaced by a user's rule of the same name.

use super::file::{RuleFile, WrittenRule};
use super::source::Placed;
use linkbridge_core::error::{Error, suggest};
use rustc_hash::FxHashSet;

/// The names of rules that were once bundled. A stored file may still disable them.
const RETIRED: [&str; 1] = ["verb-with-object"];

pub(super) struct Selection<'a> {
    pub with_bundled: bool,
    pub skipped_tags: &'a [String],
}

impl Selection<'_> {
    pub(super) fn apply(
        &self,
        bundled: &mut [RuleFile],
        users: &mut [RuleFile],
        errors: &mut Vec<Error>,
    ) {
        let mut disabled = Vec::new();
        for file in users.iter() {
            disabled.extend_from_slice(&file.disable);
        }

        // In a language with no bundled rules, the names and tags may be meant for another.
        if !bundled.is_empty() {
            let all: Vec<&WrittenRule> = rules_of(bundled).chain(rules_of(users)).collect();
            check_disabled(&disabled, &all, errors);
            self.check_tags(&all, errors);
        }

        let replaced: FxHashSet<&str> = rules_of(users).map(name_of).collect();
        for file in bundled {
            file.rules.retain(|rule| {
                self.with_bundled
                    && self.wants(rule, &disabled)
                    && !replaced.contains(name_of(rule))
            });
        }
        for file in users {
            file.rules.retain(|rule| self.wants(rule, &disabled));
        }
    }

    fn wants(&self, rule: &WrittenRule, disabled: &[Placed]) -> bool {
        let is_disabled = disabled.iter().any(|name| name.value == name_of(rule));
        let is_skipped = rule.tags.iter().any(|tag| self.skipped_tags.contains(tag));
        !is_disabled && !is_skipped
    }

    fn check_tags(&self, rules: &[&WrittenRule], errors: &mut Vec<Error>) {
        for tag in self.skipped_tags {
            if rules.iter().any(|rule| rule.tags.contains(tag)) {
                continue;
            }
            let mut known = FxHashSet::default();
            for rule in rules {
                known.extend(rule.tags.iter().map(String::as_str));
            }
            let error = Error::setting(format!("no rule has the tag `{tag}`"));
            errors.push(error.with_hint(suggest(tag, known)));
        }
    }
}

fn check_disabled(disabled: &[Placed], rules: &[&WrittenRule], errors: &mut Vec<Error>) {
    for name in disabled {
        if RETIRED.contains(&name.value.as_str())
            || rules.iter().any(|rule| name_of(rule) == name.value)
        {
            continue;
        }
        let known = rules.iter().map(|rule| name_of(rule));
        let error = name.error(format!("there is no rule `{}` to disable", name.value));
        errors.push(error.with_hint(suggest(&name.value, known)));
    }
}

fn rules_of(files: &[RuleFile]) -> impl Iterator<Item = &WrittenRule> {
    files.iter().flat_map(|file| &file.rules)
}

fn name_of(rule: &WrittenRule) -> &str {
    &rule.name.value
}
