//! `linkbridge dict`.

use super::arguments::{Dict, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use super::rules::origin;
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use crate::pipeline::lookup::{Listing, WordFacts};
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::install::{Existing, install};
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::Error;
use linkbridge_core::text::table::{aligned, strings};
use linkbridge_core::text::{composed, printable};
use std::path::Path;

/// Where an expression is cut off, in bytes. Even --full needs a limit, since macros multiply out.
const USUAL_LIMIT: usize = 300;
const FULL_LIMIT: usize = 1 << 20;
const IDIOMS_PER_LINE: usize = 6;
const CLASSES_PER_LINE: usize = 8;

pub(super) fn run(command: Dict, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Dict::Install { language, from } => {
            install_language(language.as_deref(), from.as_deref(), setup, out)
        }
        Dict::List => {
            list(out);
            Ok(())
        }
        Dict::Lookup { words, full } => look_up(&words, full, setup, out),
    }
}

fn install_language(
    language: Option<&str>,
    from: Option<&Path>,
    setup: &Setup,
    out: &mut Output,
) -> Finish {
    if setup.offline && from.is_none() {
        let error = Error::setting("--offline forbids a download")
            .with_hint("name an archive or folder with --from");
        return Err(error.into());
    }
    let language = language.unwrap_or(default_language(setup));
    let folder = install(language, from, Existing::Replace, &mut notify)?;
    out.write(&format!("Installed {}\n", Dictionary::open(folder)?));
    Ok(())
}

/// That of --dict, unless it names a folder.
fn default_language(setup: &Setup) -> &str {
    if let Some(name) = &setup.dict
        && let Some(name) = name.to_str()
        && locate::is_language(name)
    {
        return name;
    }
    "en"
}

fn list(out: &mut Output) {
    let mut rows = vec![strings(&["Language", "Folder"])];
    for (language, folder) in locate::installed() {
        let is_in_use = locate::find(&language).as_ref() == Some(&folder);
        let note = if is_in_use {
            ""
        } else {
            "hidden by the one above"
        };
        rows.push(strings(&[&language, &folder.display().to_string(), note]));
    }
    rows.push(strings(&["starter", "built in"]));
    out.write(&aligned(&rows, "lll"));
}

fn look_up(words: &[String], full: bool, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    out.write(&format!("Dictionary: {}\n", parser.dictionary()));
    let limit = if full { FULL_LIMIT } else { USUAL_LIMIT };
    let mut printer = FactPrinter {
        parser: &parser,
        limit,
        out,
    };
    for word in words {
        printer.word(&composed(word));
    }
    Ok(())
}

struct FactPrinter<'a> {
    parser: &'a Parser,
    /// Where an expression is cut off.
    limit: usize,
    out: &'a mut Output,
}

impl FactPrinter<'_> {
    fn word(&mut self, word: &str) {
        let facts = WordFacts::of(word, self.parser);
        self.out.write(&format!("\n{}\n", printable(word)));
        self.entries(&facts);
        self.idioms(&facts);
        self.classes(&facts);
        self.tiny_entries(&facts);
        self.rules(&facts);
    }

    fn entries(&mut self, facts: &WordFacts) {
        let heading = match facts.listing {
            Listing::Listed => "Entries",
            Listing::Unknown => "Not listed, so read as an unknown word",
            Listing::ByShape => "Not listed, so read by its shape",
        };
        let mut lines = Vec::new();
        for entry in &facts.entries {
            let name = format!("{}{}", entry.base, entry.subscript);
            lines.push(self.definition(&name, entry.expression));
        }
        self.section(heading, &lines);
    }

    fn idioms(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        for idioms in facts.idioms.chunks(IDIOMS_PER_LINE) {
            lines.push(idioms.join(" "));
        }
        self.section("In idioms", &lines);
    }

    fn classes(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        for names in facts.classes.chunks(CLASSES_PER_LINE) {
            lines.push(format!("<{}>", names.join("> <")));
        }
        self.section("Word classes", &lines);
    }

    fn tiny_entries(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        for entry in &facts.tiny_entries {
            let name = entry.name;
            let definition = self.definition(&name.value, entry.expression);
            let file = name.file.path.display();
            lines.push(format!("{definition} ({file}:{})", name.line()));
        }
        self.section("Tiny dictionary", &lines);
    }

    fn rules(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        for rule in &facts.rules {
            lines.push(format!("{} ({})", rule.name(), origin(rule)));
        }
        self.section("Rules", &lines);
    }

    fn definition(&self, name: &str, expression: ExpressionId) -> String {
        let mut line = format!("{name}: ");
        let expressions = &self.parser.engine.grammar.expressions;
        expressions.write(expression, false, self.limit, &mut line);
        line
    }

    /// A section with no lines gets no heading.
    fn section(&mut self, heading: &str, lines: &[String]) {
        if lines.is_empty() {
            return;
        }
        self.out.write(&format!("  {heading}\n"));
        for line in lines {
            self.out.write(&format!("    {}\n", printable(line)));
        }
    }
}
