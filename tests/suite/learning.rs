use crate::support::{Desk, assert_sound, in_repository};
use linkbridge::{Dictionary, Parser};

const EXTRAPOSED: &str = "Sie hat den Hund gefunden, die hier schläft.";

fn seeded() -> Desk {
    let sample =
        |name: &str| std::fs::read(in_repository(&format!("corpora/sample-de.{name}"))).unwrap();
    let desk = Desk::new()
        .with("seed.conllu", sample("conllu"))
        .with("raw.txt", sample("txt"));
    desk.run("learn --seed seed.conllu --output seed")
        .exits(0)
        .prints("Seed: 10 sentences");
    desk
}

#[test]
fn raw_text_raises_coverage_by_either_scoring() {
    let desk = seeded();
    let complete = |folder: &str| {
        desk.run(&format!("eval raw.txt -f json --dict {folder}"))
            .json()["core"]["complete"]
            .as_u64()
    };
    for scoring in ["frequency", "membership"] {
        desk.run(&format!(
            "learn --seed seed.conllu --text raw.txt --scoring {scoring} --output {scoring}"
        ))
        .exits(0);
        assert!(complete(scoring) > complete("seed"), "{scoring}");
    }
}

#[test]
fn unknown_words_borrow_from_their_class_and_salad_does_not_parse() {
    let desk = seeded();
    desk.run_on(
        "parse --dict seed -f links",
        "Der Gärtner liest ein Märchen.",
    )
    .prints("complete")
    .prints("Gärtner[?].noun")
    .prints("NSUBJ");
    assert_eq!(
        desk.run_on("parse --dict seed -f jsonl", "Hund ein liest die der.")
            .field("status"),
        ["incomplete"]
    );
}

#[test]
fn a_marked_link_really_crosses() {
    let desk = seeded();
    let analysis = Parser::new(&Dictionary::open(desk.path("seed")).unwrap())
        .unwrap()
        .parse(EXTRAPOSED);
    let linkage = analysis.linkage().unwrap();
    assert_sound(EXTRAPOSED, linkage);
    let crossing = linkage.links.iter().filter(|link| link.crossing);
    let ends: Vec<_> = crossing
        .map(|link| [link.left, link.right].map(|word| linkage.words[word].text.as_str()))
        .collect();
    assert_eq!(ends, [["Hund", "schläft"]]);
}

#[test]
fn learning_repeats_exactly_and_continues_from_a_saved_grammar() {
    let desk = seeded();
    desk.run("learn --seed seed.conllu --text raw.txt --output one -j 1")
        .exits(0);
    desk.run("learn --from seed --text raw.txt --output two -j 3")
        .exits(0);
    assert_eq!(desk.read("one/grammar.tsv"), desk.read("two/grammar.tsv"));
    desk.run("learn --from one --text absent.txt --output one")
        .exits(2);
    assert_eq!(desk.read("one/grammar.tsv"), desk.read("two/grammar.tsv"));
}

#[test]
fn a_second_use_reinforces_a_borrowed_disjunct() {
    let desk = seeded().with("new.txt", "Der Gärtner schläft.\n");
    let row = |folder: &str| {
        desk.read(&format!("{folder}/grammar.tsv"))
            .lines()
            .find(|row| row.contains("\tgärtner\t"))
            .unwrap()
            .to_owned()
    };
    desk.run("learn --from seed --text new.txt --output once")
        .exits(0)
        .prints("1 by borrowing");
    desk.run("learn --from once --text new.txt --output twice")
        .exits(0)
        .prints("1 at the threshold");
    assert_eq!(
        row("once"),
        "entry\tgärtner\tNOUN\thDET- & dNSUBJ+\t0.9\t0\t1"
    );
    assert_eq!(
        row("twice"),
        "entry\tgärtner\tNOUN\thDET- & dNSUBJ+\t0.92\t0\t2"
    );
}

#[test]
fn the_tagger_learns_from_context_and_input_tags_can_replace_it() {
    let tagged = |words: &str| {
        let rows = words
            .split(' ')
            .zip(1..)
            .map(|(word, id)| format!("{id}\t{}\t_\t_\t_\t_\t_\t_\n", word.replace('/', "\t_\t")));
        rows.collect::<String>() + "\n"
    };
    let data = [
        tagged("das/DET Essen/NOUN").repeat(12),
        tagged("wir/PRON Essen/VERB").repeat(8),
    ]
    .concat();
    let desk = seeded()
        .with("tags.conllu", data)
        .with("odd.conllu", tagged("Wir/PRON Qux/VERB ./PUNCT"));
    desk.run("learn --seed seed.conllu --tagger-data tags.conllu --test tags.conllu --output out")
        .prints("accuracy: 100%");
    desk.run("learn --from seed --text odd.conllu --input-tags --output out")
        .exits(0);
    assert!(desk.read("out/grammar.tsv").contains("entry\tqux\tVERB"));
}

#[test]
fn a_grammar_of_format_1_opens_and_a_damaged_one_is_refused() {
    let grammar = "format\t1\nscoring\tmembership\nthreshold\t0.3\nentry\tes\tPRON\tdNSUBJ+\t1\t1\t0\n\
        entry\tregnet\tVERB\t{hNSUBJ-} & dROOT-\t0.8\t0\t2\nlength\tROOT\t1\t1\ntag\tes\tPRON\nending\tsmall \tNOUN\n\
        change\tNOUN\tVERB\ttag-1\t=PRON\t=\nend\n";
    let parse = |grammar: &str| {
        Desk::new()
            .with("g/grammar.tsv", grammar)
            .run_on("parse --dict g", "es schneit")
    };
    parse(grammar).exits(0).prints("complete: cost 0.30");
    parse(&grammar.replace("end\n", ""))
        .exits(2)
        .says("cut short");
    parse(&grammar.replace("0.8", "8"))
        .exits(2)
        .says("grammar.tsv:5");
    parse(&grammar.replace("format\t1", "format\t2"))
        .exits(2)
        .says("format 1");
}

#[test]
fn english_usages_become_a_tiny_dictionary_above_a_threshold() {
    let desk = Desk::new().with("a.txt", crate::evaluation::CONSCIENCE);
    let via = |threshold: &str| {
        desk.run(&format!(
            "learn --dict en --text a.txt --output mine --threshold {threshold}"
        ))
        .exits(0);
        desk.run_on(
            "parse -f jsonl --no-default-rules --rules mine",
            "It is a question of conscience.",
        )
        .field("via")
    };
    assert_eq!([via("1"), via("0.5")], [["core"], ["rules"]]);
    desk.run("rules test --no-default-rules mine").exits(0);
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
