//! What every drawing of a linkage shows: its words by name, and its links with their directions.

use linkbridge_core::linkage::{Link, Linkage, Word};
use linkbridge_core::text::printable;

/// The words and links to draw.
pub(super) struct Scene<'a> {
    /// Each word as it is shown, at its index in the linkage.
    pub names: Vec<String>,
    pub links: Vec<&'a Link>,
}

impl<'a> Scene<'a> {
    pub(super) fn of(linkage: &'a Linkage) -> Self {
        let mut count = linkage.words.len();
        if has_idle_right_wall(linkage) {
            count -= 1;
        }
        Self {
            names: linkage.words[..count].iter().map(shown).collect(),
            links: linkage
                .links
                .iter()
                .filter(|link| link.right < count)
                .collect(),
        }
    }
}

/// A right wall that only closes the sentence is not worth drawing.
pub(crate) fn has_idle_right_wall(linkage: &Linkage) -> bool {
    let last = linkage.words.len().saturating_sub(1);
    last > 0
        && linkage.words[last].entry == "RIGHT-WALL"
        && linkage.links_of(last).all(|(link, _)| link.label == "RW")
}

pub(super) fn is_linked(linkage: &Linkage, word: usize) -> bool {
    linkage.links_of(word).next().is_some()
}

/// A word as drawings show it: without the name of its regex class, and in angle brackets if it is a phantom.
pub(super) fn shown(word: &Word) -> String {
    let entry = without_class_name(&word.entry);
    let entry = printable(&entry);
    if word.phantom {
        format!("<{entry}>")
    } else {
        entry.into_owned()
    }
}

/// `1999[!<YEAR-DATE>]` becomes `1999[!]`.
pub(crate) fn without_class_name(entry: &str) -> String {
    // With nothing before it, the bracket is that of an unlinked word such as `[!]`.
    if let Some((word, class_and_rest)) = entry.rsplit_once("[!")
        && !word.is_empty()
        && let Some((_class, rest)) = class_and_rest.split_once(']')
    {
        return format!("{word}[!]{rest}");
    }
    entry.into()
}

/// The letter before a connector that says which end of its link the word is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Head,
    Dependent,
}

/// The marks on a link's two connectors.
pub(crate) struct Marks {
    pub left: Option<Mark>,
    pub right: Option<Mark>,
}

impl Marks {
    pub(crate) fn of(link: &Link) -> Self {
        let [left, right] = &link.connectors;
        Self {
            left: mark_of(left),
            right: mark_of(right),
        }
    }
}

fn mark_of(connector: &str) -> Option<Mark> {
    match connector.trim_start_matches('@').chars().next() {
        Some('h') => Some(Mark::Head),
        Some('d') => Some(Mark::Dependent),
        _ => None,
    }
}
