//! The syntax of a knowledge file: named lists of items, some of which are lists of rules.

use super::facts::RuleMask;
use crate::dictionary::source::File;
use crate::error::Result;
use rustc_hash::FxHashMap;
use std::array;

/// Lists that splice each other in could double again and again.
const MAX_LIST_ITEMS: usize = 100_000;
/// The item that stands for a quoted message, whose text is not used.
const MESSAGE: &str = "\"";

/// What lies between two commas of a rule. It is never empty.
pub(super) type Field = Vec<String>;

#[derive(Default)]
struct List {
    /// Where it starts, counted from 1.
    line: usize,
    items: Vec<String>,
}

pub(super) struct Lists<'a> {
    file: &'a File,
    by_name: FxHashMap<&'a str, List>,
    /// The name of the list that items are added to.
    current: Option<&'a str>,
}

impl<'a> Lists<'a> {
    pub(super) fn read(file: &'a File) -> Result<Self> {
        let mut lists = Self {
            file,
            by_name: FxHashMap::default(),
            current: None,
        };
        for (index, text) in file.text.lines().enumerate() {
            let is_comment = text.trim_start().starts_with(';');
            if !is_comment {
                let line = index + 1;
                lists
                    .add_line(text, line)
                    .map_err(|cause| file.error_on_line(line, cause))?;
            }
        }
        Ok(lists)
    }

    fn add_line(&mut self, text: &'a str, line: usize) -> Result<(), String> {
        let mut in_quotes = false;
        for part in text.split('"') {
            if in_quotes {
                self.add_item(MESSAGE)?;
            } else {
                for word in part.split_whitespace() {
                    match word.strip_suffix(':') {
                        Some(name) => self.start_list(name, line),
                        None => self.add_item(word)?,
                    }
                }
            }
            in_quotes = !in_quotes;
        }
        Ok(())
    }

    fn start_list(&mut self, name: &'a str, line: usize) {
        let items = Vec::new();
        self.by_name.insert(name, List { line, items });
        self.current = Some(name);
    }

    /// Adds the item, or for `@NAME` all the items of that list.
    fn add_item(&mut self, item: &str) -> Result<(), String> {
        let items = match item.strip_prefix('@') {
            Some(name) => self.items_of(name)?.to_vec(),
            None => vec![item.to_owned()],
        };
        let Some(list) = self.current.and_then(|name| self.by_name.get_mut(name)) else {
            return Err("expected a `LABEL:` first".into());
        };
        list.items.extend(items);
        if list.items.len() > MAX_LIST_ITEMS {
            return Err(format!(
                "the list is longer than the limit of {MAX_LIST_ITEMS} items"
            ));
        }
        Ok(())
    }

    fn items_of(&self, name: &str) -> Result<&[String], String> {
        match self.by_name.get(name) {
            Some(list) => Ok(&list.items),
            None => Err(format!("`{name}` is not an earlier list")),
        }
    }

    /// Takes out the items of a list. One that the file lacks is empty.
    pub(super) fn take(&mut self, name: &str) -> Vec<String> {
        self.by_name.remove(name).unwrap_or_default().items
    }

    /// Takes out a list of rules that have `FIELDS` fields and a message each, without the messages.
    pub(super) fn take_rules<const FIELDS: usize>(
        &mut self,
        name: &str,
    ) -> Result<Vec<[Field; FIELDS]>> {
        let list = self.by_name.remove(name).unwrap_or_default();
        let between_commas = list.items.split(|item| item == ",");
        let fields: Vec<&[String]> = between_commas.filter(|field| !field.is_empty()).collect();

        let with_message = FIELDS + 1;
        if !fields.len().is_multiple_of(with_message) {
            let cause = format!(
                "each rule of {name} needs {FIELDS} fields and a message, parted by commas"
            );
            return Err(self.file.error_on_line(list.line, cause));
        }
        let count = fields.len() / with_message;
        let limit = RuleMask::BITS as usize;
        if count > limit {
            let cause = format!("{name} has {count} rules, over the limit of {limit}");
            return Err(self.file.error_on_line(list.line, cause));
        }

        let mut rules = Vec::with_capacity(count);
        for rule in fields.chunks(with_message) {
            rules.push(array::from_fn(|index| rule[index].to_vec()));
        }
        Ok(rules)
    }
}
