//! From the bytes of one text to its sentences, by its format.

use super::conllu::Blocks;
use super::format::Format;
use super::guess::Guess;
use super::json_values::Items;
use super::lines::{Line, Lines};
use super::markup::{self, Articles};
use super::open::{Opened, Text, decode, read_whole};
use super::prose::Prose;
use super::sentence::{Sentence, Sentences};
use super::settings::Settings;
use super::trees::Trees;
use super::unpacking::Origin;
use super::{json, table};
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use std::io::Read;

impl Settings {
    pub(super) fn text(
        &self,
        origin: &Origin,
        source: impl Read + Send + 'static,
    ) -> Result<Sentences> {
        let name = &origin.name;
        let opened = decode(source, self.named_encoding()?)?;
        let guess = match self.format {
            Some(format) => format.into(),
            None if self.keeps_blank_lines => Format::Lines.into(),
            None => Guess::of(
                name,
                &opened.sample,
                self.column_name().is_some(),
                origin.is_stream,
            ),
        };
        if let Some(notice) = &guess.notice {
            self.notify(name, notice);
        }
        let holder = match guess.format {
            Format::Lines => Some("line"),
            Format::Jsonl | Format::Json => Some("field"),
            Format::Csv | Format::Tsv => Some("cell"),
            _ => None,
        };
        Ok(self.finished(name, self.sentences(name, opened, &guess)?, holder))
    }

    fn sentences(&self, name: &str, opened: Opened, guess: &Guess) -> Result<Sentences> {
        let field = self.column_name().map(String::from);
        let format = guess.format;
        Ok(match format {
            Format::Lines => self.by_line(opened.text, |line| {
                vec![Sentence::on_line(&line.text, line.number)]
            }),
            Format::Batch => self.by_line(opened.text, |line| {
                batch_sentence(line).into_iter().collect()
            }),
            Format::Jsonl => self.by_line(opened.text, move |line| {
                json::sentences(&line.text, line.number, field.as_deref())
            }),
            Format::Json => json_items(opened.text, field),
            Format::Prose => Sentences::new(Prose::new(
                Lines::new(opened.text),
                guess.has_paragraph_lines,
            )),
            Format::Conllu => Sentences::new(Blocks::new(Lines::new(opened.text))),
            Format::Penn => Sentences::new(Trees::new(Lines::new(opened.text))),
            Format::Csv | Format::Tsv => {
                table::sentences(opened, format, self.column_name(), &|notice| {
                    self.notify(name, notice)
                })?
            }
            Format::Markdown | Format::Html | Format::Subtitles => {
                markup::sentences(&read_whole(opened.text)?, format)
            }
            Format::Wikipedia => Sentences::new(Articles::new(Lines::new(opened.text))),
        })
    }

    /// For the formats whose records are lines. `read` sees no blank line and no overlong one.
    fn by_line(
        &self,
        text: Text,
        read: impl Fn(&Line) -> Vec<Sentence> + Send + 'static,
    ) -> Sentences {
        let keeps_blank_lines = self.keeps_blank_lines;
        Sentences::new(Lines::new(text).flat_map(move |line| {
            let line = match line {
                Ok(line) => line,
                Err(error) => return vec![Err(error)],
            };
            let mut sentences = match line.refusal() {
                Some(refusal) => vec![refusal],
                None if !line.is_blank() => read(&line),
                None if keeps_blank_lines => vec![Sentence::on_line("", line.number)],
                None => Vec::new(),
            };
            if keeps_blank_lines && sentences.len() > 1 {
                sentences = vec![Sentence::malformed(
                    &line.text,
                    line.number,
                    "the line holds a list, and may have only one record",
                )];
            }
            sentences.into_iter().map(Ok).collect()
        }))
    }
}

fn json_items(text: Text, field: Option<String>) -> Sentences {
    Sentences::new(Items::new(text).flat_map(move |item| match item {
        Ok(item) => {
            let sentences = json::sentences(&item.text, item.line, field.as_deref()).into_iter();
            sentences
                .map(|sentence| Ok(sentence.showing_line()))
                .collect()
        }
        Err(error) => vec![Err(error)],
    }))
}

/// Link Grammar's batch files have comments, commands, and a mark before some sentences.
fn batch_sentence(line: &Line) -> Option<Sentence> {
    let text = line.text.trim_start_matches(is_space);
    if text.starts_with(['%', '!']) {
        return None;
    }
    let unmarked = text.strip_prefix(['*', ':']).unwrap_or(text);
    let mut sentence = Sentence::on_line(unmarked, line.number);
    sentence.starred = text.starts_with('*');
    Some(sentence)
}
