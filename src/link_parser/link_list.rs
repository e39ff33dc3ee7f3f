//! The table of links that link-parser prints for `!links`.

use super::connectors::connectors;
use crate::dictionary::Dictionary;
use crate::render::{Mark, Marks};
use linkbridge_core::linkage::{Link, Linkage, domain_letters};
use unicode_width::UnicodeWidthStr;

const WORD_COLUMNS: usize = 15;
const CONNECTOR_COLUMNS: usize = 11;
const LABEL_COLUMNS: usize = 5;

pub(super) fn link_list(linkage: &Linkage, dictionary: &Dictionary) -> String {
    let domains = domain_letters(linkage, &dictionary.compiled().constraints);
    let deepest = domains.iter().map(Vec::len).max().unwrap_or(0);
    let mut list = String::new();
    for (link, letters) in linkage.links.iter().zip(&domains) {
        for letter in letters {
            list += &format!(" ({letter})");
        }
        list += &"    ".repeat(deepest - letters.len());

        let [left, right] = connectors(link);
        let left_word = fitted(&linkage.words[link.left].entry, WORD_COLUMNS);
        let right_word = &linkage.words[link.right].entry;
        let left = fitted(left, CONNECTOR_COLUMNS);
        let right = fitted(right, CONNECTOR_COLUMNS);
        list += &format!(
            "   {left_word}{left}   {}  {right}     {right_word}\n",
            arrow(link)
        );
    }
    list + "\n"
}

/// Cut or padded to exactly so many columns.
fn fitted(text: &str, columns: usize) -> String {
    let mut fitted = text.to_owned();
    while fitted.width() > columns {
        fitted.pop();
    }
    let padding = " ".repeat(columns - fitted.width());
    fitted + &padding
}

/// Such as `>---WV---->`. Its tips point from the head to the dependent.
fn arrow(link: &Link) -> String {
    let marks = Marks::of(link);
    let left_tip = match marks.left {
        Some(Mark::Head) => '>',
        Some(Mark::Dependent) => '<',
        None => '-',
    };
    let right_tip = match marks.right {
        Some(Mark::Head) => '<',
        Some(Mark::Dependent) => '>',
        None => '-',
    };
    format!(
        "{left_tip}---{:-<LABEL_COLUMNS$.LABEL_COLUMNS$}-{right_tip}",
        link.label
    )
}
