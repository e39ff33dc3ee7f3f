//! The arcs of linkages as SVG.

#[cfg(feature = "cli")]
use super::difference::{Change, Difference};
use super::scene::{Scene, is_linked};
use crate::link_meanings::meaning;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::text::printable;
use std::ptr;
use unicode_width::UnicodeWidthStr;

// All sizes are in pixels. The fonts are monospaced, so that widths are known without measuring.
const WORD_COLUMN: usize = 9;
const LABEL_COLUMN: usize = 7;
const MARGIN: usize = 12;

const CAPTION_HEIGHT: usize = 44;
const TITLE_BASELINE: usize = 20;
const NOTE_BASELINE: usize = 36;
const MAX_TITLE_CHARACTERS: usize = 400;

/// From one level of arcs to the next.
const LEVEL_HEIGHT: usize = 22;
/// What an arc needs beside its label: two corners, and the insets of its legs.
const ARC_PADDING: usize = 40;
const CORNER_RADIUS: usize = 8;
/// How far a label's baseline is below its arc, so that the arc runs through its middle.
const LABEL_DROP: usize = 4;
/// From the middle of a word to the leg of its longest arc, and from each leg to the next.
const FIRST_LEG_INSET: usize = 2;
const LEG_SPACING: usize = 4;
const MAX_LEG_SHIFTS: usize = 3;

/// Both are measured down from the feet of the arcs.
const WORD_BASELINE: usize = 17;
const WORD_ROW_HEIGHT: usize = 32;

pub(crate) const STYLE: &str = ".lb text{font:15px ui-monospace,Menlo,Consolas,monospace;fill:var(--ink,#1c2430)}\
.lb .note,.lb .label{font-size:11.5px}.lb .note{fill:var(--dim,#5b6675)}.lb .word,.lb .label{text-anchor:middle}\
.lb .label{paint-order:stroke;stroke:var(--paper,#fff);stroke-width:5px}.lb path{fill:none;stroke:var(--dim,#5b6675);stroke-width:1.2}\
.lb .bridge path{stroke:var(--bridge,#0b6bcb);stroke-width:2;stroke-dasharray:6 3}.lb .bridge text{fill:var(--bridge,#0b6bcb);font-weight:700}\
.lb .null{fill:var(--null,#c62828);font-weight:700}.lb .phantom{font-style:italic;fill:var(--bridge,#0b6bcb)}";

/// Text as XML and HTML take it.
pub(crate) fn escaped(text: &str) -> String {
    printable(text)
        // XML forbids these two characters, even as references.
        .replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// The markup of a [`Panel`], for a page of HTML that has [`STYLE`].
pub(crate) fn panel(title: &str, linkage: Option<&Linkage>, note: &str) -> String {
    Panel::new(title, linkage, note).markup + "\n"
}

/// The same for two linkages at once. Each arc has the class `kept`, `gained` or `lost`.
#[cfg(feature = "cli")]
pub(crate) fn difference(difference: &Difference) -> String {
    let mut classes = Vec::new();
    for change in &difference.changes {
        classes.push(match change {
            Change::Kept => "link kept",
            Change::Gained => "link gained",
            Change::Lost => "link lost",
        });
    }
    Panel::with_classes("", Some(&difference.linkage), "", &classes).markup + "\n"
}

/// One sentence as a nested `<svg>`, under a caption of two lines unless both are empty.
pub(crate) struct Panel {
    markup: String,
    width: usize,
    height: usize,
}

impl Panel {
    pub(super) fn new(title: &str, linkage: Option<&Linkage>, note: &str) -> Self {
        Self::with_classes(title, linkage, note, &[])
    }

    /// If there are `classes`, each link has its own, and no word is marked as unlinked.
    fn with_classes(title: &str, linkage: Option<&Linkage>, note: &str, classes: &[&str]) -> Self {
        let title: String = title.chars().take(MAX_TITLE_CHARACTERS).collect();
        let mut body = String::new();
        let mut top = 0;
        if !title.is_empty() || !note.is_empty() {
            body += &caption(&title, note);
            top = CAPTION_HEIGHT;
        }

        let nothing = Linkage::default();
        let drawing = Drawing::new(linkage.unwrap_or(&nothing), classes, top);
        for (link, &level) in drawing.scene.links.iter().zip(&drawing.levels) {
            body += &drawing.arc(link, level);
        }
        for word in 0..drawing.scene.names.len() {
            body += &drawing.word(word);
        }

        let caption_width = (title.width() * WORD_COLUMN).max(note.width() * LABEL_COLUMN);
        let width = drawing.width.max(caption_width + 2 * MARGIN);
        let height = drawing.base + WORD_ROW_HEIGHT;
        Self {
            markup: format!(r#"<svg class="lb" width="{width}" height="{height}">{body}</svg>"#),
            width,
            height,
        }
    }
}

fn caption(title: &str, note: &str) -> String {
    let title = escaped(title);
    let note = escaped(note);
    let mut out = format!(r#"<text x="{MARGIN}" y="{TITLE_BASELINE}">{title}</text>"#);
    out += &format!(r#"<text class="note" x="{MARGIN}" y="{NOTE_BASELINE}">{note}</text>"#);
    out
}

/// Where the words and arcs of one linkage go.
struct Drawing<'a> {
    linkage: &'a Linkage,
    classes: &'a [&'a str],
    scene: Scene<'a>,
    /// The x of each word's middle.
    centres: Vec<usize>,
    /// For each link of the scene, from 1 for the lowest.
    levels: Vec<usize>,
    /// The y of the arcs' feet.
    base: usize,
    width: usize,
}

impl<'a> Drawing<'a> {
    fn new(linkage: &'a Linkage, classes: &'a [&'a str], top: usize) -> Self {
        let mut scene = Scene::of(linkage);
        scene.links.sort_by_key(|link| link.right - link.left);
        let levels = levels(&scene.links);
        let highest = levels.iter().copied().max().unwrap_or(0);
        let mut drawing = Self {
            linkage,
            classes,
            scene,
            centres: Vec::new(),
            levels,
            base: top + MARGIN + highest * LEVEL_HEIGHT,
            width: MARGIN,
        };
        drawing.place_words();
        drawing
    }

    /// Each word stands as far left as the word before it and the labels of its links allow.
    fn place_words(&mut self) {
        for (word, name) in self.scene.names.iter().enumerate() {
            let half = name.width() * WORD_COLUMN / 2;
            let mut centre = self.width + half;
            for link in &self.scene.links {
                if link.right == word {
                    let least_length = link.label.len() * LABEL_COLUMN + ARC_PADDING;
                    centre = centre.max(self.centres[link.left] + least_length);
                }
            }
            self.centres.push(centre);
            self.width = centre + half + MARGIN;
        }
    }

    /// The x of an arc's two legs. Shorter arcs stand farther from the middle of their words, so none share a leg.
    fn legs(&self, link: &Link) -> (usize, usize) {
        let mut longer_from_left = 0;
        let mut longer_from_right = 0;
        for other in &self.scene.links {
            if other.left == link.left && other.right > link.right {
                longer_from_left += 1;
            }
            if other.right == link.right && other.left < link.left {
                longer_from_right += 1;
            }
        }
        let left = self.centres[link.left] + leg_inset(longer_from_left);
        let right = self.centres[link.right] - leg_inset(longer_from_right);
        (left, right)
    }

    fn arc(&self, link: &Link, level: usize) -> String {
        let (left, right) = self.legs(link);
        let top = self.base - level * LEVEL_HEIGHT;
        let path = arc_path(left, right, top, self.base);
        let mut classed = self.linkage.links.iter().zip(self.classes);
        let class = match classed.find(|(own, _)| ptr::eq(*own, link)) {
            Some((_, class)) => class,
            None if link.rule.is_some() => "link bridge",
            None => "link",
        };
        let tooltip = escaped(&self.tooltip(link));
        let label = escaped(&link.label);
        let x = (left + right) / 2;
        let y = top + LABEL_DROP;
        let text = format!(r#"<text class="label" x="{x}" y="{y}">{label}</text>"#);
        format!(r#"<g class="{class}"><title>{tooltip}</title><path d="{path}"/>{text}</g>"#)
    }

    fn tooltip(&self, link: &Link) -> String {
        let names = &self.scene.names;
        let mut tooltip = format!("{} {} {}", names[link.left], link.label, names[link.right]);
        if let Some(joins) = meaning(&link.label) {
            tooltip += &format!(": joins {joins}");
        }
        if let Some(rule) = &link.rule {
            tooltip += &format!(", by the rule {rule}");
        }
        tooltip
    }

    fn word(&self, word: usize) -> String {
        let class = if self.classes.is_empty() && !is_linked(self.linkage, word) {
            "word null"
        } else if self.linkage.words[word].phantom {
            "word phantom"
        } else {
            "word"
        };
        let x = self.centres[word];
        let y = self.base + WORD_BASELINE;
        let name = escaped(&self.scene.names[word]);
        format!(r#"<text class="{class}" x="{x}" y="{y}">{name}</text>"#)
    }
}

/// Each link lies one level above the highest earlier link that it overlaps.
fn levels(shortest_first: &[&Link]) -> Vec<usize> {
    let mut levels = Vec::new();
    for link in shortest_first {
        let mut highest_below = 0;
        for (earlier, &level) in shortest_first.iter().zip(&levels) {
            if earlier.left < link.right && link.left < earlier.right {
                highest_below = usize::max(highest_below, level);
            }
        }
        levels.push(highest_below + 1);
    }
    levels
}

fn leg_inset(longer_arcs: usize) -> usize {
    FIRST_LEG_INSET + LEG_SPACING * longer_arcs.min(MAX_LEG_SHIFTS)
}

/// Up the left leg, round a corner, across, round the other corner, and down.
fn arc_path(left: usize, right: usize, top: usize, base: usize) -> String {
    let leg_top = top + CORNER_RADIUS;
    let level_start = left + CORNER_RADIUS;
    let level_end = right - CORNER_RADIUS;
    let up = format!("M{left} {base}V{leg_top}Q{left} {top} {level_start} {top}");
    let down = format!("Q{right} {top} {right} {leg_top}V{base}");
    format!("{up}H{level_end}{down}")
}

/// Panels one under another, as one document. Its size comes first, so it is written only at the end.
#[derive(Default)]
pub(crate) struct Sheet {
    body: String,
    width: usize,
    height: usize,
}

impl Sheet {
    pub(crate) fn add(&mut self, panel: &Panel) {
        let top = self.height;
        self.body += &format!("<g transform=\"translate(0 {top})\">{}</g>\n", panel.markup);
        self.width = self.width.max(panel.width);
        self.height += panel.height;
    }

    pub(crate) fn finish(self) -> String {
        let Self {
            body,
            width,
            height,
        } = self;
        let size = format!(r#"width="{width}" height="{height}""#);
        let opening = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">"#
        );
        format!("{opening}<style>{STYLE}</style><rect {size} fill=\"#fff\"/>\n{body}</svg>\n")
    }
}
