//! The rows of a sentence that no guide has read: the linkage's own words, with heads from a table of link types.

use super::misc::{EMPTY, ROOT_ID, joined, link_attributes};
use crate::render::heads::{Dependency, UNSPECIFIED, dependencies, depose_mark};
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::{is_space, printable};
use linkbridge_core::tokenizer::MAX_SLOTS;

pub(super) fn rows(linkage: &Linkage) -> String {
    let table = Table::new(linkage);
    let mut out = String::new();
    for (index, word) in linkage.words.iter().enumerate() {
        if !word.is_wall() {
            out += &table.row(index);
        }
    }
    out
}

/// The words of a sentence that has no linkage.
pub(super) fn unlinked(text: &str) -> Linkage {
    let mut forms: Vec<&str> = text
        .split(is_space)
        .filter(|form| !form.is_empty())
        .take(MAX_SLOTS)
        .collect();
    // A block must have a row.
    if forms.is_empty() {
        forms.push(EMPTY);
    }
    let mut words = Vec::new();
    for (index, form) in forms.into_iter().enumerate() {
        // The offsets are not written. They need only show a gap after each word.
        let start = index * 2;
        words.push(Word::plain(form, start, start + 1).with_entry(String::new()));
    }
    Linkage::new(words, Vec::new())
}

/// Whether it has text, as walls and phantoms have not.
fn is_written(word: &Word) -> bool {
    !word.text.is_empty()
}

/// What the rows of one linkage need to know of each other.
struct Table<'a> {
    linkage: &'a Linkage,
    dependencies: Vec<Dependency>,
    ids: Vec<String>,
    /// The first written word without a head. Any others hang from it.
    root: Option<usize>,
}

impl<'a> Table<'a> {
    fn new(linkage: &'a Linkage) -> Self {
        let words = &linkage.words;
        let mut dependencies = dependencies(linkage);
        for (index, word) in words.iter().enumerate() {
            if !is_written(word) && !word.is_wall() {
                take_out_of_tree(index, &mut dependencies);
            }
        }
        let mut root = (0..words.len())
            .find(|&word| is_written(&words[word]) && dependencies[word].head.is_none());
        if let Some(first) = root {
            root = Some(depose_mark(first, words, &mut dependencies));
        }
        Self {
            linkage,
            dependencies,
            ids: ids(words),
            root,
        }
    }

    fn row(&self, index: usize) -> String {
        let word = &self.linkage.words[index];
        let id = &self.ids[index];
        let misc = self.misc(index);
        if !is_written(word) {
            return format!("{id}\t_\t_\t_\t_\t_\t_\t_\t_\t{misc}\n");
        }
        let form = printable(&word.text);
        let (head, relation) = self.head_and_relation(index);
        format!("{id}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t{misc}\n")
    }

    fn head_and_relation(&self, index: usize) -> (&str, &str) {
        let dependency = self.dependencies[index];
        if let Some(head) = dependency.head {
            return (&self.ids[head], dependency.relation);
        }
        match self.root {
            Some(root) if root != index => (&self.ids[root], UNSPECIFIED),
            _ => (ROOT_ID, "root"),
        }
    }

    fn misc(&self, index: usize) -> String {
        let words = &self.linkage.words;
        let mut attributes = link_attributes(self.linkage, &[index], &self.ids);
        if touches_next(&words[index], &words[index + 1..]) {
            attributes.push("SpaceAfter=No".into());
        }
        joined(&attributes)
    }
}

fn touches_next(word: &Word, later_words: &[Word]) -> bool {
    match later_words.iter().find(|later| is_written(later)) {
        Some(next) => is_written(word) && next.start == word.end,
        None => false,
    }
}

/// A word with no text becomes an empty node, which the format keeps out of the tree.
fn take_out_of_tree(silent: usize, dependencies: &mut [Dependency]) {
    let own = dependencies[silent];
    let dependents: Vec<usize> = (0..dependencies.len())
        .filter(|&word| dependencies[word].head == Some(silent))
        .collect();
    let next_dependent = dependents.iter().find(|&&word| word > silent);
    if own.head.is_some() && own.relation == "nsubj" {
        // An opener that hung from a dropped subject is no subject: it goes to the verb.
        for &word in &dependents {
            dependencies[word].head = own.head;
        }
    } else if let Some(&heir) = next_dependent.or(dependents.first()) {
        // One dependent takes its place, and heads the others.
        for &word in &dependents {
            dependencies[word].head = Some(heir);
        }
        dependencies[heir] = own;
    }
    dependencies[silent].head = None;
}

/// Written words count from 1. The empty nodes after word 3 are 3.1, 3.2 and so on.
fn ids(words: &[Word]) -> Vec<String> {
    let mut ids = Vec::new();
    let mut written = 0;
    let mut empty_nodes = 0;
    for word in words {
        if word.is_wall() {
            ids.push(ROOT_ID.into());
        } else if is_written(word) {
            written += 1;
            empty_nodes = 0;
            ids.push(written.to_string());
        } else {
            empty_nodes += 1;
            ids.push(format!("{written}.{empty_nodes}"));
        }
    }
    ids
}
