//! Writes analyses in the formats that people and programs read.

mod conllu;
mod diagram;
mod heads;
mod link_types;
mod links;
pub(crate) mod svg;
mod tree;

use crate::analysis::Analysis;
use crate::corpus::Sentence;
use crate::dictionary::Dictionary;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::printable;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Arcs in plain text
    Diagram,
    /// One line for each link
    Links,
    /// Constituents in brackets
    Tree,
    /// One JSON record for each sentence
    Jsonl,
    /// A dependency tree in CoNLL-U
    Conllu,
    /// Arcs as one picture
    Svg,
}

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub format: Format,
    /// In columns.
    pub width: usize,
    pub colour: bool,
    pub trace: bool,
    /// Whether records say which file they come from.
    pub name_files: bool,
}

impl Style {
    fn paint(&self, code: &str, text: &str) -> String {
        if self.colour {
            format!("\x1b[{code}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }
}

/// One sentence's result.
pub(crate) struct Parsed<'a> {
    pub sentence: &'a Sentence,
    /// Counted from 1.
    pub number: usize,
    pub analysis: &'a Analysis,
    /// The linkages after the best.
    pub others: &'a [Linkage],
    pub dictionary: &'a Dictionary,
}

impl Parsed<'_> {
    fn linkages(&self) -> impl Iterator<Item = &Linkage> {
        self.analysis.linkage().into_iter().chain(self.others)
    }
}

/// For SVG this is one panel, which [`svg::Sheet`] puts into a picture.
pub(crate) fn render(parsed: &Parsed, style: &Style) -> String {
    match style.format {
        Format::Jsonl => record(parsed, style),
        Format::Conllu => conllu::sentence(parsed),
        Format::Svg => svg::panel(
            parsed.analysis.text(),
            parsed.analysis.linkage(),
            &summary(parsed.analysis),
        ),
        Format::Diagram | Format::Links | Format::Tree => {
            let id = parsed
                .sentence
                .id
                .as_ref()
                .map_or(String::new(), |id| format!("{id}: "));
            let mut out = format!(
                "{}\n{}\n",
                style.paint("1", &printable(&(id + parsed.analysis.text()))),
                printable(&summary(parsed.analysis))
            );
            for step in trace(parsed.analysis).iter().filter(|_| style.trace) {
                out += &format!("  {}\n", printable(step));
            }
            parsed.linkages().zip(1..).for_each(|(linkage, rank)| {
                out += &drawing(linkage, rank, parsed.dictionary, style)
            });
            out + "\n"
        }
    }
}

/// One linkage in a format for reading. The first needs no heading of its own.
pub(crate) fn drawing(
    linkage: &Linkage,
    rank: usize,
    dictionary: &Dictionary,
    style: &Style,
) -> String {
    let heading = if rank > 1 {
        format!(
            "\nlinkage {rank}: cost {:.2}, length {}\n",
            linkage.cost, linkage.length
        )
    } else {
        String::new()
    };
    let body = match style.format {
        Format::Links => links::list(linkage, style),
        Format::Tree => tree::brackets(linkage, dictionary),
        _ => diagram::draw(linkage, style),
    };
    format!("{heading}\n{body}")
}

pub(crate) fn summary(analysis: &Analysis) -> String {
    let Some(linkage) = analysis.linkage() else {
        return format!("failed: {}", analysis.reason().unwrap_or(""));
    };
    let counted =
        |count: u64, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let status = match (linkage.null_count, analysis.rules()) {
        (0, []) => "complete".into(),
        (0, rules) => {
            format!(
                "complete, with {} {}",
                if rules.len() == 1 {
                    "the rule"
                } else {
                    "the rules"
                },
                rules.join(", ")
            )
        }
        (nulls, _) => format!("incomplete, with {}", counted(nulls as u64, "null link")),
    };
    format!(
        "{status}: cost {:.2}, length {}, {}",
        linkage.cost,
        linkage.length,
        counted(analysis.linkage_count(), "linkage")
    )
}

fn trace(analysis: &Analysis) -> Vec<String> {
    match analysis.trace.as_slice() {
        [] if analysis.is_complete() => {
            vec!["core: a complete linkage, so no rule was needed".into()]
        }
        [] => vec!["core: no complete linkage, and no rule gave one".into()],
        steps => steps.to_vec(),
    }
}

fn record(parsed: &Parsed, style: &Style) -> String {
    #[derive(Serialize)]
    struct Record<'a> {
        #[serde(skip_serializing_if = "Option::is_none")]
        id: Option<&'a str>,
        #[serde(flatten)]
        analysis: &'a Analysis,
        #[serde(skip_serializing_if = "Option::is_none")]
        file: Option<&'a str>,
        #[serde(flatten)]
        offsets: Option<&'a std::ops::Range<usize>>,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        starred: bool,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        alternatives: &'a [Linkage],
        #[serde(skip_serializing_if = "Option::is_none")]
        trace: Option<Vec<String>>,
    }
    let Parsed {
        sentence,
        analysis,
        others,
        ..
    } = *parsed;
    let record = Record {
        id: sentence.id.as_deref(),
        analysis,
        file: style.name_files.then_some(&sentence.file),
        offsets: sentence.offsets.as_ref(),
        starred: sentence.starred,
        alternatives: others,
        trace: style.trace.then(|| trace(analysis)),
    };
    json_line(&record)
}

/// JSON on one line, even for readers that also break lines at U+2028 and U+0085, and safe on a terminal.
pub(crate) fn json_line(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).unwrap_or_default();
    let is_risky = |c: char| matches!(c, '\u{7F}'..='\u{9F}' | '\u{2028}' | '\u{2029}');
    if !json.contains(is_risky) {
        return json + "\n";
    }
    json.chars()
        .map(|c| {
            if is_risky(c) {
                format!("\\u{:04x}", u32::from(c))
            } else {
                c.into()
            }
        })
        .chain(["\n".into()])
        .collect()
}

/// A word as drawings show it: without the name of its regex class, and in angle brackets if it is a phantom.
fn shown(word: &Word) -> String {
    let entry = match word
        .entry
        .rfind("[!")
        .and_then(|mark| Some((mark, mark + word.entry[mark..].find(']')?)))
    {
        Some((mark, close)) if mark > 0 => {
            format!("{}[!{}", &word.entry[..mark], &word.entry[close..])
        }
        _ => word.entry.clone(),
    };
    printable(&if word.phantom {
        format!("<{entry}>")
    } else {
        entry
    })
    .into_owned()
}

/// The words and links to draw: the right wall is left out if it only closes the sentence.
fn visible(
    linkage: &Linkage,
) -> (
    &[Word],
    impl Iterator<Item = &linkbridge_core::linkage::Link>,
) {
    let last = linkage.words.len().saturating_sub(1);
    let idle = last > 0
        && linkage.words[last].entry == "RIGHT-WALL"
        && linkage.links_of(last).all(|(link, _)| link.label == "RW");
    let count = linkage.words.len() - usize::from(idle);
    (
        &linkage.words[..count],
        linkage.links.iter().filter(move |link| link.right < count),
    )
}
