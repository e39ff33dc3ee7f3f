//! Runs the tutorial as a reader would.

use crate::support::{Desk, Ran, repository_file};

/// The words of a command line, where double quotes hold a word together.
fn arguments(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in line.split('"').enumerate() {
        if index % 2 == 1 {
            words.push(part);
        } else {
            words.extend(part.split_whitespace());
        }
    }
    words
}

/// Each `sh` block is run. A `text` block must be in what the last printed. A `toml` block must be there too, and is
/// then added to the reader's file.
#[test]
fn every_command_runs_and_prints_what_the_tutorial_shows() {
    let mut desk = Desk::new().with("mine.toml", "");
    for corpus in [
        "corpora/kitchen.txt",
        "corpora/sample.txt",
        "corpora/sample-rejects.txt",
    ] {
        desk = desk.with(corpus, repository_file(corpus));
    }
    let tutorial = repository_file("docs/tutorial.md");
    let mut printed = String::new();
    let mut commands = Vec::new();
    for block in tutorial.split("```").skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        if language == "sh" {
            printed.clear();
            // The workbench runs until it is stopped, and has tests of its own.
            for line in body
                .lines()
                .filter(|line| !line.starts_with("linkbridge serve"))
            {
                let words = arguments(line);
                let ran = Ran::of(desk.command("").args(&words[1..])).exits(0);
                printed += &(ran.out + &ran.err);
                commands.push(words[1]);
            }
            continue;
        }
        for line in body.lines() {
            assert!(printed.contains(line.trim()), "no `{line}` in:\n{printed}");
        }
        if language == "toml" {
            desk.write("mine.toml", desk.read("mine.toml") + body);
        }
    }
    for command in ["eval", "why", "find", "rules", "mine"] {
        assert!(commands.contains(&command), "{command}");
    }
    assert!(desk.read("mine.toml").contains("prefer ="));
}
