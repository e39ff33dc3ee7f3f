use crate::support::{BUNDLED, CORE, Desk, assert_sound, in_repository, links};

#[test]
fn the_first_command_of_the_readme_shows_a_condi_link() {
    let ran = Desk::new().run_on("parse", "What if I find certain issues difficult?");
    ran.exits(0)
        .prints("complete, with the rule what-if")
        .prints("Condi");
}

#[test]
fn every_example_of_every_rule_passes() {
    Desk::new()
        .run("rules test")
        .exits(0)
        .prints("examples pass");
}

#[test]
fn the_files_pass_the_checks_that_a_users_files_get() {
    let desk = Desk::new().with(
        "en/en.dict",
        std::fs::read(in_repository("tiny-dict/en.dict")).unwrap(),
    );
    for file in std::fs::read_dir(in_repository("rules/en"))
        .unwrap()
        .map(Result::unwrap)
    {
        desk.write(
            &format!("en/{}", file.file_name().display()),
            std::fs::read(file.path()).unwrap(),
        );
        let rules: toml::Table = std::fs::read_to_string(file.path())
            .unwrap()
            .parse()
            .unwrap();
        for rule in rules
            .get("rule")
            .into_iter()
            .flat_map(|rules| rules.as_array().unwrap())
        {
            assert!(
                ["about", "parses", "rejects"]
                    .iter()
                    .all(|key| rule.get(key).is_some()),
                "{rule}"
            );
            assert!(
                ["construction", "repair"].contains(&rule["tags"][0].as_str().unwrap()),
                "{rule}"
            );
        }
    }
    desk.run("rules check --no-default-rules en")
        .exits(0)
        .prints("Warnings: 0.");
}

#[test]
fn bridges_join_the_right_words() {
    for (sentence, link) in [
        ("What if we miss the train?", "if Condi we"),
        ("In conclusion the plan has failed.", "conclusion CO failed"),
        ("They held face to face talks.", "face A talks"),
        (
            "Rumours have surfaced of a second bid.",
            "surfaced EXTRA of",
        ),
        (
            "The driver should be blamed, not the car.",
            "be CONTRAST car",
        ),
    ] {
        let found = links(&BUNDLED.parse(sentence));
        assert!(found.contains(&link.into()), "{link} is not in {found:?}");
    }
}

#[test]
fn what_the_core_parses_is_untouched_and_the_rest_is_sound() {
    let (sample, mut rescued) = (
        std::fs::read_to_string(in_repository("corpora/sample.txt")).unwrap(),
        0,
    );
    for sentence in sample.lines() {
        let (core, ruled) = (CORE.parse(sentence), BUNDLED.parse(sentence));
        if core.is_complete() || !ruled.is_complete() {
            assert_eq!(core, ruled);
        } else {
            assert_sound(sentence, ruled.linkage().unwrap());
            rescued += 1;
        }
    }
    assert!(rescued >= 20, "{rescued}");
}

#[test]
fn word_salad_stays_out() {
    for sentence in std::fs::read_to_string(in_repository("corpora/sample-rejects.txt"))
        .unwrap()
        .lines()
    {
        assert!(!BUNDLED.parse(sentence).is_complete(), "{sentence}");
    }
}

#[test]
fn a_grammar_checker_can_skip_the_repairs() {
    let status = |options: &str, text| {
        Desk::new()
            .run_on(&format!("parse -f jsonl {options}"), text)
            .field("status")
    };
    assert_eq!(status("", "He wont go near it."), ["complete"]);
    assert_eq!(
        status("--skip-tag repair", "He wont go near it."),
        ["incomplete"]
    );
    assert_eq!(
        status("--skip-tag repair", "What if we miss it?"),
        ["complete"]
    );
}

#[test]
fn english_rules_leave_other_languages_alone() {
    let desk = Desk::new().with("xx/4.0.dict", "what if: Z+; we: S+; go: S-;");
    assert_eq!(
        desk.run_on("parse -f jsonl --dict xx", "what if we go")
            .field("status"),
        ["incomplete"]
    );
}
