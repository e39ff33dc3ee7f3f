use crate::support::{Desk, Ran};

const BRIDGED: &str = "What if we miss the train?";

fn print(options: &str, sentence: &str) -> Ran {
    Desk::new()
        .run_on(&format!("parse {options}"), sentence)
        .exits(0)
}

#[test]
fn the_record_has_the_promised_fields() {
    let record = print("-f jsonl", BRIDGED).json();
    assert_eq!(
        (&record["status"], &record["via"], &record["rules"][0]),
        (&"complete".into(), &"rules".into(), &"what-if".into())
    );
    assert!(
        ["null_count", "cost", "length", "linkages"]
            .iter()
            .all(|field| record[field].is_number())
    );
    assert_eq!(
        record["words"][2],
        serde_json::json!({ "text": "if", "entry": "if", "start": 5, "end": 7 })
    );
    let bridge = serde_json::json!({ "left": 2, "right": 3, "label": "Condi", "rule": "what-if" });
    assert!(record["links"].as_array().unwrap().contains(&bridge));
}

#[test]
fn diagrams_wrap_and_colour_only_when_asked() {
    let plain = print(
        "--width 30",
        "The old dog chased a small cat into the garden.",
    )
    .out;
    assert!(
        plain.lines().skip(2).all(|line| line.chars().count() <= 30) && !plain.contains('\x1b'),
        "{plain}"
    );
    print("--color always", BRIDGED).prints("\x1b[");
}

#[test]
fn trace_shows_the_match_the_fragment_and_the_join() {
    print("--trace", BRIDGED)
        .prints("match what-if")
        .prints("fragment: \"we miss the train?\"")
        .prints("join: if -Condi- we");
    print("-f links", BRIDGED).prints("Condi").prints("what-if");
}

#[test]
fn trees_hold_constituents_over_bridges_too() {
    let flat = |sentence| {
        print("-f tree", sentence)
            .out
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert!(
        flat("The dog chased a cat.")
            .ends_with("(S (NP the dog.n) (VP chased.v-d (NP a cat.n)) .)")
    );
    for (sentence, part) in [
        (
            BRIDGED,
            "(S (FRAG What if) (NP we) (VP miss.v (NP the train.n))",
        ),
        (
            "The driver should be blamed, not the car.",
            ", (NP not the car.n)",
        ),
        (
            "We needed a plan, but they wanted a holiday",
            "(NP a plan.n))) rest: , but.ij (S (NP they)",
        ),
    ] {
        assert!(flat(sentence).contains(part), "{}", flat(sentence));
    }
}

#[test]
fn conllu_is_a_tree_with_one_root_whatever_happened() {
    for sentence in [
        "The dog that we saw has left.",
        BRIDGED,
        "The the of.",
        "If you win then are rich.",
        "Cold soup we adore.",
    ] {
        let out = print("-f conllu", sentence).out;
        let rows: Vec<Vec<&str>> = out
            .lines()
            .filter(|line| line.contains('\t'))
            .map(|line| line.split('\t').collect())
            .collect();
        assert!(rows.iter().all(|row| row.len() == 10), "{out}");
        let heads: Vec<usize> = rows.iter().filter_map(|row| row[6].parse().ok()).collect();
        assert_eq!(heads.iter().filter(|&&head| head == 0).count(), 1, "{out}");
        let climb = |word: usize| {
            (0..heads.len()).fold(word, |at, _| at.checked_sub(1).map_or(0, |at| heads[at]))
        };
        assert!((1..=heads.len()).all(|word| climb(word) == 0), "{out}");
    }
}

#[test]
fn users_text_stays_text() {
    let hostile = "The <b>&\x1b[31m\u{9b}cat\tsleeps.";
    for format in ["diagram", "links", "tree", "jsonl", "conllu", "svg"] {
        let out = print(&format!("-f {format}"), hostile).out;
        assert!(!out.contains(['\x1b', '\u{9b}']), "{format}: {out}");
    }
    assert!(
        !print("-f svg", hostile)
            .prints("&lt;b&gt;&amp;")
            .out
            .contains("<b>")
    );
}

#[test]
fn completions_and_the_manual_name_the_commands() {
    Desk::new()
        .run("completions bash")
        .exits(0)
        .prints("suggest");
    Desk::new()
        .run("man")
        .exits(0)
        .prints("LINKBRIDGE RULES EXPLAIN");
}

#[test]
fn a_phantom_is_an_empty_node_and_its_opener_goes_to_the_verb() {
    print("-f conllu", "If you win then are rich.")
        .prints("\n4.1\t_\t")
        .prints("1\tIf\t_\t_\t_\t_\t5\tadvcl");
}
