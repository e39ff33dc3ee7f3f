//! The finite-state approximation, against brute force and against the core.

use crate::support::toy::{Found, FoundLink, MAX_WORDS, Toy, in_tenths};
use crate::support::{Desk, count, in_repository, repository_file};
use serde_json::Value;

const SENTENCE: &str = "The old dog chased a cat in the park.";
/// A depth that cuts no linkage of a toy sentence.
const FULL_DEPTH: usize = MAX_WORDS - 1;

/// The most links that pass over one gap between words.
fn depth_of(found: &Found) -> usize {
    let mut depth = 0;
    for gap in 0..MAX_WORDS {
        let links = found.links.iter();
        let over_gap = links.filter(|link| link.left <= gap && gap < link.right);
        depth = depth.max(over_gap.count());
    }
    depth
}

fn linkages_within(toy: &Toy, sentence: &str, depth: usize) -> Vec<Found> {
    let mut linkages = toy.complete_linkages(sentence);
    linkages.retain(|found| depth_of(found) <= depth);
    linkages
}

/// What a path through an export has spelt so far.
#[derive(Clone, Default)]
struct Walk {
    words_started: usize,
    /// The left words of the links that are not closed yet.
    open: Vec<usize>,
    found: Found,
}

impl Walk {
    fn after(&self, symbol: &str, weight: &str) -> Self {
        let mut walk = self.clone();
        walk.found.cost += in_tenths(weight.parse().unwrap());
        if symbol == "<eps>" {
            return walk;
        }
        if symbol == "#" {
            walk.words_started += 1;
        } else if symbol.starts_with('<') {
            walk.open.push(walk.words_started - 1);
        } else if symbol.ends_with('>') {
            walk.found.links.push(FoundLink {
                left: walk.open.pop().unwrap(),
                right: walk.words_started - 1,
                label: String::new(),
            });
        }
        walk
    }
}

/// Every path of an export in OpenFst's text form, as a linkage without labels.
fn exported_linkages(export: &str) -> Vec<Found> {
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for line in export.lines() {
        rows.push(line.split('\t').collect());
    }
    let mut linkages = Vec::new();
    let mut pending = Vec::new();
    if let Some(first_row) = rows.first() {
        pending.push((first_row[0], Walk::default()));
    }
    while let Some((state, walk)) = pending.pop() {
        for row in rows.iter().filter(|row| row[0] == state) {
            if let [_, next_state, _, symbol, weight] = row[..] {
                pending.push((next_state, walk.after(symbol, weight)));
            } else {
                // A shorter row marks a final state.
                let mut found = walk.found.clone();
                found.links.sort();
                linkages.push(found);
            }
        }
    }
    linkages.sort();
    linkages
}

fn without_labels(mut linkages: Vec<Found>) -> Vec<Found> {
    for found in &mut linkages {
        for link in &mut found.links {
            link.label.clear();
        }
    }
    linkages.sort();
    linkages
}

fn linkage_in(record: &Value) -> Found {
    Found::of(&serde_json::from_value(record.clone()).unwrap())
}

#[test]
fn the_language_is_exactly_the_linkages_that_nest_no_deeper() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut cut = 0;
    let mut kept = 0;
    for _ in 0..25 {
        let toy = Toy::random(&mut rng);
        let sentences = Toy::sentences(&mut rng, 8);
        let desk = Desk::new()
            .with("toy/4.0.dict", toy.text())
            .with("a.txt", sentences.join("\n"));
        for (depth, method) in [
            (1, ""),
            (2, ""),
            (3, ""),
            (FULL_DEPTH, ""),
            (2, "--monolithic"),
            (3, "--monolithic"),
        ] {
            let command = format!(
                "automaton parse --dict toy -f jsonl --input-format lines -i a.txt --depth {depth} {method}"
            );
            let records = desk.run(&command).exits(0).records();
            assert_eq!(records.len(), sentences.len());
            for (sentence, record) in sentences.iter().zip(&records) {
                let case = format!("{}{sentence}\n{command}", toy.text());
                let total = toy.complete_linkages(sentence).len();
                let expected = linkages_within(&toy, sentence, depth);
                assert_eq!(record["linkages"], expected.len(), "{case}");
                if depth == FULL_DEPTH {
                    assert_eq!(record["linkages"], total, "{case}");
                }
                if let Some(cheapest) = expected.first() {
                    let best = linkage_in(record);
                    assert!(expected.contains(&best), "{case}");
                    assert_eq!(best.cost, cheapest.cost, "{case}");
                } else {
                    assert_eq!(record["status"], "failed", "{case}");
                }
                cut += total - expected.len();
                kept += expected.len();
            }
        }
    }
    assert!(cut > 200, "{cut}");
    assert!(kept > 200, "{kept}");
}

#[test]
fn the_paths_of_an_export_are_the_linkages_that_nest_no_deeper() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut compared = 0;
    for _ in 0..25 {
        let toy = Toy::random(&mut rng);
        let sentences = Toy::sentences(&mut rng, 3);
        let desk = Desk::new().with("toy/4.0.dict", toy.text());
        for (sentence, depth) in sentences.iter().zip([2, 3, FULL_DEPTH]) {
            let command = format!("automaton export --dict toy -o fst --depth {depth}");
            desk.run_on(&command, sentence).exits(0);
            let found = exported_linkages(&desk.read("fst.txt"));
            let expected = without_labels(linkages_within(&toy, sentence, depth));
            assert_eq!(found, expected, "{}{sentence}", toy.text());
            compared += expected.len();
        }
    }
    assert!(compared > 50, "{compared}");
}

fn records_of_sample(command: &str) -> Vec<Value> {
    let sample = in_repository("corpora/sample.txt");
    let ran = Desk::new().run_on(&format!("{command} -f jsonl -i"), &sample);
    let records = ran.exits(0).records();
    let sentence_count = repository_file("corpora/sample.txt").lines().count();
    assert_eq!(records.len(), sentence_count);
    records
}

#[test]
fn with_room_it_agrees_with_the_core_on_english() {
    let core_records = records_of_sample("parse --no-rules --no-constraints --no-nulls");
    let our_records = records_of_sample("automaton parse --depth 30");
    let mut complete = 0;
    for (core, ours) in core_records.iter().zip(&our_records) {
        for field in ["status", "cost", "linkages"] {
            assert_eq!(core[field], ours[field], "{core}\n{ours}");
        }
        if ours["status"] == "complete" {
            complete += 1;
        }
    }
    assert!(complete >= 10, "{complete}");
}

#[test]
fn a_string_decodes_to_the_linkage_that_it_encodes() {
    let desk = Desk::new();
    let encoded = desk.run_on("automaton encode", SENTENCE).exits(0);
    let string = encoded.prints("#LEFT-WALL <").out;
    let decoded = desk
        .run_on("automaton decode -f jsonl", &string)
        .exits(0)
        .json();
    let parsed = desk
        .run_on("automaton parse -f jsonl", SENTENCE)
        .exits(0)
        .json();
    assert!(count(&parsed["links"]) >= 10, "{parsed}");
    assert_eq!(decoded["links"], parsed["links"]);
}

#[test]
fn a_string_that_is_no_linkage_is_refused_with_the_cause() {
    let desk = Desk::new();
    for (string, cause) in [
        ("#a <A #b B> #", "does not match"),
        ("#a <A <A #b A> A> #", "same words"),
        ("#a <A #b A> #c #", "not all connected"),
        ("#a <A #b #", "never closed"),
        ("#a <A A> #", "out of place"),
    ] {
        desk.run_on("automaton decode", string)
            .exits(0)
            .prints(cause);
    }
}

#[test]
fn sizes_are_printed_and_a_machine_too_large_is_refused() {
    let desk = Desk::new();
    desk.run("automaton stats --dict starter --depth 3")
        .exits(0)
        .prints("planarity at depth 1");
    desk.run("automaton export --dict starter --axiom exclusion --depth 2 -f dot")
        .exits(0)
        .prints("digraph");
    desk.run_on("automaton parse --monolithic --max-states 5000", SENTENCE)
        .exits(2)
        .says("limit of 5000 states");
    desk.run_on("automaton parse --depth 1", SENTENCE)
        .exits(0)
        .prints("within depth 1");
}
