//! Warnings about a user's rule files: what loads, but cannot be what was meant.

use super::file::{RuleFile, WrittenRule};
use super::pattern::{Pattern, Shape};
use super::source::Placed;
use super::{RuleSet, is_tiny_dictionary};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Error;
use rustc_hash::{FxHashMap, FxHashSet};

impl RuleSet {
    /// `grammar` tokenizes, and need not come from these rules. Mistakes are left to [`RuleSet::bind`].
    pub(crate) fn warnings(&self, grammar: &Grammar) -> Vec<Error> {
        let tomls = self
            .files
            .iter()
            .filter(|source| !is_tiny_dictionary(source));
        let files: Vec<RuleFile> = tomls
            .map(|source| RuleFile::read(source, &mut Vec::new()))
            .collect();
        let (mut warnings, mut names, mut lists) =
            (Vec::new(), FxHashMap::default(), FxHashSet::default());
        for rule in files.iter().flat_map(|file| &file.rules) {
            warnings.extend(without_examples(rule));
            if let Some(first) = names.insert(&rule.name.value, &rule.name) {
                let place = format!(
                    "the other is at {}:{}",
                    first.file.path.display(),
                    first.line()
                );
                warnings.push(
                    rule.name
                        .error(format!("duplicate name `{}`", first.value))
                        .with_hint(place),
                );
            }
            for source in rule.patterns.iter().chain(&rule.unless) {
                let Ok(pattern) = Pattern::parse(source) else {
                    continue;
                };
                for part in pattern.all() {
                    warnings.extend(never_matches(part, source, grammar));
                    lists.extend(if let Shape::List(name) = &part.shape {
                        Some(name.clone())
                    } else {
                        None
                    });
                }
            }
        }
        let unused = files
            .iter()
            .flat_map(|file| &file.lists)
            .filter(|(name, _)| !lists.contains(&name.value));
        warnings.extend(unused.map(|(name, _)| {
            name.error(format!("unused list `{}`", name.value))
                .with_hint(format!("a pattern names it as @{}", name.value))
        }));
        warnings.extend(self.unused_entries(grammar));
        warnings.sort_by(|a, b| (a.file(), a.line()).cmp(&(b.file(), b.line())));
        warnings
    }

    fn unused_entries(&self, grammar: &Grammar) -> Vec<Error> {
        let Ok(mut tiny) = super::tiny::TinyDictionary::new(grammar.dictionary.compiled()) else {
            return Vec::new();
        };
        let bundled = super::bundled::sources(grammar.dictionary.language());
        for source in bundled
            .iter()
            .chain(&self.files)
            .filter(|source| is_tiny_dictionary(source))
        {
            let _ = tiny.read(source);
        }
        let quoted: FxHashSet<String> = self
            .files
            .iter()
            .filter(|source| !is_tiny_dictionary(source))
            .flat_map(|source| source.text.split("entry").skip(1))
            .filter_map(|rest| {
                rest.split(['"', '\''])
                    .nth(1)
                    .map(|name| name.replace(' ', "_"))
            })
            .collect();
        let mentions = |name: &str| {
            self.files
                .iter()
                .map(|source| source.text.matches(name).count())
                .sum::<usize>()
        };
        // Words that share an expression are one entry, and only a macro can be named inside an expression.
        let is_named =
            |name: &str| quoted.contains(name) || (name.starts_with('<') && mentions(name) > 1);
        let own = || tiny.entries.values().filter(|(name, _)| !name.file.bundled);
        let used: FxHashSet<_> = own()
            .filter(|(name, _)| is_named(&name.value))
            .map(|entry| entry.1)
            .collect();
        let hint = |name: &Placed| {
            format!(
                "an entry counts only where a rule says `entry = \"{}\"`",
                name.value
            )
        };
        own()
            .filter(|(_, expression)| !used.contains(expression))
            .map(|(name, _)| {
                name.error(format!("unused entry `{}`", name.value))
                    .with_hint(hint(name))
            })
            .collect()
    }
}

fn without_examples(rule: &WrittenRule) -> Option<Error> {
    (rule.parses.is_empty() && rule.rejects.is_empty()).then(|| {
        rule.name
            .error(format!("the rule `{}` has no examples", rule.name.value))
            .with_hint("add `parses` and `rejects` sentences, which `linkbridge rules test` runs")
    })
}

fn never_matches(part: &Pattern, source: &Placed, grammar: &Grammar) -> Option<Error> {
    let warning = |at: &Pattern, cause: &str, hint: &str| {
        Some(
            source
                .error_at(format!("this can never match: {cause}"), at.span.clone())
                .with_hint(hint),
        )
    };
    let takes_a_token = |part: &Pattern| super::vocabulary::Vocabulary::is_test(part);
    match &part.shape {
        Shape::Regex(regex) if needs_space(regex) => warning(
            part,
            "a shape covers one token, which has no space",
            "write a /shape/ for each token",
        ),
        Shape::Sequence(parts) => {
            parts
                .windows(2)
                .find_map(|pair| match (&pair[0].shape, &pair[1].shape) {
                    (_, Shape::Start) if takes_a_token(&pair[0]) => warning(
                        &pair[1],
                        "nothing stands before the start",
                        "to match the mark itself, quote it: \"^\"",
                    ),
                    (Shape::End, _) if takes_a_token(&pair[1]) => warning(
                        &pair[0],
                        "nothing stands after the end",
                        "to match the mark itself, quote it: \"$\"",
                    ),
                    (Shape::Word(stem), Shape::Word(clitic))
                        if is_never_split(stem, clitic, grammar) =>
                    {
                        let cause = format!("tokenization keeps `{stem}{clitic}` in one piece");
                        warning(
                            &pair[1],
                            &cause,
                            &format!("write it as one word: {stem}{clitic}"),
                        )
                    }
                    _ => None,
                })
        }
        _ => None,
    }
}

/// Whether `clitic` is no word of its own, but an ending that stays on `stem`.
fn is_never_split(stem: &str, clitic: &str, grammar: &Grammar) -> bool {
    let (whole, lexicon) = (
        format!("{stem}{clitic}"),
        &grammar.dictionary.compiled().lexicon,
    );
    let is_ending =
        clitic.len() > 1 && clitic.contains(['\'', '-']) && clitic.contains(char::is_alphabetic);
    is_ending
        && !lexicon.is_listed(clitic)
        && (lexicon.is_listed(&whole) || clitic.starts_with(['\'', '-']))
        && linkbridge_core::tokenizer::tokenize(&whole, grammar).is_ok_and(|graph| {
            graph
                .tokens
                .iter()
                .all(|token| token.span.start != stem.len())
        })
}

fn needs_space(regex: &str) -> bool {
    use regex_syntax::hir::{Class, Hir, HirKind};
    fn needs(hir: &Hir) -> bool {
        match hir.kind() {
            HirKind::Literal(literal) => literal.0.contains(&b' '),
            HirKind::Class(Class::Unicode(class)) => class
                .iter()
                .all(|range| (range.start()..=range.end()).all(char::is_whitespace)),
            HirKind::Repetition(repetition) => repetition.min > 0 && needs(&repetition.sub),
            HirKind::Capture(capture) => needs(&capture.sub),
            HirKind::Concat(parts) => parts.iter().any(needs),
            HirKind::Alternation(options) => options.iter().all(needs),
            _ => false,
        }
    }
    regex_syntax::parse(regex).is_ok_and(|hir| needs(&hir))
}
