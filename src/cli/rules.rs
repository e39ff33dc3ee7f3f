//! `linkbridge rules`.

use super::arguments::{Rules, Setup};
use super::output::Output;
use super::{Finish, Stop, workers};
use crate::coverage::{examples, print::strings};
use crate::render::table::aligned;
use crate::rules::bound::{Action, Rule};

pub(super) fn run(command: Rules, mut setup: Setup, out: &mut Output) -> Finish {
    let (Rules::List(named) | Rules::Check(named) | Rules::Test(named)) = &command;
    setup.rules.extend(named.files.iter().cloned());
    match command {
        Rules::List(_) => list(&setup, out),
        Rules::Check(_) => check(&setup, out),
        Rules::Test(_) => test(&setup, out),
    }
}

pub(super) fn origin(rule: &Rule) -> String {
    let name = &rule.written.name;
    format!("{}{}:{}", if name.file.bundled { "bundled " } else { "" }, name.file.path.display(), name.line())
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
    out.write(&aligned(&[heading].into_iter().chain(rows).collect::<Vec<_>>(), "llrlll"));
    Ok(())
}

fn check(setup: &Setup, out: &mut Output) -> Finish {
    let rules = setup.rule_set()?;
    match setup.parser_with(&setup.dictionary()?, rules) {
        Ok(parser) => {
            out.write(&format!("No mistakes in {} rules.\n", parser.rules.rules.len()));
            Ok(())
        }
        Err(mistakes) => {
            super::output::complain(&mistakes);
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
    let examples: usize = rules().map(|rule| rule.parses.len() + rule.rejects.len()).sum();
    out.write(&format!(
        "{} of {examples} examples pass, in {} rules. Dictionary: {}\n",
        examples - failed,
        rules().count(),
        parser.dictionary()
    ));
    if failed == 0 { Ok(()) } else { Err(Stop::CheckFailed) }
}
