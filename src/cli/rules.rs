//! `linkbridge rules`.

use super::arguments::{Rules, Setup};
use super::finish::{Finish, Stop};
use super::output::Output;
use crate::coverage::examples;
use crate::rules::RuleSet;
use crate::rules::bound::RuleId;
use crate::rules::bound::{Action, Rule};
use linkbridge_core::error::Error;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::aligned;
use linkbridge_core::text::table::strings;
use linkbridge_core::workers;
use std::path::Path;

const NEW_FILE: &str = include_str!("../../data/new-rules.toml");

pub(super) fn run(command: Rules, mut setup: Setup, out: &mut Output) -> Finish {
    if let Rules::List(named) | Rules::Check(named) | Rules::Test(named) = &command {
        setup.rules.extend(named.files.iter().cloned());
    }
    match command {
        Rules::List(_) => return list(&setup, out),
        Rules::Check(_) => return check(&setup, out),
        Rules::Test(_) => return test(&setup, out),
        Rules::Explain { name, sentence } => return explain(&name, &sentence, &setup, out),
        Rules::New { file: Some(file) } => return create(&file),
        Rules::New { file: None } => out.write(NEW_FILE),
        Rules::Schema => out.write(&format!("{:#}\n", crate::rules::schema::schema())),
    }
    Ok(())
}

fn create(file: &Path) -> Finish {
    if file.symlink_metadata().is_ok() {
        return Err(Error::new("it already exists")
            .in_file(file)
            .with_hint("choose another name")
            .into());
    }
    let name = file.display().to_string();
    linkbridge_core::files::write_atomically(
        file,
        NEW_FILE.replace("THIS_FILE", &printable(&name)).as_bytes(),
    )?;
    super::output::notify(&format!(
        "Wrote {name}. Try it with `linkbridge rules test {name}`."
    ));
    Ok(())
}

fn explain(name: &str, sentence: &str, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let rules = &parser.rules.rules;
    let id = rules
        .iter()
        .position(|rule| rule.name() == name)
        .ok_or_else(|| {
            let spelling = linkbridge_core::error::suggest(name, rules.iter().map(Rule::name));
            Error::new(format!("no rule `{name}` is loaded"))
                .with_hint(format!("--rules FILE loads yours; {spelling}"))
        })?;
    for (index, line) in parser.explain(RuleId::new(id), sentence).iter().enumerate() {
        out.write(&format!(
            "{}{}\n",
            if index == 0 { "" } else { "  " },
            printable(line)
        ));
    }
    Ok(())
}

pub(super) fn origin(rule: &Rule) -> String {
    let name = &rule.written.name;
    format!(
        "{}{}:{}",
        if name.file.bundled { "bundled " } else { "" },
        name.file.path.display(),
        name.line()
    )
}

fn list(setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let rows = parser.rules.rules.iter().map(|rule| {
        let action = match rule.action {
            Action::Split(_) => "split",
            Action::Read(_) => "read",
            Action::Insert(_) => "insert",
            Action::Move => "move",
            Action::Cut(_) => "cut",
        };
        strings(&[
            rule.name(),
            action,
            &rule.written.cost.to_string(),
            &rule.written.tags.join(","),
            &origin(rule),
            &rule.written.about,
        ])
    });
    let heading = strings(&["Rule", "Action", "Cost", "Tags", "From", "About"]);
    out.write(&aligned(
        &[heading].into_iter().chain(rows).collect::<Vec<_>>(),
        "llrlll",
    ));
    Ok(())
}

fn check(setup: &Setup, out: &mut Output) -> Finish {
    let (rules, dictionary) = (setup.rule_set()?, setup.dictionary()?);
    let warnings = rules.warnings(
        &setup
            .parser_with(&dictionary, RuleSet::empty())?
            .engine
            .grammar,
    );
    warnings
        .iter()
        .for_each(|warning| super::output::report("warning", warning));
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
            mistakes
                .each()
                .iter()
                .for_each(|mistake| super::output::report("error", mistake));
            Err(Stop::CheckFailed)
        }
    }
}

fn test(setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let rules = || {
        parser
            .rules
            .rules
            .iter()
            .map(|rule| &rule.written)
            .filter(|rule| rule.name.file.bundled == setup.rules.is_empty())
    };
    let mut failed = 0;
    workers::in_order(
        setup.jobs(),
        rules(),
        |rule| examples::faults(rule, &parser),
        |faults| {
            for fault in faults.into_iter().flatten() {
                failed += 1;
                out.write(&format!("{fault}\n\n"));
            }
        },
    )?;
    let examples: usize = rules()
        .map(|rule| rule.parses.len() + rule.rejects.len())
        .sum();
    out.write(&format!(
        "{} of {examples} examples pass. Rules: {}. Dictionary: {}\n",
        examples - failed,
        rules().count(),
        parser.dictionary()
    ));
    if failed == 0 {
        Ok(())
    } else {
        Err(Stop::CheckFailed)
    }
}
