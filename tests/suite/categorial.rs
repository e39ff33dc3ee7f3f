use crate::support::toy::Toy;
use crate::support::{Desk, in_repository};

#[test]
fn clg_accepts_exactly_the_sentences_with_a_cycle_free_linkage_and_ab_the_same() {
    let (mut rng, mut trees, mut only_cycles) = (fastrand::Rng::with_seed(3), 0, 0);
    for _ in 0..40 {
        let (toy, sentences): (_, Vec<_>) = (
            Toy::random(&mut rng),
            (0..15).map(|_| Toy::sentence(&mut rng)).collect(),
        );
        let desk = Desk::new()
            .with("toy/4.0.dict", toy.text())
            .with("a.txt", sentences.join("\n"));
        let core =
            linkbridge::Parser::new(&linkbridge::Dictionary::from_text(&toy.text()).unwrap())
                .unwrap();
        let is_tree = |linkage: linkbridge::Linkage| {
            linkage.null_count == 0 && linkage.links.len() + 1 == linkage.words.len()
        };
        let expected: Vec<bool> = sentences
            .iter()
            .map(|sentence| core.linkages(sentence).any(is_tree))
            .collect();
        for calculus in ["clg", "ab"] {
            desk.write(
                calculus,
                desk.run(&format!(
                    "categorial export --dict toy --cycles drop --calculus {calculus}"
                ))
                .exits(0)
                .out,
            );
        }
        for grammar in [
            "--dict toy --calculus clg",
            "--dict toy --calculus ab",
            "--lexicon clg",
            "--lexicon ab",
            "--lexicon clg --calculus ab",
        ] {
            let ran = desk.run(&format!(
                "categorial parse -f jsonl --input-format lines -i a.txt --cycles drop {grammar}"
            ));
            let accepted: Vec<bool> = ran
                .exits(0)
                .field("status")
                .iter()
                .map(|status| status == "complete")
                .collect();
            assert_eq!(accepted, expected, "{grammar}\n{}{sentences:?}", toy.text());
        }
        trees += expected.iter().filter(|&&is_tree| is_tree).count();
        only_cycles += sentences
            .iter()
            .zip(expected)
            .filter(|(sentence, is_tree)| !is_tree && core.parse(sentence).is_complete())
            .count();
    }
    assert!(
        trees > 100 && only_cycles > 0,
        "{trees} trees, {only_cycles} with cycles only"
    );
}

#[test]
fn a_cycle_needs_the_cycle_rules_or_a_dropped_link() {
    let desk = Desk::new().with(
        "toy/4.0.dict",
        "cat: R+ & B+; that: R- & C+; dog: C- & S+; chased: S- & B-;",
    );
    let status = |options: &str| {
        desk.run_on(
            &format!("categorial parse --dict toy -f jsonl {options}"),
            "cat that dog chased",
        )
        .field("status")
    };
    assert_eq!(
        [
            status("--cycles rules"),
            status("--cycles drop"),
            status("--calculus ab --cycle-links R")
        ],
        [["complete"], ["failed"], ["complete"]]
    );
    desk.run("categorial parse --calculus ab --cycles rules a")
        .exits(2)
        .says("no cycle rules");
}

#[test]
fn a_word_list_exports_with_its_idioms_and_parses_as_the_dictionary_does() {
    let desk = Desk::new().with("words", "the dog sat in front of door .");
    desk.write(
        "lexicon",
        desk.run("categorial export --dict starter --words words")
            .exits(0)
            .prints("words dog door")
            .out,
    );
    desk.run_on(
        "categorial parse --lexicon lexicon",
        "The dog sat in front of the door.",
    )
    .prints("d([],[])");
    desk.run_on("categorial parse --lexicon lexicon", "The cat sat.")
        .prints("unknown word");
    desk.run_on("categorial parse", "The old dog chased a cat.")
        .prints("d([],[])");
}

#[test]
fn a_lexicon_of_format_1_opens_and_mistakes_name_their_line() {
    let lexicon = "format 1\ncalculus ab\n\nwords Ada\n  np\t3\nwords sleeps\n  s\\np\n";
    let parse = |lexicon: &str| {
        Desk::new()
            .with("l", lexicon)
            .run_on("categorial parse --lexicon l", "Ada sleeps")
    };
    parse(lexicon)
        .exits(0)
        .prints("s\n  np  Ada\n  s\\np  sleeps");
    parse(&lexicon.replace("s\\np", "s\\(np"))
        .exits(2)
        .says("l:7:");
    parse(&lexicon.replace("format 1", "format 2"))
        .exits(2)
        .says("format 1");
}

fn translate(desk: &Desk, options: &str) -> crate::support::Ran {
    desk.run_on(
        &format!("categorial translate {options}"),
        &in_repository("corpora/sample.ptb"),
    )
    .exits(0)
}

#[test]
fn the_two_methods_give_the_categories_of_the_papers_figures() {
    let desk = Desk::new();
    let bottom_up = translate(&desk, "--paper -f tree")
        .prints("np/n  The\n    n  ferry")
        .prints("(s\\np)/(s\\np)  also");
    bottom_up
        .prints("(s\\np)/np  ate")
        .prints("harbour_master")
        .prints("((s\\np)\\(s\\np))/(s\\np)  and");
    translate(&desk, "--paper -f tree --method top-down").prints("np/np  The\n    np  ferry");
}

#[test]
fn preparation_leaves_trees_out_and_the_lexicon_parses_its_own_sentences() {
    let desk = Desk::new();
    let [all, prepared] = ["", "--paper --save-lexicon lexicon"]
        .map(|options| translate(&desk, &format!("-f json {options}")).json());
    assert_eq!(
        [
            &all["trees"],
            &all["translated"],
            &prepared["trees"],
            &prepared["left_out"]
        ],
        [7, 7, 5, 2]
    );
    desk.run_on("categorial parse --lexicon lexicon", "Ada ate the ferry")
        .prints("s\n  np  Ada");
    let tables = translate(
        &desk,
        &format!("--both --test {}", in_repository("corpora/sample.ptb")),
    );
    assert!(
        tables
            .prints("4. Coverage")
            .out
            .lines()
            .any(|row| row.starts_with("Known entry") && row.ends_with("100"))
    );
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
    assert_eq!(
        [
            &report["translated"],
            &report["malformed"],
            &report["clashes"][0]["line"]
        ],
        [2, 1, 1]
    );
}

#[test]
fn a_user_can_replace_the_rules() {
    let desk = Desk::new();
    let rules = desk.run("categorial translate --print-rules").out;
    desk.write("mine.toml", rules.replace("DT = 'np/n'", "DT = 'np/noun'"));
    translate(&desk, "-f tree --translation-rules mine.toml").prints("np/noun  The");
    desk.write("mine.toml", "[parts-of-speech]\nDT = 'np/'");
    desk.run("categorial translate x --translation-rules mine.toml")
        .exits(2)
        .says("mine.toml:2");
}
