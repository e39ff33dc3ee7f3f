//! Compiles a fuzzy grammar to the text of a dictionary, and says which of its entries a word is offered.

use super::disjunct::{Connector, Disjunct};
use super::lexicon::BORROWING_LOSS;
use super::model::{Model, Role, role_of};
use crate::grammar::{FuzzyGrammar, Scoring};
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::dictionary::connector::split_label;
use std::collections::{BTreeMap, BTreeSet};

/// The link from the wall to the word that nothing controls.
pub const ROOT: &str = "ROOT";
/// Holds a word whose controlled link may cross to the word before its phrase, while the rest is parsed.
pub const STAND_IN: &str = "STANDIN";
/// By frequency: what it costs to go against the tagger, and what a word gains by having had the very disjunct.
const OTHER_CLASS_COST: f64 = 4.0;
const OWN_BONUS: f64 = 0.5;
const DETACHED_COST: f64 = 1.0;
/// How many lists of links a class may make up for each side.
const SIDE_BEAM: usize = 48;

/// How far a word may go for its disjuncts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Its own, with membership 1.
    Crisp,
    /// Its own, down to the threshold.
    Fuzzy,
    /// Also those of its class.
    Borrowed,
    /// Also those with connectors added or left out. Only learning goes so far.
    Altered,
}

/// One entry of the compiled dictionary.
pub struct Offer {
    pub name: String,
    reach: Reach,
    pub class: String,
    role: (usize, String),
    /// The connectors that may cross, each with its side. The entry leaves them out.
    pub crossing: Vec<(usize, Connector)>,
}

#[derive(Default)]
pub struct Offers {
    pub all: Vec<Offer>,
    by_word: BTreeMap<String, Vec<usize>>,
    by_class: BTreeMap<String, Vec<usize>>,
    /// For each word and class, its cost in each role that it was seen in, and in any other.
    word_costs: BTreeMap<String, Vec<WordCost>>,
    other_class_cost: f64,
    may_detach: bool,
    /// For each type, the part of its links' cost that does not grow with their length.
    link_costs: BTreeMap<String, f64>,
}

struct WordCost {
    class: String,
    role: Option<(usize, String)>,
    cost: f64,
}

fn costly(expression: &str, cost: f64) -> String {
    format!("[{expression}]{:.4}", cost.clamp(-99.0, 99.0))
}

/// With `may_detach`, the controlled link may be missing. The word then heads an island, so this never makes a
/// linkage complete, but an incomplete one keeps its phrases whole.
fn planar(disjunct: &Disjunct, may_detach: bool) -> String {
    let spelt = |(side, connector): (usize, &Connector)| match may_detach && !connector.controls {
        true => format!(
            "({} or {})",
            connector.signed(side),
            costly("()", DETACHED_COST)
        ),
        false => connector.signed(side),
    };
    let kept = disjunct
        .connectors()
        .filter(|(_, connector)| !connector.crosses)
        .map(spelt);
    let stand_in = disjunct
        .controlled()
        .filter(|(_, connector)| connector.crosses)
        .map(|_| format!("d{STAND_IN}-"));
    kept.chain(stand_in).collect::<Vec<_>>().join(" & ")
}

impl Offers {
    /// With the dictionary's text.
    pub fn new(grammar: &FuzzyGrammar, reach: Reach) -> (Self, String) {
        let (lexicon, model) = (&grammar.lexicon, Model::new(&grammar.lexicon));
        let by_frequency = grammar.scoring == Scoring::Frequency;
        let link_costs = grammar
            .lengths
            .keys()
            .map(|kind| (kind.clone(), grammar.length_costs(kind)[0]))
            .collect();
        let mut offers = Self {
            link_costs,
            may_detach: reach != Reach::Altered,
            other_class_cost: if by_frequency { OTHER_CLASS_COST } else { 0.0 },
            ..Self::default()
        };
        let mut text = format!(
            "#define dictionary-version-number 5.12.8;\n#define max-disjunct-cost 99;\nLEFT-WALL: h{ROOT}+;\n{STAND_IN}: h{STAND_IN}+;\n"
        );
        let cost =
            |class: &str, disjunct: &Disjunct, membership: f64, bonus: f64| match by_frequency {
                true => model.disjunct_cost(class, disjunct) - bonus,
                false => 1.0 - membership,
            };
        for (word, entries) in &lexicon.words {
            let usable = entries
                .iter()
                .filter(|entry| entry.membership >= grammar.threshold);
            let choices = usable.flat_map(|entry| {
                let reach = if entry.membership == 1.0 {
                    Reach::Crisp
                } else {
                    Reach::Fuzzy
                };
                let bonus = if entry.annotated > 0 { OWN_BONUS } else { 0.0 };
                entry.disjunct.forms(&entry.optional).map(move |form| {
                    (
                        reach,
                        &entry.class,
                        cost(&entry.class, &form, entry.membership, bonus),
                        form,
                    )
                })
            });
            let added = offers.add_grouped(choices, &mut text);
            offers.by_word.insert(word.clone(), added);
            let roles: BTreeSet<_> = entries
                .iter()
                .flat_map(|entry| {
                    [None, Some(role_of(&entry.disjunct))].map(|role| (&entry.class, role))
                })
                .collect();
            let costs = roles
                .into_iter()
                .filter(|_| by_frequency)
                .map(|(class, role)| WordCost {
                    class: class.clone(),
                    role: role.map(|(side, label)| (side, label.into())),
                    cost: model.word_cost(entries, class, role.unwrap_or((2, ""))),
                });
            offers.word_costs.insert(word.clone(), costs.collect());
        }
        for (class, disjuncts) in &lexicon.classes {
            let usable = disjuncts
                .iter()
                .map(|(disjunct, best)| (disjunct, best - BORROWING_LOSS))
                .filter(|(_, borrowed)| borrowed + 1e-6 >= grammar.threshold);
            let choices = usable.clone().map(|(disjunct, borrowed)| {
                (
                    Reach::Borrowed,
                    class,
                    cost(class, disjunct, borrowed, 0.0),
                    disjunct.clone(),
                )
            });
            let mut added = offers.add_grouped(choices, &mut text);
            let plain = usable.filter(|(disjunct, _)| {
                reach == Reach::Altered
                    && disjunct
                        .connectors()
                        .all(|(_, connector)| !connector.crosses)
            });
            let plain: Vec<_> = plain
                .filter(|(disjunct, _)| disjunct.controlled().is_some())
                .collect();
            for role in plain
                .iter()
                .map(|(disjunct, _)| role_of(disjunct))
                .collect::<BTreeSet<_>>()
            {
                let expression = if by_frequency {
                    paired(
                        [0, 1].map(|side| model.likely_sides(class, role, side, SIDE_BEAM)),
                        role,
                        model.class_cost(class, role),
                        false,
                    )
                } else {
                    altered(&plain, role)
                };
                added.push(offers.add(
                    Reach::Altered,
                    class,
                    role,
                    Vec::new(),
                    &expression,
                    &mut text,
                ));
            }
            for (role, sides) in halves(grammar, class)
                .into_iter()
                .filter(|_| by_frequency && reach == Reach::Borrowed)
            {
                let lists = [0, 1].map(|side| {
                    sides[side]
                        .iter()
                        .map(|&list| {
                            (
                                model.side_cost(class, role, side, list),
                                list.iter()
                                    .map(|connector| connector.label.as_str())
                                    .collect(),
                            )
                        })
                        .collect()
                });
                let expression = paired(lists, role, model.class_cost(class, role), true);
                added.push(offers.add(
                    Reach::Borrowed,
                    class,
                    role,
                    Vec::new(),
                    &expression,
                    &mut text,
                ));
            }
            offers.by_class.insert(class.clone(), added);
        }
        (offers, text)
    }

    fn add(
        &mut self,
        reach: Reach,
        class: &str,
        role: Role,
        crossing: Vec<(usize, Connector)>,
        expression: &str,
        text: &mut String,
    ) -> usize {
        let name = format!("e{}", self.all.len());
        text.push_str(&format!("{name}: {expression};\n"));
        self.all.push(Offer {
            name,
            reach,
            class: class.into(),
            role: (role.0, role.1.into()),
            crossing,
        });
        self.all.len() - 1
    }

    /// One offer for the disjuncts that a word's cost and the crossing links cannot tell apart.
    fn add_grouped<'c>(
        &mut self,
        choices: impl Iterator<Item = (Reach, &'c String, f64, Disjunct)>,
        text: &mut String,
    ) -> Vec<usize> {
        let mut groups = BTreeMap::<_, Vec<String>>::new();
        for (reach, class, cost, disjunct) in choices {
            let crossing: Vec<_> = disjunct
                .connectors()
                .filter(|(_, connector)| connector.crosses)
                .map(|(side, connector)| (side, connector.clone()))
                .collect();
            let (side, label) = role_of(&disjunct);
            let group = groups
                .entry((reach, class, side, label.to_owned(), crossing))
                .or_default();
            group.extend(
                Some(planar(&disjunct, self.may_detach))
                    .filter(|planar| !planar.is_empty())
                    .map(|planar| costly(&planar, cost)),
            );
        }
        let groups = groups
            .into_iter()
            .filter(|(_, choices)| !choices.is_empty());
        groups
            .map(|((reach, class, side, label, crossing), choices)| {
                self.add(
                    reach,
                    class,
                    (side, &label),
                    crossing,
                    &choices.join(" or "),
                    text,
                )
            })
            .collect()
    }

    pub fn lists(&self, word: &str) -> bool {
        self.by_word.contains_key(word)
    }

    /// Indices into `all`, with their extra costs. A class that has nothing borrows from every other.
    pub fn to(&self, word: &str, class: &str, reach: Reach) -> Vec<(usize, Cost)> {
        let of_class: Vec<&usize> = self.by_class.get(class).map_or_else(
            || self.by_class.values().flatten().collect(),
            |own| own.iter().collect(),
        );
        let offered = self
            .by_word
            .get(word)
            .into_iter()
            .flatten()
            .chain(of_class)
            .filter(|&&index| self.all[index].reach <= reach);
        let priced = offered.map(|&index| {
            let offer = &self.all[index];
            let costs = self
                .word_costs
                .get(word)
                .into_iter()
                .flatten()
                .filter(|cost| cost.class == offer.class);
            let own = costs
                .rev()
                .find(|cost| cost.role.as_ref().is_none_or(|role| *role == offer.role))
                .map_or(0.0, |cost| cost.cost);
            let link = self
                .link_costs
                .get(split_label(&offer.role.1).0)
                .unwrap_or(&0.0);
            (
                index,
                cost::from_f64(
                    own + link
                        + if offer.class == class {
                            0.0
                        } else {
                            self.other_class_cost
                        },
                ),
            )
        });
        priced.collect()
    }
}

/// For each role of a class, the lists of links that its words controlled on each side in raw text.
fn halves<'g>(
    grammar: &'g FuzzyGrammar,
    class: &str,
) -> BTreeMap<Role<'g>, [BTreeSet<&'g [Connector]>; 2]> {
    let mut halves = BTreeMap::<_, [BTreeSet<_>; 2]>::new();
    for entry in grammar
        .lexicon
        .words
        .values()
        .flatten()
        .filter(|entry| entry.class == class && entry.parsed > 0)
    {
        let is_plain = entry
            .disjunct
            .connectors()
            .all(|(_, connector)| !connector.crosses)
            && entry.disjunct.controlled().is_some();
        if is_plain && entry.membership - BORROWING_LOSS + 1e-6 >= grammar.threshold {
            let sides = halves.entry(role_of(&entry.disjunct)).or_default();
            for (lists, list) in sides.iter_mut().zip(&entry.disjunct.0) {
                lists.insert(
                    &list[..list
                        .iter()
                        .take_while(|connector| connector.controls)
                        .count()],
                );
            }
        }
    }
    halves
}

/// Any of the lists on the left with any on the right, then the controlled link.
fn paired(
    lists: [Vec<(f64, Vec<&str>)>; 2],
    (side, label): Role,
    cost: f64,
    may_detach: bool,
) -> String {
    let [left, right] = [0, 1].map(|side| {
        let choices = lists[side].iter().map(|(cost, labels)| {
            let connectors: Vec<String> = labels
                .iter()
                .map(|label| format!("h{label}{}", ['-', '+'][side]))
                .collect();
            costly(&format!("({})", connectors.join(" & ")), *cost)
        });
        choices.collect::<Vec<_>>().join(" or ")
    });
    let mut controlled = Disjunct::default();
    controlled.0[side].push(Connector {
        label: label.into(),
        controls: false,
        crosses: false,
    });
    costly(
        &format!("({left}) & ({right}) & {}", planar(&controlled, may_detach)),
        cost,
    )
}

/// The class's surest disjuncts of that role, where any link that the word controls may be left out and one more
/// may be added on each side, at what that takes from the membership.
fn altered(known: &[(&Disjunct, f64)], role: Role) -> String {
    let [more_left, more_right] = [0, 1].map(|side| {
        let seen = known
            .iter()
            .flat_map(|(disjunct, _)| &disjunct.0[side])
            .filter(|connector| connector.controls);
        let seen: BTreeSet<String> = seen
            .map(|connector| costly(&connector.signed(side), connector.missing_cost()))
            .collect();
        ["()".to_owned()]
            .into_iter()
            .chain(seen)
            .collect::<Vec<_>>()
            .join(" or ")
    });
    let mut in_role: Vec<_> = known
        .iter()
        .filter(|(disjunct, _)| role_of(disjunct) == role)
        .collect();
    in_role.sort_by(|a, b| b.1.total_cmp(&a.1));
    let cores = in_role
        .into_iter()
        .take(SIDE_BEAM)
        .map(|(disjunct, membership)| {
            let controlling = disjunct
                .connectors()
                .filter(|(_, connector)| connector.controls);
            let parts = controlling.map(|(side, connector)| {
                format!(
                    "({} or {})",
                    connector.signed(side),
                    costly("()", connector.missing_cost())
                )
            });
            costly(
                &format!("({})", parts.collect::<Vec<_>>().join(" & ")),
                1.0 - membership,
            )
        });
    format!(
        "({}) & ({more_left}) & ({more_right}) & d{}{}",
        cores.collect::<Vec<_>>().join(" or "),
        role.1,
        ['-', '+'][role.0]
    )
}
