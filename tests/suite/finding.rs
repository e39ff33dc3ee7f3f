//! `linkbridge find`.

use crate::support::{Desk, Ran};
use serde_json::{Value, json};

const CORPUS: &str = "\
The dog chased the old cat.
A cafe\u{301} cat chased a mouse, and she has seen them.
The of of barked.
";

fn find(arguments: &[&str]) -> Ran {
    Ran::of(
        Desk::new()
            .with("a.txt", CORPUS)
            .command("find")
            .args(arguments),
    )
}

/// The text of each match.
fn found(arguments: &[&str]) -> Vec<String> {
    let mut texts = Vec::new();
    for record in find(&[arguments, &["a.txt", "-f", "jsonl"]].concat())
        .exits(0)
        .records()
    {
        assert!(record["status"].is_string());
        for found in record["matches"].as_array().unwrap() {
            let [start, end] = ["start", "end"].map(|key| found[key].as_u64().unwrap() as usize);
            texts.push(
                record["text"]
                    .as_str()
                    .unwrap()
                    .chars()
                    .take(end)
                    .skip(start)
                    .collect(),
            );
        }
    }
    texts
}

#[test]
fn a_pattern_finds_its_longest_matches_without_overlap() {
    assert_eq!(
        found(&["<determiner>? <adjective>? (cat|mouse)"]),
        ["the old cat", "cat", "a mouse"]
    );
    assert_eq!(
        found(&["<pronoun> <auxiliary> _ <pronoun>", "--no-rules"]),
        ["she has seen them"]
    );
    assert_eq!(found(&["^ ... <dep:obj>"])[0], "The dog chased the old cat");
    let records = find(&["chased thing:(a _)", "a.txt", "-f", "jsonl"])
        .exits(0)
        .records();
    let expected: Value =
        json!([{ "start": 12, "end": 26, "spans": { "thing": { "start": 19, "end": 26 } } }]);
    assert_eq!(records[0]["matches"], expected);
}

#[test]
fn a_link_or_a_status_finds_alone_or_narrows_a_pattern() {
    assert_eq!(
        found(&["_", "--link", "CHASED object _"]),
        ["chased the old cat", "chased a mouse"]
    );
    assert_eq!(found(&["--link", "chased subject cat"]), ["cat chased"]);
    assert_eq!(found(&["cat", "--link", "dog S chased"]), ["cat"]);
    assert_eq!(found(&["the", "--status", "incomplete"]), ["The"]);
    assert!(found(&["--status", "incomplete"]).contains(&"of".to_owned()));
    assert_eq!(
        find(&["--link", "cat object chased", "a.txt"])
            .exits(0)
            .says("0 of 3")
            .out,
        ""
    );
}

#[test]
fn the_concordance_aligns_the_matches_and_shows_their_spans() {
    let ran = find(&["verb:(chased) gap:() _", "a.txt"])
        .exits(0)
        .says("Found in 2 of 3 sentences.");
    let lines: Vec<&str> = ran.out.lines().collect();
    assert!(
        lines[0].starts_with("1 ")
            && lines[0].ends_with("The dog [verb:(chased) gap:()the] old cat."),
        "{lines:?}"
    );
    let column = |line: &str| {
        line.chars()
            .filter(|&c| c != '\u{301}')
            .position(|c| c == '[')
    };
    assert_eq!(column(lines[0]), column(lines[1]));
}

#[test]
fn mistakes_are_named() {
    find(&["the <nuon>", "a.txt"])
        .exits(2)
        .says("did you mean `noun`?");
    find(&["(the", "a.txt"]).exits(2).says("never closed");
    find(&["_", "a.txt", "--link", "chased cat"])
        .exits(2)
        .says("WORD ROLE WORD");
    find(&["<tag:NN>", "a.txt", "--no-rules"])
        .exits(2)
        .says("only a guide knows");
    find(&["the"]).exits(2).says("no corpus");
}
