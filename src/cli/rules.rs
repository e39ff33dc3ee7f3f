//! `linkbridge rules`.

use super::arguments::{Rules, Setup};
use super::findings::{Findings, Skipped};
use super::finish::{Finish, Stop};
use super::output::{Output, notify, report};
use crate::rules::RuleSet;
use crate::rules::bound::{Rule, RuleId};
use crate::rules::file::{WrittenAction, WrittenRule};
use crate::rules::schema::schema;
use linkbridge_core::error::Error;
use linkbridge_core::files::write_atomically;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, strings};
use linkbridge_core::workers;
use std::path::Path;

const NEW_FILE: &str = include_str!("../../data/new-rules.toml");

pub(super) fn run(command: Rules, mut setup: Setup, out: &mut Output) -> Finish {
    // Files that are named after the command count as --rules.
    if let Rules::List(named) | Rules::Check(named) | Rules::Test(named) = &command {
        setup.rules.extend_from_slice(&named.files);
    }
    match command {
        Rules::List(_) => list(&setup, out),
        Rules::Check(_) => check(&setup, out),
        Rules::Test(_) => test(&setup, out),
        Rules::Explain { name, sentence } => explain(&name, &sentence, &setup, out),
        Rules::New { file: Some(file) } => create(&file),
        Rules::New { file: None } => {
            out.write(NEW_FILE);
            Ok(())
        }
        Rules::Schema => {
            out.write(&format!("{:#}\n", schema()));
            Ok(())
        }
    }
}

fn create(file: &Path) -> Finish {
    // Unlike `exists`, this also sees a link that leads nowhere.
    if file.symlink_metadata().is_ok() {
        let error = Error::setting("it already exists")
            .in_file(file)
            .with_hint("choose another name");
        return Err(error.into());
    }
    let name = file.display().to_string();
    let text = NEW_FILE.replace("THIS_FILE", &printable(&name));
    write_atomically(file, text.as_bytes())?;
    notify(&format!(
        "Wrote {name}. Try it with `linkbridge rules test {name}`."
    ));
    Ok(())
}

fn explain(name: &str, sentence: &str, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let id = parser.rule_named(name)?;
    for (index, line) in parser.explain(id, sentence).iter().enumerate() {
        let indent = if index == 0 { "" } else { "  " };
        out.write(&format!("{indent}{}\n", printable(line)));
    }
    Ok(())
}

/// The file and line where a rule is written.
pub(super) fn origin(rule: &Rule) -> String {
    let name = &rule.written.name;
    let prefix = if name.file.bundled { "bundled " } else { "" };
    format!("{prefix}{}:{}", name.file.path.display(), name.line())
}

fn list(setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let mut rows = vec![strings(&[
        "Rule", "Action", "Cost", "Tags", "From", "About",
    ])];
    for rule in &parser.rules.rules {
        rows.push(strings(&[
            rule.name(),
            &action_names(&rule.written),
            &rule.written.cost.to_string(),
            &rule.written.tags.join(","),
            &origin(rule),
            &rule.written.about,
        ]));
    }
    out.write(&aligned(&rows, "llrlll"));
    Ok(())
}

/// The keys of its actions, each once.
fn action_names(rule: &WrittenRule) -> String {
    let mut keys: Vec<&str> = rule.actions.iter().map(WrittenAction::key).collect();
    for preference in &rule.preferences {
        keys.push(if preference.force.is_favourable() {
            "prefer"
        } else {
            "forbid"
        });
    }
    keys.dedup();
    keys.join(",")
}

fn check(setup: &Setup, out: &mut Output) -> Finish {
    let rules = setup.rule_set()?;
    let dictionary = setup.dictionary()?;
    // The warnings need a grammar, and are wanted even where mistakes keep the rules from making one.
    let bare_parser = setup.parser_with(&dictionary, RuleSet::empty())?;
    let warnings = rules.warnings(&bare_parser.engine.grammar);
    for warning in &warnings {
        report("warning", warning);
    }
    match setup.parser_with(&dictionary, rules) {
        Ok(parser) => {
            out.write(&format!(
                "No mistakes. Rules: {}. Warnings: {}.\n",
                parser.rules.rules.len(),
                warnings.len()
            ));
            Ok(())
        }
        Err(mistakes) => {
            for mistake in mistakes.each() {
                report("error", &mistake);
            }
            Err(Stop::CheckFailed)
        }
    }
}

/// Tests the user's rules, or the bundled ones if the user names none.
fn test(setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let tests_bundled = setup.rules.is_empty();
    let mut rules = Vec::new();
    let mut total = 0;
    for (index, rule) in parser.rules.rules.iter().enumerate() {
        let written = &rule.written;
        if written.name.file.bundled == tests_bundled {
            rules.push(RuleId::new(index));
            total += written.example_count();
        }
    }

    let mut failed = 0;
    let mut known_failures = 0;
    let mut skipped = Skipped::default();
    workers::in_order(
        setup.jobs(),
        rules.iter(),
        |&rule| Findings::of(rule, &parser),
        |finished| {
            let Some(findings) = finished else {
                return;
            };
            skipped.add(&findings);
            known_failures += findings.known_failures;
            for error in findings.errors {
                failed += 1;
                out.write(&format!("{error}\n\n"));
            }
        },
    )?;
    out.write(&skipped.notice());
    if known_failures > 0 {
        out.write(&format!("Known failures: {known_failures}.\n"));
    }
    out.write(&format!(
        "{} of {total} examples pass. Rules: {}. Dictionary: {}\n",
        total - failed - known_failures - skipped.examples,
        rules.len(),
        parser.dictionary()
    ));
    if failed > 0 {
        return Err(Stop::CheckFailed);
    }
    Ok(())
}
