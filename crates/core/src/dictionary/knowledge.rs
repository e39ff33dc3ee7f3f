//! `4.0.knowledge` and `4.0.constituent-knowledge`: domains and the constraints on them.

use super::connector::split_label;
use super::source::File;
use crate::error::{Error, Result};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// One bit for each rule of a list. Rules beyond its width are refused.
pub type RuleMask = u128;
const MAX_LIST_ITEMS: usize = 100_000;

/// Whether `label` fits a pattern in which `#` is any letter and `*` is none.
pub fn pattern_matches(pattern: &str, label: &str) -> bool {
    let ((kind, wanted), (label_kind, tail)) = (split_label(pattern), split_label(label));
    let padded = tail.bytes().chain(std::iter::repeat(b'*'));
    kind == label_kind
        && wanted
            .bytes()
            .zip(padded)
            .all(|(wanted, found)| wanted == b'#' || wanted == found)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DomainKind {
    Ordinary,
    /// Also takes in what lies under the starter's left word.
    UnderRoot,
    OnlyUnderRoot,
    Leftward,
}

/// All that the knowledge file says about one link label.
#[derive(Clone, Copy, Debug, Default)]
pub struct LabelFacts {
    pub ignored: bool,
    pub restricted: bool,
    pub starts: Option<DomainKind>,
    pub in_own_domain: bool,
    pub letter: char,
    pub bounded: bool,
    pub needs_cycle: bool,
    /// The contains-one rules that this label triggers, and those that it satisfies.
    pub demands: RuleMask,
    pub supplies: RuleMask,
    /// The contains-none rules that this label triggers, and those that it breaks.
    pub forbids: RuleMask,
    pub offends: RuleMask,
}

#[derive(Serialize, Deserialize)]
struct ContainsRule {
    selector: String,
    patterns: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Knowledge {
    /// In the order of [`DomainKind`].
    starters: [Vec<String>; 4],
    in_own_domain: Vec<String>,
    ignored: Vec<String>,
    restricted: Vec<String>,
    letters: Vec<(String, char)>,
    contains_one: Vec<ContainsRule>,
    contains_none: Vec<ContainsRule>,
    cycles: Vec<String>,
    bounded: Vec<char>,
}

impl Knowledge {
    pub fn read(file: &File) -> Result<Self> {
        if file.text.starts_with(";DISABLE") {
            return Ok(Self::default());
        }
        let mut lists = read_lists(file)?;
        let mut take = |name: &str| lists.remove(name).unwrap_or_default();
        let letters: Vec<_> = take("STARTING_LINK_TYPE_TABLE")
            .1
            .chunks_exact(2)
            .filter_map(|pair| Some((pair[0].clone(), pair[1].chars().next()?)))
            .collect();
        if letters.is_empty() {
            return Ok(Self::default());
        }
        let mut rules = |name: &str, fields: usize| {
            let (line, items) = take(name);
            let rules = split_rules(&items, fields);
            let cause = match &rules {
                None => format!(
                    "each rule of {name} needs {fields} fields and a message, parted by commas"
                ),
                Some(rules) if rules.len() > RuleMask::BITS as usize => {
                    format!(
                        "{name} has {} rules, over the limit of {}",
                        rules.len(),
                        RuleMask::BITS
                    )
                }
                Some(_) => return Ok(rules.unwrap_or_default()),
            };
            Err(Error::new(cause).in_file(&file.path).on_line(line))
        };
        let contains = |rule: Vec<Vec<String>>| ContainsRule {
            selector: rule[0][0].clone(),
            patterns: rule[1].clone(),
        };
        Ok(Self {
            contains_one: rules("CONTAINS_ONE_RULES", 2)?
                .into_iter()
                .map(contains)
                .collect(),
            contains_none: rules("CONTAINS_NONE_RULES", 2)?
                .into_iter()
                .map(contains)
                .collect(),
            cycles: rules("FORM_A_CYCLE_RULES", 1)?.concat().concat(),
            bounded: rules("BOUNDED_RULES", 1)?
                .iter()
                .filter_map(|rule| rule[0][0].chars().next())
                .collect(),
            starters: ["", "URFL_", "URFL_ONLY_", "LEFT_"]
                .map(|kind| take(&format!("{kind}DOMAIN_STARTER_LINKS")).1),
            in_own_domain: take("DOMAIN_CONTAINS_LINKS").1,
            ignored: take("IGNORE_THESE_LINKS").1,
            restricted: take("RESTRICTED_LINKS").1,
            letters,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    pub fn facts(&self, label: &str) -> LabelFacts {
        let fits = |pattern: &String| {
            pattern.as_bytes().first() == label.as_bytes().first()
                && pattern_matches(pattern, label)
        };
        let listed = |patterns: &[String]| patterns.iter().any(fits);
        let mask = |rules: &[ContainsRule], test: &dyn Fn(&ContainsRule) -> bool| {
            rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| test(rule))
                .fold(0, |mask, (bit, _)| mask | 1 << bit)
        };
        let kinds = [
            DomainKind::Ordinary,
            DomainKind::UnderRoot,
            DomainKind::OnlyUnderRoot,
            DomainKind::Leftward,
        ];
        let letter = self
            .letters
            .iter()
            .find(|(pattern, _)| fits(pattern))
            .map_or(' ', |&(_, letter)| letter);
        LabelFacts {
            ignored: listed(&self.ignored),
            restricted: listed(&self.restricted),
            starts: kinds
                .into_iter()
                .zip(&self.starters)
                .find(|(_, starters)| listed(starters))
                .map(|(kind, _)| kind),
            in_own_domain: listed(&self.in_own_domain),
            letter,
            bounded: self.bounded.contains(&letter),
            needs_cycle: listed(&self.cycles),
            demands: mask(&self.contains_one, &|rule| fits(&rule.selector)),
            supplies: mask(&self.contains_one, &|rule| listed(&rule.patterns)),
            forbids: mask(&self.contains_none, &|rule| fits(&rule.selector)),
            offends: mask(&self.contains_none, &|rule| listed(&rule.patterns)),
        }
    }
}

/// Each list by name, with the line where it starts. A quoted message is the one item `"`.
fn read_lists(file: &File) -> Result<FxHashMap<&str, (usize, Vec<String>)>> {
    let (mut lists, mut current) = (FxHashMap::<&str, (usize, Vec<String>)>::default(), None);
    for (line, number) in file
        .text
        .lines()
        .zip(1..)
        .filter(|(line, _)| !line.trim_start().starts_with(';'))
    {
        let error = |cause: String| Error::new(cause).in_file(&file.path).on_line(number);
        let outside_quotes = line
            .split('"')
            .enumerate()
            .map(|(index, part)| if index % 2 == 0 { part } else { "\"" });
        for item in outside_quotes.flat_map(str::split_whitespace) {
            if let Some(name) = item.strip_suffix(':') {
                lists.insert(name, (number, Vec::new()));
                current = Some(name);
                continue;
            }
            let items = match item.strip_prefix('@') {
                Some(name) => lists
                    .get(name)
                    .ok_or_else(|| error(format!("`{name}` is not an earlier list")))?
                    .1
                    .clone(),
                None => vec![item.to_owned()],
            };
            let list = current
                .and_then(|name| lists.get_mut(name))
                .ok_or_else(|| error("expected a `LABEL:` first".into()))?;
            list.1.extend(items);
            if list.1.len() > MAX_LIST_ITEMS {
                return Err(error(format!(
                    "the list is longer than the limit of {MAX_LIST_ITEMS} items"
                )));
            }
        }
    }
    Ok(lists)
}

/// Rules as lists of non-empty fields, without their messages.
fn split_rules(items: &[String], fields: usize) -> Option<Vec<Vec<Vec<String>>>> {
    let parts: Vec<Vec<String>> = items
        .split(|item| item == ",")
        .filter(|part| !part.is_empty())
        .map(<[_]>::to_vec)
        .collect();
    parts.len().is_multiple_of(fields + 1).then(|| {
        parts
            .chunks(fields + 1)
            .map(|rule| rule[..fields].to_vec())
            .collect()
    })
}
