use crate::support::toy::{Found, Toy};
use crate::support::{Desk, in_repository};
use serde_json::Value;

const SENTENCE: &str = "The old dog chased a cat in the park.";

fn depth_of(found: &Found) -> usize {
    (0..8)
        .map(|gap| {
            found
                .links
                .iter()
                .filter(|link| link.0 <= gap && gap < link.1)
                .count()
        })
        .max()
        .unwrap()
}

/// Every path of an export, as a linkage without labels.
fn paths(
    text: &str,
    state: &str,
    mut found: Found,
    word: usize,
    open: Vec<usize>,
    all: &mut Vec<Found>,
) {
    for row in text
        .lines()
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .filter(|row| row[0] == state)
    {
        let [_, to, _, symbol, weight] = row[..] else {
            found.links.sort();
            return all.push(found);
        };
        let (mut found, mut open) = (found.clone(), open.clone());
        found.cost += (weight.parse::<f64>().unwrap() * 10.0).round() as u32;
        match symbol {
            "<eps>" => {}
            opener if opener.starts_with('<') => open.push(word - 1),
            closer if closer.ends_with('>') => {
                found
                    .links
                    .push((open.pop().unwrap(), word - 1, String::new()))
            }
            _ => {}
        }
        paths(
            text,
            to,
            found,
            word + usize::from(symbol == "#"),
            open,
            all,
        );
    }
}

fn best(record: &Value) -> Found {
    Found::of(&serde_json::from_value(record.clone()).unwrap())
}

#[test]
fn the_language_is_exactly_the_linkages_that_nest_no_deeper() {
    let (mut rng, mut cut, mut kept) = (fastrand::Rng::with_seed(2), 0, 0);
    for _ in 0..25 {
        let (toy, sentences): (_, Vec<_>) = (
            Toy::random(&mut rng),
            (0..8).map(|_| Toy::sentence(&mut rng)).collect(),
        );
        let desk = Desk::new()
            .with("toy/4.0.dict", toy.text())
            .with("a.txt", sentences.join("\n"));
        // No sentence has more than six words, so depth 5 keeps everything.
        for (depth, method) in [
            (1, ""),
            (2, ""),
            (3, ""),
            (5, ""),
            (2, "--monolithic"),
            (3, "--monolithic"),
        ] {
            let command = format!(
                "automaton parse --dict toy -f jsonl --input-format lines -i a.txt --depth {depth} {method}"
            );
            for (sentence, record) in sentences.iter().zip(desk.run(&command).exits(0).records()) {
                let (all, case) = (
                    toy.complete_linkages(sentence),
                    format!("{}{sentence}\n{command}", toy.text()),
                );
                let expected: Vec<&Found> = all
                    .iter()
                    .filter(|found| depth_of(found) <= depth)
                    .collect();
                assert_eq!(record["linkages"], expected.len(), "{case}");
                assert!(depth < 5 || expected.len() == all.len());
                assert!(
                    expected.is_empty()
                        || (expected.contains(&&best(&record))
                            && best(&record).cost == expected[0].cost),
                    "{case}"
                );
                (cut, kept) = (cut + all.len() - expected.len(), kept + expected.len());
            }
        }
        for (sentence, depth) in sentences.iter().zip([2, 3, 5]) {
            desk.run_on(
                &format!("automaton export --dict toy -o fst --depth {depth}"),
                sentence,
            )
            .exits(0);
            let (text, mut found) = (desk.read("fst.txt"), Vec::new());
            paths(
                &text,
                text.split('\t').next().unwrap(),
                Found::default(),
                0,
                Vec::new(),
                &mut found,
            );
            let mut expected = toy.complete_linkages(sentence);
            expected.retain(|found| depth_of(found) <= depth);
            expected
                .iter_mut()
                .flat_map(|found| &mut found.links)
                .for_each(|link| link.2.clear());
            [&mut found, &mut expected]
                .into_iter()
                .for_each(|all| all.sort());
            assert_eq!(found, expected, "{}{sentence}", toy.text());
        }
    }
    assert!(cut > 200 && kept > 200, "{cut} cut, {kept} kept");
}

#[test]
fn with_room_it_agrees_with_the_core_on_english() {
    let run = |command: &str| {
        Desk::new()
            .run_on(
                &format!("{command} -f jsonl -i"),
                &in_repository("corpora/sample.txt"),
            )
            .records()
    };
    for (core, ours) in run("parse --no-rules --no-constraints --no-nulls")
        .iter()
        .zip(run("automaton parse --depth 30"))
    {
        assert!(
            ["status", "cost", "linkages"]
                .iter()
                .all(|field| core[field] == ours[field]),
            "{core}\n{ours}"
        );
    }
}

#[test]
fn a_string_decodes_to_the_linkage_that_it_encodes() {
    let desk = Desk::new();
    let string = desk
        .run_on("automaton encode", SENTENCE)
        .exits(0)
        .prints("#LEFT-WALL <")
        .out;
    let (decoded, parsed) = (
        desk.run_on("automaton decode -f jsonl", &string).json(),
        desk.run_on("automaton parse -f jsonl", SENTENCE).json(),
    );
    assert_eq!(decoded["links"], parsed["links"]);
    for (string, cause) in [
        ("#a <A #b B> #", "does not match"),
        ("#a <A <A #b A> A> #", "same words"),
        ("#a <A #b A> #c #", "not all connected"),
        ("#a <A #b #", "never closed"),
        ("#a <A A> #", "out of place"),
    ] {
        desk.run_on("automaton decode", string).prints(cause);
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
