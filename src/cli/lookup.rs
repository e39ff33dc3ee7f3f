//! `linkbridge dict lookup`.

use super::arguments::Setup;
use super::finish::Finish;
use super::output::Output;
use super::rules::origin;
use crate::pipeline::Parser;
use crate::pipeline::lookup::{Listing, Lookup, Sense, WordFacts};
use linkbridge_core::text::{composed, printable};

/// Where a formula is cut off, in bytes. Even --full needs a limit, since macros multiply out.
const USUAL_LIMIT: usize = 300;
const FULL_LIMIT: usize = 1 << 20;
/// Lists are wrapped at this many characters, after their indent.
const LINE_WIDTH: usize = 90;
/// A word such as "of" is in hundreds of idioms. Only the formulae come with them all.
const FEW_IDIOMS: usize = 12;

/// How much of each entry's formula is printed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Formulae {
    Hidden,
    Abridged,
    Whole,
}

pub(super) fn run(words: &[String], formulae: Formulae, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    out.write(&format!("Dictionary: {}\n", parser.dictionary()));
    let mut lookup = Lookup::new(&parser);
    let mut printer = FactPrinter {
        parser: &parser,
        formulae,
        out,
    };
    for word in words {
        let word = composed(word);
        printer.word(&word, &lookup.facts(&word));
    }
    Ok(())
}

struct FactPrinter<'a> {
    parser: &'a Parser,
    formulae: Formulae,
    out: &'a mut Output,
}

impl FactPrinter<'_> {
    fn word(&mut self, word: &str, facts: &WordFacts) {
        self.out.write(&format!("\n{}\n", printable(word)));
        self.entries(facts);
        self.idioms(facts);
        self.classes(facts);
        self.tiny_entries(facts);
        self.rules(facts);
    }

    fn entries(&mut self, facts: &WordFacts) {
        let heading = match &facts.listing {
            Listing::Listed => "Entries".into(),
            Listing::Unknown if facts.senses.is_empty() => {
                "Not listed, and this dictionary does not guess at unknown words".into()
            }
            Listing::Unknown => "Not listed, so read as an unknown word".into(),
            Listing::ByShape => "Not listed, so read by its shape".into(),
            Listing::OnlyInIdioms => "Listed only as part of an idiom".into(),
            Listing::InPieces(pieces) => {
                format!("Not listed, so read in pieces: {}", pieces.join(" "))
            }
        };
        self.out.write(&format!("  {}\n", printable(&heading)));
        for sense in &facts.senses {
            let lines = self.sense(sense, &sense.name);
            self.lines(&lines);
        }
    }

    fn sense(&self, sense: &Sense, title: &str) -> Vec<String> {
        let mut lines = vec![title.to_owned()];
        for behaviour in &sense.behaviours {
            lines.push(format!("  {}", behaviour.class));
            lines.extend(wrapped("    takes ", &behaviour.frames, ";"));
        }
        if sense.behaviours.is_empty() {
            lines.push(format!("  {}", sense.link_types));
        }
        lines.extend(wrapped("  like ", &sense.like, ","));
        lines.extend(wrapped("  nearly like ", &sense.nearly_like, ","));
        let limit = match self.formulae {
            Formulae::Hidden => return lines,
            Formulae::Abridged => USUAL_LIMIT,
            Formulae::Whole => FULL_LIMIT,
        };
        let mut formula = format!("  {}: ", sense.name);
        let expressions = &self.parser.engine.grammar.expressions;
        expressions.write(sense.expression, false, limit, &mut formula);
        lines.push(formula);
        lines
    }

    fn idioms(&mut self, facts: &WordFacts) {
        let mut idioms: Vec<String> = facts.idioms.iter().map(|&idiom| idiom.into()).collect();
        if self.formulae == Formulae::Hidden && idioms.len() > FEW_IDIOMS {
            let rest = idioms.split_off(FEW_IDIOMS).len();
            idioms.push(format!("and {rest} more, which --formulae shows"));
        }
        self.section("In idioms", &wrapped("", &idioms, ""));
    }

    fn classes(&mut self, facts: &WordFacts) {
        let names: Vec<String> = facts
            .classes
            .iter()
            .map(|name| format!("<{name}>"))
            .collect();
        self.section("Word classes, for patterns", &wrapped("", &names, ""));
    }

    fn tiny_entries(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        for entry in &facts.tiny_entries {
            let name = entry.name;
            let file = name.file.path.display();
            let title = format!("{} ({file}:{})", name.value, name.line());
            lines.extend(self.sense(&entry.sense, &title));
        }
        self.section("Tiny dictionary", &lines);
    }

    fn rules(&mut self, facts: &WordFacts) {
        let mut lines = Vec::new();
        // Dozens of bundled rules name a word by its class, so in brief they get no line each.
        let mut bundled = Vec::new();
        for rule in &facts.rules {
            if rule.is_bundled() && self.formulae == Formulae::Hidden {
                bundled.push(rule.name().into());
            } else {
                lines.push(format!("{} ({})", rule.name(), origin(rule)));
            }
        }
        lines.extend(wrapped("bundled: ", &bundled, ","));
        self.section("Rules", &lines);
    }

    /// A section with no lines gets no heading.
    fn section(&mut self, heading: &str, lines: &[String]) {
        if !lines.is_empty() {
            self.out.write(&format!("  {heading}\n"));
            self.lines(lines);
        }
    }

    fn lines(&mut self, lines: &[String]) {
        for line in lines {
            self.out.write(&format!("    {}\n", printable(line)));
        }
    }
}

/// A list after its `lead`, on as many lines as it needs. An empty list has none.
fn wrapped(lead: &str, items: &[String], separator: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        let Some(line) = lines.last_mut() else {
            lines.push(format!("{lead}{item}"));
            continue;
        };
        *line += separator;
        if line.chars().count() + item.chars().count() < LINE_WIDTH {
            *line += &format!(" {item}");
        } else {
            lines.push(format!("{}{item}", " ".repeat(lead.len())));
        }
    }
    lines
}
