//! The links of a linkage, one to a line.

use super::palette::Palette;
use super::scene::{is_linked, shown};
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::text::table::aligned;

pub(super) fn list(linkage: &Linkage, palette: Palette) -> String {
    let rows: Vec<_> = linkage
        .links
        .iter()
        .map(|link| row(link, linkage))
        .collect();
    let mut out = aligned(&rows, "llllll");
    for word in 0..linkage.words.len() {
        if !is_linked(linkage, word) {
            out += &palette.unlinked(&format!("{} is unlinked", numbered(word, linkage)));
            out.push('\n');
        }
    }
    out
}

fn row(link: &Link, linkage: &Linkage) -> Vec<String> {
    let mut line = "--";
    let mut notes = Vec::new();
    if let Some(rule) = &link.rule {
        line = "==";
        notes.push(format!("rule {rule}"));
    }
    if link.crossing {
        notes.push("crossing".into());
    }
    let [left_connector, right_connector] = &link.connectors;
    vec![
        numbered(link.left, linkage),
        format!("{left_connector}+"),
        format!("{line}{}{line}", link.label),
        format!("{right_connector}-"),
        numbered(link.right, linkage),
        notes.join(", "),
    ]
}

fn numbered(word: usize, linkage: &Linkage) -> String {
    format!("{word}:{}", shown(&linkage.words[word]))
}
