//! The one search: when rules are used, what bounds it, and what it tells of itself.

use crate::support::{BUNDLED, Desk, ENGLISH, assert_contains, repository_file, seeded};
use linkbridge::{Parser, Ranking, RuleSet, Status};
use proptest::prelude::*;
use std::sync::LazyLock;

/// Each is called up by common words, and matches no sentence: nothing follows its end.
const NEVER_MATCHING: &str = r#"
[[rule]]
name = "never-read"
match = "word:(the|a|,) _* $ _"
read = { span = "word", like = "water" }

[[rule]]
name = "never-split"
match = "part:(_+) $ _"
split = { span = "part", parse = "part", links = "CO+" }
when = "competes"

[[rule]]
name = "never-moved"
match = "word:(_) _* gap:() $ _"
move = { span = "word", to = "gap" }
when = "always"

[[rule]]
name = "never-forbidden"
match = "first:(_) second:(_) $ _"
forbid = { from = "first", to = "second" }
"#;

/// For each ranking: a parser with the bundled rules, and one with those that never match too.
static PAIRS: LazyLock<[[Parser; 2]; 2]> = LazyLock::new(|| {
    [Ranking::Guide, Ranking::Cost].map(|ranking| {
        let more = RuleSet::bundled().with_rules("never.toml", NEVER_MATCHING);
        [RuleSet::bundled(), more].map(|rules| {
            // A small budget, so that any work charged for the idle rules would show.
            let builder = Parser::builder(&ENGLISH).budget(0.1);
            builder.ranking(ranking).rules(rules).build().unwrap()
        })
    })
});

static SAMPLE: LazyLock<Vec<String>> = LazyLock::new(|| {
    let text = repository_file("corpora/sample.txt");
    text.lines().map(String::from).collect()
});

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_rule_that_does_not_match_changes_nothing(
        clauses in prop::collection::vec(prop::sample::select(&SAMPLE[..]), 1..4),
        joint in prop::sample::select(&[", ", "; ", " (", " and "][..]),
    ) {
        let clauses: Vec<&str> = clauses.iter().map(|clause| clause.trim_end_matches('.')).collect();
        let sentence = clauses.join(joint);
        let [guided, by_cost] = &*PAIRS;
        prop_assert_eq!(guided[0].parse(&sentence), guided[1].parse(&sentence));

        // Without a guide, ties between linkages follow the order in which words were first met.
        let [without, with] = by_cost.each_ref().map(|parser| {
            let analysis = parser.parse(&sentence);
            let rank = analysis.linkage().map(|best| (best.null_count, best.cost));
            (rank, analysis.rules().to_vec(), analysis.is_exhaustive())
        });
        prop_assert_eq!(without, with);
    }
}

#[test]
fn the_cores_linkage_stands_unless_a_rules_is_clearly_better() {
    for sentence in [
        "The couple lives in Austin, Texas with their three children.",
        "The dog chased a cat.",
    ] {
        let analysis = BUNDLED.parse(sentence);
        assert!(analysis.is_complete(), "{sentence}");
        assert_eq!(analysis.rules(), [""; 0], "{sentence}");
    }
    // The core takes "said" for a parenthesis here, and the comma for a verb.
    let analysis = BUNDLED.parse("Tom said, \"Good luck with the exam\".");
    assert_ne!(analysis.rules(), [""; 0]);
}

#[test]
fn a_named_construction_goes_before_a_guess_by_tags() {
    for sentence in ["It is a matter of conscience.", "They went by tram."] {
        assert_eq!(
            BUNDLED.parse(sentence).rules(),
            ["bare-object"],
            "{sentence}"
        );
    }
}

#[test]
fn the_search_with_rules_heeds_no_constraints() {
    let knowledge = "DOMAIN_STARTER_LINKS: C\nSTARTING_LINK_TYPE_TABLE: C c\n\
                     CONTAINS_ONE_RULES: S , T , \"S needs T\"\n";
    let rule = "[[rule]]\nname = 'subject'\nmatch = 'w:(a)'\nread = { span = 'w', links = 'S+' }";
    let desk = Desk::new()
        .with("toy/4.0.dict", "a: X+; b: S-;")
        .with("toy/4.0.knowledge", knowledge)
        .with("mine.toml", rule);
    let command = "parse --dict toy --rules mine.toml";
    assert_ne!(desk.status(command, "a b"), "complete");
    assert_eq!(
        desk.status(&format!("{command} --no-constraints"), "a b"),
        "complete"
    );
}

#[test]
fn a_cap_on_edits_bounds_the_search_and_does_not_just_refuse_its_winner() {
    let rules = r#"
        [[rule]]
        name = "dear-but-favoured"
        match = "word:(matter)"
        read = { span = "word", like = "question" }
        cost = 3
        bonus = 20
        when = "competes"

        [[rule]]
        name = "favoured"
        match = "word:(matter)"
        read = { span = "word", like = "question" }
        bonus = 15
        when = "competes"
    "#;
    let rules_under = |cap: u8| {
        let rules = RuleSet::empty().with_rules("mine.toml", rules);
        let builder = Parser::builder(&ENGLISH).rules(rules).max_rule_cost(cap);
        let analysis = builder.build().unwrap().parse("It is a matter of luck.");
        assert!(analysis.is_complete());
        analysis.rules().to_vec()
    };
    assert_eq!(rules_under(3), ["dear-but-favoured"]);
    assert_eq!(rules_under(1), ["favoured"]);
    assert_eq!(rules_under(0), [""; 0]);
}

#[test]
fn a_search_that_runs_out_of_budget_is_not_exhaustive() {
    let sentence = "Well, the old man (a sailor) left the of town, she said.";
    let with_budget = |factor: f64| {
        let builder = Parser::builder(&ENGLISH).ranking(Ranking::Cost);
        builder.budget(factor).build().unwrap().parse(sentence)
    };
    // The core's own allowance is far larger than the rules'.
    let cut_short = with_budget(0.01);
    assert_eq!(cut_short.status(), Status::Incomplete);
    assert!(!cut_short.is_exhaustive());
    let failed = with_budget(1e-9);
    assert_eq!(failed.status(), Status::Failed);
    assert!(!failed.is_exhaustive());

    let parser = Parser::builder(&ENGLISH)
        .ranking(Ranking::Cost)
        .build()
        .unwrap();
    assert!(parser.parse("What if it rains?").is_exhaustive());
}

#[test]
fn a_trace_tells_what_was_tried_in_order_and_why_the_winner_won() {
    let ran = Desk::new().run_on("parse --trace", "The train (it was late) left at noon.");
    let ran = ran.exits(0);
    let mut rest = &ran.out[..];
    for step in [
        "search: goal: the lowest score",
        "parse the sentence with no rule",
        "try brackets: split \"(it was late)\" (chance 0.",
        "parse \"The train left at noon.\"",
        "join the sentence: score",
        "search: winner: score",
        "by brackets, edits 1: no rule could do clearly better",
        "match brackets: split \"(it was late)\"",
    ] {
        assert_contains(rest, step);
        rest = &rest[rest.find(step).unwrap()..];
    }
}

#[test]
fn a_known_failure_is_counted_and_is_reported_once_it_passes() {
    let with_example = |text: &str| {
        let rule = format!(
            "[[rule]]\nname = 'mass'\nmatch = 'w:(conscience)'\nread = {{ span = 'w', like = 'water' }}\n\
             parses = [{{ text = '{text}', known_failure = 'not yet' }}]"
        );
        Desk::new()
            .with("mine.toml", rule)
            .run("rules test --rules mine.toml")
    };
    with_example("Conscience the of the.")
        .exits(0)
        .prints("Known failures: 1.\n0 of 1 examples pass.");
    with_example("It is a matter of conscience.")
        .exits(1)
        .prints("mass: a known failure now passes");
}
