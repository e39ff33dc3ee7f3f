//! `linkbridge why`. Every repair is saved, loaded and tested as a user would.

use crate::support::{CORE, Desk, ENGLISH, Ran, assert_contains, count, repository_file, seeded};
use linkbridge::why::Investigator;
use linkbridge::{Parser, RuleSet, Status};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::sync::LazyLock;

static INVESTIGATOR: LazyLock<Investigator> =
    LazyLock::new(|| Investigator::new(Parser::builder(&ENGLISH).rules(RuleSet::empty())).unwrap());

/// The diagnosis, once each of its repairs has passed its own test.
fn why(options: &str, sentence: &str, want: Option<&str>) -> Value {
    let desk = Desk::new();
    let mut command = desk.command(&format!("why -f json {options}"));
    command
        .arg(sentence)
        .args(want.iter().flat_map(|link| ["--want", link]));
    let diagnosis = Ran::of(&mut command).exits(0).json();
    for repair in diagnosis["repairs"].as_array().unwrap() {
        desk.write("r.toml", repair["rule"].as_str().unwrap());
        desk.run(&format!("rules test r.toml {options}")).exits(0);
        desk.run("rules check r.toml")
            .exits(0)
            .prints("Warnings: 0");
    }
    diagnosis
}

fn first(diagnosis: &Value, key: &str) -> String {
    diagnosis["repairs"][0][key]
        .as_str()
        .unwrap_or_else(|| panic!("{diagnosis}"))
        .into()
}

fn is_complete_with(rule: &str, sentence: &str) -> bool {
    let rules = RuleSet::empty().with_rules("r.toml", rule);
    Parser::builder(&ENGLISH)
        .rules(rules)
        .build()
        .unwrap()
        .parse(sentence)
        .is_complete()
}

#[test]
fn it_names_the_word_and_the_repair_in_plain_words() {
    let diagnosis = why("--no-default-rules", "Zoë put it in oven.", None);
    assert_eq!(diagnosis["status"], "incomplete");
    assert_eq!(
        diagnosis["blamed"],
        json!([{ "text": "oven", "start": 14, "end": 18 }])
    );
    assert_eq!(
        first(&diagnosis, "about"),
        "parses if *oven* may stand without an article, like *water*"
    );

    // The text is a rule file from its first repair on.
    let ran = Desk::new()
        .run_on("why --no-default-rules", "Zoë put it in oven.")
        .exits(0);
    assert!(is_complete_with(
        &ran.out[ran.out.find("# 1.").unwrap()..],
        "Oven is hot."
    ));
}

#[test]
fn each_kind_of_repair_serves_other_sentences_but_no_salad() {
    for (sentence, words, sibling) in [
        ("Yesterday i went home.", "other capitals", "Then i slept."),
        (
            "Haven't heard from you in a while.",
            "may be left out",
            "Haven't seen the film.",
        ),
        (
            "Hark hark, the train has left.",
            "may open the sentence",
            "Hark hark, we know.",
        ),
        (
            "The effect is small [3] but real.",
            "aside",
            "The cost is high [12] but fair.",
        ),
        (
            "A very long winter in the north of Spain",
            "may stand alone",
            "The last house on the street",
        ),
        (
            "The ferry sank / the crew swam ashore.",
            "a sentence",
            "The bar had closed / we went home.",
        ),
    ] {
        let diagnosis = why("--no-default-rules", sentence, None);
        let repairs = diagnosis["repairs"].as_array().unwrap();
        let repair = repairs
            .iter()
            .find(|repair| repair["about"].as_str().unwrap().contains(words));
        let rule = repair.unwrap_or_else(|| panic!("{diagnosis}"))["rule"]
            .as_str()
            .unwrap();
        assert!(
            !CORE.parse(sibling).is_complete() && is_complete_with(rule, sibling),
            "{sibling}\n{rule}"
        );
        for salad in repository_file("corpora/sample-rejects.txt").lines() {
            assert!(!is_complete_with(rule, salad), "{salad}\n{rule}");
        }
    }
}

#[test]
fn an_error_is_named_as_a_clash() {
    for (sentence, about, correction) in [
        (
            "The dogs barks loudly.",
            "*dogs* and the verb *barks* do not agree in number",
            "The dogs bark loudly.",
        ),
        (
            "My sister are a doctor.",
            "the subject is singular",
            "My sister is a doctor.",
        ),
        (
            "We bought these house.",
            "the determiner *these* and the noun *house*",
            "We bought ",
        ),
        (
            "Him is a doctor.",
            "the case of an object",
            "He is a doctor.",
        ),
        (
            "She can sings well.",
            "wrong form after *can*",
            "She can sing well.",
        ),
        (
            "They have went home.",
            "wrong form after *have*",
            "They have gone home.",
        ),
        (
            "We saw a owl.",
            "the first sound of *owl*",
            "We saw an owl.",
        ),
        (
            "He will goes home.",
            "wrong form after *will*",
            "He will go home.",
        ),
    ] {
        let diagnosis = why("", sentence, None);
        assert_contains(
            diagnosis["clashes"][0]["about"]
                .as_str()
                .unwrap_or(sentence),
            about,
        );
        assert_contains(
            diagnosis["clashes"][0]["correction"].as_str().unwrap(),
            correction,
        );
        assert_eq!(count(&diagnosis["blamed"]), 2);
    }
    assert_eq!(
        why("--no-default-rules", "Put it in oven.", None)["clashes"],
        json!([])
    );
}

#[test]
fn a_wanted_link_gets_the_smallest_rule_that_gives_it() {
    let alone = first(
        &why("", "I saw her duck.", Some("saw complement duck")),
        "rule",
    );
    assert!(
        alone.contains("prefer =") && !alone.contains("read ="),
        "{alone}"
    );

    let diagnosis = why(
        "--no-default-rules",
        "Stir in oil.",
        Some("stir object oil"),
    );
    assert_eq!(diagnosis["status"], "complete");
    assert_contains(&first(&diagnosis, "rule"), "links = [\"Stir object oil\"]");

    let with_reading = first(
        &why(
            "--no-default-rules",
            "Whisk in egg.",
            Some("whisk object _"),
        ),
        "rule",
    );
    assert!(
        with_reading.contains("read =") && with_reading.matches("[[rule]]").count() == 1,
        "{with_reading}"
    );

    let second_head = why(
        "",
        "I saw the man with the telescope.",
        Some("man modifier with"),
    );
    assert_contains(&first(&second_head, "rule"), "forbid =");
}

#[test]
fn it_says_so_where_there_is_nothing_to_repair() {
    let desk = Desk::new();
    let wanting = |link: &str| {
        Ran::of(
            desk.command("why")
                .args(["The dog has chased a cat.", "--want", link]),
        )
    };
    wanting("chased subject dog")
        .exits(0)
        .prints("already has what is wanted");
    wanting("chased object cot").exits(2).says("no word `cot`");
    wanting("chased thing cat")
        .exits(2)
        .says("neither a role nor a link type");
    wanting("a object has").exits(0).prints("No small repair");
    desk.run_on("why", "The dog barked.")
        .exits(0)
        .prints_line_starting("complete");
    desk.run_on("why", "").exits(0).prints("there are no words");
    desk.run_on("why", &"dog ".repeat(500))
        .exits(0)
        .prints("too long");
    desk.run_on("why", "of the barked dog a into the of with.")
        .exits(0)
        .prints("shuffled");
}

#[test]
fn repairs_hold_under_the_options_that_they_were_sought_with() {
    assert!(count(&why("--no-default-rules --rank cost", "Put it in oven.", None)["repairs"]) > 0);
    let diagnosis = why("--skip-tag repair", "The dogs barks loudly.", None);
    assert_eq!(count(&diagnosis["clashes"]), 1);
    assert!(!diagnosis["repairs"].to_string().contains("tags ="));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn whatever_the_text_each_repair_completes_it(
        pieces in prop::collection::vec(prop::sample::select(&[
            "we", "put", "oven", "in", "the", "Um", "don't", "Zoë's", "e\u{301}té", "\"", "“", "(", ")", "[", "]", ",", "--",
            "...", "_", "\\", "$5", "a/b", "@x", "<b>", "'''", "\u{200B}", "\n", "1", "?", "|", "&", ".",
        ][..]), 1..8)
    ) {
        let sentence = pieces.join(" ");
        let diagnosis = INVESTIGATOR.diagnose(&sentence).unwrap();
        prop_assert!(diagnosis.repairs.is_empty() || diagnosis.status != Status::Complete);
        for repair in &diagnosis.repairs {
            prop_assert!(is_complete_with(&repair.rule, &sentence), "{}", repair.rule);
        }
        for word in &diagnosis.blamed {
            prop_assert_eq!(&sentence.chars().take(word.end).skip(word.start).collect::<String>(), &word.text);
        }
    }
}
