//! Reading corpora: their formats, their encodings and their defects.

use crate::support::{BUNDLED, Desk, Ran, assert_contains, count, gzipped, program};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const SENTENCES: [&str; 2] = ["The café is open.", "We like it, too."];

fn read(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Ran {
    Desk::new()
        .with(name, contents)
        .run(&format!("parse -f jsonl -i {name} {options}"))
}

/// A CoNLL-U block with no real tree.
fn conllu_block(text: &str) -> String {
    let mut block = format!("# text = {text}\n");
    for (index, word) in text.split(' ').enumerate() {
        let id = index + 1;
        block += &format!("{id}\t{word}\t_\tX\t_\t_\t0\tdep\t_\t_\n");
    }
    block + "\n"
}

fn as_people_save_it(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\n\n").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ]
}

#[test]
fn every_format_gives_the_same_sentences() {
    let [a, b] = SENTENCES;
    let conllu = conllu_block(a) + &conllu_block(b);
    let trees = "( (S (NP (DT The) (NN café)) (VP (VBZ is) (JJ open) (-NONE- *)) (. .)))\n\
        (ROOT (S (PRP We) (VBP like)\n (PRP it) (, ,) (RB too) (. .)))";
    for (name, contents, options) in [
        ("a.batch", format!("% note\n!limit=5\n{a}\n*{b}\n"), ""),
        (
            "a.txt",
            "The café is\nopen. We like\nit, too.\n".into(),
            "--input-format prose",
        ),
        ("a.conllu", conllu.clone(), ""),
        ("unnamed", conllu.clone(), ""),
        ("a.mrg", trees.into(), ""),
        (
            "a.jsonl",
            format!("{{\"said\":\"{a}\"}}\n{{\"said\":\"{b}\"}}\n"),
            "--column said",
        ),
        ("a.csv", format!("id,text\n1,{a}\n2,\"{b}\"\n"), ""),
        (
            "a.csv",
            format!("My sentences\n\nid;said\n1;{a}\n2;{b}\n"),
            "--column said",
        ),
        ("a.tsv", format!("id\tsaid\n1\t{a}\n2\t{b}\n"), "--column 2"),
    ] {
        let plain = read(name, &contents, options);
        assert_eq!(plain.exits(0).field("text"), SENTENCES, "{contents}");
        let packed = read(&format!("{name}.gz"), gzipped(contents.as_bytes()), options);
        assert_eq!(packed.exits(0).field("text"), SENTENCES, "{name}.gz");
    }
}

#[test]
fn corpora_rules_and_tiny_dictionaries_read_the_same_however_they_were_saved() {
    let rules = "[[rule]]\nname = 'mine'\nwhen = 'always'\nmatch = 'w:(, olé+)'\nsplit = { span = 'w', entry = 'olé' }\n";
    let files = [
        ("a.txt", "We saw it, olé olé olé.\nThe café is open.\n"),
        ("r.toml", rules),
        ("r.dict", "% olé\nolé: CRY-;\n"),
    ];
    let desk = Desk::new();
    for (name, text) in files {
        desk.write(name, text);
    }
    let command = "parse -f jsonl -i a.txt --no-default-rules --rules r.toml";
    let clean = desk.run(command).exits(0).prints("CRY").out;
    for (name, text) in files {
        for saved in as_people_save_it(text) {
            desk.write(name, &saved);
            assert_eq!(desk.run(command).exits(0).out, clean, "{name}: {saved:?}");
        }
    }
}

#[test]
fn another_code_page_is_not_guessed() {
    let russian = encoding_rs::WINDOWS_1251.encode("It says привет here.").0;
    read("a.txt", &russian, "").exits(2).says("--encoding");
    let named = read("a.txt", &russian, "--encoding windows-1251");
    assert_eq!(named.exits(0).field("text"), ["It says привет here."]);
}

#[test]
fn a_gzip_bomb_is_refused() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(&[b'a'; 1 << 20]).unwrap();
    read("a.gz", encoder.finish().unwrap().repeat(50), "")
        .exits(2)
        .says("limit");
}

#[test]
fn unusual_spaces_accents_and_quotes_link_as_plain_ones() {
    let plain = BUNDLED.parse(SENTENCES[0]);
    assert!(plain.is_complete());
    let expected = plain.linkage().unwrap();
    for odd in [
        "The cafe\u{301} is open.",
        "The\u{A0}café is open.",
        "The café \u{200B}is op\u{200B}en.",
    ] {
        let analysis = BUNDLED.parse(odd);
        let found = analysis.linkage().unwrap();
        assert_eq!(found.null_count, 0, "{odd}");
        assert_eq!(found.cost, expected.cost, "{odd}");
        assert_eq!(found.links, expected.links, "{odd}");
    }
    let curly = BUNDLED.parse("She said, “We don’t know the boys’ names.”");
    assert!(curly.is_complete());
}

#[test]
fn prose_is_not_broken_at_abbreviations_and_keeps_its_offsets() {
    let prose = "Dr. Lee met Mr. J. Smith at 5 p.m. on\nMonday. They talked. \"Why?\" she asked.\n";
    let mut texts = Vec::new();
    for record in read("a.txt", prose, "--input-format prose")
        .exits(0)
        .records()
    {
        let start = record["start"].as_u64().unwrap() as usize;
        let end = record["end"].as_u64().unwrap() as usize;
        texts.push(&prose[start..end]);
    }
    assert_eq!(
        texts,
        [
            "Dr. Lee met Mr. J. Smith at 5 p.m. on\nMonday.",
            "They talked.",
            "\"Why?\" she asked."
        ]
    );
}

#[test]
fn ids_and_stars_carry_through_and_folders_are_read_in_order() {
    let table = read("a.csv", "id,text\ns7,It works.\n", "");
    assert_eq!(table.exits(0).field("id"), ["s7"]);

    let desk = Desk::new()
        .with("all/b.batch", "It rains.\n*Of the.\n")
        .with("all/a.txt", "It works.\n");
    let texts = desk.run("parse -f jsonl -i all").exits(0).field("text");
    assert_eq!(texts, ["It works.", "It rains.", "Of the."]);
    let report = desk.run("eval all -f json").exits(0).json();
    assert_eq!(report["core"]["sentences"], 2);
    assert_eq!(report["starred"]["sentences"], 1);
    assert_eq!(count(&report["by_file"]), 2);
}

#[test]
fn a_bad_record_is_named_and_costs_only_itself() {
    let ran = read(
        "a.jsonl",
        "{\"text\":\"It works.\"}\n{oops\n{\"text\":\"It rains.\"}\n",
        "",
    )
    .exits(2)
    .says("a.jsonl:2");
    assert_eq!(ran.field("status"), ["complete", "failed", "complete"]);
    read("a.csv", "x,y\nIt works.,It rains.\n", "--column z")
        .exits(2)
        .says("`z`");
    Desk::new()
        .run("parse -i absent.txt")
        .exits(2)
        .says("absent.txt");
}

#[test]
fn each_result_comes_before_the_next_line_is_written() {
    let mut child = program()
        .args(["parse", "-f", "jsonl"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    for sentence in SENTENCES {
        writeln!(input, "{sentence}").unwrap();
        let record = output.next().unwrap().unwrap();
        assert_contains(&record, sentence);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
