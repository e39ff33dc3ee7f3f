//! `4.0.knowledge` and `4.0.constituent-knowledge`: domains and the constraints on them.

mod facts;
mod lists;

pub use facts::{LabelFacts, pattern_matches};

pub(crate) use facts::{DomainKind, NO_LETTER, RuleMask, matches_any};

use super::source::File;
use crate::error::Result;
use facts::fits;
use lists::Lists;
use serde::{Deserialize, Serialize};

/// A knowledge file. Its lists hold patterns for [`pattern_matches`].
#[derive(Default, Serialize, Deserialize)]
pub struct Knowledge {
    starters: Starters,
    in_own_domain: Vec<String>,
    ignored: Vec<String>,
    restricted: Vec<String>,
    /// The first that fits a link decides.
    letters: Vec<DomainLetter>,
    contains_one: Vec<ContainsRule>,
    contains_none: Vec<ContainsRule>,
    /// The links that must lie on a cycle.
    cycles: Vec<String>,
    /// The letters of the domains that may not reach left of their roots.
    bounded: Vec<char>,
}

/// The links that start each [`DomainKind`].
#[derive(Default, Serialize, Deserialize)]
struct Starters {
    ordinary: Vec<String>,
    under_root: Vec<String>,
    only_under_root: Vec<String>,
    leftward: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct DomainLetter {
    starter: String,
    letter: char,
}

/// Where a link fits the selector, one that fits the patterns must be there too, or must not be.
#[derive(Serialize, Deserialize)]
struct ContainsRule {
    selector: String,
    patterns: Vec<String>,
}

impl Knowledge {
    pub(super) fn read(file: &File) -> Result<Self> {
        if file.text.starts_with(";DISABLE") {
            return Ok(Self::default());
        }
        let mut lists = Lists::read(file)?;
        let letters = take_letters(&mut lists);
        // This is the other way to turn the file off.
        if letters.is_empty() {
            return Ok(Self::default());
        }
        Ok(Self {
            contains_one: take_contains_rules(&mut lists, "CONTAINS_ONE_RULES")?,
            contains_none: take_contains_rules(&mut lists, "CONTAINS_NONE_RULES")?,
            cycles: take_cycles(&mut lists)?,
            bounded: take_bounded(&mut lists)?,
            starters: Starters {
                ordinary: lists.take("DOMAIN_STARTER_LINKS"),
                under_root: lists.take("URFL_DOMAIN_STARTER_LINKS"),
                only_under_root: lists.take("URFL_ONLY_DOMAIN_STARTER_LINKS"),
                leftward: lists.take("LEFT_DOMAIN_STARTER_LINKS"),
            },
            in_own_domain: lists.take("DOMAIN_CONTAINS_LINKS"),
            ignored: lists.take("IGNORE_THESE_LINKS"),
            restricted: lists.take("RESTRICTED_LINKS"),
            letters,
        })
    }

    /// Whether the file is missing or turned off.
    pub(crate) fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// All that the file says of links with this label. It searches every list, so keep the result.
    pub fn facts(&self, label: &str) -> LabelFacts {
        let letter = self.letter_of(label);
        LabelFacts {
            ignored: matches_any(&self.ignored, label),
            restricted: matches_any(&self.restricted, label),
            starts: self.starters.kind_started_by(label),
            in_own_domain: matches_any(&self.in_own_domain, label),
            letter,
            bounded: self.bounded.contains(&letter),
            needs_cycle: matches_any(&self.cycles, label),
            demands: rules_selecting(&self.contains_one, label),
            supplies: rules_listing(&self.contains_one, label),
            forbids: rules_selecting(&self.contains_none, label),
            offends: rules_listing(&self.contains_none, label),
        }
    }

    fn letter_of(&self, label: &str) -> char {
        let found = self.letters.iter().find(|row| fits(&row.starter, label));
        found.map_or(NO_LETTER, |row| row.letter)
    }
}

impl Starters {
    fn kind_started_by(&self, label: &str) -> Option<DomainKind> {
        if matches_any(&self.ordinary, label) {
            Some(DomainKind::Ordinary)
        } else if matches_any(&self.under_root, label) {
            Some(DomainKind::UnderRoot)
        } else if matches_any(&self.only_under_root, label) {
            Some(DomainKind::OnlyUnderRoot)
        } else if matches_any(&self.leftward, label) {
            Some(DomainKind::Leftward)
        } else {
            None
        }
    }
}

fn rules_selecting(rules: &[ContainsRule], label: &str) -> RuleMask {
    mask_of(rules, |rule| fits(&rule.selector, label))
}

fn rules_listing(rules: &[ContainsRule], label: &str) -> RuleMask {
    mask_of(rules, |rule| matches_any(&rule.patterns, label))
}

fn mask_of(rules: &[ContainsRule], test: impl Fn(&ContainsRule) -> bool) -> RuleMask {
    let mut mask = 0;
    for (index, rule) in rules.iter().enumerate() {
        if test(rule) {
            mask |= 1 << index;
        }
    }
    mask
}

/// The table is a list in which starters and letters take turns.
fn take_letters(lists: &mut Lists) -> Vec<DomainLetter> {
    let mut letters = Vec::new();
    for pair in lists.take("STARTING_LINK_TYPE_TABLE").chunks(2) {
        if let [starter, name] = pair
            && let Some(letter) = name.chars().next()
        {
            let starter = starter.clone();
            letters.push(DomainLetter { starter, letter });
        }
    }
    letters
}

fn take_contains_rules(lists: &mut Lists, name: &str) -> Result<Vec<ContainsRule>> {
    let mut rules = Vec::new();
    for [selector, patterns] in lists.take_rules(name)? {
        let selector = selector[0].clone();
        rules.push(ContainsRule { selector, patterns });
    }
    Ok(rules)
}

fn take_cycles(lists: &mut Lists) -> Result<Vec<String>> {
    let mut cycles = Vec::new();
    for [patterns] in lists.take_rules("FORM_A_CYCLE_RULES")? {
        cycles.extend(patterns);
    }
    Ok(cycles)
}

fn take_bounded(lists: &mut Lists) -> Result<Vec<char>> {
    let mut letters = Vec::new();
    for [name] in lists.take_rules("BOUNDED_RULES")? {
        if let Some(letter) = name[0].chars().next() {
            letters.push(letter);
        }
    }
    Ok(letters)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Knowledge> {
        Knowledge::read(&File {
            path: "4.0.knowledge".into(),
            text: text.into(),
        })
    }

    #[test]
    fn a_label_gets_the_facts_of_every_list_that_names_it() {
        let knowledge = read(
            r#"; a comment
            STARTING_LINK_TYPE_TABLE: Wq q  W m
            URFL_DOMAIN_STARTER_LINKS: W
            INVERSIONS: SI SXI
            CONTAINS_ONE_RULES: Q , X , "first, one" ,
                                Wq , @INVERSIONS , "second"
            BOUNDED_RULES: q , "unbounded""#,
        )
        .unwrap();

        let question = knowledge.facts("Wq");
        assert_eq!(question.starts, Some(DomainKind::UnderRoot));
        assert_eq!(question.letter, 'q');
        assert!(question.bounded);
        assert_eq!(question.demands, 0b10);
        assert_eq!(knowledge.facts("Wd").letter, 'm');
        assert_eq!(knowledge.facts("Wd").demands, 0);
        assert_eq!(knowledge.facts("SXIs").supplies, 0b10);
    }

    #[test]
    fn a_rule_without_its_message_is_an_error() {
        let outcome = read("STARTING_LINK_TYPE_TABLE: W m\nCONTAINS_ONE_RULES: Q , X");
        let error = outcome.err().unwrap();
        assert!(error.cause().contains("needs 2 fields and a message"));
        assert_eq!(error.line(), Some(2));
    }
}
