//! `train`, and the guides that it writes.

use crate::support::{Desk, Ran, in_repository};
use std::sync::LazyLock;

/// A language in which "mit" may go with the verb or with the object, and the dictionary prefers neither.
const DICTIONARY: &str = "\
LEFT-WALL: WV+;
wir sie: S+;
sehen malen finden: S- & WV- & O+ & {MV+};
Mann Kind Hund Frau: O- & {M+};
mit: (MV- or M-) & J+;
Brille Pinsel Hut Bart: J-;
";

/// Tools go with the verb, and what is worn goes with the object.
fn treebank() -> String {
    let mut text = String::new();
    for subject in ["wir", "sie"] {
        for verb in ["sehen", "malen", "finden"] {
            for object in ["Mann", "Kind", "Hund", "Frau"] {
                for (thing, arc) in [
                    ("Brille", "2\tobl"),
                    ("Pinsel", "2\tobl"),
                    ("Hut", "3\tnmod"),
                    ("Bart", "3\tnmod"),
                ] {
                    text += &format!(
                        "# text = {subject} {verb} {object} mit {thing}\n\
                         1\t{subject}\t{subject}\tPRON\t_\tNumber=Plur\t2\tnsubj\t_\t_\n\
                         2\t{verb}\t{verb}\tVERB\t_\t_\t0\troot\t_\t_\n\
                         3\t{object}\t{object}\tNOUN\t_\tCase=Acc\t2\tobj\t_\t_\n\
                         4\tmit\tMIT\tADP\t_\t_\t5\tcase\t_\t_\n\
                         5\t{thing}\t{thing}\tNOUN\t_\tCase=Dat\t{arc}\t_\t_\n\n"
                    );
                }
            }
        }
    }
    text
}

fn desk() -> Desk {
    Desk::new()
        .with("xx/4.0.dict", DICTIONARY)
        .with("a.conllu", treebank())
}

fn train(desk: &Desk, options: &str) -> Ran {
    desk.run(&format!("train a.conllu --dict xx --passes 4 {options}"))
}

static GUIDE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let desk = desk();
    train(&desk, "-j 1 -o xx.guide")
        .exits(0)
        .says("Pass 4 of 4")
        .says("Held out: 100.0% complete, 100.0% right");
    assert!(!desk.path("xx.guide.partial").exists());
    std::fs::read(desk.path("xx.guide")).unwrap()
});

#[test]
fn a_guide_learns_what_the_dictionary_leaves_open_in_any_language() {
    let desk = desk().with("xx.guide", &*GUIDE);
    for (sentence, link) in [
        ("wir sehen Mann mit Brille", "MV"),
        ("wir sehen Mann mit Hut", "M"),
    ] {
        let record = desk
            .run_on("parse --dict xx --model xx.guide -f jsonl", sentence)
            .exits(0)
            .json();
        let mut links = record["links"].as_array().unwrap().iter();
        assert_eq!(
            links.find(|link| link["right"] == 4).unwrap()["label"],
            link
        );
    }
    desk.run_on(
        "parse --dict xx --model xx.guide -f conllu",
        "sie malen Kind mit Bart",
    )
    .exits(0)
    .prints("4\tmit\tMIT\tADP\t")
    .prints("\tCase=Dat\t3\tnmod\t");
    let report = desk
        .run("eval a.conllu --dict xx --model xx.guide -f json")
        .exits(0)
        .json();
    for figure in ["right", "roles", "uas", "las"] {
        assert_eq!(report["rules"][figure], 100.0, "{figure}");
    }
}

#[test]
fn training_gives_the_same_bytes_with_any_number_of_threads() {
    let desk = desk();
    train(&desk, "-j 3 -o again.guide").exits(0);
    assert!(std::fs::read(desk.path("again.guide")).unwrap() == *GUIDE);
}

#[test]
fn the_bundled_guide_can_be_adapted_and_keeps_what_it_knew() {
    let tree = "1\tDogs\tdog\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n2\tbark\tbark\tVERB\tVBP\t_\t0\troot\t_\t_\n\n";
    let desk = Desk::new().with("a.conllu", tree.repeat(4));
    desk.run("train a.conllu --from bundled --passes 1 -o mine.guide")
        .exits(0);
    desk.run_on(
        "parse --model mine.guide -f conllu",
        "The children bought two apples.",
    )
    .exits(0)
    .prints("\tchild\tNOUN\tNNS\tNumber=Plur\t3\tnsubj\t");
}

#[test]
fn a_damaged_newer_or_foreign_guide_is_refused_by_name() {
    let mut flipped = GUIDE.clone();
    flipped[GUIDE.len() / 2] ^= 1;
    let mut newer = GUIDE.clone();
    newer["linkbridge guide, format ".len()] = b'3';
    for (bytes, cause) in [
        (&flipped[..], "damaged"),
        (&GUIDE[..GUIDE.len() - 1], "cut short"),
        (&newer[..], "formats 1 to 2 of guides, not 3"),
        (&b"text"[..], "not a guide"),
        (&b""[..], "not a guide"),
    ] {
        let desk = desk().with("bad.guide", bytes);
        desk.run("parse --dict xx --model bad.guide wir")
            .exits(2)
            .says("bad.guide")
            .says(cause);
    }
    desk()
        .with("xx.guide", &*GUIDE)
        .run("parse --model xx.guide Hi")
        .exits(2)
        .says("for the language `xx`");
}

#[test]
fn training_fails_early_and_replaces_nothing_but_a_guide() {
    let desk = desk().with("xx.guide", &*GUIDE);
    train(&desk, "-o a.conllu").exits(2).says("not a guide");
    assert_eq!(desk.read("a.conllu"), treebank());
    train(&desk, "--from xx.guide -o xx.guide")
        .exits(2)
        .says("not replaced");
    train(&desk, "--from bundled -o new.guide")
        .exits(2)
        .says("no bundled guide");
    let no_folder = train(&desk, "-o missing/new.guide")
        .exits(2)
        .says("cannot write");
    assert!(!no_folder.err.contains("Pass 1"));
    desk.run(&format!(
        "train {} -o new.guide",
        in_repository("corpora/sample.txt")
    ))
    .exits(2);
    assert!(!desk.path("new.guide").exists());
}
