use crate::support::{BUNDLED, Desk, assert_sound, program, seeded};
use linkbridge::{Dictionary, Parser, RuleSet};
use proptest::prelude::*;
use std::process::Stdio;

fn check(text: &str) {
    let analysis = BUNDLED.parse(text);
    assert!(
        analysis.text() == text
            && !analysis
                .reason()
                .is_some_and(|reason| reason.contains("internal")),
        "{analysis:?}"
    );
    for word in analysis.linkage().iter().flat_map(|linkage| &linkage.words) {
        assert_eq!(
            word.text,
            text.chars()
                .take(word.end)
                .skip(word.start)
                .collect::<String>()
        );
        assert!(word.start <= word.end && word.end <= text.chars().count());
    }
    analysis
        .linkage()
        .filter(|_| analysis.is_complete())
        .inspect(|linkage| assert_sound(text, linkage));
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
        check(&text);
    }

    #[test]
    fn every_complete_linkage_is_sound(pieces in prop::collection::vec(prop::sample::select(PIECES), 1..8)) {
        check(&pieces.concat());
    }

    #[test]
    fn any_dictionary_or_pattern_loads_or_is_refused(text in "[ab AB+@&:;(){}<>/|*?!^$.\"\\[\\]-]{0,24}") {
        if let Err(error) = Dictionary::from_text(&text) {
            prop_assert!(error.file().is_some());
        }
        let toml = format!("[[rule]]\nname = 'r'\nmatch = 'w:(a) {text}'\nread = {{ span = 'w', like = 'the' }}");
        match Parser::builder(&Dictionary::starter()).rules(RuleSet::empty().with_rules("r.toml", &toml)).build() {
            Ok(parser) => prop_assert!(parser.parse("A b a dogs.").linkage().is_some()),
            Err(error) => prop_assert_eq!(error.line(), Some(3)),
        }
    }
}

#[test]
fn a_sentence_past_a_limit_fails_alone() {
    let nested = format!("{}a{}", "( ".repeat(200), " )".repeat(200));
    for hard in [
        "a".repeat(3 << 20),
        ", ".repeat(5000),
        nested,
        "word ".repeat(1000),
    ] {
        let desk = Desk::new().with("a.txt", format!("It works.\n{hard}\nIt rains.\n"));
        let records = desk
            .run("parse -f jsonl -i a.txt --input-format lines")
            .records();
        assert_eq!(
            records
                .iter()
                .map(|record| &record["status"])
                .collect::<Vec<_>>(),
            ["complete", "failed", "complete"]
        );
        assert!(records[1]["reason"].as_str().unwrap().contains("limit"));
    }
}

#[test]
fn a_sentence_out_of_budget_is_reported() {
    let desk = Desk::new().with("a.txt", "We saw the man with the dog in the park.\n");
    assert_eq!(
        desk.run("eval a.txt -f json --budget 0.000001")
            .exits(0)
            .json()["core"]["budget_exhausted"],
        1
    );
}

#[test]
fn hostile_files_are_refused_with_their_names() {
    let desk = Desk::new()
        .with("binary", [0u8, 159, 146, 150, 0, 1, 2, 0, 0, 7].repeat(500))
        .with(
            "deep/4.0.dict",
            format!("a: {}A+{};", "(".repeat(5000), ")".repeat(5000)),
        )
        .with("loop/4.0.dict", "#include \"4.0.dict\";")
        .with(
            "wide/4.0.dict",
            format!(
                "b: A-; a: {}A+;",
                (0..60)
                    .map(|n| format!("{{A{n}+}} & {{B{n}-}} & "))
                    .collect::<String>()
            ),
        )
        .with("deep.ptb", "(A ".repeat(5000));
    desk.run("parse -i binary").exits(2).says("binary");
    desk.run("parse --dict deep a")
        .exits(2)
        .says("4.0.dict:1")
        .says("limit");
    desk.run("parse --dict loop a").exits(2).says("4.0.dict:1");
    desk.run("parse -i deep.ptb")
        .exits(2)
        .says("deep.ptb:1")
        .says("limit");
    assert_eq!(
        desk.run_on("parse -f jsonl --dict wide", "a b")
            .exits(0)
            .field("status"),
        ["complete"]
    );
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
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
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
