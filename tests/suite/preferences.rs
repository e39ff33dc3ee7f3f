//! `prefer` and `forbid`, and the roles that name their links.

use crate::support::{Desk, ENGLISH, assert_contains, assert_sound, links, seeded};
use linkbridge::{Analysis, Linkage, Parser, Ranking, RuleSet};
use proptest::prelude::*;

const SAUCE: &str = r#"
[[rule]]
name = "sauce-is-no-tool"
match = "verb:(eats|ate) ... with:(with) <determiner>? (sauce|friends)"
forbid = { from = "verb", to = "with" }
"#;
const RANKINGS: [Ranking; 2] = [Ranking::Guide, Ranking::Cost];

fn parser(rules: RuleSet, toml: &str, ranking: Ranking) -> Parser {
    let rules = rules.with_rules("test.toml", toml);
    Parser::builder(&ENGLISH)
        .rules(rules)
        .ranking(ranking)
        .build()
        .unwrap()
}

fn rule(keys: &str) -> String {
    format!("[[rule]]\nname = 'mine'\n{keys}\n")
}

fn joins(linkage: &Linkage, left: &str, right: &str) -> bool {
    let mut ends = linkage
        .links
        .iter()
        .map(|link| [link.left, link.right].map(|word| &linkage.words[word].text));
    ends.any(|ends| ends == [left, right])
}

fn has(analysis: &Analysis, left: &str, right: &str) -> bool {
    joins(analysis.linkage().unwrap(), left, right)
}

#[test]
fn a_forbidden_link_is_in_no_linkage_with_either_ranking() {
    for ranking in RANKINGS {
        let parser = parser(RuleSet::bundled(), SAUCE, ranking);
        for sentence in [
            "She ate pasta with sauce.",
            "Well, um, Zoë eats pasta with her friends, right?",
        ] {
            let analysis = parser.parse(sentence);
            assert!(
                analysis.is_complete() && has(&analysis, "pasta", "with"),
                "{analysis:?}"
            );
            assert!(parser.linkages(sentence).count() > 1);
            for linkage in parser.linkages(sentence).take(300) {
                assert!(!joins(&linkage, "ate", "with") && !joins(&linkage, "eats", "with"));
            }
        }
        assert!(has(
            &parser.parse("She ate pasta with a fork."),
            "ate",
            "with"
        ));
    }
}

#[test]
fn the_dependency_tree_follows() {
    let analysis =
        parser(RuleSet::bundled(), SAUCE, Ranking::Guide).parse("She ate dinner with friends.");
    assert_eq!(analysis.rules(), ["sauce-is-no-tool"]);
    assert_eq!(analysis.tree().unwrap().words[4].head, 3);

    let telescope = rule(
        "match = 'noun:(<noun>) with:(with) the telescope'\nprefer = { from = 'noun', to = 'with' }",
    );
    let analysis = parser(RuleSet::bundled(), &telescope, Ranking::Guide)
        .parse("I saw the man with the telescope.");
    assert!(has(&analysis, "man", "with"));
    assert_eq!(analysis.tree().unwrap().words[6].head, 4);
}

#[test]
fn forbid_may_fail_a_sentence_but_a_penalty_or_a_vain_preference_may_not() {
    for ranking in RANKINGS {
        let parse = |action: &str| {
            let toml = rule(&format!("match = 'a:(the) b:(dog)'\n{action}"));
            parser(RuleSet::empty(), &toml, ranking).parse("The dog barked.")
        };
        let forbidden = parse("forbid = { from = 'a', to = 'b' }");
        assert!(!forbidden.is_complete() && !has(&forbidden, "The", "dog"));
        for action in [
            "forbid = { from = 'a', to = 'b', weight = 50 }",
            "prefer = { from = 'a', to = 'b', as = 'object' }",
        ] {
            let analysis = parse(action);
            assert!(
                analysis.is_complete()
                    && has(&analysis, "The", "dog")
                    && analysis.rules().is_empty()
            );
        }
    }
}

#[test]
fn a_role_has_its_head_first_and_a_weight_must_be_enough() {
    for ranking in RANKINGS {
        let is_changed = |keys: &str| {
            let toml = rule(&format!(
                "match = 'v:(saw) her n:(duck)'\nprefer = {{ {keys} }}"
            ));
            let analysis = parser(RuleSet::empty(), &toml, ranking).parse("I saw her duck.");
            assert_eq!(
                links(&analysis)
                    .iter()
                    .any(|link| link.starts_with("saw I")),
                analysis.rules() == ["mine"]
            );
            !analysis.rules().is_empty()
        };
        assert!(is_changed("from = 'v', to = 'n', as = 'complement'"));
        assert!(!is_changed("from = 'n', to = 'v', as = 'complement'"));
        assert!(is_changed("from = 'n', to = 'v', as = 'I'"));
        assert!(is_changed("from = 'v', to = 'n', as = 'I', weight = 1000"));
        assert!(!is_changed("from = 'v', to = 'n', as = 'I', weight = 0"));
    }
}

#[test]
fn a_preference_between_longer_spans_is_for_one_link() {
    let toml = rule(
        "match = 'n:(man) rest:(with the dog in the park)'\nprefer = { from = 'n', to = 'rest' }",
    );
    let parser = parser(RuleSet::empty(), &toml, Ranking::Guide);
    let analysis = parser.parse("They watched the man with the dog in the park.");
    assert!(has(&analysis, "man", "with"));
    let plain = self::parser(RuleSet::empty(), "", Ranking::Guide)
        .parse("They watched the man with the dog in the park.");
    assert_eq!(has(&analysis, "man", "in"), has(&plain, "man", "in"));
}

#[test]
fn a_forbidden_bridge_goes_to_its_next_anchor() {
    let toml = rule(
        "match = '^ w:(hark)'\nsplit = { span = 'w', links = 'CO+', to = ['subject', 'next'] }",
    ) + "[[rule]]\nname = 'not'\nmatch = 'w:(hark) the s:(_)'\nforbid = { from = 'w', to = 's' }";
    for ranking in RANKINGS {
        let analysis = parser(RuleSet::empty(), &toml, ranking).parse("Hark the train has left.");
        assert!(
            analysis.is_complete()
                && has(&analysis, "Hark", "the")
                && !has(&analysis, "Hark", "train")
        );
    }
}

#[test]
fn examples_ignore_case_take_roles_and_may_show_a_correction() {
    let with_links = |links: &str| {
        format!("{SAUCE}parses = [{{ text = 'She ate pasta with sauce.', links = [{links}] }}]")
    };
    let desk = Desk::new()
        .with(
            "good.toml",
            with_links(
                "'PASTA modifier with', 'ate subject she', 'she S _', 'with _ pasta', '_ root ate'",
            ),
        )
        .with("wrong.toml", with_links("'ate modifier with'"))
        .with("typo.toml", with_links("'ate objet pasta'"))
        .with(
            "unmatched.toml",
            format!("{SAUCE}parses = ['She ate pasta.']"),
        );
    desk.run("rules test good.toml").exits(0).prints("1 of 1");
    desk.run("rules test wrong.toml")
        .exits(1)
        .prints("- ate modifier with")
        .prints("+ pasta preposition with");
    desk.run("rules test typo.toml")
        .exits(1)
        .prints("did you mean `object`?");
    desk.run("rules check typo.toml")
        .exits(0)
        .says("did you mean `object`?");
    desk.run("rules test unmatched.toml")
        .exits(1)
        .prints("the pattern does not match");
    desk.run("rules list good.toml").exits(0).prints("forbid");
}

#[test]
fn mistakes_are_placed_and_a_file_may_have_roles_of_its_own() {
    let check = |toml: String| Desk::new().with("r.toml", toml).run("rules check r.toml");
    let with_action = |action: &str| rule(&format!("match = 'a:(x) b:(y)'\n{action}"));
    for (action, cause) in [
        ("prefer = { from = 'a', to = 'c' }", "no span named `c`"),
        (
            "prefer = { from = 'a', to = 'b', as = 'subjet' }",
            "did you mean `subject`?",
        ),
        (
            "forbid = { from = 'a', to = 'b', weight = -1 }",
            "a weight is from 0 up",
        ),
    ] {
        let ran = check(with_action(action)).exits(1).says(cause);
        assert_contains(&ran.err, "r.toml:4");
    }
    check(with_action("prefer = { from = 'a', to = 'b', as = 'MVV' }"))
        .exits(0)
        .says("no link has the type `MVV`");
    check(format!(
        "[roles]\nsound = 'PH+'\n{}",
        with_action("prefer = { from = 'a', to = 'b', as = 'sound' }")
    ))
    .exits(0);
}

proptest! {
    #![proptest_config(seeded(16))]

    /// The core's own list of linkages is the oracle.
    #[test]
    fn the_winner_is_the_cheapest_linkage_that_obeys(first in 0..9_usize, distance in 1..5_usize, forbids: bool) {
        let sentence = "we watched men with dogs in parks on Sunday mornings";
        let words: Vec<&str> = sentence.split(' ').collect();
        let (left, right) = (words[first], words[(first + distance).min(9)]);
        let key = if forbids { "forbid" } else { "prefer" };
        let toml = rule(&format!("match = 'a:({left}) _* b:({right})'\n{key} = {{ from = 'a', to = 'b' }}"));
        let analysis = parser(RuleSet::empty(), &toml, Ranking::Cost).parse(sentence);

        let core = parser(RuleSet::empty(), "", Ranking::Cost);
        match core.linkages(sentence).find(|linkage| joins(linkage, left, right) != forbids) {
            Some(expected) => {
                assert_sound(sentence, analysis.linkage().unwrap());
                prop_assert_eq!(has(&analysis, left, right), !forbids);
                prop_assert_eq!(analysis.linkage().unwrap().cost, expected.cost);
            }
            None if forbids => prop_assert!(!analysis.is_complete()),
            None => prop_assert_eq!(analysis, core.parse(sentence)),
        }
    }
}
