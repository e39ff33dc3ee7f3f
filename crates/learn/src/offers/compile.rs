//! Makes the offers for each word and each class, and the dictionary that holds them.

use super::expression::{Controller, Loan, MAX_COST, altered, costly, paired, planar};
use super::table::{ListedWord, Offer, Offers, Reach, RoleCosts};
use crate::connector::{Connector, ROOT, STAND_IN, Side};
use crate::disjunct::{Disjunct, Role};
use crate::grammar::{FuzzyGrammar, Scoring};
use crate::lexicon::WordDisjunct;
use crate::membership::borrowed_within_class;
use crate::model::{Flank, LinkList, Model};
use std::collections::{BTreeMap, BTreeSet};

/// By frequency: what it costs to go against the tagger.
const OTHER_CLASS_COST: f64 = 4.0;
/// By frequency: what a word gains by having had the very disjunct in an annotated sentence.
const OWN_BONUS: f64 = 0.5;
/// How many lists of links a class may make up for each side.
const SIDE_BEAM: usize = 48;
/// Keeps a membership that is on the threshold from falling below it by an error of rounding.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Only complete linkages count, and disjuncts may be altered to get one.
    Learning,
    /// Words keep to what their classes have had, and a sentence may be left as islands.
    Parsing,
}

pub(crate) struct Compiled {
    pub(crate) offers: Offers,
    /// The text of a `4.0.dict`, with an entry for each offer.
    pub(crate) dictionary: String,
}

pub(crate) fn compile(grammar: &FuzzyGrammar, purpose: Purpose) -> Compiled {
    let mut compiler = Compiler {
        grammar,
        model: Model::new(&grammar.lexicon),
        purpose,
        offers: Offers::default(),
        dictionary: preamble(),
    };
    compiler.set_common_costs();
    for (word, entries) in &grammar.lexicon.words {
        compiler.add_word(word, entries);
    }
    for (class, disjuncts) in &grammar.lexicon.classes {
        compiler.add_class(class, disjuncts);
    }
    Compiled {
        offers: compiler.offers,
        dictionary: compiler.dictionary,
    }
}

fn preamble() -> String {
    format!(
        "#define dictionary-version-number 5.12.8;\n\
         #define max-disjunct-cost {MAX_COST};\n\
         LEFT-WALL: h{ROOT}+;\n\
         {STAND_IN}: h{STAND_IN}+;\n"
    )
}

/// A disjunct on its way into an offer.
struct Choice<'g> {
    reach: Reach,
    class: &'g str,
    disjunct: Disjunct,
    cost: f64,
}

/// The lists of links that some words controlled on each side.
#[derive(Default)]
struct Halves<'g> {
    left: BTreeSet<&'g [Connector]>,
    right: BTreeSet<&'g [Connector]>,
}

/// Each method that adds offers returns their places in the table.
struct Compiler<'g> {
    grammar: &'g FuzzyGrammar,
    model: Model<'g>,
    purpose: Purpose,
    offers: Offers,
    dictionary: String,
}

impl<'g> Compiler<'g> {
    fn is_by_frequency(&self) -> bool {
        self.grammar.scoring == Scoring::Frequency
    }

    fn controller(&self) -> Controller {
        match self.purpose {
            Purpose::Learning => Controller::Required,
            Purpose::Parsing => Controller::Optional,
        }
    }

    fn may_lend(&self, membership: f64) -> bool {
        borrowed_within_class(membership) + TOLERANCE >= self.grammar.threshold
    }

    fn cost(&self, class: &str, disjunct: &Disjunct, membership: f64) -> f64 {
        match self.grammar.scoring {
            Scoring::Frequency => self.model.disjunct_cost(class, disjunct),
            Scoring::Membership => 1.0 - membership,
        }
    }

    fn set_common_costs(&mut self) {
        if self.is_by_frequency() {
            self.offers.other_class_cost = OTHER_CLASS_COST;
        }
        for link_type in self.grammar.lengths.keys() {
            let cost = self.grammar.length_costs(link_type).fixed;
            self.offers.link_costs.insert(link_type.clone(), cost);
        }
    }

    fn add_word(&mut self, word: &str, entries: &'g [WordDisjunct]) {
        let choices = self.own_choices(entries);
        let listed = ListedWord {
            offers: self.add_grouped(choices),
            costs_by_class: self.role_costs(entries),
        };
        self.offers.by_word.insert(word.into(), listed);
    }

    fn own_choices(&self, entries: &'g [WordDisjunct]) -> Vec<Choice<'g>> {
        let mut choices = Vec::new();
        for entry in entries {
            if entry.membership < self.grammar.threshold {
                continue;
            }
            let reach = if entry.membership == 1.0 {
                Reach::Crisp
            } else {
                Reach::Fuzzy
            };
            let class = &entry.class;
            for disjunct in entry.forms() {
                let mut cost = self.cost(class, &disjunct, entry.membership);
                if self.is_by_frequency() && entry.annotated > 0 {
                    cost -= OWN_BONUS;
                }
                choices.push(Choice {
                    reach,
                    class,
                    disjunct,
                    cost,
                });
            }
        }
        choices
    }

    /// For each class of a word, what each role costs it.
    fn role_costs(&self, entries: &'g [WordDisjunct]) -> BTreeMap<String, RoleCosts> {
        let mut by_class = BTreeMap::new();
        if !self.is_by_frequency() {
            return by_class;
        }
        let mut roles_by_class = BTreeMap::<&str, BTreeSet<Role>>::new();
        for entry in entries {
            let roles = roles_by_class.entry(&entry.class).or_default();
            roles.insert(entry.disjunct.role());
        }
        for (class, roles) in roles_by_class {
            let mut seen = BTreeMap::new();
            for role in roles {
                let cost = self.model.word_cost(entries, class, Some(role));
                seen.insert(role.into(), cost);
            }
            let unseen = self.model.word_cost(entries, class, None);
            by_class.insert(class.into(), RoleCosts { seen, unseen });
        }
        by_class
    }

    fn add_class(&mut self, class: &'g str, disjuncts: &'g BTreeMap<Disjunct, f64>) {
        let mut loans = Vec::new();
        for (disjunct, &best) in disjuncts {
            if self.may_lend(best) {
                let membership = borrowed_within_class(best);
                loans.push(Loan {
                    disjunct,
                    membership,
                });
            }
        }
        let mut added = self.add_borrowed(class, &loans);
        if self.purpose == Purpose::Learning {
            added.extend(self.add_altered(class, loans));
        } else if self.is_by_frequency() {
            added.extend(self.add_recombined(class));
        }
        self.offers.by_class.insert(class.into(), added);
    }

    /// The class's disjuncts as they are.
    fn add_borrowed(&mut self, class: &'g str, loans: &[Loan]) -> Vec<usize> {
        let mut choices = Vec::new();
        for loan in loans {
            choices.push(Choice {
                reach: Reach::Borrowed,
                class,
                disjunct: loan.disjunct.clone(),
                cost: self.cost(class, loan.disjunct, loan.membership),
            });
        }
        self.add_grouped(choices)
    }

    /// For each role of the class, disjuncts that none of its words need have had.
    fn add_altered(&mut self, class: &'g str, mut loans: Vec<Loan<'g>>) -> Vec<usize> {
        loans.retain(|loan| loan.disjunct.is_plain());
        let roles: BTreeSet<Role> = loans.iter().map(|loan| loan.disjunct.role()).collect();
        let mut added = Vec::new();
        for role in roles {
            let expression = match self.grammar.scoring {
                Scoring::Frequency => {
                    let left = self.likely_lists(class, role, Side::Left);
                    let right = self.likely_lists(class, role, Side::Right);
                    self.pairings(class, role, &left, &right)
                }
                Scoring::Membership => altered(&loans, role),
            };
            added.push(self.add(planar_offer(Reach::Altered, class, role), &expression));
        }
        added
    }

    fn likely_lists(&self, class: &'g str, role: Role<'g>, side: Side) -> Vec<LinkList<'g>> {
        self.model
            .likely_lists(Flank { class, role, side }, SIDE_BEAM)
    }

    /// For each role of the class, the left half of any disjunct from raw text with the right half of any other.
    fn add_recombined(&mut self, class: &'g str) -> Vec<usize> {
        let mut added = Vec::new();
        for (role, halves) in self.halves_by_role(class) {
            let left = self.priced_lists(class, role, Side::Left, &halves.left);
            let right = self.priced_lists(class, role, Side::Right, &halves.right);
            let expression = self.pairings(class, role, &left, &right);
            added.push(self.add(planar_offer(Reach::Borrowed, class, role), &expression));
        }
        added
    }

    fn halves_by_role(&self, class: &str) -> BTreeMap<Role<'g>, Halves<'g>> {
        let mut by_role = BTreeMap::<Role, Halves>::new();
        for entry in self.grammar.lexicon.entries() {
            let disjunct = &entry.disjunct;
            let is_from_raw_text = entry.parsed > 0;
            if entry.class == class
                && is_from_raw_text
                && disjunct.is_plain()
                && self.may_lend(entry.membership)
            {
                let halves = by_role.entry(disjunct.role()).or_default();
                halves
                    .left
                    .insert(before_controlled(disjunct.on(Side::Left)));
                halves
                    .right
                    .insert(before_controlled(disjunct.on(Side::Right)));
            }
        }
        by_role
    }

    fn priced_lists(
        &self,
        class: &'g str,
        role: Role<'g>,
        side: Side,
        halves: &BTreeSet<&'g [Connector]>,
    ) -> Vec<LinkList<'g>> {
        let mut lists = Vec::new();
        for half in halves {
            lists.push(LinkList {
                labels: half.iter().map(|connector| &connector.label[..]).collect(),
                cost: self.model.side_cost(Flank { class, role, side }, half),
            });
        }
        lists
    }

    fn pairings(&self, class: &str, role: Role, left: &[LinkList], right: &[LinkList]) -> String {
        let expression = paired(left, right, role, self.controller());
        costly(&expression, self.model.class_cost(class, role))
    }

    /// One offer for the disjuncts that a word's cost and the crossing links cannot tell apart.
    fn add_grouped(&mut self, choices: Vec<Choice>) -> Vec<usize> {
        let mut groups = BTreeMap::<Offer, Vec<String>>::new();
        for choice in choices {
            let expression = planar(&choice.disjunct, self.controller());
            if expression.is_empty() {
                continue;
            }
            let mut offer = planar_offer(choice.reach, choice.class, choice.disjunct.role());
            for connector in choice.disjunct.connectors() {
                if connector.crosses {
                    offer.crossing.push(connector.clone());
                }
            }
            let group = groups.entry(offer).or_default();
            group.push(costly(&expression, choice.cost));
        }
        let mut added = Vec::new();
        for (offer, expressions) in groups {
            added.push(self.add(offer, &expressions.join(" or ")));
        }
        added
    }

    fn add(&mut self, offer: Offer, expression: &str) -> usize {
        let index = self.offers.all.len();
        self.offers.all.push(offer);
        let name = Offers::entry_name(index);
        self.dictionary += &format!("{name}: {expression};\n");
        index
    }
}

/// An offer with no crossing connectors.
fn planar_offer(reach: Reach, class: &str, role: Role) -> Offer {
    Offer {
        reach,
        class: class.into(),
        role: role.into(),
        crossing: Vec::new(),
    }
}

/// The connectors of one side that are nearer than the word's controlled link.
fn before_controlled(connectors: &[Connector]) -> &[Connector] {
    match connectors.iter().position(|connector| !connector.controls) {
        Some(controlled) => &connectors[..controlled],
        None => connectors,
    }
}
