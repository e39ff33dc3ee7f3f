//! Tells a corpus's format from its name and its first lines.

use super::prose::{ends_sentence, sentence_ends};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// One sentence a line
    #[value(alias = "text")]
    Lines,
    /// Running text, with paragraphs and wrapped lines
    Prose,
    /// Link Grammar's test files, where * marks a sentence to reject
    Batch,
    /// CoNLL-U
    Conllu,
    /// Penn-style bracketed trees
    #[value(alias = "ptb", alias = "trees")]
    Penn,
    /// JSON Lines
    Jsonl,
    /// A table with commas or semicolons
    Csv,
    /// A table with tabs
    Tsv,
}

pub(super) fn format(path: &Path, sample: &str, has_column: bool, is_stream: bool) -> Format {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match name
        .trim_end_matches(".gz")
        .rsplit_once('.')
        .map_or("", |(_, extension)| extension)
    {
        "batch" => return Format::Batch,
        "conllu" | "conll" => return Format::Conllu,
        "ptb" | "mrg" | "tree" | "trees" => return Format::Penn,
        "jsonl" | "ndjson" => return Format::Jsonl,
        "csv" => return Format::Csv,
        "tsv" | "tab" => return Format::Tsv,
        _ => {}
    }
    let lines: Vec<&str> = sample
        .lines()
        .map(|line| line.trim_matches(linkbridge_core::text::is_space))
        .collect();
    let first = lines.iter().find(|line| !line.is_empty()).unwrap_or(&"");
    let first_row = lines
        .iter()
        .find(|line| !line.is_empty() && !line.starts_with('#'));
    if first.starts_with("# sent_id")
        || first_row.is_some_and(|row| row.starts_with('1') && row.split('\t').count() == 10)
    {
        Format::Conllu
    } else if first.starts_with('{') && first[1..].trim_start().starts_with('"') {
        Format::Jsonl
    } else if opens_tree(sample) {
        Format::Penn
    } else if has_column {
        Format::Csv
    } else if !is_stream && (is_wrapped(&lines) || has_paragraph_lines(&lines)) {
        Format::Prose
    } else {
        Format::Lines
    }
}

/// As `(S (NP …` or `( (S …` do, with a label in capitals.
fn opens_tree(sample: &str) -> bool {
    let Some(inside) = sample.trim_start().strip_prefix('(') else {
        return false;
    };
    let after_label = inside
        .trim_start()
        .trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '-')
        .trim_start();
    let child = after_label
        .strip_prefix('(')
        .and_then(|child| child.split_whitespace().next());
    child.is_some_and(|label| {
        label.contains(|c: char| c.is_ascii_uppercase())
            && !label.contains(|c: char| c.is_lowercase() || c == ')')
    })
}

/// Wrapped text breaks off sentences, and does so only where a line is nearly full.
fn is_wrapped(lines: &[&str]) -> bool {
    let width = |line: &str| line.chars().count();
    let widest = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    let followed = || {
        lines
            .windows(2)
            .filter(|pair| !pair[0].is_empty() && !pair[1].is_empty())
    };
    let broken: Vec<_> = followed().filter(|pair| !ends_sentence(pair[0])).collect();
    let full = broken
        .iter()
        .filter(|pair| {
            width(pair[0]) + pair[1].split(' ').next().map_or(0, width) >= widest * 3 / 4
        })
        .count();
    let continues = broken.iter().any(|pair| {
        pair[1].starts_with(char::is_lowercase) && !pair[0].chars().all(|c| !c.is_uppercase())
    });
    let closes = lines.iter().any(|line| ends_sentence(line));
    (30..=200).contains(&widest)
        && continues
        && closes
        && full * 5 >= broken.len() * 4
        && broken.len() * 3 >= followed().count()
}

fn has_paragraph_lines(lines: &[&str]) -> bool {
    let written = || lines.iter().filter(|line| !line.is_empty()).take(200);
    let inner_ends: usize = written()
        .map(|line| sentence_ends(line, 0).take(20).count())
        .sum();
    inner_ends >= 2 && inner_ends >= written().count()
}
