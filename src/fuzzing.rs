//! What each target in `.fuzz/` does with its input.
//!
//! The bodies are here so that they can reach readers that the public API offers only through files, and so that a
//! `cargo check` with `--cfg fuzzing` covers them without libFuzzer.

use crate::corpus::{Format, Reader};
use crate::{Dictionary, Guide, Parser, RuleSet};
use linkbridge_categorial::{Method, Preparation, Rules, translate};
use linkbridge_core::dictionary::cache::{decode, framed};
use linkbridge_guide::{Model, framed as guide_file};
use std::hint::black_box;
use std::io::{Cursor, Write};
use std::sync::LazyLock;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Compiles a dictionary, and parses with it.
pub fn dictionary(entries: &str) {
    let Ok(dictionary) = Dictionary::from_text(entries) else {
        return;
    };
    let builder = Parser::builder(&dictionary)
        .rules(RuleSet::empty())
        .budget(0.01);
    let Ok(parser) = builder.build() else {
        return;
    };
    for linkage in parser.linkages("a b a c b").take(3) {
        black_box(linkage);
    }
}

/// Compiles a rule with this pattern, and parses with it.
pub fn pattern(pattern: &str) {
    // It has no language, so that no bundled file is read for each input.
    static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| {
        let entries = "LEFT-WALL: W+; a: D+; b: {D-} & (O- or (W- & S+)); c: S- & {O+};";
        Dictionary::from_text(entries).expect("the toy dictionary compiles")
    });
    const ACTIONS: [&str; 10] = [
        "prefer = { from = 'w', to = 'v' }",
        "forbid = { from = 'w', to = 'v' }",
        "read = { span = 'w', like = 'b', head = 'first' }\ninsert = { at = 'v', like = 'a' }",
        "move = { span = 'w', to = 'v' }\ncut = { span = 'w', at = '.' }\nsplit = { span = 'v', links = 'X-' }",
        "read = { span = 'w', like = 'a b' }",
        "split = { span = 'w', links = 'X+ or X-' }",
        "split = { span = 'w', parse = 'v', links = 'X-' }",
        "insert = { at = 'w', like = 'b' }",
        "move = { span = 'w', to = 'v' }",
        "cut = { span = 'w', at = '.' }",
    ];

    // The input chooses the action too, so that a crash can be repeated from the input alone.
    let action = ACTIONS[pattern.len() % ACTIONS.len()];
    let toml =
        format!("lists.l = ['a', 'b c']\n[[rule]]\nname = 'r'\nmatch = '''{pattern}'''\n{action}");
    let rules = RuleSet::empty().with_rules("r.toml", &toml);
    match Parser::builder(&DICTIONARY).rules(rules).build() {
        Ok(parser) => {
            for text in ["a a b c", "c a b", "b c b b c"] {
                black_box(parser.parse(text));
            }
        }
        Err(error) => {
            // Printing an error slices the file at its span, which could panic too.
            black_box(error.to_string());
        }
    }
}

/// Parses English, and checks that each word's offsets lead back to its text.
pub fn tokenizer(text: &str) {
    static PARSER: LazyLock<Parser> = LazyLock::new(|| {
        let english = Dictionary::find("en").expect("the English dictionary is installed");
        let builder = Parser::builder(&english).budget(0.05);
        builder.build().expect("the bundled rules load")
    });

    let analysis = PARSER.parse(text);
    let Some(linkage) = analysis.linkage() else {
        return;
    };
    let characters: Vec<char> = text.chars().collect();
    for word in &linkage.words {
        let spanned: String = characters[word.start..word.end].iter().collect();
        assert_eq!(word.text, spanned);
    }
}

/// Reads and translates Penn-style trees.
pub fn tree(bytes: &[u8]) {
    static RULES: LazyLock<Rules> =
        LazyLock::new(|| Rules::read(None).expect("the bundled rules load"));

    let reader = Reader::new().format(Format::Penn);
    let Ok(sentences) = reader.stream("input", Cursor::new(bytes.to_vec())) else {
        return;
    };
    for sentence in sentences.flatten() {
        let Some(tree) = sentence.tree else {
            continue;
        };
        for method in [Method::TopDown, Method::BottomUp] {
            let Some(translation) = translate(&tree, &Preparation::default(), method, &RULES)
            else {
                continue;
            };
            // A tree may be refused, but categories that were assigned must reduce.
            if let Some(cause) = translation.outcome.reason() {
                assert!(!cause.contains("do not reduce"), "{cause}");
            }
        }
    }
}

/// Reads a cache with a right checksum, since a wrong one stops the reader at once.
pub fn cache(body: &[u8]) {
    black_box(decode(&framed(body).into()));
}

/// Reads a text in the format that its first byte chooses, or with the format guessed, and checks the offsets.
pub fn document(bytes: &[u8]) {
    let Some((&choice, contents)) = bytes.split_first() else {
        return;
    };
    let mut reader = Reader::new().split_sentences(choice >= 128);
    if let Some(&format) = Format::ALL.get(usize::from(choice % 16)) {
        reader = reader.format(format);
    }
    let Ok(sentences) = reader.stream("input", Cursor::new(contents.to_vec())) else {
        return;
    };
    for sentence in sentences.flatten() {
        let offsets = sentence.offsets().unwrap_or(0..0);
        assert!(offsets.start <= offsets.end);
        // Only a packed text can have more characters than the input has bytes.
        assert!(
            offsets.end <= contents.len()
                || !contents.is_ascii()
                || contents.starts_with(b"PK")
                || contents.starts_with(b"BZ")
        );
    }
}

/// Reads bytes as a compressed file or an archive. A checksum would stop nearly every mutation of a document of Word
/// or Excel, so an input that starts with `<` is made the XML of one.
pub fn packed(bytes: &[u8]) {
    const WORKBOOK: &[u8] =
        b"<workbook xmlns:r='r'><sheets><sheet name='a' sheetId='1' r:id='a'/></sheets></workbook>";
    const RELATIONS: &[u8] = b"<Relationships><Relationship Id='a' Type='/worksheet' Target='worksheets/a.xml'/></Relationships>";
    const ROOT: &[u8] = b"<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>";
    let file = if bytes.starts_with(b"<w") {
        zipped(&[("word/document.xml", bytes)])
    } else if bytes.starts_with(b"<") {
        zipped(&[
            ("_rels/.rels", ROOT),
            ("xl/workbook.xml", WORKBOOK),
            ("xl/_rels/workbook.xml.rels", RELATIONS),
            ("xl/sharedStrings.xml", b"<sst><si><t>text</t></si></sst>"),
            ("xl/worksheets/a.xml", bytes),
        ])
    } else {
        bytes.to_vec()
    };
    if let Ok(sentences) = Reader::new().stream("input", Cursor::new(file)) {
        black_box(sentences.take(1000).count());
    }
}

/// Overwrites bytes of the bundled guide, mends its checksum, and parses with it. A whole guide is too large an input,
/// so every four bytes of this one give a place and a value. Any other input is a guide's whole body.
pub fn guide(input: &[u8]) {
    static ENGLISH: LazyLock<Dictionary> =
        LazyLock::new(|| Dictionary::find("en").expect("the English dictionary is installed"));
    static BODY: LazyLock<Vec<u8>> = LazyLock::new(|| {
        let file = Model::english()
            .and_then(|model| model.to_bytes())
            .expect("the bundled guide opens");
        file[guide_file("2", &[]).len()..].to_vec()
    });

    let (patches, rest) = input.as_chunks();
    if !rest.is_empty() {
        for format in ["1", "2"] {
            black_box(Model::from_bytes(guide_file(format, input)).is_ok());
        }
        return;
    }
    let mut body = BODY.clone();
    for &[low, middle, high, value] in patches {
        let place = u32::from_le_bytes([low, middle, high, 0]) as usize % body.len();
        body[place] = value;
    }
    let Ok(model) = Model::from_bytes(guide_file("2", &body)) else {
        return;
    };
    let builder = Parser::builder(&ENGLISH)
        .guide(Guide::new(model))
        .budget(0.05);
    let Ok(parser) = builder.build() else {
        return;
    };
    for text in [
        "Anna's geese didn't zorble 12 times in Rome.",
        "Great food, but slow",
    ] {
        let analysis = parser.parse(text);
        black_box(analysis.tree());
    }
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, contents) in members {
        archive
            .start_file(*name, stored)
            .expect("memory can be written");
        archive.write_all(contents).expect("memory can be written");
    }
    archive
        .finish()
        .expect("memory can be written")
        .into_inner()
}
