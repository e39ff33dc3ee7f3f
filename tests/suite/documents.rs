//! The text of marked-up documents, of prose and of tables, as people have them.

use crate::support::{Desk, Ran};
use linkbridge::corpus::{Format, Reader, Sentence};
use std::io::Cursor;

fn read(name: &str, contents: impl AsRef<[u8]>, options: &str) -> Ran {
    Desk::new()
        .with(name, contents)
        .run(&format!("parse -f jsonl --no-rules -i {name} {options}"))
}

fn texts(name: &str, contents: &str) -> Vec<String> {
    read(name, contents, "").exits(0).field("text")
}

/// Each sentence as `line: source => text`, where the source is what its offsets lead back to.
fn placed(name: &str, contents: &str) -> Vec<String> {
    let mut found = Vec::new();
    for record in read(name, contents, "").exits(0).records() {
        let [start, end] = ["start", "end"].map(|key| record[key].as_u64().unwrap() as usize);
        let source: String = contents.chars().take(end).skip(start).collect();
        found.push(format!(
            "{}: {source} => {}",
            record["line"],
            record["text"].as_str().unwrap()
        ));
    }
    found
}

#[test]
fn markdown_gives_its_text_and_where_it_stands() {
    let markdown = "---\ntitle: x\n---\n# Café\n\nWe **need** it. Run `ls`\non [it](a.html)![x](b.png).\n\n\
        - [ ] Buy milk\n- Feed Tom &amp; Ann\n\n```\ncode here\n```\n\n| Left | Right |\n|---|---|\n\n<p>It <i>is</i> so.</p>\n";
    let expected = [
        "4: Café => Café",
        "6: We **need** it. => We need it.",
        "6: Run `ls`\non [it](a.html)![x](b.png). => Run ls on it.",
        "9: Buy milk => Buy milk",
        "10: Feed Tom &amp; Ann => Feed Tom & Ann",
        "16: Left => Left",
        "16: Right => Right",
        "19: It <i>is</i> so. => It is so.",
    ];
    assert_eq!(placed("a.md", markdown), expected);
}

#[test]
fn html_gives_its_text_and_where_it_stands() {
    let html = "<!DOCTYPE html><html><head><title>Tab</title><script>if (a<b) x = '<p>No.</p>'</script></head>\n\
        <body><!-- No. --><h1>Café</h1><ul><li>One<li>T<b>w</b>o</ul>\n\
        <p>AT&T &amp; Ann didn&rsquo;t\n  come. We did&#33; <svg><text>No</text></svg><svg/>So<br>it goes.<pre>no()</pre>";
    let expected = [
        "2: Café => Café",
        "2: One => One",
        "2: T<b>w</b>o => Two",
        "3: AT&T &amp; Ann didn&rsquo;t\n  come. => AT&T & Ann didn’t come.",
        "4: We did&#33; => We did!",
        "4: So<br>it goes. => So it goes.",
    ];
    assert_eq!(placed("page", html), expected);
}

#[test]
fn marks_of_no_width_stay_in_marked_up_text() {
    let text = "The cook \u{1F469}\u{200D}\u{1F373} came a\u{200B}round.";
    assert_eq!(texts("a.md", text), [text]);
}

#[test]
fn subtitles_join_a_sentence_across_cues_and_part_speakers() {
    let subrip = "1\n00:00:01,000 --> 00:00:03,000\n{\\an8}<i>I told you that</i>\nthe dog\n\n\
        2\n00:00:03,000 --> 00:00:04,000\nwould run.\n[door slams]\n\n3\n00:00:04,000 --> 00:00:05,000\n- Did it\n- It did.\n";
    assert_eq!(
        texts("a.srt", subrip),
        ["I told you that the dog would run.", "Did it", "It did."]
    );
    let webvtt = "WEBVTT\n\nNOTE no text\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Salt &amp; pepper.\n";
    assert_eq!(
        placed("captions", webvtt),
        ["7: Salt &amp; pepper. => Salt & pepper."]
    );
}

#[test]
fn wikipedia_extracts_keep_the_id_of_each_article() {
    let extract = "<doc id=\"12\" url=\"u\" title=\"Owl\">\nOwl\n\nOwls hunt. They see &amp; hear.\n</doc>\n\
        <doc id=\"13\" url=\"u\" title=\"Elk\">\nElk\n</doc>\n";
    let expected = [
        "2: Owl => Owl",
        "4: Owls hunt. => Owls hunt.",
        "4: They see &amp; hear. => They see & hear.",
        "7: Elk => Elk",
    ];
    assert_eq!(placed("wiki_07", extract), expected);
    assert_eq!(
        read("wiki_07", extract, "").field("id"),
        ["12", "12", "12", "13"]
    );
}

#[test]
fn prose_is_told_from_lines_and_a_doubt_is_said() {
    let wrapped = "The ferry left the harbour at dawn, and the gulls\nfollowed it as far as the lighthouse on the rocks\nof the cape.\n";
    let with_address = format!(
        "{wrapped}\nSee https://example.org/{} now.\n",
        "a/".repeat(60)
    );
    assert_eq!(texts("a.txt", &with_address).len(), 2);
    assert_eq!(
        texts(
            "a.txt",
            "Late ferries\nIt left. It sank. We swam.\nit was cold\n"
        )[..2],
        ["Late ferries", "It left."]
    );

    let piped = Ran::of(
        Desk::new()
            .command("parse -f jsonl --no-rules")
            .write_stdin(wrapped),
    );
    assert_eq!(
        piped.exits(0).says("--input-format prose").records().len(),
        3
    );
    let doubtful = read("a.txt", "It left. It sank.\nWe swam.\nIt was cold.\n", "").exits(0);
    assert_eq!(doubtful.says("may be running prose").records().len(), 3);
    assert_eq!(
        read("a.txt", "It left.\nWe swam\nIt was cold.\n", "")
            .exits(0)
            .err,
        ""
    );
}

#[test]
fn tags_and_terminal_codes_are_noticed() {
    read("a.txt", "Owls_NNS hunt_VBP mice_NNS ._.\n", "")
        .exits(0)
        .says("tags");
    let coloured = read("a.txt", "Owls \x1B[1;32mhunt\x1B[0m.\n", "")
        .exits(0)
        .says("a.txt:1: a terminal's escape codes");
    assert_eq!(coloured.field("text"), ["Owls hunt."]);
}

#[test]
fn json_may_be_an_array_or_a_wrapper_and_a_bad_item_costs_only_itself() {
    for json in [
        "[\"Owls hunt.\", {\"text\": \"Elk [graze].\", \"x\": NaN}]",
        "{\n \"version\": 1,\n \"data\": [{\"text\": \"Owls hunt.\"}, {\"text\": \"Elk [graze].\"}]\n}",
        "{\"sentences\": [\"Owls hunt.\", \"Elk [graze].\"], \"x\": -Infinity}",
        "{\"text\": \"Owls hunt.\"}\n{\"text\": \"Elk [graze].\"}\n",
    ] {
        assert_eq!(
            texts("a.json", json),
            ["Owls hunt.", "Elk [graze]."],
            "{json}"
        );
    }
    let damaged = read(
        "a.json",
        "[\n{\"text\": \"NaN is.\"},\n{\"text\": oops},\n7,\n\"Elk graze.\",\n",
        "",
    );
    let damaged = damaged
        .exits(2)
        .says("a.json:3: this is not JSON")
        .says("a.json:4")
        .says("never closed");
    let found = damaged.field("text");
    assert_eq!(
        (found.len(), found[0].as_str(), found[3].as_str()),
        (4, "NaN is.", "Elk graze.")
    );
}

#[test]
fn cells_and_fields_are_split_on_request_and_keep_their_ids() {
    for (name, contents) in [
        (
            "a.csv",
            "id,text\nr1,\"Owls hunt. Elk\ngraze.\n\nNotes\"\nr2,Bats fly.\n",
        ),
        (
            "a.jsonl",
            "{\"id\":\"r1\",\"text\":\"Owls hunt. Elk\\ngraze.\\n\\nNotes\"}\n{\"id\":\"r2\",\"text\":\"Bats fly.\"}\n",
        ),
    ] {
        assert_eq!(
            read(name, contents, "")
                .exits(0)
                .says("--split-sentences")
                .records()
                .len(),
            2
        );
        let split = || read(name, contents, "--split-sentences").exits(0);
        assert_eq!(
            split().field("text"),
            ["Owls hunt.", "Elk graze.", "Notes", "Bats fly."]
        );
        assert_eq!(split().field("id"), ["r1", "r1", "r1", "r2"]);
        let desk = Desk::new().with(name, contents);
        desk.run(&format!("parse -f conllu --split-sentences -i {name}"))
            .exits(0)
            .prints("sent_id = r1.2");
    }
}

#[test]
fn a_table_is_read_without_the_usual_names_and_says_what_it_guessed() {
    let expected = ["Owls hunt mice.", "Elk graze here."];
    for (name, contents, options, notice) in [
        (
            "a.txt",
            "7\tOwls hunt mice.\n8\tElk graze here.\n",
            "",
            "column 2",
        ),
        (
            "a.csv",
            "7,Owls hunt mice.,talk\n8,Elk graze here.,text\n",
            "",
            "column 2",
        ),
        (
            "a.csv",
            "Field notes;;\nstars;review;by\n5;Owls hunt mice.;Al\n4;Elk graze here.;Bo\n",
            "",
            "`review` is taken for a header",
        ),
        (
            "a.csv",
            "note,by\nOwls hunt mice.,Al\nElk graze here.,Bo\n",
            "--column 1",
            "header",
        ),
    ] {
        assert_eq!(
            read(name, contents, options)
                .exits(0)
                .says(notice)
                .field("text"),
            expected,
            "{contents}"
        );
    }
    assert_eq!(
        texts("a.tsv", "id\ttext\n1\t\"Owls\nhunt.\"\n"),
        ["Owls\nhunt."]
    );
    assert_eq!(
        texts("a.tsv", "id\ttext\n1\t\"Owls hunt.\n2\tElk graze.\"\n"),
        ["\"Owls hunt.", "Elk graze.\""]
    );
    assert_eq!(
        texts("a.csv", "id,text\n1,\"Go, owl\" he said.\n"),
        ["\"Go, owl\" he said."]
    );
}

#[test]
fn an_unclosed_quote_costs_only_its_own_row() {
    for later in [
        "2,Elk graze.\n3,Bats fly.",
        "2,Elk graze.\n3,\"Bats fly.\"",
        "2,Elk graze.\n3,Bats fly.\"",
    ] {
        let ran = read("a.csv", format!("id,text\n1,\"Owls hunt.\n{later}\n"), "");
        let records = ran.exits(2).says("a.csv:2: a quotation mark").records();
        assert_eq!(
            (records.len(), &records[0]["status"], &records[1]["text"]),
            (3, &"failed".into(), &"Elk graze.".into())
        );
    }
}

#[test]
fn a_stray_byte_costs_one_record_in_every_format() {
    for (name, start, middle, end) in [
        ("a.txt", "Zoë sang.\nIt ", "rained.\n", "We left.\n"),
        (
            "a.jsonl",
            "\"Zoë sang.\"\n\"It ",
            "rained.\"\n",
            "\"We left.\"\n",
        ),
        ("a.csv", "text\nZoë sang.\nIt ", "rained.\n", "We left.\n"),
        ("a.md", "Zoë sang. It ", "rained.\n", "We left.\n"),
    ] {
        for stray in [b"\x92", b"\xFF", b"\xC3", b"\0"] {
            let bytes = [start.as_bytes(), stray, middle.as_bytes(), end.as_bytes()].concat();
            let ran = read(name, bytes, "").exits(2).says(&format!("{name}:"));
            assert_eq!(
                ran.field("text"),
                ["Zoë sang.", "It \u{FFFD}rained.", "We left."],
                "{name} {stray:?}"
            );
        }
    }
    // Far before the first letter that shows the encoding.
    let bytes = [
        b"It didn\x92t.\n",
        "We left.\n".repeat(9000).as_bytes(),
        "Zoë sang.\n".as_bytes(),
    ]
    .concat();
    let sentences = Reader::new()
        .format(Format::Lines)
        .stream("a", Cursor::new(bytes))
        .unwrap();
    assert_eq!(
        sentences
            .last()
            .unwrap()
            .as_ref()
            .map(Sentence::text)
            .unwrap(),
        "Zoë sang."
    );
}

#[test]
fn a_treebank_goes_on_after_a_missing_blank_line_or_bracket() {
    let row = |word: &str| format!("1\t{word}\t_\tX\t_\t_\t0\troot\t_\t_\n");
    assert_eq!(
        texts(
            "a.conllu",
            &format!("{}# sent_id = b\n{}{}", row("Go"), row("Stop"), row("Wait"))
        ),
        ["Go", "Stop", "Wait"]
    );
    let trees = "(S (NP (NN Rain))\n  (VP (VBZ falls))\n(SQ (VBZ Is) (NP (PRP it)))\n(S\n(S (VB Go))\n(S (VB stay)))\n";
    assert_eq!(
        read("a.ptb", trees, "")
            .exits(2)
            .says("a.ptb:1")
            .field("text")[1..],
        ["Is it", "Go stay"]
    );
}
