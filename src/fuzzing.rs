//! What each target in `.fuzz/` does with its input.
//!
//! The bodies are here so that they can reach readers that the public API offers only through files, and so that a
//! `cargo check` with `--cfg fuzzing` covers them without libFuzzer.

use crate::corpus::{Format, Reader};
use crate::{Dictionary, Parser, RuleSet};
use linkbridge_categorial::{Method, Preparation, Rules, translate};
use linkbridge_core::dictionary::cache::{decode, framed};
use std::hint::black_box;
use std::io::Cursor;
use std::sync::LazyLock;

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
    const ACTIONS: [&str; 6] = [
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
