//! The arcs of a linkage in plain text. Links that a rule made are drawn with `=`.
//!
//! The words are placed on one endless line and the arcs are drawn above them. Only then is it cut to the width.

use super::palette::Palette;
use super::scene::{Mark, Marks, Scene, is_linked};
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::text::printable;
use std::collections::BTreeMap;
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

pub(super) fn draw(linkage: &Linkage, width: usize, palette: Palette) -> String {
    draw_scene(Scene::of(linkage), linkage, width, palette)
}

/// Without colour, and with every word just as its entry has it.
pub(crate) fn plain_diagram(linkage: &Linkage, width: usize) -> String {
    let scene = Scene {
        names: linkage
            .words
            .iter()
            .map(|word| word.entry.clone())
            .collect(),
        links: linkage.links.iter().collect(),
    };
    draw_scene(scene, linkage, width, Palette::default())
}

fn draw_scene(mut scene: Scene, linkage: &Linkage, width: usize, palette: Palette) -> String {
    // Shorter links are drawn first, so that they lie lower.
    scene
        .links
        .sort_by_key(|link| (link.right - link.left, link.left));
    let places = place_words(&scene);
    let mut canvas = Canvas::new(next_free_column(&places));
    for link in &scene.links {
        canvas.draw_link(link, places[link.left].anchor, places[link.right].anchor);
    }

    let mut bands = Vec::new();
    for band in wrap(&places, width) {
        let mut text = canvas.cut(band.columns.clone(), palette);
        let mut column = band.columns.start;
        for word in band.words {
            text += &" ".repeat(places[word].start - column);
            if is_linked(linkage, word) {
                text += &scene.names[word];
            } else {
                text += &palette.unlinked(&scene.names[word]);
            }
            column = places[word].end;
        }
        bands.push(text + "\n");
    }
    bands.join("\n") + &legend(linkage, palette)
}

/// The columns of one word.
struct Place {
    start: usize,
    /// Its middle, where its links stand.
    anchor: usize,
    end: usize,
}

/// Each word stands as far left as the word before it and the labels of its links allow.
fn place_words(scene: &Scene) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    for (word, name) in scene.names.iter().enumerate() {
        let half = name.width() / 2;
        let mut anchor = next_free_column(&places) + half;
        for link in &scene.links {
            if link.right == word {
                anchor = anchor.max(places[link.left].anchor + least_length(link));
            }
        }
        let start = anchor - half;
        let end = start + name.width();
        places.push(Place { start, anchor, end });
    }
    places
}

/// The column after the last word and a space.
fn next_free_column(places: &[Place]) -> usize {
    places.last().map_or(0, |last| last.end + 1)
}

/// From one anchor to the other, with room between them for the label and an arrow for each mark.
fn least_length(link: &Link) -> usize {
    let marks = Marks::of(link);
    link.label.len() + arrow_width(marks.left) + arrow_width(marks.right) + 1
}

fn arrow_width(mark: Option<Mark>) -> usize {
    usize::from(mark.is_some())
}

/// The words on one line of the output, and the columns of arcs above them.
struct Band {
    words: Range<usize>,
    columns: Range<usize>,
}

fn wrap(places: &[Place], width: usize) -> Vec<Band> {
    let mut bands = Vec::new();
    let mut first = 0;
    while first < places.len() {
        let start = places[first].start;
        // The first word is taken even if it does not fit.
        let mut after = first + 1;
        while after < places.len() && places[after].end - start < width {
            after += 1;
        }
        let end = match places.get(after) {
            // Arcs run on towards the next word as far as the width allows, and at least past the last anchor.
            Some(next) => {
                let past_last_anchor = places[after - 1].anchor + 1;
                let edge = start.saturating_add(width).max(past_last_anchor);
                next.start.min(edge)
            }
            None => next_free_column(places),
        };
        bands.push(Band {
            words: first..after,
            columns: start..end,
        });
        first = after;
    }
    bands
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    /// Labels and lines are all ASCII.
    byte: u8,
    /// Whether it belongs to a link that a rule made.
    bridged: bool,
}

const BLANK: Cell = Cell {
    byte: b' ',
    bridged: false,
};

/// The arcs. Row 0 lies just above the words, and holds only upright bars.
struct Canvas {
    rows: Vec<Vec<Cell>>,
}

impl Canvas {
    fn new(last_column: usize) -> Self {
        Self {
            rows: vec![vec![BLANK; last_column + 1]],
        }
    }

    /// `left` and `right` are the anchors of its words.
    fn draw_link(&mut self, link: &Link, left: usize, right: usize) {
        let bridged = link.rule.is_some();
        let level = self.lowest_free_level(left + 1..right);
        for (offset, byte) in arc_top(link, left, right).into_iter().enumerate() {
            self.rows[level][left + offset] = Cell { byte, bridged };
        }
        for row in &mut self.rows[..level] {
            for column in [left, right] {
                if row[column] == BLANK {
                    row[column] = Cell {
                        byte: b'|',
                        bridged,
                    };
                }
            }
        }
    }

    /// The lowest row above the bars that is blank in these columns. One is added if there is none.
    fn lowest_free_level(&mut self, columns: Range<usize>) -> usize {
        for level in 1..self.rows.len() {
            if self.rows[level][columns.clone()]
                .iter()
                .all(|&cell| cell == BLANK)
            {
                return level;
            }
        }
        self.rows.push(vec![BLANK; self.rows[0].len()]);
        self.rows.len() - 1
    }

    /// These columns as lines of text, from the top, without blank lines and trailing spaces.
    fn cut(&self, columns: Range<usize>, palette: Palette) -> String {
        let mut out = String::new();
        for row in self.rows.iter().rev() {
            let cells = &row[columns.clone()];
            let Some(last) = cells.iter().rposition(|cell| cell.byte != b' ') else {
                continue;
            };
            for run in cells[..=last].chunk_by(|a, b| a.bridged == b.bridged) {
                let text: String = run.iter().map(|cell| char::from(cell.byte)).collect();
                if run[0].bridged {
                    out += &palette.bridge(&text);
                } else {
                    out += &text;
                }
            }
            out.push('\n');
        }
        out
    }
}

/// The level part of an arc, such as `+-->WV-->+`, for the columns from `left` to `right`.
fn arc_top(link: &Link, left: usize, right: usize) -> Vec<u8> {
    let marks = Marks::of(link);
    let label = link.label.as_bytes();
    let last = right - left;
    let line = if link.rule.is_some() { b'=' } else { b'-' };
    let mut top = vec![line; last + 1];

    let centred = (last + 2 - label.len()) / 2;
    let earliest = 1 + arrow_width(marks.left);
    let latest = last - label.len() - arrow_width(marks.right);
    let label_start = centred.clamp(earliest, latest);
    let label_end = label_start + label.len();
    top[label_start..label_end].copy_from_slice(label);

    // Arrows point from the head to the dependent. A head's stands by the label, a dependent's by its word.
    match marks.left {
        Some(Mark::Head) => top[label_start - 1] = b'>',
        Some(Mark::Dependent) => top[1] = b'<',
        None => {}
    }
    match marks.right {
        Some(Mark::Head) => top[label_end] = b'<',
        Some(Mark::Dependent) => top[last - 1] = b'>',
        None => {}
    }
    top[0] = b'+';
    top[last] = b'+';
    top
}

/// Names the rule of each bridging link, and the links that cross others.
fn legend(linkage: &Linkage, palette: Palette) -> String {
    let mut labels_by_rule: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    let mut other_crossings = String::new();
    for link in &linkage.links {
        if let Some(rule) = &link.rule {
            let note = if link.crossing { " (crossing)" } else { "" };
            let labels = labels_by_rule.entry(rule).or_default();
            labels.push(format!("{}{note}", link.label));
        } else if link.crossing {
            other_crossings += &format!("{} is a crossing link\n", link.label);
        }
    }
    let mut lines = String::new();
    for (rule, labels) in labels_by_rule {
        let key = palette.bridge("===");
        lines += &format!("{key} {}: {}\n", printable(rule), labels.join(", "));
    }
    lines += &other_crossings;
    if lines.is_empty() {
        return lines;
    }
    format!("\n{lines}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use linkbridge_core::linkage::Word;

    fn link(left: usize, right: usize, label: &str) -> Link {
        Link::new(left, right, label.into(), [label.into(), label.into()])
    }

    fn lines(words: &str, links: Vec<Link>, width: usize) -> Vec<String> {
        let words = words.split(' ').map(|word| Word::plain(word, 0, 0));
        let linkage = Linkage::new(words.collect(), links);
        let drawing = draw(&linkage, width, Palette::default());
        drawing.lines().map(String::from).collect()
    }

    #[test]
    fn longer_links_lie_above_shorter_ones() {
        let links = vec![link(0, 2, "D"), link(1, 2, "A")];
        let expected = [" +---D---+", " |   +-A-+", " |   |   |", "the old dog"];
        assert_eq!(lines("the old dog", links, usize::MAX), expected);
    }

    #[test]
    fn words_move_apart_for_a_label_and_its_arrows() {
        let mut directed = link(0, 1, "WV");
        directed.connectors = ["hWV".into(), "@dWV".into()];
        let expected = ["+>WV>+", "|    |", "a    b"];
        assert_eq!(lines("a b", vec![directed], usize::MAX), expected);
    }

    #[test]
    fn a_wrapped_bridge_goes_on_in_the_next_band() {
        let mut bridge = link(0, 1, "CO");
        bridge.rule = Some("opener".into());
        let expected = [
            "  +=C",
            "  |",
            "well",
            "",
            "O=+",
            "  |",
            "stop",
            "",
            "=== opener: CO",
        ];
        assert_eq!(lines("well stop", vec![bridge], 6), expected);
    }

    #[test]
    fn wide_characters_take_two_columns() {
        let expected = ["  +-A-+", "  |   |", "日本 dog"];
        assert_eq!(
            lines("日本 dog", vec![link(0, 1, "A")], usize::MAX),
            expected
        );
    }
}
