//! The `rules` commands, and `dict lookup`.

use crate::support::Desk;

fn with_new_file() -> Desk {
    let desk = Desk::new();
    desk.run("rules new mine.toml").exits(0);
    desk
}

#[test]
fn a_new_file_works_and_is_never_overwritten() {
    let desk = with_new_file();
    desk.run("rules check mine.toml")
        .exits(0)
        .prints("Warnings: 0.");
    desk.run("rules test mine.toml")
        .exits(0)
        .prints("4 of 4 examples pass");
    desk.run("rules list --rules mine.toml")
        .exits(0)
        .prints("mine.toml:")
        .prints("bundled rules/en/openers.toml:");
    desk.write("mine.toml", "# my work");
    desk.run("rules new mine.toml")
        .exits(2)
        .says("already exists");
    assert_eq!(desk.read("mine.toml"), "# my work");
    desk.run("rules new").exits(0).prints("[[rule]]");
}

#[test]
fn check_reports_every_mistake_and_warning_in_one_run() {
    let rules = r#"
        lists = { idle = ["a"] }
        rule = [
          { name = "twin", match = "w:(o 'clock)", read = { span = "w", like = "will" } },
          { name = "twin", match = "w:(/a b/) ^", read = { span = "w", lik = "will" } },
          { name = "twin", match = "w:(/a b/) <nuon> ^", read = { span = "w", like = "will" } },
        ]"#;
    let mut ran = Desk::new()
        .with("r.toml", rules)
        .with("r.dict", "spare: A+;")
        .run("rules check r.toml")
        .exits(1);
    for finding in [
        "unknown key `lik`",
        "did you mean `noun`?",
        "unused list `idle`",
        "unused entry `spare`",
        "duplicate name `twin`",
        "has no examples",
        "keeps `o'clock` in one piece",
        "which has no space",
        "nothing stands before the start",
    ] {
        ran = ran.says(finding);
    }
}

#[test]
fn test_tells_the_kinds_of_failure_apart() {
    let rules = r#"[[rule]]
        name = "cough"
        match = "^ w:(hark)"
        split = { span = "w", links = "CO+" }
        parses = ["The cat sleeps.", "Hark the of.", { text = "Hark the train has left.", links = ["Hark CO left"] }]
        rejects = ["Hark the bus has left."]"#;
    let ran = Desk::new()
        .with("r.toml", rules)
        .run("rules test r.toml")
        .exits(1)
        .prints("0 of 4");
    ran.prints("already parses")
        .prints("missed")
        .prints("wrongly accepted")
        .prints("- Hark CO left")
        .prints("+ Hark CO train");
}

#[test]
fn explain_names_each_reason() {
    let desk = Desk::new().with(
        "r.toml",
        r#"rule = [
          { name = "cough", match = "^ w:(hark) the", unless = ["bus"], split = { span = "w", links = "CO+" } },
          { name = "dear", match = "^ w:(hark)", cost = 1.4, split = { span = "w", links = "CO+" } },
          { name = "lost", match = "^ w:(hark)", split = { span = "w", links = "CO-", to = "verb" } },
          { name = "tail", match = "t:(, not p:(...)) . $", split = { span = "t", parse = "p", as = "noun-phrase", links = "X-" } },
        ]"#,
    );
    for (name, sentence, reason) in [
        ("cough", "Hark the train has left.", "`cough` applied."),
        (
            "cough",
            "Hark the train has left of of.",
            "the sentence is still incomplete",
        ),
        (
            "cough",
            "Hark a train has left.",
            "stopped matching at `the`, where it found \"a\"",
        ),
        ("cough", "Hark the bus has left.", "`unless` vetoed it: bus"),
        (
            "cough",
            "Hark the has train.",
            "\"the has train.\", does not parse",
        ),
        (
            "tail",
            "It has to go, not the of.",
            "\"the of\" does not parse as noun-phrase",
        ),
        ("lost", "Hark the train has left.", "found no place"),
        (
            "dear",
            "Hark the train has left.",
            "a likelier analysis won: cough",
        ),
        (
            "dear",
            "The train has left.",
            "the core parses the sentence",
        ),
    ] {
        desk.run_on(
            &format!("rules explain {name} --no-default-rules --rules r.toml"),
            sentence,
        )
        .exits(0)
        .prints(reason);
    }
    desk.run_on("rules explain what-fi", "It is.")
        .exits(2)
        .says("did you mean `what-if`?");
}

#[test]
fn explain_gives_the_real_cause_where_the_core_or_the_cap_is_it() {
    let desk = Desk::new().with(
        "r.toml",
        r#"rule = [
          { name = "idle", match = "w:(dog)", when = "competes", read = { span = "w", links = "ZZZ+" } },
          { name = "same", match = "w:(cat)", when = "always", read = { span = "w", like = "cat.n" } },
          { name = "bare", match = "w:(oven|rack|tray)", read = { span = "w", like = "water" } },
          { name = "hark", match = "^ w:(hark)", split = { span = "w", links = "CO+" } },
          { name = "done", match = "v:(saw) the n:(bird)", prefer = { from = "v", to = "n", as = "object" } },
          { name = "vain", match = "v:(saw) d:(the) bird", prefer = { from = "v", to = "d", as = "subject" } },
          { name = "weak", match = "v:(saw) the n:(bird)", forbid = { from = "v", to = "n", weight = 0.01 } },
        ]"#,
    );
    for (name, sentence, reason) in [
        (
            "idle",
            "The dog barked.",
            "no complete linkage takes that reading",
        ),
        ("same", "The cat slept.", "it changed nothing"),
        (
            "bare",
            "We put rack on tray in oven.",
            "used 3 times, it takes 3 steps, and this sentence may have 2",
        ),
        (
            "hark",
            "Hark we put rack in oven.",
            "with bare, it takes 3 steps, and this sentence may have 2",
        ),
        (
            "done",
            "I saw the bird.",
            "the best linkage has one without the rule",
        ),
        ("vain", "I saw the bird.", "no complete linkage has one"),
        (
            "weak",
            "I saw the bird.",
            "no linkage that lacks it wins by that weight",
        ),
    ] {
        let ran = desk.run_on(
            &format!("rules explain {name} --no-default-rules --rules r.toml"),
            sentence,
        );
        let ran = ran.exits(0).prints(reason);
        assert!(!ran.out.contains("alone, it gives"), "{}", ran.out);
    }
}

#[test]
fn the_schema_has_the_keys_that_the_reader_takes() {
    let desk = Desk::new();
    let schema = desk.run("rules schema").exits(0).json();
    let rule = &schema["definitions"]["rule"];
    let mut tables = vec![
        (&schema, "qqqqqq = 1".to_owned()),
        (rule, "[[rule]]\nqqqqqq = 1".to_owned()),
    ];
    for action in ["split", "read", "insert", "move", "cut", "prefer", "forbid"] {
        tables.push((
            &rule["properties"][action]["anyOf"][0],
            format!("[[rule]]\n{action} = {{ qqqqqq = 1 }}"),
        ));
    }
    for (table, toml) in tables {
        desk.write("r.toml", toml);
        let keys: Vec<&str> = table["properties"]
            .as_object()
            .unwrap()
            .keys()
            .map(String::as_str)
            .collect();
        desk.run("rules check r.toml")
            .exits(1)
            .says(&format!("choose from: {}\n", keys.join(", ")));
    }
}

#[test]
fn lookup_shows_entries_and_the_rules_that_touch_a_word() {
    let ran = with_new_file()
        .run("dict lookup conscience face --rules mine.toml")
        .exits(0);
    ran.prints("conscience.n")
        .prints("conscience-is-uncountable (mine.toml:")
        .prints("face_to_face (");
}
