//! Splits running text into sentences.

use super::Sentence;
use super::lines::Lines;
use linkbridge_core::error::Result;
use linkbridge_core::text::is_space;
use std::collections::VecDeque;

const ABBREVIATIONS: &str = include_str!("../../data/abbreviations.txt");
const CLOSERS: &[char] = &['"', '\'', '”', '’', '»', ')', ']'];
const OPENERS: &[char] = &['"', '\'', '“', '‘', '«', '„', '(', '[', '`'];
/// Text that runs on for this long without a sentence's end is let go as it is.
const MAX_PENDING_BYTES: usize = 1 << 20;

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end_matches(CLOSERS)
        .ends_with(['.', '?', '!', '…'])
}

fn is_listed(section: &str, word: &str) -> bool {
    let lines = ABBREVIATIONS
        .lines()
        .filter_map(|line| line.strip_prefix(section));
    lines
        .flat_map(str::split_whitespace)
        .any(|listed| listed.eq_ignore_ascii_case(word))
}

/// The bytes, past `from`, at which a sentence ends and another follows.
pub(super) fn sentence_ends(text: &str, from: usize) -> impl Iterator<Item = usize> {
    let words = move || text[from..].split(is_space).filter(|word| !word.is_empty());
    let breaks = words().zip(words().skip(1)).filter(|&(word, next)| {
        let (word, next) = (
            word.trim_start_matches(OPENERS),
            next.trim_start_matches(OPENERS),
        );
        if !ends_sentence(word)
            || !next.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase())
        {
            return false;
        }
        let Some(stem) = word.strip_suffix('.') else {
            return true;
        };
        let is_initials = stem
            .split('.')
            .all(|part| part.chars().count() == 1 && part.chars().all(char::is_alphabetic));
        match stem {
            _ if is_listed("titles:", stem) => false,
            _ if is_listed("numbered:", stem) && next.starts_with(char::is_numeric) => false,
            _ if is_initials || is_listed("others:", stem) => {
                is_listed("openers:", next.trim_end_matches(','))
            }
            _ => true,
        }
    });
    breaks.map(move |(word, _)| linkbridge_core::text::range_in(text, word).end)
}

pub(super) struct Prose {
    lines: Lines,
    /// The sentence under way, with spaces for its line ends, so that offsets into it are offsets into the file.
    pending: String,
    /// The character of the file at which `pending` starts, and the bytes of `pending` at which lines do.
    offset: usize,
    line_starts: VecDeque<(usize, usize)>,
    ready: VecDeque<Result<Sentence>>,
}

impl Prose {
    pub(super) fn new(lines: Lines) -> Self {
        Self {
            lines,
            pending: String::new(),
            offset: 0,
            line_starts: VecDeque::new(),
            ready: VecDeque::new(),
        }
    }

    /// Lets go of the text up to each of `ends`, as sentences.
    fn release(&mut self, ends: Vec<usize>) {
        let mut start = 0;
        for end in ends {
            let stretch = &self.pending[start..end];
            let indent = stretch.len() - stretch.trim_start_matches(is_space).len();
            while self
                .line_starts
                .get(1)
                .is_some_and(|&(byte, _)| byte <= start + indent)
            {
                self.line_starts.pop_front();
            }
            let mut sentence = Sentence::new(
                stretch,
                self.line_starts.front().map_or(1, |&(_, line)| line),
            );
            let first = self.offset + stretch[..indent].chars().count();
            sentence.offsets = Some(first..first + sentence.text.chars().count());
            self.ready
                .extend((!sentence.text.is_empty()).then_some(Ok(sentence)));
            self.offset += stretch.chars().count();
            start = end;
        }
        self.pending.drain(..start);
        self.line_starts
            .iter_mut()
            .for_each(|(byte, _)| *byte = byte.saturating_sub(start));
    }
}

impl Iterator for Prose {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let line = match self.lines.next() {
                Some(Ok(line)) if line.refusal().is_none() => line,
                stop => {
                    self.release(vec![self.pending.len()]);
                    let Some(stop) = stop else { break };
                    self.ready
                        .extend(stop.map(|line| line.refusal()).transpose());
                    continue;
                }
            };
            let last_word = self
                .pending
                .trim_end_matches(is_space)
                .trim_end_matches(|c| !is_space(c))
                .len();
            self.line_starts
                .push_back((self.pending.len(), line.number));
            self.pending.extend([&line.text, " "]);
            let closed =
                line.is_blank() || self.pending.len() > MAX_PENDING_BYTES + line.text.len();
            self.release(
                sentence_ends(&self.pending, last_word)
                    .chain(closed.then_some(self.pending.len()))
                    .collect(),
            );
        }
        self.ready.pop_front()
    }
}
