//! Helpers that let tests read as prose.

pub mod toy;

use assert_cmd::Command;
use linkbridge::{Analysis, Dictionary, Linkage, Parser, RuleSet};
use serde_json::Value;
use std::path::PathBuf;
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

pub fn program() -> std::process::Command {
    LazyLock::force(&ENGLISH);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_linkbridge"));
    command.env_remove("LINKBRIDGE_DICT").env_remove("COLUMNS");
    command
}

pub fn in_repository(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// A folder to run the program in.
pub struct Desk(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(name, contents);
        self
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::from_std(program());
        command
            .current_dir(self.0.path())
            .args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    pub fn run_on(&self, arguments: &str, sentence: &str) -> Ran {
        Ran::of(self.command(arguments).arg(sentence))
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self {
            code: output.status.code().unwrap(),
            out,
            err,
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.out.contains(text),
            "no `{text}` in:\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no `{text}` in:\n{}", self.err);
        self
    }

    #[track_caller]
    pub fn records(self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:#?}"))
    }

    #[track_caller]
    pub fn field(self, name: &str) -> Vec<String> {
        self.records()
            .iter()
            .map(|record| record[name].as_str().unwrap().to_owned())
            .collect()
    }
}

/// Each link as `left LABEL right`, with walls and phantoms by their entries.
pub fn links(analysis: &Analysis) -> Vec<String> {
    let linkage = analysis.linkage().unwrap();
    let name = |word: usize| {
        Some(&linkage.words[word].text)
            .filter(|text| !text.is_empty())
            .unwrap_or(&linkage.words[word].entry)
    };
    linkage
        .links
        .iter()
        .map(|link| format!("{} {} {}", name(link.left), link.label, name(link.right)))
        .collect()
}

/// What `complete` promises.
#[track_caller]
pub fn assert_sound(text: &str, linkage: &Linkage) {
    let mut pairs: Vec<_> = linkage
        .links
        .iter()
        .map(|link| (link.left, link.right))
        .collect();
    assert!(
        pairs
            .iter()
            .all(|&(left, right)| left < right && right < linkage.words.len()),
        "{text}"
    );
    let plain = || linkage.links.iter().filter(|link| !link.crossing);
    assert!(
        !plain().any(|a| plain().any(|b| a.left < b.left && b.left < a.right && a.right < b.right)),
        "{text}"
    );
    let reached = toy::reached_from(0, &pairs);
    assert!(
        linkage
            .words
            .iter()
            .enumerate()
            .all(|(index, word)| reached.contains(&index) || word.is_wall()),
        "{text}"
    );
    for (at, letter) in text
        .chars()
        .enumerate()
        .filter(|(_, letter)| letter.is_alphanumeric())
    {
        assert!(
            linkage
                .words
                .iter()
                .any(|word| (word.start..word.end).contains(&at)),
            "{letter} dropped from {text}"
        );
    }
    pairs.sort_unstable();
    assert!(pairs.windows(2).all(|pair| pair[0] != pair[1]), "{text}");
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1991);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
