//! Links that may cross, in a learned grammar.
//!
//! The core parses the links that do not cross, while each word whose controlled link does hangs from a stand-in.
//! A linkage stands only if every crossing connector then finds a partner, and the words are connected through those.

use crate::disjunct::Connector;
use crate::offers::{Offers, Reach, STAND_IN};
use crate::words::{CROSSING_PENALTY, TaggedWord, graph};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::parser::{Budget, Gaps, Parse, Search};

const MAX_CROSSING_LINKS: usize = 3;
/// How many linkages are looked at for each number of crossing links.
const BEAM: usize = 40;

/// The best complete linkage with crossing links that costs less than `rival`. Against a rival, it has one.
pub fn with_crossing(
    grammar: &Grammar,
    offers: &Offers,
    text: &str,
    words: &[TaggedWord],
    reach: Reach,
    rival: Option<f64>,
    budget: &mut Budget,
) -> Option<Linkage> {
    let graph = graph(text, words, grammar, offers, reach, true).ok()?;
    let offered = || {
        graph
            .tokens
            .iter()
            .flat_map(|token| &token.readings)
            .filter_map(|reading| reading.tag)
    };
    offered()
        .flat_map(|offer| &offers.all[offer].crossing)
        .find(|(_, connector)| !connector.controls)?;
    let mut search = Search::new(graph, grammar, Gaps::None, false, budget).ok()?;
    for links in 1..=if rival.is_some() {
        1
    } else {
        MAX_CROSSING_LINKS
    } {
        search
            .pass_over(links * CROSSING_PENALTY - 1, budget)
            .ok()?;
        let first = search.best(text, links * CROSSING_PENALTY, budget).ok()?;
        let others = std::iter::from_fn(|| search.next(text, budget).ok()?);
        let cheaper = first
            .into_iter()
            .chain(others)
            .take(BEAM)
            .take_while(|parse| rival.is_none_or(|cost| parse.linkage.cost < cost));
        if let Some(linkage) = cheaper.into_iter().find_map(|parse| joined(parse, offers)) {
            return Some(linkage);
        }
    }
    None
}

/// Puts crossing links in place of the stand-ins, each to the nearest controller that is still free.
fn joined(
    Parse {
        mut linkage,
        origins,
    }: Parse,
    offers: &Offers,
) -> Option<Linkage> {
    linkage.links.retain(|link| link.label != STAND_IN);
    let of_word = |(word, (_, offer)): (usize, &(_, Option<usize>))| {
        Some(
            offers.all[(*offer)?]
                .crossing
                .iter()
                .map(move |(side, connector)| (word, *side, connector)),
        )
    };
    let ends = origins.iter().enumerate().filter_map(of_word).flatten();
    let (mut controllers, controlled): (Vec<(usize, usize, &Connector)>, Vec<_>) =
        ends.partition(|(_, _, connector)| connector.controls);
    for (word, side, connector) in controlled {
        let fits = |&at: &usize| {
            let (head, head_side, other) = controllers[at];
            let faces = head != word && head_side != side && (head > word) == (side == 1);
            faces
                && other.label == connector.label
                && linkage.links_of(word).all(|(_, linked)| linked != head)
        };
        let nearest = (0..controllers.len())
            .filter(fits)
            .min_by_key(|&at| controllers[at].0.abs_diff(word))?;
        let (head, _, other) = controllers.remove(nearest);
        let connectors = if head < word {
            [other, connector]
        } else {
            [connector, other]
        }
        .map(Connector::to_string);
        let label = connector.label.clone();
        let mut link = Link::new(head.min(word), head.max(word), label, connectors);
        link.crossing = true;
        linkage.links.push(link);
    }
    let really_crosses =
        |link: &Link| !link.crossing || linkage.links.iter().any(|other| other.crosses(link));
    let stands = controllers.is_empty()
        && linkage.is_connected()
        && linkage.links.iter().all(really_crosses);
    linkage.measure_length();
    stands.then_some(linkage)
}
