//! Reads CoNLL-U, with its trees as the gold standard.

use super::lines::{Line, Lines};
use super::{Fault, Sentence, Sentences};
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

/// Lines of one sentence beyond these are not kept. The sentence is far too long to parse by then.
const MAX_LINES: usize = 5000;

pub(super) fn sentences(mut lines: Lines) -> Sentences {
    Box::new(std::iter::from_fn(move || {
        let mut block: Vec<Line> = Vec::new();
        for line in lines.by_ref() {
            match line {
                Err(error) => return Some(Err(error)),
                Ok(line) if line.refusal().is_some() => return line.refusal().map(Ok),
                Ok(line)
                    if line.is_blank() && block.iter().any(|line| !line.text.starts_with('#')) =>
                {
                    break;
                }
                Ok(line) if line.is_blank() || block.len() >= MAX_LINES => {}
                Ok(line) => block.push(line),
            }
        }
        block
            .iter()
            .any(|line| !line.text.starts_with('#'))
            .then(|| Ok(sentence(&block)))
    }))
}

fn sentence(block: &[Line]) -> Sentence {
    let comment = |key: &str| {
        block.iter().find_map(|line| {
            Some(
                line.text
                    .strip_prefix('#')?
                    .trim_start()
                    .strip_prefix(key)?
                    .trim_start()
                    .strip_prefix('=')?
                    .trim(),
            )
        })
    };
    let (id, mut rows) = (comment("sent_id").map(String::from), Vec::new());
    for line in block.iter().filter(|line| !line.text.starts_with('#')) {
        let fields: Vec<&str> = line.text.split('\t').collect();
        if fields.len() < 8 {
            let fault = Fault::Malformed(format!(
                "a CoNLL-U row has 10 fields parted by tabs, but this has {}",
                fields.len()
            ));
            return Sentence {
                id,
                ..Sentence::faulty(comment("text").unwrap_or(&line.text), line.number, fault)
            };
        }
        rows.push(fields);
    }
    let sentence = Sentence::new(
        &comment("text").map_or_else(|| spelt(&rows), String::from),
        block[0].number,
    );
    let has_heads = rows
        .iter()
        .all(|row| row[0].parse::<usize>().is_err() || row[6].parse::<usize>().is_ok());
    Sentence {
        id,
        has_heads,
        tagged: words(&sentence.text, &rows),
        ..sentence
    }
}

/// The range of word numbers of a token that holds several words.
fn fused(row: &[&str]) -> Option<Range<usize>> {
    let (first, last) = row[0].split_once('-')?;
    Some(first.parse().ok()?..last.parse::<usize>().ok()?.saturating_add(1))
}

fn spelt(rows: &[Vec<&str>]) -> String {
    let (mut text, mut covered) = (String::new(), 0..0);
    for row in rows {
        if fused(row).map(|words| covered = words).is_some()
            || row[0].parse().is_ok_and(|word| !covered.contains(&word))
        {
            text.extend([
                row[1],
                if row
                    .get(9)
                    .is_some_and(|misc| misc.contains("SpaceAfter=No"))
                {
                    ""
                } else {
                    " "
                },
            ]);
        }
    }
    text
}

fn words(text: &str, rows: &[Vec<&str>]) -> Vec<GoldWord> {
    let find = |form: &str, within: Range<usize>| {
        Some(within.start + text.get(within)?.find(form)?).map(|start| start..start + form.len())
    };
    let scalars = |byte: usize| text.char_indices().take_while(|&(at, _)| at < byte).count();
    let (mut words, mut at, mut token) = (Vec::new(), 0, (0..0, 0..0));
    for row in rows {
        let next = find(row[1], at..text.len()).unwrap_or(at..at + row[1].len());
        let span = match (fused(row), row[0].parse::<usize>()) {
            (Some(numbers), _) => {
                (at, token) = (next.end, (numbers, next));
                continue;
            }
            (_, Ok(number)) if token.0.contains(&number) => {
                find(row[1], token.1.clone()).unwrap_or(token.1.clone())
            }
            (_, Ok(_)) => {
                at = next.end;
                next
            }
            _ => continue,
        };
        words.push(GoldWord {
            span: scalars(span.start)..scalars(span.end),
            tag: row[3].into(),
            head: row[6].parse().unwrap_or(0),
            relation: row[7].into(),
        });
    }
    words
}
