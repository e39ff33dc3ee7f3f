//! The links of a linkage, one to a line.

use super::{Style, shown};
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::table;

pub(super) fn list(linkage: &Linkage, style: &Style) -> String {
    let rows = linkage.links.iter().map(|link| {
        let word = |index: usize| format!("{index}:{}", shown(&linkage.words[index]));
        let line = if link.rule.is_some() { "==" } else { "--" };
        let note = link
            .rule
            .iter()
            .map(|rule| format!("rule {rule}"))
            .chain(link.crossing.then(|| "crossing".into()));
        let [left, right] = &link.connectors;
        vec![
            word(link.left),
            format!("{left}+"),
            format!("{line}{}{line}", link.label),
            format!("{right}-"),
            word(link.right),
            note.collect::<Vec<_>>().join(", "),
        ]
    });
    let unlinked = (0..linkage.words.len()).filter(|&word| linkage.links_of(word).next().is_none());
    let unlinked = unlinked.map(|word| {
        style.paint(
            "31",
            &format!("{word}:{} is unlinked", shown(&linkage.words[word])),
        ) + "\n"
    });
    table::aligned(&rows.collect::<Vec<_>>(), "llllll") + &unlinked.collect::<String>()
}
