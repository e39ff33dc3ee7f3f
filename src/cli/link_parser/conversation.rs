//! Answers each line as link-parser would.

use super::variables::{Assigned, Variables};
use crate::cli::output::{Output, notify};
use crate::dictionary::Dictionary;
use crate::link_parser::{LinkParser, Outcome, Printout, Settings, TreeStyle};
use crate::render::counted;
use crate::rules::RuleSet;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::text::printable;
use std::time::Duration;

const USAGE: &str = "\
Usage: linkbridge link-parser [LANGUAGE|FOLDER] [-NAME=VALUE]...

Each line of input is a sentence, and an empty line shows its next linkage. `!NAME=VALUE` sets a variable, `!NAME`
turns one on or off, `!variables` lists them, and `!exit` ends.
";

pub(super) fn help(variables: &Variables) -> String {
    format!("{USAGE}\n{}", variables.table())
}

/// What to print for an assignment.
pub(super) fn assign(variables: &mut Variables, assignment: &str) -> Result<String> {
    let guesses_before = variables.count("spell");
    match variables.assign(assignment)? {
        Assigned::Done(confirmation) => {
            if variables.count("spell") > guesses_before {
                notify("no guesses at spelling are made, but `rules=1` mends many misspellings");
            }
            Ok(format!("{}\n", printable(&confirmation)))
        }
        Assigned::Unsupported(notice) => {
            notify(&notice);
            Ok(String::new())
        }
    }
}

pub(super) enum Next {
    Read,
    Stop,
}

/// The sentence that was parsed last.
struct Latest {
    sentence: String,
    linkages: Vec<Printout>,
    shown: usize,
}

pub(super) struct Conversation {
    dictionary: Dictionary,
    /// Those that the variable `rules` turns on.
    rules: RuleSet,
    variables: Variables,
    parser: LinkParser,
    latest: Option<Latest>,
    batch_errors: usize,
}

impl Conversation {
    pub fn new(dictionary: Dictionary, rules: RuleSet, variables: Variables) -> Result<Self> {
        Ok(Self {
            parser: LinkParser::new(&dictionary, settings(&variables, &rules)?)?,
            dictionary,
            rules,
            variables,
            latest: None,
            batch_errors: 0,
        })
    }

    pub fn answer(&mut self, line: &str, out: &mut Output) -> Result<Next> {
        let line = line.trim();
        if line.is_empty() {
            out.write(&self.next_linkage());
            return Ok(Next::Read);
        }
        self.latest = None;
        if let Some(command) = line.strip_prefix('!') {
            return self.obey(command.trim(), out);
        }
        if line.starts_with('%') {
            return Ok(Next::Read);
        }
        if self.variables.is_on("echo") {
            out.write(&format!("{}\n", printable(line)));
        }
        if self.variables.is_on("batch") {
            out.write(&self.judge(line));
        } else {
            out.write(&self.first_linkage(line));
        }
        Ok(Next::Read)
    }

    pub fn end(&self, out: &mut Output) {
        out.write("Bye.\n");
        out.flush();
        if self.variables.is_on("batch") {
            notify(&format!("{}.", counted(self.batch_errors as u64, "error")));
        }
    }

    fn obey(&mut self, command: &str, out: &mut Output) -> Result<Next> {
        match command.split(' ').next() {
            Some("exit" | "quit") => return Ok(Next::Stop),
            Some("help" | "h") => out.write(&help(&self.variables)),
            Some("variables" | "var") => out.write(&self.variables.table()),
            _ if command.starts_with('!') => {
                notify("`!!WORD` is not supported; `linkbridge dict lookup WORD` shows an entry")
            }
            _ => {
                // A value that makes no parser changes nothing.
                let mut variables = self.variables.clone();
                let confirmation = assign(&mut variables, command)?;
                self.parser =
                    LinkParser::new(&self.dictionary, settings(&variables, &self.rules)?)?;
                self.variables = variables;
                out.write(&confirmation);
            }
        }
        Ok(Next::Read)
    }

    fn parse(&self, sentence: &str) -> Outcome {
        let outcome = self.parser.parse(sentence);
        if let Some(reason) = &outcome.refusal {
            notify(reason);
        }
        outcome
    }

    /// A sentence of a batch must parse, or with a star must not.
    fn judge(&mut self, line: &str) -> String {
        let sentence = line.strip_prefix(['*', ':']).unwrap_or(line);
        let outcome = self.parse(sentence);
        let shown = match (outcome.linkages.first(), line.starts_with('*')) {
            (Some(_), false) | (None, true) => return String::new(),
            (Some(printout), true) => self.layouts(sentence, printout),
            (None, false) => String::new(),
        };
        self.batch_errors += 1;
        format!("{shown}+++++ error {}\n", self.batch_errors)
    }

    fn first_linkage(&mut self, sentence: &str) -> String {
        let outcome = self.parse(sentence);
        let mut text = String::new();
        if self.variables.count("verbosity") > 0 {
            text = counts(&outcome, self.variables.count("limit"));
        }
        self.latest = Some(Latest {
            sentence: sentence.into(),
            linkages: outcome.linkages,
            shown: 0,
        });
        text + &self.next_linkage()
    }

    fn next_linkage(&mut self) -> String {
        let Some(mut latest) = self.latest.take() else {
            return String::new();
        };
        let Some(printout) = latest.linkages.get(latest.shown) else {
            return String::new();
        };
        latest.shown += 1;
        let mut text = String::new();
        if self.variables.count("verbosity") > 0 {
            let name = match latest.linkages.len() {
                1 => "Unique linkage".into(),
                _ => format!("Linkage {}", latest.shown),
            };
            text = format!("\t{name}, cost vector = ({})\n", printout.cost_vector());
        }
        text += &self.layouts(&latest.sentence, printout);
        self.latest = Some(latest);
        text
    }

    fn layouts(&self, sentence: &str, printout: &Printout) -> String {
        let variables = &self.variables;
        let walls = variables.is_on("walls");
        let mut text = String::new();
        if variables.is_on("graphics") {
            text += &printout.diagram(walls, variables.count("width"));
        }
        if let Some(style) = TreeStyle::of_mode(variables.count("constituents")) {
            text += &printout.tree(style).unwrap_or_default();
            text.push('\n');
        }
        if variables.is_on("links") {
            text += &printout.link_list();
        }
        if variables.is_on("disjuncts") {
            text += &self.parser.disjuncts(sentence, printout);
        }
        if variables.is_on("postscript") {
            text += &printout.postscript(walls);
            text.push('\n');
        }
        text
    }
}

fn settings(variables: &Variables, rules: &RuleSet) -> Result<Settings> {
    if variables.count("limit") == 0 {
        return Err(Error::setting("the variable `limit` must be 1 or more"));
    }
    if variables.count("constituents") > 3 {
        return Err(Error::setting(
            "the variable `constituents` must be from 0 to 3",
        ));
    }
    let mut settings = Settings {
        linkage_limit: variables.count("limit"),
        islands_ok: variables.is_on("islands-ok"),
        short_length: variables.count("short").try_into().unwrap_or(u16::MAX),
        cost_max: variables.cost("cost-max"),
        dialect: variables.text("dialect"),
        timeout: Duration::from_secs(variables.count("timeout") as u64),
        morphology: variables.is_on("morphology"),
        ..Settings::default()
    };
    if variables.is_on("rules") {
        settings.rules = rules.clone();
    }
    if variables.is_on("batch") {
        settings.linkage_limit = 1;
    }
    if variables.is_on("batch") || !variables.is_on("null") {
        settings.max_null_count = 0;
    }
    Ok(settings)
}

/// The lines before a sentence's first linkage.
fn counts(outcome: &Outcome, limit: usize) -> String {
    if outcome.timed_out {
        return "Timer is expired!\n".into();
    }
    let Some(best) = outcome.linkages.first() else {
        return "No complete linkages found.\n".into();
    };
    let valid = outcome.linkages.len();
    let count = outcome.count.max(valid as u64);
    // They are the best linkages and no random ones, but scripts know the line by these words.
    let checked = if count > limit as u64 {
        format!("{valid} of {limit} random linkages")
    } else {
        valid.to_string()
    };
    let found = format!(
        "Found {} ({checked} had no P.P. violations)",
        counted(count, "linkage")
    );
    match best.linkage().null_count {
        0 => format!("{found}\n"),
        nulls => format!("No complete linkages found.\n{found} at null count {nulls}\n"),
    }
}
