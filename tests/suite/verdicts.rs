//! The verdict, the errors that rules report, and `--strict`.

use crate::support::{BUNDLED, CORE, Desk, ENGLISH, assert_contains};
use linkbridge::{Parser, Ranking, RuleSet, Status, Verdict, WritingErrorKind};
use serde_json::json;

const HOUSE_RULES: &str = r#"
[[rule]]
name = "allow-to"
match = "(allow|allows) to:(to) <base-verb>"
error = { span = "to", message = "Say who is allowed to.", fix = "you to" }
corrects = [{ text = "It allows to parse a corpus.", to = "It allows you to parse a corpus." }]
accepts = ["It allows us to parse a corpus."]

[[rule]]
name = "data-is-plural"
match = "noun:(data) _* verb:(is)"
error = { span = "verb", if_linked = { from = "verb", to = "noun", as = "subject" }, kind = "style", message = "We write “data are”.", fix = "are" }
corrects = [{ text = "The data from both sensors is noisy.", to = "The data from both sensors are noisy." }]
accepts = ["The owner of the data is absent."]
"#;

fn with_rule(keys: &str) -> Parser {
    let rules =
        RuleSet::empty().with_rules("mine.toml", &format!("[[rule]]\nname = 'mine'\n{keys}"));
    Parser::builder(&ENGLISH).rules(rules).build().unwrap()
}

/// The sentence with the first replacement of each error.
fn fixed(parser: &Parser, sentence: &str) -> String {
    let mut characters: Vec<char> = sentence.chars().collect();
    for error in parser.parse(sentence).errors().iter().rev() {
        characters.splice(error.start..error.end, error.replacements[0].chars());
    }
    characters.into_iter().collect()
}

#[test]
fn the_verdict_follows_from_the_rules_that_were_needed() {
    for (sentence, verdict, guesses) in [
        ("The dog chased a cat.", Verdict::Grammatical, &[][..]),
        ("What if it rains?", Verdict::Grammatical, &[]),
        (
            "I always get super nervous.",
            Verdict::Unsure,
            &["any-adverb"],
        ),
        ("The guests has arrived.", Verdict::Ungrammatical, &[]),
    ] {
        let analysis = BUNDLED.parse(sentence);
        assert_eq!(analysis.verdict(), verdict, "{sentence}");
        assert_eq!(analysis.guesses(), guesses, "{sentence}");
    }
    assert_eq!(
        BUNDLED.parse("Well the are dog.").verdict(),
        Verdict::Unsure
    );
    assert_eq!(BUNDLED.parse("").verdict(), Verdict::Unsure);
}

#[test]
fn a_record_has_its_errors_in_characters_of_the_sentence_as_given() {
    let record = Desk::new()
        .run_on("parse -f jsonl", "The cafe\u{301}s was full.")
        .json();
    let record_of_core = serde_json::to_value(CORE.parse("It rains.")).unwrap();
    assert_eq!(record_of_core.get("verdict"), None);
    assert_eq!(record["verdict"], "ungrammatical");
    let error = json!({
        "start": 11, "end": 14, "kind": "grammar", "rule": "plural-subject",
        "message": "The subject is plural, so the verb should be “were”.", "replacements": ["were"],
    });
    assert_eq!(record["errors"], json!([error]));
    assert_eq!(record["guesses"], json!([]));
}

#[test]
fn a_sentence_may_have_several_errors_and_the_diagram_shows_them() {
    let sentence = "She have a cat and they has an dog.";
    assert_eq!(
        fixed(&BUNDLED, sentence),
        "She has a cat and they have a dog."
    );
    Desk::new()
        .run_on("parse", sentence)
        .prints("\nungrammatical, with a guess by wrong-article\n  \"have\" -> \"has\": The subject is singular");
}

#[test]
fn a_users_errors_are_reported_with_either_ranking_and_their_examples_run() {
    let desk = Desk::new().with("house.toml", HOUSE_RULES);
    desk.run("rules test --rules house.toml")
        .exits(0)
        .prints("4 of 4 examples pass");
    desk.run("rules check --rules house.toml")
        .exits(0)
        .prints("Warnings: 0");
    for ranking in [Ranking::Guide, Ranking::Cost] {
        let rules = RuleSet::bundled().with_rules("house.toml", HOUSE_RULES);
        let parser = Parser::builder(&ENGLISH)
            .rules(rules)
            .ranking(ranking)
            .build()
            .unwrap();
        let analysis = parser.parse("The data is noisy.");
        assert_eq!(analysis.errors()[0].kind, WritingErrorKind::Style);
        assert_eq!(analysis.rules(), [""; 0], "an error alone changes no parse");
        // Even where nothing parses.
        assert_eq!(
            parser.parse("The of allows to parse the.").errors()[0].rule,
            "allow-to"
        );
    }
}

#[test]
fn explain_says_why_an_error_was_not_reported() {
    let desk = Desk::new().with("house.toml", HOUSE_RULES);
    let explain = "rules explain data-is-plural --rules house.toml";
    desk.run_on(explain, "The data is noisy.")
        .prints("`data-is-plural` applied.");
    desk.run_on(explain, "The owner of the data is absent.")
        .prints("did not apply")
        .prints("lacks the link that `if_linked` names");
}

#[test]
fn examples_of_errors_can_fail() {
    let wrong = HOUSE_RULES
        .replace("It allows you to", "It allows us to")
        .replace("The owner of the data is", "The data is")
        .replace("The data from both sensors is", "The sensor is");
    Desk::new()
        .with("house.toml", wrong)
        .run("rules test --rules house.toml")
        .exits(1)
        .prints("allow-to: wrong fix")
        .prints("data-is-plural: false alarm")
        .prints("data-is-plural: missed: it reports no error");
}

#[test]
fn beside_an_action_an_error_is_reported_at_each_use_and_fixed_by_what_was_read() {
    let error = "error = { span = 'w', message = 'No.' }";
    for (keys, sentence, corrected) in [
        (
            "match = 'w:(<verb>&/s$/)'\nread = { span = 'w', endings = { s = '' }, class = 'base-verb' }",
            "They often sings.",
            "They often sing.",
        ),
        (
            "match = '^ w:(them)'\nread = { span = 'w', like = 'they' }",
            "Them are here.",
            "They are here.",
        ),
        (
            "match = 'saw w:() dog'\ninsert = { at = 'w', like = 'the' }",
            "We saw dog.",
            "We saw the dog.",
        ),
    ] {
        let parser = with_rule(&format!("{keys}\n{error}"));
        assert_eq!(fixed(&parser, sentence), corrected);
        assert_eq!(parser.parse("He often sings.").errors(), []);
    }
    let split = "match = 'must w:(of) v:(go)'\nsplit = { span = 'w', links = 'X-' }";
    let deleting = with_rule(&format!(
        "{split}\nerror = {{ span = 'w', message = 'No.', fix = '' }}"
    ));
    assert_eq!(fixed(&deleting, "We must of go."), "We must go.");
    let elsewhere = with_rule(&format!(
        "{split}\nerror = {{ span = 'v', message = 'No.', fix = 'run' }}"
    ));
    assert_eq!(fixed(&elsewhere, "We must of go."), "We must of run.");
}

#[test]
fn a_mistake_in_an_error_is_named() {
    for (keys, cause) in [
        (
            "error = { span = 'x', message = 'No.' }",
            "no span named `x`",
        ),
        (
            "error = { span = 'w', message = 'No.', kind = 'spelling!' }",
            "did you mean `spelling`?",
        ),
        ("error = { span = 'w' }", "`message`"),
        (
            "read = { span = 'w', like = 'water', class = 'noun' }",
            "`class` is for",
        ),
        (
            "read = { span = 'w', endings = { s = '' }, class = 'nown' }",
            "`nown` is no word class",
        ),
        (
            "read = { span = 'w', like = 'water' }\nerror = { span = 'w', message = 'No.', if_linked = { from = 'w', to = 'w' } }",
            "takes no `if_linked`",
        ),
    ] {
        let toml = format!("[[rule]]\nname = 'mine'\nmatch = 'w:(a)'\n{keys}");
        let rules = RuleSet::empty().with_rules("mine.toml", &toml);
        let error = Parser::builder(&ENGLISH)
            .rules(rules)
            .build()
            .unwrap_err()
            .to_string();
        assert_contains(&error, cause);
        assert_contains(&error, "mine.toml:");
    }
}

#[test]
fn strict_counts_only_a_grammatical_sentence_as_complete() {
    let parser = Parser::builder(&ENGLISH).strict(true).build().unwrap();
    assert!(parser.parse("What if it rains?").is_complete());
    let guessed = parser.parse("I always get super nervous.");
    assert_eq!(
        (guessed.status(), guessed.verdict()),
        (Status::Failed, Verdict::Unsure)
    );
    assert_eq!(
        guessed.reason(),
        Some("unsure: it rests on a guess by any-adverb")
    );
    let faulty = parser.parse("The guests has arrived.");
    assert_eq!(
        (faulty.status(), faulty.errors().len()),
        (Status::Failed, 1)
    );
    assert_eq!(parser.linkages("The guests has arrived.").count(), 0);
}

#[test]
fn eval_leads_with_how_the_sentences_divide_and_mine_ranks_the_guesses() {
    let text = "The dog barked.\nWhat if it rains?\nI always get super nervous.\nThe guests has arrived.\nWell the are dog.\n";
    let desk = Desk::new()
        .with("a.txt", text)
        .with("bad.txt", "The guests has arrived.\n");
    let ran = desk.run("eval a.txt --negative bad.txt").exits(0);
    let first = "By the core: 20.0%. By constructions: 20.0%. By a guess: 20.0%. With an error: 20.0%. \
                 Incomplete: 20.0%. Failed: 0.0%.\n";
    assert!(ran.out.starts_with(first), "{}", ran.out);
    ran.prints("False accepts: 0 of 1")
        .prints("Complete: 4 of 5");
    desk.run("eval a.txt --strict").prints("Complete: 2 of 5");

    let guesses = &desk.run("mine a.txt -f json").json()["guesses"];
    let expected = json!([{ "rule": "any-adverb", "sentences": 1, "words": ["super"] }]);
    assert_eq!(guesses, &expected);
}
