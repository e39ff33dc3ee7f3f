//! Each error says what kind it is.

use linkbridge::{Dictionary, ErrorKind, Parser, ParserBuilder, RuleSet};

fn builder() -> ParserBuilder {
    Parser::builder(&Dictionary::starter())
}

fn kind_of_refusal(builder: ParserBuilder) -> ErrorKind {
    builder.build().unwrap_err().kind()
}

#[test]
fn a_path_that_cannot_be_read_is_an_io_error() {
    let folder = tempfile::tempdir().unwrap();
    let missing = folder.path().join("missing");

    let error = Dictionary::open(&missing).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);

    let error = RuleSet::empty().with_path(&missing).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}

#[test]
fn a_malformed_or_missing_dictionary_is_a_dictionary_error() {
    let error = Dictionary::from_text("cat: (S+ or O-;").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Dictionary);

    let empty = tempfile::tempdir().unwrap();
    let error = Dictionary::open(empty.path()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Dictionary);
}

#[test]
fn a_mistake_in_a_rule_file_or_a_tiny_dictionary_is_a_rules_error() {
    let rules = RuleSet::empty().with_rules("broken.toml", "[[rule]\n");
    assert_eq!(kind_of_refusal(builder().rules(rules)), ErrorKind::Rules);

    let rules = RuleSet::empty().with_entries("broken", "cat: (S+ or O-;");
    assert_eq!(kind_of_refusal(builder().rules(rules)), ErrorKind::Rules);
}

#[test]
fn an_option_that_cannot_be_used_is_a_setting_error() {
    assert_eq!(kind_of_refusal(builder().budget(0.0)), ErrorKind::Setting);

    let unknown_dialect = builder().dialect("no-such-dialect");
    assert_eq!(kind_of_refusal(unknown_dialect), ErrorKind::Setting);

    let error = Dictionary::find_or_install("../no language", |_| ()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Setting);
}
