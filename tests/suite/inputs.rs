use crate::support::{BUNDLED, Desk, Ran, program};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const SENTENCES: [&str; 2] = ["The café is open.", "We like it, too."];

fn read(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Ran {
    Desk::new()
        .with(name, contents)
        .run(&format!("parse -f jsonl -i {name} {options}"))
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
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
    let rows = |text: &str| {
        let rows = text
            .split(' ')
            .zip(1..)
            .map(|(word, id)| format!("{id}\t{word}\t_\tX\t_\t_\t0\tdep\t_\t_\n"));
        format!("# text = {text}\n{}\n", rows.collect::<String>())
    };
    let trees = "( (S (NP (DT The) (NN café)) (VP (VBZ is) (JJ open) (-NONE- *)) (. .)))\n\
        (ROOT (S (PRP We) (VBP like)\n (PRP it) (, ,) (RB too) (. .)))";
    for (name, contents, options) in [
        ("a.batch", format!("% note\n!limit=5\n{a}\n*{b}\n"), ""),
        (
            "a.txt",
            "The café is\nopen. We like\nit, too.\n".into(),
            "--input-format prose",
        ),
        ("a.conllu", rows(a) + &rows(b), ""),
        ("unnamed", rows(a) + &rows(b), ""),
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
        assert_eq!(
            read(name, &contents, options).exits(0).field("text"),
            SENTENCES,
            "{contents}"
        );
        assert_eq!(
            read(&format!("{name}.gz"), gzipped(contents.as_bytes()), options).field("text"),
            SENTENCES,
            "{name}.gz"
        );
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
    let desk = files
        .iter()
        .fold(Desk::new(), |desk, (name, text)| desk.with(name, text));
    let run = || {
        desk.run("parse -f jsonl -i a.txt --no-default-rules --rules r.toml")
            .exits(0)
            .prints("CRY")
            .out
    };
    let clean = run();
    for (name, text) in files {
        for saved in as_people_save_it(text) {
            desk.write(name, &saved);
            assert_eq!(run(), clean, "{name}: {saved:?}");
        }
    }
}

#[test]
fn another_code_page_is_not_guessed() {
    let russian = encoding_rs::WINDOWS_1251.encode("It says привет here.").0;
    read("a.txt", &russian, "").exits(2).says("--encoding");
    assert_eq!(
        read("a.txt", &russian, "--encoding windows-1251").field("text"),
        ["It says привет here."]
    );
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
    let shape = |text: &str| {
        BUNDLED
            .parse(text)
            .linkage()
            .map(|best| (best.null_count, best.cost, best.links.clone()))
    };
    for odd in [
        "The cafe\u{301} is open.",
        "The\u{A0}café is open.",
        "The café \u{200B}is op\u{200B}en.",
    ] {
        assert_eq!(shape(odd), shape(SENTENCES[0]), "{odd}");
    }
    assert!(
        BUNDLED
            .parse("She said, “We don’t know the boys’ names.”")
            .is_complete()
    );
}

#[test]
fn prose_is_not_broken_at_abbreviations_and_keeps_its_offsets() {
    let prose = "Dr. Lee met Mr. J. Smith at 5 p.m. on\nMonday. They talked. \"Why?\" she asked.\n";
    let records = read("a.txt", prose, "--input-format prose").records();
    let span = |record: &serde_json::Value| {
        record["start"].as_u64().unwrap() as usize..record["end"].as_u64().unwrap() as usize
    };
    let texts: Vec<&str> = records.iter().map(|record| &prose[span(record)]).collect();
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
    assert_eq!(
        read("a.csv", "id,text\ns7,It works.\n", "").field("id"),
        ["s7"]
    );
    let desk = Desk::new()
        .with("all/b.batch", "It rains.\n*Of the.\n")
        .with("all/a.txt", "It works.\n");
    assert_eq!(
        desk.run("parse -f jsonl -i all").field("text"),
        ["It works.", "It rains.", "Of the."]
    );
    let report = desk.run("eval all -f json").json();
    assert_eq!(
        (
            &report["core"]["sentences"],
            &report["starred"]["sentences"]
        ),
        (&2.into(), &1.into())
    );
    assert_eq!(report["by_file"].as_array().unwrap().len(), 2);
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
    let (mut input, mut output) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    for sentence in SENTENCES {
        writeln!(input, "{sentence}").unwrap();
        assert!(output.next().unwrap().unwrap().contains(sentence));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}
