//! Writes the rule that prefers some links between the tokens of a sentence.

use super::passage::{Passage, Token};
use super::proposal::{Proposal, name_of, quoted};
use crate::analysis::Analysis;
use crate::rules::roles::ANY;
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::linkage::Linkage;
use std::collections::BTreeMap;
use std::ops::Range;

/// A longer run of words between two spans is any words at all.
const LONGEST_SPELT_GAP: usize = 2;

#[derive(Clone, PartialEq)]
pub(super) struct WantedLink {
    /// `None` for the wall.
    pub head: Option<usize>,
    pub other: usize,
    pub role: String,
    /// Whether what is wanted is that there be no such link.
    pub is_forbidden: bool,
}

/// How much a pattern matches beyond the sentence.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Generality {
    /// Every word from the first span to the last, with one more on each side.
    Exact,
    /// The words that matter, with any determiner and any modifiers.
    Words,
    /// The same, with any noun for a noun that depends on another word.
    Classes,
}

impl WantedLink {
    pub fn new(head: Option<usize>, other: usize, role: &str) -> Self {
        Self {
            head,
            other,
            role: role.into(),
            is_forbidden: false,
        }
    }

    /// As `parses` asserts it.
    pub fn written(&self, passage: &Passage) -> String {
        let head = self.head.map_or(ANY, |head| &passage.tokens[head].text);
        format!("{head} {} {}", self.role, passage.tokens[self.other].text)
    }

    /// Whether an analysis is as wanted.
    pub fn holds_in(&self, analysis: &Analysis, passage: &Passage) -> bool {
        analysis
            .linkage()
            .is_some_and(|linkage| self.is_in(linkage, passage) != self.is_forbidden)
    }

    pub fn is_in(&self, linkage: &Linkage, passage: &Passage) -> bool {
        let Ok(kind) = passage.parser.rules.roles.kind(&self.role) else {
            return false;
        };
        let is = |word: usize, token: Option<usize>| match token {
            Some(token) => {
                let (own, word) = (&passage.tokens[token].characters, &linkage.words[word]);
                word.start.max(own.start) < word.end.min(own.end)
            }
            None => word == 0,
        };
        linkage.links.iter().any(|link| {
            let runs_right = is(link.left, self.head) && is(link.right, Some(self.other));
            let runs_left = is(link.right, self.head) && is(link.left, Some(self.other));
            (runs_right && kind.fits(&link.label, Direction::Right))
                || (runs_left && kind.fits(&link.label, Direction::Left))
        })
    }

    fn about(&self, passage: &Passage) -> String {
        let other = &passage.tokens[self.other].text;
        if self.is_forbidden {
            let head = self
                .head
                .map_or("the wall".into(), |head| passage.quoted(head..head + 1));
            let how = if self.role == ANY {
                String::new()
            } else {
                format!(" as {}", self.role)
            };
            return format!("*{other}* never links to {head}{how} there");
        }
        let Some(head) = self.head.map(|head| &passage.tokens[head].text) else {
            return format!("*{other}* heads the sentence wherever it can");
        };
        if self.role.starts_with(char::is_lowercase) {
            return format!(
                "*{other}* is the {} of *{head}* wherever it can be",
                self.role
            );
        }
        let how = if self.role == ANY {
            String::new()
        } else {
            format!(" by {}", self.role)
        };
        format!("*{head}* links to *{other}*{how} wherever it can")
    }
}

/// The rule that prefers the links, and has the readings, each of one token, as further actions.
pub(super) fn preference(
    passage: &Passage,
    links: &[WantedLink],
    readings: &[Proposal],
    generality: Generality,
) -> Proposal {
    let mut spans: BTreeMap<usize, String> = BTreeMap::new();
    let linked = links
        .iter()
        .flat_map(|link| link.head.into_iter().chain([link.other]));
    let blamed: Vec<usize> = linked
        .chain(readings.iter().map(|reading| reading.tokens.start))
        .collect();
    for &token in &blamed {
        if !spans.contains_key(&token) {
            let name = span_name(&passage.tokens[token], &spans);
            spans.insert(token, name);
        }
    }

    let mut lines = Vec::new();
    let mut reads = Vec::new();
    for reading in readings {
        let usage = reading.reading.as_deref().unwrap_or("");
        reads.push(format!(
            "{{ span = \"{}\", {usage} }}",
            spans[&reading.tokens.start]
        ));
    }
    lines.extend(action("read", &reads));
    let mut prefers = Vec::new();
    let mut forbids = Vec::new();
    for link in links {
        let from = link.head.map_or("wall", |head| &spans[&head]);
        let kind = if link.role == ANY {
            String::new()
        } else {
            format!(", as = {}", quoted(&link.role))
        };
        let tables = if link.is_forbidden {
            &mut forbids
        } else {
            &mut prefers
        };
        tables.push(format!(
            "{{ from = \"{from}\", to = \"{}\"{kind} }}",
            spans[&link.other]
        ));
    }
    lines.extend(action("prefer", &prefers));
    lines.extend(action("forbid", &forbids));

    let writer = PatternWriter {
        passage,
        links,
        generality,
    };
    let (pattern, has_class) = writer.pattern(&spans);
    let mut abouts: Vec<String> = links.iter().map(|link| link.about(passage)).collect();
    abouts.extend(readings.iter().map(|reading| reading.about.clone()));
    let mut about = abouts.join(", and ");
    if has_class {
        about += ", and the same for any other noun there";
    }
    Proposal {
        name: name(passage, &links[0], has_class),
        about,
        narrow: pattern.clone(),
        general: pattern,
        action: lines.join("\n"),
        blamed,
        ..Proposal::default()
    }
}

fn name(passage: &Passage, link: &WantedLink, has_class: bool) -> String {
    let mut written = link.written(passage);
    if has_class {
        written = name_of(
            &written.replace(&passage.tokens[link.other].text, ""),
            "noun",
        );
    }
    name_of(
        &written.replace(" _ ", " "),
        if link.is_forbidden {
            "apart"
        } else {
            "preferred"
        },
    )
}

fn action(key: &str, tables: &[String]) -> Option<String> {
    match tables {
        [] => None,
        [table] => Some(format!("{key} = {table}")),
        _ => Some(format!("{key} = [{}]", tables.join(", "))),
    }
}

/// Its word class, numbered if another span has that name.
fn span_name(token: &Token, spans: &BTreeMap<usize, String>) -> String {
    let class = match token.class.as_str() {
        "VERB" | "AUX" => "verb",
        "NOUN" | "PROPN" | "PRON" => "noun",
        "ADP" => "preposition",
        "ADJ" => "adjective",
        "ADV" => "adverb",
        _ => "word",
    };
    match spans
        .values()
        .filter(|name| name.starts_with(class))
        .count()
    {
        0 => class.into(),
        earlier => format!("{class}{}", earlier + 1),
    }
}

struct PatternWriter<'a> {
    passage: &'a Passage<'a>,
    links: &'a [WantedLink],
    generality: Generality,
}

impl PatternWriter<'_> {
    /// The pattern with these named tokens, and whether a class stands for one of them.
    fn pattern(&self, spans: &BTreeMap<usize, String>) -> (String, bool) {
        let passage = self.passage;
        let mut parts = Vec::new();
        let mut has_class = false;
        let mut next = spans.keys().next().copied().unwrap_or(0);
        if self.links.iter().any(|link| link.head.is_none()) {
            parts.push("wall:(^)".into());
            next = 0;
        } else if self.generality == Generality::Exact {
            parts.push(
                next.checked_sub(1)
                    .map_or("^".into(), |before| passage.tokens[before].pattern()),
            );
        }
        for (&index, name) in spans {
            parts.push(self.gap(next..index));
            let token = &passage.tokens[index];
            let is_dependent = self.links.iter().all(|link| link.head != Some(index));
            if self.generality == Generality::Classes
                && is_dependent
                && token.is_of(&["NOUN"])
                && passage.is_english()
            {
                let class = if token.tag == "NNS" {
                    "<plural-noun>"
                } else {
                    "<noun>"
                };
                parts.push(format!("{name}:({class})"));
                has_class = true;
            } else {
                parts.push(format!("{name}:({})", token.pattern()));
            }
            next = index + 1;
        }
        parts.push(self.context_after(next - 1));
        parts.retain(|part| !part.is_empty());
        (parts.join(" "), has_class)
    }

    fn gap(&self, tokens: Range<usize>) -> String {
        let passage = self.passage;
        if self.generality == Generality::Exact || !passage.is_english() {
            return passage.pattern(tokens);
        }
        let is_content =
            |token: &Token| token.is_of(&["NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM"]);
        if tokens.len() > LONGEST_SPELT_GAP || passage.tokens[tokens.clone()].iter().any(is_content)
        {
            return "...".into();
        }
        let mut parts = Vec::new();
        for token in &passage.tokens[tokens] {
            let is_article = matches!(token.lemma.as_str(), "a" | "the");
            parts.push(if is_article {
                "<determiner>?".into()
            } else {
                token.pattern()
            });
        }
        parts.join(" ")
    }

    /// Where a preposition attaches depends on its object, so that belongs to the pattern.
    fn context_after(&self, last: usize) -> String {
        let passage = self.passage;
        if self.generality == Generality::Exact {
            return passage
                .tokens
                .get(last + 1)
                .map_or("$".into(), Token::pattern);
        }
        let token = &passage.tokens[last];
        match token.head {
            Some(object) if token.hangs_by(&["case"]) && object > last => {
                let before = self.gap(last + 1..object);
                format!("{before} {}", passage.tokens[object].pattern())
                    .trim_start()
                    .into()
            }
            _ => String::new(),
        }
    }
}
