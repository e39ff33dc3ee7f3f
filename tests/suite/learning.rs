//! Learning a grammar, or new usages of English words, from text.

use crate::support::{CONSCIENCE, Desk, Ran, assert_contains, assert_sound, repository_file};
use linkbridge::{Dictionary, Parser};

const EXTRAPOSED: &str = "Sie hat den Hund gefunden, die hier schläft.";

/// A desk with the German samples, and the grammar of the annotated ones in the folder `seed`.
fn seeded() -> Desk {
    let desk = Desk::new()
        .with("seed.conllu", repository_file("corpora/sample-de.conllu"))
        .with("raw.txt", repository_file("corpora/sample-de.txt"));
    desk.run("learn --seed seed.conllu --output seed")
        .exits(0)
        .prints("Seed: 10 sentences");
    desk
}

fn complete_raw_sentences(desk: &Desk, grammar: &str) -> u64 {
    let command = format!("eval raw.txt -f json --dict {grammar}");
    let report = desk.run(&command).exits(0).json();
    report["core"]["complete"].as_u64().unwrap()
}

#[test]
fn raw_text_raises_coverage_by_either_scoring() {
    let desk = seeded();
    let before = complete_raw_sentences(&desk, "seed");
    for scoring in ["frequency", "membership"] {
        let command = format!(
            "learn --seed seed.conllu --text raw.txt --scoring {scoring} --output {scoring}"
        );
        desk.run(&command).exits(0);
        let after = complete_raw_sentences(&desk, scoring);
        assert!(after > before, "{scoring}: from {before} to {after}");
    }
}

#[test]
fn unknown_words_borrow_from_their_class_and_salad_does_not_parse() {
    let desk = seeded();
    desk.run_on(
        "parse --dict seed -f links",
        "Der Gärtner liest ein Märchen.",
    )
    .exits(0)
    .prints_line_starting("complete")
    .prints("Gärtner[?].noun")
    .prints("NSUBJ");
    let salad = "Hund ein liest die der.";
    assert_eq!(desk.status("parse --dict seed", salad), "incomplete");
}

#[test]
fn a_marked_link_really_crosses() {
    let desk = seeded();
    let grammar = Dictionary::open(desk.path("seed")).unwrap();
    let analysis = Parser::new(&grammar).unwrap().parse(EXTRAPOSED);
    let linkage = analysis.linkage().unwrap();
    assert_sound(EXTRAPOSED, linkage);
    let mut marked = Vec::new();
    for link in &linkage.links {
        if link.crossing {
            let left = linkage.words[link.left].text.as_str();
            let right = linkage.words[link.right].text.as_str();
            marked.push([left, right]);
        }
    }
    assert_eq!(marked, [["Hund", "schläft"]]);
}

#[test]
fn learning_repeats_exactly_and_continues_from_a_saved_grammar() {
    let desk = seeded();
    desk.run("learn --seed seed.conllu --text raw.txt --output one -j 1")
        .exits(0);
    desk.run("learn --from seed --text raw.txt --output two -j 3")
        .exits(0);
    assert_ne!(desk.read("one/grammar.tsv"), desk.read("seed/grammar.tsv"));
    assert_eq!(desk.read("one/grammar.tsv"), desk.read("two/grammar.tsv"));
    desk.run("learn --from one --text absent.txt --output one")
        .exits(2)
        .says("absent.txt");
    assert_eq!(desk.read("one/grammar.tsv"), desk.read("two/grammar.tsv"));
}

fn entry_of_gardener(desk: &Desk, folder: &str) -> String {
    let grammar = desk.read(&format!("{folder}/grammar.tsv"));
    let row = grammar.lines().find(|row| row.contains("\tgärtner\t"));
    row.unwrap().to_owned()
}

#[test]
fn a_second_use_reinforces_a_borrowed_disjunct() {
    let desk = seeded().with("new.txt", "Der Gärtner schläft.\n");
    desk.run("learn --from seed --text new.txt --output once")
        .exits(0)
        .prints("1 by borrowing");
    desk.run("learn --from once --text new.txt --output twice")
        .exits(0)
        .prints("1 at the threshold");
    assert_eq!(
        entry_of_gardener(&desk, "once"),
        "entry\tgärtner\tNOUN\thDET- & dNSUBJ+\t0.9\t0\t1"
    );
    assert_eq!(
        entry_of_gardener(&desk, "twice"),
        "entry\tgärtner\tNOUN\thDET- & dNSUBJ+\t0.92\t0\t2"
    );
}

/// A CoNLL-U block with tags and no tree, from words like `das/DET`.
fn tagged(words: &str) -> String {
    let mut block = String::new();
    for (index, word) in words.split(' ').enumerate() {
        let id = index + 1;
        let (form, tag) = word.split_once('/').unwrap();
        block += &format!("{id}\t{form}\t_\t{tag}\t_\t_\t_\t_\t_\t_\n");
    }
    block + "\n"
}

#[test]
fn the_tagger_learns_from_context_and_input_tags_can_replace_it() {
    let data = [
        tagged("das/DET Essen/NOUN").repeat(12),
        tagged("wir/PRON Essen/VERB").repeat(8),
    ]
    .concat();
    let desk = seeded()
        .with("tags.conllu", data)
        .with("odd.conllu", tagged("Wir/PRON Qux/VERB ./PUNCT"));
    desk.run("learn --seed seed.conllu --tagger-data tags.conllu --test tags.conllu --output out")
        .exits(0)
        .prints("accuracy: 100%");
    desk.run("learn --from seed --text odd.conllu --input-tags --output out")
        .exits(0);
    assert_contains(&desk.read("out/grammar.tsv"), "entry\tqux\tVERB");
}

fn parse_with_grammar(grammar: &str) -> Ran {
    let desk = Desk::new().with("g/grammar.tsv", grammar);
    desk.run_on("parse --dict g", "es schneit")
}

#[test]
fn a_grammar_of_format_1_opens_and_a_damaged_one_is_refused() {
    let grammar = "format\t1\nscoring\tmembership\nthreshold\t0.3\nentry\tes\tPRON\tdNSUBJ+\t1\t1\t0\n\
        entry\tregnet\tVERB\t{hNSUBJ-} & dROOT-\t0.8\t0\t2\nlength\tROOT\t1\t1\ntag\tes\tPRON\nending\tsmall \tNOUN\n\
        change\tNOUN\tVERB\ttag-1\t=PRON\t=\nend\n";
    parse_with_grammar(grammar)
        .exits(0)
        .prints_line_starting("complete: cost 0.30");
    parse_with_grammar(&grammar.replace("end\n", ""))
        .exits(2)
        .says("cut short");
    parse_with_grammar(&grammar.replace("0.8", "8"))
        .exits(2)
        .says("grammar.tsv:5");
    parse_with_grammar(&grammar.replace("format\t1", "format\t2"))
        .exits(2)
        .says("format 1");
}

#[test]
fn english_usages_become_a_tiny_dictionary_above_a_threshold() {
    let desk = Desk::new().with("a.txt", CONSCIENCE);
    for (threshold, via) in [("1", "core"), ("0.5", "rules")] {
        let learn = format!("learn --dict en --text a.txt --output mine --threshold {threshold}");
        desk.run(&learn).exits(0);
        let parse = "parse -f jsonl --no-default-rules --rules mine";
        let ran = desk.run_on(parse, "It is a question of conscience.");
        assert_eq!(ran.exits(0).field("via"), [via], "{threshold}");
    }
    desk.run("rules test --no-default-rules mine")
        .exits(0)
        .prints("examples pass. Rules: 1.");
}

#[test]
fn a_function_word_does_not_borrow_from_a_number() {
    let corpus =
        "It is a matter of conscience.\nRumours have surfaced of a second bid.\nWe saw 75 cats.\n";
    let desk = Desk::new().with("a.txt", corpus);
    desk.run("learn --dict en --text a.txt --output mine")
        .exits(0)
        .prints("Words and phrases: 0.");
}
