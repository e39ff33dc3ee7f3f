//! Reads CoNLL-U, with its trees as the gold standard.

use super::lines::{Line, Lines};
use super::sentence::Sentence;
use linkbridge_core::error::Result;
use linkbridge_core::treebank::GoldWord;
use std::ops::Range;

/// Lines of one sentence beyond these are not kept, and the sentence is refused.
const MAX_LINES: usize = 5000;

/// The sentences of a file: blocks of lines, parted by blank ones.
pub(super) struct Blocks {
    lines: Lines,
    /// The first line of the next block, if no blank line stood before it.
    held: Option<Line>,
}

impl Blocks {
    pub(super) fn new(lines: Lines) -> Self {
        Self { lines, held: None }
    }
}

impl Iterator for Blocks {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut block = Vec::new();
        let mut has_rows = false;
        let mut has_words = false;
        let mut is_cut_short = false;
        while let Some(line) = self.held.take().map(Ok).or_else(|| self.lines.next()) {
            let line = match line {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            if let Some(refusal) = line.refusal() {
                return Some(Ok(refusal));
            }
            if line.is_blank() {
                // Comments that stand alone go to the next sentence.
                if has_rows {
                    break;
                }
            } else if has_words && starts_sentence(&line) {
                self.held = Some(line);
                break;
            } else if block.len() < MAX_LINES {
                has_words |= matches!(kind_of(&line), RowKind::Word(_));
                has_rows |= !is_comment(&line);
                block.push(line);
            } else {
                is_cut_short = true;
            }
        }
        if !has_rows {
            return None;
        }
        if is_cut_short {
            let cause = format!("the sentence has more lines than the limit of {MAX_LINES}");
            return Some(Ok(Sentence::malformed(
                &block[0].text,
                block[0].number,
                cause,
            )));
        }
        Some(Ok(sentence(&block)))
    }
}

/// What the first field of a row says that it is.
enum RowKind {
    /// A word, with its number.
    Word(usize),
    /// A token such as German `zum`, with the numbers of the words that it holds. Their rows follow.
    Fused(Range<usize>),
    /// An empty node, which has no text.
    Other,
}

impl RowKind {
    fn of(id: &str) -> Self {
        if let Ok(number) = id.parse() {
            return Self::Word(number);
        }
        let Some((first, last)) = id.split_once('-') else {
            return Self::Other;
        };
        match (first.parse::<usize>(), last.parse::<usize>()) {
            (Ok(first), Ok(last)) => Self::Fused(first..last.saturating_add(1)),
            _ => Self::Other,
        }
    }
}

struct Row<'a> {
    kind: RowKind,
    form: &'a str,
    lemma: &'a str,
    tag: &'a str,
    fine_tag: &'a str,
    features: &'a str,
    head: Option<usize>,
    relation: &'a str,
    space_after: bool,
}

impl<'a> Row<'a> {
    /// The last two of the ten fields may be missing. The error is the cause.
    fn parse(line: &'a str) -> Result<Self, String> {
        let fields: Vec<&str> = line.split('\t').collect();
        let [
            id,
            form,
            lemma,
            tag,
            fine_tag,
            features,
            head,
            relation,
            ref rest @ ..,
        ] = fields[..]
        else {
            let count = fields.len();
            return Err(format!(
                "a CoNLL-U row has 10 fields parted by tabs, but this has {count}"
            ));
        };
        let space_after = match rest {
            [_dependencies, misc, ..] => !misc.contains("SpaceAfter=No"),
            _ => true,
        };
        Ok(Self {
            kind: RowKind::of(id),
            form,
            lemma,
            tag,
            fine_tag,
            features,
            head: head.parse().ok(),
            relation,
            space_after,
        })
    }

    fn lacks_head(&self) -> bool {
        matches!(self.kind, RowKind::Word(_)) && self.head.is_none()
    }
}

fn kind_of(line: &Line) -> RowKind {
    RowKind::of(line.text.split('\t').next().unwrap_or(""))
}

/// Whether the line can only be the first of a sentence, or one before its first word.
fn starts_sentence(line: &Line) -> bool {
    let is_first_word = matches!(
        kind_of(line),
        RowKind::Word(1) | RowKind::Fused(Range { start: 1, .. })
    );
    let key = line.text.strip_prefix('#').unwrap_or("").trim_start();
    is_first_word
        || ["sent_id", "text", "newdoc", "newpar"]
            .iter()
            .any(|name| key.starts_with(name))
}

fn is_comment(line: &Line) -> bool {
    line.text.starts_with('#')
}

/// The value of the first comment of the form `# key = value`.
fn comment<'a>(block: &'a [Line], key: &str) -> Option<&'a str> {
    block.iter().find_map(|line| {
        let body = line.text.strip_prefix('#')?.trim_start();
        let after_key = body.strip_prefix(key)?.trim_start();
        let value = after_key.strip_prefix('=')?;
        Some(value.trim())
    })
}

fn sentence(block: &[Line]) -> Sentence {
    let mut sentence = sentence_of_rows(block);
    sentence.id = comment(block, "sent_id").map(String::from);
    sentence
}

fn sentence_of_rows(block: &[Line]) -> Sentence {
    let stated_text = comment(block, "text");
    let mut rows = Vec::new();
    for line in block {
        if is_comment(line) {
            continue;
        }
        match Row::parse(&line.text) {
            Ok(row) => rows.push(row),
            Err(cause) => {
                let text = stated_text.unwrap_or(&line.text);
                return Sentence::malformed(text, line.number, cause);
            }
        }
    }
    let text = match stated_text {
        Some(text) => text.to_owned(),
        None => spelt(&rows),
    };
    let mut sentence = Sentence::on_line(&text, block[0].number);
    sentence.has_heads = !rows.iter().any(Row::lacks_head);
    sentence.tagged = gold_words(&sentence.text, &rows);
    sentence.rows = block.iter().map(|line| line.text.clone()).collect();
    sentence
}

/// The text that the rows spell.
fn spelt(rows: &[Row]) -> String {
    let mut text = String::new();
    let mut fused_numbers = 0..0;
    for row in rows {
        match &row.kind {
            RowKind::Fused(numbers) => fused_numbers = numbers.clone(),
            RowKind::Word(number) if !fused_numbers.contains(number) => {}
            RowKind::Word(_) | RowKind::Other => continue,
        }
        text.push_str(row.form);
        if row.space_after {
            text.push(' ');
        }
    }
    text
}

/// Finds each word in the text, from left to right.
fn gold_words(text: &str, rows: &[Row]) -> Vec<GoldWord> {
    let mut words = Vec::new();
    let mut position = 0;
    let mut fused_numbers = 0..0;
    let mut fused_bytes = 0..0;
    for row in rows {
        let bytes = match &row.kind {
            RowKind::Other => continue,
            RowKind::Fused(numbers) => {
                fused_numbers = numbers.clone();
                fused_bytes = next_token(text, row.form, &mut position);
                continue;
            }
            // A word that is not spelt out in its token, as `dem` is not in `zum`, takes all of it.
            RowKind::Word(number) if fused_numbers.contains(number) => {
                find(text, row.form, fused_bytes.clone()).unwrap_or(fused_bytes.clone())
            }
            RowKind::Word(_) => next_token(text, row.form, &mut position),
        };
        let continues_token = matches!(row.kind, RowKind::Word(number) if fused_numbers.contains(&number) && number > fused_numbers.start);
        words.push(GoldWord {
            form: row.form.into(),
            lemma: row.lemma.into(),
            features: row.features.into(),
            continues_token,
            span: characters_before(text, bytes.start)..characters_before(text, bytes.end),
            tag: row.tag.into(),
            fine_tag: row.fine_tag.into(),
            head: row.head.unwrap_or(0),
            relation: row.relation.into(),
        });
    }
    words
}

/// The bytes of the next token, which `position` then passes. One that the text lacks is taken to start there.
fn next_token(text: &str, form: &str, position: &mut usize) -> Range<usize> {
    let assumed = *position..*position + form.len();
    let bytes = find(text, form, *position..text.len()).unwrap_or(assumed);
    *position = bytes.end;
    bytes
}

fn find(text: &str, form: &str, within: Range<usize>) -> Option<Range<usize>> {
    let start = within.start + text.get(within)?.find(form)?;
    Some(start..start + form.len())
}

/// `byte` may be past the end or inside a character, if the rows and the text disagree.
fn characters_before(text: &str, byte: usize) -> usize {
    text.char_indices().take_while(|&(at, _)| at < byte).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_of_a_fused_token_share_its_text() {
        let lines = [
            "1\tÜber\t_\tADV\t_\t_\t4\tadvmod\t_\t_",
            "2-3\tzum\t_\t_\t_\t_\t_\t_\t_\t_",
            "2\tzu\t_\tADP\t_\t_\t4\tcase\t_\t_",
            "3\tdem\t_\tDET\t_\t_\t4\tdet\t_\t_",
            "4\tTor\t_\tNOUN\t_\t_\t0\troot\t_\tSpaceAfter=No",
            "4.1\tgeht\t_\tVERB\t_\t_\t_\t_\t_\t_",
            "5\t!\t_\tPUNCT\t_\t_\t4\tpunct",
        ];
        let rows = lines.map(|line| Row::parse(line).unwrap());
        let text = spelt(&rows);
        assert_eq!(text, "Über zum Tor! ");

        let words = gold_words(&text, &rows);
        let spans: Vec<_> = words.into_iter().map(|word| word.span).collect();
        assert_eq!(spans, [0..4, 5..7, 5..8, 9..12, 12..13]);
    }
}
