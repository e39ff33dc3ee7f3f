//! The core parser: its tokenizer, its ranking and its options.

use crate::support::{CORE, Desk, ENGLISH, assert_has_link, count, in_repository};
use linkbridge::{Dictionary, Parser, ParserBuilder, RuleSet, Status};

fn toy(entries: &str) -> ParserBuilder {
    Parser::builder(&Dictionary::from_text(entries).unwrap())
}

fn entries(sentence: &str) -> String {
    let analysis = CORE.parse(sentence);
    let mut entries = Vec::new();
    for word in &analysis.linkage().unwrap().words {
        if !word.is_wall() {
            entries.push(word.entry.as_str());
        }
    }
    entries.join(" ")
}

#[test]
fn the_tokenizer_handles_capitals_clitics_units_and_unknown_words() {
    assert_eq!(entries("The cat eats."), "the cat.n eats.v .");
    assert_eq!(entries("She's here."), "she 's.v here .");
    assert_eq!(entries("The snarf eats."), "the snarf[?].n eats.v .");
    assert_eq!(entries("It costs $7."), "it costs.v $ 7 .");
    assert!(entries("We met Qwilliam.").contains("Qwilliam[!<CAPITALIZED-WORDS>]"));
}

#[test]
fn a_word_that_cannot_link_is_a_null() {
    let analysis = CORE.parse("The the horse eats.");
    assert_eq!(analysis.status(), Status::Incomplete);
    assert_eq!(analysis.linkage().unwrap().null_count, 1);
}

#[test]
fn constraints_refuse_what_links_alone_allow() {
    let sentence = "The meeting is who we should ask.";
    let lax = Parser::builder(&ENGLISH)
        .rules(RuleSet::empty())
        .constraints(false)
        .build()
        .unwrap();
    assert!(lax.parse(sentence).is_complete());
    assert!(!CORE.parse(sentence).is_complete());
}

#[test]
fn linkages_come_best_first_and_lazily() {
    let sentence = "We saw the man with the dog in the park on the hill by the lake near the town in the north.";
    assert!(CORE.parse(sentence).linkage_count() > 1000);
    let ranks: Vec<_> = CORE
        .linkages(sentence)
        .take(50)
        .map(|linkage| (linkage.cost, linkage.length))
        .collect();
    assert_eq!(ranks.len(), 50);
    assert!(ranks.is_sorted(), "{ranks:?}");
    let record = Desk::new()
        .run_on("parse -f jsonl -n 3", sentence)
        .exits(0)
        .json();
    assert_eq!(count(&record["alternatives"]), 2);
}

/// The best linkage's null links, if there is a linkage.
fn nulls(builder: ParserBuilder, text: &str) -> Option<usize> {
    let analysis = builder.build().unwrap().parse(text);
    Some(analysis.linkage()?.null_count)
}

#[test]
fn options_change_what_links() {
    let pairs = "a: A+; b: A-; c: [[[[A-]]]]; w: (W+ or W-); UNLIMITED-CONNECTORS: Z+;";
    assert_eq!(nulls(toy(pairs), "a b a b"), Some(2));
    assert_eq!(nulls(toy(pairs).islands(true), "a b a b"), Some(1));
    assert_eq!(nulls(toy(pairs).null_links(false), "a b a b"), None);
    assert_eq!(nulls(toy(pairs), "a c"), Some(1));
    assert_eq!(nulls(toy(pairs).cost_cut_off(5.0), "a c"), Some(0));
    let long = "a: L+; m: M+; b: @M- & L-; UNLIMITED-CONNECTORS: M+;";
    assert_eq!(nulls(toy(long).null_links(false), "a m m b"), Some(0));
    assert_eq!(
        nulls(toy(long).null_links(false).short_length(2), "a m m b"),
        None
    );
}

#[test]
fn a_dialect_makes_its_disjuncts_cheap() {
    let desk = Desk::new()
        .with("toy/4.0.dict", "a: A+; b: [A-]loose;")
        .with(
            "toy/4.0.dialect",
            "[default]\nloose: 4\n[casual]\nloose: 0.5\n",
        );
    assert_eq!(desk.status("parse --dict toy", "a b"), "incomplete");
    let casual = desk.run_on("parse -f jsonl --dict toy --dialect casual", "a b");
    assert_eq!(casual.exits(0).json()["cost"], 0.5);
}

#[test]
fn idioms_link_as_one_word() {
    let parser = Parser::builder(&Dictionary::starter())
        .rules(RuleSet::empty())
        .build()
        .unwrap();
    let analysis = parser.parse("The dog sat in front of the door.");
    assert!(analysis.is_complete());
    assert_has_link(&analysis, "in _I front");
}

#[test]
fn threads_change_nothing() {
    let desk = Desk::new();
    let sample = in_repository("corpora/sample.txt");
    let one_thread = desk.run_on("parse -f jsonl -j 1 -i", &sample).exits(0).out;
    let three_threads = desk.run_on("parse -f jsonl -j 3 -i", &sample).exits(0).out;
    assert_eq!(one_thread.lines().count(), 40);
    assert_eq!(one_thread, three_threads);
}

/// The entries of the best linkage, which must be complete, with the dictionary in the desk's folder `toy`.
fn toy_entries(desk: &Desk, sentence: &str) -> String {
    let ran = desk.run_on("parse -f jsonl --dict toy --", sentence);
    let record = ran.exits(0).json();
    assert_eq!(record["status"], "complete", "{record}");
    let mut entries = Vec::new();
    for word in record["words"].as_array().unwrap() {
        entries.push(word["entry"].as_str().unwrap());
    }
    entries.join(" ")
}

fn with_chained_suffixes(locale: &str) -> Desk {
    let entries = format!(
        "#define dictionary-locale {locale};
         ev.= ip.= ırk.=: P+; =ler.=: P- & (M+ or C+); =im.=: M- & C+; =de.c: C-; =.=: P- & P+;"
    );
    let affixes = "lerimde lerde imde de: SUF+; =: INFIXMARK+; .=: STEMSUBSCR+;";
    Desk::new()
        .with("toy/4.0.dict", entries)
        .with("toy/4.0.affix", affixes)
}

#[test]
fn a_suffix_of_the_affix_file_is_cut_into_the_suffixes_that_make_it() {
    let desk = with_chained_suffixes("C");
    assert_eq!(toy_entries(&desk, "evlerde"), "ev.= =ler.= =de.c");
    assert_eq!(toy_entries(&desk, "Evlerimde"), "ev.= =ler.= =im.= =de.c");

    let ran = desk.run_on("parse -f jsonl --dict toy", "ırklerimde");
    let record = ran.exits(0).json();
    let words = record["words"].as_array().unwrap();
    let texts: Vec<_> = words.iter().map(|word| &word["text"]).collect();
    assert_eq!(texts, ["ırk", "ler", "im", "de"]);
}

#[test]
fn turkish_capitals_keep_their_dots_or_their_lack_of_them() {
    let turkish = with_chained_suffixes("tr_TR.UTF-8");
    assert_eq!(toy_entries(&turkish, "İplerde"), "ip.= =ler.= =de.c");
    assert_eq!(toy_entries(&turkish, "Irklerde"), "ırk.= =ler.= =de.c");
    let other = with_chained_suffixes("en_US.UTF-8");
    assert_eq!(toy_entries(&other, "Iplerde"), "ip.= =ler.= =de.c");
}

#[test]
fn a_mark_that_is_not_listed_takes_its_regex_class_at_either_edge_or_alone() {
    let desk = Desk::new()
        .with("toy/4.0.dict", "WORD MARK: {A-} & {A+};")
        .with("toy/4.0.regex", "MARK: /^[.…]+$/\nWORD: /^[a-z]+$/")
        .with("toy/4.0.affix", "....x: LPUNC+; ….y: RPUNC+;");
    assert_eq!(toy_entries(&desk, "...and"), "...[!MARK] and[!WORD]");
    assert_eq!(toy_entries(&desk, "... and"), "...[!MARK] and[!WORD]");
    assert_eq!(toy_entries(&desk, "and…"), "and[!WORD] …[!MARK]");
}
