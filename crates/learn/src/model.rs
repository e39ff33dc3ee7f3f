//! How likely a disjunct is for a class, estimated from the lexicon's counts.
//!
//! A word's controlled link chooses its class; then the word chooses the links that it controls on each side, one
//! after another outward, until it stops. Rare contexts lean on shorter ones (Witten and Bell 1991).

use super::disjunct::{Connector, Disjunct};
use super::lexicon::{Entry, Lexicon};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A parsed sentence counts for less than an annotated one, since its links may be wrong.
const PARSED_WEIGHT: f64 = 0.05;
const UNSEEN: f64 = 0.01;
/// How many sightings of a word weigh as much as what its class says.
const WORD_DOUBT: f64 = 1.0;

/// The side and label of a word's controlled link.
pub(super) type Role<'l> = (usize, &'l str);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context<'l> {
    ClassOfRole(Role<'l>),
    /// The class, its role, the side, and the link before.
    Link(&'l str, Option<Role<'l>>, usize, Option<&'l str>),
}

#[derive(Default)]
struct Counts<'l> {
    total: f64,
    /// Each outcome counts for at most 1.
    variety: f64,
    outcomes: FxHashMap<&'l str, f64>,
}

pub(super) struct Model<'l> {
    counts: FxHashMap<Context<'l>, Counts<'l>>,
    roles: FxHashMap<(&'l str, Option<Role<'l>>), f64>,
}

pub(super) fn role_of(disjunct: &Disjunct) -> Role<'_> {
    disjunct
        .controlled()
        .map_or((0, ""), |(side, connector)| (side, &connector.label))
}

fn weight(entry: &Entry) -> f64 {
    f64::from(entry.annotated) + PARSED_WEIGHT * f64::from(entry.parsed)
}

/// From the shortest to the longest.
fn contexts<'l>(class: &'l str, role: Role<'l>, side: usize, before: &'l str) -> [Context<'l>; 3] {
    [
        (None, None),
        (None, Some(before)),
        (Some(role), Some(before)),
    ]
    .map(|(role, before)| Context::Link(class, role, side, before))
}

/// Each link that the word controls on a side, after the one before it. "" is the start and the stop.
fn steps(side: &[Connector]) -> impl Iterator<Item = (&str, &str)> {
    let labels = side
        .iter()
        .filter(|connector| connector.controls)
        .map(|connector| connector.label.as_str());
    [""].into_iter()
        .chain(labels.clone())
        .zip(labels.chain([""]))
}

impl<'l> Model<'l> {
    pub(super) fn new(lexicon: &'l Lexicon) -> Self {
        let mut model = Self {
            counts: FxHashMap::default(),
            roles: FxHashMap::default(),
        };
        for entry in lexicon.words.values().flatten() {
            let (class, role, weight) = (
                entry.class.as_str(),
                role_of(&entry.disjunct),
                weight(entry),
            );
            [None, Some(role)]
                .into_iter()
                .for_each(|role| *model.roles.entry((class, role)).or_default() += weight);
            let links = (0..2).flat_map(|side| {
                steps(&entry.disjunct.0[side]).flat_map(move |(before, label)| {
                    contexts(class, role, side, before).map(|context| (context, label))
                })
            });
            for (context, outcome) in links.chain([(Context::ClassOfRole(role), class)]) {
                let counts = model.counts.entry(context).or_default();
                let count = counts.outcomes.entry(outcome).or_default();
                counts.variety += (*count + weight).min(1.0) - count.min(1.0);
                (*count, counts.total) = (*count + weight, counts.total + weight);
            }
        }
        model
    }

    fn cost(&self, contexts: &[Context<'l>], outcome: &str) -> f64 {
        let known = contexts
            .iter()
            .filter_map(|context| self.counts.get(context))
            .filter(|counts| counts.total > 0.0);
        let chance = known.fold(UNSEEN, |shorter, counts| {
            let doubt = 1.0 + counts.variety;
            (counts.outcomes.get(outcome).unwrap_or(&0.0) + doubt * shorter)
                / (counts.total + doubt)
        });
        -chance.ln()
    }

    pub(super) fn class_cost(&self, class: &str, role: Role<'l>) -> f64 {
        self.cost(&[Context::ClassOfRole(role)], class)
    }

    pub(super) fn side_cost(
        &self,
        class: &'l str,
        role: Role<'l>,
        side: usize,
        connectors: &'l [Connector],
    ) -> f64 {
        steps(connectors)
            .map(|(before, label)| self.cost(&contexts(class, role, side, before), label))
            .sum()
    }

    pub(super) fn disjunct_cost(&self, class: &'l str, disjunct: &'l Disjunct) -> f64 {
        let role = role_of(disjunct);
        self.class_cost(class, role)
            + (0..2)
                .map(|side| self.side_cost(class, role, side, &disjunct.0[side]))
                .sum::<f64>()
    }

    /// What a role costs a word with these entries, beyond what it costs the word's class.
    pub(super) fn word_cost(&self, entries: &[Entry], class: &'l str, role: Role<'l>) -> f64 {
        let count = |role| self.roles.get(&(class, role)).copied().unwrap_or(0.0);
        let of_class = (count(Some(role)) + UNSEEN) / (count(None) + UNSEEN);
        let own = || entries.iter().filter(|entry| entry.class == class);
        let in_role: f64 = own()
            .filter(|entry| role_of(&entry.disjunct) == role)
            .map(weight)
            .sum();
        -((in_role / of_class + WORD_DOUBT) / (own().map(weight).sum::<f64>() + WORD_DOUBT)).ln()
    }

    /// The likeliest lists of links to control on one side, with their costs.
    pub(super) fn likely_sides(
        &self,
        class: &'l str,
        role: Role<'l>,
        side: usize,
        beam: usize,
    ) -> Vec<(f64, Vec<&'l str>)> {
        let seen = self
            .counts
            .get(&Context::Link(class, None, side, None))
            .into_iter()
            .flat_map(|counts| counts.outcomes.keys());
        let labels: BTreeSet<&str> = seen.copied().filter(|label| !label.is_empty()).collect();
        let (mut open, mut closed) = (
            vec![(0.0, Vec::<&str>::new())],
            Vec::<(f64, Vec<&str>)>::new(),
        );
        let keep_best = |lists: &mut Vec<(f64, Vec<&str>)>| {
            lists.sort_by(|a, b| a.0.total_cmp(&b.0));
            lists.truncate(beam);
        };
        while !open.is_empty() {
            let then = |(cost, list): &(f64, Vec<&'l str>), label| {
                cost + self.cost(
                    &contexts(class, role, side, list.last().unwrap_or(&"")),
                    label,
                )
            };
            closed.extend(open.iter().map(|start| (then(start, ""), start.1.clone())));
            keep_best(&mut closed);
            let ceiling = closed.get(beam - 1).map_or(f64::MAX, |worst| worst.0);
            let longer = open.iter().flat_map(|start| {
                labels
                    .iter()
                    .map(move |&label| (then(start, label), start, label))
            });
            open = longer
                .filter(|next| next.0 < ceiling)
                .map(|(cost, start, label)| (cost, [&start.1[..], &[label]].concat()))
                .collect();
            keep_best(&mut open);
        }
        closed
    }
}
