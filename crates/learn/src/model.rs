//! How likely a disjunct is for a class, estimated from the lexicon's counts.
//!
//! A word's controlled link chooses its class; then the word chooses the links that it controls on each side, one
//! after another outward, until it stops. Rare contexts lean on shorter ones (Witten and Bell 1991). A cost is the
//! negative log of a chance.

use crate::connector::{Connector, Side};
use crate::disjunct::{Disjunct, Role};
use crate::lexicon::{Lexicon, WordDisjunct};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A parsed sentence counts for less than an annotated one, since its links may be wrong.
const PARSED_WEIGHT: f64 = 0.05;
/// The chance of an outcome of which nothing is known.
const UNSEEN: f64 = 0.01;
/// How many sightings of a word weigh as much as what its class says.
const WORD_DOUBT: f64 = 1.0;
/// Stands for a label before the first link of a side, and after the last.
const EDGE: &str = "";

/// One side of the words that have some class and role.
#[derive(Clone, Copy)]
pub(crate) struct Flank<'l> {
    pub(crate) class: &'l str,
    pub(crate) role: Role<'l>,
    pub(crate) side: Side,
}

/// The links that a word controls on one side, nearest first.
#[derive(Clone)]
pub(crate) struct LinkList<'l> {
    pub(crate) labels: Vec<&'l str>,
    pub(crate) cost: f64,
}

/// What a choice depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context<'l> {
    ClassOfRole(Role<'l>),
    /// The choice of the next link. A shorter context leaves out the role, and then the link before.
    Link {
        class: &'l str,
        side: Side,
        role: Option<Role<'l>>,
        before: Option<&'l str>,
    },
}

impl<'l> Flank<'l> {
    fn context(self, role: Option<Role<'l>>, before: Option<&'l str>) -> Context<'l> {
        Context::Link {
            class: self.class,
            side: self.side,
            role,
            before,
        }
    }

    /// From the shortest to the longest.
    fn contexts_after(self, before: &'l str) -> [Context<'l>; 3] {
        [
            self.context(None, None),
            self.context(None, Some(before)),
            self.context(Some(self.role), Some(before)),
        ]
    }
}

/// What was chosen in one context.
#[derive(Default)]
struct Counts<'l> {
    total: f64,
    /// The number of different outcomes. One that weighs less than 1 counts for its weight.
    variety: f64,
    outcomes: FxHashMap<&'l str, f64>,
}

#[derive(Default)]
pub(crate) struct Model<'l> {
    counts: FxHashMap<Context<'l>, Counts<'l>>,
    weight_of_class: FxHashMap<&'l str, f64>,
    weight_of_class_in_role: FxHashMap<(&'l str, Role<'l>), f64>,
}

impl<'l> Model<'l> {
    pub(crate) fn new(lexicon: &'l Lexicon) -> Self {
        let mut model = Self::default();
        for entry in lexicon.entries() {
            model.count_entry(entry);
        }
        model
    }

    fn count_entry(&mut self, entry: &'l WordDisjunct) {
        let class = entry.class.as_str();
        let role = entry.disjunct.role();
        let weight = weight(entry);
        *self.weight_of_class.entry(class).or_default() += weight;
        *self
            .weight_of_class_in_role
            .entry((class, role))
            .or_default() += weight;
        self.count(Context::ClassOfRole(role), class, weight);
        for side in Side::BOTH {
            let flank = Flank { class, role, side };
            let mut before = EDGE;
            for label in choices(entry.disjunct.on(side)) {
                for context in flank.contexts_after(before) {
                    self.count(context, label, weight);
                }
                before = label;
            }
        }
    }

    fn count(&mut self, context: Context<'l>, outcome: &'l str, weight: f64) {
        let counts = self.counts.entry(context).or_default();
        let count = counts.outcomes.entry(outcome).or_default();
        counts.variety += (*count + weight).min(1.0) - count.min(1.0);
        counts.total += weight;
        *count += weight;
    }

    /// The more varied a context's outcomes are, the more of its estimate comes from the context before it.
    fn cost(&self, contexts: &[Context<'l>], outcome: &str) -> f64 {
        let mut chance = UNSEEN;
        for context in contexts {
            if let Some(counts) = self.counts.get(context)
                && counts.total > 0.0
            {
                let count = counts.outcomes.get(outcome).unwrap_or(&0.0);
                let doubt = 1.0 + counts.variety;
                chance = (count + doubt * chance) / (counts.total + doubt);
            }
        }
        -chance.ln()
    }

    pub(crate) fn class_cost(&self, class: &str, role: Role<'l>) -> f64 {
        self.cost(&[Context::ClassOfRole(role)], class)
    }

    pub(crate) fn side_cost(&self, flank: Flank<'l>, connectors: &'l [Connector]) -> f64 {
        let mut cost = 0.0;
        let mut before = EDGE;
        for label in choices(connectors) {
            cost += self.cost(&flank.contexts_after(before), label);
            before = label;
        }
        cost
    }

    pub(crate) fn disjunct_cost(&self, class: &'l str, disjunct: &'l Disjunct) -> f64 {
        let role = disjunct.role();
        let mut sides_cost = 0.0;
        for side in Side::BOTH {
            sides_cost += self.side_cost(Flank { class, role, side }, disjunct.on(side));
        }
        self.class_cost(class, role) + sides_cost
    }

    /// What a role costs a word with these entries, beyond what it costs the word's class.
    ///
    /// `None` stands for any role that the word was not seen in.
    pub(crate) fn word_cost(
        &self,
        entries: &[WordDisjunct],
        class: &'l str,
        role: Option<Role<'l>>,
    ) -> f64 {
        let mut word_in_all = 0.0;
        let mut word_in_role = 0.0;
        for entry in entries.iter().filter(|entry| entry.class == class) {
            word_in_all += weight(entry);
            if Some(entry.disjunct.role()) == role {
                word_in_role += weight(entry);
            }
        }
        let class_in_all = self.weight_of_class.get(class).unwrap_or(&0.0);
        let class_in_role = role.and_then(|role| self.weight_of_class_in_role.get(&(class, role)));
        let share_of_role = (class_in_role.unwrap_or(&0.0) + UNSEEN) / (class_in_all + UNSEEN);
        let liking = (word_in_role / share_of_role + WORD_DOUBT) / (word_in_all + WORD_DOUBT);
        -liking.ln()
    }

    /// The likeliest lists of links to control on one side, by a beam search. The cheapest comes first.
    pub(crate) fn likely_lists(&self, flank: Flank<'l>, beam: usize) -> Vec<LinkList<'l>> {
        let labels = self.labels_seen(flank);
        let mut growing = vec![LinkList {
            labels: Vec::new(),
            cost: 0.0,
        }];
        let mut finished = Vec::new();
        while !growing.is_empty() {
            for list in &growing {
                finished.push(LinkList {
                    labels: list.labels.clone(),
                    cost: self.cost_with(flank, list, EDGE),
                });
            }
            keep_cheapest(&mut finished, beam);

            // Costs only rise, so a list that is already dearer than a full beam can never enter it.
            let ceiling = finished.get(beam - 1).map_or(f64::MAX, |worst| worst.cost);
            let mut longer = Vec::new();
            for list in &growing {
                for &label in &labels {
                    let cost = self.cost_with(flank, list, label);
                    if cost < ceiling {
                        let mut labels = list.labels.clone();
                        labels.push(label);
                        longer.push(LinkList { labels, cost });
                    }
                }
            }
            keep_cheapest(&mut longer, beam);
            growing = longer;
        }
        finished
    }

    /// The links that the class has controlled on that side, in any role.
    fn labels_seen(&self, flank: Flank<'l>) -> BTreeSet<&'l str> {
        let mut labels = BTreeSet::new();
        if let Some(counts) = self.counts.get(&flank.context(None, None)) {
            labels.extend(counts.outcomes.keys());
        }
        labels.remove(EDGE);
        labels
    }

    /// What a list costs with one more choice.
    fn cost_with(&self, flank: Flank<'l>, list: &LinkList<'l>, label: &str) -> f64 {
        let before = list.labels.last().unwrap_or(&EDGE);
        list.cost + self.cost(&flank.contexts_after(before), label)
    }
}

fn weight(entry: &WordDisjunct) -> f64 {
    f64::from(entry.annotated) + PARSED_WEIGHT * f64::from(entry.parsed)
}

/// What a word chose on one side: each link that it controls, and then to stop.
fn choices(connectors: &[Connector]) -> impl Iterator<Item = &str> {
    let controlling = connectors.iter().filter(|connector| connector.controls);
    let labels = controlling.map(|connector| connector.label.as_str());
    labels.chain([EDGE])
}

fn keep_cheapest(lists: &mut Vec<LinkList>, beam: usize) {
    lists.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    lists.truncate(beam);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexicon::{Evidence, Usage};

    #[test]
    fn the_likeliest_lists_are_those_seen_most() {
        let mut lexicon = Lexicon::default();
        for (disjunct, uses) in [("hDET- & dOBJ-", 6), ("hAMOD- & hDET- & dOBJ-", 3)] {
            for _ in 0..uses {
                let usage = Usage {
                    word: "hund".into(),
                    class: "NOUN".into(),
                    disjunct: Disjunct::parse(disjunct).unwrap().0,
                };
                lexicon.observe(usage, Evidence::Annotated);
            }
        }
        let role = Role {
            side: Side::Left,
            label: "OBJ",
        };
        let flank = Flank {
            class: "NOUN",
            role,
            side: Side::Left,
        };
        let lists = Model::new(&lexicon).likely_lists(flank, 2);
        assert_eq!(lists.len(), 2);
        assert_eq!(lists[0].labels, ["DET"]);
        assert_eq!(lists[1].labels, ["AMOD", "DET"]);
    }
}
