//! The bundled guide: ranking, rules that compete, confidence, and the guards against bad English.

use crate::support::{
    BUNDLED, CORE, Desk, ENGLISH, Ran, assert_has_link, assert_sound, links, repository_file,
    seeded,
};
use linkbridge::{Analysis, Linkage, Parser, Ranking, RuleSet, Status, Verdict};
use proptest::prelude::*;
use std::fs;

fn parse_with(toml: &str, sentence: &str) -> Analysis {
    let rules =
        RuleSet::empty().with_rules("test.toml", &format!("[[rule]]\nname = 'mine'\n{toml}"));
    Parser::builder(&ENGLISH)
        .rules(rules)
        .build()
        .unwrap()
        .parse(sentence)
}

#[test]
fn the_guide_chooses_among_the_cores_own_linkages() {
    let guided = Parser::builder(&ENGLISH)
        .rules(RuleSet::empty())
        .ranking(Ranking::Guide)
        .build()
        .unwrap();
    let mut changed = 0;
    for sentence in [
        "Police found the missing boy near the river.",
        "She bought a book about birds.",
        "The plans for the bridge changed.",
    ] {
        let chosen = guided.parse(sentence).linkage().unwrap().clone();
        let cheapest = CORE.parse(sentence).linkage().unwrap().clone();
        let is_chosen = |linkage: Linkage| {
            linkage.links.len() == chosen.links.len()
                && linkage.links.iter().all(|link| chosen.links.contains(link))
        };
        assert!(CORE.linkages(sentence).any(is_chosen), "{sentence}");
        assert!(chosen.cost >= cheapest.cost);
        changed += usize::from(!is_chosen(cheapest));
    }
    assert!(changed > 0);
}

#[test]
fn without_rules_or_with_rank_cost_there_is_no_guide() {
    let desk = Desk::new();
    let record = |options: &str| {
        desk.run_on(
            &format!("parse -f jsonl {options}"),
            "What is the cheapest flight?",
        )
        .exits(0)
        .json()
    };
    assert!(record("")["confidence"].is_number());
    assert_eq!(record("")["via"], "rules");
    assert!(record("--no-rules --rank guide")["confidence"].is_number());
    assert!(record("--no-default-rules")["confidence"].is_number());
    for options in ["--no-rules", "--rank cost"] {
        assert!(record(options).get("confidence").is_none());
        assert_eq!(record(options)["via"], "core");
    }
}

#[test]
fn a_rule_competes_only_if_it_says_so_and_wins_only_if_it_is_better() {
    // The dictionary makes "what" the subject.
    let inverted = "match = '^ w:(what) is'\nread = { span = 'w', links = 'Wq- & Qw+' }";
    let question = "What is the cheapest flight?";
    assert!(parse_with(inverted, question).rules().is_empty());
    let won = parse_with(&format!("{inverted}\nwhen = 'competes'"), question);
    assert_eq!(won.rules(), ["mine"]);
    assert_has_link(&won, "is SIs*b flight");

    let nonsense =
        "match = 'w:(cat)'\nread = { span = 'w', links = 'D- & MVp-' }\nwhen = 'competes'";
    assert!(parse_with(nonsense, "We saw the cat.").rules().is_empty());
    assert_eq!(
        parse_with(&format!("{nonsense}\nbonus = 20"), "We saw the cat.").rules(),
        ["mine"]
    );
}

#[test]
fn patterns_match_what_the_guide_takes_a_word_for() {
    let action = "read = { span = 'w', like = ['water', 'go'] }\nwhen = 'always'";
    for (test, as_noun, as_verb) in [
        ("<tag:NOUN>", true, false),
        ("<tag:VB,VBP>", false, true),
        ("<dep:obj>", true, false),
    ] {
        let toml = format!("match = 'w:(walk&{test})'\n{action}");
        assert_eq!(
            !parse_with(&toml, "We enjoyed the walk.").rules().is_empty(),
            as_noun,
            "{test}"
        );
        assert_eq!(
            !parse_with(&toml, "We walk every day.").rules().is_empty(),
            as_verb,
            "{test}"
        );
    }
}

#[test]
fn a_rule_with_min_words_completes_no_shorter_sentence() {
    let toml = "match = 'w:(conscience)'\nread = { span = 'w', like = 'water' }\nmin_words = 7";
    assert!(!parse_with(toml, "It is a matter of conscience.").is_complete());
    assert!(parse_with(toml, "It is a simple matter of conscience.").is_complete());
}

#[test]
fn the_guide_cannot_make_a_users_guess_too_dear() {
    let toml = "match = '^ topic:(...) we <verb> gap:() . $'\nmove = { span = 'topic', to = 'gap' }\nguess = true";
    let analysis = parse_with(toml, "Cold soup we hate.");
    assert!(analysis.is_complete());
    assert_eq!(analysis.rules(), ["mine"]);
}

#[test]
fn a_rescued_sentence_has_alternatives_that_differ() {
    let sentence = "What if we see the man with the telescope?";
    let linkages: Vec<_> = BUNDLED.linkages(sentence).take(4).collect();
    assert_eq!(linkages.len(), 4);
    assert_eq!(Some(&linkages[0]), BUNDLED.parse(sentence).linkage());
    for (index, linkage) in linkages.iter().enumerate() {
        assert_sound(sentence, linkage);
        assert!(!linkages[..index].contains(linkage));
    }
    let record = Desk::new()
        .run_on("parse -f jsonl -n 3", sentence)
        .exits(0)
        .json();
    assert_eq!(record["alternatives"].as_array().unwrap().len(), 2);
}

#[test]
fn an_incomplete_parse_keeps_its_repairs_and_blames_only_the_bad_word() {
    let sentence = "What if we miss the last train the?";
    for options in ["", "--rank cost"] {
        let record = Desk::new()
            .run_on(&format!("parse -f jsonl {options}"), sentence)
            .exits(0)
            .json();
        assert_eq!(record["status"], "incomplete");
        assert_eq!(record["null_count"], 1, "{record}");
        assert_eq!(record["rules"][0], "what-if", "{record}");
    }
}

#[test]
fn confidence_is_high_for_plain_english_and_can_be_a_threshold() {
    assert!(BUNDLED.parse("The dog chased a cat.").confidence().unwrap() > 0.9);
    assert_eq!(BUNDLED.parse("The of the.").confidence(), Some(0.0));
    let desk = Desk::new();
    desk.run_on("parse", "The dog chased a cat.")
        .exits(0)
        .prints(", confidence 0.9");
    assert_eq!(
        desk.status("parse --min-confidence 0.5", "The dog chased a cat."),
        "complete"
    );
    desk.run_on("parse --min-confidence 1", "The dog chased a cat.")
        .exits(0)
        .prints("failed: unsure");
    desk.run("parse --min-confidence 2 Hi")
        .exits(2)
        .says("from 0 to 1");
    desk.run("parse --min-confidence 0.5 --rank cost Hi")
        .exits(2)
        .says("only a guide");
}

#[test]
fn errors_of_agreement_and_of_complements_are_not_explained_away() {
    for sentence in [
        "The guests has arrived.",
        "They bought those expensive car.",
        "The girls was late.",
        "My sister was laughed by the teacher.",
        "The wore hats are big.",
    ] {
        let analysis = BUNDLED.parse(sentence);
        let is_named = analysis.verdict() == Verdict::Ungrammatical;
        assert!(
            is_named || analysis.status() == Status::Incomplete,
            "{sentence}"
        );
    }
    assert_eq!(
        Desk::new().status(
            "parse --skip-tag repair --skip-tag guess",
            "He is as old as Peter does."
        ),
        "incomplete"
    );
}

#[test]
fn results_do_not_depend_on_the_threads_or_on_what_came_before() {
    let text = repository_file("corpora/sample.txt");
    let backwards: Vec<&str> = text.lines().rev().collect();
    let desk = Desk::new()
        .with("a.txt", &text)
        .with("b.txt", backwards.join("\n"));
    let forwards = desk.run("parse -f jsonl -j 1 -i a.txt").exits(0).records();
    let reversed = desk.run("parse -f jsonl -j 3 -i b.txt").exits(0).records();
    assert_eq!(forwards.len(), reversed.len());
    for (first, second) in forwards.iter().zip(reversed.iter().rev()) {
        for field in ["words", "links", "confidence"] {
            assert_eq!(first[field], second[field], "{}", first["text"]);
        }
    }
}

#[test]
fn pruning_is_owned_up_to_and_can_be_turned_off() {
    let unpruned = Parser::builder(&ENGLISH)
        .pruning(false)
        .build()
        .unwrap()
        .parse("The dog chased a cat.");
    let pruned = BUNDLED.parse("The dog chased a cat.");
    assert!(unpruned.is_exhaustive() && !pruned.is_exhaustive());
    assert_eq!(links(&unpruned), links(&pruned));
}

#[test]
fn a_sentence_parses_alike_whatever_was_parsed_before() {
    let text = repository_file("corpora/sample.txt");
    let sentences: Vec<&str> = text.lines().take(40).collect();
    let fresh = Parser::new(&ENGLISH).unwrap();
    let mut backwards: Vec<_> = sentences
        .iter()
        .rev()
        .map(|sentence| fresh.parse(sentence))
        .collect();
    for sentence in sentences {
        let earlier = backwards.pop().unwrap();
        let again = BUNDLED.parse(sentence);
        assert_eq!(again.linkage(), earlier.linkage(), "{sentence}");
        assert_eq!(again.confidence(), earlier.confidence(), "{sentence}");
    }
}

#[test]
fn the_alternatives_to_a_long_sentence_without_rules_have_none_either() {
    let sentence =
        "The old farmer sold three of his best horses to a young man from the city in the spring.";
    assert!(BUNDLED.parse(sentence).rules().is_empty());
    let linkages: Vec<Linkage> = BUNDLED.linkages(sentence).take(60).collect();
    assert_eq!(linkages.len(), 60);
    for linkage in linkages {
        assert!(linkage.links.iter().all(|link| link.rule.is_none()));
    }
}

#[test]
fn the_cache_of_the_bundled_rules_changes_nothing_even_if_it_is_damaged() {
    let desk = Desk::new().with("text.txt", repository_file("corpora/sample.txt"));
    let parse = || {
        let mut command = desk.command("parse -f jsonl -i text.txt");
        Ran::of(command.env("LINKBRIDGE_CACHE", desk.path("cache")))
            .exits(0)
            .records()
    };
    let uncached = parse();
    let files = fs::read_dir(desk.path("cache")).unwrap();
    let mut paths = files.map(|file| file.unwrap().path());
    let cache = paths
        .find(|path| path.extension().unwrap() == "rules")
        .unwrap();
    let good = fs::read(&cache).unwrap();
    assert_eq!(parse(), uncached);

    fs::write(&cache, &good[..good.len() / 2]).unwrap();
    assert_eq!(parse(), uncached);
    assert_eq!(fs::read(&cache).unwrap().len(), good.len());
}

const WORDS: [&str; 24] = [
    "the", "a", "dog", "plans", "we", "they", "saw", "is", "running", "of", "with", "and", "but",
    "very", "old", ",", "\"", "(", ")", "to", "that", "Paris", "12", "onthe",
];

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn what_the_core_completes_stays_complete_and_whatever_is_complete_is_sound(
        words in prop::collection::vec(prop::sample::select(&WORDS[..]), 1..9),
    ) {
        let sentence = words.join(" ") + ".";
        let analysis = BUNDLED.parse(&sentence);
        prop_assert!(analysis.reason().is_none(), "{analysis:?}");
        prop_assert!(analysis.is_complete() || !CORE.parse(&sentence).is_complete());
        prop_assert!((0.0..=1.0).contains(&analysis.confidence().unwrap()));
        if analysis.is_complete() {
            assert_sound(&sentence, analysis.linkage().unwrap());
        }
    }
}

#[test]
fn the_cores_column_in_eval_is_what_no_rules_gives() {
    let tree = "1\tShe\t_\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\tleft\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";
    let desk = Desk::new()
        .with("a.conllu", tree)
        .with("b.txt", repository_file("corpora/sample.txt"));
    let report = |options: &str| {
        desk.run(&format!("eval a.conllu b.txt -j 1 -f json {options}"))
            .exits(0)
            .json()
    };
    let guided = report("");
    assert_eq!(guided["core"], report("--no-rules")["core"]);
    assert_eq!(guided["rules"]["uas"], 100.0);
}

#[test]
fn a_first_rule_changes_only_the_sentences_that_it_matches() {
    let rule =
        "[[rule]]\nname = 'mine'\nmatch = 'w:(conscience)'\nread = { span = 'w', like = 'water' }";
    let desk = Desk::new()
        .with("mine.toml", rule)
        .with("a.txt", repository_file("corpora/sample.txt"));
    desk.run("eval a.txt --no-default-rules --save before.run")
        .exits(0);
    let report = desk
        .run("eval a.txt --no-default-rules --rules mine.toml --against before.run -f json")
        .exits(0)
        .json();
    let comparison = &report["against"];
    assert_eq!(comparison["gained"].as_array().unwrap().len(), 1);
    assert_eq!(comparison["changed"].as_array().unwrap().len(), 0);
}
