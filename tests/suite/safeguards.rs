//! No command destroys a file, or reports a success that it has not had.

use crate::support::{CONSCIENCE, Desk, Ran, program, repository_file};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const RUSSIAN: &str = "Старый паром ушёл на рассвете.\nЧайки летели за ним до самого маяка.\n";

fn desk() -> Desk {
    Desk::new()
        .with("a.txt", CONSCIENCE)
        .with("notes.txt", "My only copy.\n")
        .with("a.ptb", repository_file("corpora/sample.ptb"))
        .with("de.conllu", repository_file("corpora/sample-de.conllu"))
        .with("mine/learned.toml", "# My own.\n")
        .with("mine/grammar.tsv", "word\tclass\n")
}

#[test]
fn no_command_replaces_an_input_or_a_file_of_another_kind() {
    let desk = desk();
    desk.run("eval a.txt --no-rules --save all/../base.run")
        .exits(2);
    desk.run("eval a.txt --no-rules --save base.run").exits(0);
    desk.run("learn --seed de.conllu --output grammar").exits(0);
    desk.write("all/old.run", desk.read("base.run"));
    for (command, kept) in [
        ("eval a.txt --save a.txt", "a.txt"),
        ("eval a.txt --save ./mine/../notes.txt", "notes.txt"),
        ("eval a.txt --against base.run --save base.run", "base.run"),
        ("eval all --save all/old.run", "all/old.run"),
        ("train de.conllu --output de.conllu", "de.conllu"),
        ("categorial translate a.ptb --save-lexicon a.ptb", "a.ptb"),
        (
            "categorial translate a.ptb --save-lexicon notes.txt",
            "notes.txt",
        ),
        ("automaton export --output notes Go.", "notes.txt"),
        ("learn --text a.txt --output mine", "mine/learned.toml"),
        ("learn --seed de.conllu --output mine", "mine/grammar.tsv"),
        (
            "learn --from grammar --text grammar/grammar.tsv --output grammar",
            "grammar/grammar.tsv",
        ),
        ("serve --port 0 --rules notes.txt", "notes.txt"),
    ] {
        let before = desk.read(kept);
        assert_eq!(
            desk.run(command).exits(2).says("not replaced").out,
            "",
            "{command}"
        );
        assert_eq!(desk.read(kept), before, "{command}");
    }
    assert!(!desk.path("notes.isyms").exists());
}

#[test]
fn a_file_of_the_same_kind_is_replaced() {
    let desk = desk();
    for command in [
        "eval a.txt --no-rules --save out",
        "categorial translate a.ptb --save-lexicon lexicon",
        "automaton export --output fst Go.",
        "automaton export --format dot --output fst Go.",
        "learn --text a.txt --output usages",
        "learn --seed de.conllu --output grammar",
    ] {
        desk.run(command).exits(0);
        desk.run(command).exits(0);
    }
}

#[test]
fn a_place_that_cannot_be_written_is_reported_before_any_work() {
    let desk = desk();
    for command in [
        "eval a.txt --save absent/a.run",
        "eval a.txt --save mine",
        "train de.conllu --output absent/a.guide",
        "categorial translate a.ptb --format tree --save-lexicon absent/a",
        "automaton export --output absent/a Go.",
        "learn --seed de.conllu --output a.txt/grammar",
        "serve --port 0 --rules absent/a.toml",
    ] {
        assert_eq!(desk.run(command).exits(2).out, "", "{command}");
    }
}

#[test]
fn a_check_fails_and_a_run_is_saved_though_nobody_reads_the_output() {
    let desk = desk().with(
        "r.toml",
        "[[rule]]\nname = 'a'\nmatch = 'w:(x)'\ncut = { span = 'w', at = 'x' }\nparses = 'Of the.'",
    );
    for command in [
        "eval a.txt --no-rules --fail-under 99 --save a.run",
        "rules test r.toml",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut program = program();
        program
            .current_dir(desk.path(""))
            .args(command.split(' '))
            .stdout(writer);
        assert_eq!(
            program.stderr(Stdio::null()).status().unwrap().code(),
            Some(1),
            "{command}"
        );
    }
    assert!(desk.path("a.run").exists());
}

#[test]
fn a_comparison_of_nothing_is_no_pass() {
    let desk = desk();
    desk.run("eval notes.txt --no-rules --save notes.run")
        .exits(0);
    desk.run("eval a.txt --no-rules --against notes.run")
        .exits(1)
        .says("no sentence in common");
}

#[test]
fn another_language_is_warned_of_and_passes_no_check() {
    let german = "Die alte Fähre fuhr früh ab und kam spät wieder.\nWir haben lange auf sie gewartet, aber niemand sagte etwas.\n";
    let desk = desk().with("ru.txt", RUSSIAN).with("de.txt", german);
    desk.run("parse -i ru.txt").exits(0).says("try --dict ru");
    desk.run("mine de.txt").exits(0).says("another language");
    let report = desk
        .run("eval ru.txt -f json --fail-under 0")
        .exits(1)
        .says("another language")
        .json();
    assert_eq!(report["unknown_share"], 100.0);
    assert_eq!(
        desk.run("eval a.txt")
            .exits(0)
            .prints("Unknown words: 0.0%.")
            .err,
        ""
    );
}

#[test]
fn english_that_is_full_of_unlisted_names_is_not_taken_for_another_language() {
    let desk = Desk::new().with(
        "a.txt",
        "trains from kirkwall to stromness via finstown\n".repeat(4),
    );
    let ran = desk.run("eval a.txt -f json --fail-under 0").exits(0);
    assert_eq!(ran.err, "");
    assert!(ran.json()["unknown_share"].as_f64().unwrap() > 35.0);
}

#[test]
fn with_each_line_a_blank_line_gets_its_record_at_once() {
    let mut command = program();
    command
        .args(["parse", "-f", "jsonl", "--each-line"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, status) in [
        ("", "failed"),
        ("  ", "failed"),
        ("It rains.", "complete"),
        ("", "failed"),
    ] {
        writeln!(input, "{line}").unwrap();
        assert!(
            output
                .next()
                .unwrap()
                .unwrap()
                .contains(&format!("\"status\":\"{status}\""))
        );
    }
    drop(input);
    assert!(child.wait().unwrap().success() && output.next().is_none());
    Ran::of(&mut desk().command("parse --each-line --input-format prose -i a.txt")).exits(2);
}
