//! `dict lookup`.

use crate::support::{Desk, assert_contains};

/// What is printed of a word, with each run of white space as one space.
fn lookup(word: &str) -> String {
    let ran = Desk::new().run_on("dict lookup --no-default-rules", word);
    let out = ran.exits(0).out;
    out.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn classes_and_frames_are_in_plain_words() {
    for (word, description) in [
        ("oven", "count noun, singular; needs a determiner"),
        ("water", "mass noun; needs no determiner"),
        ("ovens", "noun, plural; needs no determiner"),
        (
            "stir",
            "verb (base form) takes no object; an object; a particle; an object and a particle",
        ),
        ("destroys", "verb (third person singular) takes an object"),
        ("went", "verb (past) takes no object"),
        ("eaten", "verb (past participle, passive)"),
        ("told", "an object and a that-clause"),
        ("demand", "demand.v verb (base form)"),
        (
            "must",
            "auxiliary verb (singular, plural) takes a bare infinitive",
        ),
        (
            "glad",
            "adjective (before a noun, after \"be\") takes a that-clause; a to-infinitive",
        ),
        ("in", "particle of a verb"),
        ("because", "subordinating conjunction"),
        ("he", "pronoun, or a whole noun phrase (subject)"),
    ] {
        assert_contains(&lookup(word), description);
    }
}

#[test]
fn formulae_are_behind_a_flag() {
    let desk = Desk::new();
    let plain = desk.run("dict lookup oven").exits(0).out;
    assert!(!plain.contains('&'), "{plain}");
    let abridged = desk.run("dict lookup oven --formulae").exits(0).out;
    let whole = desk.run("dict lookup oven --full").exits(0).out;
    assert_contains(&abridged, "oven.n: ");
    assert_contains(&abridged, " & ");
    assert!(whole.len() > abridged.len());
}

#[test]
fn the_words_like_it_work_in_a_rule() {
    let facts = lookup("water.n-u");
    let (_, peers) = facts.split_once(" like ").unwrap();
    let (peer, _) = peers.split_once(',').unwrap();
    let rule = format!(
        "[[rule]]\nname = 'mass'\nmatch = 'w:(conscience)'\nread = {{ span = 'w', like = '{peer}' }}\n\
         parses = ['It is a matter of conscience.']"
    );
    Desk::new()
        .with("r.toml", rule)
        .run("rules test r.toml --no-default-rules")
        .exits(0);
}

#[test]
fn unknown_words_idioms_and_contractions_say_how_they_are_read() {
    for (word, description) in [
        ("blorf", "read as an unknown word"),
        ("blorf", "blorf.v verb (base form)"),
        ("1,234", "read by its shape 1,234 number"),
        ("take place", "take_place verb (base form) takes no object"),
        ("take_place", "take_place verb (base form) takes no object"),
        ("oven's", "read in pieces: oven 's"),
        ("Ovens", "ovens.n noun, plural"),
        ("articulo", "Listed only as part of an idiom In idioms"),
    ] {
        assert_contains(&lookup(word), description);
    }
}

#[test]
fn another_language_gets_link_types_and_no_english_classes() {
    let dictionary = "LEFT-WALL: W+;\nder: Ds+;\nHund.n Mann.n: Ds- & W- & Ss+;\nbellt.v: Ss-;\n";
    let ran = Desk::new()
        .with("xx/4.0.dict", dictionary)
        .run("dict lookup --dict ./xx Hund Katze")
        .exits(0)
        .prints("links to the left by D, W; to the right by S")
        .prints("like Mann.n\n")
        .prints("does not guess at unknown words");
    assert!(!ran.out.contains("count noun"));
}
