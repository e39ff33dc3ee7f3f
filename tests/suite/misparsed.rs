//! `mine --misparsed`.

use crate::support::Desk;

/// It makes nonsense of two good sentences: their first words link as an opener, and the rest as a command.
const BAD_RULE: &str = r#"[[rule]]
name = "subject-opens"
when = "always"
match = "^ w:(farmers|children) (sell|drink)"
split = { span = "w", links = "CO+" }
"#;

const CORPUS: &str = "Farmers sell milk.\nThe cat sleeps.\nChildren drink milk.\nThe of the.\n";

fn desk() -> Desk {
    Desk::new().with("a.txt", CORPUS).with("r.toml", BAD_RULE)
}

#[test]
fn a_recurring_misparse_is_named_with_its_missing_links() {
    let command = "mine a.txt --misparsed --no-default-rules --rules r.toml";
    let report = desk().run(&format!("{command} -f json")).exits(0).json();
    assert_eq!(report["sentences"], 4);
    assert_eq!(report["complete"], 3);
    assert_eq!(report["doubtful"], 2);
    let [construction] = &report["constructions"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_eq!(construction["role"], "subject");
    assert_eq!(construction["failures"], 2);
    let examples = construction["examples"].as_array().unwrap();
    let mut wanted: Vec<&str> = examples
        .iter()
        .map(|example| example["want"].as_str().unwrap())
        .collect();
    wanted.sort_unstable();
    assert_eq!(wanted, ["drink subject Children", "sell subject Farmers"]);

    desk()
        .run(command)
        .exits(0)
        .prints("1. A verb lacks its subject: the subject is taken for an opener of a clause")
        .prints("> Farmers sell milk.\n     missing: sell subject Farmers")
        .prints("--want");
    for option in ["--min-failures 3", "--top 0"] {
        let report = desk().run(&format!("{command} -f json {option}")).json();
        assert_eq!(report["constructions"], serde_json::json!([]), "{option}");
    }
}

#[test]
fn right_parses_are_not_listed_though_the_two_schemes_differ_on_them() {
    let corpus = "The book that I read was good.\nThen she left.\nThe meeting took place yesterday.\n\
        They have been eating apples.\nIt is time for us to leave.\n";
    let report = Desk::new()
        .with("a.txt", corpus)
        .run("mine a.txt --misparsed --min-failures 1 -f json")
        .exits(0)
        .json();
    assert_eq!(report["complete"], 5);
    assert_eq!(report["constructions"], serde_json::json!([]));
}

#[test]
fn it_needs_a_guide() {
    for options in ["--rank cost", "--no-rules"] {
        desk()
            .run(&format!("mine a.txt --misparsed {options}"))
            .exits(2)
            .says("--misparsed needs a guide");
    }
    desk()
        .run("mine a.txt --misparsed --no-rules --rank guide")
        .exits(0);
}
