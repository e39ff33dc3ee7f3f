//! Rules with several actions, and the head of a span that is read as one word.

use crate::support::{Desk, ENGLISH, assert_has_link, assert_sound, links};
use linkbridge::{Analysis, Parser, Ranking, RuleSet};

const STIR_IN: &str = r#"
[[rule]]
name = "stir-in"
match = "^ verb:(stir|whisk) particle:(in) thing:(<noun>) .? $"
when = "competes"
read = [{ span = "verb", like = "bring" }, { span = "thing", like = "water" }]
prefer = [{ from = "verb", to = "particle", as = "particle" }, { from = "verb", to = "thing", as = "object" }]
parses = [{ text = "Whisk in egg.", links = ["whisk object egg"] }]
"#;

/// What the one rule with these keys makes of a sentence, with each ranking.
fn parses(keys: &str, sentence: &str) -> [Analysis; 2] {
    [Ranking::Guide, Ranking::Cost].map(|ranking| {
        let rules =
            RuleSet::empty().with_rules("test.toml", &format!("[[rule]]\nname = 'mine'\n{keys}"));
        let analysis = Parser::builder(&ENGLISH)
            .rules(rules)
            .ranking(ranking)
            .build()
            .unwrap()
            .parse(sentence);
        if analysis.is_complete() {
            assert_sound(sentence, analysis.linkage().unwrap());
        }
        analysis
    })
}

#[track_caller]
fn assert_links(analysis: &Analysis, left: &str, link_type: &str, right: &str) {
    let is_it =
        |link: &String| link.starts_with(&format!("{left} {link_type}")) && link.ends_with(right);
    assert!(
        analysis.is_complete() && links(analysis).iter().any(is_it),
        "{:?}",
        links(analysis)
    );
}

#[test]
fn readings_and_preferences_correct_a_sentence_that_the_core_completes() {
    Desk::new()
        .with("r.toml", STIR_IN)
        .run("rules test r.toml")
        .exits(0);
    for rules in [RuleSet::bundled(), RuleSet::empty()] {
        let parser = Parser::builder(&ENGLISH)
            .rules(rules.with_rules("r.toml", STIR_IN))
            .build()
            .unwrap();
        let analysis = parser.parse("Stir in oil.");
        assert_eq!(analysis.rules()[0], "stir-in");
        assert_links(&analysis, "Stir", "K", "in");
        assert_links(&analysis, "Stir", "O", "oil");
    }
}

#[test]
fn actions_apply_together_or_not_at_all() {
    let keys = |second: &str| {
        format!(
            "match = 'a:(rack) in b:(oven|water)'\nread = [{{ span = 'a', like = 'water' }}, {{ span = 'b', like = '{second}' }}]"
        )
    };
    for analysis in parses(&keys("water"), "We put rack in oven.") {
        assert!(analysis.is_complete());
        assert_eq!(analysis.rules(), ["mine"]);
    }
    // The first reading alone would complete it, but the second fits nowhere.
    for analysis in parses(&keys("whom"), "We put rack in water.") {
        assert!(!analysis.is_complete(), "{:?}", links(&analysis));
    }
}

#[test]
fn every_kind_of_action_goes_with_the_others() {
    let keys = r#"
        when = "always"
        match = "^ cough:(hark ,) gap:() <verb> thing:(oven) tail:(, not phrase:(bare:(rack))) . $"
        split = [
          { span = "cough", links = "CO+" },
          { span = "tail", parse = "phrase", as = "noun-phrase", links = "CONTRAST-", to = "verb" },
        ]
        insert = { at = "gap", like = "he" }
        read = [{ span = "thing", like = "water" }, { span = "bare", like = "water" }]
    "#;
    for analysis in parses(keys, "Hark, hates oven, not rack.") {
        assert_links(&analysis, "Hark", "CO", "he");
        assert_links(&analysis, "he", "S", "hates");
        assert_links(&analysis, "hates", "O", "oven");
        assert_links(&analysis, "hates", "CONTRAST", "rack");
    }
    let keys = r#"
        when = "always"
        match = "^ topic:(oven) run:(weclean) gap:() . $"
        move = { span = "topic", to = "gap" }
        cut = { span = "run", into = "words" }
        read = { span = "topic", like = "water" }
    "#;
    for analysis in parses(keys, "Oven weclean.") {
        assert!(
            analysis.is_complete() && analysis.rules() == ["mine"],
            "{analysis:?}"
        );
    }
}

#[test]
fn the_head_of_a_reading_takes_its_links() {
    for (head, word) in [
        ("", "zorp"),
        (", head = 'last'", "zorp"),
        (", head = 'first'", "Of"),
        (", head = 'h'", "the"),
    ] {
        let keys =
            format!("match = 'w:(of h:(the) zorp)'\nread = {{ span = 'w', like = 'water'{head} }}");
        for analysis in parses(&keys, "Of the zorp tastes good.") {
            assert_links(&analysis, word, "S", "tastes");
            assert_has_link(&analysis, "Of _I the");
            assert_has_link(&analysis, "the _I zorp");
        }
    }
}

#[test]
fn actions_that_cannot_go_together_are_refused() {
    for (action, cause) in [
        ("read = []", "the rule has no action"),
        (
            "read = [{ span = 'a', like = 'water' }, { span = 'a', like = 'dog' }]",
            "a second `read` of `a`",
        ),
        (
            "read = { span = 'a', like = 'water', head = 'b' }",
            "`b` lies outside the span that is read",
        ),
        (
            "read = { span = 'a', like = 'water', head = 'frist' }",
            "no span named `frist`",
        ),
    ] {
        let toml = format!("[[rule]]\nname = 'mine'\nmatch = 'a:(x) b:(y)'\n{action}");
        Desk::new()
            .with("r.toml", toml)
            .run("rules check r.toml")
            .exits(1)
            .says(cause);
    }
    for (count, status) in [(16, 0), (17, 1)] {
        let spans: Vec<String> = (0..count).map(|span| format!("s{span}:(x)")).collect();
        let reads: Vec<String> = (0..count)
            .map(|span| format!("{{ span = 's{span}', like = 'water' }}"))
            .collect();
        let toml = format!(
            "[[rule]]\nname = 'mine'\nmatch = '{}'\nread = [{}]",
            spans.join(" "),
            reads.join(", ")
        );
        Desk::new()
            .with("r.toml", toml)
            .run("rules check r.toml")
            .exits(status);
    }
}
