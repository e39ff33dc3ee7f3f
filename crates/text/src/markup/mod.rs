//! Reads the text of marked-up documents. Each sentence keeps its place in the source.

mod html;
mod markdown;
mod paragraph;
mod subtitles;
mod wikipedia;

pub(super) use wikipedia::Articles;

use super::format::Format;
use super::sentence::{Sentence, Sentences};
use paragraph::Paragraphs;

/// `format` is Markdown, subtitles, or else HTML.
pub(super) fn sentences(source: &str, format: Format) -> Sentences {
    let mut paragraphs = Paragraphs::new(source);
    match format {
        Format::Markdown => markdown::read(&mut paragraphs),
        Format::Subtitles => subtitles::read(&mut paragraphs),
        _ => html::read(&mut paragraphs, 0..source.len()),
    }
    let found = paragraphs.finish();
    Sentences::new(found.into_iter().map(|found| Ok(Sentence::from(found))))
}
