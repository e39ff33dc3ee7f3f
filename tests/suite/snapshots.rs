//! The English dictionary's output on `corpora/`. `docs/design.md` says how to update the snapshots.
//!
//! Those of the core stand apart from those with rules, since a change to a rule must leave them as they are.

use crate::support::{Desk, ENGLISH, Ran, in_repository};

/// Names the installed dictionary. Each has its own snapshots, since their costs and entries differ.
fn dictionary_name() -> &'static str {
    match ENGLISH.version() {
        Some("5.11.0") => "debian-5.11.0",
        // The dictionary in release 5.12.8 declares this older number.
        Some("5.12.4") => "upstream-5.12.8",
        _ => panic!(
            "there are snapshots for Debian's English dictionary 5.11.0 and for that of Link Grammar 5.12.8, but \
             not for {}. Install one with `linkbridge dict install en --from ARCHIVE`, or add this version here",
            *ENGLISH
        ),
    }
}

fn assert_output(name: &str, options: &str) {
    let snapshot = format!("{name}@{}", dictionary_name());
    let desk = Desk::new();
    let mut command = desk.command(&format!("parse {options}"));
    for corpus in ["corpora/sample.txt", "corpora/sample-rejects.txt"] {
        command.arg("-i").arg(in_repository(corpus));
    }
    let output = Ran::of(&mut command).exits(0).out;
    insta::assert_snapshot!(snapshot, output);
}

#[test]
fn diagrams_of_the_core() {
    assert_output("core_diagrams", "--no-rules");
}

#[test]
fn constituents_of_the_core() {
    assert_output("core_trees", "--no-rules -f tree");
}

#[test]
fn diagrams_with_rules() {
    assert_output("rules_diagrams", "");
}
