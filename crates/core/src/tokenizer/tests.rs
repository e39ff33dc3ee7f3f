//! The tokenizer as a whole, on toy dictionaries.

use super::{TokenId, TokenKind, WordGraph, tokenize};
use crate::dictionary::Dictionary;
use crate::dictionary::grammar::{Grammar, GrammarOptions};
use crate::failure::Failure;

fn grammar(entries: &str, affixes: &str) -> Grammar {
    let regexes = "NUMBER: /^[0-9]+$/\nNAME: /^[[:upper:]][[:lower:]]+$/";
    let files = [
        ("4.0.dict", entries),
        ("4.0.affix", affixes),
        ("4.0.regex", regexes),
    ];
    let dictionary = Dictionary::of_files(&files).unwrap();
    let expressions = dictionary.compiled().expressions.clone();
    Grammar::new(&dictionary, expressions, &GrammarOptions::default()).unwrap()
}

fn english() -> Grammar {
    grammar(
        r#"cat the in front Mr. 's ft km "." "," "(" ")" -- ! NUMBER NAME <UNKNOWN-WORD>: A+;
           in_front.p: B+;
           """: ZZZ-;"#,
        r#""(": LPUNC+; ")" "." "," !: RPUNC+; --: MPUNC+; ft km: UNITS+; 's: SUF+;"#,
    )
}

/// Every path of the graph, as its tokens with spaces between, in alphabetical order.
fn paths(text: &str, grammar: &Grammar) -> Vec<String> {
    let graph = tokenize(text, grammar).unwrap();
    let mut paths = Vec::new();
    add_paths(&graph, TokenId::FIRST, "", &mut paths);
    paths.sort();
    paths
}

fn add_paths(graph: &WordGraph, from: TokenId, before: &str, paths: &mut Vec<String>) {
    let token = &graph.tokens[from];
    let path = format!("{before} {}", token.text);
    if token.next.is_empty() {
        paths.push(path.trim().into());
    }
    for &next in &token.next {
        add_paths(graph, next, &path, paths);
    }
}

#[test]
fn punctuation_and_units_come_off() {
    let english = english();
    assert_eq!(paths("(cat),", &english), ["( cat ) ,"]);
    assert_eq!(paths("cat--the", &english), ["cat -- the"]);
    assert_eq!(paths("10km.", &english), ["10 km ."]);
    assert_eq!(paths("loft", &english), ["loft"]);
    assert_eq!(paths("Mr.", &english), ["Mr .", "Mr."]);
}

#[test]
fn a_word_that_sheds_nine_marks_stays_whole() {
    let english = english();
    assert_eq!(paths("cat!!!!!!!!", &english), ["cat ! ! ! ! ! ! ! !"]);
    assert_eq!(paths("cat!!!!!!!!!", &english), ["cat!!!!!!!!!"]);
}

#[test]
fn a_capital_is_dropped_only_where_its_position_explains_it() {
    assert_eq!(paths("The Cat. Cat", &english()), ["the Cat . cat"]);
}

#[test]
fn a_contraction_needs_a_known_stem() {
    assert_eq!(
        paths("cat's Zed's blorf's", &english()),
        ["cat 's Zed 's blorf's"]
    );
}

#[test]
fn every_stem_and_ending_is_an_alternative() {
    let inflected = grammar(
        "alt.= alte.= =e = alten: A+;",
        r#""=": INFIXMARK+; ".=": STEMSUBSCR+;"#,
    );
    // A stem counts as listed, so a word that is spelt like one also stays whole.
    assert_eq!(paths("alte", &inflected), ["alt =e", "alte", "alte ="]);
    assert_eq!(paths("alten", &inflected), ["alten"]);
}

#[test]
fn stacked_prefixes_come_off_once_each() {
    let stacking = grammar(
        "ו= ב= ה= בית ורד <UNKNOWN-WORD>: A+;",
        r#""=": INFIXMARK+; ו ב ה: MPRE+;"#,
    );
    assert_eq!(paths("ובבית", &stacking), ["ו= ב= בית"]);
    assert_eq!(paths("הוורד", &stacking), ["ה= ורד"]);
    assert_eq!(paths("הורד", &stacking), ["הורד"]);
    assert_eq!(paths("ההבית", &stacking), ["ההבית"]);
}

#[test]
fn the_words_of_an_idiom_are_chained_in_order() {
    let graph = tokenize("front in the front", &english()).unwrap();
    let [_, too_early, first, _, last, _] = &graph.tokens[..] else {
        panic!("expected four words: {graph:?}");
    };
    assert_eq!(too_early.readings.len(), 1);
    let [_, chain] = first.readings[1].inner;
    assert!(chain.is_some());
    assert_eq!(first.readings[1].expression, None);
    assert_eq!(last.readings[1].inner, [chain, None]);
    assert_eq!(last.readings[1].entry, "front.p");
}

#[test]
fn the_word_before_a_stray_quote_may_hold_it() {
    let english = english();
    let graph = tokenize("the cat \"", &english).unwrap();
    let stray = english.dictionary.compiled().stray_connector;
    assert!(stray.is_some());
    assert_eq!(graph.tokens[1].readings.len(), 1);
    assert_eq!(graph.tokens[2].readings[1].inner, [None, stray]);
}

#[test]
fn sentences_that_cannot_be_read_are_refused() {
    let strict = grammar("cat: A+;", "");
    assert_eq!(
        tokenize(" \u{200B}", &strict).unwrap_err(),
        Failure::empty()
    );
    assert_eq!(
        tokenize("dog", &strict).unwrap_err(),
        Failure::unknown_word("dog")
    );
}

#[test]
fn every_path_spells_the_whole_text() {
    let english = english();
    let parts = [
        "cat", "The", "'s", "10", "km", "(", ")", ".", "--", "é", " ", " ",
    ];
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..300 {
        let mut text = String::from("cat ");
        for _ in 0..random.usize(1..7) {
            text += parts[random.usize(..parts.len())];
        }
        for path in paths(&text, &english) {
            assert_eq!(letters_of(&path), letters_of(&text));
        }
        for token in tokenize(&text, &english).unwrap().tokens {
            if token.kind != TokenKind::Boundary {
                assert_eq!(letters_of(&token.text), letters_of(&text[token.span]));
            }
        }
    }
}

fn letters_of(text: &str) -> String {
    text.replace(' ', "").to_lowercase()
}
