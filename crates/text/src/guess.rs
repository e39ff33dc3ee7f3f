//! Tells a corpus's format from its name and its first lines.

use super::format::Format;
use super::packing::without_packing;
use super::table::has_column_of_text;
use super::texture::Texture;
use linkbridge_core::text::is_space;
use serde::de::IgnoredAny;
use std::path::Path;

const CONLLU_FIELDS: usize = 10;
const AS_PROSE: &str = "read as running prose; for one sentence a line, pass --input-format lines";
const AS_LINES: &str =
    "read as one sentence a line, but it may be running prose; for that, pass --input-format prose";

pub(super) struct Guess {
    pub format: Format,
    /// For prose: whether each line is a paragraph.
    pub has_paragraph_lines: bool,
    /// What the user should know of the guess.
    pub notice: Option<String>,
}

impl From<Format> for Guess {
    fn from(format: Format) -> Self {
        Self {
            format,
            has_paragraph_lines: false,
            notice: None,
        }
    }
}

impl Guess {
    fn saying(format: Format, notice: impl Into<String>) -> Self {
        Self {
            notice: Some(notice.into()),
            ..format.into()
        }
    }

    /// A stream is never taken for prose or for a table by its looks: its sample depends on timing, and a program
    /// that writes a line expects an answer at once.
    pub fn of(name: &str, sample: &str, has_column: bool, is_stream: bool) -> Self {
        let lines: Vec<&str> = sample
            .lines()
            .map(|line| line.trim_matches(is_space))
            .collect();
        let by_start = by_start(sample, &lines);
        match (by_extension(name), by_start) {
            // These two endings are used for each other.
            (Some(Format::Json | Format::Jsonl), Some(format @ (Format::Json | Format::Jsonl))) => {
                return format.into();
            }
            (Some(format), _) | (None, Some(format)) => return format.into(),
            (None, None) if has_column => return Format::Csv.into(),
            (None, None) => {}
        }

        let written: Vec<&str> = lines
            .iter()
            .copied()
            .filter(|line| !line.is_empty())
            .collect();
        if is_tagged(&written) {
            return Self::saying(
                Format::Lines,
                "its words seem to carry tags, as in dog/NN, which are parsed as text; take them off first",
            );
        }
        let looks_like = if has_tabs(&written) {
            Some(Format::Tsv)
        } else {
            is_markdown(&written).then_some(Format::Markdown)
        };
        match looks_like {
            Some(format) if is_stream || (format == Format::Tsv && !has_column_of_text(sample)) => {
                Self::saying(
                    Format::Lines,
                    format!(
                        "read as one sentence a line, but it looks like {format}; for that, pass --input-format {format}"
                    ),
                )
            }
            Some(format) => Self::saying(
                format,
                format!("read as {format}; for one sentence a line, pass --input-format lines"),
            ),
            None => Self::of_plain_text(Texture::of(&lines), is_stream),
        }
    }

    fn of_plain_text(texture: Texture, is_stream: bool) -> Self {
        match texture {
            Texture::Sentences => Format::Lines.into(),
            Texture::Wrapped | Texture::Paragraphs if !is_stream => Self {
                has_paragraph_lines: texture == Texture::Paragraphs,
                ..Self::saying(Format::Prose, AS_PROSE)
            },
            _ => Self::saying(Format::Lines, AS_LINES),
        }
    }
}

fn by_extension(path: &str) -> Option<Format> {
    let name = Path::new(path)
        .file_name()?
        .to_string_lossy()
        .to_lowercase();
    let (_, extension) = without_packing(&name).rsplit_once('.')?;
    match extension {
        "batch" => Some(Format::Batch),
        "conllu" | "conll" => Some(Format::Conllu),
        "ptb" | "mrg" | "tree" | "trees" => Some(Format::Penn),
        "jsonl" | "ndjson" => Some(Format::Jsonl),
        "json" => Some(Format::Json),
        "csv" => Some(Format::Csv),
        "tsv" | "tab" => Some(Format::Tsv),
        "md" | "markdown" | "mdown" | "rmd" | "qmd" => Some(Format::Markdown),
        "html" | "htm" | "xhtml" | "xml" => Some(Format::Html),
        "srt" | "vtt" => Some(Format::Subtitles),
        _ => None,
    }
}

/// The formats that no sentence starts like.
fn by_start(sample: &str, lines: &[&str]) -> Option<Format> {
    let mut written = lines.iter().filter(|line| !line.is_empty());
    let first = written.next()?;
    let second = written.next().unwrap_or(&"");
    let is_timing =
        |line: &str| line.starts_with(|c: char| c.is_ascii_digit()) && line.contains(" --> ");
    if opens_conllu(first, lines) {
        Some(Format::Conllu)
    } else if let Some(format) = opens_json(sample.trim_start(), first) {
        Some(format)
    } else if opens_tree(sample) {
        Some(Format::Penn)
    } else if first.starts_with("<doc ") && first.contains("title=") {
        Some(Format::Wikipedia)
    } else if opens_html(first) {
        Some(Format::Html)
    } else if first.starts_with("WEBVTT")
        || is_timing(first)
        || (first.parse::<u32>().is_ok() && is_timing(second))
    {
        Some(Format::Subtitles)
    } else {
        None
    }
}

fn opens_conllu(first: &str, lines: &[&str]) -> bool {
    if first.starts_with("# sent_id") {
        return true;
    }
    let first_row = lines
        .iter()
        .find(|line| !line.is_empty() && !line.starts_with('#'));
    first_row.is_some_and(|row| row.starts_with('1') && row.split('\t').count() == CONLLU_FIELDS)
}

fn opens_json(text: &str, first_line: &str) -> Option<Format> {
    let inside = text.get(1..)?.trim_start();
    if text.starts_with('{') && inside.starts_with('"') {
        // A value that fills no more than its line is followed by others like it.
        let is_spread =
            first_line == "{" || (first_line.ends_with([',', '[']) && !first_line.ends_with("},"));
        return Some(if is_spread {
            Format::Json
        } else {
            Format::Jsonl
        });
    }
    if !text.starts_with('[') {
        return None;
    }
    let is_well_formed = match serde_json::from_str::<IgnoredAny>(text) {
        Ok(_) => true,
        Err(error) => error.is_eof(),
    };
    let holds_objects = inside
        .strip_prefix('{')
        .is_some_and(|object| object.trim_start().starts_with('"'));
    (holds_objects || (inside.starts_with('"') && is_well_formed)).then_some(Format::Json)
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

fn opens_html(first_line: &str) -> bool {
    let Some(tag) = first_line.strip_prefix('<') else {
        return false;
    };
    let name = tag.split([' ', '>']).next().unwrap_or("").to_lowercase();
    [
        "!doctype", "?xml", "!--", "html", "head", "body", "div", "p", "h1", "h2", "article",
        "section",
    ]
    .contains(&name.as_str())
}

/// Whether most words are like `dog/NN` or `dog_NN`.
fn is_tagged(lines: &[&str]) -> bool {
    let words: Vec<&str> = lines
        .iter()
        .take(20)
        .flat_map(|line| line.split_whitespace())
        .collect();
    let has_tag = |word: &&&str| match word.rsplit_once(['/', '_', '|']) {
        Some((form, tag)) => {
            !form.is_empty() && (1..8).contains(&tag.len()) && !tag.contains(char::is_numeric)
        }
        None => false,
    };
    words.len() > 2 && words.iter().filter(has_tag).count() * 5 >= words.len() * 4
}

/// Whether nine lines in ten have a tab inside them. The sample may have cut the last one short.
fn has_tabs(lines: &[&str]) -> bool {
    let with_tab = lines.iter().filter(|line| line.contains('\t')).count();
    with_tab > 1 && with_tab * 10 >= lines.len() * 9
}

/// Whether it has two kinds of markup that plain text seldom has.
fn is_markdown(lines: &[&str]) -> bool {
    let is_heading =
        |line: &&str| line.starts_with('#') && line.trim_start_matches('#').starts_with(' ');
    let signs = [
        lines.iter().filter(|line| is_heading(line)).count(),
        lines.iter().filter(|line| line.starts_with("```")).count(),
        lines.iter().filter(|line| line.contains("](")).count(),
        lines
            .iter()
            .filter(|line| line.matches("**").count() == 2 && line.contains(" **"))
            .count(),
    ];
    let kinds = signs.iter().filter(|&&count| count > 0).count();
    kinds > 1 && signs.iter().sum::<usize>() * 20 >= lines.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    const WRAPPED: &str =
        "The committee met on Tuesday and then\napproved the budget after a long talk.\n";

    fn of_file(name: &str, sample: &str) -> Format {
        Guess::of(name, sample, false, false).format
    }

    #[test]
    fn the_name_decides_before_the_content() {
        assert_eq!(of_file("a/B.CSV.gz", "{\"text\": 1}"), Format::Csv);
        assert_eq!(of_file("a.csv/b", "It rains."), Format::Lines);
        assert_eq!(
            of_file("a.json.zst", "{\"text\": \"a\"}\n{\"text\": \"b\"}\n"),
            Format::Jsonl
        );
    }

    #[test]
    fn the_content_decides_where_the_name_does_not() {
        let cases = [
            (
                "# a note\n1\tHi\t_\t_\t_\t_\t0\troot\t_\t_\n",
                Format::Conllu,
            ),
            ("\n{ \"text\": \"Hi.\" }\n", Format::Jsonl),
            ("[\n \"Hi.\",\n \"Ho", Format::Json),
            ("[\"Hi\"] she wrote.\n", Format::Lines),
            ("( (S (NP-SBJ (PRP It))", Format::Penn),
            ("(A) (B) are both wrong.\n", Format::Lines),
            ("{braces} open this line.\n", Format::Lines),
            ("<3 is a heart.\n", Format::Lines),
            ("<P class=a>Hi", Format::Html),
            ("1\n00:01,000 --> 00:02,000\nHi\n", Format::Subtitles),
            ("# Notes\n\nSee [this](a.html).\n", Format::Markdown),
            (
                "It rains.\tEs regnet.\nWe stay in.\tWir bleiben hier.\n",
                Format::Lines,
            ),
            ("It rains.\nWe stay in\n", Format::Lines),
            (
                "show me flights to boston\nwhat is the cheapest fare\n",
                Format::Lines,
            ),
            ("It rains. We stay in. The dog sleeps.\n", Format::Prose),
            (WRAPPED, Format::Prose),
        ];
        for (sample, format) in cases {
            assert_eq!(of_file("corpus.txt", sample), format, "{sample}");
        }
    }

    #[test]
    fn a_stream_is_never_guessed_to_be_prose_but_the_doubt_is_told() {
        let guess = Guess::of("pipe", WRAPPED, false, true);
        assert_eq!(
            (guess.format, guess.notice.as_deref()),
            (Format::Lines, Some(AS_LINES))
        );
    }

    #[test]
    fn a_named_column_means_a_table() {
        assert_eq!(
            Guess::of("corpus.txt", "a,b\n", true, false).format,
            Format::Csv
        );
    }
}
