//! Categorial grammars: converted from link grammars, and translated from treebanks.

use crate::support::toy::Toy;
use crate::support::{Desk, Ran, in_repository, repository_file};
use linkbridge::{Dictionary, Linkage, Parser};

/// Complete, and without a cycle.
fn is_tree(linkage: Linkage) -> bool {
    linkage.null_count == 0 && linkage.links.len() + 1 == linkage.words.len()
}

#[test]
fn clg_accepts_exactly_the_sentences_with_a_cycle_free_linkage_and_ab_the_same() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut trees = 0;
    let mut only_cycles = 0;
    for _ in 0..40 {
        let toy = Toy::random(&mut rng);
        let sentences = Toy::sentences(&mut rng, 15);
        let dictionary = Dictionary::from_text(&toy.text()).unwrap();
        let core = Parser::new(&dictionary).unwrap();
        let mut expected = Vec::new();
        for sentence in &sentences {
            if core.linkages(sentence).any(is_tree) {
                expected.push("complete");
                trees += 1;
            } else {
                expected.push("failed");
                if core.parse(sentence).is_complete() {
                    only_cycles += 1;
                }
            }
        }

        let desk = Desk::new()
            .with("toy/4.0.dict", toy.text())
            .with("a.txt", sentences.join("\n"));
        for calculus in ["clg", "ab"] {
            let export =
                format!("categorial export --dict toy --cycles drop --calculus {calculus}");
            desk.write(calculus, desk.run(&export).exits(0).out);
        }
        for grammar in [
            "--dict toy --calculus clg",
            "--dict toy --calculus ab",
            "--lexicon clg",
            "--lexicon ab",
            "--lexicon clg --calculus ab",
        ] {
            let command = format!(
                "categorial parse -f jsonl --input-format lines -i a.txt --cycles drop {grammar}"
            );
            let statuses = desk.run(&command).exits(0).field("status");
            assert_eq!(statuses, expected, "{grammar}\n{}{sentences:?}", toy.text());
        }
    }
    assert!(trees > 100, "{trees}");
    assert!(only_cycles > 0);
}

#[test]
fn a_cycle_needs_the_cycle_rules_or_a_dropped_link() {
    let desk = Desk::new().with(
        "toy/4.0.dict",
        "cat: R+ & B+; that: R- & C+; dog: C- & S+; chased: S- & B-;",
    );
    for (options, status) in [
        ("--cycles rules", "complete"),
        ("--cycles drop", "failed"),
        ("--calculus ab --cycle-links R", "complete"),
    ] {
        let command = format!("categorial parse --dict toy {options}");
        assert_eq!(
            desk.status(&command, "cat that dog chased"),
            status,
            "{options}"
        );
    }
    desk.run("categorial parse --calculus ab --cycles rules a")
        .exits(2)
        .says("no cycle rules");
}

#[test]
fn a_word_list_exports_with_its_idioms_and_parses_as_the_dictionary_does() {
    let desk = Desk::new().with("words", "the dog sat in front of door .");
    let export = desk.run("categorial export --dict starter --words words");
    desk.write("lexicon", export.exits(0).prints("words dog door").out);
    // A derivation ends in `d([],[])`, the category that has no link left to make.
    let from_lexicon = "categorial parse --lexicon lexicon";
    desk.run_on(from_lexicon, "The dog sat in front of the door.")
        .exits(0)
        .prints_line_starting("d([],[])");
    desk.run_on(from_lexicon, "The cat sat.")
        .exits(0)
        .prints("unknown word");
    desk.run_on("categorial parse", "The old dog chased a cat.")
        .exits(0)
        .prints_line_starting("d([],[])");
}

fn parse_with_lexicon(lexicon: &str) -> Ran {
    let desk = Desk::new().with("l", lexicon);
    desk.run_on("categorial parse --lexicon l", "Ada sleeps")
}

#[test]
fn a_lexicon_of_format_1_opens_and_mistakes_name_their_line() {
    let lexicon = "format 1\ncalculus ab\n\nwords Ada\n  np\t3\nwords sleeps\n  s\\np\n";
    parse_with_lexicon(lexicon)
        .exits(0)
        .prints("s\n  np  Ada\n  s\\np  sleeps");
    parse_with_lexicon(&lexicon.replace("s\\np", "s\\(np"))
        .exits(2)
        .says("l:7:");
    parse_with_lexicon(&lexicon.replace("format 1", "format 2"))
        .exits(2)
        .says("format 1");
}

fn translate(desk: &Desk, options: &str) -> Ran {
    desk.run_on(
        &format!("categorial translate {options}"),
        &in_repository("corpora/sample.ptb"),
    )
    .exits(0)
}

#[test]
fn the_two_methods_give_the_categories_of_the_papers_figures() {
    let desk = Desk::new();
    translate(&desk, "--paper -f tree")
        .prints("np/n  The\n    n  ferry")
        .prints("(s\\np)/(s\\np)  also")
        .prints("(s\\np)/np  ate")
        .prints("harbour_master")
        .prints("((s\\np)\\(s\\np))/(s\\np)  and");
    translate(&desk, "--paper -f tree --method top-down").prints("np/np  The\n    np  ferry");
}

#[test]
fn preparation_leaves_trees_out_and_the_lexicon_parses_its_own_sentences() {
    let desk = Desk::new();
    let all = translate(&desk, "-f json").json();
    assert_eq!(all["trees"], 7);
    assert_eq!(all["translated"], 7);
    let prepared = translate(&desk, "-f json --paper --save-lexicon lexicon").json();
    assert_eq!(prepared["trees"], 5);
    assert_eq!(prepared["left_out"], 2);
    desk.run_on("categorial parse --lexicon lexicon", "Ada ate the ferry")
        .exits(0)
        .prints("s\n  np  Ada");

    desk.write("same.ptb", repository_file("corpora/sample.ptb"));
    let tables = translate(&desk, "--both --test same.ptb")
        .prints("4. Coverage")
        .out;
    let mut rows = tables.lines();
    let known_entries = rows.find(|row| row.starts_with("Known entry")).unwrap();
    assert!(known_entries.ends_with(" 100"), "{tables}");
}

#[test]
fn a_malformed_tree_is_skipped_and_a_mistagged_word_is_a_clash() {
    let trees = "( (S (NP-SBJ (PRP It)) (VP (NN works))) )\n( (S (NP (PRP It) stray) )\n( (S (NP-SBJ (PRP It)) (VP (VBZ rains))) )\n";
    let report = Desk::new()
        .with("t.mrg", trees)
        .run("categorial translate t.mrg -f json")
        .exits(0)
        .says("t.mrg:2")
        .json();
    assert_eq!(report["translated"], 2);
    assert_eq!(report["malformed"], 1);
    assert_eq!(report["clashes"][0]["line"], 1);
}

#[test]
fn a_user_can_replace_the_rules() {
    let desk = Desk::new();
    let rules = desk.run("categorial translate --print-rules").exits(0).out;
    desk.write("mine.toml", rules.replace("DT = 'np/n'", "DT = 'np/noun'"));
    translate(&desk, "-f tree --translation-rules mine.toml").prints("np/noun  The");
    desk.write("mine.toml", "[parts-of-speech]\nDT = 'np/'");
    desk.run("categorial translate x --translation-rules mine.toml")
        .exits(2)
        .says("mine.toml:2");
}
