//! Runs the program in a temporary folder, and checks what it did.

use super::{ENGLISH, assert_contains};
use assert_cmd::Command;
use serde_json::Value;
use std::path::PathBuf;
use std::sync::LazyLock;

pub fn program() -> std::process::Command {
    // Installed here, once, so that no run prints the installer's notices.
    LazyLock::force(&ENGLISH);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_linkbridge"));
    command.env_remove("LINKBRIDGE_DICT").env_remove("COLUMNS");
    command
}

/// A folder to run the program in.
pub struct Desk(tempfile::TempDir);

/// What one run of the program did.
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

    /// The arguments are split at white space.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::from_std(program());
        command.current_dir(self.0.path());
        command.args(arguments.split_whitespace());
        command
    }

    /// The program as on a machine with no dictionary. It installs into `data`, and caches in `cache`.
    pub fn fresh_command(&self, arguments: &str) -> Command {
        let mut command = self.command(arguments);
        command.env("LINKBRIDGE_DATA", self.path("data"));
        command.env("LINKBRIDGE_CACHE", self.path("cache"));
        command.env("LINKBRIDGE_SYSTEM_PATH", self.path("nowhere"));
        command.env_remove("LINKBRIDGE_DICT_URL");
        command.env_remove("LINKBRIDGE_DICT_SHA256");
        command.env("NO_PROXY", "127.0.0.1");
        command
    }

    #[must_use = "check at least how it exits"]
    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    /// Adds one last argument, which may have spaces.
    #[must_use = "check at least how it exits"]
    pub fn run_on(&self, arguments: &str, sentence: &str) -> Ran {
        Ran::of(self.command(arguments).arg(sentence))
    }

    #[must_use = "check at least how it exits"]
    pub fn run_fresh(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.fresh_command(arguments))
    }

    /// The status that a command such as `parse --dict toy` gives one sentence.
    #[track_caller]
    pub fn status(&self, arguments: &str, sentence: &str) -> String {
        let ran = self.run_on(&format!("{arguments} -f jsonl"), sentence);
        let record = ran.exits(0).json();
        record["status"].as_str().unwrap().to_owned()
    }
}

impl Ran {
    #[must_use = "check at least how it exits"]
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    /// Looks in standard output.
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

    /// For where [`prints`](Self::prints) is too lax: "complete" is also in "incomplete".
    #[track_caller]
    pub fn prints_line_starting(self, text: &str) -> Self {
        let is_found = self.out.lines().any(|line| line.starts_with(text));
        assert!(is_found, "no line starts with `{text}` in:\n{}", self.out);
        self
    }

    /// Looks in standard error.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert_contains(&self.err, text);
        self
    }

    /// The output as JSON Lines. There must be some, or a loop over them would check nothing.
    #[track_caller]
    pub fn records(self) -> Vec<Value> {
        assert!(!self.out.is_empty(), "no records: {self:#?}");
        let mut records = Vec::new();
        for line in self.out.lines() {
            records.push(serde_json::from_str(line).unwrap());
        }
        records
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:#?}"))
    }

    /// One text field of every record.
    #[track_caller]
    pub fn field(self, name: &str) -> Vec<String> {
        let mut values = Vec::new();
        for record in self.records() {
            values.push(record[name].as_str().unwrap().to_owned());
        }
        values
    }
}
