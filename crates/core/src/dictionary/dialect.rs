//! `4.0.dialect`: the costs of tagged parts of expressions.

use super::source::File;
use crate::cost::{self, Cost};
use crate::error::{Error, Result, suggest};
use serde::{Deserialize, Serialize};

/// The cost of a component that no section sets: above every cut-off.
const DISABLED: Cost = 10_000 * cost::UNIT;

#[derive(Serialize, Deserialize)]
enum Item {
    Component(String, Cost),
    Section(String),
}

impl Item {
    fn parse(text: &str) -> Result<Self, String> {
        match text
            .split_once(':')
            .map(|(name, amount)| (name.trim(), amount.trim()))
        {
            None => Ok(Self::Section(text.trim().into())),
            Some((name, "")) => Ok(Self::Component(name.into(), DISABLED)),
            Some((name, amount)) => Ok(Self::Component(
                name.into(),
                cost::parse(amount).ok_or_else(|| format!("`{amount}` is not a cost"))?,
            )),
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub struct Dialects {
    sections: Vec<(String, Vec<Item>)>,
}

impl Dialects {
    pub fn read(file: &File) -> Result<Self> {
        let mut sections: Vec<(String, Vec<Item>)> = Vec::new();
        for (line, number) in file.text.lines().zip(1..) {
            let error = |cause: String| Error::new(cause).in_file(&file.path).on_line(number);
            let line = line.split('%').next().unwrap_or("").trim();
            if let Some(name) = line
                .strip_prefix('[')
                .and_then(|line| line.strip_suffix(']'))
            {
                sections.push((name.trim().into(), Vec::new()));
            } else if !line.is_empty() {
                let section = sections
                    .last_mut()
                    .ok_or_else(|| error("expected a `[section]` first".into()))?;
                section.1.push(Item::parse(line).map_err(error)?);
            }
        }
        Ok(Self { sections })
    }

    /// The cost of each tag after `[default]` and then the comma-separated items of `choice`.
    pub fn costs(&self, tags: &[String], choice: &str) -> Result<Vec<Cost>> {
        let mut costs = vec![DISABLED; tags.len()];
        let chosen = choice
            .split(',')
            .filter(|item| !item.trim().is_empty())
            .map(Item::parse);
        let chosen = chosen
            .collect::<Result<Vec<_>, _>>()
            .map_err(Error::setting)?;
        if let Some(Item::Component(name, _)) = chosen
            .iter()
            .find(|item| matches!(item, Item::Component(name, _) if !tags.contains(name)))
        {
            let hint = suggest(name, tags.iter().map(String::as_str));
            return Err(Error::setting(format!(
                "the dictionary has no dialect component `{name}`"
            ))
            .with_hint(hint));
        }
        let mut pending: Vec<&Item> = self
            .section("default")
            .unwrap_or(&[])
            .iter()
            .chain(&chosen)
            .rev()
            .collect();
        for _ in 0..100_000 {
            match pending.pop() {
                None => return Ok(costs),
                Some(Item::Component(name, cost)) => {
                    if let Some(tag) = tags.iter().position(|tag| tag == name) {
                        costs[tag] = *cost;
                    }
                }
                Some(Item::Section(name)) => pending.extend(self.section(name)?.iter().rev()),
            }
        }
        Err(Error::dictionary(
            "the sections of 4.0.dialect apply each other in a circle",
        ))
    }

    fn section(&self, name: &str) -> Result<&[Item]> {
        self.sections
            .iter()
            .find(|(held, _)| held == name)
            .map(|(_, items)| &items[..])
            .ok_or_else(|| {
                Error::setting(format!("the dictionary has no dialect `{name}`")).with_hint(
                    suggest(name, self.sections.iter().map(|(name, _)| name.as_str())),
                )
            })
    }
}
