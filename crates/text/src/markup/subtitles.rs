//! The speech of SubRip and WebVTT subtitles. A sentence may go on from one cue to the next.

use super::html;
use super::paragraph::Paragraphs;
use crate::splitter::ends_sentence;
use linkbridge_core::text::range_in;

pub(super) fn read(paragraphs: &mut Paragraphs) {
    let source = paragraphs.source;
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    // Captions that a machine wrote have no stops, and then only a cue's end can end a sentence.
    let has_stops = lines.iter().any(|line| ends_sentence(line));
    let mut is_in_cue = false;
    let mut starts_cue = false;
    for (index, &line) in lines.iter().enumerate() {
        let numbers_next_cue =
            line.parse::<u32>().is_ok() && lines.get(index + 1).is_some_and(|next| is_timing(next));
        if is_timing(line) {
            is_in_cue = true;
            starts_cue = true;
        } else if line.is_empty() || numbers_next_cue {
            is_in_cue = false;
        } else if is_in_cue {
            add_line(paragraphs, line, starts_cue, has_stops);
            starts_cue = false;
        }
    }
}

fn is_timing(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_digit()) && line.contains("-->")
}

fn add_line(paragraphs: &mut Paragraphs, line: &str, starts_cue: bool, has_stops: bool) {
    let shown = after_tags(line);
    let speech = shown.trim_start_matches(['-', '–', '—', '>', '♪', ' ']);
    let is_sound = matches!(speech.as_bytes(), [b'[', .., b']'] | [b'(', .., b')']);
    if is_sound {
        return;
    }
    let has_new_speaker = speech.len() < shown.len();
    let goes_on = has_stops
        && (speech.starts_with(char::is_lowercase) || paragraphs.text().trim_end().ends_with(','));
    let is_unfinished =
        has_stops && !ends_sentence(paragraphs.text().trim_end()) && speech.starts_with("I ");
    if has_new_speaker || (starts_cue && !goes_on && !is_unfinished) {
        paragraphs.end_paragraph();
    }

    // What is left may have tags and references of HTML inside it. WebVTT's own tags are dropped first.
    let mut rest = speech.trim_end_matches(['♪', ' ']);
    while let Some((before, after)) = split_at_tag(rest) {
        html::read(paragraphs, range_in(paragraphs.source, before));
        rest = after;
    }
    html::read(paragraphs, range_in(paragraphs.source, rest));
    paragraphs.add_space();
}

fn after_tags(mut line: &str) -> &str {
    while let Some(("", after)) = split_at_tag(line) {
        line = after.trim_start();
    }
    line
}

/// The text before and after the first tag, such as `<i>`, `<v Ann>` or `{\an8}`.
fn split_at_tag(line: &str) -> Option<(&str, &str)> {
    let start = line.find(['<', '{'])?;
    let closing = if line[start..].starts_with('<') {
        '>'
    } else {
        '}'
    };
    let length = line[start..].find(closing)?;
    Some((&line[..start], &line[start + length + 1..]))
}
