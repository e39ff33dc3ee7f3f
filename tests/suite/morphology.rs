//! Stems, suffixes and prefixes, on toy dictionaries.

use crate::support::{Desk, assert_has_link};
use linkbridge::{Analysis, Dictionary, Parser};

/// As in Russian and German: the suffixes are the entries that start with `=`, and a stem's subscript is `.=`.
const INFLECTING: &str = r#""=": INFIXMARK+; ".=": STEMSUBSCR+;"#;
/// Verb stems take the `LLV` suffixes, and noun stems the `LLN` ones. The entry `=` is the empty suffix.
const STEMS: &str = "
    ich: Sa+;
    er: Sb+;
    geh.= hör.=: LLV+;
    =e: LLV- & Sa- & {O+};
    =t: LLV- & Sb- & {O+};
    hund.=: LLN+;
    =en: LLN- & O-;
    =.n: LLN- & O-;
    lauf.v: LLV+;
";

fn parse(affixes: &str, entries: &str, sentence: &str) -> Analysis {
    let desk = Desk::new()
        .with("toy/4.0.affix", affixes)
        .with("toy/4.0.dict", entries);
    let dictionary = Dictionary::open(desk.path("toy")).unwrap();
    Parser::new(&dictionary).unwrap().parse(sentence)
}

/// The entries of a complete linkage.
#[track_caller]
fn entries(analysis: &Analysis) -> Vec<&str> {
    assert!(analysis.is_complete(), "{analysis:?}");
    let words = &analysis.linkage().unwrap().words;
    words.iter().map(|word| word.entry.as_str()).collect()
}

#[test]
fn a_word_is_cut_into_a_stem_and_a_suffix() {
    let analysis = parse(INFLECTING, STEMS, "ich höre hunden");
    assert_eq!(entries(&analysis), ["ich", "hör.=", "=e", "hund.=", "=en"]);
    for link in ["ich Sa e", "hör LLV e", "e O en", "hund LLN en"] {
        assert_has_link(&analysis, link);
    }
    // Offsets count characters, so the ö is one.
    let suffix = &analysis.linkage().unwrap().words[2];
    assert_eq!(suffix.start..suffix.end, 7..8);
}

#[test]
fn the_suffix_decides_what_a_word_agrees_with() {
    assert!(parse(INFLECTING, STEMS, "er geht").is_complete());
    assert!(!parse(INFLECTING, STEMS, "er gehe").is_complete());
}

#[test]
fn a_stem_takes_only_the_suffixes_that_it_can_link_to() {
    assert!(parse(INFLECTING, STEMS, "er hört hunden").is_complete());
    assert!(!parse(INFLECTING, STEMS, "er hört gehen").is_complete());
    assert!(!parse(INFLECTING, STEMS, "er hundt").is_complete());
}

#[test]
fn a_suffix_may_be_empty() {
    let analysis = parse(INFLECTING, STEMS, "er hört hund");
    assert_eq!(entries(&analysis), ["er", "hör.=", "=t", "hund.=", "=.n"]);
}

#[test]
fn an_entry_without_the_stem_subscript_is_no_stem() {
    let analysis = parse(INFLECTING, STEMS, "er lauft");
    assert!(analysis.reason().unwrap().contains("unknown word: `lauft`"));
}

#[test]
fn every_cut_competes_with_the_whole_word() {
    let dictionary =
        "a: A+; b: B+; c: C+; ge.= geh.=: LL+; =ht: LL- & A-; =t: LL- & B-; geht.w: C-;";
    for (sentence, expected) in [
        ("a geht", "a ge.= =ht"),
        ("b geht", "b geh.= =t"),
        ("c geht", "c geht.w"),
    ] {
        let analysis = parse(INFLECTING, dictionary, sentence);
        assert_eq!(entries(&analysis).join(" "), expected);
    }
}

#[test]
fn a_listed_suffix_is_a_word_of_its_own_as_in_english() {
    let analysis = parse("'ll: SUF+;", "we: S+; 'll: S- & I+; go: I-;", "we'll go");
    assert_eq!(entries(&analysis), ["we", "'ll", "go"]);
    let suffix = &analysis.linkage().unwrap().words[1];
    assert_eq!(suffix.start..suffix.end, 2..5);
}

#[test]
fn a_listed_prefix_is_cut_from_a_listed_word() {
    let dictionary = "l': D+; eau: D- & S+; coule: S-;";
    let analysis = parse("l': PRE+;", dictionary, "l'eau coule");
    assert_eq!(entries(&analysis), ["l'", "eau", "coule"]);
    assert!(!parse("", dictionary, "l'eau coule").is_complete());
}

#[test]
fn prefixes_stack_as_in_hebrew() {
    let affixes = r#""=": INFIXMARK+; u ba: MPRE+;"#;
    let dictionary = "go: C+ or P+; u=: C- & P+; ba=: P- & J+; yit: J-;";
    assert!(parse(affixes, dictionary, "go bayit").is_complete());
    assert!(parse(affixes, dictionary, "go ubayit").is_complete());
    assert!(!parse(affixes, dictionary, "go bauyit").is_complete());
}
