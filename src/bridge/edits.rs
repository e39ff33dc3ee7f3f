//! Finds which `read` and `insert` rules a parse took, and names them in its solution.

use super::solution::{PHRASE_LABEL, Solution, bridging_link, word_at};
use crate::rules::bound::{BoundRules, RuleId};
use linkbridge_core::cost;
use linkbridge_core::parser::Parse;
use linkbridge_core::text::{is_space, range_in};
use linkbridge_core::tokenizer::Token;
use std::ops::Range;

/// One use of a `read` or an `insert`, which the parser may take or leave.
pub(super) struct Edit {
    pub rule: RuleId,
    /// The bytes of the words that it takes as one.
    pub words: Vec<Range<usize>>,
    /// Which of them takes the links, if that is not the last.
    pub head: Option<usize>,
    /// Whether the parser must take it. The plan that pledged it has then paid for it.
    pub is_pledged: bool,
}

/// The bytes of the word that takes a token's links, if a rule has named one. Such a token serves no other edit.
pub(super) fn stated_head(token: &Token, edits: &[Edit]) -> Option<Range<usize>> {
    let tag = Tag::from_number(token.readings.first()?.tag?);
    let edit = &edits[tag.edit];
    if tag.is_later_word {
        return None;
    }
    Some(edit.words[edit.head?].clone())
}

/// What leads back from a reading to its edit. The core parser carries it as one number.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    /// An index into the fragment's edits.
    pub edit: usize,
    /// Whether it is a word after the first, of an edit that supplies several.
    pub is_later_word: bool,
}

impl Tag {
    pub(super) fn to_number(self) -> usize {
        self.edit * 2 + usize::from(self.is_later_word)
    }

    pub(super) fn from_number(number: usize) -> Self {
        Self {
            edit: number / 2,
            is_later_word: number % 2 == 1,
        }
    }
}

/// Names the rules on the links of the words that they gave readings, and takes phrases apart again.
pub(super) fn solution_of(
    parse: Parse,
    text: &str,
    edits: &[Edit],
    rules: &BoundRules,
) -> Solution {
    let mut solution = Solution {
        cost: cost::from_f64(parse.linkage.cost),
        bias: parse.bias,
        nulls: parse.linkage.null_count,
        words: parse.linkage.words,
        links: parse.linkage.links,
        ..Solution::default()
    };
    // From the last word to the first, since taking a phrase apart shifts the words after it.
    for (word, origin) in parse.origins.into_iter().enumerate().rev() {
        solution.words[word].start = origin.span.start;
        solution.words[word].end = origin.span.end;
        let Some(tag) = origin.tag.map(Tag::from_number) else {
            part_null_phrase(&mut solution, word, text);
            continue;
        };
        let edit = &edits[tag.edit];
        let name = rules.rules[edit.rule].name();
        solution.credit_links(word, name);
        if tag.is_later_word {
            continue;
        }

        let line = if origin.span.is_empty() {
            format!("match {name}: insert {}", solution.words[word].entry)
        } else {
            format!("match {name}: read \"{}\"", &text[origin.span])
        };
        solution.trace.insert(0, line);
        if !edit.is_pledged {
            solution.rules.insert(0, edit.rule);
        }
        take_apart(&mut solution, word, text, edit, name);
    }
    solution
}

/// A null word may be a phrase that some rule would have read as one. Each of its words is then a null word.
fn part_null_phrase(solution: &mut Solution, word: usize, text: &str) {
    let whole = &solution.words[word];
    if !whole.text.contains(is_space) || !whole.entry.starts_with('[') {
        return;
    }
    let written = text[whole.start..whole.end]
        .split(is_space)
        .filter(|part| !part.is_empty());
    let parts: Vec<Range<usize>> = written.map(|part| range_in(text, part)).collect();
    let mut apart = Solution::unlinked(text, &parts);
    for part in &mut apart.words {
        part.entry = format!("[{}]", part.text);
    }
    let Some(last) = apart.words.pop() else {
        return;
    };
    apart.nulls = apart.words.len();
    solution.words[word] = last;
    solution.splice(word, apart);
}

/// Replaces a word that stands for several by those. The head keeps its links and subscript, as in an idiom.
fn take_apart(solution: &mut Solution, word: usize, text: &str, edit: &Edit, rule: &str) {
    let parts = &edit.words;
    if parts.len() < 2 {
        return;
    }
    let last = parts.len() - 1;
    let head = edit.head.unwrap_or(last);
    let mut head_word = word_at(text, parts[head].clone());
    if let Some((_, subscript)) = solution.words[word]
        .entry
        .rsplit_once(&text[parts[last].clone()])
    {
        head_word.entry.push_str(subscript);
    }
    solution.words[word] = head_word;

    if head < last {
        solution.splice(word + 1, Solution::unlinked(text, &parts[head + 1..]));
    }
    solution.splice(word, Solution::unlinked(text, &parts[..head]));
    for part in word..word + last {
        solution
            .links
            .push(bridging_link(part, part + 1, PHRASE_LABEL, rule));
    }
}
