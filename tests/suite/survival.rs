//! No input may crash the program, hang it, or cost more than its own record.

use crate::support::{BUNDLED, Desk, assert_contains, assert_sound, program, seeded};
use linkbridge::{Analysis, Dictionary, Parser, RuleSet};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;
use std::process::Stdio;

/// Parses, and checks what every record promises.
fn checked_parse(text: &str) -> Analysis {
    let analysis = BUNDLED.parse(text);
    assert_eq!(analysis.text(), text);
    let Some(linkage) = analysis.linkage() else {
        // A panic in the parser is caught, and shows only here.
        let reason = analysis.reason().unwrap();
        assert!(!reason.contains("internal"), "{analysis:?}");
        return analysis;
    };
    let characters: Vec<char> = text.chars().collect();
    for word in &linkage.words {
        let spanned: String = characters[word.start..word.end].iter().collect();
        assert_eq!(word.text, spanned);
    }
    if analysis.is_complete() {
        assert_sound(text, linkage);
    }
    analysis
}

const PIECES: &[&str] = &[
    "what if ",
    "we ",
    "i ",
    "the ",
    "dog ",
    "said ",
    "is ",
    "not ",
    "and ",
    "um ",
    "Rome ",
    "left ",
    "soup ",
    "of ",
    "'s ",
    "dont ",
    ", ",
    ". ",
    "!!",
    "(",
    ") ",
    "\"",
    "“",
    " — ",
    ":) ",
    "$5 ",
    "[3] ",
    "e\u{301}",
    "\u{200B}",
    "İ",
    "face to face ",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_string_gives_a_record_that_points_into_it(text in "\\PC{0,30}|.{0,12}") {
        checked_parse(&text);
    }

    #[test]
    fn any_dictionary_or_pattern_loads_or_is_refused(text in "[ab AB+@&:;(){}<>/|*?!^$.\"\\[\\]-]{0,24}") {
        if let Err(error) = Dictionary::from_text(&text) {
            prop_assert!(error.file().is_some());
        }
        let toml = format!("[[rule]]\nname = 'r'\nmatch = 'w:(a) {text}'\nread = {{ span = 'w', like = 'the' }}");
        let rules = RuleSet::empty().with_rules("r.toml", &toml);
        match Parser::builder(&Dictionary::starter()).rules(rules).build() {
            Ok(parser) => prop_assert!(parser.parse("A b a dogs.").linkage().is_some()),
            Err(error) => prop_assert_eq!(error.line(), Some(3)),
        }
    }
}

#[test]
fn every_complete_linkage_is_sound() {
    let sentences = prop::collection::vec(prop::sample::select(PIECES), 1..8);
    let rescued = Cell::new(0);
    let outcome = TestRunner::new(seeded(300)).run(&sentences, |pieces| {
        let analysis = checked_parse(&pieces.concat());
        if !analysis.rules().is_empty() {
            rescued.set(rescued.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    // Bridges are the likeliest to be unsound, so the cases must have some.
    assert!(rescued.get() >= 20, "{rescued:?}");
}

#[test]
fn a_sentence_past_a_limit_fails_alone() {
    let nested = format!("{}a{}", "( ".repeat(200), " )".repeat(200));
    for hard in [
        "a".repeat(5 << 20),
        "a".repeat(3 << 20),
        ", ".repeat(5000),
        nested,
        "word ".repeat(1000),
    ] {
        let desk = Desk::new().with("a.txt", format!("It works.\n{hard}\nIt rains.\n"));
        let ran = desk.run("parse -f jsonl -i a.txt --input-format lines");
        let records = ran.exits(0).records();
        let statuses: Vec<_> = records.iter().map(|record| &record["status"]).collect();
        assert_eq!(statuses, ["complete", "failed", "complete"]);
        assert_contains(records[1]["reason"].as_str().unwrap(), "limit");
    }
}

#[test]
fn a_sentence_out_of_budget_is_reported() {
    let desk = Desk::new().with("a.txt", "We saw the man with the dog in the park.\n");
    let report = desk
        .run("eval a.txt -f json --budget 0.000001")
        .exits(0)
        .json();
    assert_eq!(report["core"]["budget_exhausted"], 1);
}

#[test]
fn hostile_files_are_refused_with_their_names() {
    let deep = format!("a: {}A+{};", "(".repeat(5000), ")".repeat(5000));
    let desk = Desk::new()
        .with("noise", [0u8, 159, 146, 150, 0, 1, 2, 0, 0, 7].repeat(500))
        .with("deep/4.0.dict", deep)
        .with("loop/4.0.dict", "#include \"4.0.dict\";")
        .with("deep.ptb", "(A ".repeat(5000));
    desk.run("parse -i noise").exits(2).says("noise");
    desk.run("parse --dict deep a")
        .exits(2)
        .says("4.0.dict:1")
        .says("limit");
    desk.run("parse --dict loop a").exits(2).says("4.0.dict:1");
    desk.run("parse -i deep.ptb")
        .exits(2)
        .says("deep.ptb:1")
        .says("limit");
}

#[test]
fn an_entry_with_too_many_disjuncts_to_list_still_parses() {
    let mut optional_links = String::new();
    for number in 0..60 {
        optional_links += &format!("{{A{number}+}} & {{B{number}-}} & ");
    }
    let entries = format!("b: A-; a: {optional_links}A+;");
    let desk = Desk::new().with("wide/4.0.dict", entries);
    assert_eq!(desk.status("parse --dict wide", "a b"), "complete");
}

#[test]
fn greedy_and_self_feeding_rules_end() {
    let rules = r#"rule = [
      { name = "all", match = "_* w:(_) _* _*", cost = 0, read = { span = "w", like = "of" } },
      { name = "feed", match = "a:(...) g:() $", cost = 0, move = { span = "a", to = "g" } },
      { name = "turn", match = "^ a:(_) ... g:() $", cost = 0, move = { span = "a", to = "g" } },
      { name = "more", match = "g:()", cost = 0, insert = { at = "g", like = "of" } },
      { name = "self", match = "^ a:(b:(...)) $", cost = 0, split = { span = "a", parse = "b", links = "W-", to = "wall" } },
    ]"#;
    let ran = Desk::new().with("r.toml", rules).run_on(
        "parse -f jsonl --no-default-rules --rules r.toml",
        &"the ".repeat(25),
    );
    assert_eq!(ran.exits(0).field("status"), ["incomplete"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::new().with("a.txt", "The cat sleeps.\n".repeat(5000));
    let mut child = program()
        .args(["parse", "-i"])
        .arg(desk.path("a.txt"))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert!(output.stderr.is_empty(), "{output:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let output = program()
        .args(["parse", "It works."])
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}
