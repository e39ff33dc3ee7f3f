use crate::support::{Desk, ENGLISH, assert_sound, links};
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

fn parse(rules: RuleSet, toml: &str, sentence: &str) -> Analysis {
    let analysis = Parser::builder(&ENGLISH)
        .rules(rules.with_rules("test.toml", toml))
        .build()
        .unwrap()
        .parse(sentence);
    analysis
        .linkage()
        .filter(|_| analysis.is_complete())
        .inspect(|linkage| assert_sound(sentence, linkage));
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
            assert!(
                links(&analysis).contains(&link.into()),
                "{:?}",
                links(&analysis)
            );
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
        "three steps are over the cap for twelve words"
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
    assert!(
        inserted
            .linkage()
            .unwrap()
            .words
            .iter()
            .any(|word| word.phantom && word.start == word.end)
    );
    let moved = parse(RuleSet::empty(), FIVE_RULES, "Cold soup we adore.");
    assert!(
        moved
            .linkage()
            .unwrap()
            .links
            .iter()
            .any(|link| link.crossing)
    );
}

#[test]
fn unless_disable_when_and_guess_decide_whether_a_rule_applies() {
    let reading = |more: &str| {
        rule(&format!(
            "match = 'w:(conscience|cat)'\nread = {{ span = 'w', like = 'water' }}\n{more}"
        ))
    };
    let applies = |more: &str, sentence| {
        parse(RuleSet::empty(), &reading(more), sentence).rules() == ["mine"]
    };
    assert!(applies("", "It is a matter of conscience."));
    assert!(!applies(
        "unless = ['matter of']",
        "It is a matter of conscience."
    ));
    assert!(!applies("", "The cat sleeps.") && applies("when = 'always'", "The cat sleeps."));
    let (odd, guess) = (
        rule("match = 'w:(conscience)'\nread = { span = 'w', links = '[J-]2.5' }\ncost = 1.4"),
        "guess = true",
    );
    assert!(parse(RuleSet::empty(), &odd, "It is a matter of conscience.").is_complete());
    assert!(
        !parse(
            RuleSet::empty(),
            &(odd + guess),
            "It is a matter of conscience."
        )
        .is_complete()
    );
    assert!(applies(guess, "It is a matter of conscience."));
    assert!(
        parse(
            RuleSet::bundled(),
            "disable = ['what-if']",
            "What if we miss it?"
        )
        .rules()
            != ["what-if"]
    );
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
            "hint",
        ),
        (
            "match = 'w:(...)'\nsplit = { span = 'w', links = 'CO+' }",
            3,
            "any words at all",
        ),
    ] {
        let message = mistake(&rule(keys));
        assert!(
            [&format!("test.toml:{line}:"), "^", "hint:", words]
                .iter()
                .all(|part| message.contains(part)),
            "{message}"
        );
    }
    assert!(
        mistake("name = \"\\é\"").contains('^')
            && mistake(&format!("a = '{}' b", "é".repeat(200))).contains('^')
    );
    assert!(mistake("format = 2").contains("reads format 1"));
}
