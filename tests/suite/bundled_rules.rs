//! The rules that come with the program.

use crate::support::{
    BUNDLED, CORE, Desk, ENGLISH, assert_has_link, assert_sound, in_repository, repository_file,
};
use linkbridge::{Parser, Ranking, Status};

#[test]
fn the_first_command_of_the_readme_shows_a_condi_link() {
    let ran = Desk::new().run_on("parse", "What if I find certain issues difficult?");
    ran.exits(0)
        .prints("complete, with the rule what-if")
        .prints("Condi");
}

/// The text of each bundled rule file, by its name.
fn rule_files() -> Vec<(String, String)> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(in_repository("rules/en")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let text = repository_file(&format!("rules/en/{name}"));
        files.push((name, text));
    }
    files
}

fn written_rules() -> Vec<toml::Value> {
    let mut rules = Vec::new();
    for (_, text) in rule_files() {
        let file: toml::Table = text.parse().unwrap();
        if let Some(in_file) = file.get("rule") {
            rules.extend_from_slice(in_file.as_array().unwrap());
        }
    }
    assert!(rules.len() > 100, "{}", rules.len());
    rules
}

#[test]
fn every_example_of_every_rule_passes_or_is_a_known_failure() {
    // The totals show that no file or example is left out.
    let rules = written_rules();
    let mut examples = 0;
    let mut known_failures = 0;
    for rule in &rules {
        for key in ["parses", "rejects", "corrects", "accepts"] {
            for example in rule
                .get(key)
                .map_or(&[][..], |list| list.as_array().unwrap())
            {
                examples += 1;
                known_failures += usize::from(example.get("known_failure").is_some());
            }
        }
    }
    let summary = format!(
        "{} of {examples} examples pass. Rules: {}.",
        examples - known_failures,
        rules.len()
    );
    Desk::new()
        .run("rules test")
        .exits(0)
        .prints_line_starting(&summary);
}

#[test]
fn every_rule_is_described_tagged_and_has_examples() {
    for rule in written_rules() {
        let only_reports = rule.get("error").is_some() && rule.get("parses").is_none();
        let keys = if only_reports {
            ["about", "corrects", "accepts"]
        } else {
            ["about", "parses", "rejects"]
        };
        for key in keys {
            assert!(rule.get(key).is_some(), "no `{key}` in {rule}");
        }
        let first_tag = rule["tags"][0].as_str().unwrap();
        assert!(
            ["construction", "repair", "guess"].contains(&first_tag),
            "{rule}"
        );
        assert!(
            rule.get("error").is_none() || first_tag == "repair",
            "{rule}"
        );
        assert!(
            rule.get("guess").is_some() || first_tag != "guess",
            "{rule}"
        );
    }
}

#[test]
fn the_files_pass_the_checks_that_a_users_files_get() {
    let desk = Desk::new().with("en/en.dict", repository_file("tiny-dict/en.dict"));
    for (name, text) in rule_files() {
        desk.write(&format!("en/{name}"), text);
    }
    let summary = format!("Rules: {}. Warnings: 0.", written_rules().len());
    desk.run("rules check --no-default-rules en")
        .exits(0)
        .prints(&summary);
}

#[test]
fn bridges_join_the_right_words() {
    // By cost, since the guide has some of these mended by a reading, which needs no bridge.
    let by_cost = Parser::builder(&ENGLISH)
        .ranking(Ranking::Cost)
        .build()
        .unwrap();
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
        assert_has_link(&by_cost.parse(sentence), link);
    }
}

#[test]
fn by_cost_what_the_core_parses_is_untouched_and_the_rest_is_sound() {
    let by_cost = Parser::builder(&ENGLISH)
        .ranking(Ranking::Cost)
        .build()
        .unwrap();
    let mut rescued = 0;
    for sentence in repository_file("corpora/sample.txt").lines() {
        let core = CORE.parse(sentence);
        for ruled in [by_cost.parse(sentence), BUNDLED.parse(sentence)] {
            assert!(ruled.is_complete() || !core.is_complete(), "{sentence}");
            if ruled.is_complete() {
                assert_sound(sentence, ruled.linkage().unwrap());
                rescued += usize::from(!core.is_complete());
            }
        }
        if core.is_complete() {
            assert_eq!(core, by_cost.parse(sentence));
        }
    }
    assert!(rescued >= 40, "{rescued}");
}

#[test]
fn word_salad_stays_out() {
    for sentence in repository_file("corpora/sample-rejects.txt").lines() {
        assert_eq!(
            BUNDLED.parse(sentence).status(),
            Status::Incomplete,
            "{sentence}"
        );
    }
}

#[test]
fn a_grammar_checker_can_skip_the_repairs() {
    let desk = Desk::new();
    let strict = "parse --skip-tag repair";
    assert_eq!(desk.status("parse", "He wont go near it."), "complete");
    assert_eq!(desk.status(strict, "He wont go near it."), "incomplete");
    assert_eq!(desk.status(strict, "What if we miss it?"), "complete");
}

#[test]
fn english_rules_leave_other_languages_alone() {
    let desk = Desk::new().with("xx/4.0.dict", "what if: Z+; we: S+; go: S-;");
    assert_eq!(
        desk.status("parse --dict xx", "what if we go"),
        "incomplete"
    );
}
