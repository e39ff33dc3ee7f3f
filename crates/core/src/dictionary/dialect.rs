//! `4.0.dialect`: the costs of tagged parts of expressions.
//!
//! A dictionary writes `[A+]headline` for a part whose cost is that of the component `headline`. A
//! section of this file is a dialect: it sets the costs of components, and may apply other sections.

use super::source::File;
use crate::cost::{self, Cost};
use crate::error::{Error, Result, suggest};
use serde::{Deserialize, Serialize};

/// The cost of a component that no section sets: above every cut-off.
const DISABLED: Cost = 10_000 * cost::UNIT;
/// No real dialect applies so many items, so the sections must be going round.
const MAX_ITEMS_APPLIED: usize = 100_000;

/// A line of a section, or one of the user's choices.
#[derive(Serialize, Deserialize)]
enum Item {
    /// `name: cost`.
    Component { name: String, cost: Cost },
    /// A bare name.
    Section(String),
}

impl Item {
    fn parse(text: &str) -> Result<Self, String> {
        let Some((name, amount)) = text.split_once(':') else {
            return Ok(Self::Section(text.trim().into()));
        };
        let amount = amount.trim();
        let cost = if amount.is_empty() {
            DISABLED
        } else {
            cost::parse(amount).ok_or_else(|| format!("`{amount}` is not a cost"))?
        };
        let name = name.trim().into();
        Ok(Self::Component { name, cost })
    }
}

#[derive(Serialize, Deserialize)]
struct Section {
    name: String,
    items: Vec<Item>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Dialects {
    sections: Vec<Section>,
}

impl Dialects {
    pub(super) fn read(file: &File) -> Result<Self> {
        let mut dialects = Self::default();
        for (index, line) in file.text.lines().enumerate() {
            dialects
                .add_line(line)
                .map_err(|cause| file.error_on_line(index + 1, cause))?;
        }
        Ok(dialects)
    }

    fn add_line(&mut self, line: &str) -> Result<(), String> {
        let (line, _comment) = line.split_once('%').unwrap_or((line, ""));
        let line = line.trim();
        if line.is_empty() {
            return Ok(());
        }
        if let Some(rest) = line.strip_prefix('[')
            && let Some(name) = rest.strip_suffix(']')
        {
            self.sections.push(Section {
                name: name.trim().into(),
                items: Vec::new(),
            });
            return Ok(());
        }
        let Some(section) = self.sections.last_mut() else {
            return Err("expected a `[section]` first".into());
        };
        section.items.push(Item::parse(line)?);
        Ok(())
    }

    /// The cost of each tag after `[default]` and then the comma-separated items of `choice`.
    pub(super) fn costs(&self, tags: &[String], choice: &str) -> Result<Vec<Cost>> {
        let chosen = parse_choice(choice)?;
        check_components(&chosen, tags)?;

        // A stack, so the item to apply first goes on last.
        let mut pending: Vec<&Item> = chosen.iter().rev().collect();
        if let Some(default) = self.section("default") {
            pending.extend(default.items.iter().rev());
        }
        let mut costs = vec![DISABLED; tags.len()];
        for _ in 0..MAX_ITEMS_APPLIED {
            match pending.pop() {
                None => return Ok(costs),
                Some(Item::Component { name, cost }) => {
                    if let Some(tag) = tags.iter().position(|tag| tag == name) {
                        costs[tag] = *cost;
                    }
                }
                Some(Item::Section(name)) => {
                    let section = self
                        .section(name)
                        .ok_or_else(|| self.no_such_dialect(name))?;
                    pending.extend(section.items.iter().rev());
                }
            }
        }
        Err(Error::dictionary(
            "the sections of 4.0.dialect apply each other in a circle",
        ))
    }

    fn section(&self, name: &str) -> Option<&Section> {
        self.sections.iter().find(|section| section.name == name)
    }

    fn no_such_dialect(&self, name: &str) -> Error {
        let names = self.sections.iter().map(|section| section.name.as_str());
        let cause = format!("the dictionary has no dialect `{name}`");
        Error::setting(cause).with_hint(suggest(name, names))
    }
}

fn parse_choice(choice: &str) -> Result<Vec<Item>> {
    let mut items = Vec::new();
    for text in choice.split(',') {
        if !text.trim().is_empty() {
            items.push(Item::parse(text).map_err(Error::setting)?);
        }
    }
    Ok(items)
}

/// The file may set a component that no entry uses, but from the user that is a mistake.
fn check_components(chosen: &[Item], tags: &[String]) -> Result<()> {
    for item in chosen {
        if let Item::Component { name, .. } = item
            && !tags.contains(name)
        {
            let cause = format!("the dictionary has no dialect component `{name}`");
            let hint = suggest(name, tags.iter().map(String::as_str));
            return Err(Error::setting(cause).with_hint(hint));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn costs(choice: &str) -> Result<Vec<Cost>> {
        let file = File {
            path: "4.0.dialect".into(),
            text: "[default]\na: 1 % one\n[news]\na: 0\nb: 2\n[loop]\nloop".into(),
        };
        Dialects::read(&file)?.costs(&["a".into(), "b".into()], choice)
    }

    #[test]
    fn later_items_override_earlier_ones() {
        assert_eq!(costs("").unwrap(), [cost::UNIT, DISABLED]);
        assert_eq!(costs("b: 1, news").unwrap(), [0, 2 * cost::UNIT]);
        assert_eq!(costs("news, b: 1, a:").unwrap(), [DISABLED, cost::UNIT]);
    }

    #[test]
    fn circles_and_unknown_names_are_errors() {
        assert!(costs("loop").unwrap_err().cause().contains("in a circle"));
        assert_eq!(
            costs("new").unwrap_err().hint(),
            Some("did you mean `news`?")
        );
        assert!(costs("c: 1").unwrap_err().cause().contains("component `c`"));
    }
}
