//! A learned grammar as one file of tab-separated rows, so that it is replaced whole or not at all.

use crate::disjunct::Disjunct;
use crate::grammar::{FuzzyGrammar, Lengths, Scoring};
use crate::lexicon::WordDisjunct;
use crate::tagger::{Tagger, TemplateId, Transformation};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::{FileKind, read_to_string};
use std::fs;
use std::path::Path;

pub(crate) const FILE: &str = "grammar.tsv";
pub(crate) const KIND: FileKind = FileKind {
    name: "a learned grammar",
    starts_so: |text| text.contains("format\t") && text.contains("\nscoring\t"),
};
const FORMAT: &str = "1";
/// The last row, without which the file is known to be cut short.
const END: &str = "end";

pub(crate) fn save(grammar: &FuzzyGrammar, folder: &Path) -> Result<()> {
    let mut rows = Vec::new();
    write_settings(grammar, &mut rows);
    write_entries(grammar, &mut rows);
    write_lengths(grammar, &mut rows);
    write_tagger(&grammar.tagger, &mut rows);
    rows.push(END.into());

    let text = rows.join("\n") + "\n";
    fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    KIND.write(&folder.join(FILE), text.as_bytes())
}

fn write_settings(grammar: &FuzzyGrammar, rows: &mut Vec<String>) {
    let scoring = match grammar.scoring {
        Scoring::Frequency => "frequency",
        Scoring::Membership => "membership",
    };
    rows.push("# A link grammar learned by linkbridge.".into());
    rows.push(format!("format\t{FORMAT}"));
    rows.push(format!("scoring\t{scoring}"));
    rows.push(format!("threshold\t{}", grammar.threshold));
}

fn write_entries(grammar: &FuzzyGrammar, rows: &mut Vec<String>) {
    rows.push(
        "\n# word, class, disjunct, membership, uses in annotated sentences, uses in parsed ones"
            .into(),
    );
    for (word, entries) in &grammar.lexicon.words {
        for entry in entries {
            let disjunct = entry.disjunct.spelt(&entry.optional);
            rows.push(format!(
                "entry\t{word}\t{}\t{disjunct}\t{}\t{}\t{}",
                entry.class, entry.membership, entry.annotated, entry.parsed
            ));
        }
    }
}

fn write_lengths(grammar: &FuzzyGrammar, rows: &mut Vec<String>) {
    rows.push("\n# link type, links, words that they pass over".into());
    for (link_type, lengths) in &grammar.lengths {
        rows.push(format!(
            "length\t{link_type}\t{}\t{}",
            lengths.links, lengths.words_passed
        ));
    }
}

fn write_tagger(tagger: &Tagger, rows: &mut Vec<String>) {
    let heading = "\n# The tagger: known words; shapes and endings of unknown ones; then from, to, template and its values";
    rows.push(heading.into());
    for (word, tag) in &tagger.words {
        rows.push(format!("tag\t{word}\t{tag}"));
    }
    for (ending, tag) in &tagger.endings {
        rows.push(format!("ending\t{ending}\t{tag}"));
    }
    for change in &tagger.transformations {
        let template = change.template.name();
        // A value may be empty. The `=` keeps its cell from being trimmed off the row.
        let [first, second] = &change.values;
        rows.push(format!(
            "change\t{}\t{}\t{template}\t={first}\t={second}",
            change.from, change.to
        ));
    }
}

pub(crate) fn load(folder: &Path) -> Result<FuzzyGrammar> {
    let path = folder.join(FILE);
    let text = read_to_string(&path, None)?;
    read(&text).map_err(|error| error.in_file(&path))
}

/// A line that is neither blank nor a comment.
struct Row<'t> {
    text: &'t str,
    line: usize,
}

fn rows_of(text: &str) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let text = line.trim_end();
        if !text.is_empty() && !text.starts_with('#') {
            rows.push(Row {
                text,
                line: index + 1,
            });
        }
    }
    rows
}

fn read(text: &str) -> Result<FuzzyGrammar> {
    let rows = rows_of(text);
    check_format(rows.first())?;
    let mut grammar = FuzzyGrammar::empty(0.0);
    for row in rows.iter().skip(1) {
        if row.text == END {
            return Ok(grammar);
        }
        let cells: Vec<&str> = row.text.split('\t').collect();
        if read_row(&cells, &mut grammar).is_none() {
            return Err(malformed(
                format!("this `{}` row is malformed", cells[0]),
                row.line,
            ));
        }
    }
    let last_line = text.lines().count();
    Err(malformed(
        "the grammar is cut short: its last row must be `end`",
        last_line,
    ))
}

fn check_format(first_row: Option<&Row>) -> Result<()> {
    if let Some(row) = first_row
        && let Some(format) = row.text.strip_prefix("format\t")
    {
        if format == FORMAT {
            return Ok(());
        }
        let cause = format!("this release reads format {FORMAT} of learned grammars, not {format}");
        return Err(malformed(cause, row.line).with_hint("upgrade linkbridge"));
    }
    Err(malformed("a learned grammar begins with its format", 1))
}

fn malformed(cause: impl Into<String>, line: usize) -> Error {
    Error::dictionary(cause).on_line(line)
}

/// Adds one row to the grammar. `None` if it is malformed.
fn read_row(cells: &[&str], grammar: &mut FuzzyGrammar) -> Option<()> {
    match *cells {
        ["scoring", "frequency"] => grammar.scoring = Scoring::Frequency,
        ["scoring", "membership"] => grammar.scoring = Scoring::Membership,
        ["threshold", value] => grammar.threshold = read_membership(value)?,
        ["entry", word, ref rest @ ..] => grammar.lexicon.insert(word.into(), read_entry(rest)?),
        ["length", link_type, links, words_passed] => {
            let lengths = Lengths {
                links: links.parse().ok()?,
                words_passed: words_passed.parse().ok()?,
            };
            grammar.lengths.insert(link_type.into(), lengths);
        }
        ["tag", word, tag] => {
            grammar.tagger.words.insert(word.into(), tag.into());
        }
        ["ending", ending, tag] => {
            grammar.tagger.endings.insert(ending.into(), tag.into());
        }
        ["change", ref rest @ ..] => {
            let change = read_transformation(rest)?;
            grammar.tagger.transformations.push(change);
        }
        _ => return None,
    }
    Some(())
}

fn read_entry(cells: &[&str]) -> Option<WordDisjunct> {
    let [class, disjunct, membership, annotated, parsed] = *cells else {
        return None;
    };
    let (disjunct, optional) = Disjunct::parse(disjunct)?;
    Some(WordDisjunct {
        class: class.into(),
        disjunct,
        optional,
        membership: read_membership(membership)?,
        annotated: annotated.parse().ok()?,
        parsed: parsed.parse().ok()?,
    })
}

fn read_transformation(cells: &[&str]) -> Option<Transformation> {
    let [from, to, template, first, second] = *cells else {
        return None;
    };
    let first = first.strip_prefix('=')?;
    let second = second.strip_prefix('=')?;
    Some(Transformation {
        from: from.into(),
        to: to.into(),
        template: TemplateId::named(template)?,
        values: [first.into(), second.into()],
    })
}

fn read_membership(cell: &str) -> Option<f64> {
    let value: f64 = cell.parse().ok()?;
    if (0.0..=1.0).contains(&value) {
        Some(value)
    } else {
        None
    }
}
