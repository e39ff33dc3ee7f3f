//! Helpers that let tests read as prose.

mod desk;
pub mod download;
pub mod imports;
pub mod toy;

pub use desk::{Desk, Ran, program};

use linkbridge::{Analysis, Dictionary, Link, Linkage, Parser, RuleSet};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use std::io::Write;
use std::sync::LazyLock;

pub static ENGLISH: LazyLock<Dictionary> =
    LazyLock::new(|| Dictionary::find_or_install("en", |_| ()).unwrap());
pub static CORE: LazyLock<Parser> = LazyLock::new(|| {
    Parser::builder(&ENGLISH)
        .rules(RuleSet::empty())
        .build()
        .unwrap()
});
pub static BUNDLED: LazyLock<Parser> = LazyLock::new(|| Parser::new(&ENGLISH).unwrap());

/// A corpus whose first four sentences fail in the core, all because "conscience" wants an article.
pub const CONSCIENCE: &str = "\
It is a matter of conscience.
She resigned for reasons of conscience.
They are prisoners of conscience.
We defend freedom of conscience.
The water is cold.
We drank some water.
They sell milk.
She likes music.
The dog saw a cat.
It is a matter of luck.
The cat drinks water.
";

pub fn in_repository(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The text of a file of the repository. It may not be empty, or a loop over its lines would check nothing.
pub fn repository_file(path: &str) -> String {
    let text = std::fs::read_to_string(in_repository(path)).unwrap();
    assert!(!text.trim().is_empty(), "{path} is empty");
    text
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The length of a JSON array.
#[track_caller]
pub fn count(array: &Value) -> usize {
    array.as_array().unwrap().len()
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

/// Each link as `left LABEL right`, with walls and phantoms by their entries.
pub fn links(analysis: &Analysis) -> Vec<String> {
    let linkage = analysis.linkage().unwrap();
    let mut links = Vec::new();
    for link in &linkage.links {
        let left = word_name(linkage, link.left);
        let right = word_name(linkage, link.right);
        links.push(format!("{left} {} {right}", link.label));
    }
    links
}

fn word_name(linkage: &Linkage, index: usize) -> &str {
    let word = &linkage.words[index];
    if word.text.is_empty() {
        &word.entry
    } else {
        &word.text
    }
}

/// `link` is written as [`links`] writes it.
#[track_caller]
pub fn assert_has_link(analysis: &Analysis, link: &str) {
    let found = links(analysis);
    assert!(found.contains(&link.into()), "{link} is not in {found:?}");
}

/// What `complete` promises.
#[track_caller]
pub fn assert_sound(text: &str, linkage: &Linkage) {
    let mut pairs = Vec::new();
    for link in &linkage.links {
        let pair = (link.left, link.right);
        assert!(link.left < link.right, "{pair:?} runs backwards in {text}");
        assert!(link.right < linkage.words.len(), "{pair:?} leaves {text}");
        assert!(!pairs.contains(&pair), "{pair:?} is linked twice in {text}");
        pairs.push(pair);
    }

    for first in &linkage.links {
        for second in &linkage.links {
            let is_marked = first.crossing || second.crossing;
            assert!(is_marked || !cross(first, second), "links cross in {text}");
        }
    }

    let reached = toy::reached_from(0, &pairs);
    for (index, word) in linkage.words.iter().enumerate() {
        let is_joined = reached.contains(&index);
        assert!(is_joined || word.is_wall(), "{word:?} is loose in {text}");
    }

    for (at, letter) in text.chars().enumerate() {
        if letter.is_alphanumeric() {
            let mut spans = linkage.words.iter().map(|word| word.start..word.end);
            let is_kept = spans.any(|span| span.contains(&at));
            assert!(is_kept, "{letter} is dropped from {text}");
        }
    }
}

fn cross(first: &Link, second: &Link) -> bool {
    first.left < second.left && second.left < first.right && first.right < second.right
}

/// Settings for a property test that tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1991),
        failure_persistence: None,
        ..Default::default()
    }
}
