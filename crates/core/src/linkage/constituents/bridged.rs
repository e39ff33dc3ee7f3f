//! The last phase: constituents for the spans that rules split off, of which the dictionary's domains
//! know nothing.

use super::draft::{Constituent, Draft, FIRST_WORD};
use crate::dictionary::connector::Direction;
use crate::dictionary::knowledge::pattern_matches;
use crate::linkage::types::{Link, Linkage};

/// The links inside a span that is taken whole.
const INNER_LABELS: [&str; 4] = ["_I", "Xc", "Xd", "MARK"];

/// Makes a constituent of each span that hangs by a bridge, and takes it out of any that it only
/// begins.
pub(super) fn add_all(draft: &mut Draft) {
    let linkage = draft.linkage;
    for link in &linkage.links {
        if !is_bridge(link) {
            continue;
        }
        let Some(span) = HangingSpan::under(link, linkage) else {
            continue;
        };
        let has_constituent = draft.all.iter().any(|one| span.has_as_own(one));
        for one in &mut draft.all {
            if one.label != "S" {
                span.push_out(one);
            }
        }
        if span.first < span.last && !has_constituent {
            let label = span.label(linkage);
            draft
                .all
                .push(Constituent::plain(label, span.first, span.last));
        }
    }
}

/// A bridge joins no real connectors, so both of its connectors are spelt as its label is.
fn is_bridge(link: &Link) -> bool {
    link.rule.is_some()
        && !INNER_LABELS.contains(&link.label.as_str())
        && link
            .connectors
            .iter()
            .all(|connector| *connector == link.label)
}

/// The words that the left wall reaches only through one bridge, without commas at the ends.
struct HangingSpan {
    /// The bridge's end in the span.
    head: usize,
    first: usize,
    last: usize,
}

impl HangingSpan {
    fn under(bridge: &Link, linkage: &Linkage) -> Option<Self> {
        let reached = linkage.reached_from_start(Some(bridge));
        let right_wall = linkage.words.len() - 1;
        let hanging: Vec<usize> = (FIRST_WORD..right_wall)
            .filter(|&word| !reached[word] && linkage.words[word].text != ",")
            .collect();
        let head = if hanging.contains(&bridge.left) {
            bridge.left
        } else if hanging.contains(&bridge.right) {
            bridge.right
        } else {
            return None;
        };
        Some(Self {
            head,
            first: *hanging.first()?,
            last: *hanging.last()?,
        })
    }

    fn holds(&self, word: usize) -> bool {
        self.first <= word && word <= self.last
    }

    /// Whether a constituent lies within the span and holds its head.
    fn has_as_own(&self, one: &Constituent) -> bool {
        let holds_head = one.first <= self.head && self.head <= one.last;
        holds_head && self.holds(one.first) && self.holds(one.last)
    }

    /// Shortens a constituent that has one edge in the span and the other outside it.
    fn push_out(&self, one: &mut Constituent) {
        if self.holds(one.first) && one.last > self.last {
            one.first = self.last + 1;
        } else if one.first < self.first && self.holds(one.last) && one.last < self.last {
            one.last = self.first - 1;
        }
    }

    /// The kind of phrase, judged by the head's links within the span.
    fn label(&self, linkage: &Linkage) -> &'static str {
        if self.head_links(linkage, "S", Direction::Left) {
            return "S";
        }
        if self.head_links(linkage, "J", Direction::Right) {
            return "PP";
        }
        for modifier in ["D", "A", "AN"] {
            if self.head_links(linkage, modifier, Direction::Left) {
                return "NP";
            }
        }
        if self.head_links(linkage, "O", Direction::Right) {
            return "VP";
        }
        "FRAG"
    }

    /// Whether the head has such a link to a word of the span on that side.
    fn head_links(&self, linkage: &Linkage, pattern: &str, side: Direction) -> bool {
        for (link, other) in linkage.links_of(self.head) {
            let direction = if other < self.head {
                Direction::Left
            } else {
                Direction::Right
            };
            if direction == side && self.holds(other) && pattern_matches(pattern, &link.label) {
                return true;
            }
        }
        false
    }
}
