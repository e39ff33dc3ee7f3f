//! Tells a corpus's format from its name and its first lines.

use super::boundaries::{ends_sentence, sentence_ends};
use super::format::Format;
use linkbridge_core::text::is_space;
use std::ops::RangeInclusive;
use std::path::Path;

const CONLLU_FIELDS: usize = 10;
/// The widths, in characters, at which people wrap text.
const WRAP_WIDTHS: RangeInclusive<usize> = 30..=200;
/// How many lines are searched for sentences that end inside them.
const MAX_PARAGRAPHS: usize = 200;
/// So that one long paragraph does not outvote a file of single sentences.
const MAX_ENDS_IN_A_LINE: usize = 20;

pub(super) fn of_file(name: &str, sample: &str, has_column: bool) -> Format {
    let format = of_stream(name, sample, has_column);
    if format != Format::Lines {
        return format;
    }
    let lines = trimmed_lines(sample);
    if is_wrapped(&lines) || has_paragraph_lines(&lines) {
        Format::Prose
    } else {
        Format::Lines
    }
}

/// Never prose: a stream's sample depends on timing, and a program that writes a line expects an answer at once.
pub(super) fn of_stream(name: &str, sample: &str, has_column: bool) -> Format {
    if let Some(format) = by_extension(name) {
        return format;
    }
    let lines = trimmed_lines(sample);
    if opens_conllu(&lines) {
        Format::Conllu
    } else if opens_json_object(&lines) {
        Format::Jsonl
    } else if opens_tree(sample) {
        Format::Penn
    } else if has_column {
        Format::Csv
    } else {
        Format::Lines
    }
}

fn by_extension(path: &str) -> Option<Format> {
    let name = Path::new(path)
        .file_name()?
        .to_string_lossy()
        .to_lowercase();
    let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.')?;
    match extension {
        "batch" => Some(Format::Batch),
        "conllu" | "conll" => Some(Format::Conllu),
        "ptb" | "mrg" | "tree" | "trees" => Some(Format::Penn),
        "jsonl" | "ndjson" => Some(Format::Jsonl),
        "csv" => Some(Format::Csv),
        "tsv" | "tab" => Some(Format::Tsv),
        _ => None,
    }
}

fn trimmed_lines(sample: &str) -> Vec<&str> {
    sample
        .lines()
        .map(|line| line.trim_matches(is_space))
        .collect()
}

fn first_written<'a>(lines: &[&'a str]) -> &'a str {
    lines.iter().find(|line| !line.is_empty()).unwrap_or(&"")
}

fn opens_conllu(lines: &[&str]) -> bool {
    if first_written(lines).starts_with("# sent_id") {
        return true;
    }
    for line in lines {
        if !line.is_empty() && !line.starts_with('#') {
            return line.starts_with('1') && line.split('\t').count() == CONLLU_FIELDS;
        }
    }
    false
}

fn opens_json_object(lines: &[&str]) -> bool {
    match first_written(lines).strip_prefix('{') {
        Some(inside) => inside.trim_start().starts_with('"'),
        None => false,
    }
}

/// As `(S (NP …` or `( (S …` do: the second bracket has a label in capitals.
fn opens_tree(sample: &str) -> bool {
    let Some(inside) = sample.trim_start().strip_prefix('(') else {
        return false;
    };
    let after_label = inside
        .trim_start()
        .trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '-');
    let Some(child) = after_label.trim_start().strip_prefix('(') else {
        return false;
    };
    let label = child.split_whitespace().next().unwrap_or("");
    label.contains(|c: char| c.is_ascii_uppercase())
        && !label.contains(|c: char| c.is_lowercase() || c == ')')
}

/// What happens between written lines that follow each other.
#[derive(Default)]
struct LineBreaks {
    all: usize,
    /// Those that fall within a sentence.
    in_sentence: usize,
    /// Those of `in_sentence` where the next word would have brought the line near the greatest width.
    forced: usize,
    /// Whether a line with capitals goes on in lower case. Text with no capitals at all shows nothing.
    any_continues: bool,
}

impl LineBreaks {
    fn count(lines: &[&str], widest: usize) -> Self {
        let nearly_full = widest * 3 / 4;
        let mut breaks = Self::default();
        for (line, next) in lines.iter().zip(lines.iter().skip(1)) {
            if line.is_empty() || next.is_empty() {
                continue;
            }
            breaks.all += 1;
            if ends_sentence(line) {
                continue;
            }
            breaks.in_sentence += 1;
            let next_word = next.split(' ').next().unwrap_or("");
            if width(line) + width(next_word) >= nearly_full {
                breaks.forced += 1;
            }
            if next.starts_with(char::is_lowercase) && line.contains(char::is_uppercase) {
                breaks.any_continues = true;
            }
        }
        breaks
    }
}

fn width(line: &str) -> usize {
    line.chars().count()
}

/// Wrapped text breaks off sentences, and does so only where a line is nearly full.
fn is_wrapped(lines: &[&str]) -> bool {
    let widest = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    if !WRAP_WIDTHS.contains(&widest) || !lines.iter().any(|line| ends_sentence(line)) {
        return false;
    }
    let breaks = LineBreaks::count(lines, widest);
    let a_third_are_in_sentences = breaks.in_sentence * 3 >= breaks.all;
    let four_in_five_are_forced = breaks.forced * 5 >= breaks.in_sentence * 4;
    breaks.any_continues && a_third_are_in_sentences && four_in_five_are_forced
}

/// Whether a line holds two sentences or more, on average.
fn has_paragraph_lines(lines: &[&str]) -> bool {
    let written = lines.iter().filter(|line| !line.is_empty());
    let mut line_count = 0;
    let mut inner_ends = 0;
    for line in written.take(MAX_PARAGRAPHS) {
        line_count += 1;
        inner_ends += sentence_ends(line, 0).len().min(MAX_ENDS_IN_A_LINE);
    }
    // A single one may be an abbreviation that was taken for an end.
    inner_ends >= 2 && inner_ends >= line_count
}

#[cfg(test)]
mod tests {
    use super::*;

    const WRAPPED: &str =
        "The committee met on Tuesday and then\napproved the budget after a long talk.\n";

    #[test]
    fn the_name_decides_before_the_content() {
        assert_eq!(of_file("a/B.CSV.gz", "{\"text\": 1}", false), Format::Csv);
        assert_eq!(of_file("a.csv/b", "It rains.", false), Format::Lines);
    }

    #[test]
    fn the_content_decides_where_the_name_does_not() {
        let cases = [
            (
                "# a note\n1\tHi\t_\t_\t_\t_\t0\troot\t_\t_\n",
                Format::Conllu,
            ),
            ("\n{ \"text\": \"Hi.\" }\n", Format::Jsonl),
            ("( (S (NP-SBJ (PRP It))", Format::Penn),
            ("(A) (B) are both wrong.\n", Format::Lines),
            ("{braces} open this line.\n", Format::Lines),
            ("It rains.\nWe stay in\n", Format::Lines),
            ("It rains. We stay in. The dog sleeps.\n", Format::Prose),
            (WRAPPED, Format::Prose),
        ];
        for (sample, format) in cases {
            assert_eq!(of_file("corpus.txt", sample, false), format, "{sample}");
        }
    }

    #[test]
    fn a_stream_is_never_guessed_to_be_prose() {
        assert_eq!(of_stream("pipe", WRAPPED, false), Format::Lines);
    }

    #[test]
    fn a_named_column_means_a_table() {
        assert_eq!(of_file("corpus.txt", "a,b\n", true), Format::Csv);
    }
}
