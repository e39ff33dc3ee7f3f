//! Each output format.

use crate::support::{Desk, Ran, assert_contains};

const BRIDGED: &str = "What if we miss the train?";

fn print(options: &str, sentence: &str) -> Ran {
    Desk::new()
        .run_on(&format!("parse {options}"), sentence)
        .exits(0)
}

#[test]
fn the_record_has_the_promised_fields() {
    let record = print("-f jsonl", BRIDGED).json();
    assert_eq!(record["status"], "complete");
    assert_eq!(record["via"], "rules");
    assert_eq!(record["rules"], serde_json::json!(["what-if"]));
    for field in ["null_count", "cost", "length", "linkages"] {
        assert!(record[field].is_number(), "{field}");
    }
    assert_eq!(
        record["words"][2],
        serde_json::json!({ "text": "if", "entry": "if", "start": 5, "end": 7, "disjunct": "_I- Condi+" })
    );
    let bridge = serde_json::json!({ "left": 2, "right": 3, "label": "Condi", "rule": "what-if" });
    assert!(record["links"].as_array().unwrap().contains(&bridge));
}

#[test]
fn diagrams_wrap_and_colour_only_when_asked() {
    let sentence = "The old dog chased a small cat into the garden.";
    let plain = print("--width 30", sentence).prints("garden.n").out;
    // The sentence and its summary come first, and are not wrapped.
    for line in plain.lines().skip(2) {
        assert!(line.chars().count() <= 30, "{plain}");
    }
    assert!(!plain.contains('\x1b'), "{plain}");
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

fn tree_on_one_line(sentence: &str) -> String {
    let tree = print("-f tree", sentence).out;
    let pieces: Vec<&str> = tree.split_whitespace().collect();
    pieces.join(" ")
}

#[test]
fn trees_hold_constituents_over_bridges_too() {
    let plain = tree_on_one_line("The dog chased a cat.");
    assert!(
        plain.ends_with("(S (NP the dog.n) (VP chased.v-d (NP a cat.n)) .)"),
        "{plain}"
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
        assert_contains(&tree_on_one_line(sentence), part);
    }
}

/// The head of each word of a CoNLL-U block. Words count from 1, and 0 is the root.
fn heads_in(block: &str) -> Vec<usize> {
    let mut heads = Vec::new();
    for line in block.lines() {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let columns: Vec<&str> = line.split('\t').collect();
        assert_eq!(columns.len(), 10, "{line}");
        // An id such as 4.1 or 2-3 is not a word's, and its row has no head.
        if !columns[0].contains(['.', '-']) {
            heads.push(columns[6].parse().unwrap());
        }
    }
    heads
}

fn leads_to_the_root(mut word: usize, heads: &[usize]) -> bool {
    // A longer climb would be going round a cycle.
    for _ in 0..heads.len() {
        word = heads[word - 1];
        if word == 0 {
            return true;
        }
    }
    false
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
        let heads = heads_in(&out);
        assert_eq!(heads.iter().filter(|&&head| head == 0).count(), 1, "{out}");
        for word in 1..=heads.len() {
            assert!(leads_to_the_root(word, &heads), "{out}");
        }
    }
}

#[test]
fn users_text_stays_text() {
    let hostile = "The <b>&\x1b[31m\u{9b}cat\tsleeps.";
    for format in ["diagram", "links", "tree", "jsonl", "conllu", "svg"] {
        let out = print(&format!("-f {format}"), hostile).prints("sleeps").out;
        assert!(!out.contains(['\x1b', '\u{9b}']), "{format}: {out}");
    }
    let picture = print("-f svg", hostile).out;
    // A template engine may write the escapes by name or by number.
    assert!(picture.contains("&lt;b&gt;&amp;") || picture.contains("&#60;b&#62;&#38;"));
    assert!(!picture.contains("<b>"));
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
fn without_a_guide_a_phantom_is_an_empty_node_and_its_opener_goes_to_the_verb() {
    print("-f conllu --rank cost", "If you win then are rich.")
        .prints("\n4.1\t_\t")
        .prints("1\tIf\t_\t_\t_\t_\t5\tadvcl");
}
