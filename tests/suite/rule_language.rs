//! What a rule can say, and how its mistakes are reported.

use crate::support::{Desk, ENGLISH, assert_contains, assert_has_link, assert_sound};
use linkbridge::{Analysis, Parser, RuleSet};

const FIVE_RULES: &str = r#"
[lists]
coughs = ["ahem", "pardon me"]

[[rule]]
name = "cough"
match = "^ opener:(@coughs ,?)"
split = { span = "opener", links = "CO+" }

[[rule]]
name = "contrast-tail"
match = "tail:(, not phrase:(...)) .? $"
split = { span = "tail", parse = "phrase", as = "noun-phrase", links = "CONTRAST-", to = "verb" }

[[rule]]
name = "conscience-is-uncountable"
match = "word:(conscience)"
read = { span = "word", like = "water" }

[[rule]]
name = "dropped-subject"
match = "^ if ... then gap:() <verb>"
insert = { at = "gap", like = "you" }

[[rule]]
name = "topic"
match = "^ topic:(...) (I|we|they) <verb> gap:() .? $"
move = { span = "topic", to = "gap" }
"#;

/// Parses with `toml` added to `rules`. A complete linkage is also checked for soundness.
fn parse(rules: RuleSet, toml: &str, sentence: &str) -> Analysis {
    let rules = rules.with_rules("test.toml", toml);
    let parser = Parser::builder(&ENGLISH).rules(rules).build().unwrap();
    let analysis = parser.parse(sentence);
    if analysis.is_complete() {
        assert_sound(sentence, analysis.linkage().unwrap());
    }
    analysis
}

fn mistake(toml: &str) -> String {
    Parser::builder(&ENGLISH)
        .rules(RuleSet::empty().with_rules("test.toml", toml))
        .build()
        .unwrap_err()
        .to_string()
}

fn rule(keys: &str) -> String {
    format!("[[rule]]\nname = 'mine'\n{keys}\n")
}

#[test]
fn each_action_works_alone_and_before_the_bundled_rules() {
    for (name, sentence, link) in [
        ("cough", "Pardon me the train has left.", "me CO train"),
        (
            "contrast-tail",
            "The driver should be blamed, not the car.",
            "not MARK car",
        ),
        (
            "conscience-is-uncountable",
            "It is a matter of conscience.",
            "of Ju conscience",
        ),
        (
            "dropped-subject",
            "If you win then are rich.",
            "you Spx are",
        ),
        ("topic", "Cold soup we adore.", "soup Ou adore"),
    ] {
        for rules in [RuleSet::empty(), RuleSet::bundled()] {
            let analysis = parse(rules, FIVE_RULES, sentence);
            assert_eq!(analysis.rules(), [name], "{sentence}");
            assert_has_link(&analysis, link);
        }
    }
    assert!(!parse(RuleSet::empty(), FIVE_RULES, "Pardon me the has train.").is_complete());
}

#[test]
fn rules_combine_and_apply_inside_fragments() {
    let analysis = parse(
        RuleSet::empty(),
        FIVE_RULES,
        "Pardon me the law has to be changed, not the matter of conscience.",
    );
    assert!(
        !analysis.is_complete(),
        "three edits are over the cap for twelve words"
    );
    let rules = RuleSet::empty().with_rules("test.toml", FIVE_RULES);
    let roomy = Parser::builder(&ENGLISH)
        .rules(rules)
        .max_rule_cost(3)
        .build()
        .unwrap();
    assert_eq!(roomy.parse(analysis.text()).rules().len(), 3);
}

#[test]
fn a_phantom_takes_no_text_and_a_move_marks_its_crossings() {
    let inserted = parse(RuleSet::empty(), FIVE_RULES, "If you win then are rich.");
    let words = &inserted.linkage().unwrap().words;
    let phantom = words.iter().find(|word| word.phantom).unwrap();
    assert_eq!(phantom.start, phantom.end);

    let moved = parse(RuleSet::empty(), FIVE_RULES, "Cold soup we adore.");
    let links = &moved.linkage().unwrap().links;
    assert!(links.iter().any(|link| link.crossing));
}

#[test]
fn a_first_word_that_is_moved_loses_its_capital() {
    let moved = parse(RuleSet::empty(), FIVE_RULES, "Those apples we devoured.");
    assert_eq!(moved.rules(), ["topic"]);
    let words = &moved.linkage().unwrap().words;
    assert_eq!(words[1].entry, "those");
}

const FAILS_IN_THE_CORE: &str = "It is a matter of conscience.";

/// Whether a rule with these keys is used on the sentence.
fn applies(keys: &[&str], sentence: &str) -> bool {
    let toml = rule(&keys.join("\n"));
    parse(RuleSet::empty(), &toml, sentence).rules() == ["mine"]
}

const LIKE_WATER: &str = "match = 'w:(conscience|cat)'\nread = { span = 'w', like = 'water' }";

#[test]
fn unless_vetoes_a_rule() {
    assert!(applies(&[LIKE_WATER], FAILS_IN_THE_CORE));
    assert!(!applies(
        &[LIKE_WATER, "unless = ['matter of']"],
        FAILS_IN_THE_CORE
    ));
}

#[test]
fn only_when_always_overrules_the_core() {
    assert!(!applies(&[LIKE_WATER], "The cat sleeps."));
    assert!(applies(&[LIKE_WATER, "when = 'always'"], "The cat sleeps."));
}

#[test]
fn a_guess_stands_only_in_a_cheap_linkage() {
    let costly = "match = 'w:(conscience)'\nread = { span = 'w', links = '[J-]2.5' }\ncost = 1.4";
    assert!(applies(&[costly], FAILS_IN_THE_CORE));
    assert!(!applies(&[costly, "guess = true"], FAILS_IN_THE_CORE));
    assert!(applies(&[LIKE_WATER, "guess = true"], FAILS_IN_THE_CORE));
}

#[test]
fn disable_leaves_out_a_bundled_rule() {
    let sentence = "What if we miss it?";
    assert_eq!(parse(RuleSet::bundled(), "", sentence).rules(), ["what-if"]);
    let disabled = parse(RuleSet::bundled(), "disable = ['what-if']", sentence);
    assert!(!disabled.rules().iter().any(|name| name == "what-if"));
    let retired = parse(
        RuleSet::bundled(),
        "disable = ['verb-with-object']",
        sentence,
    );
    assert_eq!(retired.rules(), ["what-if"]);
}

#[test]
fn a_tiny_dictionary_is_found_beside_its_rules() {
    let desk = Desk::new()
        .with(
            "mine/rules.toml",
            rule("match = '^ w:(hark)'\nsplit = { span = 'w', entry = '<cough>' }"),
        )
        .with("mine/entries.dict", "<cough>: COUGH+;");
    desk.run_on("parse --rules mine/rules.toml", "Hark the train has left.")
        .exits(0)
        .prints("COUGH");
}

#[test]
fn a_mistake_gets_its_file_line_caret_and_hint() {
    for (keys, line, words) in [
        ("mach = 'a'", 3, "did you mean `match`?"),
        (
            "match = 'w:(@cough)'\nread = { span = 'w', like = 'water' }",
            3,
            "there is no list `cough`",
        ),
        (
            "match = 'w:(a'\nread = { span = 'w', like = 'water' }",
            3,
            "never closed",
        ),
        (
            "match = 'w:(a)'\nread = { span = 'x', like = 'water' }",
            4,
            "no span named `x`",
        ),
        (
            "match = 'w:(a)'\nsplit = { span = 'w', links = 'CO' }",
            4,
            "`CO`",
        ),
        (
            "match = 'w:(...)'\nsplit = { span = 'w', links = 'CO+' }",
            3,
            "any words at all",
        ),
    ] {
        let message = mistake(&rule(keys));
        for part in [&format!("test.toml:{line}:"), "^", "hint:", words] {
            assert_contains(&message, part);
        }
    }
    // The caret must be placed without cutting a character in two.
    assert_contains(&mistake("name = \"\\é\""), "^");
    assert_contains(&mistake(&format!("a = '{}' b", "é".repeat(200))), "^");
    assert_contains(&mistake("format = 2"), "reads format 1");
}
