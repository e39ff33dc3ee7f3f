//! Constituents for the spans that rules split off, of which the dictionary's domains know nothing.

use super::constituents::Constituent;
use super::{Link, Linkage};
use crate::dictionary::knowledge::pattern_matches;

/// The links inside a span that is taken whole.
const INNER_LABELS: [&str; 4] = ["_I", "Xc", "Xd", "MARK"];

/// Makes a constituent of each span that hangs by a bridge, and takes it out of any that it only begins.
pub(super) fn add_spans(linkage: &Linkage, all: &mut Vec<Constituent>) {
    for bridge in linkage
        .links
        .iter()
        .filter(|link| link.rule.is_some() && !INNER_LABELS.contains(&link.label.as_str()))
    {
        let Some((head, first, last)) = hanging_span(linkage, bridge) else {
            continue;
        };
        let is_own = |one: &Constituent| {
            one.first <= head && head <= one.last && first <= one.first && one.last <= last
        };
        if bridge
            .connectors
            .iter()
            .any(|connector| *connector != bridge.label)
        {
            continue;
        }
        let is_needed = first < last && !all.iter().any(is_own);
        for one in all.iter_mut().filter(|one| one.label != "S") {
            if (first..=last).contains(&one.first) && one.last > last {
                one.first = last + 1;
            } else if one.first < first && (first..last).contains(&one.last) {
                one.last = first - 1;
            }
        }
        all.extend(
            is_needed
                .then(|| Constituent::plain(label_of(linkage, head, first..=last), first, last)),
        );
    }
}

/// The end of the bridge that the wall reaches only through it, with the first and last words on that side.
fn hanging_span(linkage: &Linkage, bridge: &Link) -> Option<(usize, usize, usize)> {
    let without = Linkage {
        links: linkage
            .links
            .iter()
            .filter(|link| *link != bridge)
            .cloned()
            .collect(),
        ..linkage.clone()
    };
    let reached = without.reached_from_start();
    let hanging: Vec<usize> = (1..linkage.words.len() - 1)
        .filter(|&word| !reached[word] && without.words[word].text != ",")
        .collect();
    let head = [bridge.left, bridge.right]
        .into_iter()
        .find(|end| hanging.contains(end))?;
    Some((head, *hanging.first()?, *hanging.last()?))
}

fn label_of(linkage: &Linkage, head: usize, span: std::ops::RangeInclusive<usize>) -> &'static str {
    let has = |pattern: &str, on_left: bool| {
        let mut inner = linkage
            .links_of(head)
            .filter(|(_, other)| span.contains(other));
        inner
            .any(|(link, other)| pattern_matches(pattern, &link.label) && (other < head) == on_left)
    };
    let kinds = [
        ("S", "S", true),
        ("PP", "J", false),
        ("NP", "D", true),
        ("NP", "A", true),
        ("NP", "AN", true),
        ("VP", "O", false),
    ];
    kinds
        .into_iter()
        .find(|&(_, pattern, on_left)| has(pattern, on_left))
        .map_or("FRAG", |(label, ..)| label)
}
