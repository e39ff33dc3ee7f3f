//! The arcs of linkages as SVG.

use super::{shown, visible};
use linkbridge_core::linkage::{Link, Linkage};
use unicode_width::UnicodeWidthStr;

/// In pixels. The fonts are monospaced, so that widths are known without measuring.
const WORD_COLUMN: usize = 9;
const LABEL_COLUMN: usize = 7;
const LEVEL: usize = 22;
const MARGIN: usize = 12;
const CAPTION: usize = 44;

pub(crate) const STYLE: &str = ".lb text{font:15px ui-monospace,Menlo,Consolas,monospace;fill:var(--ink,#1c2430)}\
.lb .note,.lb .label{font-size:11.5px}.lb .note{fill:var(--dim,#5b6675)}.lb .word,.lb .label{text-anchor:middle}\
.lb .label{paint-order:stroke;stroke:var(--paper,#fff);stroke-width:5px}.lb path{fill:none;stroke:var(--dim,#5b6675);stroke-width:1.2}\
.lb .bridge path{stroke:var(--bridge,#0b6bcb);stroke-width:2;stroke-dasharray:6 3}.lb .bridge text{fill:var(--bridge,#0b6bcb);font-weight:700}\
.lb .null{fill:var(--null,#c62828);font-weight:700}.lb .phantom{font-style:italic;fill:var(--bridge,#0b6bcb)}";

/// Text as XML and HTML take it.
pub(crate) fn escaped(text: &str) -> String {
    let text = linkbridge_core::text::printable(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// One sentence as a nested `<svg>`, under a caption of two lines unless both are empty.
pub(crate) fn panel(title: &str, linkage: Option<&Linkage>, note: &str) -> String {
    let (empty, title) = (
        Linkage::default(),
        title.chars().take(400).collect::<String>(),
    );
    let linkage = linkage.unwrap_or(&empty);
    let (words, links) = visible(linkage);
    let (names, mut links): (Vec<String>, Vec<&Link>) =
        (words.iter().map(shown).collect(), links.collect());
    links.sort_by_key(|link| link.right - link.left);
    let (mut centres, mut end) = (Vec::<usize>::new(), MARGIN);
    for (index, name) in names.iter().enumerate() {
        let half = name.width() * WORD_COLUMN / 2;
        let room = links
            .iter()
            .filter(|link| link.right == index)
            .map(|link| centres[link.left] + link.label.len() * LABEL_COLUMN + 40);
        centres.push(room.fold(end + half, usize::max));
        end = centres[index] + half + MARGIN;
    }
    let mut levels: Vec<usize> = Vec::new();
    for link in &links {
        let under = links
            .iter()
            .zip(&levels)
            .filter(|(other, _)| other.left < link.right && link.left < other.right);
        levels.push(1 + under.map(|(_, &level)| level).max().unwrap_or(0));
    }
    let top = if title.is_empty() && note.is_empty() {
        0
    } else {
        CAPTION
    };
    let base = top + MARGIN + levels.iter().max().unwrap_or(&0) * LEVEL;
    let width =
        end.max(2 * MARGIN + (title.width() * WORD_COLUMN).max(note.width() * LABEL_COLUMN));
    let mut out = format!(
        "<svg class=\"lb\" width=\"{width}\" height=\"{}\">",
        base + 32
    );
    if top > 0 {
        out += &format!(
            "<text x=\"{MARGIN}\" y=\"20\">{}</text><text class=\"note\" x=\"{MARGIN}\" y=\"36\">{}</text>",
            escaped(&title),
            escaped(note)
        );
    }
    for (link, level) in links.iter().zip(&levels) {
        // Shorter arcs stand farther from the middle of their words, so that no two share a leg.
        let inset = |longer: &dyn Fn(&Link) -> bool| {
            2 + 4 * links.iter().filter(|other| longer(other)).count().min(3)
        };
        let a = centres[link.left]
            + inset(&|other| other.left == link.left && other.right > link.right);
        let b = centres[link.right]
            - inset(&|other| other.right == link.right && other.left < link.left);
        let y = base - level * LEVEL;
        let (class, origin) = link.rule.as_ref().map_or(("link", String::new()), |rule| {
            ("link bridge", format!(", by the rule {}", escaped(rule)))
        });
        let ends = escaped(&format!(
            "{} {} {}",
            names[link.left], link.label, names[link.right]
        ));
        let meaning = super::link_types::meaning(&link.label)
            .map_or(String::new(), |joins| format!(": joins {}", escaped(joins)));
        let (label, bend) = (escaped(&link.label), y + 8);
        out += &format!(
            "<g class=\"{class}\"><title>{ends}{meaning}{origin}</title><path d=\"M{a} {base}V{bend}Q{a} {y} {} {y}H{}Q{b} {y} {b} {bend}V{base}\"/>",
            a + 8,
            b - 8
        );
        out += &format!(
            "<text class=\"label\" x=\"{}\" y=\"{}\">{label}</text></g>",
            (a + b) / 2,
            y + 4
        );
    }
    for (index, name) in names.iter().enumerate() {
        let class = match linkage.links_of(index).next() {
            None => "word null",
            _ if words[index].phantom => "word phantom",
            _ => "word",
        };
        out += &format!(
            "<text class=\"{class}\" x=\"{}\" y=\"{}\">{}</text>",
            centres[index],
            base + 17,
            escaped(name)
        );
    }
    out + "</svg>\n"
}

/// Panels one under another, as one document. Its size comes first, so it is written only at the end.
#[derive(Default)]
pub(crate) struct Sheet {
    body: String,
    width: usize,
    height: usize,
}

impl Sheet {
    pub(crate) fn add(&mut self, panel: &str) {
        let size = |name: &str| {
            panel
                .split_once(name)
                .and_then(|(_, rest)| rest.split('"').nth(1)?.parse().ok())
                .unwrap_or(0)
        };
        self.body += &format!(
            "<g transform=\"translate(0 {})\">{}</g>\n",
            self.height,
            panel.trim_end()
        );
        (self.width, self.height) = (
            self.width.max(size("width=")),
            self.height + size("height="),
        );
    }

    pub(crate) fn finish(self) -> String {
        let Self {
            body,
            width,
            height,
        } = self;
        let size = format!("width=\"{width}\" height=\"{height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width} {height}\"><style>{STYLE}</style><rect {size} fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}
