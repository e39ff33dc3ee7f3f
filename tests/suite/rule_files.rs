//! How rule files are read: the forms that they may take, and the errors in them.

use linkbridge::{Dictionary, Error, Parser, RuleSet};

const ACTION: &str = "split = { span = 'w', links = 'CO+' }";

/// A rule whose `keys` start on line 4.
fn rule(keys: &str) -> String {
    format!("[[rule]]\nname = 'cough'\nmatch = '^ w:(pardon me ,?)'\n{keys}\n")
}

fn build(rules: RuleSet) -> Result<Parser, Error> {
    Parser::builder(&Dictionary::starter()).rules(rules).build()
}

fn load(toml: &str) -> Result<Parser, Error> {
    build(RuleSet::empty().with_rules("test.toml", toml))
}

fn errors(toml: &str) -> Vec<Error> {
    load(toml).unwrap_err().each()
}

/// Checks that one error has this cause and hint, and underlines the text `marked`.
#[track_caller]
fn assert_error(toml: &str, marked: &str, cause: &str, hint: &str) {
    let errors = errors(toml);
    let Some(error) = errors.iter().find(|error| error.cause() == cause) else {
        panic!("no `{cause}` in {errors:?}");
    };
    assert_eq!(&toml[error.span().unwrap()], marked);
    assert_eq!(error.hint().unwrap_or(""), hint);
}

#[test]
fn one_value_and_a_list_of_one_mean_the_same() {
    let single = "format = 1.0
        lists.coughs = 'pardon me'
        [rule]
        name = 'cough'
        tags = 'polite'
        match = '^ w:(@coughs ,)'
        unless = 'never'
        cost = 2
        split = { span = 'w', links = 'CO+' }
        parses = { text = 'Pardon me, the train left.', links = 'me CO train' }";
    let listed = "format = 1
        lists.coughs = ['pardon me']
        [[rule]]
        name = 'cough'
        tags = ['polite']
        match = ['^ w:(@coughs ,)']
        unless = ['never']
        cost = 2.0
        split = { span = 'w', links = 'CO+' }
        parses = [{ text = 'Pardon me, the train left.', links = ['me CO train'] }]";
    let sentence = "Pardon me, the train left.";
    let by_single = load(single).unwrap().parse(sentence);
    let by_listed = load(listed).unwrap().parse(sentence);
    assert_eq!(by_single.rules(), ["cough"]);
    assert_eq!(by_listed.rules(), ["cough"]);
    assert_eq!(
        by_single.linkage().unwrap().cost,
        by_listed.linkage().unwrap().cost
    );
}

#[test]
fn a_misspelt_key_or_choice_gets_a_suggestion() {
    assert_error(
        "formt = 1",
        "formt",
        "unknown key `formt` in a rule file",
        "did you mean `format`?",
    );
    assert_error(
        &rule("read = { span = 'w', lik = 'a' }"),
        "lik",
        "unknown key `lik` in `read`",
        "did you mean `like`?",
    );
    assert_error(
        &rule("parses = [{ text = 'a', link = 'b' }]"),
        "link",
        "unknown key `link` in `parses`",
        "did you mean `links`?",
    );
    assert_error(
        &rule("when = 'alway'"),
        "'alway'",
        "`when` cannot be `alway`",
        "did you mean `always`?",
    );
}

#[test]
fn a_value_of_the_wrong_type_is_named_by_its_key() {
    assert_error(
        &rule("cost = '1'"),
        "'1'",
        "`cost` must be a number, not string",
        "write it like `cost = 1`",
    );
    assert_error(
        &rule("guess = 1"),
        "1",
        "`guess` must be true or false, not integer",
        "write it like `guess = true`",
    );
    assert_error(
        &rule("tags = ['a', 2]"),
        "2",
        "`tags` must be a string, not integer",
        "write it like `tags = \"…\"`",
    );
    assert_error(
        &rule("move = 'w'"),
        "'w'",
        "`move` must be a table, not string",
        "write it like `move = { key = \"value\" }`",
    );
}

#[test]
fn keys_that_are_missing_or_do_not_go_together_are_refused() {
    assert_error(
        &rule("cut = { at = '/' }"),
        "{ at = '/' }",
        "`span` is missing",
        "add `span = \"opener\"`",
    );
    assert_error(
        &rule(""),
        "[[rule]]",
        "the rule has no action",
        "give it one of: split, read, insert, move, cut, prefer, forbid, error",
    );
    assert_error(
        &rule("insert = { at = 'w' }"),
        "{ at = 'w' }",
        "this action must say, in one way, how the words link",
        "give it one of: like, links, entry",
    );
    assert_error(
        &rule("split = { span = 'w', as = 'clause', links = 'CO+' }"),
        "'clause'",
        "`as` says how to parse, but `parse` is missing",
        "add `parse = \"…\"`, naming a span",
    );
    assert_error(
        &rule("read = { span = 'w', respell = 'a' }"),
        "'a'",
        "`respell` holds a regular expression and its replacement",
        "write it like `respell = [\"in$\", \"ing\"]`",
    );
    assert_error(
        &rule("cost = 20.5"),
        "20.5",
        "a rule costs from 0 to 20, not 20.5",
        "",
    );
}

#[test]
fn a_newer_format_is_the_only_error_of_its_file() {
    let errors = errors("a-new-key = 1\nformat = 2\n[[rule]]\nwhen = 'later'");
    let causes: Vec<&str> = errors.iter().map(Error::cause).collect();
    assert_eq!(
        causes,
        ["this release reads format 1 of rule files, and no other"]
    );
}

#[test]
fn the_errors_of_several_rules_and_files_come_together() {
    let first = [
        rule(&format!("cost = true\n{ACTION}")),
        rule(&format!("abut = ''\n{ACTION}\nunless = '@none'")),
    ];
    let rules = RuleSet::empty()
        .with_rules("a.toml", &first.concat())
        .with_rules("b.toml", &rule(&format!("{ACTION}\nrejects = 1")));
    let mut places = Vec::new();
    for error in build(rules).unwrap_err().each() {
        let file = error.file().unwrap().display();
        places.push(format!("{file}:{}", error.line().unwrap()));
    }
    assert_eq!(places, ["a.toml:4", "a.toml:9", "a.toml:11", "b.toml:5"]);
}
