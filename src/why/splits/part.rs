//! A part of a sentence that might be split off, and the rule that would do it.

use super::kinds::{Kind, SENTENCE, in_plain_words};
use crate::rules::pattern::folded;
use crate::why::passage::{PAIRS, Passage, Token};
use crate::why::proposal::{Proposal, name_of};
use std::ops::Range;

const COST_OF_PARSED: f64 = 1.0;
/// Words that are not parsed get no real links, so each counts against the rule.
const COST_OF_UNPARSED: f64 = 0.8;
const COST_OF_UNPARSED_WORD: f64 = 0.3;
const COST_OF_UNLIKELY: f64 = 0.6;
/// What the marks that set a phrase off are called in the names of rules.
const MARK_NAMES: [(&str, &str); 8] = [
    (",", "comma"),
    (";", "semicolon"),
    (":", "colon"),
    ("(", "bracket"),
    ("[", "bracket"),
    ("-–—", "dash"),
    ("\"“”‘’'«»", "quote"),
    (".…", "dots"),
];

/// How a part is joined to the rest.
#[derive(Clone, Copy)]
pub(super) enum Joint {
    Link {
        label: &'static str,
        is_forward: bool,
    },
    StandIn(&'static str),
    /// There is no rest.
    Wall,
}

pub(super) struct Part {
    tokens: Range<usize>,
    /// The tokens that the core must parse, and as what.
    parsed: Option<(Range<usize>, Kind)>,
    joint: Joint,
    is_unlikely: bool,
}

impl Part {
    pub fn unparsed(tokens: Range<usize>, joint: Joint) -> Self {
        Self {
            tokens,
            parsed: None,
            joint,
            is_unlikely: false,
        }
    }

    pub fn parsed(tokens: Range<usize>, inner: Range<usize>, kind: Kind, joint: Joint) -> Self {
        Self {
            parsed: Some((inner, kind)),
            ..Self::unparsed(tokens, joint)
        }
    }

    /// Marks it as one that the guide's tree does not speak for.
    pub fn unlikely(mut self) -> Self {
        self.is_unlikely = true;
        self
    }

    pub fn proposal(&self, passage: &Passage, unlinked: &[usize]) -> Proposal {
        let mut blamed: Vec<usize> = self.tokens.clone().collect();
        let words = passage.tokens[self.tokens.clone()]
            .iter()
            .filter(|token| !token.is_mark());
        let mut cost = COST_OF_UNPARSED + COST_OF_UNPARSED_WORD * words.count() as f64;
        if self.parsed.is_some() {
            cost = COST_OF_PARSED;
            blamed.retain(|token| unlinked.contains(token));
            if blamed.is_empty() {
                blamed.push(self.tokens.start);
            }
        }
        if self.is_unlikely {
            cost += COST_OF_UNLIKELY;
        }
        Proposal {
            name: self.name(passage),
            about: self.about(passage),
            narrow: self.narrow_pattern(passage),
            general: self.general_pattern(passage),
            action: self.action(passage),
            tokens: self.tokens.clone(),
            blamed,
            cost,
            ..Proposal::default()
        }
    }

    /// The name of its span.
    fn place(&self, passage: &Passage) -> &'static str {
        match self.joint {
            Joint::Wall => "whole",
            Joint::StandIn(_) => "quotation",
            Joint::Link { .. } if self.is_mark(passage) => "mark",
            Joint::Link { .. } if self.tokens.start == 0 => "opener",
            Joint::Link { .. } if self.tokens.end >= passage.body_length() => "tail",
            Joint::Link { .. } => "aside",
        }
    }

    fn is_mark(&self, passage: &Passage) -> bool {
        self.tokens.len() == 1 && passage.tokens[self.tokens.start].is_mark()
    }

    fn name(&self, passage: &Passage) -> String {
        let first = &passage.tokens[self.tokens.start];
        let mut marks = MARK_NAMES.iter();
        let mark = marks.find(|(marks, _)| first.text.starts_with(|c| marks.contains(c)));
        let mark = mark.map_or("", |(_, name)| name);
        let place = self.place(passage);
        match &self.parsed {
            Some((_, kind)) if first.is_mark() => name_of(mark, &format!("{kind}-as-{place}")),
            Some((inner, kind))
                if is_function_word(&passage.tokens[inner.start])
                    || inner.start > self.tokens.start =>
            {
                name_of(&first.text, &format!("{kind}-as-{place}"))
            }
            Some((_, kind)) => format!("{kind}-as-{place}"),
            None if self.is_mark(passage) => {
                name_of("stray", if mark.is_empty() { "mark" } else { mark })
            }
            None => name_of(&passage.quoted(self.tokens.clone()), &format!("as-{place}")),
        }
    }

    fn about(&self, passage: &Passage) -> String {
        let quotation = passage.quoted(self.tokens.clone());
        let may = match self.place(passage) {
            "whole" => "may stand alone",
            "quotation" => "may stand where a noun does",
            "mark" if self.tokens.end == passage.tokens.len() => "may end a sentence",
            "mark" if is_quotation_mark(&passage.tokens[self.tokens.start]) => {
                "may open or close any words"
            }
            "mark" => "may stand where the grammar has no place for a mark",
            "opener" => "may open the sentence",
            "tail" => "may be added at the end",
            _ => "may be put in as an aside",
        };
        match &self.parsed {
            Some((_, kind)) => format!("{}, here {quotation}, {may}", in_plain_words(kind)),
            None => format!("{quotation} {may}"),
        }
    }

    /// `inner` is the pattern of the parsed tokens.
    fn span(&self, passage: &Passage, inner: &str) -> String {
        let place = self.place(passage);
        let Some((parsed, _)) = &self.parsed else {
            return format!("{place}:({inner})");
        };
        let before = passage.pattern(self.tokens.start..parsed.start);
        let mut after = passage.pattern(parsed.end..self.tokens.end);
        if matches!(self.joint, Joint::Wall) && parsed.end == passage.body_length() {
            after = "@stops?".into();
        }
        let contents = format!("{before} phrase:({inner}) {after}");
        format!("{place}:({})", contents.trim())
    }

    /// It has no context, since another rule may have taken that away before this one's turn.
    fn narrow_pattern(&self, passage: &Passage) -> String {
        if self.is_mark(passage) {
            return self.pattern_of_mark(passage);
        }
        let span = match &self.parsed {
            // Other rules may have split some of it off already.
            Some(_) if matches!(self.joint, Joint::Wall) => self.span(passage, "..."),
            Some((inner, _)) => self.span(passage, &passage.pattern(inner.clone())),
            None => self.span(passage, &passage.pattern(self.tokens.clone())),
        };
        match self.joint {
            Joint::Wall => format!("^ {span} $"),
            _ => span,
        }
    }

    /// A comma is stray only next to some word, but any other mark may be so anywhere.
    fn pattern_of_mark(&self, passage: &Passage) -> String {
        let mark = self.tokens.start;
        let span = self.span(passage, &passage.pattern(self.tokens.clone()));
        if self.tokens.end == passage.tokens.len() && !is_quotation_mark(&passage.tokens[mark]) {
            return format!("{span} $");
        }
        if !passage.is(mark, ",") || mark == 0 {
            return span;
        }
        match passage.tokens.get(mark + 1) {
            Some(next) if is_function_word(next) => format!("{span} {}", next.pattern()),
            _ => format!("{} {span}", passage.tokens[mark - 1].pattern()),
        }
    }

    fn general_pattern(&self, passage: &Passage) -> String {
        if self.is_mark(passage) {
            return self.pattern_of_mark(passage);
        }
        let is_first = self.tokens.start == 0;
        let is_last = self.tokens.end >= passage.body_length();
        let inner = match &self.parsed {
            Some((inner, _)) => self.any_phrase_like(passage, inner, is_first, is_last),
            None => self.any_numbers(passage),
        };
        let span = self.span(passage, &inner);
        let is_bracketed = PAIRS
            .iter()
            .any(|[opening, _]| passage.is(self.tokens.start, opening));
        let stop = if passage.is_english() {
            "@stops?"
        } else {
            "(.|\"?\"|\"!\")?"
        };
        match self.joint {
            Joint::Wall => format!("^ {span} $"),
            _ if is_bracketed => span,
            _ if is_first => format!("^ {span}"),
            _ if is_last => format!("{span} {stop} $"),
            _ => span,
        }
    }

    /// Each end of the phrase must be told by something: a mark, an end of the sentence, or else its word there.
    fn any_phrase_like(
        &self,
        passage: &Passage,
        inner: &Range<usize>,
        is_first: bool,
        is_last: bool,
    ) -> String {
        let first = &passage.tokens[inner.start];
        let has_clear_end = is_last || inner.end < self.tokens.end;
        let has_clear_start = inner.start > self.tokens.start || (is_first && has_clear_end);
        let keeps_first =
            !has_clear_start || (is_function_word(first) && !first.is_of(&["DET", "PRON"]));
        if inner.len() == 1 && (keeps_first || !has_clear_end) {
            return first.pattern();
        }
        let mut parts = Vec::new();
        if keeps_first {
            parts.push(first.pattern());
        }
        parts.push(
            if keeps_first && !has_clear_end {
                "_*"
            } else {
                "..."
            }
            .into(),
        );
        if !has_clear_end {
            parts.push(passage.tokens[inner.end - 1].pattern());
        }
        parts.join(" ")
    }

    /// The words as they are, but for numbers.
    fn any_numbers(&self, passage: &Passage) -> String {
        let mut parts = Vec::new();
        for token in &passage.tokens[self.tokens.clone()] {
            let is_number = token.text.chars().all(|c| c.is_ascii_digit()) && self.tokens.len() > 1;
            parts.push(if is_number {
                r"/^\d+$/".into()
            } else {
                token.pattern()
            });
        }
        parts.join(" ")
    }

    fn action(&self, passage: &Passage) -> String {
        let mut keys = vec![format!("span = \"{}\"", self.place(passage))];
        if let Some((_, kind)) = &self.parsed {
            keys.push("parse = \"phrase\"".into());
            if *kind != SENTENCE {
                keys.push(format!("as = \"{kind}\""));
            }
        }
        keys.push(match self.joint {
            Joint::Wall => "links = \"W-\", to = \"wall\"".into(),
            Joint::StandIn(word) => format!("like = \"{word}\""),
            Joint::Link { label, is_forward } => {
                let (sign, neighbour) = if is_forward {
                    ('+', "next")
                } else {
                    ('-', "previous")
                };
                format!("links = \"{label}{sign}\", to = [\"likeliest\", \"{neighbour}\"]")
            }
        });
        format!("split = {{ {} }}", keys.join(", "))
    }
}

fn is_function_word(token: &Token) -> bool {
    token.is_of(&["ADP", "SCONJ", "CCONJ", "PART", "DET", "PRON", "AUX"])
        || token.tag.starts_with('W')
}

fn is_quotation_mark(token: &Token) -> bool {
    matches!(folded(&token.text).as_str(), "\"" | "'" | "«" | "»")
}
