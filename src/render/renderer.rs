//! Chooses a format and its options, and writes sentences in it.

use super::constituents::ConstituentTree;
use super::format::Format;
use super::json::{Record, json_line};
use super::palette::Palette;
use super::summary::{summary, trace, verdict};
use super::svg::{Panel, Sheet};
use super::view::View;
use super::{brackets, conllu, diagram, links};
use crate::corpus::Parsed;
use crate::dictionary::Dictionary;
use crate::find::Match;
use crate::tree::DependencyTree;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::printable;

/// Writes parsed sentences as `linkbridge parse` prints them.
#[derive(Clone, Debug)]
#[must_use]
pub struct Renderer {
    format: Format,
    dictionary: Dictionary,
    view: View,
    width: usize,
    palette: Palette,
    trace: bool,
    file_names: bool,
}

/// One sentence's share of a document.
pub(crate) enum Piece {
    /// It can be written as soon as it is there.
    Text(String),
    /// It goes into a [`Sheet`], which is written at the end.
    Panel(Panel),
}

impl Renderer {
    /// The dictionary is the one that the sentences were parsed with: it defines their constituents.
    pub fn new(format: Format, dictionary: &Dictionary) -> Self {
        Self {
            format,
            dictionary: dictionary.clone(),
            view: View::Links,
            width: usize::MAX,
            palette: Palette::default(),
            trace: false,
            file_names: false,
        }
    }

    /// What diagrams, lists of links and pictures show. By default, the links.
    pub fn view(mut self, view: View) -> Self {
        self.view = view;
        self
    }

    /// Wraps diagrams at this column. By default, and with 0, they are not wrapped.
    pub fn width(mut self, columns: usize) -> Self {
        self.width = if columns == 0 { usize::MAX } else { columns };
        self
    }

    /// Whether diagrams, lists of links and trees have ANSI colours. Off by default.
    pub fn color(mut self, enabled: bool) -> Self {
        self.palette = Palette { enabled };
        self
    }

    /// Whether to show what the rules did, in every format but CoNLL-U and SVG. Off by default.
    pub fn trace(mut self, shown: bool) -> Self {
        self.trace = shown;
        self
    }

    /// Whether JSON records have a `file`. Off by default.
    pub fn file_names(mut self, shown: bool) -> Self {
        self.file_names = shown;
        self
    }

    /// The format that it writes.
    pub fn format(&self) -> Format {
        self.format
    }

    /// One sentence, with a line end. In SVG that is a whole picture; in the other formats, results can be joined.
    pub fn render(&self, parsed: &Parsed) -> String {
        self.render_all([parsed])
    }

    /// Several sentences as one document.
    pub fn render_all<'a>(&self, sentences: impl IntoIterator<Item = &'a Parsed>) -> String {
        let mut text = String::new();
        let mut sheet = Sheet::default();
        for parsed in sentences {
            match self.piece(parsed) {
                Piece::Text(piece) => text += &piece,
                Piece::Panel(panel) => sheet.add(&panel),
            }
        }
        if self.format == Format::Svg {
            sheet.finish()
        } else {
            text
        }
    }

    pub(crate) fn piece(&self, parsed: &Parsed) -> Piece {
        match self.format {
            Format::Diagram | Format::Links | Format::Tree => Piece::Text(self.for_reading(parsed)),
            Format::Jsonl => Piece::Text(self.record_with_matches(parsed, &[])),
            Format::Conllu => Piece::Text(conllu::blocks(parsed)),
            Format::Svg => {
                let analysis = parsed.analysis();
                let shown = self.view.of(analysis.linkage(), analysis.tree());
                Piece::Panel(Panel::new(
                    analysis.text(),
                    shown.as_deref(),
                    &summary(analysis),
                ))
            }
        }
    }

    pub(crate) fn record_with_matches(&self, parsed: &Parsed, matches: &[Match]) -> String {
        let mut record = Record::new(parsed);
        record.matches = matches;
        if self.file_names {
            record.add_file(parsed.sentence().file().unwrap_or(""));
        }
        if self.trace {
            record.add_trace();
        }
        json_line(&record)
    }

    /// A title, a summary, the trace, and a drawing of each linkage.
    fn for_reading(&self, parsed: &Parsed) -> String {
        let analysis = parsed.analysis();
        let title = match parsed.sentence().id() {
            Some(id) => format!("{id}: {}", analysis.text()),
            None => analysis.text().into(),
        };
        let title = self.palette.title(&printable(&title));
        let mut out = format!("{title}\n{}\n", printable(&summary(analysis)));
        for line in verdict(analysis) {
            out += &format!("{}\n", printable(&line));
        }
        if self.trace {
            for line in trace(analysis) {
                out += &format!("  {}\n", printable(&line));
            }
        }
        for (index, linkage) in parsed.linkages().enumerate() {
            out += &self.drawing(linkage, parsed.tree(index + 1), index + 1);
        }
        if analysis.linkage().is_none()
            && self.format != Format::Tree
            && let Some(arcs) = self.view.of(None, analysis.tree())
        {
            out += &format!("\n{}", self.arcs(&arcs));
        }
        out + "\n"
    }

    /// One linkage in a format for reading, with its rank from 1. The summary serves as the heading of the first.
    pub(crate) fn drawing(
        &self,
        linkage: &Linkage,
        tree: Option<&DependencyTree>,
        rank: usize,
    ) -> String {
        let body = if self.format == Format::Tree {
            match ConstituentTree::new(linkage, &self.dictionary) {
                Some(constituents) => brackets::indented(&constituents) + "\n",
                None => "\n".into(),
            }
        } else {
            let shown = self.view.of(Some(linkage), tree);
            self.arcs(shown.as_deref().unwrap_or(linkage))
        };
        if rank == 1 {
            return format!("\n{body}");
        }
        let Linkage { cost, length, .. } = linkage;
        format!("\nlinkage {rank}: cost {cost:.2}, length {length}\n\n{body}")
    }

    fn arcs(&self, linkage: &Linkage) -> String {
        if self.format == Format::Links {
            return links::list(linkage, self.palette);
        }
        diagram::draw(linkage, self.width, self.palette)
    }
}
