//! Links that may cross, in a learned grammar.
//!
//! The core parses the links that do not cross, while each word whose controlled link does hangs from a stand-in.
//! A linkage stands only if every crossing connector then finds a partner, and the words are connected through those.

use crate::connector::{Connector, STAND_IN, Side};
use crate::graph::{CROSSING_PENALTY, Crossing, Sentence};
use crate::offers::{Offers, Reach};
use crate::parses::cheapest_first;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::parser::{Budget, Gaps, Parse, Search};
use linkbridge_core::tokenizer::WordGraph;

const MAX_CROSSING_LINKS: usize = 3;
/// A sentence that parses without crossing links is unlikely to need several.
const MAX_CROSSING_LINKS_AGAINST_RIVAL: usize = 1;
/// How many linkages are looked at for each number of crossing links.
const BEAM: usize = 40;

/// The best complete linkage with as few crossing links as will do. It must cost less than a rival that has none.
pub(crate) fn with_crossing(
    sentence: &Sentence,
    reach: Reach,
    rival_cost: Option<f64>,
    budget: &mut Budget,
) -> Option<Linkage> {
    let graph = sentence.graph(reach, Crossing::Allowed).ok()?;
    if !offers_controlled_end(&graph, sentence.offers) {
        return None;
    }
    let max_links = match rival_cost {
        Some(_) => MAX_CROSSING_LINKS_AGAINST_RIVAL,
        None => MAX_CROSSING_LINKS,
    };
    let mut search = Search::new(graph, sentence.grammar, Gaps::None, false, budget).ok()?;
    for links in 1..=max_links {
        // A lower penalty means fewer links, or an end with no partner.
        let penalty = links * CROSSING_PENALTY;
        search.pass_over(penalty - 1, budget).ok()?;
        for parse in cheapest_first(&mut search, sentence.text, penalty, budget)?.take(BEAM) {
            if rival_cost.is_some_and(|cost| parse.linkage.cost >= cost) {
                break;
            }
            if let Some(linkage) = joined(parse, sentence.offers) {
                return Some(linkage);
            }
        }
    }
    None
}

/// Whether any word could be the controlled end of a crossing link. If none could, the search is spared.
fn offers_controlled_end(graph: &WordGraph, offers: &Offers) -> bool {
    for token in &graph.tokens {
        for reading in &token.readings {
            if let Some(offer) = reading.tag {
                let crossing = &offers.all[offer].crossing;
                if crossing.iter().any(|connector| !connector.controls) {
                    return true;
                }
            }
        }
    }
    false
}

/// A crossing connector that has no link yet.
#[derive(Clone, Copy)]
struct LooseEnd<'o> {
    word: usize,
    connector: &'o Connector,
}

impl LooseEnd<'_> {
    fn may_join(self, other: Self, linkage: &Linkage) -> bool {
        let faces = self.word != other.word
            && self.connector.side == Side::facing(self.word, other.word)
            && other.connector.side == Side::facing(other.word, self.word);
        faces
            && self.connector.label == other.connector.label
            && linkage
                .links_of(self.word)
                .all(|(_, linked)| linked != other.word)
    }

    fn link_to(self, other: Self) -> Link {
        if other.word < self.word {
            return other.link_to(self);
        }
        let label = self.connector.label.clone();
        let connectors = [self.connector.unsigned(), other.connector.unsigned()];
        let mut link = Link::new(self.word, other.word, label, connectors);
        link.crossing = true;
        link
    }
}

/// Puts crossing links in place of the stand-ins, each to the nearest controller that is still free.
fn joined(parse: Parse, offers: &Offers) -> Option<Linkage> {
    let ends = loose_ends(&parse, offers);
    let (mut controllers, controlled): (Vec<LooseEnd>, Vec<LooseEnd>) =
        ends.into_iter().partition(|end| end.connector.controls);
    let mut linkage = parse.linkage;
    linkage.links.retain(|link| link.label != STAND_IN);
    for end in controlled {
        let nearest = nearest_partner(end, &controllers, &linkage)?;
        linkage.links.push(end.link_to(controllers.remove(nearest)));
    }
    if !controllers.is_empty() || !linkage.is_connected() || !marked_links_cross(&linkage) {
        return None;
    }
    linkage.measure_length();
    Some(linkage)
}

fn loose_ends<'o>(parse: &Parse, offers: &'o Offers) -> Vec<LooseEnd<'o>> {
    let mut ends = Vec::new();
    for (word, origin) in parse.origins.iter().enumerate() {
        if let Some(offer) = origin.tag {
            for connector in &offers.all[offer].crossing {
                ends.push(LooseEnd { word, connector });
            }
        }
    }
    ends
}

/// A place in `controllers`.
fn nearest_partner(end: LooseEnd, controllers: &[LooseEnd], linkage: &Linkage) -> Option<usize> {
    let fitting = (0..controllers.len()).filter(|&at| end.may_join(controllers[at], linkage));
    fitting.min_by_key(|&at| controllers[at].word.abs_diff(end.word))
}

/// A link that crosses nothing should have been made from plain connectors.
fn marked_links_cross(linkage: &Linkage) -> bool {
    for link in &linkage.links {
        if link.crossing && !linkage.links.iter().any(|other| other.crosses(link)) {
            return false;
        }
    }
    true
}
