//! Dictionaries in the notation of older releases, and the bundled rules with a dictionary that lacks much.

use crate::support::{Desk, ENGLISH};
use linkbridge::{Dictionary, Parser, RuleSet};

const OLD_HEAD: &str = "<dictionary-version-number>: V5v8v1+; <dictionary-locale>: EN4us+;";
const TINY_ENGLISH: &str = "LEFT-WALL: W+; it: W- & S+; works: S-; UNKNOWN-WORD.v: S-;";

#[test]
fn the_version_and_the_locale_are_read_from_connectors() {
    let dictionary = Dictionary::from_text(OLD_HEAD).unwrap();
    assert_eq!(dictionary.version(), Some("5.8.1"));
    assert_eq!(dictionary.language(), "en");

    let desk = Desk::new().with("ar/4.0.dict", "<dictionary-locale>: C+;");
    assert_eq!(Dictionary::open(desk.path("ar")).unwrap().language(), "ar");

    let both = format!("#define dictionary-locale de_DE.UTF-8; {OLD_HEAD}");
    assert_eq!(Dictionary::from_text(&both).unwrap().language(), "de");
}

fn last_entry(entries: &str, sentence: &str) -> String {
    let dictionary = Dictionary::from_text(entries).unwrap();
    let builder = Parser::builder(&dictionary).rules(RuleSet::empty());
    let analysis = builder.build().unwrap().parse(sentence);
    assert!(analysis.is_complete(), "{analysis:?}");
    let words = &analysis.linkage().unwrap().words;
    words.last().unwrap().entry.clone()
}

#[test]
fn the_unknown_word_may_lack_its_brackets() {
    assert_eq!(last_entry(TINY_ENGLISH, "it glorps"), "glorps[?].v");
    let both = format!("{TINY_ENGLISH} <UNKNOWN-WORD>.new: [S-];");
    assert_eq!(last_entry(&both, "it glorps"), "glorps[?].new");
}

/// The folder's name is no language, so the bundled rules apply only if the locale is read.
fn with_tiny_english(head: &str) -> Desk {
    Desk::new()
        .with("old/4.0.dict", format!("{head} {TINY_ENGLISH}"))
        .with("a.txt", "it works\n")
}

#[test]
fn rules_that_need_missing_words_are_skipped_with_one_notice() {
    let desk = with_tiny_english(OLD_HEAD);
    for command in ["parse -i a.txt", "eval a.txt", "rules list"] {
        let ran = desk.run(&format!("{command} --dict old")).exits(0);
        let notices = ran.err.matches("skipping the bundled rules");
        assert_eq!(notices.count(), 1, "{ran:#?}");
    }
    let listed = desk.run("rules list --dict old").exits(0).out;
    // The first is `like` two nouns, whereas the second needs no word.
    assert!(!listed.contains("noun-with-clause"), "{listed}");
    assert!(listed.contains("consonant-sound"), "{listed}");

    let without_rules = desk.run("parse -i a.txt --dict old --no-rules");
    assert_eq!(without_rules.exits(0).err, "");
}

#[test]
fn a_past_verb_is_known_without_its_subscript() {
    let desk = with_tiny_english(&format!("{OLD_HEAD} wore.v: S-; wears.v: Ss-;"));
    desk.run("dict lookup wore --dict old")
        .exits(0)
        .prints("<past-verb>");
    assert!(
        !desk
            .run("dict lookup wears --dict old")
            .exits(0)
            .out
            .contains("<past-verb>")
    );
}

#[test]
fn todays_english_supports_every_rule() {
    let ran = Desk::new().run("rules list").exits(0);
    assert_eq!(ran.err, "", "{}", *ENGLISH);
    ran.prints("noun-with-clause");
}

#[test]
fn a_skipped_rule_may_still_be_disabled() {
    let desk = with_tiny_english(OLD_HEAD).with("r.toml", "disable = ['noun-with-clause']");
    let status = desk.status("parse --dict old --rules r.toml", "it works");
    assert_eq!(status, "complete");
}

#[test]
fn bundled_examples_are_skipped_only_for_an_older_dictionary() {
    with_tiny_english(OLD_HEAD)
        .run("rules test --dict old")
        .exits(0)
        .prints_line_starting("Examples skipped")
        .prints("consonant-sound");
    with_tiny_english(&OLD_HEAD.replace("V5v8v1", "V5v11v0"))
        .run("rules test --dict old")
        .exits(1)
        .prints("consonant-sound: missed");
}

#[test]
fn a_bundled_rule_that_accepts_too_much_fails_with_an_older_dictionary_too() {
    // The rule gives `a` the connector `Ds+`, and its example "Choose a username the." must be rejected.
    let entries = r#"LEFT-WALL: W+; choose: W- & O+; a: X+; username: Ds- & O- & T+; the.: T-;"#;
    Desk::new()
        .with("old/4.0.dict", format!("{OLD_HEAD} {entries}"))
        .run("rules test --dict old --rank cost")
        .exits(1)
        .prints("consonant-sound: wrongly accepted");
}

#[test]
fn a_users_rule_is_never_skipped() {
    let rule = |like: &str| {
        format!(
            "[[rule]]\nname = 'r'\nmatch = 'w:(it)'\nread = {{ span = 'w', like = '{like}' }}\nparses = ['works works']"
        )
    };
    let desk = with_tiny_english(OLD_HEAD)
        .with("absent.toml", rule("decision"))
        .with("missing.toml", rule("works"));
    desk.run("parse --dict old --rules absent.toml -i a.txt")
        .exits(2)
        .says("does not list `decision`");
    desk.run("rules test --dict old missing.toml")
        .exits(1)
        .prints("r: missed");
}
